// Reads the syntax of section 6.4.1 of Lua's manual.
#include "lessons/script/pattern.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "base/message.hpp"

namespace stanok::lessons {
namespace {

using Bytes = Pattern::Bytes;
using Item = Pattern::Item;
constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t max_items = 250;  // bounds the matcher's recursion

/// What %letter stands for. The locale is the plain one.
Bytes escaped(char letter) {
    constexpr std::string_view names = "acdglpsuwx";
    constexpr std::array<int (*)(int), 10> tests{isalpha, iscntrl, isdigit, isgraph, islower,
                                                 ispunct, isspace, isupper, isalnum, isxdigit};
    const std::size_t index = names.find(static_cast<char>(std::tolower(static_cast<unsigned char>(letter))));
    Bytes bytes;
    if (index == none) {
        return bytes.set(code_of(letter));
    }
    for (int code = 0; code < 128; ++code) {
        bytes.set(static_cast<std::size_t>(code), tests.at(index)(code) != 0);
    }
    return names[index] == letter ? bytes : ~bytes;
}

class Reader {
public:
    Reader(lua_State* lua, std::string_view text, bool may_anchor) : lua_(lua), rest_(text) {
        pattern.anchored = may_anchor && take_if('^');
        while (!rest_.empty()) {
            pattern.items.push_back(read_item());
            require(pattern.items.size() <= max_items);
        }
        require(open_.empty());
    }

    Pattern pattern;

private:
    void require(bool condition) const {
        if (!condition) {
            raise(lua_, tr("The pattern is malformed or too long."));
        }
    }

    char take() {
        require(!rest_.empty());
        charge(lua_, 4);
        const char letter = rest_.front();
        rest_.remove_prefix(1);
        return letter;
    }

    bool take_if(char letter) { return rest_.starts_with(letter) && take() == letter; }

    Bytes read_set() {
        const bool negated = take_if('^');
        Bytes bytes;
        do {
            const char first = take();
            if (first == '%') {
                bytes |= escaped(take());
                continue;
            }
            const bool range = rest_.size() > 1 && rest_[1] != ']' && take_if('-');
            const std::size_t last = code_of(range ? take() : first);
            for (std::size_t code = code_of(first); code <= last; ++code) {
                bytes.set(code);
            }
        } while (!take_if(']'));
        return negated ? ~bytes : bytes;
    }

    Item read_capture() {
        const Item item{.kind = take_if(')') ? Item::Kind::position : Item::Kind::open,
                        .capture = pattern.is_position.size()};
        require(item.capture < Pattern::max_captures);
        pattern.is_position.push_back(item.kind == Item::Kind::position);
        if (item.kind == Item::Kind::open) {
            open_.push_back(item.capture);
        }
        return item;
    }

    Item read_escape() {
        const char letter = take();
        if (letter == 'b') {
            const std::string_view brackets = rest_.substr(0, 2);
            take();
            take();
            return {.kind = Item::Kind::balanced, .brackets = brackets};
        }
        if (letter == 'f') {
            require(take_if('['));
            return {.kind = Item::Kind::frontier, .bytes = read_set()};
        }
        if (letter >= '0' && letter <= '9') {
            const std::size_t capture = code_of(letter) - '1';
            require(capture < pattern.is_position.size() && std::ranges::count(open_, capture) == 0);
            return {.kind = Item::Kind::again, .capture = capture};
        }
        return repeated(escaped(letter));
    }

    Item repeated(const Bytes& bytes) {
        const bool repeats = !rest_.empty() && std::string_view("*+-?").find(rest_.front()) != none;
        return {.bytes = bytes, .repeat = repeats ? take() : '\0'};
    }

    Item read_item() {
        const char letter = take();
        if (letter == '$' && rest_.empty()) {
            return {.kind = Item::Kind::end};
        }
        switch (letter) {
            case '(':
                return read_capture();
            case ')': {
                require(!open_.empty());
                const Item item{.kind = Item::Kind::close, .capture = open_.back()};
                open_.pop_back();
                return item;
            }
            case '%':
                return read_escape();
            case '[':
                return repeated(read_set());
            case '.':
                return repeated(~Bytes());
            default:
                return repeated(Bytes().set(code_of(letter)));
        }
    }

    lua_State* lua_;
    std::string_view rest_;
    std::vector<std::size_t> open_;
};

}  // namespace

Pattern read_pattern(lua_State* lua, std::string_view text, bool may_anchor) {
    return Reader(lua, text, may_anchor).pattern;
}

}  // namespace stanok::lessons
