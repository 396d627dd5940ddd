#include "sim/scenery/laboratories/shaft_scene.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::scenery {
namespace {

constexpr int samples = 60;
constexpr int sides = 64;
constexpr Vec3 along_shaft{1, 0, 0};
constexpr Finish fresh{rgb(0xaab6c2), 0.5F};
constexpr Finish dull{rgb(0x80868c), 0.25F};
constexpr Finish rusty{rgb(0x8f7563), 0.1F};
constexpr Finish painted{rgb(0x3c6ea0), 0.3F};
constexpr Finish dark{rgb(0x3a3f45), 0.2F};

/// The least and the greatest radius of both surfaces.
Vec2 range_of(const ShaftScene& scene) {
    Vec2 range(infinity, 0);
    for (int index = 0; index <= samples; ++index) {
        const double z = scene.length_mm * index / samples;
        for (const double radius : {scene.before(z), scene.after(z)}) {
            range = {std::min(range.x, radius), std::max(range.y, radius)};
        }
    }
    return range;
}

void add_stretch(Mesh& mesh, double from, double to, const ShaftScene::Radius& radius_at, Finish finish) {
    if (to <= from) {
        return;
    }
    std::vector<Vec2> outline{{from, 0}};
    for (int index = 0; index <= samples; ++index) {
        const double z = from + (to - from) * index / samples;
        outline.emplace_back(z, radius_at(z));
    }
    outline.emplace_back(to, 0);
    mesh.add_revolved(Vec3(0), along_shaft, outline, finish, sides);
}

/// The shaft beyond the journal, with its coupling flange, on two steady rests.
void add_shaft(Mesh& mesh, double length, double radius) {
    const double end = 1.6 * radius;
    mesh.add_cylinder({-end, 0, 0}, {0, 0, 0}, radius, dull, sides);
    mesh.add_cylinder({length, 0, 0}, {length + end, 0, 0}, radius, dull, sides);
    mesh.add_cylinder({-end - 0.3 * radius, 0, 0}, {-end, 0, 0}, 1.5 * radius, dull, sides);
    for (int bolt = 0; bolt < 8; ++bolt) {
        const Vec3 place = 1.27 * radius * Vec3(0, std::cos(bolt * pi / 4), std::sin(bolt * pi / 4));
        mesh.add_cylinder(place - along_shaft * end, place - along_shaft * (end - 0.12 * radius),
                          0.11 * radius, dark, 6);
    }
    for (const double x : {-0.55 * end, length + 0.55 * end}) {
        mesh.add_box(Vec3(x, 0, 0) + radius * Vec3(-0.25, -0.9, -1.8),
                     Vec3(x, 0, 0) + radius * Vec3(0.25, 0.9, -0.6), dark, 0.04 * radius);
    }
}

void add_lathe(Mesh& mesh, double length, double radius, Vec3 tip) {
    const auto at = [&](double x, Vec3 in_radii) { return Vec3(x, 0, 0) + radius * in_radii; };
    mesh.add_box(at(0, {-0.6, 1.6, -0.75}), at(length, {0.6, 2.6, -0.45}), painted, 0.03 * radius);
    for (const double x : {0.0, length}) {
        mesh.add_box(at(x, {-0.25, 1.7, -1.8}), at(x, {0.25, 2.5, -0.75}), painted, 0.03 * radius);
    }
    for (const double y : {1.8, 2.4}) {
        mesh.add_cylinder(at(0, {-0.55, y, -0.4}), at(length, {0.55, y, -0.4}), 0.06 * radius, fresh);
    }
    mesh.add_box(at(tip.x, {-0.4, 1.55, -0.38}), at(tip.x, {0.4, 2.65, -0.12}), {rgb(0xe0a030), 0.3F},
                 0.03 * radius);
    mesh.add_box(at(tip.x, {-0.22, 1.5, -0.12}), at(tip.x, {0.22, 2.1, 1.25}), dark, 0.03 * radius);
    // The tool is drawn over the shaft, where the eye can follow it along the outline.
    mesh.add_box(at(tip.x, {-0.08, -0.08, 1.25}), at(tip.x, {0.08, 2.1, 1.45}), dull, 0.02 * radius);
    const double holder = 1.25 * radius - tip.z;
    mesh.add_revolved(
        tip, {0, 0, 1},
        std::array{Vec2(0, 0), Vec2(0.15, 0.07) * radius, Vec2(holder, 0.07 * radius), Vec2(holder, 0)},
        {rgb(0xd8b030), 0.7F}, 4);
}

}  // namespace

double ShaftScene::magnification() const {
    const Vec2 range = range_of(*this);
    const double wanted = std::clamp(0.4 * range.y / std::max(range.y - range.x, 0.02), 1.0, 1e5);
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    return decade * (wanted >= 5 * decade ? 5 : wanted >= 3 * decade ? 3 : wanted >= 2 * decade ? 2 : 1);
}

Stage ShaftScene::stage() const {
    const double radius = range_of(*this).y;
    const auto magnified = [radius, times = magnification()](const Radius& real) -> Radius {
        return [radius, times, &real](double z) { return radius - times * (radius - real(z)); };
    };
    const double tool_z = done * length_mm;
    auto mesh = std::make_shared<Mesh>();
    add_stretch(*mesh, 0, tool_z, magnified(after), fresh);
    add_stretch(*mesh, tool_z, length_mm, magnified(before), worn ? rusty : dull);
    for (const double z : measured_z_mm) {
        const double width = 0.012 * radius;
        mesh->add_cylinder({z - width, 0, 0}, {z + width, 0, 0}, magnified(after)(z) + width, {rgb(0x1f63b5)},
                           sides);
    }
    add_shaft(*mesh, length_mm, radius);
    add_lathe(*mesh, length_mm, radius, {tool_z, 0, magnified(after)(tool_z)});
    auto shadow = std::make_shared<Mesh>();
    const Box3 box = bounds();
    shadow->add_shadow({Vec2(box.min), Vec2(box.max)}, box.min.z, radius, 0.2);
    return {.items = {{.mesh = shadow, .layer = Layer::glass}, {.mesh = mesh}}};
}

Box3 ShaftScene::bounds() const {
    const double radius = range_of(*this).y;
    return {radius * Vec3(-1.9, -1.2, -1.8), Vec3(length_mm, 0, 0) + radius * Vec3(1.6, 2.6, 1.5)};
}

}  // namespace stanok::scenery
