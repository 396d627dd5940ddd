// The exact model against brute force and closed forms.
#include <algorithm>

#include "interpreter/path.hpp"
#include "sim/stock/contact.hpp"
#include "sim/stock/engagement.hpp"
#include "sim/stock/measure.hpp"
#include "tests/sim/stock/motions.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;
using namespace stanok::test;

namespace {

/// The cutter's own outline, written out afresh.
double outline(const Cutter& cutter, double distance) {
    const double radius = cutter.radius_mm();
    if (distance > radius) {
        return infinity;
    }
    if (cutter.angle_deg > 0) {
        return distance / std::tan(to_radians(cutter.angle_deg / 2));
    }
    const double corner = cutter.shape == CutterShape::ball ? radius : cutter.corner_radius_mm;
    const double into = std::max(0.0, distance - radius + corner);
    return corner - std::sqrt(std::max(0.0, corner * corner - into * into));
}

/// Stamps the cutter at many places along the path.
double stamped_height(const std::vector<Vec3>& path, const Cutter& cutter, Vec2 point) {
    double z = 0;
    for (const Vec3& tip : path) {
        z = std::min(z, tip.z + outline(cutter, std::hypot(tip.x - point.x, tip.y - point.y)));
    }
    return std::max(z, -10.0);
}

}  // namespace

TEST_CASE("Every cutter on every kind of motion sweeps what stamping it does", "[sweep]") {
    Dice dice(1);
    for (std::size_t trial = 0; trial < 35; ++trial) {
        const Cutter& cutter = every_shape[trial % every_shape.size()];
        const gcode::Motion motion = dice.motion();
        const Part part = cut({motion}, cutter);
        std::vector<Vec3> path;
        for (int step = 0; step <= 4000; ++step) {
            path.push_back(gcode::point_at(motion, step / 4000.0).xyz);
        }
        for (std::size_t sample = 0; sample < 16; ++sample) {
            const Vec2 point =
                glm::clamp(Vec2(path[sample * 266]) + Vec2{dice.between(-4, 4), dice.between(-4, 4)}, Vec2(0),
                           Vec2(60, 40));
            CAPTURE(trial, point.x, point.y);
            CHECK(part.height_at(point) == near(stamped_height(path, cutter, point), 0.004));
        }
    }
}

TEST_CASE("Cleared spans agree with heights in any direction", "[sweep]") {
    const Part part = random_part(2, 18);
    Dice dice(3);
    int wrong = 0;
    int clear = 0;
    for (int trial = 0; trial < 60; ++trial) {
        const Vec3 origin{Vec2(dice.point()), dice.between(-7, -0.1)};
        const double angle = trial % 3 == 0 ? trial * pi / 2 : dice.between(0, 7);
        const Vec2 direction(std::cos(angle), std::sin(angle));
        const auto in_air = [&](double at) {
            return part.height_at(Vec2(origin) + direction * at) <= origin.z;
        };
        const std::vector<Span> spans = cleared_spans(part, origin, direction, {-4.9, 4.9});
        for (int sample = 0; sample < 30; ++sample) {
            const double at = dice.between(-4.9, 4.9);
            wrong += in_air(at) != std::ranges::any_of(
                                       spans, [&](Span span) { return span.from <= at && at <= span.to; })
                         ? 1
                         : 0;
        }
        for (const Span& span : spans) {
            wrong += in_air(span.to - 1e-6) && (span.to == 4.9 || !in_air(span.to + 1e-6)) ? 0 : 1;
            ++clear;
        }
    }
    CHECK(wrong == 0);
    CHECK(clear > 15);
}

TEST_CASE("Calipers give the closed forms", "[measure]") {
    const gcode::Motion groove = line({30, 5, -2}, {30, 35, -2});
    const auto width = [&](const Cutter& cutter, double z) {
        return caliper(cut({groove}, cutter), {30.2, 20, z}, {1, 0}).value().length();
    };
    CHECK(width(every_shape[0], -1) == near(6, 1e-6));
    CHECK(width(every_shape[0], -2) == near(6, 1e-6));
    CHECK(width(every_shape[1], -1) == near(2 * std::sqrt(9.0 - 4.0), 1e-6));
    CHECK(width(every_shape[2], -1.5) == near(5 + 2 * std::sqrt(2.25 - 1), 1e-6));
    CHECK(width(every_shape[3], -0.5) == near(3, 1e-6));

    const Part part = cut({groove, line({45, -5, -2}, {45, 45, -2})});
    CHECK(caliper(part, {30, 20, -1}, {1, 1}).value().length() == near(6 * std::sqrt(2.0), 1e-6));
    const Caliper rib = caliper(part, {36, 20, -1}, {1, 0}).value();
    CHECK(rib.in_wood);
    CHECK(rib.length() == near(9, 1e-6));
    const Caliper along = caliper(part, {45, 20, -1}, {0, 1}).value();
    CHECK(along.open);
    CHECK(along.length() == near(40));
    CHECK_FALSE(caliper(part, {-1, 20, -1}, {1, 0}));
}

TEST_CASE("A bored hole gives its centre and diameter from any point in it", "[measure]") {
    const Part part =
        cut({arc({32.6, 20.1, 0}, {30.3, 20.1}, 360, -4), arc({32.6, 20.1, -4}, {30.3, 20.1}, 360)});
    const Hole hole = measure_hole(part, {33, 22, -3.9}).value();
    CHECK(hole.diameter_mm == near(10.6, 1e-6));
    CHECK(glm::distance(hole.centre, Vec2(30.3, 20.1)) < 1e-6);
    CHECK(hole.roundness_mm < 1e-6);
    CHECK_FALSE(measure_hole(part, {5, 5, -1}));
    CHECK(measure_hole(cut({line({20, 20, -2}, {30, 20, -2})}), {25, 20, -1}).value().roundness_mm > 3);
}

