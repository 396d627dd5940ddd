#include <cmath>
#include <random>

#include "base/error.hpp"
#include "cam/shaft/repair.hpp"
#include "interpreter/program.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using cam::ShaftReading;

namespace {

double radius_by_formula(double start, double drift, double angle_deg, double share) {
    const double u = drift * share;
    return std::sqrt(start * start + u * u + 2 * start * u * std::cos(to_radians(angle_deg)));
}

cam::ShaftFit fit_of(std::vector<double> radii, double length = 600) {
    std::vector<ShaftReading> readings;
    for (std::size_t index = 0; index < radii.size(); ++index) {
        readings.push_back(
            {length * static_cast<double>(index) / static_cast<double>(radii.size() - 1), radii[index]});
    }
    return cam::fit_shaft(readings, length);
}

template <class Work>
Finding refusal_of(Work work) {
    try {
        work();
    } catch (const UserError& error) {
        return error.finding();
    }
    return {};
}

bool within(double value, double expected, double tolerance) {
    return std::abs(value - expected) <= tolerance;
}

}  // namespace

TEST_CASE("The shaft's worked case is reproduced", "[shaft]") {
    const cam::ShaftFit fit = fit_of({150, 149.992390, 150.011446});
    CHECK(within(fit.drift_mm(), 4, 0.001));
    CHECK(within(fit.angle_deg(), 90.6, 0.001));
    CHECK(within(fit.waist_z_mm().value_or(0), 235.6, 0.05));
    CHECK(within(fit.radius_at(235.6), 149.991775, 1e-6));
    CHECK(within(fit.correction_at(0, 149.9), -0.1000, 5e-5));
    CHECK(within(fit.correction_at(300, 149.9), -0.0924, 5e-5));
    CHECK(within(fit.correction_at(600, 149.9), -0.1115, 5e-5));
    CHECK(fit.findings.empty());

    cam::ShaftRepair repair({600, 4, 90.6}, 150);
    repair.cut_first_pass();
    CHECK(within(repair.after_first->radius_at(300), 149.992390, 1e-4));
    CHECK(within(repair.after_first->radius_at(600), 150.011446, 1e-4));
    repair.cut_second_pass(fit, cam::write_corrected_pass(fit, 149.9));
    const Vec2 range = sim::diameter_range_mm(*repair.after_second);
    CHECK(within(range.x, 299.8, 0.001));
    CHECK(within(range.y, 299.8, 0.001));
}

TEST_CASE("Exact readings give back any misalignment, cones and a cylinder too", "[shaft]") {
    for (const auto& [drift, angle] :
         {std::pair(2.0, 0.0), {2.0, 180.0}, {5.0, 90.0}, {0.3, 45.0}, {8.0, 135.0}, {0.0, 0.0}}) {
        CAPTURE(drift, angle);
        std::vector<ShaftReading> readings;
        for (const double z : {600.0, 40.0, 250.0, 251.0, 470.0}) {
            readings.push_back({z, radius_by_formula(80, drift, angle, z / 600)});
        }
        const cam::ShaftFit fit = cam::fit_shaft(readings, 600);
        CHECK(within(fit.start_radius_mm, 80, 1e-8));
        CHECK(within(fit.drift_mm(), drift, 1e-6));
        CHECK(within(fit.angle_deg(), angle, 0.01));
        CHECK(fit.findings.empty());
    }
}

TEST_CASE("More than three readings are fitted by least squares", "[shaft]") {
    // Errors in the proportion 1, -4, 6, -4, 1 are orthogonal to every parabola, so they change no fit.
    std::vector<double> radii;
    double share = 0;
    for (const double error : {1, -4, 6, -4, 1}) {
        radii.push_back(std::sqrt(std::pow(radius_by_formula(150, 6, 91, share), 2) + 0.9 * error));
        share += 0.25;
    }
    const cam::ShaftFit fit = fit_of(radii);
    CHECK(within(fit.drift_mm(), 6, 1e-6));
    CHECK(within(fit.angle_deg(), 91, 1e-6));
    CHECK(within(fit.residual_mm, 0.9 * 6 / 300, 1e-4));
    REQUIRE(fit.findings.size() == 1);
    CHECK(fit.findings[0].code == "readings-scatter");
}

