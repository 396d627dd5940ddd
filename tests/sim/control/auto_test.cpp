#include "sim/control/job.hpp"
#include "tests/sim/control/operator.hpp"

using namespace stanok;
using namespace stanok::control;

namespace {

constexpr const char* grooves = R"(G21 G90 G54
G0 X40 Y30 Z5
M3 S12000
G1 Z-3 F600
X160
G0 Z5
X40 Y70
G1 Z-3
X160
G0 Z5
M30
)";

void run_to_line(test::Operator& op, int line, double then_s) {
    op.press(Start{});
    while (op.now().line != line && op.control.busy()) {
        op.control.advance(0.005);
    }
    op.control.advance(then_s);
}

}  // namespace

TEST_CASE("A program cuts where the zero is, right or wrong", "[control]") {
    test::Operator op;
    op.rig_for(grooves);
    const Vec3 error = GENERATE(Vec3(0), Vec3(0, 7, -1.5));
    op.run(SetOffset{0, {Vec3(100, 50, op.blank().top()) + error}});
    const sim::Simulation rehearsal = rehearse(op.control.job(), {.grid = false});
    op.run(Start{});
    CHECK(op.count(EventKind::finished) == 1);
    CHECK(op.mode() == "idle");
    CHECK_FALSE(op.now().spindle_on);
    CHECK(op.depth_at(100, 30 + error.y + 2.99) == near(3 - error.z));
    CHECK(op.depth_at(100, 30 + error.y + 3.01) == 0);
    CHECK(rehearsal.part.height_at({200, 80 + error.y}) == near(op.blank().top() - 3 + error.z));
    // The drives choose their speed tick by tick; the timeline plans it in closed form.
    CHECK(op.now().run_time_s == near(rehearsal.timeline.duration_s(), 0.1));
}

TEST_CASE("MDI shares its modes with Auto and keeps a history", "[control]") {
    test::Operator op;
    op.rig_for("X10\nM2\n");
    op.run(Mdi{"G91 G1 F1000"});
    op.run(Start{});
    CHECK(op.now().work.xyz.x == near(50));
    CHECK(op.refused(Mdi{"G90 G0 X5000"}) == "travel-limit");
    CHECK_FALSE(op.refused(Mdi{"G2 X1 R0.1 Y50"}).empty());
    op.run(Mdi{"G55"});
    CHECK(op.now().work.xyz.x == near(150));
    CHECK(op.control.memory().mdi_history == std::vector<std::string>{"G0 X40 Y50", "G91 G1 F1000", "G55"});
}

TEST_CASE("Pause brakes along the path, and overrides scale the feed", "[control]") {
    test::Operator op;
    op.rig_for(grooves);
    run_to_line(op, 5, 2);
    CHECK(op.now().feed_mm_min == near(600));
    CHECK(op.now().to_go.xyz.x == near(160 - op.now().work.xyz.x));
    op.press(OverrideFeed{150});
    op.press(OverrideSpindle{50});
    op.control.advance(1);
    CHECK(op.now().feed_mm_min == near(900));
    CHECK(op.now().rpm == 6000);

    const double x = op.now().work.xyz.x;
    op.run(Pause{});
    CHECK(op.now().work.xyz.x - x == near(15.0 * 15 / (2 * 400), 0.01));
    CHECK(op.now().spindle_on);
    CHECK(op.refused(Jog{}) == "busy");
    CHECK(op.depth_at(op.now().work.xyz.x, 30) == near(3));
    CHECK(op.depth_at(150, 30) == 0);
    op.run(Resume{});
    CHECK(op.depth_at(150, 70) == near(3));
}

TEST_CASE("Single block stops after every block, even when switched on in mid-run", "[control]") {
    test::Operator op;
    op.rig_for(grooves);
    std::vector<int> lines;
    do {
        op.run(StepBlock{});
        lines.push_back(op.now().line);
    } while (op.mode() == "paused" && lines.size() < 20);
    CHECK(lines == std::vector{2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0});

    run_to_line(op, 5, 1);
    op.run(SetSwitch{Switch::single_block, true});
    CHECK(op.now().line == 6);
    CHECK(op.now().work.xyz.x == near(160));
    CHECK(op.now().work.xyz.z == near(-3));
    CHECK(op.now().active_modes.starts_with("G01"));
}