TEST_CASE("Sections, picks and walls find a groove", "[measure]") {
    const Part part = cut({line({30.03, 5, -2}, {30.03, 35, -2})});
    const std::vector<Vec3> points = section(part, {-10, 20}, {70, 20});
    REQUIRE(points.size() == 6);
    CHECK(points[2].x == near(27.03, 0.001));
    CHECK(points[3].x == near(33.03, 0.001));
    CHECK(points[3].z == -2);
    CHECK(pick(part, {30, 20, 50}, {0, 0, -1}).value().z == near(-2, 1e-5));
    CHECK(pick(part, {30, 20, 1}, {3, 0, -2}).value().x == near(33.03, 1e-5));
    CHECK_FALSE(pick(part, {30, 20, 1}, {0, 0, 1}));
    CHECK(wall_between(part, {27, 20}, {28, 20}, -1) == near(0.03, 1e-6));
}

TEST_CASE("The surface names the first sweep that made it", "[measure]") {
    Part part(board);
    for (int number = 1; number <= 1200; ++number) {
        const double z = -0.01 * std::min(number, 600);
        part.cut(line({10, 10, z}, {20, 10, z}), {}, number, static_cast<std::uint32_t>(2 * number));
    }
    CHECK(part.sweep(part.surface_at({15, 10}).sweep.value()).line == 600);
    CHECK(part.sweeps_before(1101) == 550);
    Part earlier = part.first(550);
    CHECK(earlier.height_at({15, 10}) == near(-5.5));
    earlier.cut(line({15, 10, 0}, {15, 10, -30}), {});
    CHECK(earlier.height_at({15, 10}) == -10);
    CHECK(part.height_at({15, 10}) == near(-6));
    CHECK_FALSE(part.surface_at({40, 30}).sweep);
}

TEST_CASE("Removed volumes match the closed forms", "[measure]") {
    const auto check = [](const Part& part, double exact) {
        CHECK(removed_volume_mm3(part) == near(exact, exact * 3e-4));
    };
    check(cut({line({10, 20, -4}, {50, 20, -4})}), (40 * 6 + 9 * pi) * 4);
    check(cut({line({10, 20, -3}, {50, 20, -3})}, every_shape[1]), 40 * 4.5 * pi + 18 * pi);
    check(cut({line({10, 20, -2}, {50, 20, -2})}, every_shape[3]), 40 * 4 + 8 * pi / 3);
    check(cut({arc({42, 20, -12}, {30, 20}, 360)}), 2 * pi * 12 * 6 * 10);
    check(cut({line({-9, 0, -1}, {70, 0, -1})}), 60 * 3);
    CHECK(removed_volume_mm3(Part(board)) == 0);
}

TEST_CASE("A touch is found wherever sampling finds wood, and is real", "[contact]") {
    Dice dice(5);
    const Part part = random_part(4, 70);
    int touches = 0;
    for (std::size_t trial = 0; trial < 120; ++trial) {
        const Vec3 from{Vec2(dice.point()), dice.between(-3, 0)};
        const Sweep probe{.from = from,
                          .to = from + Vec3{dice.between(-3, 3), dice.between(-3, 3), dice.between(-1, 1)},
                          .tip = tip_of(every_shape[trial % every_shape.size()])};
        CAPTURE(trial);
        if (const auto place = touch(part, probe)) {
            CHECK(part.height_at(*place) > probe.height_at(*place));
            ++touches;
            continue;
        }
        const Part local = part.within(probe.bounds());
        double deepest = 0;
        for (int sample = 0; sample < 300; ++sample) {
            const Vec2 point =
                probe.bounds().min + probe.bounds().size() * Vec2{dice.between(0, 1), dice.between(0, 1)};
            deepest = std::max(deepest, local.height_at(point) - probe.height_at(point));
        }
        CHECK(deepest < 0.005);
    }
    CHECK(touches > 20);
    CHECK(touches < 110);
}

TEST_CASE("Retracing any cut touches nothing, and a hair deeper does", "[contact]") {
    Dice dice(6);
    for (std::size_t trial = 0; trial < 35; ++trial) {
        const Part part = cut({dice.motion()}, every_shape[trial % every_shape.size()]);
        CAPTURE(trial);
        if (part.size() > 0) {
            const Sweep sweep = part.sweep(part.size() / 2);
            CHECK_FALSE(touch(part, sweep.grown(-0.01)));
            CHECK(touch(part, sweep.grown(0.03)));
        }
    }
}

TEST_CASE("Engagement of a slot, a side cut and a plunge", "[contact]") {
    const Part part = cut(
        {line({-5, 20, -4}, {65, 20, -4}), line({-5, 22, -4}, {65, 22, -4}), line({30, 8, 2}, {30, 8, -3})});
    const Engagement slot = engagement(part, 0, 0.5);
    CHECK(slot.area_mm2 == near(24, 0.05));
    CHECK(slot.to_deg - slot.from_deg == near(180, 0.1));
    const Engagement side = engagement(part, 1, 0.5);
    CHECK(side.depth_mm == near(4));
    CHECK(side.area_mm2 == near(8, 0.05));
    CHECK(side.from_deg == near(to_degrees(std::asin(1.0 / 3)), 0.1));
    CHECK(engagement(part, 2, 1).area_mm2 == near(9 * pi, 1e-6));
}
