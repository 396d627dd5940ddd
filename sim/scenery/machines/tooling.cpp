#include "sim/scenery/machines/tooling.hpp"

#include <algorithm>
#include <cmath>

#include "sim/scenery/machines/assembly.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::scenery {
namespace {

constexpr Finish carbide{rgb(0xd3d8de), 1};
constexpr Finish blackened{rgb(0x41454c), 0.7F};

/// (height, radius), from the tip to the end of the flutes.
std::vector<Vec2> fluted_outline(const sim::Cutter& cutter, double length) {
    const sim::Tip tip = sim::tip_of(cutter);
    constexpr int end_steps = 8;
    constexpr int side_steps = 36;
    std::vector<Vec2> outline;
    for (int step = 0; step <= end_steps; ++step) {
        const double flat = tip.slope > 0 ? 0 : tip.radius_mm - tip.corner_mm;
        const double radius =
            step == 0 ? 0 : std::lerp(flat, tip.radius_mm, std::sin(pi / 2 * (step - 1) / (end_steps - 1)));
        if (outline.empty() || radius > outline.back().y) {
            outline.emplace_back(tip.rise_at(radius), radius);
        }
    }
    const double shoulder = outline.back().x;
    for (int step = 1; step <= side_steps && length > shoulder; ++step) {
        outline.emplace_back(std::lerp(shoulder, length, static_cast<double>(step) / side_steps),
                             tip.radius_mm);
    }
    return outline;
}

}  // namespace

Mesh cutter_mesh(const sim::Cutter& cutter) {
    const std::vector<Vec2> outline =
        fluted_outline(cutter, std::min(cutter.flute_length_mm, cutter.stickout_mm));
    const double end = outline.back().x;
    const auto teeth = static_cast<std::uint32_t>(std::clamp(cutter.teeth, 1, 6));
    constexpr std::array<double, 8> sunk{0, 0, 0, 0.7, 1, 0.8, 0.3, 0};  // round one tooth
    const auto sides = static_cast<std::uint32_t>(sunk.size()) * teeth;
    const double twist_rad_mm = std::min(0.58 / cutter.radius_mm(), 14 / std::max(end, 1.0));
    Mesh mesh;
    for (std::size_t ring = 0; ring < outline.size(); ++ring) {
        const Vec2 along = glm::normalize(outline[std::min(ring + 1, outline.size() - 1)] -
                                          outline[ring > 0 ? ring - 1 : 0]);
        for (std::uint32_t side = 0; side < sides; ++side) {
            const double depth = ring + 1 == outline.size() ? 0 : sunk.at(side % sunk.size());
            const double angle = 2 * pi * side / sides + outline[ring].x * twist_rad_mm;
            const Vec2 spoke(std::cos(angle), std::sin(angle));
            const std::uint32_t here =
                mesh.add({Vec3(spoke * outline[ring].y * (1 - 0.3 * depth), outline[ring].x),
                          Vec3(spoke * along.x, -along.y), mixed(carbide.colour, blackened.colour, depth),
                          carbide.gloss});
            if (ring > 0 && side + 1 == sides) {
                for (std::uint32_t first = here + 1 - sides, each = 0; each < sides; ++each) {
                    const std::uint32_t next = first + (each + 1) % sides;
                    mesh.add_triangle(first + each, next, next - sides);
                    mesh.add_triangle(first + each, next - sides, first + each - sides);
                }
            }
        }
    }
    const double shank = cutter.shank_radius_mm();
    mesh.add_revolved(
        Vec3(0), along_z,
        std::array<Vec2, 3>{{outline.back(), {end, shank}, {std::max(cutter.stickout_mm, end) + 1, shank}}},
        carbide);
    return mesh;
}

Mesh collet_mesh(double nut_diameter_mm) {
    const double r = nut_diameter_mm / 2;
    Mesh mesh;
    mesh.add_revolved(Vec3(0), along_z,
                      std::array<Vec2, 4>{{{0, 0}, {0, 0.72 * r}, {2, 0.86 * r}, {4, 0.86 * r}}}, blackened);
    mesh.add_revolved(Vec3(0), along_z, std::array<Vec2, 4>{{{4, 0}, {4, r}, {11, r}, {11, 0}}}, blackened,
                      6);
    mesh.add_cylinder(along_z * 11.0, along_z * 15.0, 0.9 * r, blackened);
    mesh.add_cylinder(along_z * 15.0, along_z * 32.0, 0.7 * r, carbide);
    return mesh;
}

