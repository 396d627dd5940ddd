#include "sim/scenery/machines/props.hpp"

#include <algorithm>
#include <cmath>

#include <glm/mat3x3.hpp>

namespace stanok::scenery {
namespace {

/// The ray as the prop's mesh sees it.
Ray local_ray(const Prop& prop, const Ray& ray) {
    const glm::dmat3 turn(prop.placement);
    return {(ray.origin - Vec3(prop.placement[3])) * turn, ray.direction * turn};
}

MachinePart first_hit(std::span<const Prop> props, const Ray& ray) {
    MachinePart part = MachinePart::none;
    double nearest = infinity;
    for (const Prop& prop : props) {
        const double distance = prop.part == MachinePart::none
                                    ? infinity
                                    : prop.mesh->hit(local_ray(prop, ray)).value_or(infinity);
        if (distance < nearest) {
            nearest = distance;
            part = prop.part;
        }
    }
    return part;
}

bool is_large(MachinePart part) {
    using enum MachinePart;
    return std::ranges::count(std::array{none, frame, table, gantry, carriage, control_box, blank}, part) > 0;
}

}  // namespace

Box3 Prop::bounds() const {
    Box3 box;
    for (const Vec3& corner : corners_of(mesh->bounds)) {
        box.include(Vec3(placement * glm::dvec4(corner, 1)));
    }
    return box;
}

MachinePart part_at(std::span<const Prop> props, const Camera& camera, Vec2 pixel) {
    const MachinePart under = first_hit(props, camera.ray(pixel));
    if (!is_large(under)) {
        return under;
    }
    for (const double reach_px : {1.5, 3.0}) {
        for (const Vec2 way : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
            const MachinePart near = first_hit(props, camera.ray(pixel + way * reach_px));
            if (!is_large(near)) {
                return near;
            }
        }
    }
    return under;
}

std::array<double, mount_count> opacities(std::span<const Prop> props, const Camera& camera,
                                          const Box3& work) {
    constexpr int samples = 9;  // along each side
    constexpr double faintest = 0.09;
    std::array<int, mount_count> hidden{};
    int seen = 0;
    const auto look_at = [&](const Ray& ray, double distance) {
        std::array<bool, mount_count> hides{};
        for (const Prop& prop : props) {
            bool& its = hides.at(static_cast<std::size_t>(prop.mount));
            const bool may_fade = prop.mount >= Mount::gantry && prop.mount <= Mount::slide;
            its = its || (may_fade && prop.mesh->hit(local_ray(prop, ray)).value_or(infinity) < distance);
        }
        std::ranges::transform(hidden, hides, hidden.begin(), std::plus());
        ++seen;
    };
    // Close up, it is what fills the picture that must not be hidden, so only that is sampled.
    Box2 on_screen;
    for (const Vec3& corner : corners_of(work)) {
        on_screen.include(glm::clamp(Vec2(camera.project(corner)), Vec2(0), camera.size_px));
    }
    for (int index = 0; index < samples * samples && !work.empty(); ++index) {
        const Vec2 share = (Vec2(index % samples, index / samples) + 0.5) / double{samples};
        const Ray ray = camera.ray(glm::mix(on_screen.min, on_screen.max, share));
        if (const auto distance = hit(ray, work)) {
            look_at(ray, *distance);
        }
    }
    std::array<double, mount_count> opacity{};
    std::ranges::transform(hidden, opacity.begin(), [&](int count) {
        return std::lerp(1.0, faintest, std::min(count / (0.06 * std::max(seen, 1)), 1.0));
    });
    // What a faded part carries or stands before would be the next thing in the way.
    const auto fade_with = [&](Mount follower, Mount leader) {
        double& its = opacity.at(static_cast<std::size_t>(follower));
        its = std::min(its, opacity.at(static_cast<std::size_t>(leader)));
    };
    fade_with(Mount::slide, Mount::carriage);
    fade_with(Mount::carriage, Mount::slide);
    return opacity;
}

}  // namespace stanok::scenery
