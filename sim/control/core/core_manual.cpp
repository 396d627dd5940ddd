// What the operator does by hand: homing, jogging, rigging the table and setting zeros.
#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/control/core/core.hpp"
#include "sim/control/core/quick_setup.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

constexpr double default_rpm = 12'000;
constexpr double endless_turn_deg = 36'000;
constexpr double seek_feed_mm_min = 300;
constexpr double measure_feed_mm_min = 50;
constexpr double blind_seek_mm = 30;  // on a machine that does not know where its travel ends
constexpr double back_off_mm = 1;
constexpr double retract_mm = 5;

}  // namespace

Core::Outcome Core::apply(const Home& home) {
    homing_ = home.axis ? std::vector{*home.axis} : axes_of(profile());
    std::ranges::stable_partition(homing_,
                                  [this](Axis axis) { return static_cast<int>(axis) == leaving_axis(); });
    machine_->home(homing_);
    mode_ = Mode::homing;
    return std::nullopt;
}

void Core::log_homing() {
    const bool trusted = simulator_ != nullptr || status().activity == Activity::idle;
    while (trusted && !homing_.empty() && status().homed[homing_.front()]) {
        const char letter = letter_of(homing_.front());
        log(EventKind::homed, {.code = std::string(1, static_cast<char>(letter - 'A' + 'a')),
                               .severity = Severity::note,
                               .what = msg("The {0} axis is homed.", letter)});
        homing_.erase(homing_.begin());
    }
}

Core::Outcome Core::jog_by(Axis axis, double distance_mm, double feed_mm_min, bool held) {
    const gcode::Position from = mode_ == Mode::jogging ? jog_target_ : status().position;
    gcode::Position target = from;
    double& value = coordinate(target, axis);
    value += distance_mm;
    if (axis != Axis::a && status().homed[axis] && soft_limits()) {
        value = std::clamp(value, coordinate({profile().travel.min}, axis),
                           coordinate({profile().travel.max}, axis));
    }
    if (auto refused = keep_jog_clear(from, target, held)) {
        return refused;
    }
    jog_target_ = target;
    jog_held_ = held;
    machine_->jog(target, feed_mm_min);
    mode_ = Mode::jogging;
    return std::nullopt;
}

Core::Outcome Core::apply(const Jog& jog) {
    if (mode_ == Mode::jogging) {
        return still_moving();
    }
    const double reach =
        jog.axis == Axis::a ? endless_turn_deg : coordinate({profile().travel.size()}, jog.axis) + 1;
    return jog_by(jog.axis, jog.direction * reach, jog.feed_mm_min, true);
}

Core::Outcome Core::apply(const StopJog&) {
    if (mode_ == Mode::jogging && !jog_cancelled_) {
        jog_cancelled_ = true;
        machine_->cancel_jog();
    }
    return std::nullopt;
}

Core::Outcome Core::apply(const JogStep& step) {
    if (jog_held_ || jog_cancelled_) {
        return still_moving();
    }
    return jog_by(step.axis, step.distance_mm, step.feed_mm_min, false);
}

void Core::start_errand(const gcode::Move& move) {
    machine_->send(move);
    errand_ = true;
    if (mode_ != Mode::running) {
        mode_ = Mode::mdi;
    }
}

Core::Outcome Core::apply(const SetSpindle& spindle) {
    gcode::State edited = state();
    gcode::Spindle& modal = edited.modes.spindle;
    modal.rotation = spindle.on ? gcode::Rotation::clockwise : gcode::Rotation::stopped;
    if (spindle.rpm > 0) {
        modal = {modal.rotation, spindle.rpm};
    } else if (spindle.on && modal.rpm == 0) {
        modal.rpm = std::clamp(profile().is_lathe() ? profile().max_rpm / 3 : default_rpm, profile().min_rpm,
                               profile().max_rpm);
    }
    if (spindle.on && workshop_.gauge() == Gauge::paper) {
        workshop_.place_gauge(Gauge::none, {});
    }
    start_errand({0, modal});
    if (run_ == Run::none) {  // a program that waits gets its own spindle back
        feeder_.set_state(std::move(edited));
    }
    return std::nullopt;
}

Core::Outcome Core::apply(const SetCoolant& coolant) {
    gcode::State edited = state();
    edited.modes.coolant = {.flood = coolant.on};
    start_errand({0, edited.modes.coolant});
    if (run_ == Run::none) {
        feeder_.set_state(std::move(edited));
    }
    return std::nullopt;
}

void Core::rig(Rigging rigging, bool fresh_blank) {
    gcode::State edited = state();
    edited.tools.fallback = sim::tool_from(rigging.cutter.value_or(sim::Cutter{}));
    edited.tool = wanted_tool_.value_or(tool_);
    feeder_.set_state(std::move(edited));
    workshop_.rig(std::move(rigging), fresh_blank);
    if (fresh_blank) {
        resume_line_ = 0;
    }
}

Core::Outcome Core::apply(const PlaceBlank& place) {
    rig(with_blank(workshop_.rigging(), place, profile()), true);
    if (simulator_ == nullptr) {
        real_table_.lay_by_hand(workshop_, state());
    }
    return std::nullopt;
}

Core::Outcome Core::apply(const RemoveBlank&) {
    const Rigging& now = workshop_.rigging();
    rig({.spoilboard_mm = now.spoilboard_mm, .cutter = now.cutter, .rack = now.rack}, true);
    return std::nullopt;
}

Core::Outcome Core::apply(const HoldBlank& hold) {
    rig(with_hold(workshop_.rigging(), hold), false);
    return std::nullopt;
}

