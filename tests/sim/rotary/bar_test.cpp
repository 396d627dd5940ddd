// The exact model of a bar, against closed forms and against a cutter that is simply set down many times.
#include "interpreter/path.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/round_measure.hpp"
#include "tests/sim/rotary/bars.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;
using test::cut_bar;
using test::turning;

namespace {

constexpr double micron = 0.001;

double area_of(const std::vector<Outline>& outlines) {
    double area = 0;
    for (const Outline& outline : outlines) {
        for (std::size_t index = 0; index < outline.size(); ++index) {
            area += cross(outline[index], outline[(index + 1) % outline.size()]) / 2;
        }
    }
    return area;
}

/// The area of a circle between two parallels at this distance on each side of its centre.
double strip_mm2(double radius, double half_width) {
    return 2 * (half_width * std::sqrt(radius * radius - half_width * half_width) +
                radius * radius * std::asin(half_width / radius));
}

/// Whether the cutter, `grown_mm` larger all round, holds the point at one of many moments.
bool brute_force_cuts(const gcode::Motion& motion, const Cutter& cutter, Vec3 point, double grown_mm) {
    const Tip tip = Sweep{.tip = tip_of(cutter)}.grown(grown_mm).tip;
    const double drop = grown_mm * std::hypot(1.0, tip.slope);
    const double way =
        gcode::length_mm(motion) + 20 * to_radians(std::abs(motion.to.a_deg - motion.from.a_deg));
    const int steps = 1 + static_cast<int>(way / 0.01);
    for (int step = 0; step <= steps; ++step) {
        const gcode::Position at = gcode::point_at(motion, static_cast<double>(step) / steps);
        if (std::abs(point.x - at.xyz.x) > tip.radius_mm) {
            continue;
        }
        // The bar turns clockwise, as seen from +X, while A grows.
        const double sine = std::sin(to_radians(at.a_deg));
        const double cosine = std::cos(to_radians(at.a_deg));
        const Vec3 seen =
            Vec3(point.x, point.y * cosine + point.z * sine, point.z * cosine - point.y * sine) - at.xyz;
        const double distance = glm::length(Vec2(seen));
        if (distance <= tip.radius_mm && seen.z >= tip.rise_at(distance) - drop) {
            return true;
        }
    }
    return false;
}

}  // namespace

TEST_CASE("A turn of A leaves the radius that the cutter's nearest point has", "[rotary]") {
    struct Case {
        std::string cutter;
        double y;
        double z;
        double radius;
    };
    const std::vector<Case> cases{
        {"flat:6", 0, 15, 15},
        {"flat:6", 2.5, 15, 15},
        {"flat:6", 8, 12, 13},   // its rim is at (5, 12)
        {"flat:6", -10, -3, 7},  // its side
        {"ball:6", 5, 9, 10},    // its centre is at (5, 12)
        {"bull:8:1", -8, 11, 12},
        {"vee:12:90", 5, 12, 13},
        {"vee:20:90", 9, 5, 14 / std::numbers::sqrt2},  // its flank
        {"drill:8", 0, 11, 11},
    };
    for (const Case& each : cases) {
        CAPTURE(each.cutter, each.y, each.z);
        const Part part =
            cut_bar({turning({30, each.y, each.z}, 10, {30, each.y, each.z}, -1000)}, each.cutter);
        for (const double angle : {0.0, 77.0, 180.0, 301.0}) {
            CHECK(radius_at(*part.round(), 30, angle) == Approx(each.radius).margin(micron));
        }
        CHECK(part.height_at({30, 0}) == Approx(each.radius).margin(micron));
        CHECK(area_of(part.round()->cross_section(30)) ==
              Approx(pi * each.radius * each.radius).epsilon(3e-4));
        CHECK(diameter_at(*part.round(), 5) == Approx(40));
    }
}

TEST_CASE("X and A rising together cut a right-hand helix, wider than the cutter", "[rotary]") {
    const Part part = cut_bar({turning({-10, 0, 12}, -120, {70, 0, 12}, 840)}, "flat:10");  // a lead of 30
    CHECK(radius_at(*part.round(), 30, 0) == Approx(12).margin(micron));
    CHECK(radius_at(*part.round(), 37.5, 90) == Approx(12).margin(micron));
    CHECK(radius_at(*part.round(), 22.5, 90) == Approx(20));
    CHECK(axis_of(part.blank()).radial(90).y == Approx(-1));
    const double lead = 30 / (2 * pi);
    for (const double radius : {14.0, 16.5, 19.0}) {
        double half = 0;  // the farthest that the cutter's side reaches along the axis, over the angle
        for (int step = 0; step < 20'000; ++step) {
            const double angle = std::asin(5 / radius) * step / 20'000;
            half = std::max(half, lead * angle + std::sqrt(25 - std::pow(radius * std::sin(angle), 2)));
        }
        CHECK(caliper(part, {30, 0, radius}, {1, 0})->length() == Approx(2 * half).margin(micron));
    }
}