Mesh turning_arrows(double nut_diameter_mm, bool reversed) {
    constexpr int steps = 10;
    constexpr Finish green{rgb(0x22a04b), 0};
    const double radius = nut_diameter_mm / 2 + 4;
    Mesh mesh;
    for (const double start : {0.0, pi}) {
        const auto at = [&](double step) {
            const double angle = start + (reversed ? 1 : -1) * step * 2.1 / steps;
            return Vec3(radius * std::cos(angle), radius * std::sin(angle), 7);
        };
        for (int step = 0; step < steps; ++step) {
            mesh.add_cylinder(at(step - 0.05), at(step + 1.05), 0.7, green, 8);
        }
        mesh.add_revolved(at(steps), glm::normalize(at(steps + 1) - at(steps)),
                          std::array<Vec2, 3>{{{0, 0}, {0, 2}, {5, 0}}}, green, 10);
    }
    return mesh;
}

/// A strap that bears on the blank at one end and on a heel at the other, with a bolt between.
Mesh clamp_mesh(const sim::Clamp& clamp, const sim::Setup& setup) {
    const Box3& box = clamp.box;
    const Box2 wood = setup.blank.outline();
    const Vec2 out = glm::max(wood.min - Vec2(box.min), Vec2(box.max) - wood.max);
    const int axis = out.x > out.y ? 0 : 1;
    const bool heel_at_max = box.centre()[axis] > wood.centre()[axis];
    const auto stretch = [&](double from, double to, double low, double high) {
        Box3 piece{{Vec2(box.min), low}, {Vec2(box.max), high}};
        piece.min[axis] = std::lerp(box.min[axis], box.max[axis], heel_at_max ? from : 1 - to);
        piece.max[axis] = std::lerp(box.min[axis], box.max[axis], heel_at_max ? to : 1 - from);
        return piece;
    };
    const double underside = std::min(setup.blank.top(), box.max.z - 4);
    const double head = std::min((box.max.z - underside) / 4, 3.0);
    const double bolt = std::min({box.size().x, box.size().y, 40.0}) / 3.4;
    const Box3 heel = stretch(0.8, 1, setup.table_z(), underside);
    const Vec2 stud = stretch(0.5, 0.7, 0, 0).centre();
    Mesh mesh;
    mesh.add_box({Vec2(box.min), underside}, box.max - along_z * head, {rgb(0xd9662b), 0.3F}, 1.2);
    mesh.add_cylinder({stud, box.max.z - head}, {stud, box.max.z}, bolt, carbide, 6);
    if (!wood.contains(heel.centre())) {
        mesh.add_box(heel.min, heel.max, blackened, 0.8);
    }
    if (!wood.contains(stud)) {
        mesh.add_cylinder({stud, setup.table_z()}, {stud, underside}, bolt / 2, carbide, 12);
    }
    return mesh;
}

Mesh spoilboard_mesh(const sim::Setup& setup) {
    Mesh mesh;
    mesh.add_box(setup.spoilboard().min, setup.spoilboard().max, {rgb(0x7c7168), 0});
    return mesh;
}

Mesh touch_plate_mesh(const Box3& plate) {
    Mesh mesh;
    mesh.add_box(plate.min, plate.max, brass, 0.5);
    const Vec3 socket(plate.max.x, plate.centre().y, plate.centre().z);
    mesh.add_cylinder(socket, socket + Vec3(plate.size().x / 2, 0, 0), plate.size().z / 3,
                      {rgb(0xd8322c), 0.4F}, 10);
    return mesh;
}

Mesh paper_mesh(const Box3& paper) {
    Mesh mesh;
    mesh.add_box(paper.min, paper.max, {rgb(0xffffff), 0});
    return mesh;
}

Mesh table_plan(const sim::MachineProfile& machine, Rgba surface, Rgba grid, Rgba limits) {
    const Box3& table = machine.table;
    const double z = table.max.z;
    const auto outline = [&](const Box3& box) {
        return std::array<Vec3, 5>{{{box.min.x, box.min.y, z},
                                    {box.max.x, box.min.y, z},
                                    {box.max.x, box.max.y, z},
                                    {box.min.x, box.max.y, z},
                                    {box.min.x, box.min.y, z}}};
    };
    Mesh mesh;
    mesh.add_face(outline(table), along_z, {surface, 0});
    const double pitch = table.size().x > 500 ? 50 : 20;
    for (int axis = 0; axis < 2; ++axis) {
        for (int line = static_cast<int>(std::ceil(table.min[axis] / pitch)); line * pitch <= table.max[axis];
             ++line) {
            std::array<Vec3, 2> ends{Vec3(Vec2(table.min), z), Vec3(Vec2(table.max), z)};
            ends[0][axis] = ends[1][axis] = line * pitch;
            mesh.add_polyline(ends, grid);
        }
    }
    mesh.add_polyline(outline(machine.travel), limits);
    return mesh;
}

}  // namespace stanok::scenery
