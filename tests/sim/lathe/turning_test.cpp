// Whole lathe programs: sizes against closed forms, crashes, and what is guessed when nothing is described.
#include <cmath>

#include "base/folders.hpp"
#include "interpreter/reading/survey.hpp"
#include "sim/lathe/drawing.hpp"
#include "sim/lathe/turned_part.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "sim/shop/turning_tool.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::sim;

namespace {

Simulation run_text(const std::string& text, const JobChoices& choices = {}) {
    Job job = read_job(text, {}, choices);
    REQUIRE_FALSE(has_errors(job.program.findings));
    REQUIRE(job.setup.blank.shape == BlankShape::turned);
    return simulate(std::move(job.program.moves), job.setup, {.grid = false});
}

/// Blocks are parted by '|', and the first is line 2. X is a diameter.
Simulation run(std::string blocks, const std::string& tool = "turning:1.6", bool tailstock = false) {
    std::ranges::replace(blocks, '|', '\n');
    return run_text("G21 G18 G7 G90 T1 M6 S900 M3 F100\n" + blocks + "\nM2\n",
                    {.blank = parse_blank("turned:40x80"),
                     .cutter = parse_cutter(tool),
                     .grip_mm = 15,
                     .tailstock = tailstock});
}

const TurnedProfile& wood_of(const Simulation& simulation) {
    return profile_of(*simulation.part.round());
}

std::string summary(const Simulation& simulation) {
    std::string text;
    for (const Finding& finding : simulation.findings) {
        text += (text.empty() ? "" : " ") + finding.code + "@" + std::to_string(finding.line);
    }
    return text;
}

}  // namespace

TEST_CASE("A cone and a dome are true with nose compensation, and stand proud without it", "[lathe]") {
    const double slope = 0.25;  // the radius grows by 5 over 20
    const Simulation plain = run("G0 X29 Z2|G1 X41 Z-22");
    const Simulation true_cone = run("G0 X24 Z8|G42 G1 X29 Z2|X41 Z-22|G40 X50");
    CHECK(summary(plain).empty());
    CHECK(wood_of(true_cone).radius_at(-10) == near(17.5, 1e-6));
    CHECK(wood_of(plain).radius_at(-10) == near(17.5 + 0.8 * (1 + slope - std::hypot(1, slope)), 1e-6));
    const double frustum = pi * 20 * (15 * 15 + 15 * 20 + 20 * 20) / 3;
    CHECK(true_cone.part.round()->removed_mm3() == near(pi * 400 * 20 - frustum, 1e-3));

    const Simulation dome = run("G0 X24 Z6|G42 G1 X28 Z0|X32|G3 X40 Z-4 R4|G1 Z-6|G40 X50");
    for (const double z : {-1.0, -2.0, -3.5}) {
        CHECK(wood_of(dome).radius_at(z) == near(16 + std::sqrt(16 - (z + 4) * (z + 4)), 0.0005));
    }
}

