// Nothing runs unsimulated: typed blocks, starts from a line, going on after a halt, and jogs that cut.
#include "base/files.hpp"
#include "sim/control/real/dry_run.hpp"
#include "tests/serial/bench/operator.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace control;

/// A slot 4 mm deep along Y20. Line 7 goes down into it at rapid, which is clear only once it is cut.
constexpr const char* slot =
    "(STOCK 60x40x30)\nG21 G90 M3 S900\nG0 X10 Y20 Z5\nG1 Z-4 F600\nX50\nG0 Z5\nX30\nZ-3\nZ5\nM30\n";
/// T2 sticks out 50 mm, and goes 20 mm down.
constexpr const char* two_tools =
    "(STOCK 60x40x30)\n(TOOL T1 flat:6)\n(TOOL T2 flat:4)\nG21 G90 T1 M6\nG0 X10 Y20 Z30\nM3 S900\nG1 Z-1 "
    "F900\n"
    "G0 Z30\nT2 M6\nM3\nG0 X30\nG1 Z-20\nG0 Z30\nM30\n";

void brisk(Firmware& firmware) {
    firmware.speed = 200;
}

bool found(const serial::Check& check, const std::string& code) {
    return std::ranges::count(check.findings, code, &Finding::code) > 0;
}

TEST_CASE("A typed block is simulated with the real spindle, and its error is gated like a program's",
          "[gate]") {
    const ScratchFolder folder;
    Board board(brisk);
    serial::LinkOptions options = options_for(board);
    options.log = folder.path() / "log";
    options.allow_regardless = GENERATE(false, true);
    LinkOperator op(options);
    op.run(Mdi{"G0 X5 Z3"});
    const std::size_t sent = board.firmware().lines.size();
    CHECK(op.start(Mdi{"G1 Z-1 F300"}) == "spindle-off-cut");
    CHECK(op.start(Mdi{"M3 G1 Z-1 F300"}) == "spindle-off-cut");  // with no S it stands still
    CHECK(op.start(Mdi{"M3 S900 G0 Z-1"}) == "rapid-cut");
    CHECK(op.refused(Mdi{"G1 A5 F100"}) == "cannot-lower");
    CHECK(op.refused(Mdi{"G38.2 Z-5 F50"}) == "probe-unproven");
    CHECK(board.firmware().lines.size() == sent);
    CHECK_FALSE(exists(options.log));

    op.run(SetSpindle{true, 900});
    op.run(Mdi{"G1 Z-1 F300"});
    CHECK(op.start(Mdi{"G0 X20"}, true) == (options.allow_regardless ? "" : "rapid-cut"));
    op.rest();
    CHECK(close_to(board.firmware().position, {options.allow_regardless ? 20 : 5, 0, -1}));
    CHECK(op.logged("started-regardless") == options.allow_regardless);
    CHECK(exists(options.log) == options.allow_regardless);
    op.run(SetSpindle{false});
    op.run(Mdi{"G0 Z3"});  // the way up is always open
}

TEST_CASE("An approval is for one block, once, and a start that cannot be logged is refused", "[gate]") {
    const ScratchFolder folder;
    Board board(brisk);
    serial::LinkOptions options = options_for(board);
    options.log = folder.path();
    LinkOperator op(options);
    CHECK(op.start(Mdi{"G0 Z-1"}, true) == "cannot-log");
    op.link->checks().approve(op.checked, true);
    CHECK(op.refused(Mdi{"G0 Z-9"}) == "check-first");
    CHECK(op.refused(Mdi{"G0 Z-1"}) == "check-first");
    CHECK(board.firmware().path.empty());
}

TEST_CASE("A typed block knows the wood as cut, until the zero leaves it", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z5"});
    op.start_program(slot);
    op.rest();
    op.run(Mdi{"G0 Z-3.5"});
    op.run(Mdi{"G0 X45"});
    CHECK(op.start(Mdi{"G0 X56"}) == "rapid-cut");
    CHECK(op.refused(JogStep{Axis::y, 1}) == "spindle-off-cut");
    op.run(Mdi{"G0 Z5"});
    op.run(Mdi{"G0 X100"});
    op.run(Mdi{"G0 Z-3"});  // beside the blank
    op.run(Mdi{"G0 Z5"});
    op.run(Zero{Axis::x});
    CHECK(op.start(Mdi{"G0 Z-3"}) == "rapid-cut");
}

