// A workplace's control settings.
#include "lessons/task/workplace.hpp"

#include "sim/run/job.hpp"

namespace stanok::lessons {

gcode::Options Workplace::options() const {
    constexpr std::int64_t most_moves = 200'000;
    gcode::Limits limits = gcode::Limits::for_grading();
    limits.moves = most_moves;
    // A blank whose top is at Z0 has no real machine round it, and G28 and G53 must not lead into it.
    const bool lift_home = has_blank && setup.blank.top() >= 0;
    return {.dialect = dialect,
            .start = start,
            .use_described_tools = false,
            .machine_zero = {lift_home ? setup.start() : Vec3(0)},
            .lathe = false,
            .limits = limits};
}

Workplace workplace_for(sim::Setup setup) {
    gcode::State start = sim::options_for(setup).start;
    start.tool = setup.first_tool;
    return {.setup = std::move(setup), .start = std::move(start)};
}

}  // namespace stanok::lessons