TEST_CASE("Each crash on a lathe is found at its line, and sound work is not blamed", "[lathe]") {
    struct Case {
        const char* blocks;
        const char* tool;
        const char* findings;
        bool tailstock = false;
    };
    const Case each = GENERATE(values<Case>({
        {"G0 X36 Z2|G1 Z-40|G0 X38 Z-39|Z2|X42 Z-1|G1 X-2|G0 Z2", "turning:0.8", ""},
        {"G0 X34 Z2|G1 Z-40|G0 X60|Z-2|G1 X0|G0 Z2", "turning:0.8", ""},
        {"G0 X34 Z2|G1 Z-40|G0 X60 Z-41", "turning:0.8:approach=100", "rapid-cut@4"},
        {"M4|G0 X36 Z2|G1 Z-40", "turning:0.8", ""},
        {"G0 X36 Z2|Z-40", "turning:0.8", "rapid-cut@3"},
        {"M5|G0 X36 Z2|G1 Z-40", "turning:0.8", "spindle-off-cut@4"},
        {"G0 X36 Z2|G1 Z-64.9", "turning:0.8", ""},
        {"G0 X36 Z2|G1 Z-65.1", "turning:0.8", "clamp-collision@3"},
        {"G0 X42 Z10|G1 X8", "turning:0.8", "clamp-collision@3", true},
        // A 55 degree insert at 93 can descend at 32 degrees, and one of 35 at 52.
        {"G0 X42 Z-5|G1 X26 Z-19", "turning:0.8", ""},
        {"G0 X42 Z-5|G1 X26 Z-13", "turning:0.8", "holder-collision@3"},
        {"G0 X42 Z-5|G1 X26 Z-13", "turning:0.8:angle=35", ""},
        {"G0 X10 Z2|G1 Z-20", "turning:0.8", "holder-collision@3"},
        {"G0 X42 Z-20|G1 X20|G0 X42", "parting:3", ""},
        {"G0 X42 Z-20|G1 X20|Z-25", "parting:3", "holder-collision@4"},
        {"G0 X42 Z-20|G1 X10", "parting:3:flute=12", "holder-collision@3"},
        {"G0 X42 Z-20|G1 X10|X0|G0 X42", "parting:3", "parted-off@4"},
        {"G0 X0 Z2|G1 Z-30|G0 Z2", "drill:10", ""},
        {"G0 X4 Z2|G1 Z-10", "drill:10", "drill-sideways@3"},
        {"G0 X0 Z2|G1 Z-52", "drill:10", "holder-collision@3"},
        {"G0 X16 Z2|G1 Z-10", "boring:0.8", "holder-collision@3"},
    }));
    CAPTURE(each.blocks, each.tool);
    CHECK(summary(run(each.blocks, each.tool, each.tailstock)) == each.findings);
}

TEST_CASE("A thread is cut as grooves of its pitch and form, and says so", "[lathe]") {
    const Simulation thread = run("G0 X38 Z3|G33 Z-8.3 K2|G33 Z-21 K2|G0 X44", "threading:0.4");
    CHECK(summary(thread) == "thread-as-grooves@3");
    for (const double z : {-1.0, -7.0, -9.0, -19.0}) {
        CHECK(wood_of(thread).radius_at(z) == near(19, 1e-6));
        CHECK(wood_of(thread).radius_at(z - 1) == 20);
        // The flanks of a 60 degree tool meet one nose radius beyond its tip.
        CHECK(wood_of(thread).radius_at(z + 0.5) == near(18.8 + 0.5 * std::sqrt(3.0), 1e-6));
    }
}

TEST_CASE("A turned part goes back to any earlier cut, and is measured along any line", "[lathe]") {
    std::string blocks = "G0 X30 Z1|G1 Z0";
    for (int step = 1; step <= 600; ++step) {
        blocks += "|G91 X0.01 Z-0.05";
    }
    const Simulation cone = run(blocks, "turning:0.02");
    const RoundPart& part = *cone.part.round();
    REQUIRE(part.size() == 600);
    for (const std::size_t count : {0U, 127U, 128U, 400U}) {
        const auto earlier = part.first(count);
        CHECK(earlier->size() == count);
        CHECK(profile_of(*earlier).top_at(19.999).value() == near(-0.05 * static_cast<double>(count), 0.3));
    }
    const std::vector<Span> along = part.wood_spans({0, 16.5, 10}, {0, 0, -1}, {0, 200});
    REQUIRE(along.size() == 1);
    CHECK(along[0].from == near(25, 0.02));
    CHECK(along[0].to == near(90, 1e-6));
    CHECK(part.wood_spans({-50, 12, -50}, {1, 0, 0}, {0, 100}).at(0).length() == near(32));
}

