#include "app/serial/protocol/overrides.hpp"

#include <cmath>

namespace stanok::serial {
namespace {

constexpr int feed_bytes = 0x90;     // 100 %, +10, -10, +1, -1
constexpr int rapid_bytes = 0x95;    // 100 %, 50 %, 25 %
constexpr int spindle_bytes = 0x99;  // as for the feed

int step_towards(double wanted, double known) {
    if (wanted == 100) {
        return 0;
    }
    return (std::abs(wanted - known) >= 10 ? 1 : 3) + (wanted < known ? 1 : 0);
}

}  // namespace

void OverrideStepper::want(const control::Overrides& overrides) {
    const int feed = overrides.feed_percent;
    const int slow_rapids = feed >= 50 ? 50 : 25;
    wanted_ = Vec3(feed, feed >= 100 ? 100 : slow_rapids, overrides.spindle_percent);
    confirmed_ = false;
}

void OverrideStepper::reported(const Vec3& percent) {
    known_ = glm::round(percent);
    waiting_ = false;
    confirmed_ = confirmed_ || known_ == wanted_;
}

void OverrideStepper::controller_was_reset() {
    known_ = Vec3(100);
    waiting_ = false;
    confirmed_ = false;
}

std::optional<char> OverrideStepper::next() {
    if (confirmed_ || waiting_ || known_ == wanted_) {
        return std::nullopt;
    }
    waiting_ = true;
    if (known_.y != wanted_.y) {
        return static_cast<char>(rapid_bytes + static_cast<int>(100 / wanted_.y) / 2);
    }
    return static_cast<char>(known_.x != wanted_.x ? feed_bytes + step_towards(wanted_.x, known_.x)
                                                   : spindle_bytes + step_towards(wanted_.z, known_.z));
}

}  // namespace stanok::serial
