// stanok-cli on round stock: simulate measures it, and what cannot take it says so.
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/geometry.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::test;

namespace {

constexpr std::string_view ring = "G21 G90 S9000 M3\nG0 X20 Z40\nG1 Z12 F600\nA360\nG0 Z40\nM2\n";
constexpr std::string_view turning = "G18 G7 G21 G90 S900 M3\nG0 X36 Z2\nG1 Z-20 F200\nX44\nG0 Z2\nM2\n";

}  // namespace

TEST_CASE("simulate measures a bar and exports it", "[rotary]") {
    const ScratchFolder folder;
    const std::string program = folder.write("ring.nc", ring);
    const std::string stl = path_to_utf8(folder.path() / "part.stl");
    const CliResult result =
        run_cli({"simulate", program,       "--json", "--stock",       "round:30x40", "--resolution",
                 "1",        "--height-at", "20,0",   "--height-at",   "5,9",         "--width-at",
                 "20,0,13",  "--radius-at", "21,130", "--diameter-at", "21",          "--material",
                 "pine",     "--stl",       stl});
    REQUIRE(result.exit_code == 0);
    const nlohmann::json json = result.json();
    CHECK(json["stock"] == "round:30x40");
    CHECK(json["heights"][0].get<double>() == Approx(12).margin(0.001));
    CHECK(json["heights"][1].get<double>() == Approx(12).margin(0.001));
    CHECK(json["widths"][0].get<double>() == Approx(6).margin(0.001));
    CHECK(json["radii"][0].get<double>() == Approx(12).margin(0.001));
    CHECK(json["diameters"][0].get<double>() == Approx(24).margin(0.001));
    CHECK(json["removed_mm3"].get<double>() == Approx(6 * pi * (225 - 144)).epsilon(0.001));
    CHECK(result.codes() == std::vector<std::string>{"forces-not-judged"});
    CHECK(std::filesystem::file_size(stl) > 100'000);

    const CliResult gripped =
        run_cli({"simulate", program, "--json", "--stock", "round:30x40", "--grip", "18"});
    CHECK(gripped.codes() == std::vector<std::string>{"clamp-collision", "clamp-collision"});
    CHECK(run_cli({"simulate", program, "--stock", "round:30x40", "--grip", "41"}).exit_code == 2);
    CHECK(run_cli({"simulate", program, "--stock", "30x40x10", "--tailstock"}).exit_code == 2);
    CHECK(run_cli({"simulate", program, "--stock", "30x40x10", "--diameter-at", "5"}).exit_code == 2);
}

TEST_CASE("The bundled rotary example runs cleanly on the bundled four-axis mill", "[rotary]") {
    const CliResult result =
        run_cli({"simulate", path_to_utf8(content_folder() / "examples" / "twisted-leg.nc"), "--json",
                 "--machine", "rotary-mill", "--diameter-at", "15,90"});
    CHECK(result.codes().empty());
    CHECK(result.json()["diameters"][0].get<double>() == Approx(38).margin(0.001));
}

TEST_CASE("The corpus's rotary program cuts its cylinder, with or without a stock", "[rotary]") {
    const auto program = shared_path("corpus/gcode/vectric-rotary-cylinder.nc");
    if (!program) {
        return;
    }
    for (const std::vector<std::string>& stock : {std::vector<std::string>(), {"--stock", "round:50x40"}}) {
        std::vector<std::string> words{"simulate", path_to_utf8(*program), "--json", "--resolution", "1"};
        words.insert(words.end(),
                     {"--diameter-at", "1,17", "--diameter-at", "20,100", "--diameter-at", "39,181"});
        words.insert(words.end(), stock.begin(), stock.end());
        const CliResult result = run_cli(words);
        CHECK(result.codes().empty());
        const nlohmann::json diameters = result.json()["diameters"];
        for (std::size_t index = 0; index < 3; ++index) {
            CHECK(diameters.at(index).get<double>() == Approx(40).margin(0.02));
        }
    }
}

TEST_CASE("No task is made from a program on round stock", "[rotary]") {
    const ScratchFolder folder;
    const std::string task = path_to_utf8(folder.path() / "a.task");
    for (const std::string_view program : {ring, turning}) {
        const CliResult result =
            run_cli({"task", "new", "--from", folder.write("a.nc", program), "-o", task, "--json"});
        CHECK(result.exit_code == 1);
        CHECK(result.codes() == std::vector<std::string>{"round-stock"});
        CHECK_FALSE(std::filesystem::exists(task));
    }
}
