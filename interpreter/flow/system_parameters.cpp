#include "interpreter/flow/system_parameters.hpp"

#include <algorithm>
#include <cmath>

#include "base/strings.hpp"

namespace stanok::gcode {
namespace {

constexpr int first_offset = 5221;
constexpr int offset_stride = 20;
constexpr int rotation_place = 9;

double truth(bool holds) {
    return holds ? 1 : 0;
}

/// `axis` counts X, Y, Z, A and then the axes that we lack.
double coordinate(const Machine& machine, const Position& point, int axis) {
    if (axis >= 3) {
        return axis == 3 ? point.a_deg : 0;
    }
    return point.xyz[axis] / machine.unit_mm() *
           (axis == 0 && machine.modes.diameter && machine.rules.macro_b ? 2 : 1);
}

Position spindle_position(const Machine& machine) {
    const Position tip = machine.placement().to_machine(machine.here());
    return {tip.xyz + Vec3{0, 0, machine.modes.tool_length_mm} - machine.machine_zero.xyz, tip.a_deg};
}

/// The stored point that a parameter is one coordinate of.
std::pair<Position*, int> stored_point(Machine& machine, int number) {
    State& state = machine.state;
    const int index = (number - first_offset) / offset_stride;
    if (number >= first_offset && index < (machine.rules.macro_b ? 6 : 9) &&
        (number - first_offset) % offset_stride < rotation_place) {
        return {&state.work_systems.at(static_cast<std::size_t>(index)).origin,
                (number - first_offset) % offset_stride};
    }
    for (const auto& [first, point] :
         {std::pair{5161, &state.home}, {5181, &state.second_home}, {5211, &state.saved_shift}}) {
        if (number >= first && number < first + 9 && !machine.rules.macro_b) {
            return {point, number - first};
        }
    }
    return {nullptr, 0};
}

/// Macro B's tool offsets: the tool's number, its member, and how many of its units make one of ours.
struct ToolValue {
    int tool = 0;
    double Tool::* member = nullptr;
    double scale = 1;
};

ToolValue tool_value(const Machine& machine, int number) {
    constexpr std::array<ToolValue, 8> ranges{{{2000, &Tool::length_mm},
                                               {2200, &Tool::length_wear_mm},
                                               {2400, &Tool::diameter_mm, 2},
                                               {2600, &Tool::diameter_wear_mm, 2},
                                               {10000, &Tool::length_wear_mm},
                                               {11000, &Tool::length_mm},
                                               {12000, &Tool::diameter_wear_mm, 2},
                                               {13000, &Tool::diameter_mm, 2}}};
    for (const ToolValue& range : ranges) {
        if (machine.rules.macro_b && number > range.tool && number <= range.tool + 200) {
            return {number - range.tool, range.member, range.scale * machine.unit_mm()};
        }
    }
    return {};
}

double feed(const Machine& machine) {
    return machine.modes.feed / (machine.modes.feed_mode == FeedMode::inverse_time ? 1 : machine.unit_mm());
}

int compensation_code(const Modes& modes) {
    return 400 + 10 * static_cast<int>(modes.compensation);
}

int work_system_code(const Modes& modes) {
    return modes.work_system < 6 ? 540 + 10 * modes.work_system : 585 + modes.work_system;
}

std::optional<double> macro_b_number(const Machine& machine, int number) {
    const Modes& modes = machine.modes;
    const int axis = number % 20 - 1;
    if (number > 5000 && number < 5060 && axis >= 0 && axis < 6) {
        return coordinate(machine, number / 20 == 5020 / 20 ? spindle_position(machine) : machine.here(),
                          axis);
    }
    const std::initializer_list<std::pair<int, double>> values{
        {4001, modes.plain_motion / 10.0},
        {4002, 17 + static_cast<int>(modes.plane)},
        {4003, modes.incremental ? 91 : 90},
        {4005, modes.feed_mode == FeedMode::per_minute ? 94 : 95},
        {4006, modes.inches ? 20 : 21},
        {4007, compensation_code(modes) / 10.0},
        {4008, modes.length_compensation / 10.0},
        {4010, modes.retract_to_initial ? 98 : 99},
        {4014, work_system_code(modes) / 10.0},
        {4107, machine.state.radius_offset},
        {4109, feed(machine)},
        {4111, machine.state.length_offset},
        {4119, modes.spindle.rpm},
        {4120, machine.state.selected_tool},
        {3026, machine.state.tool}};
    const auto* found = std::ranges::find(values, number, &std::pair<int, double>::first);
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> linuxcnc_number(const Machine& machine, int number) {
    const State& state = machine.state;
    const int index = (number - first_offset) / offset_stride;
    if (number >= first_offset && index < 9 && (number - first_offset) % offset_stride == rotation_place) {
        return state.work_systems.at(static_cast<std::size_t>(index)).rotation_deg;
    }
    if (number >= 5420 && number <= 5428) {
        return coordinate(machine, machine.here(), number - 5420);
    }
    const Tool tool = state.tool == 0 ? Tool{.diameter_mm = 0} : state.tools[state.tool];
    switch (number) {
        case 5070:
            return truth(state.probed.has_value());
        case 5210:
            return truth(state.shift != Position{});
        case 5220:
            return state.modes.work_system + 1;
        case 5400:
            return state.tool;
        case 5403:
            return tool.length_mm / machine.unit_mm();
        case 5410:
            return tool.diameter_mm / machine.unit_mm();
        case 5413:
            return tool.orientation;
        default:
            return std::nullopt;
    }
}

std::optional<double> position_name(const Machine& machine, std::string_view name) {
    const bool absolute = name.starts_with("_abs_");
    const std::size_t axis = std::string_view("xyzabcuvw").find(name.back());
    if (axis == std::string_view::npos || name.size() != (absolute ? 6 : 2)) {
        return std::nullopt;
    }
    return coordinate(machine, absolute ? spindle_position(machine) : machine.here(), static_cast<int>(axis));
}

}  // namespace

std::optional<double> read_system_number(Machine& machine, int number) {
    if (const auto [point, axis] = stored_point(machine, number); point != nullptr) {
        return coordinate(machine, *point, axis);
    }
    if (const ToolValue value = tool_value(machine, number); value.member != nullptr) {
        return machine.state.tools[value.tool].*value.member / value.scale;
    }
    if (number >= 5061 && number <= 5069) {
        const std::optional<Position>& probed = machine.state.probed;
        return probed ? coordinate(machine, machine.state.to_work(*probed), number - 5061) : 0;
    }
    return machine.rules.macro_b ? macro_b_number(machine, number) : linuxcnc_number(machine, number);
}

std::optional<double> read_system_name(const Machine& machine, std::string_view name) {
    if (!name.starts_with('_')) {
        return std::nullopt;
    }
    if (const std::optional<double> position = position_name(machine, name)) {
        return position;
    }
    const Modes& modes = machine.modes;
    const std::initializer_list<std::pair<std::string_view, double>> values{
        {"_metric", truth(!modes.inches)},
        {"_imperial", truth(modes.inches)},
        {"_absolute", truth(!modes.incremental)},
        {"_incremental", truth(modes.incremental)},
        {"_motion_mode", modes.motion == no_code ? 800 : modes.motion},
        {"_plane", 170 + 10 * static_cast<int>(modes.plane)},
        {"_ccomp", compensation_code(modes)},
        {"_coord_system", work_system_code(modes)},
        {"_inverse_time", truth(modes.feed_mode == FeedMode::inverse_time)},
        {"_units_per_minute", truth(modes.feed_mode == FeedMode::per_minute)},
        {"_units_per_rev", truth(modes.feed_mode == FeedMode::per_revolution)},
        {"_tool_offset", truth(modes.tool_length_mm != 0)},
        {"_retract_r_plane", truth(!modes.retract_to_initial)},
        {"_retract_old_z", truth(modes.retract_to_initial)},
        {"_spindle_rpm_mode", truth(!machine.memory.constant_surface_speed)},
        {"_spindle_css_mode", truth(machine.memory.constant_surface_speed)},
        {"_ijk_absolute_mode", truth(modes.absolute_centres)},
        {"_lathe_diameter_mode", truth(modes.diameter)},
        {"_lathe_radius_mode", truth(!modes.diameter)},
        {"_spindle_on", truth(modes.spindle.rotation != Rotation::stopped)},
        {"_spindle_cw", truth(modes.spindle.rotation == Rotation::clockwise)},
        {"_mist", truth(modes.coolant.mist)},
        {"_flood", truth(modes.coolant.flood)},
        {"_feed", feed(machine)},
        {"_rpm", modes.spindle.rpm},
        {"_current_tool", machine.state.tool},
        {"_selected_tool", machine.state.selected_tool == 0 ? -1 : machine.state.selected_tool},
        {"_line", machine.log.site().line},
        {"_metric_machine", 1},
        {"_speed_override", 1},
        {"_feed_override", 1},
        {"_feed_hold", 1},
        {"_adaptive_feed", 0},
        {"_task", 0},
        {"_vmajor", 2.9},
        {"_value", 0},
        {"_value_returned", 0}};
    const auto* found = std::ranges::find(values, name, &std::pair<std::string_view, double>::first);
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

namespace {

/// An offset, a stored position or a tool's size.
bool write_length(Machine& machine, int number, double value) {
    if (const auto [point, axis] = stored_point(machine, number); point != nullptr) {
        if (axis <= 3) {
            (axis == 3 ? point->a_deg : point->xyz[axis]) = value * (axis == 3 ? 1 : machine.unit_mm());
        }
        machine.frame_changed();
        return true;
    }
    const ToolValue target = tool_value(machine, number);
    if (target.member != nullptr) {
        ToolTable& table = machine.state.tools;
        table.tools.try_emplace(target.tool, table.fallback).first->second.*target.member =
            value * target.scale;
    }
    return target.member != nullptr;
}

}  // namespace

bool write_system_number(Machine& machine, int number, double value) {
    if (machine.rules.macro_b && (number == 3000 || number == 3006)) {
        if (number == 3000) {
            const std::string_view line = machine.log.site().text;
            machine.log.halt("program-alarm", {},
                             {msg("The program raises its own alarm {0}: {1}", value,
                                  trim(line.substr(std::min(line.find('('), line.size()), 200)))});
        }
        machine.emit(Stop{StopKind::pause});
    } else if (number == 5070) {
        machine.state.probed =
            value != 0 ? std::optional(machine.state.probed.value_or(machine.state.position)) : std::nullopt;
    } else {
        return std::abs(value) <= max_coordinate_mm && write_length(machine, number, value);
    }
    return true;
}

}  // namespace stanok::gcode
