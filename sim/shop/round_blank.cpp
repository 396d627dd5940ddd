#include "sim/shop/round_blank.hpp"

#include <cmath>

namespace stanok::sim {
namespace {

constexpr double jaw_height_mm = 12;  // above the blank
constexpr double chuck_length_mm = 50;
constexpr double quill_radius_mm = 12;
constexpr double quill_length_mm = 80;
constexpr double centre_length_mm = quill_radius_mm * std::numbers::sqrt3;  // a cone of 60 degrees

}  // namespace

double RoundAxis::angle_deg(Vec3 point) const {
    const Vec2 offset = across(point);
    return to_degrees(std::atan2(offset.y, offset.x));
}

Vec3 RoundAxis::radial(double angle_deg) const {
    const double angle = to_radians(std::remainder(angle_deg, 360.0));
    return zero * std::cos(angle) + quarter() * std::sin(angle);
}

Vec3 RoundAxis::turned(Vec3 point, double angle_deg) const {
    const Vec3 first = radial(angle_deg);
    const Vec2 offset = across(point);
    return origin + direction * along(point) + first * offset.x + glm::cross(direction, first) * offset.y;
}

RoundAxis axis_of(const Blank& blank) {
    const Vec3 middle = blank.box.centre();
    if (blank.shape == BlankShape::turned) {
        return {{middle.x, middle.y, 0}, {0, 0, 1}, {1, 0, 0}, blank.box.min.z, blank.box.max.z};
    }
    return {{0, middle.y, middle.z}, {1, 0, 0}, {0, 0, 1}, blank.box.min.x, blank.box.max.x};
}

Vec3 to_part_frame(const Blank& blank, Vec3 point, double a_deg) {
    return blank.shape == BlankShape::bar && a_deg != 0 ? axis_of(blank).turned(point, a_deg) : point;
}

Blank round_blank(BlankShape shape, double diameter_mm, double length_mm, Vec3 low_end) {
    const Vec3 along = shape == BlankShape::turned ? Vec3(0, 0, 1) : Vec3(1, 0, 0);
    const Vec3 across = (1.0 - along) * (diameter_mm / 2);
    return {.box = {low_end - across, low_end + across + along * length_mm}, .shape = shape};
}

std::vector<Fixture> fixtures_of(const Setup& setup) {
    std::vector<Fixture> fixtures;
    if (!setup.blank.is_round()) {
        return fixtures;
    }
    const RoundAxis axis = axis_of(setup.blank);
    const double jaws = setup.blank.radius_mm() + jaw_height_mm;
    const double stated = setup.machine ? setup.machine->chuck_diameter_mm / 2 : 0;
    if (setup.grip_mm > 0 || (setup.placed && stated > 0)) {
        const double radius = stated > 0 ? stated : jaws + jaw_height_mm;
        // A bar that stands off from the machine's chuck is on a mandrel.
        const bool may_stand_off = setup.grip_mm == 0 && setup.blank.shape == BlankShape::bar;
        const double face =
            std::min(axis.from_mm, may_stand_off ? axis.along(setup.machine->chuck) : infinity);
        fixtures.push_back({Fixture::Kind::chuck, face - chuck_length_mm, face, radius, radius});
    }
    if (setup.grip_mm > 0) {
        fixtures.push_back({Fixture::Kind::jaws, axis.from_mm, axis.from_mm + setup.grip_mm, jaws, jaws});
    }
    if (setup.tailstock) {
        const double quill = axis.to_mm + centre_length_mm;
        fixtures.push_back({Fixture::Kind::centre, axis.to_mm, quill, 0, quill_radius_mm});
        fixtures.push_back(
            {Fixture::Kind::quill, quill, quill + quill_length_mm, quill_radius_mm, quill_radius_mm});
    }
    return fixtures;
}

}  // namespace stanok::sim
