// Every turning tool is first drawn as an outside one that feeds towards the chuck, about the centre of its
// nose, and then mirrored into its orientation.
#include "sim/lathe/tool_outline.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/shop/turning_tool.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::sim {
namespace {

constexpr double post_in_holders = 3;
constexpr double blade_front_mm = 3;  // how much of a blade's side can cut

struct Posture {
    Vec2 scale{1, 1};
    bool along_z = false;  ///< Radius and Z change places first.
    Vec2 nose{0};          ///< From the imaginary tip to the centre of the nose, in nose radii.
};

constexpr std::array<Posture, 10> postures{{{},
                                            {{1, -1}, false, {1, -1}},
                                            {{1, 1}, false, {1, 1}},
                                            {{-1, 1}, false, {-1, 1}},
                                            {{-1, -1}, false, {-1, -1}},
                                            {{1, -1}, true, {0, -1}},
                                            {{1, 1}, false, {1, 0}},
                                            {{1, 1}, true, {0, 1}},
                                            {{-1, 1}, false, {-1, 0}},
                                            {}}};

Convex box(Vec2 corner, Vec2 opposite, double round_mm = 0) {
    return {{corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}, round_mm};
}

/// From the direction of feed, which is -Z.
Vec2 edge_direction(double degrees) {
    return {std::sin(to_radians(degrees)), -std::cos(to_radians(degrees))};
}

/// The holder's head stays between the two edges until it is as wide as the shank.
ToolOutline pointed(const Cutter& cutter, bool centred) {
    const Vec2 main = edge_direction(cutter.approach_deg) * cutter.flute_length_mm;
    const Vec2 back = edge_direction(cutter.approach_deg + cutter.angle_deg) * cutter.flute_length_mm;
    const double nose = cutter.radius_mm();
    const double width = cutter.shank_diameter_mm;
    // Only a face tool sits in the middle of its holder; the others can come up to a shoulder.
    const double side = centred && enters_along_z(cutter) ? -width / 2 : main.y;
    const auto widened = [&](Vec2 edge, double z) {
        const double times = std::abs(edge.y) > 1e-9 ? z / edge.y : 1;
        return edge * std::clamp(times, 1.0, std::max(1.0, cutter.stickout_mm / std::max(edge.x, 1e-9)));
    };
    return {
        .insert = {{Vec2(0), main, main + back, back}, nose},
        .edge = {{Vec2(0), main, centred ? back : back / 2.0}, nose},
        .heel = {{main, main + back, back, centred ? back : back / 2.0}, nose},
        .holder = {{main,
                    back,
                    widened(main, side),
                    widened(back, side + width),
                    {cutter.stickout_mm, side},
                    {cutter.stickout_mm, side + width}}},
        .post = box({cutter.stickout_mm, side}, Vec2(cutter.stickout_mm, side) + post_in_holders * width)};
}

ToolOutline blade(const Cutter& cutter, bool centred) {
    const double nose = cutter.radius_mm();
    const double flat = cutter.blade_mm - 2 * nose;
    const double side = centred ? -flat / 2 : 0;
    const double depth = cutter.flute_length_mm;
    const double front = std::min(blade_front_mm, depth);
    const double width = std::max(cutter.shank_diameter_mm, cutter.blade_mm);
    return {
        .insert = box({0, side}, {depth, side + flat}, nose),
        .edge = box({0, side}, {front, side + flat}, nose),
        .heel = box({front, side}, {depth, side + flat}, nose),
        .holder = box({depth - nose, side - nose}, {cutter.stickout_mm, side - nose + width}),
        .post = box({cutter.stickout_mm, side}, Vec2(cutter.stickout_mm, side) + post_in_holders * width)};
}

/// The bar runs towards +Z, clear of the surface that the insert leaves.
void put_on_bar(ToolOutline& tool, const Cutter& cutter) {
    const double width = cutter.shank_diameter_mm;
    const bool leads = cutter.orientation == orientation::boring && cutter.blade_mm == 0;
    const Box2 insert = tool.insert.bounds();
    const double near = leads ? -std::max(-tool.insert.core.back().x, width / 10) : -cutter.flute_length_mm;
    const double tip_z = leads ? tool.insert.core[1].y : insert.min.y;
    tool.holder = box({near, tip_z}, {near - width, cutter.stickout_mm});
    if (leads) {  // its end is cut back to the main edge
        tool.holder.core[0] = {near, tool.insert.core.back().y};
        tool.holder.core[1].y += width / 4;
        tool.holder.core.push_back(tool.insert.core[1]);
    }
    tool.post = box({near - 1.5 * width, cutter.stickout_mm},
                    {near + post_in_holders * width, cutter.stickout_mm + 2 * post_in_holders * width});
}

ToolOutline along_the_axis(const Cutter& cutter) {
    const Tip tip = tip_of(cutter);
    const double flat = tip.radius_mm - tip.corner_mm;
    const double shoulder = tip.corner_mm + tip.slope * tip.radius_mm;
    const double top = std::max(shoulder, cutter.flute_length_mm - tip.corner_mm);
    Convex flutes = box({-flat, shoulder}, {flat, top}, tip.corner_mm);
    if (tip.slope > 0) {
        flutes.core.emplace_back(0);
    }
    const double shank = cutter.shank_radius_mm();
    const double nut = std::max(cutter.nut_diameter_mm / 2, shank + 4);
    return {.insert = flutes,
            .edge = flutes,
            .heel = flutes,
            .holder = box({-shank, cutter.flute_length_mm}, {shank, cutter.stickout_mm}),
            .post = box({-nut, cutter.stickout_mm}, {nut + 20, cutter.stickout_mm + 40})};
}

}  // namespace

ToolOutline outline_of(const Cutter& cutter) {
    if (cutter.shape != CutterShape::turning) {
        return along_the_axis(cutter);
    }
    const Posture& posture = postures.at(static_cast<std::size_t>(cutter.orientation));
    const bool centred = (posture.nose.x == 0) != (posture.nose.y == 0);
    ToolOutline tool = cutter.blade_mm > 0 ? blade(cutter, centred) : pointed(cutter, centred);
    const auto each_point = [&](auto change) {
        for (Convex* shape : {&tool.insert, &tool.edge, &tool.heel, &tool.holder, &tool.post}) {
            std::ranges::transform(shape->core, shape->core.begin(), change);
        }
    };
    each_point(
        [&](Vec2 point) { return (posture.along_z ? Vec2(point.y, point.x) : point) * posture.scale; });
    if (is_on_bar(cutter)) {
        put_on_bar(tool, cutter);
    }
    each_point([&](Vec2 point) { return point + posture.nose * cutter.radius_mm(); });
    return tool;
}

Vec2 along_edge(const Cutter& cutter, const Convex& insert, Vec2 from, Vec2 to) {
    constexpr double most_lean_deg = 6;
    if (cutter.shape != CutterShape::turning || cutter.blade_mm > 0 || from == to) {
        return to;
    }
    const Vec2 way = glm::normalize(to - from);
    for (const Vec2 end : {insert.core[1], insert.core[3]}) {
        const Vec2 edge = glm::normalize(end - insert.core[0]);
        if (glm::dot(edge, way) > std::cos(to_radians(most_lean_deg))) {
            return from + edge * std::min(glm::distance(from, to), cutter.flute_length_mm);
        }
    }
    return to;
}

}  // namespace stanok::sim
