// Words into blocks and blocks into text, spelt as the dialect and the options want them.
#pragma once

#include <string>
#include <string_view>

#include "interpreter/rules.hpp"
#include "interpreter/writer.hpp"

namespace stanok::gcode {

class BlockText {
public:
    /// Both must outlive it.
    BlockText(const WriterOptions& options, const Rules& rules) : options_(options), rules_(rules) {}

    void word(char address, std::string_view value);
    /// With a point, where the dialect would misread a number that has none.
    void real_word(char address, double value, int decimals);
    void code(char letter, int tenths);
    /// Writes nothing if the block has no words.
    void end_block();

    /// In as many lines as it needs.
    void comment(std::string_view remark);
    void line(std::string_view as_it_is) { text_.append(as_it_is).push_back('\n'); }
    std::string take();

    /// Throws UserError "cannot-write".
    [[noreturn]] void refuse(std::string_view what) const;

private:
    const WriterOptions& options_;
    const Rules& rules_;
    std::string text_;
    std::string block_;
    int number_ = 0;
};

}  // namespace stanok::gcode
