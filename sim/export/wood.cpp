#include "sim/export/wood.hpp"

#include <cmath>
#include <cstdint>

namespace stanok::sim {
namespace {

constexpr double ring_mm = 3.4;
constexpr glm::vec3 early_wood{0.93F, 0.79F, 0.58F};
constexpr glm::vec3 late_wood{0.77F, 0.57F, 0.35F};

double lattice(Vec2 corner) {
    auto bits = static_cast<std::uint32_t>(static_cast<std::int64_t>(corner.x) * 374'761'393 +
                                           static_cast<std::int64_t>(corner.y) * 668'265'263);
    bits = (bits ^ (bits >> 13U)) * 1'274'126'177U;
    return (bits >> 16U) / 65535.0 - 0.5;
}

/// Smooth, from -0.5 to 0.5, with features one unit wide.
double noise(Vec2 point) {
    const Vec2 corner = glm::floor(point);
    const Vec2 share = glm::smoothstep(0.0, 1.0, point - corner);
    return glm::mix(glm::mix(lattice(corner), lattice(corner + Vec2(1, 0)), share.x),
                    glm::mix(lattice(corner + Vec2(0, 1)), lattice(corner + 1.0), share.x), share.y);
}

}  // namespace

WoodTexture::WoodTexture(const Blank& blank)
    : pith_(Vec2(blank.box.centre()) - 0.08 * Vec2(blank.box.size()), blank.bottom() - 30),
      grain_(std::cos(to_radians(blank.grain_deg)), std::sin(to_radians(blank.grain_deg))) {}

glm::vec3 WoodTexture::colour_at(Vec3 point) const {
    const Vec3 offset = point - pith_;
    const double along = glm::dot(Vec2(offset), grain_);
    const double across = cross(grain_, Vec2(offset));
    const double radius =
        glm::length(Vec2(across, offset.z)) + 0.035 * along + 5 * noise({along / 130, across / 35});
    const double season = glm::fract(radius / ring_mm + 1.2 * noise({radius / 9, 0}));
    const double late = season * season * season * glm::smoothstep(0.0, 0.12, 1 - season);
    const double fibre = noise({along / 14, (across + offset.z) * 2.2});
    return glm::mix(early_wood, late_wood, static_cast<float>(0.12 + 0.8 * late + 0.24 * fibre));
}

}  // namespace stanok::sim
