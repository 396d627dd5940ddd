// The turned profile against closed forms, and against a point-by-point model of random cuts.
#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "base/error.hpp"
#include "sim/lathe/revolved.hpp"
#include "sim/lathe/tool_outline.hpp"
#include "sim/shop/turning_tool.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;

namespace {

Convex insert_of(const char* text) {
    return outline_of(parse_cutter(text)).insert;
}

/// Positive outside the shape.
double distance_to(const Convex& shape, Vec2 point) {
    const std::vector<Vec2> hull = Convex{shape.core}.outline(1);
    double nearest = infinity;
    bool inside = hull.size() > 2;
    for (std::size_t index = 0; index < hull.size(); ++index) {
        const Vec2 from = hull[index];
        const Vec2 side = hull[(index + 1) % hull.size()] - from;
        const double along = side == Vec2(0) ? 0 : glm::dot(point - from, side) / glm::dot(side, side);
        nearest = std::min(nearest, glm::distance(point, from + side * std::clamp(along, 0.0, 1.0)));
        inside = inside && cross(side, point - from) >= 0;
    }
    return (inside ? -nearest : nearest) - shape.round_mm;
}

double loops_volume(const TurnedProfile& wood) {
    double volume = 0;
    for (const ProfileLoop& loop : wood.outline(1e-5)) {
        volume += volume_mm3(loop);
    }
    return volume;
}

}  // namespace

TEST_CASE("A pass leaves its diameter, and the nose's fillet at the shoulder", "[lathe]") {
    TurnedProfile wood(20, -60, 0);
    const TurnedProfile uncut = wood;
    const Convex tool = insert_of("turning:1.6:approach=90");
    CHECK(wood.cut(tool, {17, 2}, {17, -30}));
    CHECK_FALSE(wood.cut(tool, {17, -30}, {17, 2}));
    CHECK(wood.radius_at(-10) == near(17));
    CHECK(wood.radius_at(-29.2) == near(17));
    CHECK(wood.radius_at(-29.6) == near(17.8 - std::sqrt(0.64 - 0.16)));
    CHECK(wood.radius_at(-30.001) == near(20));
    CHECK(*wood.top_at(19) == near(-30));
    CHECK(uncut.radius_at(-10) == 20);
    // By Pappus: the fillet is a square less a quarter disc.
    const double fillet = 2 * pi * (0.64 * 17.4 - pi * 0.16 * (17.8 - 3.2 / (3 * pi)));
    CHECK(wood.volume_mm3() == near(pi * 30 * (400 + 289) + fillet, 1e-5));
    CHECK(loops_volume(wood) == near(wood.volume_mm3(), 0.01));
}

TEST_CASE("A round nose cuts half a torus, and a tool past the centre cuts as its mirror image", "[lathe]") {
    TurnedProfile wood(20, -60, 0);
    wood.cut({{Vec2(0)}, 3}, {10, 0}, {10, 0});
    CHECK(wood.volume_mm3() == near(pi * 400 * 60 - pi * 10 * pi * 9, 1e-5));
    CHECK(wood.rings_at(-1).size() == 2);
    wood.cut({{Vec2(0)}, 2}, {-21, -40}, {-21, -50});
    CHECK(wood.radius_at(-45) == near(19));

    TurnedProfile faced(20, -60, 1);
    faced.cut(insert_of("turning:0.8"), {22, 0}, {0, 0});
    CHECK(faced.radius_at(0.2) == near(0.4 - std::sqrt(0.12)));  // the pip that a nose leaves on the axis
    faced.cut(insert_of("turning:0.8"), {0, 0}, {-0.4, 0});
    CHECK(faced.volume_mm3() == near(pi * 400 * 60, 1e-5));
}

TEST_CASE("Drilling, boring and parting leave a tube in two pieces", "[lathe]") {
    TurnedProfile wood(20, -60, 0);
    wood.cut(insert_of("drill:12:90"), {0, 2}, {0, -35});
    CHECK(wood.volume_mm3() == near(pi * (400 * 60 - 36 * 29 - 36 * 6 / 3.0), 1e-5));
    wood.cut(insert_of("boring:0.8"), {7.5, 2}, {7.5, -25});
    CHECK(wood.rings_at(-10).at(0).x == near(7.5));
    wood.cut(insert_of("parting:3"), {22, -20}, {7.6, -20});
    CHECK(wood.outline().size() == 1);
    wood.cut(insert_of("parting:3"), {7.6, -20}, {7, -20});
    CHECK(wood.outline().size() == 2);
    CHECK(wood.radius_at(-18.5) == 0);
    CHECK(wood.radius_at(-16.999) == near(20));

    // Every edge of its surface is shared by two triangles, which run along it in opposite ways.
    const PatchMesh mesh = revolved(wood, 0.05);
    std::map<std::array<float, 6>, int> edges;
    double volume = 0;
    for (std::size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        const auto point = [&](std::size_t later) {
            return mesh.points[mesh.corners[corner / 3 * 3 + (corner + later) % 3]];
        };
        ++edges[{point(0).x, point(0).y, point(0).z, point(1).x, point(1).y, point(1).z}];
        volume += glm::dot(point(0), glm::cross(point(1), point(2))) / 18;
    }
    CHECK(std::ranges::all_of(edges, [&](const auto& edge) {
        const auto& [x, y, z, u, v, w] = edge.first;
        return edge.second == 1 && edges.contains({u, v, w, x, y, z});
    }));
    CHECK(volume == Approx(wood.volume_mm3()).epsilon(0.005));
}

