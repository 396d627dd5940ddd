// Lua's patterns, matched with every step counted. The library's own matcher cannot be interrupted, and a
// short pattern can keep it busy for years. The behaviour is that of section 6.4.1 of Lua's manual.
#include <algorithm>
#include <array>
#include <optional>

#include "base/message.hpp"
#include "lessons/script/pattern.hpp"

namespace stanok::lessons {
namespace {

using Item = Pattern::Item;
constexpr std::size_t none = std::string_view::npos;

struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
};

class Matcher {
public:
    Matcher(lua_State* lua, std::string_view subject, std::string_view pattern, bool may_anchor)
        : lua_(lua), subject_(subject), pattern_(read_pattern(lua, pattern, may_anchor)) {}

    bool anchored() const { return pattern_.anchored; }

    /// The first match from `start` on that does not end at `last_end`, where the one before it did.
    std::optional<Span> search(std::size_t start, std::size_t last_end = none) {
        for (std::size_t at = start; at <= subject_.size(); ++at) {
            const std::size_t end = match(0, at);
            if (end != none && end != last_end) {
                whole_ = {at, end};
                return whole_;
            }
            if (anchored()) {
                break;
            }
        }
        return std::nullopt;
    }

    /// With no captures, the first is the whole match.
    void push_capture(std::size_t index) const {
        if (index >= std::max<std::size_t>(pattern_.is_position.size(), 1)) {
            raise(lua_, tr("The pattern is malformed or too long."));
        }
        const Span span = pattern_.is_position.empty() ? whole_ : captures_.at(index);
        if (!pattern_.is_position.empty() && pattern_.is_position[index]) {
            lua_pushinteger(lua_, static_cast<lua_Integer>(span.begin) + 1);
        } else {
            lua_pushlstring(lua_, subject_.data() + span.begin, span.end - span.begin);
        }
    }

    int push_captures(std::size_t at_least) const {
        const std::size_t count = std::max(pattern_.is_position.size(), at_least);
        luaL_checkstack(lua_, static_cast<int>(count), nullptr);
        for (std::size_t index = 0; index < count; ++index) {
            push_capture(index);
        }
        return static_cast<int>(count);
    }

private:
    void step() {
        constexpr int batch = 64;
        if (++steps_ % batch == 0) {
            charge(lua_, batch);
        }
    }

    bool fits(const Item& item, std::size_t at) {
        step();
        return at < subject_.size() && item.bytes[code_of(subject_[at])];
    }

    /// Where the items from `index` on end, if they match at `at`.
    std::size_t match(std::size_t index, std::size_t at) {
        for (; index < pattern_.items.size() && at != none; ++index) {
            if (pattern_.items[index].repeat != 0) {
                return match_repeat(index, at);
            }
            at = pass(pattern_.items[index], at);
        }
        return at;
    }

    std::size_t match_repeat(std::size_t index, std::size_t at) {
        const Item& item = pattern_.items[index];
        if (item.repeat == '-') {
            std::size_t end = match(index + 1, at);
            while (end == none && fits(item, at)) {
                end = match(index + 1, ++at);
            }
            return end;
        }
        std::size_t count = 0;
        while ((item.repeat != '?' || count == 0) && fits(item, at + count)) {
            ++count;
        }
        for (const std::size_t least = item.repeat == '+' ? 1 : 0; count != none && count >= least; --count) {
            if (const std::size_t end = match(index + 1, at + count); end != none) {
                return end;
            }
        }
        return none;
    }

    std::size_t pass(const Item& item, std::size_t at) {
        step();
        switch (item.kind) {
            case Item::Kind::bytes:
                return fits(item, at) ? at + 1 : none;
            case Item::Kind::open:
            case Item::Kind::position:
                captures_.at(item.capture) = {at, at};
                return at;
            case Item::Kind::close:
                captures_.at(item.capture).end = at;
                return at;
            case Item::Kind::balanced:
                return pass_balanced(item.brackets, at);
            case Item::Kind::frontier:
                return !item.bytes[byte_at(at - 1)] && item.bytes[byte_at(at)] ? at : none;
            case Item::Kind::again: {
                const Span span = captures_.at(item.capture);
                const std::string_view earlier = subject_.substr(span.begin, span.end - span.begin);
                charge(lua_, std::ssize(earlier) / 16);
                return !pattern_.is_position[item.capture] && subject_.substr(at).starts_with(earlier)
                           ? at + earlier.size()
                           : none;
            }
            case Item::Kind::end:
                break;
        }
        return at == subject_.size() ? at : none;
    }

    std::size_t byte_at(std::size_t at) const { return at < subject_.size() ? code_of(subject_[at]) : 0; }

    std::size_t pass_balanced(std::string_view brackets, std::size_t at) {
        if (!subject_.substr(at).starts_with(brackets[0])) {
            return none;
        }
        for (int depth = 1; ++at < subject_.size(); step()) {
            if (subject_[at] != brackets[1]) {
                depth += subject_[at] == brackets[0] ? 1 : 0;
            } else if (--depth == 0) {
                return at + 1;
            }
        }
        return none;
    }

