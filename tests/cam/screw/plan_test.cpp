// The groove, the helix and the two constructions, against formulas and figures worked out beside them.
#include <cmath>

#include "base/error.hpp"
#include "cam/screw/figures.hpp"
#include "tests/cam/screw/example.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam;
using namespace stanok::cam::screw;
using test::screw_job;

namespace {

Contour line(const std::vector<Vec2>& points, bool closed = false) {
    return {chain_through(points, closed), closed};
}

template <class Work>
std::string refusal(Work work) {
    try {
        work();
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "";
}

const Trial& trial_of(const Stage& stage, double diameter_mm) {
    return *std::ranges::find(stage.trials, diameter_mm,
                              [](const Trial& each) { return each.tool.cutter.diameter_mm; });
}

/// By the definition: every point of the cutter at that radius, carried along its helix.
double sampled_half_width(const sim::Cutter& cutter, double tip, double at, double lead) {
    const double radius = cutter.radius_mm();
    double widest = 0;
    for (int step = 0; step < 20'000; ++step) {
        const double turn = step * 5e-5;
        const double height = at * std::cos(turn) - tip;
        const double under_centre =
            cutter.shape == sim::CutterShape::ball ? std::max(0.0, radius - height) : 0;
        const double square =
            radius * radius - under_centre * under_centre - std::pow(at * std::sin(turn), 2);
        if (height >= 0 && square >= 0) {
            widest = std::max(widest, std::sqrt(square) + lead * turn / (2 * pi));
        }
    }
    return widest;
}

}  // namespace

TEST_CASE("the section that a cutter sweeps is that of its solid", "[screw]") {
    for (const char* name : {"flat:10", "ball:10", "ball:2"}) {
        const sim::Cutter cutter = sim::parse_cutter(name);
        for (const auto& [lead, tip] : {std::pair(60.0, 20.0), {200.0, 12.0}, {10.0, 25.0}}) {
            for (const double height : {0.01, 0.3, 1.0, 4.0, 5.2, 9.0}) {
                CAPTURE(name, lead, height);
                CHECK(Helix(lead).half_width(cutter, tip, tip + height) ==
                      Approx(sampled_half_width(cutter, tip, tip + height, lead)).margin(0.004));
            }
        }
    }
    const double slanted = 5 / std::cos(std::atan(60 / (2 * pi * 20)));
    CHECK(Helix(60).cylinder_half_width(5, 10, 20) == Approx(slanted).margin(0.003));
    CHECK(Helix().cylinder_half_width(5, 10, 20) == Approx(5));
}

TEST_CASE("a groove is found however it is drawn", "[screw]") {
    const std::vector<std::vector<Contour>> drawings{
        {line({{10, 30}, {14, 22}, {26, 22}, {30, 30}})},
        {line({{30, 30}, {26, 22}, {14, 22}, {10, 30}})},
        {line({{14, 22}, {26, 22}, {30, 30}, {10, 30}}, true)},
        {line({{0, 30}, {10, 30}, {14, 22}, {26, 22}, {30, 30}, {45, 30}}), line({{-5, 0}, {50, 0}})},
        {line({{9, 32}, {14, 22}, {26, 22}, {31, 32}}, true)},
        {line({{0, 0}, {0, 30}, {10, 30}, {14, 22}, {26, 22}, {30, 30}, {40, 30}, {40, 0}}, true)},
        {line({{10, 30},
               {14, 22},
               {26, 22},
               {30, 30},
               {40, 30},
               {44, 22},
               {56, 22},
               {60, 30},
               {70, 30},
               {72, 26}})},
        {line({{0, 29.98}, {10, 29.98}, {14, 22}, {26, 22}, {30, 29.98}, {35, 29.98}})},
    };
    for (std::size_t index = 0; index < drawings.size(); ++index) {
        CAPTURE(index);
        CHECK(groove_from(drawings[index], 60, 30).profile.points() ==
              std::vector<Vec2>{{10, 30}, {14, 22}, {26, 22}, {30, 30}});
    }
}

TEST_CASE("a groove that cannot be cut is refused with its cause", "[screw]") {
    const auto drawn = [](const std::vector<Vec2>& points) {
        return refusal([&] { groove_from(std::array{line(points)}, 60, 30); });
    };
    CHECK(drawn({{10, 30}, {8, 22}, {26, 22}, {30, 30}}) == "groove-undercut");
    CHECK(drawn({{10, 30}, {14, -2}, {26, -2}, {30, 30}}) == "groove-too-deep");
    CHECK(drawn({{10, 0}, {14, -8}, {26, -8}, {30, 0}}) == "no-groove");
    CHECK(drawn({{10, 30}, {14, 22}, {26, 22}}) == "no-groove");
    CHECK(refusal([] { groove_from({.depth_mm = 30}, 60); }) == "groove-too-deep");
    CHECK(refusal([] { groove_from({.fillet_mm = 20}, 60); }) == "bad-groove");
    CHECK(refusal([] { groove_from({.flank_deg = 70}, 60); }) == "bad-groove");
    Job job = screw_job({});
    job.starts = 3;
    CHECK(refusal([&] { plan_screw(job); }) == "groove-too-wide");
    job.starts = 0;
    CHECK(refusal([&] { plan_screw(job); }) == "bad-option");
}

TEST_CASE("the paper's roughing of a trapezoid", "[screw]") {
    Job job = screw_job({.width_mm = 25, .depth_mm = 8, .flank_deg = 45, .fillet_mm = 0});
    job.method = Method::paper;
    job.allowance_mm = 0;
    const Roughing roughing = plan_screw(job).roughing;
    REQUIRE(roughing.levels.size() == 4);
    CHECK(roughing.largest_cutter_mm == Approx(9).margin(0.001));
    CHECK(roughing.tool->cutter.diameter_mm == 8);
    CHECK(trial_of(roughing, 10).verdict == Verdict::too_wide);
    CHECK(trial_of(roughing, 6).verdict == Verdict::not_needed);
    // AB is 21, 17, 13 and 9; above 4R = 16 a pass goes between those of the walls.
    const std::vector<double> expected{6, 19, 12.5, 8, 17, 12.5, 10, 15, 12, 13};
    REQUIRE(roughing.passes.size() == expected.size());
    for (std::size_t pass = 0; pass < expected.size(); ++pass) {
        CHECK(roughing.passes[pass].x == Approx(expected[pass]).margin(0.001));
    }
    CHECK(roughing.passes.back().y == Approx(22));
}

TEST_CASE("on a flat the ball steps as the formula says, and further on a helix", "[screw]") {
    Job job = screw_job({.width_mm = 30, .depth_mm = 10, .fillet_mm = 5});
    job.finisher = sim::parse_cutter("ball:6");
    for (const Method method : {Method::paper, Method::corrected}) {
        job.method = method;
        const std::vector<BallStep> steps = plan_screw(job).finishing.steps;
        const auto middle =
            std::ranges::find_if(steps, [](const BallStep& step) { return step.centre.x > 15; });
        // The helix widens the ball by about 1 / cos λ, with λ between that of its tip and of its centre.
        const double stretch =
            method == Method::paper ? 1 : std::sqrt(1 + std::pow(60 / (2 * pi), 2) / (20 * 23));
        CHECK(middle->centre.x - (middle - 1)->centre.x ==
              Approx(2 * std::sqrt(2 * 3 * 0.02 - 0.02 * 0.02) * stretch).margin(0.001));
        CHECK(middle->centre.y == Approx(23));
    }
}

TEST_CASE("the largest ball that fits is taken, and the helix makes it smaller", "[screw]") {
    Job job = screw_job({.fillet_mm = 4});
    job.method = Method::paper;
    const Finishing paper = plan_screw(job).finishing;
    CHECK(paper.tool->cutter.diameter_mm == 8);
    CHECK(trial_of(paper, 8).crossings.size() == 2);
    CHECK(trial_of(paper, 10).verdict == Verdict::leaves_uncut);
    CHECK(trial_of(paper, 10).crossings.size() == 4);
    job.method = Method::corrected;
    CHECK(plan_screw(job).finishing.tool->cutter.diameter_mm == 6);
}

TEST_CASE("a sharp corner keeps the ball's radius, and says so", "[screw]") {
    Job job = screw_job({.flank_deg = 0, .fillet_mm = 0});
    job.method = Method::paper;
    const Plan plan = plan_screw(job);
    CHECK(plan.finishing.tool->cutter.diameter_mm == 3);
    CHECK(trial_of(plan.finishing, 4).verdict == Verdict::rounds_corner);
    REQUIRE(plan.finishing.leftovers.size() == 2);
    CHECK(plan.finishing.leftovers[0].thickness_mm == Approx(1.5 * (std::sqrt(2) - 1)).margin(0.002));
    CHECK(plan.findings.at(0).code == "corner-rounded");
}

TEST_CASE("where no cutter fits, the size that is named does", "[screw]") {
    Job job = screw_job({.width_mm = 12, .fillet_mm = 1});
    job.tools = {{sim::parse_cutter("flat:12")}, {sim::parse_cutter("ball:6")}};
    const Plan refused = plan_screw(job);
    REQUIRE(refused.findings.size() == 2);
    const auto named = [&](std::size_t stage) {
        CHECK(refused.findings[stage].code == "no-cutter-fits");
        return std::get<double>(refused.findings[stage].mend.arguments.at(0).value);
    };
    for (const double more : {0.0, 0.11}) {
        job.tools = {{{.diameter_mm = named(0) + more}},
                     {{.shape = sim::CutterShape::ball, .diameter_mm = named(1) + more}}};
        CHECK(plan_screw(job).findings.size() == (more > 0 ? 2 : 0));
    }
    for (const Construction construction : {Construction::roughing, Construction::finishing}) {
        CHECK(slide_of(refused, construction, 1000).caption.text("en").starts_with("Rejected"));
    }
}

TEST_CASE("a cutter whose shank or nut would touch is passed over", "[screw]") {
    Job job = screw_job({.depth_mm = 12, .flank_deg = 0, .fillet_mm = 4});
    job.tools = {{sim::parse_cutter("flat:10:flute=6:shank=12")},
                 {sim::parse_cutter("flat:8:flute=12:stickout=12")},
                 {sim::parse_cutter("flat:6")},
                 {sim::parse_cutter("ball:4:flute=8:shank=6")},
                 {sim::parse_cutter("ball:3")}};
    const Plan upright = plan_screw(job);
    CHECK(trial_of(upright.roughing, 10).verdict == Verdict::too_short);
    CHECK(trial_of(upright.roughing, 8).verdict == Verdict::too_short);
    CHECK(trial_of(upright.finishing, 4).verdict == Verdict::too_short);
    CHECK(upright.findings.empty());
    job.groove = groove_from({.width_mm = 32, .depth_mm = 12, .flank_deg = 30, .fillet_mm = 4}, 60);
    CHECK(plan_screw(job).finishing.tool->cutter.diameter_mm == 4);
}
