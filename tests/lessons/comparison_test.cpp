// Grading by the result: every route within tolerance passes, and nothing 0.1 mm beyond it does.
#include "lessons/grading/comparison.hpp"

#include <random>

#include "base/numbers.hpp"
#include "lessons/grading/deviation.hpp"
#include "lessons/part/cuts.hpp"
#include "sim/run/simulation.hpp"
#include "tests/lessons/support.hpp"

using namespace stanok;
using namespace stanok::lessons;

namespace {

const std::string groove = "groove { from = {20, 40}, to = {80, 40}, width = 6, depth = 4 }";
const std::string pocket = "pocket { rectangle { from = {20, 20}, size = {40, 18} }, depth = 4 }";
const std::string plate = "outline { rectangle { from = {20, 20}, size = {60, 40} } }";
const std::string bore = "hole { at = {50, 40}, diameter = 20, name = 'Bore' }";
const std::string vee = "groove { from = {20, 40}, to = {80, 40}, profile = 'vee', angle = 60, depth = 3 }";
const std::string flute = "groove { from = {20, 40}, to = {80, 40}, profile = 'ball', width = 6, depth = 2 }";

/// T1 is flat Ø6, T2 a 60° V, T3 a ball Ø6, T4 a drill Ø8, T5 flat Ø10 and T6 a 90° V.
std::shared_ptr<const Exercise> task_for(const std::string& features) {
    return test::exercise_of(
        "stock = board {100, 80, 10}, check = { matches_part { within = 0.1 } }, part = {" + features +
        "}, tools = { flat(6), vee(10, 60), ball(6), drill(8), flat(10), vee(12, 90) }");
}

/// Blocks are parted by bars. The first is line 3.
std::string program(std::string blocks) {
    std::ranges::replace(blocks, '|', '\n');
    return "G21 G90 M03 S12000 F500\nG00 Z5\n" + blocks + "\nG00 Z5\nM30\n";
}

sim::Part cut_by(const Exercise& exercise, const std::string& blocks) {
    gcode::Program read = gcode::interpret(program(blocks), exercise.workplace.options());
    REQUIRE_FALSE(has_errors(read.findings));
    return sim::simulate(std::move(read.moves), exercise.workplace.setup, {.grid = false}).part;
}

struct Case {
    std::string features;
    std::string blocks;
    std::string errors;
    std::string words;  ///< In the first finding.
    int line = 0;
};

void check_cases(const std::vector<Case>& cases) {
    for (const Case& one : cases) {
        const Grade result = grade(*task_for(one.features), program(one.blocks));
        const std::string said = result.findings.empty() ? "" : result.findings.front().text();
        CAPTURE(one.features, one.blocks, said);
        CHECK(test::errors_of(result) == one.errors);
        CHECK(result.passed == one.errors.empty());
        CHECK(said.find(one.words) != std::string::npos);
        if (one.line > 0 && !result.findings.empty()) {
            CHECK(result.findings.front().line == one.line);
            CHECK(result.findings.front().place.has_value());
        }
    }
}

}  // namespace

