#include "base/error.hpp"
#include "tests/sim/control/operator.hpp"

using namespace stanok;
using namespace stanok::control;

TEST_CASE("The machine must be homed before it is zeroed or programmed", "[control]") {
    test::Operator op;
    CHECK_FALSE(op.now().all_homed);
    CHECK(op.now().machine.xyz == Vec3(0));
    CHECK(op.now().tip.xyz.x > 100);
    CHECK(op.refused(Zero{}) == "not-homed");
    CHECK(op.refused(Mdi{"G0 X1"}) == "not-homed");

    op.run(Home{Axis::x});
    CHECK(op.now().homed[Axis::x]);
    CHECK_FALSE(op.now().homed[Axis::y]);
    CHECK(op.now().tip.xyz.x == 0);
    CHECK(op.now().inputs.limit[Axis::x]);

    op.run(Home{});
    CHECK(op.now().all_homed);
    CHECK(op.now().machine.xyz == Vec3(0));
    std::string order;
    for (const Event& event : op.control.events_after()) {
        order += event.kind == EventKind::homed ? event.finding.code : "";
    }
    CHECK(order == "xzxy");
}

TEST_CASE("A jog meets the limit switch before homing, and the soft limit after it", "[control]") {
    test::Operator op;
    op.run(Jog{Axis::y, 1, 4000});
    CHECK(op.alarm() == "limit-switch");
    CHECK(op.now().tip.xyz.y == near(700));
    CHECK(op.refused(Jog{Axis::y, -1}) == "alarm");
    op.run(Reset{});
    op.run(Home{});
    op.run(Jog{Axis::y, 1, 4000});
    CHECK(op.mode() == "idle");
    CHECK(op.now().machine.xyz.y == 700);
    CHECK(op.refused(JogStep{Axis::y, 1}) == "travel-limit");
}

TEST_CASE("A held jog brakes on release, and quick steps all count", "[control]") {
    test::Operator op;
    op.run(Home{});
    op.press(Jog{Axis::x, 1, 1200});
    op.control.advance(2);
    op.run(StopJog{});
    // It loses in speeding up what it gains in braking: 20 mm/s for 2 s.
    CHECK(op.now().machine.xyz.x == near(40, 0.01));

    for (int i = 0; i < 7; ++i) {
        op.press(JogStep{Axis::y, 0.05});
    }
    op.control.settle();
    CHECK(op.now().machine.xyz.y == near(0.35));
}

TEST_CASE("Jogging into wood cuts with the spindle on and crashes with it off", "[control]") {
    test::Operator op;
    op.rig();
    op.jog_over(150, 100);
    const double top = op.blank().top();

    SECTION("on") {
        op.run(SetSpindle{});
        op.jog_to(Axis::z, top - 3);
        op.run(JogStep{Axis::x, 20});
        CHECK(op.depth_at(60, 50) == near(3));
        CHECK(op.refused(FitCutter{}) == "spindle-turning");
    }
    SECTION("off, and rewound") {
        op.jog_to(Axis::z, top - 3);
        CHECK(op.alarm() == "spindle-off-cut");
        CHECK(op.now().tip.xyz.z == near(top, 0.03));
        CHECK_FALSE(op.now().all_homed);
        op.run(Rewind{});
        CHECK(op.now().all_homed);
        CHECK(op.now().tip.xyz.z == near(top + 5, 0.03));
        CHECK(op.depth_at(50, 50) == 0);
    }
    SECTION("into a clamp, and out again") {
        op.jog_to(Axis::y, 75);
        op.jog_to(Axis::z, top + 2);
        op.run(Jog{Axis::x, -1});
        CHECK(op.alarm() == "clamp-collision");
        CHECK(op.now().tip.xyz.x == near(106 + 3, 0.03));
        op.run(Reset{});
        op.run(Home{});
        CHECK(op.now().all_homed);
    }
    SECTION("with nothing holding the blank") {
        op.run(HoldBlank{});
        op.run(SetSpindle{});
        op.jog_to(Axis::z, top - 3);
        CHECK(op.alarm() == "blank-not-held");
    }
}

TEST_CASE("Homing X with the cutter down drives it into the blank", "[control]") {
    test::Operator op;
    op.rig();
    op.jog_over(400, 100);
    op.jog_to(Axis::z, op.blank().top() - 5);
    op.run(Home{Axis::x});
    CHECK(op.count(EventKind::crash) == 1);
    CHECK(op.now().tip.xyz.x == near(303, 0.03));
}

