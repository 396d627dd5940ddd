// What a task or an example sets up before the program starts: the wood, the cutters and the control.
#pragma once

#include <optional>
#include <string>

#include "interpreter/program.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::lessons {

struct Workplace {
    sim::Setup setup;
    bool has_blank = true;  ///< False when only the path matters; the setup's blank is then to be ignored.
    gcode::State start;     ///< The tool's position, the work offsets and the tool table.
    std::optional<gcode::Dialect> dialect;

    /// What a program is interpreted with here, in the window as in grading.
    gcode::Options options() const;
};

/// The tool starts at setup.start(), and the tool table describes the setup's cutters.
Workplace workplace_for(sim::Setup setup);

}  // namespace stanok::lessons