TEST_CASE("Any route within tolerance passes", "[comparison]") {
    check_cases({
        {groove, "X20 Y40|G1 Z-4|X80"},
        {groove, "X80 Y40|G1 Z0|X20 Z-2|X80 Z-4|X20"},
        {groove, "X19.9 Y40|G1 Z-4.1|X80.1"},
        {groove, "X20 Y40.1|G1 Z-3.9|X80"},
        {pocket, "X23 Y23|G1 Z-4|X57|Y35|X23|Y23|Y29|X57"},  // passes that only just meet
        {pocket, "X22.91 Y22.91|G1 Z-4.09|X57.09|Y35.09|X22.91|Y22.91|Y27|X57|Y31|X23"},
        {plate, "X17 Y17|G1 Z-10|Y63|X83|Y17|X17"},
        {plate,
         "X17 Y20|G1 Z-11|Y60|G2 X20 Y63 R3|G1 X80|G2 X83 Y60 R3|G1 Y20|G2 X80 Y17 R3|G1 X20|G2 X17 Y20 R3"},
        {plate, "T5 M6|M3|X15 Y0|G1 Z-10|Y65|X85|Y15|X5|Y75|X95"},  // the waste is cut too
        {bore, "X57 Y40|G1 Z-10|G2 I-7"},                           // the core is left
        {bore, "X57 Y40|G1 Z0|G3 I-7 Z-5|G3 I-7 Z-10|G3 I-7|G1 X50"},
        {"hole { at = {50, 40}, diameter = 8 }", "T4 M6|M3|X50 Y40|G1 Z-12.5"},
        {"hole { at = {50, 40}, diameter = 8, depth = 6, drilled = true }", "T4 M6|M3|X50.05 Y40|G1 Z-6.05"},
        {vee, "T2 M6|M3|X20 Y40.09|G1 Z-3|X80"},
        {vee, "T2 M6|M3|X20 Y40|G1 Z0|X80 Z-2.91|X20"},
        {flute, "T3 M6|M3|X20 Y40.06|G1 Z-2.06|X80"},
        {bore + ", chamfer { size = 2 }", "X57 Y40|G1 Z-10|G2 I-7|G0 Z5|T6 M6|M3|X59 Y40|G1 Z-3|G2 I-9"},
        {"pocket { rectangle { from = {-10, -10}, size = {16, 100} }, depth = 3 }", "X3 Y-5|G1 Z-3|Y85"},
        {"pocket { circle { centre = {50, 40}, diameter = 32 }, depth = 3, islands = { circle { centre = "
         "{50, 40}, "
         "diameter = 20 } } }",
         "X63 Y40|G1 Z-3|G2 I-13"},
        {"outline { rectangle { from = {20, 20}, size = {60, 40} }, tabs = 2 }",
         "X17 Y17|G1 Z-10|Y63|X83|Z-8|Y17|X17"},
    });
}

TEST_CASE("A flaw is named, measured and placed", "[comparison]") {
    check_cases({
        {groove, "X20 Y40|G1 Z-4.2|X80", "too-deep", "Groove: 0.20 mm too deep", 4},
        {groove, "X20 Y40|G1 Z-3.8|X80", "too-shallow", "0.20 mm too shallow"},
        {groove, "X20 Y40|G1 Z-4|X80.2", "gouge", "0.20 mm into the wall", 5},
        {groove, "X20 Y40|G1 Z-4|X79.8", "leftover", "0.20 mm of wood is left", 5},
        {groove, "X20 Y40|G1 Z-4|X50", "leftover", "4.00 mm high is left", 5},
        {groove, "T5 M6|M3|X20 Y40|G1 Z-4|X80", "gouge", "4.00 mm too wide"},
        {groove, "X20 Y40|G1 Z1|X80", "feature-missing", "Groove: not cut"},
        {bore, "T5 M6|M3|X60 Y40|G1 Z-10|G2 I-10", "gouge",
         "Bore: 10.00 mm too wide. Was the cutter's radius"},
        {bore, "X54 Y40|G1 Z-10|G2 I-4", "leftover", "Bore: 6.00 mm too narrow", 5},
        {plate, "X20 Y20|G1 Z-10|Y60|X80|Y20|X20", "gouge", "3.00 mm into the wall. Was the cutter's radius"},
        {plate, "X23 Y23|G1 Z-10|Y57|X77|Y23|X23", "gouge leftover", "right side of the line"},
        {plate, "X16 Y16|G1 Z-10|Y64|X84|Y16|X16", "leftover", "1.00 mm of wood is left on the wall"},
        {plate, "X17 Y17|G1 Z-9.8|Y63|X83|Y17|X17", "too-shallow", "0.20 mm too shallow"},
        {plate, "X17 Y17|G1 Z-10|Y63|X83|Y17", "leftover", "10.00 mm high is left"},
        {"hole { at = {50, 40}, diameter = 8 }", "T4 M6|M3|X50 Y40|G1 Z-10", "too-shallow",
         "2.40 mm too shallow. Was the length"},
        {vee, "T2 M6|M3|X20 Y40|G1 Z-3.2|X80", "too-deep", "0.20 mm too deep"},
        {vee, "T2 M6|M3|X20 Y40|G1 Z-2.8|X80", "too-shallow", "0.20 mm too shallow"},
        {vee, "T6 M6|M3|X20 Y40|G1 Z-3|X80", "gouge", "too wide"},
        {flute, "X20 Y40|G1 Z-2|X80", "gouge", "too wide"},
        {bore + ", chamfer { size = 2 }", "X57 Y40|G1 Z-10|G2 I-7", "feature-missing", "Chamfer"},
    });
}

