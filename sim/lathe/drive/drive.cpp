#include "sim/lathe/drive/drive.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace stanok::sim::drive {

std::span<const Parameter> parameters() {
    static constexpr std::array<Parameter, 4> all{{
        {"feed", N_("Feed"), N_("mm/min"), &Settings::feed_mm_min, 1, 6000},
        {"tau", N_("Pause τ"), N_("s"), &Settings::tau_s, 0.001, 10},
        {"engage-delay", N_("Engage delay"), N_("s"), &Settings::engage_delay_s, 0, 2},
        {"release-delay", N_("Release delay"), N_("s"), &Settings::release_delay_s, 0, 2},
    }};
    return all;
}

void validate(const Settings& settings) {
    for (const Parameter& parameter : parameters()) {
        const double value = settings.*parameter.value;
        if (!(value >= parameter.least && value <= parameter.most)) {
            throw UserError("bad-setting", msg("“{0}” must be from {1} to {2}, not {3}.",
                                               msg(parameter.label), parameter.least, parameter.most, value));
        }
    }
}

std::size_t Run::index_at(double time_s) const {
    const auto after = std::ranges::upper_bound(states, time_s, {}, &State::time_s);
    return after == states.begin() ? 0 : static_cast<std::size_t>(after - states.begin()) - 1;
}

State Run::state_at(double time_s) const {
    const std::size_t index = index_at(time_s);
    State state = states[index];
    if (index + 1 < states.size() && time_s > state.time_s) {
        const State& next = states[index + 1];
        state.at += (next.at - state.at) * ((time_s - state.time_s) / (next.time_s - state.time_s));
        state.time_s = time_s;
    }
    return state;
}

Drive::Drive(const Settings& settings, Vec2 start) : settings_(settings), now_{.at = start} {}

void Drive::command(Axis axis, int direction) {
    wanted_[static_cast<std::size_t>(axis)] = static_cast<std::int8_t>(direction);
}

double Drive::time_to(Axis axis, double coordinate) {
    settle();
    const double ahead_mm = (coordinate - position(axis)) * now_.engaged[static_cast<std::size_t>(axis)];
    return ahead_mm > 0 ? ahead_mm / settings_.feed_mm_s() : infinity;
}

void Drive::advance(double duration_s) {
    settle();
    duration_s = std::min(duration_s, next_action_s() - now_.time_s);
    now_.at += Vec2(now_.engaged[0], now_.engaged[1]) * (settings_.feed_mm_s() * duration_s);
    now_.time_s += duration_s;
}

Run Drive::finish() {
    wanted_ = {};
    for (settle(); next_action_s() < infinity; settle()) {
        advance(infinity);
    }
    return std::move(run_);
}

/// Sends the commands, lets the clutches that are due act, and records the state if it is new.
void Drive::settle() {
    for (std::size_t axis = 0; axis < 2; ++axis) {
        if (wanted_[axis] != now_.commanded[axis]) {
            schedule(axis, {now_.time_s + settings_.release_delay_s, now_.commanded[axis], false});
            schedule(axis, {now_.time_s + settings_.engage_delay_s, wanted_[axis], true});
            now_.commanded[axis] = wanted_[axis];
        }
        for (auto& due = pending_[axis]; !due.empty() && due.front().time_s <= now_.time_s; due.pop_front()) {
            now_.engaged[axis] = due.front().engages ? due.front().direction : std::int8_t{0};
        }
    }
    std::vector<State>& states = run_.states;
    if (!states.empty() && states.back().time_s == now_.time_s) {
        states.back() = now_;
    } else if (states.empty() || states.back().commanded != now_.commanded ||
               states.back().engaged != now_.engaged || states.back().segment != now_.segment) {
        states.push_back(now_);
    }
}

void Drive::schedule(std::size_t axis, const Action& action) {
    if (action.direction == 0) {
        return;
    }
    ++run_.switchings;
    std::deque<Action>& queue = pending_[axis];
    if (queue.empty() || queue.back().time_s < action.time_s) {
        queue.push_back(action);
    } else if (queue.back().direction == action.direction) {
        queue.pop_back();  // overtaken by its opposite, the earlier command never acts
    } else {
        queue.push_back({queue.back().time_s, action.direction, true});  // reversing waits for the release
    }
}

double Drive::next_action_s() const {
    double next_s = infinity;
    for (const std::deque<Action>& queue : pending_) {
        next_s = queue.empty() ? next_s : std::min(next_s, queue.front().time_s);
    }
    return next_s;
}

}  // namespace stanok::sim::drive
