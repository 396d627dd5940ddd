// Puts the block that a runner has just run into sentences.
#pragma once

#include <vector>

#include "interpreter/flow/runner.hpp"

namespace stanok::gcode {

struct Before {
    Modes modes;
    Position point;  ///< In the program's coordinates.
};

std::vector<Message> narrate(Runner& runner, const Before& before);

}  // namespace stanok::gcode
