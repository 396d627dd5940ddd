// What the controller says, and every way in which a job ends early.
#include <algorithm>
#include <utility>

#include "app/serial/protocol/faults.hpp"
#include "app/serial/protocol/sender.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::serial {
namespace {

constexpr double deaf_after_alarm_s = 0.6;  // a reset sent sooner is lost
constexpr double longest_braking_s = 10;
constexpr int most_resets = 2;
constexpr int idle_reports_for_rest = 4;

Finding as_warning(Finding finding) {
    finding.severity = Severity::warning;
    return finding;
}

}  // namespace

void Sender::hear(const std::string& text) {
    const Reply reply = read_reply(text);
    if (reply.kind == ReplyKind::report) {
        hear_report(reply.report);
        return;
    }
    record(Traffic::Way::received, printable(text));
    const bool answers = reply.kind == ReplyKind::ok || reply.kind == ReplyKind::error;
    if (reply.kind == ReplyKind::alarm) {
        hear_alarm(reply.number);
    } else if (reply.kind == ReplyKind::banner) {
        hear_banner();
    } else if (phase_ != Phase::ready) {
        return;  // what is still answered belongs to lines that are forgotten
    } else if (answers && !unanswered_.empty()) {
        const Line line = std::move(unanswered_.front());
        unanswered_.pop_front();
        unanswered_bytes_ -= line.text.size() + 1;
        active_s_ = now_s_;
        if (reply.kind == ReplyKind::ok) {
            hear_ok(line);
        } else {
            hear_error(line, reply.number);
        }
    } else if (reply.kind == ReplyKind::message && reply.name == "PRB" && !awaits(Purpose::typed)) {
        hear_probe(reply.value);
    } else if ((answers || reply.kind == ReplyKind::text || reply.kind == ReplyKind::noise) && busy() &&
               !awaits(Purpose::typed)) {
        fail(line_noise());  // it may have been an answer, and our own lines may be garbled too
    }
}

void Sender::hear_ok(const Line& line) {
    if (line.drains) {
        tracker_.finished(line.move);
    }
    tracker_.accepted(line.move);
    if (line.purpose == Purpose::barrier) {
        needs_report_ = true;
    } else if (line.text == last_mode_line) {
        modes_stated_ = true;
    } else if (line.purpose == Purpose::home) {
        homed_ = true;
        locked_ = false;
        needs_barrier_ = true;
        unheard_since_s_.reset();
        restate();
    } else if (line.purpose == Purpose::unlock || line.text == "$X") {
        locked_ = false;
    } else if (line.purpose == Purpose::offset) {
        controller_.offsets.at(line.work_system) = line.origin;
        restate();
    } else if (const Reply typed = read_reply(line.text);
               line.purpose == Purpose::typed && typed.kind == ReplyKind::setting) {
        settings_changed_ = true;
        if (typed.name == "13") {
            controller_.settings[13] = parse_number(typed.value).value_or(0);
        }
        record(Traffic::Way::remark, msg("Connect again for the new settings to take effect."));
    }
}

void Sender::hear_error(const Line& line, int number) {
    Finding cause = explain_error(number);
    cause.line = line.source_line;
    if (line.purpose == Purpose::typed) {
        record(Traffic::Way::remark, msg("{0} {1}", cause.what, cause.mend));
    } else if (line.purpose == Purpose::jog || line.purpose == Purpose::offset) {
        notes_.push_back(as_warning(std::move(cause)));
        cancel_jog();
    } else {
        fail(std::move(cause));  // the controller itself would run the lines behind it
    }
}

// Some alarms leave the spindle on, and some leave the controller mute, so each is followed by a reset.
// That keeps it locked.
void Sender::hear_alarm(int number) {
    homed_ = homed_ && keeps_position(number);
    locked_ = true;
    latch(explain_alarm(number, controller_.firmware == "GRBL"));
    if (phase_ != Phase::resetting) {
        enter(Phase::alarmed);
    }
}