TEST_CASE("A start from a line is simulated in the wood that is really there", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z5"});
    op.press(Load{"a", slot});
    CHECK(op.start(Start{.line = 7}) == "rapid-cut");
    require_accepted(op.start());
    op.rest();
    require_accepted(op.start(Start{.line = 7}));
    op.rest();

    // The same cutter, and a zero 2 mm lower: Z-3 is now under the slot's floor.
    op.run(Zero{Axis::z, 7});
    CHECK(op.start(Start{.line = 7}) == "rapid-cut");
    // Another cutter, 2 mm shorter: the zero is on the wood again.
    op.run(Zero{Axis::z, 5});
    op.press(FitCutter{sim::Cutter{}});
    op.run(Zero{Axis::z, 7});
    CHECK(op.start(Start{.line = 7}).empty());
}

TEST_CASE("The wood as cut outlasts a pulled cable", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z5"});
    op.start_program(
        "(STOCK 60x40x30)\nG21 G90 M3 S900\nG0 X10 Y20\nG1 Z-4 F600\nX50\nG0 Z5\nM0\nX30\nZ-3\nM30\n");
    op.rest();
    board.unplug();
    op.until([&] { return op.alarm() == "link-lost"; });

    // It has no switches, and now counts from where it stands: work X50 Y20 Z5.
    Board again(brisk);
    op.connect(options_for(again));
    CHECK(op.refused(Resume{}) == "check-first");
    CHECK(found(serial::check_job(op.link->checks().take_wanted().value()), "zero-in-doubt"));
    op.press(Zero{Axis::x, 50});
    op.press(Zero{Axis::y, 20});
    op.run(Zero{Axis::z, 5});
    require_accepted(op.start(Start{.line = 8}));
    CHECK_FALSE(found(op.checked, "zero-in-doubt"));
    op.rest();
    CHECK(close_to(again.firmware().position, {-20, 0, -8}));
}

TEST_CASE("After a tool change the rest is simulated again, from the new Z zero and cutter", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z30"});
    op.start_program(two_tools);
    op.rest();
    REQUIRE(op.now().wanted_tool == 2);
    CHECK(op.refused(Resume{}) == "check-first");
    CHECK(found(serial::check_job(op.link->checks().take_wanted().value()), "same-z-zero"));

    op.run(Zero{Axis::z, 65});  // 35 mm lower, so only 15 mm of cutter stick out
    const std::size_t moves = board.firmware().path.size();
    CHECK(op.start(Resume{}) == "holder-collision");
    op.run(Zero{Axis::z, 18});  // 12 mm higher
    op.press(FitCutter{sim::parse_cutter("flat:4:flute=10:stickout=15")});
    CHECK(op.start(StepBlock{}) == "holder-collision");
    CHECK((op.now().mode == Mode::tool_change && board.firmware().path.size() == moves));

    op.press(FitCutter{sim::parse_cutter("flat:4:flute=25")});
    require_accepted(op.start(Resume{}));
    CHECK(op.checked.findings.empty());
    op.rest();
    const std::vector<Vec3> path = board.firmware().path;
    CHECK(close_to(path[path.size() - 2], {30, 20, -8}));
    CHECK(close_to(path.back(), {30, 20, 42}));
    const sim::Part& wood = op.control.workshop().part();
    CHECK(wood.blank().top() - wood.height_at({30, 20}) == near(20, 0.01));
    CHECK(wood.blank().top() - wood.height_at({10, 20}) == near(1, 0.01));
}

TEST_CASE("A new Z zero that takes the rest beyond the travel is refused before it moves", "[gate]") {
    Board board([](Firmware& firmware) {
        brisk(firmware);
        firmware.settings[22] = "1";
        firmware.offsets[0] = {-100, -100, -40};
    });
    LinkOperator op(options_for(board));
    op.run(Home{});
    op.start_program(two_tools);
    op.rest();
    op.run(Zero{Axis::z, 20});
    CHECK(op.start(Resume{}, true) == "travel-limit");
    CHECK(op.now().mode == Mode::tool_change);
}

