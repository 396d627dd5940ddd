#include "sim/control/core/interlocks.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <utility>

#include "base/strings.hpp"
#include "sim/control/core/objections.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

Refusal busy_with(const Snapshot& now) {
    switch (now.mode) {
        case Mode::emergency_stop:
            return refuse("emergency-stop", msg("The emergency stop is pressed."),
                          msg("Release it when it is safe to go on."), {remedy(ReleaseEmergencyStop{})});
        case Mode::alarm:
            return refuse("alarm", msg("The machine has stopped with an alarm."), msg("Clear it first."),
                          now.can_rewind ? std::vector{remedy(Rewind{}), remedy(Reset{})}
                                         : std::vector{remedy(Reset{})});
        case Mode::running:
            return refuse("busy", msg("A program is running."), msg("Wait for its end, or stop it."),
                          {remedy(Stop{})});
        case Mode::paused:
            return refuse("busy", msg("A program is paused."),
                          msg("Stop it first; Resume can then go on from the same line."),
                          {remedy(Stop{}), remedy(Resume{})});
        case Mode::tool_change:
            return refuse("busy", msg("The machine is waiting for a tool change."),
                          msg("Finish the change, or stop."), {remedy(Resume{}), remedy(Stop{})});
        default:
            return still_moving();
    }
}

/// One rule for each command.
struct Rules {
    const Snapshot& now;
    const Workshop& workshop;
    const sim::MachineProfile& profile;

    Verdict in(std::initializer_list<Mode> modes) const {
        return std::ranges::find(modes, now.mode) == modes.end() ? Verdict(busy_with(now)) : std::nullopt;
    }
    Verdict idle() const { return in({Mode::idle}); }
    Verdict by_hand() const { return in({Mode::idle, Mode::tool_change}); }

    Verdict simulator() const {
        if (!now.abilities.real) {
            return std::nullopt;
        }
        return refuse("real-machine", msg("Only the simulator can do that."),
                      msg("On a real machine, do it by hand."));
    }

    Verdict homed() const {
        if (now.all_homed || !now.abilities.homing) {
            return std::nullopt;
        }
        return refuse("not-homed", msg("The machine is not homed, so it does not know where it is."),
                      msg("Home it first."), {remedy(Home{})});
    }

    Verdict spindle_off() const {
        if (!now.spindle_on) {
            return std::nullopt;
        }
        return refuse("spindle-turning", msg("The spindle is turning."),
                      msg("Stop it before your hands come near the cutter."),
                      {remedy(SetSpindle{.on = false})});
    }

    Verdict has_cutter() const {
        if (workshop.rigging().cutter || now.abilities.real) {
            return std::nullopt;
        }
        return no_cutter(now.lathe);
    }

    Verdict has_blank() const {
        if (workshop.rigging().blank) {
            return std::nullopt;
        }
        if (now.lathe) {
            return refuse("no-blank", msg("There is no blank in the chuck."),
                          msg("Put one in on the Setup page."));
        }
        return refuse("no-blank", msg("There is no blank on the table."), msg("Lay one on the Setup page."));
    }

    Verdict mill() const {
        if (!now.lathe) {
            return std::nullopt;
        }
        return refuse(
            "no-gauge", msg("A lathe's zero is set on the work itself, with no plate or paper."),
            msg("Touch the face for Z. For X, take a light cut and enter the diameter that you measure."));
    }

    Verdict has_axis(Axis axis) const {
        const std::vector<Axis> axes = axes_of(profile);
        if (std::ranges::find(axes, axis) != axes.end()) {
            return std::nullopt;
        }
        return refuse("no-such-axis", msg("This machine has no {0} axis.", letter_of(axis)));
    }

    Verdict loaded() const {
        if (now.loaded) {
            return std::nullopt;
        }
        return refuse("no-program", msg("No program is loaded."), msg("Open one with File, Open and Load."));
    }

    Verdict room_for(const Rigging& rigging) const {
        const Vec3 tip = now.tip.xyz + Vec3(0, 0, workshop.rigging().overhang_mm() - rigging.overhang_mm());
        Workshop trial = workshop;
        trial.rig(rigging, rigging.blank != workshop.rigging().blank);
        return now.abilities.real || trial.has_room(tip) ? std::nullopt : Verdict(spindle_in_the_way());
    }

    Refusal spindle_in_the_way() const {
        if (now.lathe) {
            return refuse("no-room", msg("The tool would be in the way."),
                          msg("Move it clear of the work first."),
                          now.mode == Mode::idle ? std::vector{remedy(Home{})} : std::vector<Remedy>{});
        }
        return refuse("no-room", msg("There is no room under the spindle."),
                      msg("Raise it, or move it aside."),
                      now.mode == Mode::idle ? std::vector{remedy(Home{Axis::z})} : std::vector<Remedy>{});
    }

