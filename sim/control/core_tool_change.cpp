// M06: going up for the change, waiting for it, and coming back to the work.
#include <algorithm>
#include <utility>

#include "sim/control/core.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

sim::Cutter Core::cutter_for(int tool) const {
    const Rigging& rigging = workshop_.rigging();
    if (const auto found = rigging.rack.find(tool); found != rigging.rack.end()) {
        return found->second;
    }
    if (const auto found = state().tools.tools.find(tool); found != state().tools.tools.end()) {
        return sim::cutter_from(found->second);
    }
    return rigging.cutter.value_or(sim::Cutter{});
}

void Core::begin_tool_change(int tool) {
    const auto& fitted = workshop_.rigging().cutter;
    const bool unused = run_ == Run::program && !feeder_.has_moved();
    const bool same = fitted && sim::tip_of(*fitted) == sim::tip_of(cutter_for(tool));
    if (simulator_ == nullptr ? tool == tool_ : same && (tool == tool_ || unused)) {
        tool_ = tool;
        return;
    }
    wanted_tool_ = tool;
    zero_before_change_ = state().frame().origin.xyz;
    gcode::Position up = status().position;
    up.xyz.z = std::max(up.xyz.z, approach().top_z);
    start_errand({line(), straight(status().position, up)});
    start_errand({line(), stopped(status().spindle)});
    start_errand({line(), gcode::Coolant{}});
    tool_asked_ = false;
}

void Core::await_tool() {
    mode_ = Mode::tool_change;
    if (std::exchange(tool_asked_, true)) {
        return;
    }
    log(EventKind::tool_change,
        {.code = "tool-change",
         .severity = Severity::note,
         .line = line(),
         .what = msg("Tool change to T{0}: {1}.", *wanted_tool_, sim::describe(cutter_for(*wanted_tool_)))});
    if (switches_.automatic_tool_change && !refusal(ChangeTool{})) {
        apply(ChangeTool{});
        go_on(one_block_);
    }
}

Core::Outcome Core::apply(const ChangeTool&) {
    Rigging rigging = workshop_.rigging();
    const sim::Cutter next = cutter_for(*wanted_tool_);
    // What the table's lengths account for is left to G43.
    gcode::State edited = state();
    const double longer_mm = next.stickout_mm - rigging.cutter.value_or(sim::Cutter{}).stickout_mm -
                             (edited.tools[*wanted_tool_].length_mm - edited.tools[tool_].length_mm);
    for (gcode::WorkSystem& system : edited.work_systems) {
        if (system.origin != gcode::Position{}) {
            system.origin.xyz.z += longer_mm;
        }
    }
    feeder_.set_state(std::move(edited));
    rigging.cutter = next;
    tool_ = *wanted_tool_;
    rig(std::move(rigging), false);
    return std::nullopt;
}

void Core::end_tool_change() {
    if (simulator_ == nullptr) {
        drawn_shift_mm_ += state().frame().origin.xyz.z - zero_before_change_.z;
        if (tool_ != *wanted_tool_) {
            Rigging rigging = workshop_.rigging();
            rigging.cutter = cutter_for(*wanted_tool_);
            workshop_.rig(std::move(rigging), false);
        }
    }
    tool_ = *std::exchange(wanted_tool_, std::nullopt);
    const Approach way = approach();
    const bool stay_up = !feeder_.has_moved() && !state().modes.incremental;
    feeder_.follow_zero(state().frame().origin.xyz - zero_before_change_, way.top_z, stay_up);
    feeder_.approach_first(status().position, way);
    if (workshop_.gauge() == Gauge::paper) {
        workshop_.place_gauge(Gauge::none, {});
    }
}

}  // namespace stanok::control
