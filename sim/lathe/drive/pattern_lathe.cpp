#include "sim/lathe/drive/pattern_lathe.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "sim/lathe/drive/tracking.hpp"

namespace stanok::sim::drive {
namespace {

constexpr double rapid_mm_min = 1800;  // assumed
constexpr double touch_mm = 0.02;

TurnedProfile turned(std::span<const Vec2> side) {
    if (side.empty()) {
        return {};
    }
    const double top_z = side.front().y;
    const double radius_mm = side.back().x;
    TurnedProfile wood(radius_mm, 0, top_z);
    const Convex step{{{0, 0}, {radius_mm, 0}, {radius_mm, top_z}, {0, top_z}}};
    for (std::size_t inner = 2; inner + 1 < side.size(); inner += 2) {
        wood.cut(step, side[inner], side[inner]);
    }
    return wood;
}

}  // namespace

PatternLathe::PatternLathe(std::span<const Vec2> contour)
    : tooling_(tooling_for(contour)), blank_(turned(tooling_.blank)), wood_(blank_) {
    Box2 work{Vec2(0), Vec2(0)};
    for (const std::span<const Vec2> points : {contour, std::span<const Vec2>(tooling_.blank)}) {
        for (const Vec2 point : points) {
            work.include(point);
        }
    }
    const double round_mm = tooling_.edge_mm >= 30 ? 100 : 10;
    state_.at = glm::ceil((work.max + tooling_.edge_mm) / round_mm) * round_mm;
    limits_ = {work.min, state_.at + round_mm};
}

void PatternLathe::require_rest() const {
    if (is_moving()) {
        throw UserError("lathe-is-running", msg("The lathe is at work. Stop it first."));
    }
}

Vec2 PatternLathe::last_free_point(Vec2 goal) const {
    Vec2 free = state_.at;
    if (wood_.overlap(tooling_.tool, free, goal).empty()) {
        return goal;
    }
    while (glm::distance(free, goal) > resolution_mm / 10) {
        const Vec2 middle = (free + goal) / 2.0;
        (wood_.overlap(tooling_.tool, state_.at, middle).empty() ? free : goal) = middle;
    }
    return free;
}

void PatternLathe::jog(Axis axis, double distance_mm) {
    require_rest();
    const int along = index_of(axis);
    Vec2 goal = state_.at;
    goal[along] = std::clamp(goal[along] + distance_mm, std::min(limits_.min[along], goal[along]),
                             std::max(limits_.max[along], goal[along]));
    state_.at = last_free_point(goal);
    jogged_ = true;
}

bool PatternLathe::is_on_wood(Vec2 point) const {
    const Convex near{{Vec2(0)}, touch_mm};
    const double outside_z = wood_.top_at(point.x + touch_mm).value_or(-infinity);
    const bool buried =
        point.y + touch_mm < outside_z && point.x + touch_mm < wood_.radius_at(point.y + touch_mm);
    return !buried && !wood_.overlap(near, point, point).empty();
}

bool PatternLathe::is_touching() const {
    return !is_moving() && is_on_wood(state_.at);
}

void PatternLathe::touch() {
    require_rest();
    if (!recall_touch(glm::round(state_.at * 1e4) / 1e4)) {
        throw UserError({.code = "not-touching",
                         .what = msg("The tool's tip is not on the wood."),
                         .mend = msg("Jog towards the blank: the tool stops when it touches.")});
    }
}

bool PatternLathe::recall_touch(Vec2 point) {
    if (is_moving() || !is_on_wood(point)) {
        return false;
    }
    touch_ = point;
    phase_ = Phase::idle;
    return true;
}

void PatternLathe::plan(std::span<const Vec2> profile, const Infeed& infeed) {
    Roughing roughing;
    if (!tooling_.blank.empty()) {
        if (!touch_) {
            throw UserError({.code = "no-touch-point",
                             .what = msg("The control does not know where the blank is."),
                             .mend = msg("Jog the tool to the wood, and press Touch.")});
        }
        std::vector<Vec2> outline;
        for (const ProfileLoop& loop : wood_.outline(tooling_.edge_mm / 200)) {
            outline = loop.size() > outline.size() ? loop : outline;
        }
        if (!outline.empty()) {
            outline.push_back(outline.front());
        }
        roughing = plan_roughing(profile, outline, *touch_, infeed);
        if (roughing.first_cut_mm > tooling_.edge_mm) {
            throw UserError(
                {.code = "cut-deeper-than-edge",
                 .what = msg("The first pass would cut {0:.1f} mm deep, and the tool's edge is {1} mm long.",
                             roughing.first_cut_mm, tooling_.edge_mm),
                 .mend = msg("Touch the blank where it stands furthest from the contour, or enter a "
                             "smaller depth.")});
        }
    }
    roughing_ = std::move(roughing);
    profile_.assign(profile.begin(), profile.end());
    infeed_ = infeed;
    pass_ = 0;
    time_s_ = 0;
}

void PatternLathe::start(std::span<const Vec2> profile, const Settings& settings, const Infeed& infeed) {
    require_rest();
    track(profile, settings, {.stop_at_s = 0});  // refuses now what a pass would refuse later
    const bool goes_on =
        phase_ == Phase::stopped && infeed == infeed_ && std::ranges::equal(profile, profile_);
    if (!goes_on) {
        plan(profile, infeed);
    }
    const bool in_place = goes_on && (!jogged_ || leg_ == Leg::park);
    leg_ = in_place ? leg_ : Leg::retract;
    settings_ = settings;
    phase_ = Phase::running;
    jogged_ = false;
    begin_leg(in_place ? state_.segment : 0);
}

void PatternLathe::stop() {
    if (phase_ == Phase::running) {
        track_leg(state_.time_s);
        phase_ = Phase::stopping;
    }
}

/// Between passes the tool leaves and comes back along the axis of the infeed, where there is no pattern.
Vec2 PatternLathe::goal_of_leg() const {
    const int along = index_of(roughing_.axis);
    Vec2 start = profile_.front();
    start[along] += roughing_.stand_offs_mm[pass_];
    Vec2 goal = state_.at;
    switch (leg_) {
        case Leg::retract:
        case Leg::park:
            goal[along] = std::max(goal[along], blank_.bounds().max[along] + tooling_.edge_mm);
            return goal;
        case Leg::traverse:
            goal[1 - along] = start[1 - along];
            return goal;
        case Leg::approach:
            goal[along] = start[along];
            goal[along] =
                std::min(last_free_point(goal)[along] + 1, std::max(state_.at[along], start[along]));
            return goal;
        default:
            goal[along] = start[along];
            return goal;
    }
}

void PatternLathe::begin_leg(int first_segment) {
    path_ =
        leg_ == Leg::follow ? roughing_.contour_of(pass_, profile_) : std::vector{state_.at, goal_of_leg()};
    state_ = {.at = state_.at, .segment = leg_ == Leg::follow ? first_segment : 0};
    run_ = {{state_}};
    track_leg(infinity);
}

/// The drive is deterministic, so a stop is the same run again, up to that moment.
void PatternLathe::track_leg(double stop_at_s) {
    Settings settings = settings_;
    if (leg_ != Leg::follow) {
        settings.feed_mm_min = leg_ == Leg::plunge ? settings.feed_mm_min : rapid_mm_min;
        settings.engage_delay_s = settings.release_delay_s = 0;
    }
    const State first = run_.states.front();
    run_ = track(path_, settings, {first.at, first.segment, stop_at_s});
}

void PatternLathe::end_leg() {
    if (phase_ == Phase::stopping) {
        phase_ = Phase::stopped;
    } else if (leg_ == Leg::park) {
        phase_ = Phase::finished;
    } else {
        const bool next_pass = leg_ == Leg::follow && pass_ + 1 < roughing_.stand_offs_mm.size();
        pass_ += next_pass ? 1 : 0;
        leg_ = next_pass ? Leg::retract : static_cast<Leg>(static_cast<int>(leg_) + 1);
        begin_leg(0);
    }
}

void PatternLathe::move_to(const State& state) {
    if (state.at != state_.at) {
        // The tool stops a micron early, which would leave a needle on the axis that no wood could bear.
        const double bite_mm = 1.5 * anticipation_mm;
        wood_.cut(tooling_.tool, state_.at - bite_mm, state.at - bite_mm);
    }
    time_s_ += state.time_s - state_.time_s;
    state_ = state;
}

void PatternLathe::advance(double duration_s) {
    while (is_moving()) {
        const double until_s = state_.time_s + duration_s;
        const std::size_t last = run_.index_at(until_s);
        for (std::size_t index = run_.index_at(state_.time_s) + 1; index <= last; ++index) {
            if (run_.states[index].engaged != run_.states[index - 1].engaged) {  // only turns shape the wood
                move_to(run_.states[index]);
            }
        }
        move_to(run_.state_at(until_s));
        if (until_s < run_.time_s()) {
            return;
        }
        duration_s = until_s - run_.time_s();
        end_leg();
    }
}

std::optional<Vec2> PatternLathe::travel() const {
    if (leg_ != Leg::follow || phase_ == Phase::idle || jogged_) {
        return std::nullopt;
    }
    const auto segment = static_cast<std::size_t>(state_.segment);
    return profile_[segment + 1] - profile_[segment];
}

}  // namespace stanok::sim::drive