TEST_CASE("A staircase of tiny moves is cut step for step", "[lathe]") {
    constexpr int steps = 4000;
    constexpr double step = 0.005;
    TurnedProfile wood(std::array{Vec2(40, -50), Vec2(40, -10), Vec2(30, -10), Vec2(30, 0)});
    const Convex tool{{{0, 0}, {50, 0}, {50, 30}, {0, 30}}};
    double volume = pi * 1600 * 30;
    for (int index = 0; index < steps; ++index) {
        const Vec2 at(10 + index * step, -index * step);
        wood.cut(tool, at, {at.x, -(index + 1) * step});
        wood.cut(tool, {at.x, -(index + 1) * step}, {at.x + step, -(index + 1) * step});
        volume += pi * at.x * at.x * step;
    }
    CHECK(wood.radius_at(-7.0025) == near(17));
    CHECK(wood.volume_mm3() == near(volume, 1e-4));
    CHECK(wood.outline(0.02).at(0).size() <= 8);
}

TEST_CASE("Random cuts agree with the distance to each sweep", "[lathe]") {
    const unsigned seed = GENERATE(range(0U, 40U));
    std::mt19937 random(seed);
    // Half of the runs keep to a grid, so that edges meet exactly and touch.
    const auto between = [&](double low, double high) {
        const double value = std::uniform_real_distribution(low, high)(random);
        return seed % 2 == 0 ? std::round(value * 2.5) / 2.5 : value;
    };
    const std::array tools{insert_of("turning:0.8:flute=3"), insert_of("boring:1.6"),
                           insert_of("parting:2:flute=4"),   insert_of("threading:0.8:flute=2"),
                           Convex{{Vec2(0)}, 1.2},           Convex{{{0, 0}, {2, 0}, {0, 2}}}};
    TurnedProfile wood(20, -40, 0, 2);
    std::vector<Convex> sweeps;
    for (Vec2 from(10, -20); sweeps.size() < 60;) {
        const Convex& tool = tools.at((sweeps.size() / 10 + seed) % tools.size());
        const Vec2 step(random() % 3 == 0 ? 0 : between(-4, 4), random() % 3 == 0 ? 0 : between(-5, 5));
        const Vec2 to = glm::clamp(from + step, {-4, -42}, {22, 2});
        wood.cut(tool, from, to);
        Convex& swept = sweeps.emplace_back(Convex{{}, tool.round_mm});
        for (const Vec2 corner : tool.core) {
            swept.core.insert(swept.core.end(), {corner + from, corner + to});
        }
        from = to;
    }
    int wrong = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const Vec2 point(std::uniform_real_distribution(2.0, 20.0)(random),
                         std::uniform_real_distribution(-40.0, 0.0)(random));
        const auto clearance = [&](Vec2 at) {
            double least = infinity;
            for (const Convex& swept : sweeps) {
                least = std::min({least, distance_to(swept, at), distance_to(swept, {-at.x, at.y})});
            }
            return least;
        };
        const std::vector<Vec2> rings = wood.rings_at(point.y);
        const auto ring =
            std::ranges::find_if(rings, [&](Vec2 each) { return each.x <= point.x && point.x <= each.y; });
        wrong += (ring != rings.end()) != (clearance(point) > 0) ? 1 : 0;
        wrong +=
            ring != rings.end() && ring->y < 20 && std::abs(clearance({ring->y, point.y})) > 1e-6 ? 1 : 0;
    }
    CHECK(wrong == 0);
    CHECK(loops_volume(wood) == near(wood.volume_mm3(), 0.1));
}

TEST_CASE("Turning tools are read, written and kept from milling", "[lathe]") {
    for (const char* text :
         {"turning:0.8", "turning:1.6:angle=80:approach=95:shank=25", "boring:0.4:shank=12:stickout=90",
          "parting:3:flute=40", "threading:0.2:angle=55", "turning:0.8:orientation=0",
          "turning:0.8:stickout=8", "parting:2:orientation=3"}) {
        CAPTURE(text);
        CHECK(parse_cutter(format_cutter(parse_cutter(text))) == parse_cutter(text));
        CHECK_THROWS_AS(parse_milling_cutter(text), UsageError);
    }
    CHECK(format_cutter(parse_cutter("parting:3")) == "turning:0.4:blade=3");
    CHECK(describe(parse_cutter("turning:0.8")).text("en") == "turning tool 55° R0.4");
    for (const char* text :
         {"turning", "turning:0", "turning:0.8:60", "turning:0.8:orientation=10", "parting:0.01",
          "turning:0.8:angle=100:approach=95", "turning:0.8:nut=3", "turning:2:blade=1"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_cutter(text), UsageError);
    }
}