void Sender::hear_banner() {
    const bool expected = phase_ == Phase::resetting || phase_ == Phase::alarmed || phase_ == Phase::waking;
    const bool was_working = busy();
    tracker_.stop_spindle();
    lowering_.assume({});
    overrides_.controller_was_reset();
    if (!expected) {
        homed_ = false;
        latch(controller_restarted());
    }
    if (!expected && was_working) {
        brake();  // it may have caught the tail of what we were sending
    } else {
        enter(Phase::waking);
    }
}

void Sender::hear_probe(std::string_view value) {
    const std::vector<std::string_view> parts = split(value, ':');
    const std::optional<Vec3> point = read_point(parts.front());
    if (point && parts.back() == "1") {
        probed_ = gcode::Position{*point * controller_.report_unit_mm()};
    }
}

void Sender::hear_report(const Report& report) {
    const double unit_mm = controller_.report_unit_mm();
    if (report.work_offset) {
        controller_.work_offset = *report.work_offset * unit_mm;
        if (modes_stated_ &&
            glm::distance(controller_.work_offset, controller_.offsets.front()) > same_zero_mm) {
            controller_.offsets.front() = controller_.work_offset;
            fail(zero_changed());
        }
    }
    tracker_.locate(report.position * unit_mm +
                    (report.in_work_coordinates ? controller_.work_offset : Vec3(0)));
    if (report.overrides) {
        overrides_.reported(*report.overrides);
    }
    feed_mm_min_ = report.feed * unit_mm;
    inputs_ = report.inputs;
    probe_proven_ = probe_proven_ || inputs_.probe;
    unheard_since_s_.reset();
    if (report.state != State::idle && report.state != State::alarm) {
        active_s_ = now_s_;
    }
    if (stale_reports_ > 0) {
        --stale_reports_;
    } else {
        follow_state(report.state);
    }
}

void Sender::follow_state(State state) {
    const bool at_rest = state == State::idle || state == State::alarm;
    if (phase_ == Phase::braking) {
        idle_reports_ = state == State::idle ? idle_reports_ + 1 : 0;
        if (state == State::held || state == State::door_open || state == State::alarm ||
            idle_reports_ >= idle_reports_for_rest) {
            reset();
        } else if (state == State::idle || state == State::run || state == State::jog) {
            put(feed_hold);  // the first one only cancelled a jog, or was lost
        }
    } else if (phase_ == Phase::resetting && at_rest && now_s_ - entered_s_ > timing_.silence_s / 2) {
        hear_banner();  // FluidNC lets its owner change the greeting
    } else if (phase_ == Phase::waking && state != State::run) {
        if (state == State::alarm && !locked_ && !alarm_) {
            homed_ = false;
            latch(explain_alarm(0));
        }
        locked_ = state == State::alarm;
        needs_barrier_ = state == State::idle;  // a startup line may be about to move it
        complete_ = true;
        enter(Phase::ready);
    } else if (phase_ == Phase::ready && state == State::alarm && !locked_) {
        hear_alarm(0);
    } else if (phase_ == Phase::ready) {
        needs_report_ = false;
        if (jogging_ && at_rest && unanswered_.empty() && jog_legs_.empty()) {
            end_jog();
        }
        follow_hold(state);
    }
}

void Sender::follow_hold(State state) {
    held_ = state == State::held || state == State::door_open;
    if (held_ && !holding_) {
        holding_ = true;
        cancel_jog();
        notes_.push_back({.code = "machine-held",
                          .severity = Severity::warning,
                          .what = msg("The machine is held by its own button or door switch.")});
    }
    if (!holding_) {
        return;
    }
    if (state == State::held && resume_wanted_) {  // it is ignored while the machine still brakes
        holding_ = held_ = resume_wanted_ = false;
        stale_reports_ = 2;
        put(cycle_start);
    } else if (state == State::door_open) {
        resume_wanted_ = false;  // closing the door must not start the machine
    } else if (state == State::run || state == State::idle) {
        put(feed_hold);
    }
}