TEST_CASE("Block delete, optional stop and M00", "[control]") {
    test::Operator op;
    op.rig_for("G91 G0 X1\n/X10\nM1\nX100\nM0\nX2\nM30\n");
    const bool on = GENERATE(false, true);
    op.run(SetSwitch{Switch::block_delete, on});
    op.run(SetSwitch{Switch::optional_stop, on});
    op.run(Start{});
    if (on) {
        CHECK(op.now().pause == PauseReason::optional_stop);
        CHECK(op.now().line == 3);
        op.run(Start{});
    }
    CHECK(op.now().pause == PauseReason::program_stop);
    op.run(Resume{});
    CHECK(op.now().work.xyz.x == near(on ? 143 : 153));
}

TEST_CASE("After Stop and a jog, Resume comes back from above with the spindle on", "[control]") {
    test::Operator op;
    op.rig_for(GENERATE(
        as<std::string>{}, grooves,
        "G91 G0 Y-20\nG90 Z5\nM3 S9000\nG91 G1 Z-8 F600\nX120\nG0 Z8\nX-120 Y40\nG1 Z-8\nX120\nM30\n"));
    run_to_line(op, 5, 3);
    op.run(Stop{});
    CHECK_FALSE(op.now().spindle_on);
    CHECK(op.now().resume_line == 5);
    op.run(JogStep{Axis::z, 30});
    op.jog_over(20, 75);
    op.jog_to(Axis::z, op.blank().top() - 5);  // beside the blank, behind a clamp
    op.run(Resume{});
    CHECK(op.alarm().empty());
    CHECK(op.depth_at(150, 30) == near(3));
    CHECK(op.depth_at(150, 70) == near(3));
    CHECK(op.depth_at(20, 28) == 0);
    CHECK(op.now().resume_line == 0);
}

TEST_CASE("Starting from a line cuts nothing that came before it", "[control]") {
    test::Operator op;
    op.rig_for(grooves);
    op.run(Start{.line = GENERATE(6, 8, 9)});
    CHECK(op.count(EventKind::finished) == 1);
    CHECK(op.depth_at(160, 30) == 0);
    CHECK(op.depth_at(100, 70) == near(3));
    CHECK(op.refused(Start{.line = 99}) == "line-not-reached");
}

TEST_CASE("An air cut leaves the wood whole", "[control]") {
    test::Operator op;
    op.rig_for(grooves);
    op.run(Start{.lift_mm = 10});
    CHECK(op.control.workshop().part().size() == 0);
    CHECK(op.now().work.xyz.z == near(15));
}

TEST_CASE("A tool change waits for the cutter and for a new Z zero", "[control]") {
    test::Operator op;
    op.rig_for(
        "(TOOL T1 flat:6)\n(TOOL T2 flat:10)\nT1 M6\nG0 X40 Y30 Z5 M3 S9000\nG1 Z-3 F600\nG0 Z5\nT2 M6\n"
        "M3\nG0 Y70\nG1 Z-3\nG0 Z5\nM30\n");
    op.run(Start{});
    REQUIRE(op.mode() == "tool-change");
    CHECK(op.now().wanted_tool == 2);
    CHECK(op.now().line == 7);
    CHECK_FALSE(op.now().spindle_on);
    double depth = 3;
    SECTION("by hand") {
        op.run(FitCutter{sim::parse_cutter("flat:10:stickout=54")});
        op.jog_over(200, 100);
        op.run(PlaceGauge{});
        op.run(TouchOff{});
        CHECK(op.refused(Resume{}) == "plate-left");
        op.run(PlaceGauge{Gauge::none});
    }
    SECTION("forgetting the zero") {
        op.run(FitCutter{sim::parse_cutter("flat:10:stickout=54")});
        depth = 7;
    }
    SECTION("at a click") {
        op.run(ChangeTool{});
    }
    op.run(Resume{});
    CHECK(op.count(EventKind::finished) == 1);
    CHECK(op.now().tool == 2);
    CHECK(op.depth_at(44.9, 70) == near(depth, 0.002));
}

TEST_CASE("The tool table's length and wear reach the part", "[control]") {
    test::Operator op;
    op.rig_for("G43 H1\nG0 X40 Y30 Z5 M3 S9000\nG1 Z-3 F600\nG41 D1 X60\nX140\nG40 X160\nG0 Z5\nG49\nM30\n");
    op.run(FitCutter{sim::parse_cutter("flat:6:stickout=60")});
    op.run(SetTool{1, gcode::Tool{.diameter_mm = 6, .length_mm = 10, .diameter_wear_mm = 1}});
    op.run(Start{});
    CHECK(op.alarm().empty());
    CHECK(op.depth_at(100, 30.51) == near(3));
    CHECK(op.depth_at(100, 30.49) == 0);
}

