// What the page of the mould's laboratory needs besides the common results.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "base/text_file.hpp"
#include "cam/mould/trial/scene.hpp"

namespace stanok::lab {

/// A program that is opened on the page is held several times over. The command line takes longer ones.
inline constexpr std::size_t max_mould_program_bytes = std::size_t{64} << 20;

/// The outcome's detail.
struct MouldState {
    std::function<cam::mould::MouldScene()> scene;
};

/// The input "program-format", by which the corrected program is saved as the original was.
std::string format_word(const TextFormat& format);

}  // namespace stanok::lab