TEST_CASE("The plate and the paper find the top of the blank with any cutter", "[control]") {
    test::Operator op;
    op.rig();
    op.run(FitCutter{
        sim::parse_cutter(GENERATE("flat:6", "ball:3:flute=15:stickout=35", "vee:12:90:stickout=70"))});
    op.jog_over(150, 100);
    const double top = op.blank().top();

    SECTION("plate") {
        CHECK(op.refused(TouchOff{}) == "no-plate");
        op.run(PlaceGauge{Gauge::plate});
        op.run(TouchOff{});
        CHECK(op.count(EventKind::touched_off) == 1);
        CHECK(op.now().work_zero.z == near(top, 0.002));
        CHECK(op.now().work.xyz.z == near(4 + 5, 0.002));
        op.run(JogStep{Axis::z, -5.01});
        CHECK(op.now().inputs.probe);
        op.run(JogStep{Axis::z, -1});
        CHECK(op.alarm() == "plate-collision");
    }
    SECTION("plate left elsewhere") {
        op.run(PlaceGauge{Gauge::plate});
        op.run(JogStep{Axis::x, 60});
        op.run(TouchOff{});
        CHECK(op.mode() == "alarm");
        CHECK_FALSE(op.now().zeroed[Axis::z]);
    }
    SECTION("paper") {
        op.run(PlaceGauge{Gauge::paper});
        for (const auto& [gap, feel] : {std::pair{0.15, PaperFeel::sliding},
                                        {0.1, PaperFeel::dragging},
                                        {0.05, PaperFeel::dragging},
                                        {0.02, PaperFeel::pinched},
                                        {0, PaperFeel::pinched}}) {
            op.jog_to(Axis::z, top + gap);
            CHECK(name_of(op.now().paper) == name_of(feel));
        }
        op.run(Zero{Axis::z});
        CHECK(op.now().work_zero.z == near(top));
    }
}

TEST_CASE("The emergency stop halts at once, and costs the home position only in motion", "[control]") {
    test::Operator op;
    op.run(Home{});
    op.run(SetSpindle{});
    op.run(EmergencyStop{});
    CHECK_FALSE(op.now().spindle_on);
    CHECK(op.refused(Jog{}) == "emergency-stop");
    op.run(ReleaseEmergencyStop{});
    CHECK(op.mode() == "idle");
    CHECK(op.now().all_homed);

    op.press(Jog{});
    op.control.advance(1);
    const Vec3 before = op.now().tip.xyz;
    op.press(EmergencyStop{});
    op.control.advance(5);
    op.run(Reset{});
    CHECK(op.now().tip.xyz == before);
    CHECK_FALSE(op.now().all_homed);
}

TEST_CASE("What cannot be rigged is refused with its reason", "[control]") {
    test::Operator op;
    CHECK(op.refused(HoldBlank{}) == "no-blank");
    op.rig();
    CHECK(op.refused(PlaceBlank{sim::parse_blank("200x100x18@800,50")}) == "off-the-table");
    CHECK(op.refused(PlaceBlank{sim::parse_blank("200x100x90@100,50")}) == "too-tall");
    CHECK(op.refused(Jog{Axis::a}) == "no-such-axis");
    CHECK(op.refused(Zero{Axis::x, infinity}) == "bad-value");
    CHECK(op.refused(ChooseMachine{"lathe-of-heaven"}) == "unknown-machine");
    op.jog_over(150, 100);
    op.jog_to(Axis::z, op.blank().top() + 2);
    CHECK(op.refused(PlaceGauge{}) == "no-room");
    CHECK(op.refused(PlaceBlank{sim::parse_blank("200x100x30@100,50")}) == "no-room");
    CHECK(op.refused(FitCutter{sim::parse_cutter("flat:6:stickout=60")}) == "no-room");
    CHECK(op.refused(HoldBlank{{{150, 100}}}) == "no-room");
}

TEST_CASE("Following the advice leads from switching on to a finished part", "[control]") {
    test::Operator op;
    op.run(Load{"a.nc", "(STOCK 80x40x12)\nG0 X10 Y20 Z5\nM3 S9000\nG1 Z-2 F300\nX70\nG0 Z5\nM30\n"});
    std::string path;
    while (op.control.advice().code != "done" && path.size() < 100) {
        path += op.control.advice().code + " ";
        op.run(op.control.advice().remedies.at(0).command);
    }
    CHECK(path == "home blank start ");
    CHECK(op.depth_at(40, 20) == near(2));
}