TEST_CASE("A crash stops at the contact; rewound and mended, the program goes on", "[control]") {
    test::Operator op;
    std::string program = grooves;
    program.replace(program.find("G1 Z-3\n"), 2, "G0");
    op.rig_for(program);
    op.run(Start{});
    REQUIRE(op.alarm() == "rapid-cut");
    CHECK(op.now().alarm->line == 8);
    CHECK(op.now().work.xyz.z == near(0, 0.03));
    CHECK(op.control.advice().code == "crash");
    op.run(Rewind{});
    CHECK(op.now().work.xyz.z == near(5));
    CHECK(op.depth_at(100, 30) == near(3));
    op.run(Load{"test.nc", grooves});
    op.run(Resume{});
    CHECK(op.depth_at(100, 70) == near(3));
}

TEST_CASE("A program that cannot run is refused before anything moves", "[control]") {
    test::Operator op;
    CHECK(op.refused(Start{}) == "no-program");
    op.run(Load{"a.nc", grooves});
    const auto refusal = op.control.execute(Start{});
    REQUIRE(refusal);
    CHECK(name_of(refusal->remedies.at(0).command) == "quick-setup");
    op.run(Home{});
    CHECK(op.refused(Start{}) == "no-zero");
    op.rig_for("G0 X10\nG0 Y900\n");
    CHECK(op.control.execute(Start{})->finding.line == 2);
    op.run(Load{"a.nc", "G0 X10\nG2 X50 R1 F100\n"});
    CHECK(op.control.execute(Start{})->finding.line == 2);
    CHECK(op.now().work.xyz.x == near(40));
}

TEST_CASE("A program can probe the plate", "[control]") {
    test::Operator op;
    op.rig_for("G38.2 Z-10 F200\nG91 G0 Z2\nM2\n");
    op.run(PlaceGauge{});
    op.run(Start{});
    CHECK(op.now().work.xyz.z == near(6, 0.002));
}

TEST_CASE("The one-click set-up fits the job to either machine, with its tool changes", "[control]") {
    test::Operator op;
    op.run(ChooseMachine{GENERATE("beaver", "3018")});
    op.run(Load{"a.nc",
                "(STOCK 120x80x12@-120,-40)\n(TOOL T1 flat:6)\n(TOOL T2 flat:3)\n(FITTING T2 "
                "stickout=55)\nG53 G0 Z0\nT1 M6\nG55\n"
                "G0 X-100 Y0 M3 S9000\nZ5\nG1 Z-2 F600\nG0 Z5\nG28\nT2 M6\nM3\nG0 X-20 Y0\nZ5\nG1 Z-4\nG0 "
                "Z10\nM30\n"});
    op.run(QuickSetup{});
    op.run(Start{});
    CHECK(op.alarm().empty());
    CHECK(op.depth_at(22.9, 40) == near(2));
    CHECK(op.depth_at(101.4, 40) == near(4));
    CHECK(op.depth_at(101.6, 40) == 0);

    op.run(Load{"b.nc", "G1 X1000 Z-1 F100\n"});
    CHECK(op.refused(QuickSetup{}) == "job-too-large");
    op.run(Load{"b.nc", "G1 Z-1 F100\nG2 Y8000 R10\nG1 Z-2\n"});
    CHECK(op.control.execute(QuickSetup{}).value().finding.line == 2);
}

TEST_CASE("Resuming under radius compensation does not gouge the part", "[control]") {
    test::Operator op;
    op.rig_for(
        "G0 X30 Y10 Z5 M3 S9000\nG1 Z-3 F900\nG42 X50 Y30\nX150\nY50\nX170\nY70\nX50\nG40 X30 Y90\nG0 "
        "Z5\nM30\n");
    const int line = GENERATE(4, 5, 6, 7);
    if (GENERATE(false, true)) {
        run_to_line(op, line, 0.3);
    } else {
        for (int block = 0; block < line; ++block) {
            op.run(StepBlock{});
        }
    }
    op.run(Stop{});
    op.run(Resume{});
    CHECK(op.count(EventKind::finished) == 1);
    // Just inside the contour the wood is whole, and just outside it is cut.
    for (const Vec2 inside : {Vec2(100, 30.01),
                              {149.99, 30.01},
                              {149.99, 49},
                              {149.99, 50.01},
                              {152, 50.01},
                              {169.99, 50.01},
                              {169.99, 69.99}}) {
        CHECK(op.depth_at(inside.x, inside.y) == 0);
    }
    for (const Vec2 outside : {Vec2(100, 29.99), {150.01, 31}, {150.01, 45}, {155, 49.99}, {170.01, 51}}) {
        CHECK(op.depth_at(outside.x, outside.y) == near(3));
    }
}