TEST_CASE("A flaw fails however small its area", "[comparison]") {
    const std::string cleared = "X23 Y23|G1 Z-4|X57|Y35|X23|Y23|Y29|X57|";
    check_cases({
        {pocket, "X23 Y23|G1 Z-4|X57|Y35|X23|Y23|Y29.01|X57", "leftover",
         "4.00 mm high"},  // a wall 0.01 thick
        {pocket, cleared + "G0 Z5|T2 M6|M3|X71.234 Y63.21|G1 Z-0.2", "gouge", "0.20 mm deep at X71.2 Y63.2",
         15},
        {pocket, cleared + "G0 Z5|T2 M6|M3|X41.234 Y31.21|G1 Z-4.2", "too-deep", "0.20 mm too deep", 15},
        {pocket, cleared + "G0 Z5|T3 M6|M3|X70 Y60|G1 Z2|G18 G3 X75.74 Z2 R2.97|G17|G0 Z5", "", ""},
        {"hole { at = {50, 40}, diameter = 12.01, depth = 3 }", "X53.005 Y40|G1 Z-3|G2 I-3.005", "leftover",
         "3.00 mm high is left at X50.0 Y40.0"},  // a pin 0.01 across
        {flute, "T3 M6|M3|X20 Y40|G1 Z-2|X50|X50.1 Z-2.2|X50.2 Z-2|X80", "too-deep", "0.20 mm too deep"},
    });
}

TEST_CASE("No wall may stand between features that abut", "[comparison]") {
    // The two are 12 wide and meet at X32, so a Ø6 cutter takes the seam from X29 and from X35.
    const auto beside = [](const std::string& from_x, const std::string& more) {
        return "pocket { rectangle { from = {20, 20}, size = {12, 18} }, depth = 4 }, "
               "pocket { rectangle { from = {" +
               from_x + ", 20}, size = {12, 18} }, " + more + " }";
    };
    const auto ring = [](double left, double right, const std::string& z = "-4") {
        return "G0 Z5|X" + format_number(left) + " Y23|G1 Z" + z + "|Y35|X" + format_number(right) +
               "|Y23|X" + format_number(left) + "|";
    };
    const std::string level = beside("32", "depth = 4");
    const std::string stepped = beside("32", "depth = 2");
    const std::string rebated =
        plate + ", pocket { rectangle { from = {20, 20}, size = {6, 18} }, depth = 4 }";
    const std::string round_plate = "X17 Y17|G1 Z-10|Y63|X83|Y17|X17|G0 Z5|";
    const std::string grooves = groove + ", groove { from = {20, 46}, to = {80, 46}, width = 6, depth = 4 }";
    check_cases({
        {level, ring(23, 29) + ring(35, 41), ""},
        {level, ring(23.09, 29.09) + ring(35.09, 41.09),
         ""},  // both shifted, so the seam is cut all the same
        {level, ring(23, 28.91) + ring(35.09, 41), "leftover", "a wall is left at X3"},  // a wall 0.18 thick
        {level, ring(23, 29) + ring(35.02, 41), "leftover"},
        {level, ring(23, 28.91) + ring(34.95, 40.95), "leftover"},  // 0.04 thick, and all of it in one pocket
        {stepped, ring(23, 28.91) + ring(34.91, 40.91, "-2"), ""},
        {stepped, ring(23, 28.91) + ring(35.09, 41, "-2"), "leftover"},
        {beside("31.9", "depth = 4"), ring(23, 28.91) + ring(34.99, 40.9), "leftover"},  // 0.18 − 0.1 is left
        {beside("31.7", "depth = 4"), ring(23, 28.91) + ring(34.79, 40.7), ""},
        {beside("32.5", "depth = 4"), ring(23, 28.91) + ring(35.59, 41.5), ""},  // this wall is drawn
        {rebated, round_plate + "X23 Y23|G1 Z-4|Y35", ""},
        {rebated, round_plate + "X23.05 Y23|G1 Z-4|Y35", "leftover"},
        {grooves, "X20 Y40|G1 Z-4|X80|G0 Z5|Y46|G1 Z-4|X20", ""},
        {grooves, "X20 Y39.91|G1 Z-4|X80|G0 Z5|Y46.09|G1 Z-4|X20", "leftover"},
        // Walls on the same side are no seam.
        {pocket + ", pocket { rectangle { from = {20, 20}, size = {12, 18} }, depth = 6 }",
         "X23.09 Y23|G1 Z-4|X57|Y35|X23.09|Y23|Y29|X57|" + ring(23.09, 29, "-6"), ""},
    });
}

