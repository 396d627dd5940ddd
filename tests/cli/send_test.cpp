// post and send, the latter against a board on a pseudo-terminal.
#include <iostream>
#include <sstream>

#include <nlohmann/json.hpp>

#include "tests/cli/data_folder.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/serial/bench/board.hpp"
#include "tests/serial/bench/sleep_guard.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {
namespace {

constexpr const char* groove = "(Паз!)\nG21 G90 M3 S900\nG0 X5 Y5 Z3\nG1 Z-1 F600\nX20\nG0 Z3\nM30\n";

CliResult answering(const std::string& answer, const std::vector<std::string>& words) {
    std::istringstream keyboard(answer);
    std::streambuf* real = std::cin.rdbuf(keyboard.rdbuf());
    CliResult result = run_cli(words);
    std::cin.rdbuf(real);
    return result;
}

TEST_CASE("send runs the very lines that post prints, and only after a yes", "[send]") {
    const SleepGuard sleep;
    const ScratchData folder;
    const std::string program = folder.write("groove.nc", groove);
    const std::string answer = GENERATE("", "yes\n");
    Board board([](Firmware& firmware) { firmware.speed = 100; });
    const CliResult sent = answering(answer, {"send", program, "--port", board.device(), "--json"});
    std::string lines;
    for (const std::string& line : board.firmware().lines) {
        lines += line.starts_with('$') ? "" : line + '\n';
    }
    CHECK(lines == (answer.empty() ? "" : run_cli({"post", program}).out));
    CHECK(sent.exit_code == (answer.empty() ? 1 : 0));
    CHECK(sent.json()["finished"] == !answer.empty());
    CHECK(sleep.was_asked() == !answer.empty());
}

TEST_CASE("send refuses a crash, and tells the line at which a job failed", "[send]") {
    const SleepGuard sleep;
    const ScratchData folder;
    Board board;
    const std::string crash = folder.write("crash.nc", "G21 G0 X5 Y5\nG1 Z-1 F100\nM30\n");
    const CliResult blocked = run_cli({"send", crash, "--port", board.device(), "--yes", "--json"});
    CHECK((blocked.exit_code == 1 && blocked.codes().back() == "spindle-off-cut"));
    CHECK(board.firmware().path.empty());

    Board faulty([](Firmware& firmware) {
        firmware.speed = 100;
        firmware.refused = "X20";
    });
    const CliResult failed =
        run_cli({"send", folder.write("a.nc", groove), "--port", faulty.device(), "--yes"});
    CHECK(failed.exit_code == 1);
    CHECK(failed.errors.find("a.nc:5:1: error: The controller refused a line (error:20)") !=
          std::string::npos);
    CHECK_FALSE(faulty.firmware().spindle);
}

TEST_CASE("send goes on after a tool change only with a yes and a new check", "[send]") {
    const SleepGuard sleep;
    const ScratchData folder;
    const std::string program = folder.write(
        "two.nc",
        "(STOCK 40x20x9)\nG21 T1 M6\nG0 Z3\nM3 S900\nG1 Z-1 F600\nG0 Z3\nT2 M6\nM3\nG0 X9\nZ-1\nM30\n");
    const std::string answer = GENERATE("no\n", "yes\n");
    Board board([](Firmware& firmware) { firmware.speed = 100; });
    const CliResult sent =
        answering(answer, {"send", program, "--port", board.device(), "--yes", "--regardless", "--json"});
    const bool goes_on = answer == "yes\n";
    CHECK(board.firmware().position == (goes_on ? Vec3(9, 0, -1) : Vec3(0, 0, 3)));
    CHECK(std::ranges::count(sent.codes(), "started-regardless") == (goes_on ? 2 : 1));
}

TEST_CASE("What cannot be lowered is refused before the port is opened", "[send]") {
    const ScratchData folder;
    const std::string program = folder.write("a.nc", "G21 G0 X1\nG1 A90 F100\nM30\n");
    const std::string absent = (folder.path() / "port").string();
    const CliResult posted = run_cli({"post", program});
    CHECK((posted.exit_code == 1 && posted.out.empty()));
    CHECK(run_cli({"send", program, "--port", absent, "--json"}).codes().back() == "cannot-lower");
    CHECK(run_cli({"send", folder.write("b.nc", groove), "--port", absent}).exit_code == 2);
}

}  // namespace
}  // namespace stanok::test
