#include "interpreter/state.hpp"

#include <cmath>

namespace stanok::gcode {
namespace {

Vec3 turned(const Vec3& point, double degrees) {
    if (degrees == 0) {
        return point;
    }
    const double cosine = std::cos(to_radians(degrees));
    const double sine = std::sin(to_radians(degrees));
    return {point.x * cosine - point.y * sine, point.x * sine + point.y * cosine, point.z};
}

int feed_code(FeedMode mode) {
    if (mode == FeedMode::inverse_time) {
        return 930;
    }
    return mode == FeedMode::per_minute ? 940 : 950;
}

}  // namespace

std::string code_name(char letter, int tenths) {
    std::string name{letter};
    name += tenths < 100 ? "0" : "";
    name += std::to_string(tenths / 10);
    if (tenths % 10 != 0) {
        name += '.';
        name += std::to_string(tenths % 10);
    }
    return name;
}

Frame State::frame() const {
    return {modes.work_system, to_machine({}), modes.tool_length_mm};
}

Position State::to_work(const Position& machine) const {
    const WorkSystem& system = work_systems.at(static_cast<std::size_t>(modes.work_system));
    return {turned(machine.xyz - system.origin.xyz, -system.rotation_deg) - shift.xyz - local_shift.xyz,
            machine.a_deg - system.origin.a_deg - shift.a_deg - local_shift.a_deg};
}

Position State::to_machine(const Position& work) const {
    const WorkSystem& system = work_systems.at(static_cast<std::size_t>(modes.work_system));
    return {turned(work.xyz + shift.xyz + local_shift.xyz, system.rotation_deg) + system.origin.xyz,
            work.a_deg + system.origin.a_deg + shift.a_deg + local_shift.a_deg};
}

void State::set_work_coordinate(int axis, double value) {
    WorkSystem& system = work_systems.at(static_cast<std::size_t>(modes.work_system));
    const Position now = work_position();
    if (axis == 3) {
        system.origin.a_deg += now.a_deg - value;
        return;
    }
    Vec3 excess{0};
    excess[axis] = now.xyz[axis] - value;
    system.origin.xyz += turned(excess, system.rotation_deg);
}

std::string active_modes(const State& state) {
    const Modes& modes = state.modes;
    std::string text;
    const auto add = [&text](int tenths, bool shown = true) {
        if (shown) {
            text += text.empty() ? "" : " ";
            text += code_name('G', tenths);
        }
    };
    add(modes.motion == no_code ? 0 : modes.motion);
    add(modes.no_plane ? 160 : 170 + 10 * static_cast<int>(modes.plane));
    add(modes.inches ? 200 : 210);
    add(modes.work_system < 6 ? 540 + 10 * modes.work_system : 585 + modes.work_system);
    add(modes.incremental ? 910 : 900);
    add(feed_code(modes.feed_mode));
    add(70, modes.diameter);
    add(160, modes.polar);
    add(modes.compensation == Side::left ? 410 : 420, modes.compensation != Side::none);
    add(modes.length_compensation, modes.length_compensation != 490);
    add(510, state.shaping.scale != Vec3{1});
    add(610, modes.exact_stop);
    add(680, state.shaping.rotation_deg != 0);
    add(901, modes.absolute_centres);
    add(960, modes.spindle.surface_speed_m_min > 0);
    add(modes.retract_to_initial ? 980 : 990,
        modes.motion >= 730 && modes.motion <= 890 && modes.motion != 800);
    return text;
}

}  // namespace stanok::gcode
