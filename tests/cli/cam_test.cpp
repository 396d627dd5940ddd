#include <cstdlib>

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

namespace {

std::string stand() {
    return path_to_utf8(test::source_folder() / "content/drawings/stand.dxf");
}

/// Each strategy, with what makes its output differ most.
const std::vector<std::vector<std::string>> uses{
    {"pocket", "--tool", "flat:10", "--depth", "3", "--layer", "pocket", "--across-grain", "50"},
    {"outline", "--tool", "flat:6", "--depth", "10", "--tabs", "4", "--lead", "3", "--home", "0,0"},
    {"engrave", "--tool", "vee:30:120", "--depth", "8", "--layer", "pocket"},
    {"drill", "--tool", "drill:8", "--depth", "12", "--pass", "5", "--layer", "holes"}};

std::string write_program(const test::ScratchFolder& folder, std::vector<std::string> words,
                          const std::string& dialect) {
    std::string file = path_to_utf8(folder.path() / "out.nc");
    words.insert(words.begin(), "cam");
    words.insert(words.end(), {stand(), "--dialect", dialect, "-o", file});
    REQUIRE(run_cli(words).exit_code == 0);
    return file;
}

}  // namespace

TEST_CASE("drawing gives the size and the contours", "[cam]") {
    const nlohmann::json json = run_cli({"drawing", stand(), "--json"}).json();
    CHECK(json["min"][0].get<double>() == Approx(15));
    CHECK(json["max"][1].get<double>() == Approx(145));
    CHECK(json["closed_contours"] == 5);
    CHECK(json["findings"].empty());
    CHECK(run_cli({"drawing", stand(), "--json", "--units", "inch"}).json()["max"][0].get<double>() ==
          Approx(215 * 25.4));

    const test::ScratchFolder folder;
    const test::CliResult dwg = run_cli({"drawing", folder.write("чертёж.dwg", "AC1032"), "--json"});
    CHECK(dwg.exit_code == 1);
    CHECK(dwg.codes() == std::vector<std::string>{"dwg-file"});
    CHECK(run_cli({"drawing", "absent.dxf"}).exit_code == 2);
}

TEST_CASE("cam writes programs that simulate with no options, in every dialect", "[cam]") {
    const test::ScratchFolder folder;
    const std::vector<std::pair<std::string, double>> probes{
        {"140,85", -3}, {"12,70", -10}, {"140,85", -8}, {"40,35", -12}};
    for (const std::string dialect : {"iso", "fanuc", "linuxcnc", "grbl"}) {
        for (std::size_t index = 0; index < uses.size(); ++index) {
            INFO(dialect << ' ' << uses[index][0]);
            const test::CliResult run =
                run_cli({"simulate", write_program(folder, uses[index], dialect), "--json", "--resolution",
                         "4", "--height-at", probes[index].first});
            CHECK(run.codes().empty());
            CHECK(run.json()["heights"][0].get<double>() ==
                  Approx(probes[index].second).margin(index == 2 ? 0.2 : 0.001));
        }
    }
}

TEST_CASE("LinuxCNC's own interpreter accepts what cam writes for it", "[cam]") {
    if (!std::filesystem::exists("/usr/bin/rs274")) {
        WARN("Skipped: rs274 is absent; it comes with the package linuxcnc-uspace.");
        return;
    }
    const test::ScratchFolder folder;
    for (const std::vector<std::string>& use : uses) {
        INFO(use[0]);
        write_program(folder, use, "linuxcnc");
        const std::string command =
            "cd '" + folder.path().string() + "' && HOME=. rs274 -g out.nc out.txt >log.txt 2>&1";
        // NOLINTNEXTLINE(bugprone-command-processor): only our own scratch path goes into the command
        CHECK(std::system(command.c_str()) == 0);
        CHECK(read_file(folder.path() / "out.txt", 16 * mebibyte).find("PROGRAM_END") != std::string::npos);
    }
}

TEST_CASE("cam refuses what it cannot do, and a saved job gives the same program", "[cam]") {
    const auto pocket = [](std::vector<std::string> words) {
        words.insert(words.begin(), {"cam", "pocket", stand()});
        return run_cli(words);
    };
    const test::CliResult large = pocket({"--tool", "flat:10", "--depth", "3", "--layer", "holes"});
    CHECK(large.exit_code == 1);
    CHECK(large.out.empty());
    CHECK(large.errors.find("[cutter-too-large]") != std::string::npos);
    CHECK(pocket({"--tool", "flat:6"}).exit_code == 2);
    CHECK(pocket({"--tool", "flat:6", "--depth", "0"}).exit_code == 2);
    CHECK(pocket({"--tool", "flat:6", "--depth", "3", "--layer", "none"}).exit_code == 2);
    CHECK(pocket({"--tool", "flat:6", "--depth", "3", "--pattern", "spiral"}).exit_code == 2);

    const test::ScratchFolder folder;
    const std::string job = path_to_utf8(folder.path() / "job.stanok-cam");
    const test::CliResult first =
        pocket({"--tool", "flat:8", "--depth", "2,5", "--layer", "pocket", "--save-job", job});
    CHECK(first.out.find("Z-2.5") != std::string::npos);
    CHECK(run_cli({"cam", "job", job}).out == first.out);
}
