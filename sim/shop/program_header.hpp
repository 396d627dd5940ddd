// The comments in which a program describes its stock and tools:
//     (STOCK 300x200x18@0,0)
//     (MATERIAL birch)
//     (TOOL T1 flat:6)
//     (FITTING T1 flute=20:stickout=30)
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/shop/setup.hpp"

namespace stanok::sim {

struct ProgramHeader {
    std::optional<Blank> blank;  ///< In work coordinates.
    std::map<int, Cutter> cutters;
};

/// The text of each comment, without its brackets.
std::vector<std::string> header_comments(const ProgramHeader& header);
/// Looks at the comments of the first 64 KiB. Also understands Fusion's list of tools, and
/// plain words such as "stock 300x200x18, T1 flat D6". What it cannot understand is only a comment.
ProgramHeader read_header(std::string_view program_text);
/// Puts what the header describes into `setup`; the lowest T number serves until the first tool change.
void apply_header(const ProgramHeader& header, Setup& setup);

}  // namespace stanok::sim
