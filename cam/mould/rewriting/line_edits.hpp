// New text for some lines of a file, put in so that every other byte stays as it was.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text_file.hpp"

namespace stanok::cam::mould {

class LineEdits {
public:
    /// `text` may be several lines, joined by LF. Lines count from 1.
    void replace(int line, std::string_view text);
    /// Empty for a line that is not replaced.
    std::string_view replacement(int line) const;
    int last_line() const { return static_cast<int>(places_.size()) - 1; }
    std::size_t bytes() const { return texts_.size(); }

    /// `file` is the text as it was saved, in this format. New lines end as the one that they replace.
    std::string applied_to(std::string_view file, const TextFormat& format = {}) const;

private:
    struct Place {
        std::uint32_t begin = 0;
        std::uint32_t length = 0;
    };

    std::string spliced(std::string_view file, Encoding encoding) const;

    std::vector<Place> places_;  ///< By line.
    std::string texts_;
};

}  // namespace stanok::cam::mould
