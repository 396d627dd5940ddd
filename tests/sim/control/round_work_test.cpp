// The control on a lathe and on a mill with a rotary table.
#include "sim/control/round_work.hpp"

#include "base/folders.hpp"
#include "sim/control/job.hpp"
#include "sim/lathe/turned_part.hpp"
#include "sim/run/job.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/stock/round_measure.hpp"
#include "tests/sim/control/operator.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::control;

namespace {

/// A homed bench lathe with an outside tool and a blank of 40 x 80, and no zero.
test::Operator at_the_lathe() {
    test::Operator op;
    op.run(ChooseMachine{"bench-lathe"});
    op.run(Home{});
    op.run(PlaceBlank{sim::parse_blank("turned:40x80")});
    op.run(FitCutter{sim::parse_cutter("turning:0.8")});
    return op;
}

const sim::TurnedProfile& wood_of(const test::Operator& op) {
    return sim::profile_of(*op.control.workshop().part().round());
}

double diameter_at(const test::Operator& op, double z) {
    return 2 * wood_of(op).radius_at(op.now().work_zero.z + z);
}

std::string knob() {
    return gcode::load_program(content_folder() / "examples" / "lathe-threaded-knob.nc").text;
}

}  // namespace

TEST_CASE("A turner zeroes by a trial cut, and a wrong diameter turns a wrong part", "[control][lathe]") {
    const double slip_mm = GENERATE(0.0, 0.3);
    test::Operator op = at_the_lathe();
    const Vec3 face(op.blank().box.max.x, 0, op.blank().top());
    CHECK(op.control.advice().code == "zero-z");
    op.run(SetSpindle{});
    op.jog_to(Axis::x, face.x - 0.685);
    op.jog_to(Axis::z, face.z);
    op.run(Zero{Axis::z});
    CHECK(op.control.advice().code == "zero-x");
    op.run(JogStep{Axis::z, -6, 100});
    op.run(JogStep{Axis::z, 10});
    CHECK(op.control.advice().code == "measure");
    op.run(SetSpindle{false});
    CHECK(op.control.advice().text.text("en").find("Ø38.63.") != std::string::npos);
    op.run(Zero{Axis::x, 38.63 + slip_mm});
    CHECK(op.now().shown(op.now().work, Axis::x) == near(38.63 + slip_mm));

    for (const char* block : {"M4 S800", "G0 X36 Z2", "G95 G1 Z-20 F0.25", "G0 X44"}) {
        op.run(Mdi{block});
    }
    CHECK(diameter_at(op, -10) == near(36 - slip_mm, 1e-6));

    // X is a radius in this dialect, whatever was typed before.
    op.run(Load{"radius.nc", "G18 M3 S900\nG0 Z2\nX16\nG1 Z-15 F200\nG0 X25\nM30\n"});
    op.run(Start{});
    CHECK(diameter_at(op, -10) == near(32 - slip_mm, 1e-6));
    op.run(Mdi{"G0 X60"});
    CHECK(op.now().work.xyz.x == near(30));
}