TEST_CASE("Over 1,000 misalignments, rounded readings give a cylinder within 0.03 mm", "[shaft]") {
    std::mt19937 random(1525);  // NOLINT(bugprone-random-generator-seed): the same cases on every run
    const auto between = [&](double least, double most) {
        return least + (most - least) * static_cast<double>(random()) / std::mt19937::max();
    };
    double worst = 0;
    int crooked = 0;
    int warned = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        const double length = between(200, 1200);
        cam::ShaftRepair repair({length, between(0, 6), trial % 2 == 0 ? between(0, 180) : between(87, 94)},
                                between(50, 300));
        repair.cut_first_pass();
        const Vec2 first = sim::diameter_range_mm(*repair.after_first);
        crooked += first.y - first.x > 0.03 ? 1 : 0;
        for (const double z : {0.0, length / 2, length}) {
            repair.measure(z, 0.01);
        }
        const cam::ShaftFit fit = cam::fit_shaft(repair.readings, length);
        warned += fit.is_hyperboloid() ? 0 : 1;
        // Every other pair of trials takes the very largest target, which leaves nothing to spare.
        const double target = fit.largest_target_mm() - (trial % 4 < 2 ? 0 : 0.1);
        repair.cut_second_pass(fit, cam::write_corrected_pass(fit, target));
        const Vec2 second = sim::diameter_range_mm(*repair.after_second);
        worst = std::max({worst, second.y - second.x, second.y - 2 * target, 2 * target - second.x});
    }
    CHECK(worst <= 0.03);
    CHECK(worst > 0.005);  // the rounding is really in it
    CHECK(crooked > 800);
    CHECK(warned > 20);
}

TEST_CASE("Readings that no hyperboloid fits still give a correction", "[shaft]") {
    for (const std::vector<double>& radii :
         {std::vector{150.0, 150.005, 150.0}, {150.0, 151.0, 152.0 - 0.004}}) {
        const cam::ShaftFit fit = fit_of(radii);
        REQUIRE(fit.findings.size() == 1);
        CHECK(fit.findings[0].code == "no-hyperboloid");
        CHECK(fit.findings[0].severity == Severity::warning);
        CHECK(within(fit.drift_mm(), radii[2] - radii[0], 1e-9));
        for (std::size_t index = 0; index < 3; ++index) {
            CHECK(within(fit.correction_at(300.0 * static_cast<double>(index), 149.9), 149.9 - radii[index],
                         2e-4));
        }
    }
}

TEST_CASE("A target that cannot clean up is refused with the largest that can", "[shaft]") {
    const cam::ShaftFit fit = fit_of({150, 149.992390, 150.011446});
    const Finding finding =
        refusal_of([&] { cam::write_corrected_pass(fit, 149.992); });  // under every reading
    CHECK(finding.code == "target-too-large");
    CHECK(finding.text().find("149.991 ") != std::string::npos);
    CHECK(refusal_of([&] { cam::write_corrected_pass(fit, 149.991); }).code.empty());
    CHECK(refusal_of([&] { cam::write_corrected_pass(fit, 3.9); }).code == "target-too-small");
}

TEST_CASE("The corrected pass reads back the same in every dialect", "[shaft]") {
    const cam::ShaftFit fit = fit_of({150, 149.992390, 150.011446});
    for (const gcode::Dialect dialect :
         {gcode::Dialect::iso, gcode::Dialect::fanuc, gcode::Dialect::linuxcnc, gcode::Dialect::grbl}) {
        const gcode::Program program =
            gcode::interpret(cam::write_corrected_pass(fit, 149.9, {.dialect = dialect}));
        CAPTURE(gcode::dialect_name(dialect));
        CHECK(program.findings.empty());
        int cuts = 0;
        for (const gcode::Move& move : program.moves) {
            if (const gcode::Motion* motion = move.motion(); motion != nullptr && motion->feed > 0) {
                const Vec3 end = motion->to.xyz;
                CHECK(within(radius_by_formula(end.x, 4, 90.6, end.z / 600), 149.9, 1e-4));
                ++cuts;
            }
        }
        CHECK(cuts > 3);
    }
}

TEST_CASE("Bad readings of a shaft are named", "[shaft]") {
    for (const std::vector<ShaftReading>& readings : {std::vector<ShaftReading>{{0, 150}, {600, 150}},
                                                      {{0, 150}, {0, 150}, {600, 150}},
                                                      {{0, 150}, {300, -1}, {600, 150}},
                                                      {{0, 150}, {300, 150}, {601, 150}},
                                                      {{0, 150}, {300, 15}, {600, 300}}}) {
        CHECK(refusal_of([&] { cam::fit_shaft(readings, 600); }).code == "bad-readings");
    }
    CHECK(cam::parse_shaft_readings("Z, мм;Диаметр, мм\n0;300,02\n").at(0).radius_mm == 150.01);
    CHECK(refusal_of([] { cam::parse_shaft_readings("z,radius\n0,150\n300,abc\n"); }).line == 3);
    CHECK(refusal_of([] { cam::parse_shaft_readings("z,size\n0,150\n"); }).code == "missing-column");
}
