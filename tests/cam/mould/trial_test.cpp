// The closed loop on the fairing's panel, and its pictures.
#include "cam/mould/trial/trial.hpp"

#include <cmath>

#include "cam/mould/trial/contours.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam::mould;

namespace {

/// Straight from the simulated mould, at places that neither the sections nor the survey have.
double largest_deviation(const Trial& trial) {
    double largest = 0;
    for (int index = 0; index < 500; ++index) {
        const Vec3 point = panel::model_point(10.3 + 0.559 * index, std::fmod(index * 0.7549, 1.98) - 0.99);
        const double part_z = trial.second.mould.height_at(Vec2(point)) + trial.first.warp.at(Vec2(point));
        largest = std::max(largest, std::abs(part_z + trial.correction.sink_mm - point.z));
    }
    return largest;
}

}  // namespace

TEST_CASE("The finishing program cuts the model, to the height of its cusps", "[mould]") {
    const Survey survey = Moulding{panel::first_mould(), panel::Warp(1, 0)}.survey();
    // Passes 0.75 mm apart on a slope of 28° leave s²/8R = 0.009 mm, which is 0.010 along Z; chords add
    // 0.003.
    CHECK(largest_deviation_mm(survey.points) < 0.015);
    CHECK(largest_deviation_mm(survey.points) > 0.003);
}

TEST_CASE("A warp of 0.4 mm ends within 0.05 mm", "[mould]") {
    const auto seed = GENERATE(range(1U, 7U));
    CAPTURE(seed);
    const Trial trial = run_trial({.seed = seed, .sections_x_mm = even_sections(13)});
    CHECK(trial.before_mm == near(0.4, 0.02));
    CHECK(trial.after_mm <= 0.05);
    CHECK(largest_deviation(trial) <= 0.05);
}

TEST_CASE("Too few sections, too much noise and no sink all fail", "[mould]") {
    const auto seed = GENERATE(1U, 2U);
    CHECK(run_trial({.seed = seed, .sections_x_mm = even_sections(3)}).after_mm > 0.15);
    CHECK(run_trial({.seed = seed, .sections_x_mm = even_sections(13), .noise_mm = 0.1}).after_mm > 0.05);
    // Where the part lies low the cutter passes through air, so the deviation stays.
    const Trial unsunk =
        run_trial({.seed = seed, .sections_x_mm = even_sections(13), .settings = {.shift = {.sink_mm = 0}}});
    CHECK(unsunk.after_mm == near(ShiftField(unsunk.net, {}).sink_needed_mm(), 0.03));
}

TEST_CASE("The corrected program runs with no crash", "[mould]") {
    sim::Job job = sim::read_job(run_trial({.sections_x_mm = even_sections(13)}).corrected_program);
    CHECK(job.program.findings.empty());
    CHECK_FALSE(has_errors(sim::simulate(std::move(job.program.moves), job.setup, {.grid = false}).findings));
}

TEST_CASE("Level lines go round hills one way and hollows the other", "[mould]") {
    Survey bowl{.columns = 41, .rows = 41};
    for (int index = 0; index < 41 * 41; ++index) {
        const glm::ivec2 node(index / 41, index % 41);
        bowl.points.push_back({Vec3(node, 0), glm::distance(Vec2(node), Vec2(20))});
    }
    const std::vector<LevelLine> lines = level_lines(bowl, 10);
    REQUIRE(lines.size() == 2);
    CHECK(lines[0].area == near(40 * 40));
    CHECK(lines[1].area == near(-pi * 100, 1));
}
