#include "interpreter/running/placement.hpp"

#include <algorithm>
#include <cmath>

#include "interpreter/running/curve.hpp"

namespace stanok::gcode {
namespace {

Vec3 rotated(const Vec3& vector, Plane plane, double degrees) {
    const PlaneAxes axes = axes_of(plane);
    const Vec2 flat = axes.project(vector);
    const double angle = to_radians(degrees);
    return axes.lift(flat * std::cos(angle) + left_of(flat) * std::sin(angle), vector[axes.normal]);
}

}  // namespace

Placement::Placement(const State& state) {
    const Shaping& shaping = state.shaping;
    const double work_rotation =
        state.work_systems.at(static_cast<std::size_t>(state.modes.work_system)).rotation_deg;
    for (Vec3& axis : axes_) {
        axis = rotated(rotated(axis, shaping.rotation_plane, shaping.rotation_deg) * shaping.scale, Plane::xy,
                       work_rotation);
    }
    const Vec3 turned_zero = shaping.rotation_centre -
                             rotated(shaping.rotation_centre, shaping.rotation_plane, shaping.rotation_deg);
    origin_ = state.to_machine({shaping.scale_centre + (turned_zero - shaping.scale_centre) * shaping.scale});
    shift_only_ = axes_ == Placement().axes_;
}

Position Placement::to_program(const Position& point) const {
    const Vec3 v = point.xyz - origin_.xyz;
    const double a_deg = point.a_deg - origin_.a_deg;
    if (shift_only_) {
        return {v, a_deg};
    }
    const auto volume = [](const Vec3& a, const Vec3& b, const Vec3& c) {
        return glm::dot(a, glm::cross(b, c));
    };
    const auto& [x, y, z] = axes_;
    return {Vec3{volume(v, y, z), volume(x, v, z), volume(x, y, v)} / volume(x, y, z), a_deg};
}

bool Placement::keeps(Plane plane) const {
    if (shift_only_) {
        return true;
    }
    const PlaneAxes axes = axes_of(plane);
    const Vec3& first = axes_.at(static_cast<std::size_t>(axes.first));
    const Vec3& second = axes_.at(static_cast<std::size_t>(axes.second));
    return std::max({std::abs(first[axes.normal]), std::abs(second[axes.normal]),
                     std::abs(glm::dot(first, second)), std::abs(glm::length(first) - glm::length(second))}) <
           1e-12;
}

bool Placement::mirrors(Plane plane) const {
    const PlaneAxes axes = axes_of(plane);
    return cross(axes.project(axes_.at(static_cast<std::size_t>(axes.first))),
                 axes.project(axes_.at(static_cast<std::size_t>(axes.second)))) < 0;
}

double Placement::largest_scale() const {
    return std::max({glm::length(axes_[0]), glm::length(axes_[1]), glm::length(axes_[2])});
}

}  // namespace stanok::gcode