TEST_CASE("The bundled knob is turned to its drawing, described or not", "[lathe]") {
    const std::string text =
        gcode::load_program(content_folder() / "examples" / "lathe-threaded-knob.nc").text;
    const std::string bare = "%\nO1\n" + text.substr(text.find("G21"));
    for (const std::string& program : {text, bare}) {
        const Simulation knob = run_text(program);
        CAPTURE(summary(knob), format_blank(knob.setup.blank));
        CHECK_FALSE(has_errors(knob.findings));
        CHECK(knob.part.round()->partings().size() == 1);
        CHECK(wood_of(knob).radius_at(-28) == near(19, 0.0005));
        CHECK(wood_of(knob).radius_at(-38) == near(19 - 14 + std::sqrt(14 * 14 - 8 * 8), 0.0005));
        CHECK(wood_of(knob).radius_at(-21) == near(13 + std::sqrt(6 * 6 - 5 * 5), 0.0005));
        CHECK(wood_of(knob).radius_at(-19.5) == near(8.2, 0.0005));
        CHECK(wood_of(knob).rings_at(-5).at(0).x == near(4));
        CHECK(knob.setup.cutter(3).blade_mm == 3);
        CHECK(knob.setup.cutter(4).orientation == orientation::straight_in);
        const figure::Figure drawing = turned_drawing(wood_of(knob));
        CHECK(std::ranges::count(drawing.labels, "Ø38", &figure::Label::text) == 1);
    }
}

TEST_CASE("A boring program gets a bar that fits, and a drill or a hole for it", "[lathe]") {
    const std::string boring =
        "T0202\nG0 X22. Z2.\nG1 Z-20. F0.1\nX20.\nG0 Z2.\nX24.\nG1 Z-20.\nX20.\nG0 Z2.\nX60. Z50.\nM30\n";
    for (const std::string drilling : {"", "T0101\nG0 X0. Z2.\nG1 Z-30. F0.1\nG0 Z2.\n"}) {
        const Simulation bush = run_text("O1\nG21 G97 S800 M3\n" + drilling + boring);
        CHECK(summary(bush).empty());
        CHECK(is_on_bar(bush.setup.cutter(2)));
        CHECK(wood_of(bush).rings_at(-10).at(0).x == near(12));
        CHECK((bush.setup.blank.bore_mm > 0) == drilling.empty());
    }
}

TEST_CASE("The corpus's lathe programs cut a part with nothing described", "[lathe]") {
    struct Case {
        const char* name;
        double z;
        double radius_mm;  ///< By the program's text.
        double within_mm;
    };
    // Two of them never start the spindle.
    const Case each = GENERATE(values<Case>({{"g71-g70", -26, 10, 0.001},
                                             {"pawn", -2.5, 3, 0.001},
                                             {"g72-facing", -3, 30, 1},
                                             {"g95", -3, 25.4, 1},
                                             {"g76", -5, 2.6, 0.6},
                                             {"g33-threading", 1, 2.6, 0.4}}));
    if (const auto file = test::shared_path(std::string("corpus/gcode/lathe-") + each.name + ".nc")) {
        const Simulation part = run_text(gcode::load_program(*file).text);
        CAPTURE(each.name, summary(part), format_blank(part.setup.blank));
        CHECK(wood_of(part).radius_at(each.z) == near(each.radius_mm, each.within_mm));
        CHECK(part.part.round()->removed_mm3() > 0.01 * wood_of(part).volume_mm3());
        for (const Finding& finding : part.findings) {
            // The facing program's last pass is approached at rapid through its own steps.
            CHECK((finding.severity != Severity::error || finding.code == "spindle-off-cut" ||
                   (finding.code == "rapid-cut" && each.name == std::string("g72-facing") &&
                    finding.line == 14)));
        }
    }
}

TEST_CASE("A lathe's program is told from a mill's, wherever a long one is cut short for the survey",
          "[lathe]") {
    CHECK(gcode::survey("G95 G1 X5 F0.1\nZ-9\n").lathe);
    CHECK(gcode::survey("G0 X5\nG33 Z-9 K1\n").lathe);
    CHECK_FALSE(gcode::survey("G0 X5 Y0\nG95 G1 Z-9 F0.1\n").lathe);
    CHECK_FALSE(gcode::survey("G95 G84 X5 Z-9 R2 F1\n").lathe);
    std::string text = "G18 G8\n";
    for (int line = 0; line < 200'000; ++line) {
        text += "X6.5\n";
    }
    for (int shift = 0; shift < 5; ++shift) {
        CHECK(gcode::survey(text.insert(0, " ")).choice.dialect == gcode::Dialect::iso);
    }
}
