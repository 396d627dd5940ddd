#include "cam/mould/rewriting/frames.hpp"

#include <glm/matrix.hpp>

#include "base/error.hpp"

namespace stanok::cam::mould {

bool Frames::follow(const gcode::State& state) {
    const int number = state.modes.work_system;
    const Zero zero{number, state.work_systems.at(static_cast<std::size_t>(number)),
                    state.shift.xyz + state.local_shift.xyz};
    if (zero == now_ && state.shaping == shaping_) {
        return false;
    }
    now_ = zero;
    shaping_ = state.shaping;
    placement_ = gcode::Placement(state);
    from_program_ = from_machine_ = nullptr;
    return true;
}

void Frames::cut_surface(double a_deg, int line) {
    if (!model_) {
        model_ = now_;
        model_a_deg_ = a_deg;
    } else if (model_->work_system != now_.work_system) {
        throw UserError(Finding{
            .code = "several-work-offsets",
            .line = line,
            .what = msg(
                "This cut is in another work offset than the first one, and the measurements fit only one."),
            .mend = msg("Give each work offset a program of its own.")});
    }
}

void Frames::forget_model() {
    model_.reset();
    from_program_ = from_machine_ = nullptr;
}

const Placing* Frames::from_program() {
    from_program_ = from_program_ != nullptr ? from_program_ : add_placing(placement_);
    return from_program_;
}

const Placing* Frames::from_machine() {
    from_machine_ = from_machine_ != nullptr ? from_machine_ : add_placing({});
    return from_machine_;
}

const Placing* Frames::add_placing(const gcode::Placement& to_machine) {
    const Zero zero = model_.value_or(now_);
    gcode::State state{.shift = {zero.shift}};
    state.work_systems[0] = zero.system;
    const auto map = [&](Vec3 point) { return state.to_work(to_machine.to_machine({point})).xyz; };
    const Vec3 origin = map(Vec3(0));
    // Rounded, or the noise of large offsets would make an upright shift lean.
    const auto axis = [&](Vec3 unit) { return glm::round((map(unit * 1e4) - origin) * 1e8) / 1e12; };
    const glm::dmat3 axes(axis({1, 0, 0}), axis({0, 1, 0}), axis({0, 0, 1}));
    return &placings_.emplace_back(origin, axes, glm::inverse(axes));
}

}  // namespace stanok::cam::mould