// The oracle is the sim's own height query, on a grid: what it finds beyond tolerance must fail.
TEST_CASE("Random paths agree with a dense sampling of the surface", "[comparison]") {
    const auto exercise =
        task_for("pocket { rectangle { from = {20, 20}, size = {16, 14}, radius = 3 }, depth = 4 }");
    const Gauge gauge(exercise->target, 0.1);
    std::mt19937 random(5);
    const auto place = [&](int from, unsigned span) {
        return format_number(from + static_cast<double>(random() % (span * 2 + 1)) / 2);
    };
    int passed = 0;
    for (int round = 0; round < 60; ++round) {
        std::string blocks = "X23 Y23|G1 Z-4|X33|Y31|X23|Y23";
        for (int move = 0; move < 3; ++move) {
            blocks += "|X" + place(23, 10) + " Y" + place(23, 8);
        }
        const sim::Part part = cut_by(*exercise, blocks);
        const Comparison result = gauge.compare(part);
        bool left = false;
        for (int index = 0; index < 81 * 41; ++index) {
            const int row = index / 81;
            left = left || part.height_at({26.003 + 0.0499 * (index % 81), 26.003 + 0.0498 * row}) > -4;
        }
        CAPTURE(blocks);
        CHECK((!left || !result.findings.empty()));
        for (const Finding& finding : result.findings) {  // and what it reports is there
            CHECK(finding.code == "leftover");
            CHECK(part.height_at(Vec2(finding.place.value_or(Vec3(0)))) == 0);
        }
        passed += result.findings.empty() ? 1 : 0;
    }
    CHECK(passed > 5);
    CHECK(passed < 55);
}

