// The single drive: its sixteen cases, its clutches' timing, the bound of its error, and Stop.
#include <algorithm>
#include <cmath>
#include <random>
#include <set>

#include "base/error.hpp"
#include "base/figure.hpp"
#include "sim/lathe/drive/deviation.hpp"
#include "sim/lathe/drive/tracking.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim::drive;

namespace {

using Points = std::vector<Vec2>;

/// 1 mm/s, so that seconds are millimetres.
constexpr Settings prompt{.feed_mm_min = 60, .tau_s = 0.1, .engage_delay_s = 0, .release_delay_s = 0};

Vec2 heading(double degrees) {
    return {std::cos(to_radians(degrees)), std::sin(to_radians(degrees))};
}

/// Judged by positions and times alone: each axis stands, or goes at exactly the feed.
bool moves_as_one_motor(const Run& run, const Settings& settings) {
    for (std::size_t end = 1; end < run.states.size(); ++end) {
        const Vec2 moved = glm::abs(run.states[end].at - run.states[end - 1].at);
        const double fed = settings.feed_mm_s() * (run.states[end].time_s - run.states[end - 1].time_s);
        for (const double part : {moved.x, moved.y}) {
            if (part != 0 && std::abs(part - fed) > 1e-8) {
                return false;
            }
        }
    }
    return true;
}

double tracking_error(const Points& profile, const Settings& settings) {
    return measure_deviation(track(profile, settings), profile, {}).max_tracking_mm;
}

/// From each state to its own segment, which can only be further than the nearest one.
double error_from_own_segment(const Run& run, const Points& profile) {
    double worst = 0;
    for (const State& state : run.states) {
        const Vec2 from = profile[static_cast<std::size_t>(state.segment)];
        const Vec2 travel = profile[static_cast<std::size_t>(state.segment) + 1] - from;
        const double share =
            std::clamp(glm::dot(state.at - from, travel) / glm::dot(travel, travel), 0.0, 1.0);
        worst = std::max(worst, glm::distance(state.at, from + travel * share));
    }
    return worst;
}

/// Segments from 0.01 to 10 mm in any direction, every fifth on a multiple of 45°.
Points seeded_contour(unsigned seed) {
    std::mt19937 random(seed);
    const auto share = [&] { return static_cast<double>(random()) / 4294967296.0; };
    Points points{{100, 100}};
    for (int segment = 0; segment < 30; ++segment) {
        const double degrees = segment % 5 == 0 ? 45 * std::floor(8 * share()) : 360 * share();
        points.push_back(
            glm::round((points.back() + heading(degrees) * std::pow(10, 3 * share() - 2)) * 1e4) / 1e4);
    }
    return points;
}

/// The moments at which the Z clutch changes.
std::vector<double> z_changes(const Run& run, Clutches State::* clutches) {
    std::vector<double> times;
    std::int8_t before = 0;
    for (const State& state : run.states) {
        if (std::exchange(before, (state.*clutches)[1]) != (state.*clutches)[1]) {
            times.push_back(state.time_s);
        }
    }
    return times;
}

}  // namespace

TEST_CASE("Directions fall into eight sectors and sixteen cases", "[drive]") {
    for (int number = 1; number <= 16; ++number) {
        const Vec2 travel = 10.0 * heading((number - 1) * 22.5);
        CHECK(case_of(travel) == number);
        CHECK(sector_of(travel) == (number - 1) % 8 + 1);
        CHECK(slope_deg(travel) == near((number - 1) % 8 * 22.5));
    }
    CHECK(sector_of({-1, -3}) == 4);  // the paper's own example
    CHECK(quadrant_of({-1, -3}) == 3);
    CHECK(sector_of({10, 10.0001}) == 3);
    CHECK(sector_of({10, 10.0002}) == 4);
    CHECK(sector_of({10, -0.0001}) == 8);
}

