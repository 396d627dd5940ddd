// The grid against the exact model, and its meshes.
#include "sim/stock/stock.hpp"

#include <cstring>
#include <map>

#include "base/error.hpp"
#include "sim/export/mesh.hpp"
#include "sim/export/picture.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/parallel.hpp"
#include "tests/sim/stock/motions.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;
using namespace stanok::test;

namespace {

int differing_tiles(const Stock& first, const Stock& second, bool by_pointer = false) {
    int count = 0;
    for (int row = 0; row < first.grid().tile_rows(); ++row) {
        for (int column = 0; column < first.grid().tile_columns(); ++column) {
            const auto& one = first.tile(column, row);
            const auto& other = second.tile(column, row);
            count += (by_pointer ? one == other : *one == *other) ? 0 : 1;
        }
    }
    return count;
}

int wrong_nodes(const Stock& stock) {
    int wrong = 0;
    for (int row = 0; row < stock.grid().rows; row += 2) {
        for (int column = 0; column < stock.grid().columns; ++column) {
            wrong += std::abs(stock.height(column, row) -
                              stock.part().height_at(stock.grid().node(column, row))) > 0.01
                         ? 1
                         : 0;
        }
    }
    return wrong;
}

struct Solid {
    int bad_edges = 0;  ///< Not run exactly once each way.
    double volume_mm3 = 0;
};

Solid inspect(const Stock& stock) {
    Solid solid;
    std::map<std::array<float, 6>, int> edges;
    for_each_triangle(stock, [&](const Triangle& triangle) {
        solid.volume_mm3 += glm::dot(Vec3(triangle[0]), glm::cross(Vec3(triangle[1]), Vec3(triangle[2]))) / 6;
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const glm::vec3 from = triangle[corner];
            const glm::vec3 to = triangle[(corner + 1) % 3];
            edges[{from.x, from.y, from.z, to.x, to.y, to.z}] += from == to ? 2 : 1;
        }
    });
    for (const auto& [edge, count] : edges) {
        solid.bad_edges +=
            count == 1 && edges.contains({edge[3], edge[4], edge[5], edge[0], edge[1], edge[2]}) ? 0 : 1;
    }
    return solid;
}

}  // namespace

TEST_CASE("The kernel gives each node the exact height", "[stock]") {
    Dice dice(7);
    for (std::size_t trial = 0; trial < 35; ++trial) {
        const Part part = cut({dice.motion()}, every_shape[trial % every_shape.size()]);
        CAPTURE(trial);
        CHECK(wrong_nodes(Stock(part, 0.4)) <=
              1);  // a node within a micron of a wall may fall on either side
    }
}

TEST_CASE("A chain of short moves with a ball is painted in full", "[stock]") {
    Dice dice(9);
    for (const double wander : {0.05, 0.4, 3.0}) {
        std::vector<gcode::Motion> chain;
        Vec3 at(15, 20, -4);
        double heading = 0;
        for (int step = 0; step < 60; ++step) {
            heading += dice.between(-wander, wander);
            const Vec3 run{std::cos(heading), std::sin(heading),
                           std::sin(step * wander) * dice.between(0, 1.2)};
            chain.push_back(line(at, at + 0.4 * run));
            at = chain.back().to.xyz;
        }
        const Part part = cut(chain, every_shape[1]);
        CHECK(wrong_nodes(Stock(part, 0.3)) == 0);
    }
}

TEST_CASE("Helices tighter and wider than the cutter are painted exactly", "[stock]") {
    for (const double radius : {0.2, 2.9, 3.0, 9.0}) {
        CHECK(wrong_nodes(Stock(cut({arc({30.1 + radius, 20.1, 0}, {30.1, 20.1}, 300, -5)}), 0.3)) == 0);
        CHECK(wrong_nodes(Stock(cut({arc({30.1, 20.1 + radius, -5}, {30.1, 20.1}, -90, 4)}), 0.3)) == 0);
    }
}