// The interpreter's radius compensation finds the path on its own. A false diameter in the tool table moves
// it.
TEST_CASE("Random outlines and grooves pass within tolerance and fail beyond it", "[comparison]") {
    std::mt19937 random(11);
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
    };
    for (int round = 0; round < 25; ++round) {
        const int sides = 5 + round % 3;
        const double turn = between(0, 6);
        std::vector<std::string> moves;
        std::string points;
        for (int corner = 0; corner < sides; ++corner) {
            const double angle = turn - 2 * pi * corner / sides;
            const Vec2 at = Vec2(100) + between(55, 60) * Vec2(std::cos(angle), std::sin(angle));
            const std::string radius = format_number(between(120, 300));
            const auto form = random() % 3;
            points += '{' + format_number(at.x) + ',' + format_number(at.y) +
                      (form == 0 ? "" : (form == 1 ? ",cw=" : ",ccw=") + radius) + "},";
            moves.push_back("|G" + std::to_string(form + 1) + " X" + format_number(at.x) + " Y" +
                            format_number(at.y) + (form == 0 ? "" : " R" + radius));
        }
        const std::string to_first = moves[0].substr(3, moves[0].find(" R") - 3);
        std::string lap;
        for (int corner = 1; corner <= sides; ++corner) {
            lap += moves[static_cast<std::size_t>(corner % sides)];
        }
        const std::string shop =
            "dialect = 'linuxcnc', stock = board {200, 200, 5}, check = { matches_part() }, ";
        for (const auto& [shift, errors] : std::vector<std::pair<double, std::string>>{
                 {0.098, ""}, {-0.098, ""}, {0.105, "leftover"}, {-0.105, "gouge"}}) {
            CAPTURE(points, shift);
            const auto outline = test::exercise_of(
                shop + "part = { outline { polygon {" + points +
                "} } }, tools = { flat { 6, listed = " + format_number(6 + 2 * shift) + " } }");
            CHECK(test::errors_of(grade(*outline, program("X100 Y100|G41 D1 G1" + to_first + lap + "|G1 Z-5" +
                                                          lap + moves[1] + "|G0 Z5|G40"))) == errors);
        }
        const auto groove_task =
            test::exercise_of(shop + "part = { groove { path = polygon {" + points +
                              "}, profile = 'vee', depth = 2 } }, tools = { vee(10, 90) }");
        for (const auto& [depth, errors] : std::vector<std::pair<std::string, std::string>>{
                 {"2.098", ""}, {"1.902", ""}, {"2.11", "too-deep"}, {"1.89", "too-shallow"}}) {
            CAPTURE(points, depth);
            CHECK(test::errors_of(grade(*groove_task, program(to_first + "|G1 Z-" + depth + lap))) == errors);
        }
    }
}

TEST_CASE("Another program's cuts can be the target", "[comparison]") {
    const auto shop = task_for(groove);
    const std::string ring = "X23 Y23|G1 Z-4|X57|Y35|X23|Y23|";
    const std::string engraving = "|G0 Z5|T2 M6|M3|X20 Y60|G1 Z-2|X40 Y70";
    const sim::Part model = cut_by(*shop, "X23 Y23|G1 Z0|X57 Z-2|X23|" + ring + "Y29|X57" + engraving);
    CHECK(shaping_sweeps(model).size() == 8);  // six moves on the floor, and the two of the V
    const Gauge gauge(target_of_cuts(model), 0.1);
    for (const auto& [blocks, errors] : std::vector<std::pair<std::string, std::string>>{
             {ring + "Y27|X57|Y31|X23" + engraving, ""},
             {ring + "Y29|X57.09|G0 Z5|T2 M6|M3|X40 Y70|G1 Z-2.09|X20 Y60", ""},
             {ring + "Y29.02|X57" + engraving, "leftover"},  // on the seam between two of the model's passes
             {ring + "Y29|X57.2" + engraving, "gouge"},
             {ring + "Y29|X57|X40|Z-4.2" + engraving, "too-deep"},
             {ring + "Y29|X57", "feature-missing"}}) {
        CAPTURE(blocks);
        CHECK(test::errors_of({.findings = gauge.compare(cut_by(*shop, blocks)).findings}) == errors);
    }
}

TEST_CASE("The deviation map shows gouges and leftovers, not waste or corners", "[comparison]") {
    const auto exercise = task_for(pocket + ", outline { rectangle { from = {10, 10}, size = {80, 60} } }");
    const sim::Part part = cut_by(*exercise, "X23 Y23|G1 Z-4.3|X57.5|Y35|X23|Y23|G0 Z5|X7 Y0|G1 Z-10|Y80");
    const auto at = [&](double x, double y) { return deviation_at(*exercise->target, part, {x, y}); };
    CHECK(at(40, 23) == near(-0.3, 1e-6));
    CHECK(at(60.4, 30) == near(-0.4, 1e-6));
    CHECK(at(40, 29) == near(4, 1e-6));
    CHECK(at(40, 9) == near(1, 1e-6));
    CHECK(at(20.2, 20.2) == 0);
    CHECK(at(2, 40) == 0);
    CHECK(at(70, 50) == 0);
    const DeviationMap map = deviation_map(*exercise->target, part, 2);
    REQUIRE(map.values_mm.size() == std::size_t{50} * 40);
    CHECK(map.values_mm[11 * 50 + 20] == near(-0.3, 1e-6));
}
