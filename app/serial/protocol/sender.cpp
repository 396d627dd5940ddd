#include "app/serial/protocol/sender.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/numbers.hpp"

namespace stanok::serial {
namespace {

constexpr double limit_margin_mm = 0.002;  // or the controller's own rounding could trip a soft limit
constexpr double slow_command_s = 15;      // some controllers wait for the spindle before they answer
constexpr double eager_poll_s = 0.03;
constexpr std::size_t most_traffic = 2000;

}  // namespace

Sender::Sender(Controller controller, const Timing& timing, bool homed, double now_s)
    : controller_(std::move(controller)),
      profile_(profile_of(controller_)),
      timing_(timing),
      lowering_({.spin_up_s = timing.spin_up_s, .mist = controller_.built_with('M')}),
      tracker_({controller_.position, controller_.spindle, {}}, controller_.planner_blocks,
               3 * profile_.pulse_mm + controller_.setting(12, 0.002) + 0.01),
      notes_(remarks_on(controller_)),
      traffic_(controller_.talk.begin(), controller_.talk.end()),
      now_s_(now_s),
      attended_s_(now_s),
      active_s_(now_s),
      locked_(controller_.locked),
      homed_(homed) {
    lowering_.assume(controller_.spindle);
    restate();
}

std::string Sender::exchange(std::string_view arrived, double now_s) {
    now_s_ = now_s;
    for (const std::string& line : splitter_.take(arrived)) {
        hear(line);
    }
    watch();
    if (phase_ == Phase::ready) {
        work();
    }
    poll();
    return std::exchange(output_, {});
}

bool Sender::busy() const {
    return stopping() || !queue_.empty() || !lowered_.empty() || !errands_.empty() || !unanswered_.empty() ||
           !jog_legs_.empty() || jogging_ || needs_barrier_ || needs_report_ || unlock_wanted_ || holding_;
}

control::MachineStatus Sender::status() const {
    using control::Activity;
    Activity activity = busy() || !tracker_.caught_up() ? Activity::busy : Activity::idle;
    if (holding_ && held_ && !resume_wanted_ && tracker_.caught_up()) {
        activity = Activity::held;
    }
    const Waypoint& here = tracker_.walked();
    return {.activity = activity,
            .position = {here.position},
            .homed = {{homed_, homed_, homed_, false}},
            .feed_mm_min = feed_mm_min_,
            .spindle = here.spindle,
            .coolant = here.coolant,
            .inputs = inputs_,
            .unfinished = dropped_ + queue_.size() + tracker_.unfinished(),
            .probed = probed_,
            .alarm = alarm_};
}

void Sender::attend() {
    attended_s_ = now_s_;
    complete_ = !std::exchange(fed_, false);
    tracker_.walk();
}

void Sender::home() {
    if (takes_orders()) {
        homed_ = false;
        const Vec3 size = profile_.travel.size();
        const double seek_s = 60 * (size.x + size.y + size.z) / std::max(controller_.setting(25, 500), 1.0);
        errands_.push_back({.text = "$H", .purpose = Purpose::home, .patience_s = 2 * seek_s + 60});
    }
}

void Sender::send(const gcode::Move& move) {
    if (!takes_orders()) {
        ++dropped_;
        return;
    }
    if (move.motion() != nullptr && move.motion()->probe != gcode::Probe::none) {
        probed_.reset();
    }
    queue_.push_back(move);
    fed_ = true;
    complete_ = false;
}

std::size_t Sender::recall() {
    return std::exchange(queue_, {}).size();
}

void Sender::hold() {
    if (takes_orders() && phase_ == Phase::ready) {
        holding_ = true;
        resume_wanted_ = false;
        put(feed_hold);
    }
}

void Sender::resume() {
    resume_wanted_ = holding_;
}

void Sender::unlock() {
    unlock_wanted_ = (alarm_ || locked_) && phase_ != Phase::dead;
}

void Sender::restate() {
    lowering_.restate(controller_.offsets.front());
    modes_stated_ = false;
}

std::string Sender::axis_word(int axis, double value) {
    return static_cast<char>('X' + axis) + format_number(value, 4);
}

void Sender::store_offset(std::size_t work_system, const Vec3& origin) {
    std::string text = "G21G10L2P" + std::to_string(work_system + 1);
    for (int axis = 0; axis < 3; ++axis) {
        text += axis_word(axis, origin[axis]);
    }
    errands_.push_back(
        {.text = text, .purpose = Purpose::offset, .work_system = work_system, .origin = origin});
}

void Sender::type(std::string line) {
    errands_.push_back({.text = std::move(line), .purpose = Purpose::typed, .patience_s = slow_command_s});
}

void Sender::work() {
    if (const std::optional<char> byte = overrides_.next()) {
        put(*byte);
    }
    for (; !locked_ && !alarm_ && !postponed_.empty(); postponed_.pop_back()) {
        errands_.push_front(std::move(postponed_.back()));
    }
    if (holding_ || (!unanswered_.empty() && !awaits(Purpose::move) && !awaits(Purpose::barrier))) {
        return;
    }
    if (unlock_wanted_ && !needs_barrier_ && !needs_report_ && unanswered_.empty()) {
        if (locked_) {
            put({.text = "$X", .purpose = Purpose::unlock});
        } else {
            unlock_wanted_ = false;
            alarm_.reset();
            dropped_ = 0;
        }
    } else if (jogging_ || (!jog_legs_.empty() && errands_.empty())) {
        step_jog();
    } else if (!errands_.empty() && lowered_.empty() && !needs_barrier_) {
        if (unanswered_.empty()) {
            put(std::move(errands_.front()));
            errands_.pop_front();
        }
    } else {
        stream();
    }
}

// Counts characters: the lines that are not yet answered all fit the controller's buffer, less one byte.
void Sender::stream() {
    while (phase_ == Phase::ready) {
        if (!lowered_.empty()) {
            const std::size_t bytes = unanswered_bytes_ + lowered_.front().text.size() + 1;
            if (bytes >= controller_.receive_bytes && !unanswered_.empty()) {
                return;
            }
            put(std::move(lowered_.front()));
            lowered_.pop_front();
        } else if (!queue_.empty() && errands_.empty()) {
            lower_next();
        } else if (needs_barrier_ && (complete_ || !errands_.empty())) {
            needs_barrier_ = false;
            lowered_.push_back({.text = std::string(barrier_line),
                                .purpose = Purpose::barrier,
                                .move = tracker_.last_number(),
                                .drains = true});
        } else {
            return;
        }
    }
}

void Sender::lower_next() {
    gcode::Move move = queue_.front();
    if (auto* motion = std::get_if<gcode::Motion>(&move.action); motion != nullptr && !motion->is_arc()) {
        motion->to.xyz = inside(motion->to.xyz);
    }
    const auto* spindle = std::get_if<gcode::Spindle>(&move.action);
    const bool switches = spindle != nullptr && spindle->rotation != lowering_.spindle().rotation;
    std::vector<std::string> lines;
    try {
        lines = lowering_.lower(move);
    } catch (const UserError& error) {
        fail(error.finding());
        return;
    }
    queue_.pop_front();
    const std::uint64_t number = tracker_.add(move);
    for (const std::string& text : lines) {
        const bool dwells = text.starts_with("G4P");
        const bool relay = text.starts_with('M');
        const double dwell_s = dwells ? parse_number(text.substr(3)).value_or(0) : 0;
        lowered_.push_back({.text = text,
                            .source_line = move.line,
                            .move = &text == &lines.back() || (relay && switches) ? number : number - 1,
                            .drains = dwells || (relay && switches),
                            .patience_s = dwells || relay ? 2 * dwell_s + slow_command_s : 0});
    }
    needs_barrier_ = true;
}

Vec3 Sender::inside(const Vec3& point) const {
    const Box3 safe = profile_.travel.grown(-limit_margin_mm);
    const bool at_edge = profile_.travel.grown(limit_margin_mm).contains(point);
    return controller_.setting(20) != 0 && at_edge ? glm::clamp(point, safe.min, safe.max) : point;
}

void Sender::poll() {
    const bool eager = !unheard_since_s_ && (needs_report_ || overrides_.waiting() || resume_wanted_ ||
                                             phase_ == Phase::braking || phase_ == Phase::waking);
    const double usual_s = busy() ? timing_.poll_s : 2 * timing_.poll_s;
    const bool deaf = awaits(Purpose::offset) || awaits(Purpose::typed) || phase_ == Phase::dead;
    if (!deaf && now_s_ - polled_s_ >= (eager ? std::min(eager_poll_s, usual_s) : usual_s)) {
        polled_s_ = now_s_;
        unheard_since_s_ = unheard_since_s_.value_or(now_s_);
        output_ += ask_status;
    }
}

void Sender::put(Line line) {
    if (!may_send(line.text)) {
        fail({.code = "cannot-lower", .what = msg("The numbers of this block are too long for GRBL.")});
        return;
    }
    record(Traffic::Way::sent, verbatim(line.text));
    output_ += line.text + '\n';
    if (unanswered_.empty()) {
        active_s_ = now_s_;
    }
    unanswered_bytes_ += line.text.size() + 1;
    unanswered_.push_back(std::move(line));
}

void Sender::put(char byte) {
    record(Traffic::Way::sent, printable({&byte, 1}));
    output_ += byte;
}

void Sender::record(Traffic::Way way, Message text) {
    traffic_.push_back({way, std::move(text)});
    if (traffic_.size() > most_traffic) {
        traffic_.pop_front();
    }
}

}  // namespace stanok::serial
