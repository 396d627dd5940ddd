// Homing, jogging, zeroing and probing on a board.
#include "tests/serial/bench/operator.hpp"

namespace stanok::test {
namespace {

using namespace control;

void with_switches(Firmware& firmware) {
    firmware.settings[20] = firmware.settings[22] = "1";
    firmware.speed = 50;
}

TEST_CASE("A machine with switches stays locked until it is homed, and jogs to its very end", "[manual]") {
    Board board(with_switches);
    LinkOperator op(options_for(board));
    CHECK(op.refused(JogStep{}) == "locked");
    CHECK(op.refused(Mdi{"G0 X-5"}) == "not-homed");
    op.run(Home{});
    CHECK(op.now().all_homed);
    CHECK(close_to(op.now().machine.xyz, Vec3(-1)));
    op.run(Jog{Axis::x, 1});
    CHECK(close_to(board.firmware().position, {0, -1, -1}, 0.003));
    CHECK_FALSE(op.logged("grbl-error"));
    CHECK(op.refused(Mdi{"G0 X5"}) == "travel-limit");
    CHECK(std::ranges::count(board.firmware().lines, "$X") == 0);
}

TEST_CASE("A held jog ends with one cancel, however soon it is let go", "[manual]") {
    Board board;
    LinkOperator op(options_for(board));
    for (const double held_s : {0.0, 0.004, 0.012, 0.03, 0.3}) {
        board.change([](Firmware& firmware) { firmware.signals.clear(); });
        op.press(Jog{Axis::y, 1, 1200});
        op.wait(held_s);
        op.press(StopJog{});
        op.press(StopJog{});
        op.rest();
        op.wait(0.06);
        const Firmware after = board.firmware();
        CHECK((after.signals.empty() || after.signals == "\x85"));
        CHECK(after.state == "Idle");
        CHECK(close_to(op.now().machine.xyz, after.position));
    }
    op.run(Mdi{"G0 Y0"});
    CHECK(close_to(board.firmware().position, Vec3(0)));
}

TEST_CASE("A held jog ends by itself when the window hangs", "[manual]") {
    Board board;
    serial::LinkOptions options = options_for(board);
    options.timing.window_s = 0.1;
    LinkOperator op(options);
    op.press(Jog{Axis::x, 1, 1200});
    std::this_thread::sleep_for(std::chrono::milliseconds(700));
    op.rest();
    CHECK(board.firmware().position.x <= 20 * (0.1 + 0.2) + 0.001);
}

TEST_CASE("Steps add up, and the zero outlasts Stop and a new connection", "[manual]") {
    // Reports in inches, and of the work position, must make no difference.
    const bool odd_reports = GENERATE(false, true);
    Board board([&](Firmware& firmware) {
        firmware.settings[13] = odd_reports ? "1" : "0";
        firmware.settings[10] = odd_reports ? "0" : "1";
        firmware.speed = 50;
    });
    LinkOperator op(options_for(board));
    op.press(JogStep{Axis::x, 2});
    op.press(JogStep{Axis::x, 0.54});
    op.run(JogStep{Axis::z, -1.27});
    op.press(SelectWorkSystem{1});
    op.run(Zero{Axis::x});
    op.press(SelectWorkSystem{0});
    op.run(Zero{Axis::z});
    op.run(SetSpindle{true, 800});
    CHECK((board.firmware().spindle && op.now().spindle_on));
    op.press(SelectWorkSystem{1});
    op.run(Stop{});
    CHECK_FALSE((board.firmware().spindle || op.now().spindle_on));
    require_accepted(op.start(Mdi{"G20 G0 X1"}, true));  // it is below the Z zero of G55
    op.rest();
    CHECK(close_to(board.firmware().position, {27.94, 0, -1.27}));
    CHECK(close_to(op.now().machine.xyz, {27.94, 0, -1.27}));
    op.run(JogStep{Axis::y, 1});  // a millimetre, though the control is in inches
    CHECK(close_to(board.firmware().position, {27.94, 1, -1.27}));

    op.control.attach(nullptr);
    op.connect(options_for(board));
    CHECK(close_to(op.control.state().work_systems[1].origin.xyz, {2.54, 0, 0}));
    CHECK(close_to(op.control.state().work_systems[0].origin.xyz, {0, 0, -1.27}));
}

TEST_CASE("Touching off needs a proven probe, and measures by the touch", "[manual]") {
    Board board([](Firmware& firmware) {
        firmware.plate_z = -12;
        firmware.speed = 100;
    });
    serial::LinkOptions options = options_for(board);
    options.touch_plate_mm = 10;
    LinkOperator op(options);
    op.run(Mdi{"G20 G91"});
    op.press(PlaceGauge{});
    CHECK(op.refused(TouchOff{}) == "probe-unproven");
    op.prove_probe(board);
    op.run(TouchOff{});
    op.rest();
    CHECK(close_to(op.control.state().frame().origin.xyz, {0, 0, -22}));
    CHECK(close_to(board.firmware().offsets[0], {0, 0, -22}));
    CHECK(close_to(board.firmware().position, {0, 0, -7}));

    board.change([](Firmware& firmware) { firmware.plate_z = -1000; });
    op.press(PlaceGauge{});
    op.run(TouchOff{});  // the `ok` after its alarm is no success
    CHECK(op.now().alarm.value().what.text("en").starts_with("ALARM:5"));
    CHECK(close_to(op.control.state().frame().origin.xyz, {0, 0, -22}));
}

TEST_CASE("Overrides arrive whole, and come back after a reset", "[manual]") {
    Board board([](Firmware& firmware) { firmware.speed = 100; });
    LinkOperator op(options_for(board));
    op.press(OverrideFeed{153});
    op.press(OverrideSpindle{78});
    op.until([&] { return board.firmware().overrides == std::array{153, 100, 78}; });
    op.press(OverrideFeed{40});
    op.run(SetSpindle{true, 500});
    op.run(Stop{});
    op.until([&] { return board.firmware().overrides == std::array{40, 25, 78}; });
    CHECK(op.now().mode == Mode::idle);
}

}  // namespace
}  // namespace stanok::test