TEST_CASE("Under G96 and G95 the spindle and the feed follow the diameter", "[control][lathe]") {
    test::Operator op = at_the_lathe();
    op.run(QuickSetup{});
    for (const char* block : {"G0 X50 Z20", "G96 S100 M3"}) {
        op.run(Mdi{block});
    }
    op.press(Mdi{"G95 G1 Z5 F0.2"});
    op.control.advance(2);
    CHECK(op.now().rpm == near(100'000 / (pi * 50), 1e-6));
    CHECK(op.now().feed_mm_min == near(0.2 * op.now().rpm, 1e-6));
}

TEST_CASE("A lathe refuses what it has not got, and stops at a crash", "[control][lathe]") {
    test::Operator op = at_the_lathe();
    CHECK(op.refused(JogStep{Axis::y, 1}) == "no-such-axis");
    CHECK(op.refused(PlaceGauge{}) == "no-gauge");
    CHECK(op.refused(PlaceBlank{sim::parse_blank("50x50x10")}) == "wrong-blank");
    CHECK(op.refused(PlaceBlank{sim::parse_blank("turned:220x50")}) == "job-too-large");
    CHECK(op.refused(HoldBlank{.tape = true}) == "wrong-blank");
    op.run(HoldBlank{.grip_mm = 20});
    op.jog_to(Axis::x, op.blank().box.max.x + 3);
    op.run(JogStep{Axis::z, -500});
    CHECK(op.alarm() == "clamp-collision");
    CHECK(op.now().tip.xyz.z == near(op.blank().bottom() + 20, 0.05));
    op.run(Rewind{});
    op.run(JogStep{Axis::x, -5});
    CHECK(op.alarm() == "spindle-off-cut");
    op.run(Reset{});

    const Memory stored = parse_memory(format_memory(op.control.memory()));
    CHECK(stored == op.control.memory());
    CHECK(Control(stored).workshop().setup() == op.control.workshop().setup());
    op.run(ChooseMachine{"beaver"});
    CHECK_FALSE(op.control.workshop().rigging().cutter);
    CHECK(op.refused(FitCutter{sim::parse_cutter("parting:3")}) == "bad-tool");
    CHECK(op.refused(PlaceBlank{sim::parse_blank("round:40x80")}) == "wrong-blank");
}

TEST_CASE("One click sets the knob up, and it survives a stop and a start from its line",
          "[control][lathe]") {
    test::Operator op;
    op.run(Load{"knob.nc", knob()});
    CHECK(op.control.advice().code == "other-machine");
    CHECK(op.now().active_modes == "G00 G17 G21 G54 G90 G94");
    op.run(QuickSetup{});
    REQUIRE(op.now().lathe);
    CHECK_FALSE(has_errors(rehearse(op.control.job(), {.grid = false}).findings));
    op.press(Start{});
    for (const int tool : {2, 3}) {  // in the hole, and in the groove
        while (op.now().tool != tool || op.now().modes.motion != 10 || op.now().work.xyz.z > -8 ||
               op.now().work.xyz.x > 9.5) {
            op.control.advance(0.05);
            REQUIRE(op.alarm().empty());
            REQUIRE(op.control.busy());
        }
        op.run(Stop{});
        op.press(Resume{});
    }
    op.control.settle();
    CHECK(op.alarm().empty());
    CHECK(op.count(EventKind::finished) == 1);
    sim::Job job = sim::read_job(knob());
    const sim::Simulation preview = sim::simulate(std::move(job.program.moves), job.setup, {.grid = false});
    CHECK(wood_of(op).volume_mm3() == near(sim::profile_of(*preview.part.round()).volume_mm3(), 0.01));

    op.run(Load{"groove.nc", "G0 X10 Y10 Z5 M3 S9000\nG1 Z-2 F300\nX40\nM30\n"});
    op.run(QuickSetup{});
    CHECK(op.control.profile().id == sim::default_machine_id);
}

TEST_CASE("The corpus's lathe programs run on the control as they do in the preview", "[control][lathe]") {
    const std::string name = GENERATE("pawn", "g76", "g33-threading");
    if (const auto file = test::shared_path("corpus/gcode/lathe-" + name + ".nc")) {
        const std::string text = gcode::load_program(*file).text;
        test::Operator op;
        op.run(Load{name, text});
        op.run(QuickSetup{});
        op.run(Start{});
        CAPTURE(name, op.alarm());
        CHECK(op.count(EventKind::finished) == 1);
        sim::Job job = sim::read_job(text);
        const sim::Simulation preview =
            sim::simulate(std::move(job.program.moves), job.setup, {.grid = false});
        CHECK(wood_of(op).volume_mm3() == near(sim::profile_of(*preview.part.round()).volume_mm3(), 0.01));
    }
}

TEST_CASE("A bar is touched off to its axis, and cut by jogging A and by a program", "[control][rotary]") {
    test::Operator op;
    op.run(
        Load{"ring.nc",
             "(STOCK round:40x100)\nG90 G0 X70 Y0 Z25 A0 M3 S9000\nG1 Z17 F300\nA360 F2000\nG0 Z25\nM30\n"});
    op.run(QuickSetup{});
    REQUIRE(chuck_shape(op.control.profile()) == sim::BlankShape::bar);
    const Vec3 zero = op.now().work_zero;
    op.run(Mdi{"G0 X40 Z35"});
    op.run(Zero{Axis::z, 7});
    op.run(PlaceGauge{});
    op.run(TouchOff{});
    CHECK(op.now().work_zero.z == near(zero.z, 0.005));
    op.run(PlaceGauge{Gauge::none});

    op.run(Mdi{"M3 S9000 G1 Z18 F300"});
    op.run(JogStep{Axis::a, 90});
    CHECK(op.now().work.a_deg == near(90));
    op.run(Mdi{"G0 Z30"});
    op.run(Start{});
    CHECK(op.alarm().empty());
    const sim::RoundPart& bar = *op.control.workshop().part().round();
    CHECK(sim::radius_at(bar, zero.x + 40, 45) == near(18, 0.01));
    CHECK(sim::radius_at(bar, zero.x + 40, 225) == near(20, 0.01));
    CHECK(sim::diameter_at(bar, zero.x + 70, 123) == near(34, 0.02));
}

TEST_CASE("The bundled bar is set up clear of the jaws", "[control][rotary]") {
    test::Operator op;
    op.run(Load{"leg.nc", gcode::load_program(content_folder() / "examples" / "twisted-leg.nc").text});
    op.run(QuickSetup{});
    CHECK(op.control.advice().code == "start");
    CHECK(op.control.workshop().setup().grip_mm > 0);
    CHECK_FALSE(has_errors(rehearse(op.control.job(), {.grid = false}).findings));
    op.press(Start{});
}

TEST_CASE("A bar whose passes lead in beyond its end is set up on a mandrel", "[control][rotary]") {
    test::Operator op;
    op.run(Load{"screw.nc",
                "(STOCK round:60x100)\n(TOOL T1 flat:10)\nT1 M6\nM3 S9000\nG0 Z35\nX-7 Y0 A0\nZ26\n"
                "G93 G1 X107 A720 F20\nG0 Z35\nM30\n"});
    op.run(QuickSetup{});
    op.run(Start{});
    CHECK(op.alarm().empty());
    const sim::Setup& setup = op.control.workshop().setup();
    CHECK(setup.blank.box.size().x == near(100));
    CHECK(sim::fixtures_of(setup).front().to_mm == near(setup.machine->chuck.x));
    // Half way along, the table has made one whole turn.
    CHECK(sim::radius_at(*op.control.workshop().part().round(), setup.blank.box.min.x + 50, 0) ==
          near(26, 0.01));
}

TEST_CASE("A workshop that knows nothing of round work still opens, and a mill's is stored as before",
          "[control]") {
    const Memory old = parse_memory(R"({"format": 1, "machine": "router-3018", "tool": 1,
        "rigging": {"blank": {"min": [5, 5, -30], "max": [55, 45, -20], "material": "oak", "grain_deg": 0},
                    "spoilboard_mm": 10, "clamps": [], "tape": true, "cutter": "flat:3", "rack": {}},
        "tools": {"1": {"diameter_mm": 3, "shape": "flat"}}})");
    const Control control(old);
    CHECK(control.workshop().rigging().held());
    CHECK_FALSE(control.workshop().setup().blank.is_round());
    for (const char* key : {"grip_mm", "tailstock", "preset", "bore_mm", "orientation"}) {
        CHECK(format_memory(control.memory()).find(key) == std::string::npos);
    }
}
