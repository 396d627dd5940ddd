// Finding out who is on a port, and each way in which that fails.
#include <cerrno>

#include "app/serial/port/system.hpp"
#include "base/error.hpp"
#include "tests/serial/bench/operator.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace control;

std::string failure_of(const std::function<void()>& attempt) {
    try {
        attempt();
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "";
}

std::string failure_to_connect(const serial::LinkOptions& options) {
    return failure_of([&] { const serial::Link link(options); });
}

TEST_CASE("Connecting reads the machine's travel, rates and zeros, and moves nothing", "[connect]") {
    const bool greets = GENERATE(true, false);
    Board board(
        [](Firmware& firmware) {
            firmware.settings[22] = firmware.settings[21] = "1";
            firmware.settings[130] = "300";
            firmware.offsets[1] = {-100, -50, -20};
        },
        greets);
    LinkOperator op(options_for(board));
    const sim::MachineProfile& profile = op.control.profile();
    CHECK(profile.name == "GRBL 1.1h");
    CHECK(profile.travel == Box3{{-300, -200, -200}, {-1, -1, -1}});
    CHECK(profile.dynamics.rapid_mm_min == Vec3(2000, 2000, 1000));
    CHECK(profile.max_rpm == 1000);
    CHECK(op.control.state().work_systems[1].origin.xyz == Vec3(-100, -50, -20));
    CHECK((op.now().abilities.real && !op.now().all_homed));
    op.wait(0.05);
    CHECK(board.firmware().signals.empty());
    CHECK(board.firmware().lines == std::vector<std::string>{"$I", "$$", "$G", "$#"});
    CHECK(failure_to_connect(options_for(board)) == "port-busy");
}

TEST_CASE("grblHAL and FluidNC are known by what they say", "[connect]") {
    Board hal([](Firmware& firmware) { firmware.banner = "GrblHAL 1.1f ['$' or '$HELP' for help]"; });
    CHECK(serial::Link(options_for(hal)).profile().name.starts_with("grblHAL"));
    Board fluid([](Firmware& firmware) {
        firmware.banner = "Hello";
        firmware.version = "3.7 FluidNC v3.7.8:";
    });
    serial::LinkOptions options = options_for(fluid);
    options.timing.silence_s = 2;
    LinkOperator op(options);
    CHECK(op.control.profile().name == "FluidNC 3.7");
    op.run(SetSpindle{true, 500});
    op.run(Stop{});  // its reset gives no banner that we know
    CHECK((op.now().mode == Mode::idle && !op.now().spindle_on));
}

TEST_CASE("Each reason for not connecting has its own advice", "[connect]") {
    const ScratchFolder folder;
    CHECK(failure_to_connect({.device = (folder.path() / "absent").string()}) == "no-port");
    CHECK(failure_to_connect({.device = folder.write("plain", "text")}) == "not-a-port");
    CHECK(serial::port_trouble("port", EACCES).text().find("dialout") != std::string::npos);
    for (const auto& [reply, code] :
         {std::pair{"", "no-answer"},
          {"\xF8\x80\x78\xFE", "wrong-speed"},
          {"echo:Unknown command\nok\n", "not-grbl"},
          {"<Idle,MPos:0.000,0.000,0.000,WPos:0.000,0.000,0.000>\r\n", "old-grbl"}}) {
        Board board(nullptr, false);
        board.replace_answers(reply);
        CHECK(failure_to_connect({.device = board.device(), .timing = {.banner_s = 0, .silence_s = 0.4}}) ==
              code);
    }
    Board held([](Firmware& firmware) { firmware.state = "Hold:0"; }, false);
    CHECK(failure_to_connect(options_for(held)) == "machine-busy");
    CHECK(held.firmware().signals.empty());
    CHECK(failure_to_connect({.device = held.device(), .baud = 12345}) == "bad-speed");
}

TEST_CASE("The console asks and sets, but cannot move the machine or smuggle a byte", "[connect]") {
    Board board;
    LinkOperator op(options_for(board));
    for (const char* line :
         {"G0 X10", "$J=G91X5F100", "$H", "$C", "$N0=G0X5", "$$ (фреза)", "$$!", "$G\nG0X1"}) {
        CHECK(failure_of([&] { op.link->type(line); }) == "bad-console-line");
    }
    op.link->take_traffic();
    op.link->type(" $g ");
    op.rest();
    CHECK(op.link->take_traffic().at(1).text.text().starts_with("[GC:G0 G54"));
    op.link->type("$110 = 900");
    op.rest();
    CHECK(board.firmware().settings[110] == "900");
    CHECK(op.refused(JogStep{}) == "settings-changed");
}

}  // namespace
}  // namespace stanok::test
