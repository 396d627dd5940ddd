#include "interpreter/writing/block_text.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t comment_width = 72;

/// Text that cannot close its comment, end a tape, or be taken for one of LinuxCNC's "(MSG, ...)" commands.
std::string harmless(std::string_view text) {
    std::string safe(text);
    std::ranges::replace(safe, '(', '[');
    std::ranges::replace(safe, ')', ']');
    std::ranges::replace_if(safe, [](unsigned char c) { return c < ' ' || c == '%'; }, ' ');
    const std::string start = lower_case(trim(std::string_view(safe).substr(0, safe.find(','))));
    constexpr std::array<std::string_view, 8> commands{"msg",   "debug", "print", "log",
                                                       "probe", "py",    "abort", "axis"};
    const bool command =
        std::ranges::any_of(commands, [&](std::string_view name) { return start.starts_with(name); });
    return command ? "- " + safe : safe;
}

}  // namespace

void BlockText::comment(std::string_view remark) {
    while (!remark.empty() && !options_.compact) {
        std::size_t cut = 0;
        for (std::size_t count = 0; count < comment_width && cut < remark.size(); ++count) {
            next_character(remark, cut);
        }
        const std::size_t space = remark.rfind(' ', cut);
        cut = cut < remark.size() && space != std::string_view::npos && space > 0 ? space : cut;
        text_ += '(' + harmless(remark.substr(0, cut)) + ")\n";
        remark = trim(remark.substr(cut));
    }
}

void BlockText::word(char address, std::string_view value) {
    block_ += block_.empty() || options_.compact ? "" : " ";
    block_ += address;
    block_ += value;
}

void BlockText::real_word(char address, double value, int decimals) {
    const std::string digits = format_number(value, decimals);
    word(address, rules_.point_matters && digits.find('.') == std::string::npos ? digits + '.' : digits);
}

void BlockText::code(char letter, int tenths) {
    const bool short_form = tenths < 100 && (options_.compact || rules_.nist);
    word(letter, code_name(letter, tenths).substr(short_form ? 2 : 1));
}

void BlockText::end_block() {
    if (block_.empty()) {
        return;
    }
    if (options_.number_blocks) {
        number_ = number_ >= 99990 ? 10 : number_ + 10;
        text_ += 'N' + std::to_string(number_) + (options_.compact ? "" : " ");
    }
    line(block_);
    block_.clear();
}

void BlockText::refuse(std::string_view what) const {
    throw UserError("cannot-write",
                    msg("The {0} dialect has no way to write {1}.", dialect_name(rules_.dialect), what));
}

std::string BlockText::take() {
    return std::exchange(text_, {});
}

}  // namespace stanok::gcode
