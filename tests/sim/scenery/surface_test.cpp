// The triangles of the wood, against the shapes that were cut.
#include <cmath>

#include "sim/scenery/cells.hpp"
#include "sim/scenery/measuring/readings.hpp"
#include "sim/scenery/wood/deviation_colours.hpp"
#include "sim/scenery/wood/height_field.hpp"
#include "sim/scenery/wood/surface_meshes.hpp"
#include "sim/scenery/wood/tile_mesh.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::scenery;

namespace {

const sim::Blank board{.box = {{0, 0, -10}, {80, 50, 0}}};

sim::Part cut(std::initializer_list<sim::Sweep> sweeps) {
    sim::Part part(board);
    for (const sim::Sweep& sweep : sweeps) {
        part.cut(sweep);
    }
    return part;
}

sim::Sweep hole(Vec2 centre, double radius, double z) {
    return {.from = {centre, 1}, .to = {centre, z}, .tip = {radius}, .line = 7};
}

Mesh whole_mesh(const sim::Part& part, double step_mm, double tolerance_mm) {
    const auto field = field_of(sim::Stock(part, step_mm));
    Mesh mesh;
    for (int row = 0; row < field->grid.tile_rows(); ++row) {
        for (int column = 0; column < field->grid.tile_columns(); ++column) {
            mesh.append(mesh_tile(*field, {column, row}, tolerance_mm));
        }
    }
    return mesh;
}

/// The area in plan of the triangles that face up, and the volume under them.
std::pair<double, double> area_and_volume(const Mesh& mesh) {
    double area = 0;
    double volume = 0;
    for (std::size_t index = 0; index < mesh.triangles.size(); index += 3) {
        const Vec3 a = mesh.vertices[mesh.triangles[index]].position;
        const Vec3 b = mesh.vertices[mesh.triangles[index + 1]].position;
        const Vec3 c = mesh.vertices[mesh.triangles[index + 2]].position;
        area += glm::cross(b - a, c - a).z / 2;
        volume += glm::cross(b - a, c - a).z / 2 * ((a.z + b.z + c.z) / 3 - board.bottom());
    }
    return {area, volume};
}

Shot shot_of_board() {
    Shot shot;
    shot.camera.look(StandardView::top);
    shot.camera.frame(board.box);
    return shot;
}

}  // namespace

TEST_CASE("A round wall is drawn where it is, even on a coarse grid", "[scenery]") {
    const Vec2 centre(33.3, 24.1);
    const Mesh mesh = whole_mesh(cut({hole(centre, 12, -4)}), 1, 0.01);
    int on_wall = 0;
    double worst_mm = 0;
    double worst_facing = 1;
    for (const Vertex& vertex : mesh.vertices) {
        if (vertex.normal.z == 0 && vertex.extra > 0) {
            const Vec2 inward = centre - Vec2(vertex.position);
            worst_mm = std::max(worst_mm, std::abs(glm::length(inward) - 12));
            worst_facing = std::min(worst_facing, glm::dot(glm::normalize(inward), Vec2(vertex.normal)));
            ++on_wall;
        }
    }
    CHECK(on_wall > 100);
    CHECK(worst_mm < 0.015);
    CHECK(worst_facing > 0.999);
}

TEST_CASE("The triangles cover the wood once and hold its volume", "[scenery]") {
    const double tolerance = GENERATE(0.01, 0.06, 0.25);
    const sim::Part part = cut({hole({15, 15}, 6, -11),
                                {.from = {35, 10, -3}, .to = {65, 26, -3}, .tip = {3}},
                                {.from = {15, 40, -4}, .to = {65, 40, -4}, .tip = {4, 4}},
                                hole({80, 0}, 5, -2)});
    const double through = pi * 36;
    const double removed =
        through * 10 + (34 * 6 + pi * 9) * 3 + (50 * pi * 8 + pi * 128 / 3) + pi * 25 / 4 * 2;
    const auto [area, volume] = area_and_volume(whole_mesh(part, 0.2, tolerance));
    CHECK(area == near(80 * 50 - through, 0.3 + 20 * tolerance));
    CHECK(volume == near(80 * 50 * 10 - removed, 10 + 300 * tolerance));
}

TEST_CASE("A straight wall costs few triangles, and a scratch is never lost", "[scenery]") {
    const sim::Sweep scratch{.from = {10, 12, -0.02}, .to = {70, 37, -0.02}, .tip = {1}};
    const Mesh mesh = whole_mesh(cut({scratch}), 0.1, 0.12);
    CHECK(mesh.triangles.size() / 3 < 2000);  // the grid has 400,000 cells, and 1,700 of them hold a wall
    CHECK(*mesh.hit({{40, 24.5, 5}}) == near(5.02, 1e-5));
    CHECK(*mesh.hit({{40, 26, 5}}) == near(5, 1e-5));
}

