// Where a lathe's control differs from a mill's: its modes, and the way in which a tool leaves the work.
#include <utility>

#include "interpreter/interpreter.hpp"
#include "sim/control/core/core.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::control {

/// The interpreter has other rules on a lathe, so it takes the program anew for each machine.
void Core::reload() {
    gcode::Options options = reading_options();
    feeder_.load(*text_, options);
    if (profile().is_lathe() || lathe_program_) {
        options.start = {};
        gcode::Interpreter fresh(std::move(options));
        fresh.load(*text_);
        program_modes_ = fresh.state().modes;
    }
    use_readout_modes();
}

/// Typed blocks speak of X as the readout does. So a lathe's program leaves none of its modes on a mill.
void Core::use_readout_modes() {
    const bool lathe = profile().is_lathe();
    if (lathe || lathe_program_) {
        gcode::State edited = state();
        edited.modes.plane = lathe ? gcode::Plane::xz : gcode::Plane::xy;
        edited.modes.diameter = lathe;
        edited.modes.feed_mode = lathe ? edited.modes.feed_mode : gcode::FeedMode::per_minute;
        feeder_.set_state(std::move(edited));
    }
}

/// A program means by X and F what its dialect does, whatever was typed before it.
void Core::use_program_modes(gcode::Modes& modes) const {
    if (profile().is_lathe() || lathe_program_) {
        modes.plane = program_modes_.plane;
        modes.diameter = program_modes_.diameter;
        modes.feed_mode = program_modes_.feed_mode;
    }
}

int Core::leaving_axis() const {
    const sim::Cutter tool = workshop_.rigging().cutter.value_or(sim::turning_tool());
    return profile().is_lathe() && !sim::enters_along_z(tool) ? 0 : 2;
}

Approach Core::lathe_approach() const {
    constexpr double clearance_mm = 5;
    const int axis = leaving_axis();
    return {profile().travel.max[axis], workshop_.setup().blank.box.max[axis] + clearance_mm, axis};
}

}  // namespace stanok::control