TEST_CASE("The walls of a slot off the centre line undercut a radius", "[rotary]") {
    const Part part = cut_bar({turning({-5, -8, 2}, 0, {65, -8, 2}, 0)});  // from Y-11 to Y-5
    const std::vector<Span> wood =
        part.round()->wood_spans({30, 0, 0}, axis_of(part.blank()).radial(60), {0, 50});
    REQUIRE(wood.size() == 2);
    CHECK(wood[0].to == Approx(5 / std::sin(pi / 3)).margin(micron));
    CHECK(wood[1].from == Approx(11 / std::sin(pi / 3)).margin(micron));
    CHECK(wood[1].to == Approx(20));
    const std::vector<Outline> axial = part.round()->axial_section(60);
    CHECK(axial.size() == 2);
    CHECK(area_of(axial) == Approx(60 * (20 - 6 / std::sin(pi / 3))).epsilon(1e-4));
    const double slot = (strip_mm2(20, 11) - strip_mm2(20, 5)) / 4 - 6 * 2;
    CHECK(area_of(part.round()->cross_section(30)) == Approx(400 * pi - slot).epsilon(1e-4));
    CHECK(removed_volume_mm3(part) == Approx(60 * slot).epsilon(1e-3));
}

TEST_CASE("The volumes taken from a bar are those of their formulas", "[rotary]") {
    const auto removed = [](const gcode::Motion& motion, const std::string& cutter,
                            const std::string& stock) {
        return removed_volume_mm3(cut_bar({motion}, cutter, stock));
    };
    const gcode::Motion ring = turning({30.1, 0, 17}, 0, {30.1, 0, 17}, 360);
    // By Pappus: the section's area, times the way round of its centroid.
    CHECK(removed(ring, "ball:6", "round:40x60") == Approx(4.5 * pi * 2 * pi * (20 - 4 / pi)).epsilon(1e-3));
    CHECK(removed(ring, "flat:6", "round:40x60") == Approx(6 * pi * (400 - 289)).epsilon(1e-3));
    const gcode::Motion through = turning({-5, 0, -21}, 33, {65, 0, -21}, 33);
    CHECK(removed(through, "flat:6", "round:40x60") == Approx(60 * strip_mm2(20, 3)).epsilon(1e-3));
    CHECK(removed(through, "flat:6", "round:40x60/10") ==
          Approx(60 * (strip_mm2(20, 3) - strip_mm2(5, 3))).epsilon(1e-3));
    const gcode::Motion rounding = turning({-5, 0, 15}, 0, {65, 0, 15}, 1e9);
    CHECK(cut_bar({rounding}).height_at({20, 9}) == Approx(12).margin(micron));
    CHECK(removed(turning({-5, 0, 15}, 0, {65, 0, 15}, 36'000), "flat:12", "round:40x60") ==
          Approx(60 * pi * (400 - 225)).epsilon(1e-3));
}

TEST_CASE("Any line through a bar meets the wood where brute force does", "[rotary]") {
    test::Dice dice(12);
    int walls = 0;
    for (int trial = 0; trial < 60; ++trial) {
        const Cutter& cutter = test::every_shape[static_cast<std::size_t>(trial) % test::every_shape.size()];
        gcode::Motion motion = test::any_motion(dice);
        if (trial % 12 == 11) {
            motion = test::arc(motion.from.xyz, Vec2(motion.from.xyz) + 3.0, 100, 2);
            motion.to.a_deg = 50;
        }
        Part part(parse_blank("round:40x30"));
        part.cut(motion, cutter);
        for (int line = 0; line < 6; ++line) {
            const gcode::Position at = gcode::point_at(motion, dice.between(0, 1));
            const Vec3 target = to_part_frame(
                part.blank(), at.xyz + Vec3(dice.between(-4, 4), dice.between(-4, 4), 3), at.a_deg);
            const Vec3 origin = line < 3 ? Vec3(target.x, 0, 0) : dice.point() - Vec3(15, 20, -3);
            const Vec3 direction = glm::normalize(target - origin);
            const auto whole = Part(part.blank()).round()->wood_spans(origin, direction, {-60, 60});
            const auto wood = part.round()->wood_spans(origin, direction, {-60, 60});
            std::vector<double> places{dice.between(-20, 20), dice.between(-20, 20),
                                       glm::distance(origin, target)};
            for (const Span& span : wood) {
                places.insert(places.end(),
                              {span.from - 0.002, span.from + 0.002, span.to - 0.002, span.to + 0.002});
                walls += span.to < whole.back().to ? 1 : 0;
            }
            for (const double place : places) {
                const auto holds = [&](const Span& span) { return span.from <= place && place <= span.to; };
                if (std::ranges::any_of(whole, holds)) {
                    CAPTURE(trial, line, place);
                    const bool is_wood = std::ranges::any_of(wood, holds);
                    // Wood is checked to a micron; a cut, as closely as the moments are set.
                    CHECK(brute_force_cuts(motion, cutter, origin + direction * place,
                                           is_wood ? -micron : 0.006) != is_wood);
                }
            }
        }
    }
    CHECK(walls > 100);
}
