// Touching the blank, the rough contours, and the passes that turn a pattern on the single-drive lathe.
#include <cmath>
#include <functional>

#include "base/error.hpp"
#include "sim/lathe/drive/pattern_lathe.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim::drive;
using Phase = PatternLathe::Phase;

namespace {

using Points = std::vector<Vec2>;

/// A cone's flank, Z = 120 − 1.5·X. Its boards are 10 mm thick.
const Points cone{{0, 120}, {40, 60}, {80, 0}};
constexpr Settings prompt{.feed_mm_min = 120, .tau_s = 0.1, .engage_delay_s = 0, .release_delay_s = 0};

std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "none";
}

/// Goes to `across` on the other axis, and then along `axis` until the wood stops the tool.
void touch_along(PatternLathe& lathe, Axis axis, double across) {
    lathe.jog(other_than(axis), across - lathe.state().at[index_of(other_than(axis))]);
    lathe.jog(axis, -1000);
    lathe.touch();
}

void check_cone(const PatternLathe& lathe) {
    CHECK(lathe.phase() == Phase::finished);
    for (int level = 0; level < 33; ++level) {
        const double z = 1 + 3.7 * level;
        INFO(z);
        CHECK(std::abs(lathe.wood().radius_at(z) - (120 - z) / 1.5) < 0.25);
    }
    CHECK(lathe.wood().bounds().max.y < 120.25);
    CHECK(std::abs(lathe.wood().volume_mm3() / (pi * 80 * 80 * 120 / 3) - 1) < 0.01);
}

}  // namespace

TEST_CASE("The first rough contour passes through the touch point moved by the depth", "[drive]") {
    const Points wood{{0, 130}, {90, 130}, {90, 0}};
    const Roughing down = plan_roughing(cone, wood, {20, 130}, {Axis::z, 12, 1});
    CHECK(down.stand_offs_mm == std::vector<double>{28, 16, 4, 1, 0});
    CHECK(down.contour_of(0, cone)[0] == Vec2(0, 148));
    CHECK(down.first_cut_mm == 130 - 28);
    CHECK(down.farthest_wood == Vec2(80, 130));
    CHECK(down.findings.at(0).code == "first-cut-too-deep");

    const Roughing inward = plan_roughing(cone, wood, {90, 120}, {Axis::x, 30, 0});
    CHECK(inward.stand_offs_mm == std::vector<double>{60, 30, 0});
    CHECK(inward.first_cut_mm == 30);
    CHECK(inward.findings.empty());

    CHECK(refusal([&] { plan_roughing(cone, wood, {85, 130}, {}); }) == "touch-beside-profile");
    CHECK(refusal([&] { plan_roughing(cone, wood, {20, 50}, {}); }) == "touch-inside-profile");
    CHECK(refusal([&] { plan_roughing(cone, wood, {20, 130}, {Axis::z, 0.1}); }) == "too-many-passes");
    const Points waist{{40, 100}, {30, 50}, {40, 0}};
    CHECK(refusal([&] { plan_roughing(waist, wood, {35, 130}, {}); }) == "wrong-infeed-axis");
}

TEST_CASE("The operator touches the blank, and the passes turn the pattern", "[drive]") {
    for (const Axis axis : {Axis::z, Axis::x}) {
        PatternLathe lathe(cone);
        const Infeed infeed{axis, 4, 0.5};
        CHECK(refusal([&] { lathe.touch(); }) == "not-touching");
        CHECK(refusal([&] { lathe.start(cone, prompt, infeed); }) == "no-touch-point");
        // The board from Z60 to Z70 holds the cone at Z57.5 and 2.5 mm more, so its radius is 45.
        touch_along(lathe, axis, axis == Axis::z ? 44 : 69);
        CHECK(*lathe.touch_point() == (axis == Axis::z ? Vec2(44, 70) : Vec2(45, 69)));
        CHECK(lathe.is_uncut());
        lathe.start(cone, prompt, infeed);
        CHECK(refusal([&] { lathe.jog(Axis::x, 1); }) == "lathe-is-running");
        lathe.advance(1e5);
        check_cone(lathe);
    }
}

TEST_CASE("Stop holds the lathe in every leg of a pass, and the pattern is still finished", "[drive]") {
    PatternLathe lathe(cone);
    const Settings settings;
    const Infeed infeed{Axis::z, 8, 0.5};
    touch_along(lathe, Axis::z, 44);
    int stops = 0;
    for (lathe.start(cone, settings, infeed); lathe.is_moving() && stops < 1000; ++stops) {
        lathe.advance(0.731);
        if (!lathe.is_moving()) {
            break;
        }
        const Vec2 before = lathe.state().at;
        lathe.stop();
        lathe.advance(100);
        REQUIRE(lathe.phase() == Phase::stopped);
        REQUIRE(glm::distance(lathe.state().at, before) <= std::sqrt(2) * 0.06 + 1e-9);
        if (stops == 40) {
            lathe.jog(Axis::z, 5);
        }
        lathe.start(cone, settings, infeed);
    }
    CHECK(stops > 200);
    check_cone(lathe);
}

TEST_CASE("A contour that no tool can reach is followed in the air", "[drive]") {
    const Points ring{{50, 10}, {60, 20}, {50, 30}, {40, 20}, {50, 10}};
    PatternLathe lathe(ring);
    CHECK(lathe.tooling().blank.empty());
    lathe.start(ring, prompt, {});
    lathe.advance(1000);
    CHECK(lathe.phase() == Phase::finished);
}

TEST_CASE("The tool fits a waist, a hollow and a contour that runs upward", "[drive]") {
    const std::vector<std::pair<Points, Axis>> patterns{
        {{{0, 120}, {50, 120}, {35, 70}, {60, 20}, {60, 0}}, Axis::x},
        {{{0, 90}, {50, 120}, {60, 120}, {70, 0}}, Axis::z},
        {{{80, 0}, {60, 80}, {0, 120}}, Axis::z}};
    for (const auto& [contour, axis] : patterns) {
        PatternLathe lathe(contour);
        touch_along(lathe, axis, 30);
        const Infeed infeed{axis, 5, 0.5};
        const Vec2 farthest =
            plan_roughing(contour, lathe.tooling().blank, *lathe.touch_point(), infeed).farthest_wood;
        lathe.jog(axis, 1000);
        touch_along(lathe, axis, farthest[index_of(other_than(axis))] - 0.01);
        lathe.start(contour, prompt, infeed);
        lathe.advance(1e5);
        INFO(contour[1].x);
        Points section = contour;
        section.emplace_back(0, 0);
        CHECK(lathe.wood().volume_mm3() / std::abs(sim::volume_mm3(section)) == near(1, 0.01));
    }
}
