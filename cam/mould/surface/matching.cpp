#include "cam/mould/surface/matching.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "cam/mould/surface/polyline.hpp"

namespace stanok::cam::mould {
namespace {

/// Points whose shares differ by less than this part of their spacing are joined to each other.
constexpr double snap_share = 0.05;

struct Rail {
    const Section* section = nullptr;
    Polyline line;
    std::vector<Vec3> normals;
};

/// The direction at the middle of three points on a smooth curve; at an end, two of them are the same.
Vec3 tangent_through(Vec3 before, Vec3 middle, Vec3 after) {
    const double back = glm::distance(before, middle);
    const double ahead = glm::distance(middle, after);
    return unit_vector(unit_vector(middle - before) * ahead + unit_vector(after - middle) * back,
                       unit_vector(after - before));
}

void find_normals(std::vector<Rail>& rails) {
    double upward = 0;
    for (std::size_t index = 0; index < rails.size(); ++index) {
        Rail& rail = rails[index];
        const Polyline& before = rails[std::max<std::size_t>(index, 1) - 1].line;
        const Polyline& after = rails[std::min(index + 1, rails.size() - 1)].line;
        const std::vector<double>& shares = rail.line.shares();
        for (std::size_t point = 0; point < shares.size(); ++point) {
            const double share = shares[point];
            const Vec3 here = rail.line.at(share);
            const Vec3 along =
                tangent_through(rail.line.at(shares[std::max<std::size_t>(point, 1) - 1]), here,
                                rail.line.at(shares[std::min(point + 1, shares.size() - 1)]));
            rail.normals.push_back(
                unit_vector(glm::cross(along, tangent_through(before.at(share), here, after.at(share)))));
            upward += rail.normals.back().z;
        }
    }
    for (Rail& rail : rails) {
        for (Vec3& normal : rail.normals) {
            normal *= upward < 0 ? -1 : 1;
        }
    }
}

/// The shares of two sections' lengths that are joined, from (0,0) to (1,1).
std::vector<Vec2> rungs_between(const std::vector<double>& first, const std::vector<double>& second) {
    const auto spacing = [](const std::vector<double>& shares, std::size_t index) {
        return std::min(shares[index] - shares[index - 1], shares[index + 1] - shares[index]);
    };
    std::vector<Vec2> rungs{Vec2(0)};
    std::size_t a = 1;
    std::size_t b = 1;
    while (a + 1 < first.size() || b + 1 < second.size()) {
        const bool both_inner = a + 1 < first.size() && b + 1 < second.size();
        if (both_inner &&
            std::abs(first[a] - second[b]) <= snap_share * std::min(spacing(first, a), spacing(second, b))) {
            rungs.emplace_back(first[a++], second[b++]);
        } else {
            rungs.emplace_back(first[a] < second[b] ? first[a++] : second[b++]);
        }
    }
    rungs.emplace_back(1);
    return rungs;
}

void set_corner(Patch& patch, std::size_t corner, const Rail& rail, double share) {
    const auto [first, part] = rail.line.place_of(share);
    const std::vector<MeasuredPoint>& points = rail.section->points;
    patch.corners.at(corner) = glm::mix(points[first].at, points[first + 1].at, part);
    patch.deviations_mm.at(corner) =
        glm::mix(points[first].deviation_mm, points[first + 1].deviation_mm, part);
    patch.normals.at(corner) = glm::mix(rail.normals[first], rail.normals[first + 1], part);
}

/// Where sections cross, the strip turns over on both of its sides. Where they lie in one line, it has no
/// area.
bool is_sound(std::span<const Patch> strip) {
    std::array<bool, 2> turned{};
    double area = 0;
    for (const Patch& patch : strip) {
        for (std::size_t side = 0; side < turned.size(); ++side) {
            const auto t = static_cast<double>(side);
            turned.at(side) = turned.at(side) || glm::dot(unit_vector(patch.area_normal({0, t})),
                                                          unit_vector(patch.area_normal({1, t}))) < -0.5;
        }
        if (!patch.outer[0] && glm::distance(patch.corners[0], patch.corners[2]) < 0.001) {
            return false;
        }
        area += glm::length(patch.area_normal(Vec2(0.5)));
    }
    return !(turned[0] && turned[1]) && area > 1e-3;
}

}  // namespace

std::vector<Patch> match_sections(std::span<const Section> sections) {
    std::vector<Rail> rails;
    for (const Section& section : sections) {
        rails.push_back({&section, Polyline(section.points), {}});
    }
    find_normals(rails);
    std::vector<Patch> patches;
    for (std::size_t strip = 1; strip < rails.size(); ++strip) {
        const Rail& near = rails[strip - 1];
        const Rail& far = rails[strip];
        const std::vector<Vec2> rungs = rungs_between(near.line.shares(), far.line.shares());
        for (std::size_t rung = 1; rung < rungs.size(); ++rung) {
            Patch patch{
                .outer = {rung == 1, rung + 1 == rungs.size(), strip == 1, strip + 1 == rails.size()}};
            set_corner(patch, 0, near, rungs[rung - 1].x);
            set_corner(patch, 1, near, rungs[rung].x);
            set_corner(patch, 2, far, rungs[rung - 1].y);
            set_corner(patch, 3, far, rungs[rung].y);
            patches.push_back(patch);
        }
        if (!is_sound(std::span(patches).last(rungs.size() - 1))) {
            throw UserError(
                "sections-cross",
                msg("The sections “{0}” and “{1}” cross, or lie in one line. Sections must run side by side.",
                    near.section->name, far.section->name),
                far.section->points.front().line);
        }
    }
    return patches;
}

}  // namespace stanok::cam::mould
