#include "sim/scenery/camera.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace stanok::scenery {
namespace {

constexpr double least_height_mm = 0.5;
constexpr double most_height_mm = 50'000;
constexpr double workshop_mm = 4000;  // nothing that is drawn lies further from what is looked at

/// Close up, the lens grows longer and the eye stays out of the wood.
double eye_distance(const Camera& camera) {
    return camera.perspective ? std::max(2.7 * camera.height_mm, 150.0) : workshop_mm + 2 * camera.height_mm;
}

double near_distance(const Camera& camera) {
    return eye_distance(camera) / 20;
}

double mm_per_px_at(const Camera& camera, double depth) {
    const double nearness = std::max(depth, near_distance(camera)) / eye_distance(camera);
    return camera.mm_per_px() * (camera.perspective ? nearness : 1);
}

/// From (right, away, up).
Vec3 in_scene(const Camera& camera, Vec3 way) {
    return camera.lying ? Vec3(-way.y, -way.z, way.x) : way;
}

}  // namespace

Vec3 Camera::zenith() const {
    return in_scene(*this, {0, 0, 1});
}

Vec3 Camera::right() const {
    return in_scene(*this, {std::cos(to_radians(yaw_deg)), std::sin(to_radians(yaw_deg)), 0});
}

Vec3 Camera::up() const {
    return glm::cross(back(), right());
}

Vec3 Camera::back() const {
    return glm::cross(right(), zenith()) * std::cos(to_radians(pitch_deg)) +
           zenith() * std::sin(to_radians(pitch_deg));
}

Vec3 Camera::eye() const {
    return target + back() * eye_distance(*this);
}

glm::dmat4 Camera::matrix() const {
    const double near = near_distance(*this);
    const double far = 3 * eye_distance(*this) + workshop_mm;
    const Vec2 half = size_px / 2.0 * mm_per_px_at(*this, near);
    return (perspective ? glm::frustum(-half.x, half.x, -half.y, half.y, near, far)
                        : glm::ortho(-half.x, half.x, -half.y, half.y, near, far)) *
           glm::lookAt(eye(), target, up());
}

Vec3 Camera::project(Vec3 point) const {
    const Vec3 offset = point - target;
    const double depth = eye_distance(*this) - glm::dot(offset, back());
    return {
        size_px / 2.0 + Vec2(glm::dot(offset, right()), -glm::dot(offset, up())) / mm_per_px_at(*this, depth),
        depth};
}

Ray Camera::ray(Vec2 pixel) const {
    const Vec2 offset = (pixel - size_px / 2.0) * mm_per_px();
    const Vec3 through = target + right() * offset.x - up() * offset.y;
    return perspective ? Ray{eye(), glm::normalize(through - eye())}
                       : Ray{through + back() * eye_distance(*this), -back()};
}

double Camera::mm_per_px(const Box3& box) const {
    const Vec3 towards = back();
    const Vec3 nearest = box.centre() + glm::sign(towards) * box.size() / 2.0;
    return mm_per_px_at(*this, eye_distance(*this) - glm::dot(nearest - target, towards));
}

bool Camera::sees(const Box3& box) const {
    const glm::dmat4 to_clip = matrix();
    Vec3 most_inside_low(-infinity);
    Vec3 most_inside_high(-infinity);
    for (const Vec3& corner : corners_of(box)) {
        const glm::dvec4 clip = to_clip * glm::dvec4(corner, 1);
        most_inside_low = glm::max(most_inside_low, clip.w + Vec3(clip));
        most_inside_high = glm::max(most_inside_high, clip.w - Vec3(clip));
    }
    const Vec3 least = glm::min(most_inside_low, most_inside_high);
    return !box.empty() && std::min({least.x, least.y, least.z}) >= 0;
}

void Camera::look(StandardView view) {
    const Camera usual;
    const std::array<Vec2, 6> angles{
        {{usual.yaw_deg, usual.pitch_deg}, {0, 90}, {0, 0}, {-90, 0}, {90, 0}, {180, 0}}};
    yaw_deg = angles.at(static_cast<std::size_t>(view)).x;
    pitch_deg = angles.at(static_cast<std::size_t>(view)).y;
    perspective = view == StandardView::corner;
}

void Camera::frame(const Box3& box) {
    if (!box.empty()) {
        frame(corners_of(box));
    }
}

void Camera::frame(std::span<const Vec3> points) {
    Box3 box;
    for (const Vec3& point : points) {
        box.include(point);
    }
    if (box.empty()) {
        return;
    }
    constexpr double filled = 0.9;
    target = box.centre();
    height_mm = std::clamp(glm::length(box.size()), least_height_mm, most_height_mm);
    for (int pass = 0; pass < 8; ++pass) {  // perspective makes each pass a little wrong
        Box2 seen;
        for (const Vec3& point : points) {
            seen.include(Vec2(project(point)));
        }
        pan(size_px / 2.0 - seen.centre());
        const Vec2 share = seen.size() / size_px / filled;
        height_mm = std::clamp(height_mm * std::pow(std::max(share.x, share.y), 0.8), least_height_mm,
                               most_height_mm);
    }
}

void Camera::turn(double yaw_by_deg, double pitch_by_deg) {
    yaw_deg = std::remainder(yaw_deg + yaw_by_deg, 360);
    pitch_deg = std::clamp(pitch_deg + pitch_by_deg, 0.0, 90.0);
    perspective = true;
}

void Camera::pan(Vec2 by_px) {
    target += (up() * by_px.y - right() * by_px.x) * mm_per_px();
}

void Camera::zoom(double factor, Vec3 anchor) {
    const Vec2 pixel = project(anchor);
    const double wanted = std::clamp(height_mm / factor, least_height_mm, most_height_mm);
    target = glm::mix(anchor, target, wanted / height_mm);
    height_mm = wanted;
    const Vec3 now = project(anchor);
    pan((pixel - Vec2(now)) * mm_per_px_at(*this, now.z) / mm_per_px());
}

}  // namespace stanok::scenery
