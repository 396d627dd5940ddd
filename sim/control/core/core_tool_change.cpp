// M06: going up for the change, waiting for it, and coming back to the work.
#include <algorithm>
#include <utility>

#include "sim/control/core/core.hpp"
#include "sim/control/wording.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::control {

sim::Cutter Core::cutter_for(int tool) const {
    const Rigging& rigging = workshop_.rigging();
    if (const auto found = rigging.rack.find(tool); found != rigging.rack.end()) {
        return found->second;
    }
    if (const auto found = state().tools.tools.find(tool); found != state().tools.tools.end()) {
        return sim::cutter_from(found->second);
    }
    return rigging.cutter.value_or(profile().is_lathe() ? sim::turning_tool() : sim::Cutter{});
}

void Core::begin_tool_change(int tool) {
    const auto& fitted = workshop_.rigging().cutter;
    const bool unused = run_ == Run::program && !feeder_.has_moved();
    const bool same =
        fitted && (profile().is_lathe() ? *fitted == cutter_for(tool)
                                        : sim::tip_of(*fitted) == sim::tip_of(cutter_for(tool)));
    if (simulator_ == nullptr ? tool == tool_ : same && (tool == tool_ || unused)) {
        tool_ = tool;
        return;
    }
    wanted_tool_ = tool;
    zero_before_change_ = state().frame().origin.xyz;
    stickout_before_change_mm_ = fitted.value_or(sim::Cutter{}).stickout_mm;
    real_table_.follow_zero(workshop_, state(), false);
    real_table_.lose_height();
    for (const gcode::Move& move :
         way_to_tool_change(status().position, status().spindle, approach(), line())) {
        start_errand(move);
    }
    if (profile().is_lathe()) {  // the next tool may come in along the other axis
        gcode::Position out = status().position;
        out.xyz[leaving_axis()] = profile().travel.max[leaving_axis()];
        start_errand({line(), straight(out, {profile().travel.max})});
    }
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
    const double longer_mm =
        (rigging.preset ? 0 : next.stickout_mm - rigging.cutter.value_or(sim::Cutter{}).stickout_mm) -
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
    if (simulator_ == nullptr && tool_ != *wanted_tool_) {
        Rigging rigging = workshop_.rigging();
        rigging.cutter = cutter_for(*wanted_tool_);
        workshop_.rig(std::move(rigging), false);
    }
    tool_ = *std::exchange(wanted_tool_, std::nullopt);
    const Vec3 zero_shift = state().frame().origin.xyz - zero_before_change_;
    highest_z_ += zero_shift.z;
    feeder_.come_back(status().position, approach(), zero_shift);
    if (workshop_.gauge() == Gauge::paper) {
        workshop_.place_gauge(Gauge::none, {});
    }
}

}  // namespace stanok::control
