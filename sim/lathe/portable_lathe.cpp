#include "sim/lathe/portable_lathe.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

constexpr double chord_mm = 0.00005;

}  // namespace

Vec2 PortableLathe::tool_at(double x_mm, double z_mm) const {
    const double drifted = drift_mm * z_mm / length_mm;
    return {x_mm + x_offset_mm + drifted * std::cos(to_radians(angle_deg)),
            drifted * std::sin(to_radians(angle_deg))};
}

TurnedProfile PortableLathe::turn(TurnedProfile journal, std::span<const gcode::Move> moves) const {
    const double reach = journal.bounds().max.x;
    const Convex tool{.core = {{nose_radius_mm, 0}, {nose_radius_mm + reach, 0}}, .round_mm = nose_radius_mm};
    bool brought_up = false;
    for (const gcode::Move& move : moves) {
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr || !std::exchange(brought_up, true)) {
            continue;
        }
        const auto in_profile = [&](double share) {
            const Vec3 place = gcode::point_at(*motion, share).xyz;
            return Vec2(glm::length(tool_at(place.x, place.z)), place.z);
        };
        // A straight move is a hyperbola in the journal's profile, and its sag falls as the square of a
        // chord.
        const double sag = glm::distance(in_profile(0.5), (in_profile(0) + in_profile(1)) / 2.0);
        const int chords = std::clamp(static_cast<int>(std::ceil(std::sqrt(sag / chord_mm))), 1, 2000);
        for (int chord = 0; chord < chords; ++chord) {
            journal.cut(tool, in_profile(static_cast<double>(chord) / chords),
                        in_profile((chord + 1.0) / chords));
        }
    }
    return journal;
}

double micrometer_mm(const TurnedProfile& journal, double z_mm, double division_mm) {
    return std::round(2 * journal.radius_at(z_mm) / division_mm) * division_mm;
}

Vec2 diameter_range_mm(const TurnedProfile& journal) {
    Vec2 range(infinity, 0);
    for (const ProfileLoop& loop : journal.outline(chord_mm)) {
        for (const Vec2 point : loop) {
            if (point.x > chord_mm) {
                range = {std::min(range.x, 2 * point.x), std::max(range.y, 2 * point.x)};
            }
        }
    }
    return range;
}

}  // namespace stanok::sim
