#include "cam/mould/trial/scene.hpp"

#include <algorithm>

#include "base/figure_sheet.hpp"
#include "cam/mould/trial/figures.hpp"

namespace stanok::cam::mould {
namespace {

using scenery::Mesh;
using scenery::Rgba;

constexpr scenery::Finish tooling_board{scenery::rgb(0xc9ab82), 0.1F};

/// Runs through the colours of the bands, and is plain within the tolerance.
Rgba colour_for(double deviation_mm) {
    constexpr std::array<double, 6> stops{-0.3, -0.1, -panel_tolerance_mm, panel_tolerance_mm, 0.1, 0.3};
    constexpr std::array<std::size_t, 6> bands{0, 1, 2, 2, 3, 4};
    const auto next = static_cast<std::size_t>(
        std::upper_bound(stops.begin() + 1, stops.end() - 1, deviation_mm) - stops.begin());
    const double share = (deviation_mm - stops.at(next - 1)) / (stops.at(next) - stops.at(next - 1));
    return scenery::mixed(band_colour(bands.at(next - 1)), band_colour(bands.at(next)),
                          std::clamp(share, 0.0, 1.0));
}

/// A smooth sheet through `place(column, row)`, seen from both sides.
template <class Place, class Colour>
void add_sheet(Mesh& mesh, glm::ivec2 count, Place place, Colour colour) {
    std::vector<Vec3> places;
    for (int index = 0; index < count.x * count.y; ++index) {
        places.push_back(place(index / count.y, index % count.y));
    }
    const auto index_of = [&](int column, int row) {
        return static_cast<std::uint32_t>(std::clamp(column, 0, count.x - 1) * count.y +
                                          std::clamp(row, 0, count.y - 1));
    };
    for (const double side : {1.0, -1.0}) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (int index = 0; index < count.x * count.y; ++index) {
            const int column = index / count.y;
            const int row = index % count.y;
            const Vec3 normal =
                side * glm::cross(places[index_of(column + 1, row)] - places[index_of(column - 1, row)],
                                  places[index_of(column, row + 1)] - places[index_of(column, row - 1)]);
            mesh.add({places[index_of(column, row)], normal / std::max(glm::length(normal), 1e-12),
                      colour(column, row), 0.2F});
            if (column > 0 && row > 0) {
                const std::uint32_t back = first + index_of(column - 1, row - 1);
                mesh.add_triangle(back, first + index_of(column, row - 1), first + index_of(column, row));
                mesh.add_triangle(back, first + index_of(column, row), first + index_of(column - 1, row));
            }
        }
    }
}

/// The top is the simulator's surface.
Mesh mould_mesh(const sim::Part& mould) {
    constexpr glm::ivec2 count(41, 57);
    const Box3 box = mould.blank().box;
    const auto top = [&](int column, int row) {
        const double x = glm::mix(box.min.x, box.max.x, column / (count.x - 1.0));
        // Rows follow the cavity, so that its rim is a clean line.
        const double across = 2.0 * (row - 2) / (count.y - 5) - 1;
        const double y = row == 0             ? box.min.y
                         : row == count.y - 1 ? box.max.y
                                              : across * panel::half_width_mm(x);
        return Vec3(x, y,
                    mould.height_at(glm::clamp(Vec2(x, y), Vec2(box.min) + 0.01, Vec2(box.max) - 0.01)));
    };
    Mesh mesh;
    add_sheet(mesh, count, top, [](int, int) { return tooling_board.colour; });
    const auto add_wall = [&](Vec3 from, Vec3 to, Vec3 normal) {
        mesh.add_face(std::array{from, to, Vec3(Vec2(to), box.min.z), Vec3(Vec2(from), box.min.z)}, normal,
                      tooling_board);
    };
    for (int row = 1; row < count.y; ++row) {
        add_wall(top(0, row - 1), top(0, row), {-1, 0, 0});
        add_wall(top(count.x - 1, row - 1), top(count.x - 1, row), {1, 0, 0});
    }
    add_wall(top(0, 0), top(count.x - 1, 0), {0, -1, 0});
    add_wall(top(0, count.y - 1), top(count.x - 1, count.y - 1), {0, 1, 0});
    mesh.add_box(box.min, {Vec2(box.max), box.min.z - 0.1}, tooling_board);
    return mesh;
}

void add_item(MouldScene& scene, Mesh mesh, scenery::Paint paint, Vec3 offset) {
    if (!mesh.bounds.empty()) {
        scene.bounds.include(Box3{mesh.bounds.min + offset, mesh.bounds.max + offset});
        scene.stage.items.push_back({.mesh = std::make_shared<Mesh>(std::move(mesh)),
                                     .paint = paint,
                                     .width_px = 1.2,
                                     .placement = scenery::moved_by(offset)});
    }
}

void add_part(MouldScene& scene, const Survey& survey, std::span<const Section> sections, Vec3 offset) {
    const auto shown = [&](const MeasuredPoint& point) {
        return point.at + Vec3(0, 0, scene.magnification * point.deviation_mm);
    };
    Mesh part;
    add_sheet(
        part, {survey.columns, survey.rows},
        [&](int column, int row) { return shown(survey.at(column, row)); },
        [&](int column, int row) { return colour_for(survey.at(column, row).deviation_mm); });
    const double clear_mm = 0.002 * glm::length(part.bounds.size());
    add_item(scene, std::move(part), scenery::Paint::solid, offset);
    Mesh lines;
    for (const Section& section : sections) {
        std::vector<Vec3> points;
        std::ranges::transform(section.points, std::back_inserter(points), shown);
        lines.add_polyline(points, scenery::rgb(0x1d2530));
    }
    add_item(scene, std::move(lines), scenery::Paint::lines, offset + Vec3(0, 0, clear_mm));
}

}  // namespace

Rgba band_colour(std::size_t band) {
    return scenery::rgb(figure::colour_of(band_inks.at(band), false));
}

MouldScene scene_of(const Trial& trial) {
    const Box3 box = panel::blank().box;
    const double largest_mm =
        std::max(largest_deviation_mm(trial.before.points), largest_deviation_mm(trial.after.points));
    MouldScene scene{.magnification = magnification_for(largest_mm, box.size().y / 2)};
    const Vec3 lift(0, 0, scene.magnification * largest_mm + 4);
    const Vec3 forward(0, -1.25 * box.size().y, 0);
    add_item(scene, mould_mesh(trial.first.mould), scenery::Paint::solid, Vec3(0));
    add_part(scene, trial.before, trial.net.sections(), lift);
    add_item(scene, mould_mesh(trial.second.mould), scenery::Paint::solid, forward);
    add_part(scene, trial.after, {}, lift + forward);
    const Vec3 anchor(box.min.x + 20, box.max.y - 20, 0);
    scene.anchors = {anchor, anchor + forward};
    return scene;
}

MouldScene scene_of(const Survey& survey, std::span<const Section> sections) {
    Box3 box;
    std::ranges::for_each(survey.points, [&](const MeasuredPoint& point) { box.include(point.at); });
    MouldScene scene{.magnification =
                         magnification_for(largest_deviation_mm(survey.points), glm::length(box.size()) / 4)};
    add_part(scene, survey, sections, Vec3(0));
    return scene;
}

Image picture_of(const MouldScene& scene) {
    scenery::Shot shot{.camera = {.perspective = false, .size_px = {1400, 900}},
                       .sky = scenery::rgb(0xffffff),
                       .ground = scenery::rgb(0xffffff)};
    shot.camera.frame(scene.bounds);
    return scenery::paint_flat(scene.stage, shot);
}

}  // namespace stanok::cam::mould
