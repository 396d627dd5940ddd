#include "cam/mould/surface/shift_field.hpp"

#include <algorithm>
#include <cmath>

#include "cam/mould/surface/polyline.hpp"

namespace stanok::cam::mould {
namespace {

constexpr Vec3 up{0, 0, 1};
/// The Z of the normal at a slope of 60° and of 78°. Sinking gives a wall steeper than the second next to
/// nothing.
constexpr double steep = 0.5;
constexpr double wall = 0.2;
/// The search for the point that a ball touches.
constexpr int most_rounds = 5;
constexpr double settled_mm = 0.05;

/// From 1 down to 0 with no step and no kink.
double faded(double share) {
    return 1 - glm::smoothstep(0.0, 1.0, share);
}

/// Calls `visit(deviation, unit normal)` for each corner of each patch.
template <class Visit>
void for_each_corner(const Net& net, Visit visit) {
    for (const Patch& patch : net.patches()) {
        for (std::size_t corner = 0; corner < patch.corners.size(); ++corner) {
            visit(patch.deviations_mm.at(corner), unit_vector(patch.normals.at(corner), up));
        }
    }
}

Finding warning(const char* code, Message what, Message mend) {
    return {.code = code, .severity = Severity::warning, .what = std::move(what), .mend = std::move(mend)};
}

}  // namespace

ShiftField::ShiftField(const Net& net, const ShiftSettings& settings) : net_(&net), settings_(settings) {
    double largest = 0;
    for_each_corner(net, [&](double deviation, Vec3 normal) {
        const double rise = settings.along == Along::z ? -deviation : -deviation / std::max(normal.z, wall);
        sink_needed_mm_ = std::max(sink_needed_mm_, std::ceil(rise * 1000 - 1e-6) / 1000);
        largest = std::max(largest, std::abs(deviation));
    });
    sink_mm_ = settings.sink_mm.value_or(sink_needed_mm_);
    steepest_change_ = 1.5 * largest / settings.fade_mm;
    for (const Patch& patch : net.patches()) {
        double turning = 0;
        if (settings.along == Along::normal) {
            turning = glm::distance(patch.normals[0], patch.normals[3]) /
                      std::max(0.001, glm::distance(patch.corners[0], patch.corners[1]));
        }
        steepest_change_ = std::max(steepest_change_, patch.steepest_change() + largest * turning);
    }
}

Shift ShiftField::at(Vec3 tip, double ball_radius_mm, const Shift& last) const {
    Vec3 normal = glm::dot(tip - last.tip, tip - last.tip) < 1 ? last.normal : up;
    Vec3 point = tip;
    Foot foot = last.foot;
    for (int round = 0; round < most_rounds; ++round) {
        const Vec3 guess = normal;
        point = tip + ball_radius_mm * (up - guess);
        foot = net_->nearest(point, foot.patch);
        normal = unit_vector(blend(net_->patches()[foot.patch].normals, foot.st), up);
        if (ball_radius_mm * glm::distance(normal, guess) < settled_mm) {
            break;
        }
    }
    const Patch& patch = net_->patches()[foot.patch];
    double above_mm = foot.distance_mm;
    double outside_mm = 0;
    if (patch.on_outer_side(foot.st)) {
        const Vec3 square = unit_vector(patch.area_normal(foot.st), normal);
        above_mm = std::abs(glm::dot(point - patch.at(foot.st), square));
        outside_mm = glm::length(glm::cross(point - patch.at(foot.st), square));
    }
    const double weight =
        faded(outside_mm / settings_.fade_mm) * faded((above_mm - reach_mm) / settings_.fade_mm);
    const double deviation = weight * blend(patch.deviations_mm, foot.st);
    return {
        .by = -deviation * (settings_.along == Along::z ? up : normal) - sink_mm_ * up,
        .deviation_mm = deviation,
        .weight = weight,
        .idle_mm = std::max(0.0, foot.distance_mm - reach_mm - 2 * (settings_.fade_mm + 2 * ball_radius_mm)),
        .foot = foot,
        .tip = tip,
        .normal = normal};
}

Findings ShiftField::warnings() const {
    double least_upward = 1;
    bool wall_lacks_material = false;
    for_each_corner(*net_, [&](double deviation, Vec3 normal) {
        least_upward = std::min(least_upward, normal.z);
        wall_lacks_material =
            wall_lacks_material || (normal.z < wall && -deviation > sink_mm_ * normal.z + 0.001);
    });
    Findings findings;
    if (sink_mm_ < sink_needed_mm_) {
        findings.push_back(warning(
            "needs-material",
            msg("The path rises up to {0} mm above the old one, where a finished mould has nothing to cut.",
                sink_needed_mm_ - sink_mm_),
            msg("Sink the surface by {0} mm, or cut a new blank and check that the rapids clear it.",
                sink_needed_mm_)));
    }
    if (settings_.along == Along::z && least_upward < steep) {
        findings.push_back(
            warning("steep-sections",
                    msg("The measured surface slopes by up to {0:.0f}°, where a shift along Z does little.",
                        to_degrees(std::acos(std::max(least_upward, 0.0)))),
                    msg("If the deviations were measured along the normal, correct along the normal.")));
    }
    if (settings_.along == Along::normal && wall_lacks_material) {
        findings.push_back(
            warning("wall-needs-material",
                    msg("A nearly upright wall needs more material, and sinking cannot give it any."),
                    msg("Build that wall up before milling.")));
    }
    return findings;
}

}  // namespace stanok::cam::mould