    lua_State* lua_;
    std::string_view subject_;
    Pattern pattern_;
    Span whole_;
    std::array<Span, Pattern::max_captures> captures_{};
    std::int64_t steps_ = 0;
};

std::string_view string_at(lua_State* lua, int index) {
    std::size_t size = 0;
    const char* text = luaL_checklstring(lua, index, &size);
    return {text, size};
}

/// The third argument, which counts from 1, or from the end if it is negative.
std::size_t start_in(lua_State* lua, std::string_view subject) {
    const lua_Integer start = luaL_optinteger(lua, 3, 1);
    const lua_Integer offset = start < 0 ? std::ssize(subject) + start : start - 1;
    return static_cast<std::size_t>(std::clamp<lua_Integer>(offset, 0, std::ssize(subject) + 1));
}

int push_span(lua_State* lua, Span span) {
    lua_pushinteger(lua, static_cast<lua_Integer>(span.begin) + 1);
    lua_pushinteger(lua, static_cast<lua_Integer>(span.end));
    return 2;
}

int push_nil(lua_State* lua) {
    lua_pushnil(lua);
    return 1;
}

int find(lua_State* lua) {
    const std::string_view subject = string_at(lua, 1);
    const std::string_view pattern = string_at(lua, 2);
    if (lua_toboolean(lua, 4) != 0) {
        charge(lua, std::ssize(subject) / 64 * (1 + std::ssize(pattern) / 8));
        const std::size_t at = subject.find(pattern, start_in(lua, subject));
        return at == none ? push_nil(lua) : push_span(lua, {at, at + pattern.size()});
    }
    Matcher matcher(lua, subject, pattern, true);
    const std::optional<Span> span = matcher.search(start_in(lua, subject));
    if (!span) {
        return push_nil(lua);
    }
    const int count = push_span(lua, *span);
    return count + matcher.push_captures(0);
}

int match(lua_State* lua) {
    const std::string_view subject = string_at(lua, 1);
    Matcher matcher(lua, subject, string_at(lua, 2), true);
    return matcher.search(start_in(lua, subject)) ? matcher.push_captures(1) : push_nil(lua);
}

/// Its upvalues are the subject, the pattern, where to go on, and where the last match ended.
int next_match(lua_State* lua) {
    const auto place = [&](int upvalue) {
        return static_cast<std::size_t>(lua_tointeger(lua, lua_upvalueindex(upvalue)));
    };
    Matcher matcher(lua, string_at(lua, lua_upvalueindex(1)), string_at(lua, lua_upvalueindex(2)), false);
    const std::optional<Span> span = matcher.search(place(3), place(4));
    if (!span) {
        return 0;
    }
    for (const int upvalue : {3, 4}) {
        lua_pushinteger(lua, static_cast<lua_Integer>(span->end));
        lua_replace(lua, lua_upvalueindex(upvalue));
    }
    return matcher.push_captures(1);
}

int gmatch(lua_State* lua) {
    const std::size_t start = start_in(lua, string_at(lua, 1));
    string_at(lua, 2);
    lua_settop(lua, 2);
    lua_pushinteger(lua, static_cast<lua_Integer>(start));
    lua_pushinteger(lua, -1);
    lua_pushcclosure(lua, next_match, 4);
    return 1;
}

void add_text(luaL_Buffer& result, std::string_view text) {
    luaL_addlstring(&result, text.data(), text.size());
}

void add_template(lua_State* lua, luaL_Buffer& result, const Matcher& matcher, std::string_view whole) {
    const std::string_view text = string_at(lua, 3);
    charge(lua, std::ssize(text));
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool escaped = text[at] == '%';
        at += escaped ? 1 : 0;
        if (!escaped || text.substr(at).starts_with('%')) {
            add_text(result, text.substr(at, 1));
        } else if (at < text.size() && text[at] == '0') {
            add_text(result, whole);
        } else {
            matcher.push_capture(at < text.size() ? code_of(text[at]) - '1' : none);
            luaL_addvalue(&result);
        }
    }
}

void add_replacement(lua_State* lua, luaL_Buffer& result, const Matcher& matcher, std::string_view whole) {
    if (lua_isfunction(lua, 3)) {
        lua_pushvalue(lua, 3);
        lua_call(lua, matcher.push_captures(1), 1);
    } else if (lua_istable(lua, 3)) {
        matcher.push_capture(0);
        lua_gettable(lua, 3);
    } else {
        add_template(lua, result, matcher, whole);
        return;
    }
    if (lua_toboolean(lua, -1) == 0) {
        lua_pop(lua, 1);
        add_text(result, whole);
    } else {
        string_at(lua, -1);
        luaL_addvalue(&result);
    }
}

int gsub(lua_State* lua) {
    const std::string_view subject = string_at(lua, 1);
    Matcher matcher(lua, subject, string_at(lua, 2), true);
    const lua_Integer most = std::min<lua_Integer>(luaL_optinteger(lua, 4, LUA_MAXINTEGER),
                                                   matcher.anchored() ? 1 : LUA_MAXINTEGER);
    lua_settop(lua, 3);
    luaL_Buffer result;
    luaL_buffinit(lua, &result);
    std::size_t copied = 0;
    lua_Integer count = 0;
    for (; count < most; ++count) {
        const std::optional<Span> span = matcher.search(copied, count == 0 ? none : copied);
        if (!span) {
            break;
        }
        add_text(result, subject.substr(copied, span->begin - copied));
        add_replacement(lua, result, matcher, subject.substr(span->begin, span->end - span->begin));
        copied = span->end;
    }
    add_text(result, subject.substr(copied));
    luaL_pushresult(&result);
    lua_pushinteger(lua, count);
    return 2;
}

}  // namespace

void open_metered_patterns(lua_State* lua) {
    constexpr std::array<luaL_Reg, 5> functions{
        {{"find", find}, {"match", match}, {"gmatch", gmatch}, {"gsub", gsub}, {nullptr, nullptr}}};
    luaL_setfuncs(lua, functions.data(), 0);
}

}  // namespace stanok::lessons
