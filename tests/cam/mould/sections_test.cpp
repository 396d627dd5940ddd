// Measurements from CSV, their arrangement, and the net of patches on them.
#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include "base/error.hpp"
#include "cam/mould/surface/shift_field.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam::mould;

namespace {

Finding fault_of(const std::string& csv) {
    try {
        const Net net(parse_sections(csv));
    } catch (const UserError& error) {
        return error.finding();
    }
    return {};
}

/// `place(u, v)` for u and v from 0 to 1; each section has another count, and every other one runs backwards.
std::vector<Section> sections_on(const std::function<Vec3(double, double)>& place,
                                 const std::function<double(Vec3)>& deviation, int count, int least_points) {
    std::vector<Section> sections;
    for (int index = 0; index < count; ++index) {
        Section section{std::to_string(index), {}};
        const int points = least_points + index * 5 % 7;
        for (int point = 0; point < points; ++point) {
            const double v = point / (points - 1.0);
            const Vec3 at = place(index / (count - 1.0), index % 2 == 0 ? v : 1 - v);
            section.points.push_back({at, deviation(at)});
        }
        sections.push_back(section);
    }
    return sections;
}

Vec3 on_square(double u, double v) {
    return {100 * u, 100 * v, -2};
}

/// A trough of radius 30 about the X axis, from wall to wall.
Vec3 on_trough(double u, double v) {
    return {100 * u, -30 * std::cos(pi * v), -30 * std::sin(pi * v)};
}

}  // namespace

TEST_CASE("Measurements are read however they were saved", "[mould]") {
    const std::string csv = GENERATE(
        as<std::string>(),
        "section,x,y,z,deviation\nA,0,0,-2,0.1\nA,0,25.4,-2,-0.254\nB,9,0,-2,0\nB,9,9,-2,0\n",
        "Протокол КИМ\n\nОтклонение, "
        "мм;Z;У;Х;Сечение;Примечание\n0,1;-2;0;0;A;ок\n−0,254;-2;25,4;0;A\n0;-2;0;9;B\n0;-2;9;9;B",
        "Section\tX nom\tY (in)\tZ\tDev "
        "[µm]\nA\t0\t0\t-2\t100\nA\t0\t1\t-2\t-254\nB\t9\t0\t-2\t0\nB\t9\t1\t-2\t0\n",
        "section,x,y,z,deviation\n-,mm,-,mm,um\nA,0,0,-2,100\n,0,25.4,-2,-254\nB,9,0,-2,0\n,9,9,-2,0\n",
        "section,x,y,z,deviation\n1,0,0,-2,0.1\n2,9,0,-2,0\n1.0,0,25.4,-2,-0.254\n02,9,9,-2,0\n");
    CAPTURE(csv);
    const std::vector<Section> sections = parse_sections(csv);
    REQUIRE(sections.size() == 2);
    REQUIRE(sections[0].points.size() == 2);
    CHECK(sections[1].points.size() == 2);
    CHECK(sections[0].points[0].deviation_mm == near(0.1));
    CHECK(sections[0].points[1].deviation_mm == near(-0.254));
    CHECK(glm::distance(sections[0].points[1].at, Vec3(0, 25.4, -2)) == near(0));
}

TEST_CASE("A bad table is refused, with the line at fault", "[mould]") {
    const auto [rows, code, line] = GENERATE(table<std::string, std::string, int>({
        {"1,0,0,0,0\n1,0,9,0,O.1\n", "bad-number", 3},
        {"1,0,0,0,0\n\n1,0,9,0\n", "bad-number", 4},
        {"1,0,0,0,nan\n", "bad-number", 2},
        {"1,0,0,0,0,1\n", "extra-cells", 2},
        {"1,0,0,0,400\n", "measurement-too-large", 2},
        {"1,0,1e9,0,0\n", "measurement-too-large", 2},
        {"1,0,0,0,0\n1,0,5,0,0\n,0,9,0,0\n", "missing-section", 4},
        {"", "too-few-sections", 0},
        {"1,0,0,0,0\n1,0,9,0,0\n", "too-few-sections", 0},
        {"1,0,0,0,0\n1,0,9,0,0\n2,5,0,0,0\n2,5,0,0,0\n", "short-section", 4},
        {"1,0,0,0,0\n1,0,9,0,0\n2,0,9,0,0\n2,0,0,0,0\n", "same-section", 4},
        {"1,0,-9,0,0\n1,0,9,0,0\n2,-9,0,0,0\n2,9,0,0,0\n", "sections-cross", -1},
        {"1,0,0,0,0\n1,0,9,0,0\n2,0,20,0,0\n2,0,30,0,0\n", "sections-cross", -1},
    }));
    CAPTURE(rows);
    const Finding fault = fault_of("section,x,y,z,deviation\n" + rows);
    CHECK(fault.code == code);
    CHECK((line < 0 ? fault.line > 0 : fault.line == line));
}

TEST_CASE("The limits on measurements hold", "[mould]") {
    std::string long_section = "section,x,y,z,deviation\n";
    std::string many_sections = long_section;
    for (std::size_t index = 0; index <= max_section_points; ++index) {
        long_section += "1,0," + std::to_string(index) + ",0,0\n";
        many_sections += std::to_string(index) + ",0,0,0,0\n";
    }
    CHECK(fault_of(long_section).line == max_section_points + 2);
    CHECK(fault_of(many_sections).line == max_sections + 2);
    CHECK(fault_of(many_sections).code == "too-many-points");
}