TEST_CASE("In all 16 cases the tool moves only along X, along Z or at 45 degrees", "[drive]") {
    const Settings slow_to_release{.engage_delay_s = 0.01, .release_delay_s = 0.15};
    for (const Settings& settings : {prompt, Settings{}, slow_to_release, Settings{.single_pulses = true}}) {
        std::set<int> cases;
        for (int eighth = 0; eighth < 8; ++eighth) {
            for (const double more : {0, 5, 22, 40}) {
                const Points line{{50, 50}, Vec2(50, 50) + 20.0 * heading(45 * eighth + more)};
                const Run run = track(line, settings);
                INFO(45 * eighth + more);
                cases.insert(case_of(line[1] - line[0]));
                CHECK(moves_as_one_motor(run, settings));
                const Vec2 missed = glm::abs(run.states.back().at - line[1]);
                CHECK(std::max(missed.x, missed.y) <=
                      settings.feed_mm_s() * settings.release_delay_s + 0.00101);
                CHECK((more > 0 || run.switchings == (eighth % 2 == 0 ? 2 : 4)));
            }
        }
        CHECK(cases.size() == 16);
    }
}

TEST_CASE("The loop pulses, pauses and runs to a target that is 1 micron early", "[drive]") {
    // A pulse lifts Z by 0.1, which belongs 0.4 further along X.
    const Run run = track(Points{{0, 0}, {4, 1}}, prompt);
    const std::vector<double> due{0, 0.1, 0.399, 0.499, 0.799, 0.899};
    const std::vector<double> times = z_changes(run, &State::commanded);
    REQUIRE(times.size() == 20);
    for (std::size_t index = 0; index < due.size(); ++index) {
        CHECK(times[index] == near(due[index]));
    }
    CHECK(run.switchings == 22);
    CHECK(run.time_s() == near(3.999));
    CHECK(glm::distance(run.states.back().at, Vec2(3.999, 0.999)) < 1e-8);
}

TEST_CASE("A clutch obeys after its delays", "[drive]") {
    Settings settings = prompt;
    settings.engage_delay_s = 0.04;
    settings.release_delay_s = 0.03;
    const Run run = track(Points{{0, 0}, {4, 1}}, settings);
    CHECK(z_changes(run, &State::engaged)[0] == near(0.04));
    CHECK(z_changes(run, &State::engaged)[1] == near(0.13));
    CHECK(run.state_at(0.2).at.y == near(0.09));

    const Run straight = track(Points{{0, 0}, {10, 0}}, settings);
    CHECK(straight.states.back().at.x == near(10.029));
    CHECK(straight.time_s() == near(10.069));

    SECTION("a pulse shorter than the delays' difference is lost") {
        settings.engage_delay_s = 0.2;
        settings.single_pulses = true;
        const Points line{{0, 0}, {4, 1}};
        CHECK(track(line, settings).state_at(4).at.y == 0);
        CHECK(judge_settings(line, settings).at(0).code == "pulse-lost");
    }
    SECTION("reversing waits for the release") {
        settings.release_delay_s = 0.5;
        const Run back = track(Points{{0, 0}, {10, 0}, {5, 0}}, settings);
        CHECK(std::ranges::max(back.states, {}, [](const State& state) { return state.at.x; }).at.x ==
              near(10.499));
        CHECK(back.states.back().at.x == near(4.501));
    }
}

TEST_CASE("Single pulses are the same loop up to a slope of 1:2, and fall behind beyond it", "[drive]") {
    Settings single = prompt;
    single.single_pulses = true;
    const Points gentle{{0, 0}, {40, 19}};
    CHECK(z_changes(track(gentle, single), &State::engaged) ==
          z_changes(track(gentle, prompt), &State::engaged));
    CHECK(judge_settings(gentle, single).empty());

    const Points steep{{0, 0}, {40, 30}};  // Z is at 20 when X arrives: 10 short, or 8 across the line
    CHECK(tracking_error(steep, single) == near(8, 0.01));
    CHECK(judge_settings(steep, single).at(0).code == "slope-too-steep");
    CHECK(tracking_error(steep, prompt) < 0.75 * 0.1 / 1.25 + 0.002);
}

