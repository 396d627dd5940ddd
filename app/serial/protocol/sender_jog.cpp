// Jogging, by the rules that keep clear of the firmware's traps.
#include <algorithm>
#include <cmath>
#include <utility>

#include "app/serial/protocol/sender.hpp"
#include "base/numbers.hpp"

namespace stanok::serial {
namespace {

constexpr double jog_step_s = 0.05;
constexpr double jog_lead_s = 0.2;
constexpr double longest_unwatched_jog_mm = 10.5;

}  // namespace

void Sender::jog(const Vec3& target, double feed_mm_min) {
    if (!takes_orders() || cancel_wanted_) {
        return;
    }
    if (!jogging_ && jog_legs_.empty()) {
        jog_from_ = tracker_.latest().position;
    }
    attended_s_ = now_s_;
    jog_legs_.push_back({target, feed_mm_min});
}

void Sender::cancel_jog() {
    jog_legs_.clear();
    cancel_wanted_ = jogging_;
}

// Short steps, one unanswered at most and only a little ahead of the clock, so that a jog stops when we do.
// A cancel right behind a line is lost, and a second one can hang the controller.
void Sender::step_jog() {
    if (!jog_legs_.empty() && now_s_ - attended_s_ > timing_.window_s &&
        glm::distance(jog_from_, jog_legs_.back().target) > longest_unwatched_jog_mm) {
        cancel_jog();
    }
    if (!unanswered_.empty()) {
        return;
    }
    if (cancel_wanted_ && !std::exchange(cancel_sent_, true)) {
        put(jog_cancel);
    }
    if (jog_legs_.empty() || jog_ends_s_ + jog_step_s > now_s_ + jog_lead_s) {
        return;
    }
    const JogLeg leg = jog_legs_.front();
    const Vec3 way = leg.target - jog_from_;
    const double left_mm = glm::length(way);
    double feed_mm_min = leg.feed_mm_min;
    for (int axis = 0; axis < 3; ++axis) {
        if (way[axis] != 0) {
            const double top = profile_.dynamics.rapid_mm_min[axis] * left_mm / std::abs(way[axis]);
            feed_mm_min = std::min(feed_mm_min, top);
        }
    }
    const double step_mm = std::min(left_mm, feed_mm_min / 60 * jog_step_s);
    const Vec3 from = jog_from_;
    jog_from_ = step_mm < left_mm ? jog_from_ + way * (step_mm / left_mm) : leg.target;
    if (step_mm >= left_mm) {
        jog_legs_.pop_front();
    }
    std::string words;
    for (int axis = 0; axis < 3; ++axis) {
        words += way[axis] != 0 ? axis_word(axis, inside(jog_from_)[axis]) : "";
    }
    if (!words.empty()) {
        jog_ends_s_ = std::max(jog_ends_s_, now_s_) + 60 * step_mm / feed_mm_min;
        jogging_ = true;
        restate();
        put({.text = "$J=G21G90G53" + words + 'F' + format_number(feed_mm_min),
             .purpose = Purpose::jog,
             .move = tracker_.add({0, control::straight({from}, {jog_from_}, feed_mm_min)})});
    }
}

// Steps that a cancel has dropped must not be drawn as done.
void Sender::end_jog() {
    if (cancel_wanted_ || locked_) {
        tracker_.drop();
    }
    jogging_ = cancel_wanted_ = cancel_sent_ = false;
    needs_barrier_ = !locked_;
}

}  // namespace stanok::serial