TEST_CASE("A point measured twice counts as its mean", "[mould]") {
    const Net net(parse_sections(
        "section,x,y,z,deviation\n1,0,0,0,0.1\n1,0,9,0,0\n1,0,0,0,0.3\n2,9,0,0,0\n2,9,9,0,0\n"));
    CHECK(net.point_count() == 4);
    CHECK(ShiftField(net, {}).at({0, 0, 0}).deviation_mm == near(0.2));
    REQUIRE(net.findings().size() == 1);
    CHECK(net.findings()[0].line == 4);
}

TEST_CASE("A patch finds the place whose normal passes through a point", "[mould]") {
    const Patch patch{.corners = {Vec3(0, 0, 0), Vec3(30, 2, 3), Vec3(-4, 20, 2), Vec3(25, 28, -4)}};
    for (const Vec2 st : {Vec2(0.1, 0.2), Vec2(0.5, 0.5), Vec2(0.97, 0.6)}) {
        const Vec3 point = patch.at(st) + 3.0 * glm::normalize(patch.area_normal(st));
        CHECK(glm::distance(patch.nearest(point), st) < 1e-4);
    }
    CHECK(patch.nearest({-20, -20, 0}) == Vec2(0));
}

TEST_CASE("A bilinear deviation is reproduced, in whatever order it was measured", "[mould]") {
    const auto deviation = [](Vec3 at) { return 0.1 - 0.004 * at.x + 0.002 * at.y + 5e-5 * at.x * at.y; };
    std::vector<Section> sections = sections_on(on_square, deviation, 7, 3);
    std::mt19937 chance(GENERATE(1U, 2U, 3U));
    std::ranges::shuffle(sections, chance);
    std::ranges::shuffle(sections[2].points, chance);
    const Net net(sections);
    const ShiftField field(net, {.sink_mm = 0});
    double worst = 0;
    for (int index = 0; index < 400; ++index) {
        const Vec3 point(index * 37 % 101, index * 53 % 101, -2 + index % 5);
        worst = std::max(worst, glm::distance(field.at(point).by, Vec3(0, 0, -deviation(point))));
    }
    CHECK(worst < 3e-4);
}

TEST_CASE("The search finds the patch that trying them all finds", "[mould]") {
    const Net net(sections_on(on_trough, [](Vec3) { return 0.0; }, 6, 9));
    std::uint32_t hint = 0;
    double worst = 0;
    for (int index = 0; index < 300; ++index) {
        const Vec3 point =
            on_trough(index * 0.004 - 0.1, index * 7 % 100 / 90.0) * Vec3(1, 1, 1 - index % 4 * 0.02);
        double least = infinity;
        for (const Patch& patch : net.patches()) {
            least = std::min(least, glm::distance(point, patch.at(patch.nearest(point))));
        }
        const Foot foot = net.nearest(point, hint);
        hint = foot.patch;
        worst = std::max(worst, foot.distance_mm - least);
    }
    CHECK(worst < 1e-9);
}

TEST_CASE("On steep walls the path moves along the normal", "[mould]") {
    const auto deviation = [](Vec3 at) { return 0.2 + 0.003 * at.y; };
    std::vector<Section> sections = sections_on(on_trough, deviation, 4, 40);
    std::ranges::shuffle(sections[1].points, std::mt19937(7));
    const Net net(sections);
    const ShiftField field(net, {.along = Along::normal});
    CHECK(field.sink_mm() == 0);
    for (const double v : {0.05, 0.3, 0.5, 0.81}) {
        const Vec3 touched = on_trough(0.4, v);
        const Vec3 normal = Vec3(0, -touched.y, -touched.z) / 30.0;
        CHECK(glm::distance(field.at(touched).by, -deviation(touched) * normal) < 0.001);
        const Vec3 tip = touched + 5.0 * (normal - Vec3(0, 0, 1));
        CHECK(glm::distance(field.at(tip, 5).by, -deviation(touched) * normal) < 0.005);
    }
    CHECK(ShiftField(net, {}).warnings().at(0).code == "steep-sections");
}

TEST_CASE("The shift fades to the sink alone, with no step", "[mould]") {
    const auto on_fan = [](double u, double v) {
        return Vec3((60 + 60 * v) * Vec2(std::cos(u), std::sin(u)), 3 * v * v);
    };
    const Net net(
        sections_on(on_fan, [](Vec3 at) { return 0.3 * std::sin(at.x / 20) * std::cos(at.y / 30); }, 6, 4));
    const ShiftField field(net, {.fade_mm = 10});
    double steepest = 0;
    double highest = -infinity;
    for (const double y : {-4.0, 20.0, 60.0, 103.0}) {
        Vec3 last = field.at({-20, y, 1}).by;
        CHECK(last == Vec3(0, 0, -field.sink_mm()));
        for (int step = 1; step < 1700; ++step) {
            const Vec3 by = field.at({-20 + 0.1 * step, y, 1}).by;
            steepest = std::max(steepest, glm::distance(by, last) / 0.1);
            highest = std::max(highest, by.z);
            last = by;
        }
        CHECK(last == Vec3(0, 0, -field.sink_mm()));
    }
    CHECK(steepest < 1.5 * 0.3 / 10 + 0.3 / 20);
    CHECK(highest <= 0);
}