TEST_CASE("With no delay the error keeps within its bound, and falls with the feed and the pause",
          "[drive]") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Points contour = seeded_contour(seed);
        INFO(seed);
        double before = infinity;
        for (const auto& [feed, tau] : {std::pair(240.0, 0.2), {80.0, 0.2}, {80.0, 0.05}}) {
            const Settings settings{feed, tau, 0, 0};
            const Run run = track(contour, settings);
            const double error = error_from_own_segment(run, contour);
            CHECK(error <= feed / 60 * tau + 0.002);
            CHECK(error < std::exchange(before, error));
            CHECK(moves_as_one_motor(run, settings));
        }
        CHECK(moves_as_one_motor(track(contour, {}), {}));
    }
    CHECK(tracking_bound_mm(prompt) == near(0.102));
    for (const double slope : {0.01, 0.25, 0.5}) {  // a pulse leaves the line by (1 − k)·s along Z
        CHECK(tracking_error({{0, 0}, {100, 100 * slope}}, prompt) ==
              near((1 - slope) * 0.1 / std::hypot(1, slope), 0.001));
    }
}

TEST_CASE("The chord error is the sagitta, and the parts add up to the deviation", "[drive]") {
    Points contour;
    for (int step = 0; step <= 3000; ++step) {
        contour.push_back(100.0 * heading(90 - 0.03 * step));
    }
    Points profile = figure::arc_points(Vec2(0), 100, pi / 2, -pi / 2);  // in steps of 3°
    for (int direction = 0; direction < 2; ++direction) {
        const Deviation deviation = measure_deviation(track(profile, prompt), profile, contour);
        const double half_rad = pi / 4 / static_cast<double>(profile.size() - 1);
        CHECK(deviation.max_chord_mm == near(100 * (1 - std::cos(half_rad)), 1e-5));
        for (const Stray& stray : deviation.samples) {
            INFO(stray.along_mm);
            REQUIRE(stray.chord_mm < 1e-5);
            REQUIRE(stray.total_mm == near(stray.chord_mm + stray.tracking_mm, 0.001));
        }
        std::ranges::reverse(profile);
    }
    const Points chord{{0, 30}, {40, 0}};  // furthest from both sides of the corner at 120/7 mm
    CHECK(measure_deviation(track(chord, prompt), chord, Points{{0, 30}, {40, 30}, {40, 0}}).max_chord_mm ==
          near(120.0 / 7, 1e-4));
}

TEST_CASE("Stop works at any moment, and the run can go on from there", "[drive]") {
    const Points contour = seeded_contour(7);
    const Settings settings;
    const Run whole = track(contour, settings);
    for (int part = 0; part < 97; ++part) {
        const double moment = whole.time_s() * part / 98;
        const Run run = track(contour, settings, {.stop_at_s = moment});
        const State& last = run.states.back();
        CHECK(run.stopped);
        CHECK(run.time_s() <= moment + settings.release_delay_s + 1e-9);
        CHECK(glm::distance(last.at, whole.state_at(moment).at) <= std::sqrt(2) * 0.06 + 1e-9);
        const Run rest = track(contour, settings, {last.at, last.segment});
        CHECK(glm::distance(rest.states.back().at, contour.back()) < 0.2);
    }
}

TEST_CASE("Settings and sizes beyond the limits are refused", "[drive]") {
    const Points line{{0, 0}, {1000, 400}};
    CHECK_THROWS_AS(track(line, {.feed_mm_min = 0}), UserError);
    CHECK_THROWS_AS(track(line, {.release_delay_s = -1}), UserError);
    CHECK_THROWS_AS(track(line, {1, 0.001, 0, 0}), UserError);
}