void Sender::watch() {
    const double waited_s = now_s_ - entered_s_;
    const bool silent = unheard_since_s_ && now_s_ - *unheard_since_s_ > timing_.silence_s;
    if (phase_ == Phase::ready) {
        const double patience_s = unanswered_.empty() ? 0 : unanswered_.front().patience_s;
        if (silent && !awaits(Purpose::home) && !awaits(Purpose::typed)) {
            homed_ = false;
            fail(controller_silent());
        } else if (!unanswered_.empty() && now_s_ - active_s_ > timing_.silence_s + patience_s &&
                   (!unheard_since_s_ || patience_s > 0)) {
            fail(controller_stuck());
        }
    } else if ((phase_ == Phase::braking && (silent || waited_s > longest_braking_s)) ||
               (phase_ == Phase::alarmed && waited_s > deaf_after_alarm_s) ||
               (phase_ == Phase::resetting && waited_s > timing_.silence_s && resets_ < most_resets)) {
        reset();
    } else if ((phase_ == Phase::resetting && waited_s > timing_.silence_s) ||
               (phase_ == Phase::waking && silent)) {
        lose(controller_silent());
    }
}

void Sender::abort() {
    const Waypoint& now = tracker_.latest();
    const bool runs = busy() || now.spindle.rotation != gcode::Rotation::stopped ||
                      now.coolant != gcode::Coolant{} || feed_mm_min_ > 0;
    if (phase_ == Phase::ready && runs) {
        brake();
    }
}

void Sender::emergency_stop() {
    if (phase_ != Phase::dead) {
        output_.clear();
        unlock_wanted_ = false;
        reset();
    }
}

void Sender::lose(const Finding& cause) {
    if (alarm_ && alarm_->code != cause.code) {
        const int line = alarm_->line;
        notes_.push_back(*std::exchange(alarm_, cause));
        alarm_->line = line;
    } else if (!alarm_) {
        latch(cause);
    }
    homed_ = false;
    unlock_wanted_ = false;
    feed_mm_min_ = 0;
    enter(Phase::dead);
}

void Sender::latch(Finding cause) {
    record(Traffic::Way::remark, cause.what);
    unlock_wanted_ = false;  // only an alarm that the operator has seen is cleared
    if (alarm_) {
        notes_.push_back(std::move(cause));
        return;
    }
    cause.line = cause.line > 0 ? cause.line : tracker_.line();
    alarm_ = std::move(cause);
    dropped_ += queue_.size() + tracker_.unfinished();
    queue_.clear();
    tracker_.drop();
}

void Sender::fail(Finding cause) {
    latch(std::move(cause));
    brake();
}

void Sender::brake() {
    const bool homing = awaits(Purpose::home);  // which only a reset stops
    enter(Phase::braking);
    if (homing) {
        reset();
    } else {
        put(feed_hold);
    }
}

void Sender::reset() {
    const int tries = phase_ == Phase::resetting ? resets_ + 1 : 1;
    enter(Phase::resetting);
    resets_ = tries;
    put(soft_reset);
}

void Sender::enter(Phase phase) {
    phase_ = phase;
    entered_s_ = now_s_;
    idle_reports_ = 0;
    unheard_since_s_.reset();
    if (phase != Phase::ready) {
        drop_work();
    }
}

void Sender::drop_work() {
    for (const std::deque<Line>* lines : {&unanswered_, &errands_}) {
        std::ranges::copy_if(*lines, std::back_inserter(postponed_),
                             [](const Line& line) { return line.purpose == Purpose::offset; });
    }
    queue_.clear();
    lowered_.clear();
    errands_.clear();
    unanswered_.clear();
    unanswered_bytes_ = 0;
    jog_legs_.clear();
    tracker_.drop();
    needs_barrier_ = needs_report_ = false;
    jogging_ = cancel_wanted_ = cancel_sent_ = false;
    holding_ = held_ = resume_wanted_ = false;
    restate();
}

}  // namespace stanok::serial