Core::Outcome Core::apply(const FitCutter& fit) {
    Rigging rigging = workshop_.rigging();
    rigging.cutter = fit.cutter;
    real_table_.lose_height();
    tool_ = fit.cutter ? wanted_tool_.value_or(0) : 0;
    if (profile().is_lathe() && tool_ > 0) {  // nose compensation goes by the tool's number
        apply(SetTool{tool_, sim::tool_from(*fit.cutter), fit.cutter});
        rigging.rack[tool_] = *fit.cutter;
    }
    rig(std::move(rigging), false);
    return std::nullopt;
}

Core::Outcome Core::apply(const PlaceGauge& place) {
    workshop_.place_gauge(place.gauge, true_tip().xyz);
    return std::nullopt;
}

Core::Outcome Core::apply(const Zero& zero) {
    gcode::State edited = state();
    edited.position = believed_tip();
    edited.set_work_coordinate(static_cast<int>(zero.axis), zero.value / snapshot().scale_of(zero.axis));
    feeder_.set_state(std::move(edited));
    return std::nullopt;
}

void Core::probe_down(double distance_mm, double feed_mm_min) {
    gcode::Position to = status().position;
    to.xyz.z -= distance_mm;
    if (soft_limits()) {
        to.xyz.z = std::max(to.xyz.z, profile().travel.min.z);
    }
    gcode::Motion motion = straight(status().position, to, feed_mm_min);
    motion.probe = gcode::Probe::toward_or_fail;
    machine_->send({0, motion});
}

Core::Outcome Core::apply(const TouchOff&) {
    probe_down(soft_limits() ? profile().travel.size().z : blind_seek_mm, seek_feed_mm_min);
    probe_stage_ = ProbeStage::seek;
    mode_ = Mode::probing;
    return std::nullopt;
}

// A quick touch finds the plate, and a slow one measures it.
void Core::go_on_probing() {
    if (probe_stage_ == ProbeStage::retract) {
        if (simulator_ == nullptr) {  // nothing tells when a real plate is taken away
            workshop_.place_gauge(Gauge::none, {});
        }
        come_to_rest();
        return;
    }
    if (probe_stage_ == ProbeStage::back_off) {
        probe_down(2 * back_off_mm, measure_feed_mm_min);
        probe_stage_ = ProbeStage::measure;
        return;
    }
    if (!status().probed) {
        raise_alarm(probe_missed(0));
        return;
    }
    const bool measured = probe_stage_ == ProbeStage::measure;
    gcode::Position up = status().position;
    up.xyz.z = status().probed->xyz.z + (measured ? retract_mm : back_off_mm);
    if (soft_limits()) {
        up.xyz.z = std::min(up.xyz.z, profile().travel.max.z);
    }
    if (measured) {
        const double overshoot_mm = status().probed->xyz.z - status().position.xyz.z;
        real_table_.lose_height();
        const auto& blank = workshop_.rigging().blank;  // a bar's Z0 is on its axis
        const double above_mm =
            profile().touch_plate_mm + (blank && blank->is_round() ? blank->radius_mm() : 0);
        apply(Zero{Axis::z, above_mm - overshoot_mm});
        log(EventKind::touched_off,
            {.code = "touched-off",
             .severity = Severity::note,
             .what = msg("Z zero is set {0} mm below the top of the plate.", above_mm)});
    }
    machine_->send({0, straight(status().position, up)});
    probe_stage_ = measured ? ProbeStage::retract : ProbeStage::back_off;
}

Core::Outcome Core::apply(const SetOffset& set) {
    gcode::State edited = state();
    edited.work_systems[static_cast<std::size_t>(set.work_system)].origin = set.origin;
    feeder_.set_state(std::move(edited));
    return std::nullopt;
}

Core::Outcome Core::apply(const SelectWorkSystem& select) {
    gcode::State edited = state();
    edited.modes.work_system = select.work_system;
    feeder_.set_state(std::move(edited));
    return std::nullopt;
}

Core::Outcome Core::apply(const SetTool& set) {
    gcode::State edited = state();
    if (set.tool) {
        edited.tools.tools[set.number] = *set.tool;
    } else {
        edited.tools.tools.erase(set.number);
    }
    if (set.cutter || profile().is_lathe()) {
        Rigging rigging = workshop_.rigging();
        rigging.rack.erase(set.number);
        if (set.cutter) {
            rigging.rack[set.number] = *set.cutter;
        }
        workshop_.rig(std::move(rigging), false);
    }
    described_tools_.erase(set.number);
    feeder_.set_state(std::move(edited));
    return std::nullopt;
}

Core::Outcome Core::apply(const QuickSetup& quick) {
    if (simulator_ == nullptr) {
        draw_real_setup(*quick.setup);
        return std::nullopt;
    }
    gcode::Options options = reading_options();
    options.start = {.tools = state().tools};
    SetupPlan plan = plan_setup(*text_, options, quick.setup, profile());
    if (plan.machine.id != profile().id) {
        change_machine(plan.machine);
    }

    gcode::State fresh{.work_systems = state().work_systems, .tools = state().tools};
    for (const int system : plan.work_systems) {
        fresh.work_systems[static_cast<std::size_t>(system)] = {plan.origin};
    }
    for (const auto& [number, cutter] : plan.rigging.rack) {
        fresh.tools.tools[number] = sim::tool_from(cutter);
        described_tools_.insert(number);
    }
    feeder_.set_state(std::move(fresh));
    tool_ = plan.tool;
    switches_.automatic_tool_change = true;
    first_start_.reset();
    simulator_->power_cycle();
    rig(std::move(plan.rigging), true);
    simulator_->put_at(plan.start);
    use_readout_modes();
    clear_alarm();
    return std::nullopt;
}

}  // namespace stanok::control
