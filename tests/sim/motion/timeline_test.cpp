// Planned times against closed forms.
#include "sim/motion/timeline.hpp"

#include "tests/sim/stock/motions.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;
using namespace stanok::test;

namespace {

constexpr Dynamics router{.rapid_mm_min = {6000, 3000, 1200},
                          .acceleration_mm_s2 = {100, 100, 50},
                          .max_feed_mm_min = 4200,
                          .junction_deviation_mm = 0.05};

Timeline plan(const std::vector<gcode::Motion>& motions, bool exact_stop = false) {
    std::vector<gcode::Move> moves;
    for (gcode::Motion motion : motions) {
        motion.exact_stop = exact_stop;
        moves.push_back({1, motion});
    }
    return {moves, router};
}

gcode::Motion rapid(Vec3 to) {
    return {.to = {to}};
}

}  // namespace

TEST_CASE("One move takes L/v + v/a, or 2 sqrt(L/a) when it is short", "[timeline]") {
    const auto seconds = [](const gcode::Motion& motion) { return plan({motion}).duration_s(); };
    CHECK(seconds(line({0, 0, 0}, {100, 0, 0}, 1200)) == near(100 / 20.0 + 20 / 100.0, 1e-5));
    CHECK(seconds(line({0, 0, 0}, {1, 0, 0}, 1200)) == near(0.2, 1e-5));
    CHECK(seconds(line({0, 0, 0}, {140, 0, 0}, 9000)) == near(140 / 70.0 + 0.7, 1e-5));
    CHECK(seconds(rapid({0, 0, 40})) == near(40 / 20.0 + 20 / 50.0, 1e-5));
    CHECK(seconds(rapid({100, 100, 0})) == near(100 / 50.0 + 50 / 100.0, 1e-5));  // Y sets the pace
    CHECK(seconds({.to = {.a_deg = 360}}) == near(3 + 120 / 2000.0, 1e-5));
    const double round_bend = std::sqrt(100 * 4.0);
    CHECK(seconds(arc({4, 0, 0}, {0, 0}, 360)) == near(8 * pi / 10 + 0.1, 1e-5));
    gcode::Motion fast = arc({4, 0, 0}, {0, 0}, 360);
    fast.feed = 3000;
    CHECK(seconds(fast) == near(8 * pi / round_bend + round_bend / 100, 1e-5));
}

TEST_CASE("Short moves in line blend into one, unless each must stop", "[timeline]") {
    std::vector<gcode::Motion> steps;
    for (int step = 0; step < 100; ++step) {
        steps.push_back(line({step, 0, 0}, {step + 1, 0, 0}, 3000));
        steps.push_back(line({step + 1, 0, 0}, {step + 1, 0, 0}, 3000));
    }
    CHECK(plan(steps).duration_s() == near(100 / 50.0 + 50 / 100.0, 1e-4));
    CHECK(plan(steps, true).duration_s() == near(100 * 0.2, 1e-4));
    CHECK(plan(steps).totals().programmed_time_s == near(2, 1e-9));
}

TEST_CASE("A corner is taken at the speed of its junction circle, and a reversal from rest", "[timeline]") {
    const gcode::Motion out = line({0, 0, 0}, {50, 0, 0}, 1200);
    const double sine = std::sqrt(0.5);
    const double corner = std::sqrt(100 / sine * 0.05 * sine / (1 - sine));
    const Timeline square = plan({out, line({50, 0, 0}, {50, 50, 0}, 1200)});
    CHECK(square.profile(1).entry_mm_s == near(corner, 1e-4));
    CHECK(square.duration_s() == near(5 + 0.2 + (20 - corner) * (20 - corner) / (100 * 20), 1e-4));
    CHECK(plan({out, line({50, 0, 0}, {0, 0, 0}, 1200)}).duration_s() == near(5.4, 1e-4));
}

TEST_CASE("A dwell stops the machine, and moments and times are inverses", "[timeline]") {
    const std::vector<gcode::Move> moves{
        {1, line({0, 0, 0}, {10, 0, 0})}, {2, gcode::Dwell{2}}, {3, line({10, 0, 0}, {20, 0, 0})}};
    const Timeline timeline(moves, router);
    CHECK(timeline.duration_s() == near(4.2, 1e-5));
    CHECK(timeline.moment_at(0.05).fraction == near(0.0125, 1e-6));
    CHECK(timeline.moment_at(0.05).speed_mm_min == near(300, 1e-3));
    CHECK(timeline.moment_at(2).move == 1);
    CHECK(timeline.moment_at(99).move == 2);
    for (const double fraction : {0.01, 0.5, 0.99}) {
        CHECK(timeline.moment_at(timeline.time_at(2, fraction)).fraction == near(fraction, 1e-6));
    }
    CHECK(Timeline().moment_at(1).move == 0);
}