TEST_CASE("The moves that are simulated are those that the board then makes", "[gate]") {
    const Start start = GENERATE(Start{}, Start{.line = 8}, Start{.lift_mm = 12}, Start{.line = 13});
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 X-9 Y4 Z7"});
    op.press(
        Load{"a",
             "(STOCK 60x40x30)\n(TOOL T1 flat:6)\n(TOOL T2 flat:4)\nG21 G90 T1 M6\nM3 S900\nG0 X5 Y5 Z3\n"
             "G1 Z-1 F900\nX25\nG0 Z9\nT2 M6\nM3\nG81 X30 Y20 Z-3 R1\nY30\nG80\nG91 G0 X4\nM30\n"});
    board.change([](Firmware& firmware) { firmware.path.clear(); });
    require_accepted(op.start(start));
    const DryRun run = dry_run(op.checked.job, op.checked.setup);
    std::vector<Vec3> simulated{run.start};
    for (const gcode::Move& move : run.moves) {
        simulated.push_back(move.motion() != nullptr ? move.motion()->to.xyz : simulated.back());
    }
    for (op.rest(); op.now().wanted_tool; op.rest()) {
        require_accepted(op.start(Resume{}));
    }
    std::vector<Vec3> made = board.firmware().path;
    made.insert(made.begin(), Vec3(-9, 4, 7));
    for (std::vector<Vec3>* path : {&simulated, &made}) {
        path->erase(std::unique(path->begin(), path->end()), path->end());
    }
    CHECK(made.size() > 5);
    CHECK(simulated == made);
}

TEST_CASE("The rest is found in the right turn of a loop", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z5"});
    op.start_program(
        "(STOCK 60x40x30)\nG21 G90\n#1=1\nWHILE [#1 LE 3] DO1\nT#1 M6\nM3 S900\nG0 X[#1*10] Y20 Z5\nG1 Z-1 "
        "F60\n"
        "G0 Z5\n#1=#1+1\nEND1\nM30\n");
    std::vector<double> times_s;
    for (op.rest(); op.now().wanted_tool; op.rest()) {
        require_accepted(op.start(Resume{}));
        times_s.push_back(op.checked.time_s);
    }
    REQUIRE(times_s.size() == 2);
    CHECK(times_s[0] / times_s[1] == near(2, 0.2));  // two holes are left, then one
    CHECK(close_to(board.firmware().position, {30, 20, 5}));
}

TEST_CASE("A machine that was moved during a pause comes back from above, after a new check", "[gate]") {
    Board board(brisk);
    LinkOperator op(options_for(board));
    op.run(Mdi{"G0 Z5"});
    op.start_program(
        "(STOCK 60x40x30)\nG21 G90 M3 S900\nG0 X10 Y20 Z5\nG1 Z-2 F600\nM0\nX20\nM0\nX30\nM30\n");
    op.rest();
    CHECK(op.refused(SetSwitch{Switch::block_delete}) == "busy");
    op.run(Resume{});
    board.change([](Firmware& firmware) {
        firmware.position = {-20, 0, 3};
        firmware.path.clear();
    });
    op.until([&] { return op.now().machine.xyz.x == -20; });
    require_accepted(op.start(Resume{}));
    op.rest();
    const std::vector<Vec3> path = board.firmware().path;
    CHECK(std::ranges::count(path, Vec3(20, 20, 5)) > 0);
    CHECK(close_to(path.back(), {30, 20, -2}));
}

TEST_CASE("A jog with the spindle on stops short of a crash, and its corners are cut as they were jogged",
          "[gate]") {
    Board board([](Firmware& firmware) {
        brisk(firmware);
        firmware.settings[112] = "6000";
    });
    serial::LinkOptions options = options_for(board);
    options.timing.poll_s = 0.2;
    LinkOperator op(options);
    op.run(Mdi{"G0 Z5"});
    op.start_program("(STOCK 60x40x3)\nG21 G90 G0 X10 Y20 Z1\nM30\n");
    op.rest();
    op.run(SetSpindle{true, 900});
    op.press(JogStep{Axis::z, -2});
    op.press(JogStep{Axis::x, 5});
    op.run(JogStep{Axis::y, 5});
    CHECK(op.control.workshop().part().height_at({17, 18}) == near(-1, 0.001));
    CHECK(op.control.workshop().part().height_at({7.2, 20}) == near(-1, 0.001));
    CHECK(op.refused(JogStep{Axis::z, -60}) == "table-cut");
    op.run(Jog{Axis::z, -1, 6000});
    CHECK(board.firmware().position.z == near(op.control.workshop().setup().table_z() + 0.5, 0.02));
}

}  // namespace
}  // namespace stanok::test