TEST_CASE("An arc of huge radius far from the origin is drawn truly", "[stock]") {
    Part part(Blank{.box = {{800, 600, -10}, {860, 640, 0}}});
    part.cut(arc({810, 620.05, -3}, {830, -50'000}, -0.045), every_shape[1]);
    const Stock stock(part, 0.1);
    for (int row = 175; row < 225; ++row) {
        CHECK(stock.height(300, row) == near(part.height_at(stock.grid().node(300, row)), 1e-3));
    }
}

TEST_CASE("Walls on round coordinates do not bias the grid", "[stock]") {
    const Stock stock(cut({line({10, -5, -4}, {10, 45, -4}), line({-3, -5, -4}, {-3, 45, -4}),
                           line({63, -5, -4}, {63, 45, -4})}),
                      1);
    CHECK(stock.removed_mm3() == near(6 * 40 * 4, 1e-3));
}

TEST_CASE("The grid is the same on any number of threads and by any route", "[stock]") {
    const Part part = random_part(8, 40);
    const Stock whole(part, 0.2);
    with_threads(1, [&] { CHECK(differing_tiles(whole, Stock(part, 0.2)) == 0); });
    double volume = 0;
    with_threads(1, [&] { volume = removed_volume_mm3(part.first(3)); });
    CHECK(volume == removed_volume_mm3(part.first(3)));

    Stock stage = whole;
    for (const std::size_t count :
         {part.size() / 2, std::size_t{0}, std::size_t{3}, part.size() - 1, part.size()}) {
        stage.seek(whole, count);
        CHECK(differing_tiles(stage, Stock(part.first(count), 0.2)) == 0);
    }
}

TEST_CASE("A cut replaces only the tiles that it changes, and copies keep theirs", "[stock]") {
    const Stock before(Part(board), 0.1);
    Stock after = before;
    after.advance(cut({line({3.2, 3.2, 5}, {3.2, 3.2, -1})}));
    CHECK(differing_tiles(before, after, true) == 1);
    CHECK(before.height(32, 32) == 0);
    CHECK(after.height(32, 32) == -1);
    CHECK(after.tile(3, 3)->heights.empty());
}

TEST_CASE("A grid too fine is refused with a step that fits", "[stock]") {
    const Part sheet(Blank{.box = {{0, 0, -10}, {900, 700, 0}}});
    CHECK_THROWS_WITH(Stock(sheet, 1e-9), Catch::Matchers::EndsWith("is 0.035 mm."));
    CHECK_THROWS_AS(Stock(sheet, 0.034), UsageError);
    CHECK_NOTHROW(Stock(sheet, 0.035));
}

TEST_CASE("Meshes are watertight and hold the wood that is left", "[mesh]") {
    CHECK(inspect(Stock(Part(board), 1)).volume_mm3 == near(24'000, 1e-3));
    const Part ring = cut({arc({42, 20, -12}, {30, 20}, 360), line({-5, 6, -4}, {12, 6, -4}),
                           line({58, -5, -11}, {58, 45, -11})});
    const Solid solid = inspect(Stock(ring, 1));
    CHECK(solid.bad_edges == 0);
    CHECK(solid.volume_mm3 == near(24'000 - 1440 * pi - (72 + 4.5 * pi) * 4 - 2000, 12));
    for (unsigned seed = 0; seed < 4; ++seed) {
        Part part = random_part(seed, 12);
        Dice dice(seed);
        for (int slit = 0; slit < 6; ++slit) {
            part.cut(line(dice.point() * 1.3 - 8.0, dice.point() * 1.3 - 8.0),
                     {.diameter_mm = dice.between(0.3, 2)});
        }
        CHECK(inspect(Stock(part, 0.8)).bad_edges == 0);
    }
}

TEST_CASE("An STL file holds as many triangles as it says", "[mesh]") {
    const std::string bytes = encode_stl(Stock(Part(board), 1));
    std::uint32_t count = 0;
    std::memcpy(&count, &bytes[80], sizeof count);
    CHECK(count == 12);
    CHECK(bytes.size() == 84 + 50 * 12);
}

TEST_CASE("The picture shows wood, a darker pocket, and the backdrop through a hole", "[picture]") {
    const Cutter wide{.diameter_mm = 16};
    const Image image =
        render_picture(cut({line({12, 20, 0}, {12, 20, -2}), line({48, 20, 0}, {48, 20, -11})}, wide),
                       {.width = 120, .height = 80, .from_above = true});
    const auto mean = [&](int x, int channel) {
        int sum = 0;
        for (int y = 34; y < 46; ++y) {
            sum += image.pixel(x, y)[channel];
        }
        return sum / 12;
    };
    CHECK(mean(60, 0) > mean(60, 2) + 40);
    CHECK(mean(28, 0) < mean(60, 0) - 15);
    CHECK(mean(28, 0) > mean(28, 2) + 30);
    CHECK(mean(93, 0) < mean(93, 2));
    CHECK(encode_png(image).substr(1, 3) == "PNG");
}
