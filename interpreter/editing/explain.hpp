// What a block does, in plain sentences, given everything that the program did before it.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/program.hpp"

namespace stanok::gcode {

struct Explanation {
    int line = 0;
    std::vector<Message> sentences;  ///< None for an empty line.
    std::string modes;               ///< In force after the block, as active_modes() gives them.

    /// The sentences in the current language.
    std::string text() const;
};

/// Explains the first run of `line`. It reads the program up to there, so call it off the GUI thread.
Explanation explain(std::string_view text, int line, const Options& options = {});
/// Explains every line at its first run, in the order of running, in one pass.
void explain_all(std::string_view text, const Options& options,
                 const std::function<void(const Explanation&)>& sink);

}  // namespace stanok::gcode