TEST_CASE("Only what is in the picture and has changed is made again", "[scenery]") {
    sim::Stock stock(sim::Part(board), 0.1);
    SurfaceMeshes surface;
    Shot shot = shot_of_board();
    const auto before = surface.meshes_for(*field_of(stock), shot);
    stock.advance(cut({hole({10, 10}, 2, -1)}));
    const auto after = surface.meshes_for(*field_of(stock), shot);
    REQUIRE(after.size() == 8);
    CHECK(after.front() != before.front());
    CHECK(std::equal(after.begin() + 1, after.end(), before.begin() + 1));

    shot.camera.zoom(20, {10, 10, 0});
    CHECK(surface.meshes_for(*field_of(stock), shot).size() == 1);
}

TEST_CASE("The flat painter shows the ground through a hole, and tells cut from uncut", "[scenery]") {
    Shot shot = shot_of_board();
    shot.sky = shot.ground = rgb(0x0000ff);
    const auto mesh = std::make_shared<const Mesh>(
        whole_mesh(cut({hole({20, 25}, 6, -11), hole({60, 25}, 6, -1)}), 0.5, 0.05));
    const Image image = paint_flat({.items = {{mesh, Paint::wood}}, .wood = look_of(board)}, shot);
    const auto at = [&](double x) {
        const glm::ivec2 pixel = shot.camera.project({x, 25, 0});
        return image.pixel(pixel.x, pixel.y);
    };
    CHECK(at(20)[0] == 0);
    CHECK(at(40)[0] > at(40)[2] + 40);
    CHECK(at(60)[2] > at(40)[2] + 20);
}

TEST_CASE("Readings give the sizes that were cut, from work zero", "[scenery]") {
    const sim::Part part = cut({hole({15, 15}, 6.005, -11),
                                {.from = {35, 10, -3}, .to = {65, 26, -3}, .tip = {3}, .line = 9},
                                {.from = {15, 40, -2}, .to = {65, 40, -2}, .tip = {5, 0, 1}}});
    const Vec3 zero(10, 5, 0);
    const auto said = [](const Reading& reading) {
        std::string text;
        for (const Message& line : reading.lines) {
            text += line.text("en") + "|";
        }
        return text;
    };
    CHECK(said(read_depth(part, {50, 19, -3}, zero)) ==
          "Depth: 3.000 mm|X40.000  Y14.000  Z-3.000|Cut by line 9|");
    CHECK(said(read_hole(part, *point_on(part, {{17, 13, 50}}), zero)) ==
          "Diameter: 12.010 mm|Centre: X5.000 Y10.000|");
    CHECK(said(read_hole(part, {50, 19, -3}, zero)).starts_with("This cut is not round"));
    CHECK(said(read_hole(part, {5, 5, 0}, zero)).starts_with("There is no hole"));
    // The slot runs at atan(16/30) to X, and is 34 mm between the centres of its ends.
    CHECK(said(read_caliper(part, {50, 19, -3})) ==
          "Wall to wall at 118.1° to X: 6.000 mm|Wall to wall at 28.1° to X: 40.000 mm|");
    CHECK(said(read_caliper(part, {40, 40.5, -1.5})).starts_with("Wall to wall along Y: 4.000 mm"));
    CHECK(said(read_caliper(part, {3, 15, 0})).starts_with("Wood along X: 8.995 mm"));

    const Reading section = read_section(part, {40, 15.2}, {60, 16}, zero);
    CHECK(said(read_section(part, {17, 13}, {17, 40}, zero)) == "Section along Y at X5.000|");
    CHECK(said(section) == "Section along X at Y10.000|");
    REQUIRE(section.section);
    CHECK(section.section->paths.size() == 2);  // the hole parts the wood
    const figure::Dimension& across_hole = section.section->dimensions.at(0);
    CHECK(across_hole.to.x - across_hole.from.x == near(12.01, 0.002));
    CHECK(section.section->labels.at(0).text == "Z-3");
}

TEST_CASE("A difference is coloured by how far it is from the model, up or across", "[scenery]") {
    const ColourMap map = colour_differences(cut({hole({20, 25}, 6.6, -5), hole({60, 25}, 6, -2)}),
                                             cut({hole({20, 25}, 6, -5), hole({60, 25}, 6, -5)}), 0.1);
    const auto at = [&](double x) {
        return map.cells.at(cell_index({static_cast<int>(x / 80 * map.columns), map.rows / 2}, map.columns));
    };
    const std::vector<LegendEntry> legend = deviation_legend(0.1);
    CHECK(at(20)[3] == 0);
    CHECK(at(40)[3] == 0);
    CHECK(at(26.4) == legend[1].colour);  // 5 mm too deep, but only 0.4 mm into the wall
    CHECK(at(60) == legend[4].colour);
}