    Verdict may_jog(Axis axis, double direction, double feed_mm_min) const {
        if (auto verdict = first_of({in({Mode::idle, Mode::tool_change, Mode::jogging}), has_axis(axis),
                                     in_range(feed_mm_min, 1, 100'000)})) {
            return verdict;
        }
        const double end = coordinate({direction > 0 ? profile.travel.max : profile.travel.min}, axis);
        if (axis != Axis::a && now.homed[axis] && now.mode != Mode::jogging &&
            std::abs(end - coordinate(now.machine, axis)) < 1e-6) {
            return refuse("travel-limit", msg("The {0} axis is at the end of its travel.", letter_of(axis)),
                          msg("It can only go the other way."));
        }
        return std::nullopt;
    }

    Verdict may_start() const {
        if (auto verdict = first_of({idle(), loaded()})) {
            return verdict;
        }
        Verdict verdict = homed();
        if (verdict && !now.abilities.real) {
            const bool set_up = workshop.rigging().blank && workshop.rigging().cutter && now.zeroed[Axis::z];
            if (!set_up) {
                verdict->finding.mend = msg("Home it and set the job up, or let the trainer do it all.");
            }
            verdict->remedies.insert(set_up ? verdict->remedies.end() : verdict->remedies.begin(),
                                     remedy(QuickSetup{}));
        }
        return verdict;
    }

    Verdict may_go_on() const {
        if (now.mode == Mode::tool_change) {
            if (now.gauge == Gauge::plate && !now.abilities.real) {
                return plate_left();
            }
            Verdict verdict = has_cutter();
            if (verdict) {
                verdict->remedies = {remedy(ChangeTool{})};
            }
            return verdict;
        }
        return now.mode == Mode::paused ? std::nullopt : may_start();
    }

    Verdict operator()(const ChooseMachine&) const { return first_of({simulator(), idle()}); }
    Verdict operator()(const PowerCycle&) const {
        return first_of({simulator(), in({Mode::idle, Mode::alarm})});
    }
    Verdict operator()(const EmergencyStop&) const { return std::nullopt; }
    Verdict operator()(const ReleaseEmergencyStop&) const {
        if (now.mode == Mode::emergency_stop) {
            return std::nullopt;
        }
        return refuse("nothing-to-do", msg("The emergency stop is not pressed."));
    }
    Verdict operator()(const Reset&) const { return std::nullopt; }
    Verdict operator()(const Rewind&) const {
        if (now.can_rewind) {
            return std::nullopt;
        }
        return refuse("nothing-to-do", msg("There is no crash to rewind."));
    }
    Verdict operator()(const Home& home) const {
        if (!now.abilities.homing) {
            return refuse("no-switches", msg("This machine has no homing switches."),
                          msg("Jog to the blank and set the work zero there."));
        }
        if (home.axis && !now.abilities.homing_by_axis) {
            return refuse("no-switches", msg("This machine homes all its axes together."), {},
                          {remedy(Home{})});
        }
        return first_of({idle(), home.axis ? has_axis(*home.axis) : std::nullopt});
    }

    Verdict operator()(const Jog& jog) const {
        return first_of(
            {in_range(std::abs(jog.direction), 1, 1), may_jog(jog.axis, jog.direction, jog.feed_mm_min)});
    }
    Verdict operator()(const StopJog&) const { return std::nullopt; }
    Verdict operator()(const JogStep& step) const {
        return first_of({in_range(step.distance_mm, -max_offset_mm, max_offset_mm),
                         may_jog(step.axis, step.distance_mm, step.feed_mm_min)});
    }
    Verdict operator()(const SetSpindle& spindle) const {
        return first_of({by_hand(), spindle.rpm == 0 ? std::nullopt
                                                     : in_range(spindle.rpm, std::max(1.0, profile.min_rpm),
                                                                profile.max_rpm)});
    }
    Verdict operator()(const SetCoolant&) const { return by_hand(); }

    Verdict operator()(const PlaceBlank& place) const {
        if (auto verdict = first_of({idle(), spindle_off(), objection_to(place, profile)})) {
            return verdict;
        }
        const Workshop trial(profile, with_blank(workshop.rigging(), place, profile));
        return now.abilities.real || trial.has_room(now.tip.xyz) ? std::nullopt
                                                                 : Verdict(spindle_in_the_way());
    }
    Verdict operator()(const RemoveBlank&) const { return first_of({idle(), spindle_off(), has_blank()}); }
    Verdict operator()(const HoldBlank& hold) const {
        if (auto verdict = first_of({by_hand(), spindle_off(), has_blank()})) {
            return verdict;
        }
        if (auto verdict = objection_to(hold, *workshop.rigging().blank, profile)) {
            return verdict;
        }
        return room_for(with_hold(workshop.rigging(), hold));
    }
    Verdict operator()(const FitCutter& fit) const {
        if (auto verdict = first_of({by_hand(), spindle_off()})) {
            return verdict;
        }
        if (!fit.cutter) {
            return std::nullopt;
        }
        if (auto verdict = objection_to(*fit.cutter, profile)) {
            return verdict;
        }
        Rigging rigging = workshop.rigging();
        rigging.cutter = fit.cutter;
        return room_for(rigging);
    }
    Verdict operator()(const PlaceGauge& place) const {
        if (place.gauge == Gauge::none) {
            return in({Mode::idle, Mode::tool_change, Mode::jogging, Mode::paused});
        }
        if (auto verdict = first_of({mill(), by_hand(), spindle_off(), has_cutter()})) {
            return verdict;
        }
        Workshop trial = workshop;
        trial.place_gauge(place.gauge, now.tip.xyz);
        if (!now.abilities.real && trial.plate() && trial.plate()->max.z >= now.tip.xyz.z - 0.01) {
            return refuse(
                "no-room", msg("The plate does not fit under the cutter."),
                msg("Raise the cutter more than {0} mm above the surface.", profile.touch_plate_mm));
        }
        return std::nullopt;
    }
    Verdict operator()(const Zero& zero) const {
        return first_of(
            {by_hand(), has_axis(zero.axis), homed(), in_range(zero.value, -max_offset_mm, max_offset_mm)});
    }
    Verdict operator()(const TouchOff&) const {
        if (auto verdict = first_of({mill(), by_hand(), homed(), spindle_off(), has_cutter()})) {
            return verdict;
        }
        if (now.gauge != Gauge::plate) {
            return refuse("no-plate", msg("The touch plate is not under the cutter."),
                          msg("Bring the cutter over the blank and lay the plate there."),
                          {remedy(PlaceGauge{})});
        }
        if (now.inputs.probe) {
            return refuse("probe-touching", msg("The cutter already touches the plate."),
                          msg("Raise it a little."));
        }
        return std::nullopt;
    }
    Verdict operator()(const SetOffset& set) const {
        Verdict verdict = first_of({by_hand(), in_range(set.work_system, 0, 5)});
        for (const Axis axis : {Axis::x, Axis::y, Axis::z, Axis::a}) {
            verdict =
                first_of({verdict, in_range(coordinate(set.origin, axis), -max_offset_mm, max_offset_mm)});
        }
        return verdict;
    }
    Verdict operator()(const SelectWorkSystem& select) const {
        return first_of({idle(), in_range(select.work_system, 0, 5)});
    }
    Verdict operator()(const SetTool& set) const {
        const gcode::Tool tool = set.tool.value_or(gcode::Tool{});
        return first_of({by_hand(), in_range(set.number, 1, max_tool_number),
                         in_range(tool.diameter_mm, 0.01, 500), in_range(tool.length_mm, -1000, 1000),
                         in_range(tool.diameter_wear_mm, -10, 10), in_range(tool.length_wear_mm, -10, 10),
                         set.cutter ? objection_to(*set.cutter, profile) : std::nullopt,
                         tool.shape == gcode::ToolShape::turning
                             ? objection_to(sim::cutter_from(tool), profile)
                             : std::nullopt});
    }
    Verdict operator()(const QuickSetup& quick) const {
        if (now.abilities.real && quick.setup && quick.setup->placed) {  // it only tells what is on the table
            return idle();
        }
        return first_of({simulator(), in({Mode::idle, Mode::alarm})});
    }

    Verdict operator()(const Mdi& mdi) const {
        if (trim(mdi.block).empty()) {
            return refuse("empty-block", msg("Type a block first, such as G00 X10."));
        }
        return first_of({idle(), homed()});
    }
    Verdict may_load() const {
        const bool in_program = now.line > 0 || now.wanted_tool || now.mode == Mode::mdi;
        return in_program ? Verdict(busy_with(now)) : std::nullopt;
    }
    Verdict operator()(const Load&) const { return may_load(); }
    Verdict operator()(const Unload&) const { return may_load(); }
    Verdict operator()(const Simulate&) const { return loaded(); }
    Verdict operator()(const Start& start) const {
        return first_of({in_range(start.line, 0, 1e9), in_range(start.lift_mm, 0, 1000),
                         start.line > 0 ? may_start() : may_go_on()});
    }
    Verdict operator()(const StepBlock&) const {
        return now.mode == Mode::running ? std::nullopt : may_go_on();
    }
    Verdict operator()(const Pause&) const {
        if (now.mode == Mode::running) {
            return std::nullopt;
        }
        return refuse("nothing-to-do", msg("No program is running."));
    }
    Verdict operator()(const Stop&) const { return std::nullopt; }
    Verdict operator()(const Resume&) const {
        if (now.mode == Mode::idle && now.resume_line == 0) {
            return refuse("nothing-to-do", msg("No program was paused or stopped."),
                          msg("Start runs the program from its beginning."), {remedy(Start{})});
        }
        return may_go_on();
    }
    Verdict operator()(const ChangeTool&) const {
        if (!now.wanted_tool) {
            return refuse("nothing-to-do", msg("No tool change is asked for."));
        }
        return first_of({simulator(), by_hand(), spindle_off()});
    }
    Verdict operator()(const SetSwitch&) const { return std::nullopt; }
    Verdict operator()(const OverrideFeed& feed) const { return in_range(feed.percent, 10, 200); }
    Verdict operator()(const OverrideSpindle& spindle) const { return in_range(spindle.percent, 50, 150); }
};

}  // namespace

std::optional<Refusal> interlock(const Command& command, const Snapshot& now, const Workshop& workshop,
                                 const sim::MachineProfile& profile) {
    return std::visit(Rules{now, workshop, profile}, command);
}

}  // namespace stanok::control
