// stanok-cli simulate, on our own programs and on the textbook's.
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::test;

namespace {

constexpr std::string_view groove = "G21 G90 S9000 M3\nG0 X20.3 Y10 Z5\nG1 Z-2 F600\nY50\nG0 Z5\nM2\n";

double number(const nlohmann::json& value) {
    return value.get<double>();
}

std::vector<std::string> errors_of(const CliResult& result) {
    std::vector<std::string> errors;
    const nlohmann::json json = result.json();
    for (const auto& finding : json["findings"]) {
        if (finding["severity"] == "error") {
            errors.push_back(finding["code"].get<std::string>() + "@" + finding["line"].dump());
        }
    }
    return errors;
}

}  // namespace

TEST_CASE("simulate measures to microns on a coarse grid, and exports", "[simulate]") {
    const ScratchFolder folder;
    const std::string stl = path_to_utf8(folder.path() / "part.stl");
    const std::string png = path_to_utf8(folder.path() / "part.png");
    const CliResult result = run_cli({"simulate",
                                      folder.write("a.nc", groove),
                                      "--json",
                                      "--stock",
                                      "80x60x10@-5,0",
                                      "--tool",
                                      "ball:6",
                                      "--resolution",
                                      "2",
                                      "--height-at",
                                      "21.3,30",
                                      "--height-at",
                                      "-2,3",
                                      "--width-at",
                                      "20,30,-1",
                                      "--width-at",
                                      "50,30,-1",
                                      "--stl",
                                      stl,
                                      "--png",
                                      png});
    REQUIRE(result.exit_code == 0);
    const nlohmann::json json = result.json();
    CHECK(json["moves"] == 4);
    CHECK(number(json["feed_length_mm"]) == near(47));
    CHECK(number(json["heights"][0]) == near(1 - std::sqrt(8.0), 1e-6));
    CHECK(number(json["heights"][1]) == 0);
    CHECK(number(json["widths"][0]) == near(2 * std::sqrt(5.0), 1e-6));
    CHECK(number(json["widths"][1]) == 0);
    const double segment = 9 * std::acos(1.0 / 3) - std::sqrt(8.0);
    CHECK(number(json["removed_mm3"]) == near(40 * segment + std::numbers::pi * 4 * 7 / 3, 0.1));
    CHECK(std::filesystem::file_size(stl) > 1000);
    CHECK(std::filesystem::file_size(png) > 1000);
}

TEST_CASE("simulate refuses wrong options with exit code 2", "[simulate]") {
    const ScratchFolder folder;
    const std::string program = folder.write("a.nc", groove);
    const std::vector<std::array<std::string, 3>> cases{
        {"--stock", "300x200", "bad-stock"},    {"--tool", "saw:6", "bad-tool"},
        {"--clamp", "1x2", "bad-clamp"},        {"--machine", "none", "unknown-machine"},
        {"--height-at", "1,2,3", "bad-option"}, {"--width-at", "1,2", "bad-option"},
        {"--resolution", "0", "bad-option"},    {"--resolution", "0.0001", "grid-too-fine"}};
    for (const auto& [option, value, code] : cases) {
        const CliResult result = run_cli({"simulate", program, "--json", option, value});
        CAPTURE(option, value);
        CHECK(result.exit_code == 2);
        CHECK(result.codes().back() == code);
    }
}

TEST_CASE("The textbook's programs do what its table says", "[simulate]") {
    const auto folder = shared_path("corpus/textbook");
    if (!folder) {
        return;
    }
    const auto simulate = [&](const std::string& name, std::vector<std::string> words) {
        words.insert(words.begin(),
                     {"simulate", path_to_utf8(*folder / (name + ".nc")), "--json", "--resolution", "1"});
        return run_cli(words);
    };
    const nlohmann::json rectangle = simulate("task1-rectangle", {}).json();
    CHECK(rectangle["moves"] == 4);
    CHECK(number(rectangle["feed_length_mm"]) == near(560));
    CHECK(number(rectangle["programmed_time_s"]) == near(45.6));
    CHECK(number(rectangle["time_s"]) == near(45.6, 0.05));
    CHECK(simulate("task2-curved-edge", {"--stock", "300x502x5@-300,0", "--tool", "flat:3"}).exit_code == 0);
    CHECK(errors_of(simulate("task3-shelf", {"--stock", "210x300x15", "--tool", "flat:10"})).size() == 3);
    CHECK(errors_of(simulate("task4-zigzag", {"--stock", "175x195x32", "--tool", "flat:10"})) ==
          std::vector<std::string>{"rapid-cut@14"});
    const CliResult drilling = simulate(
        "lesson9-drilling", {"--stock", "400x280x10", "--tool", "drill:8", "--hole-at", "151,171,-5"});
    CHECK(drilling.exit_code == 0);
    CHECK(number(drilling.json()["removed_mm3"]) == near(6 * 160 * std::numbers::pi, 1));
    CHECK(number(drilling.json()["holes"][0]["diameter_mm"]) == near(8, 1e-6));
    const CliResult stand = simulate(
        "task5-stand-artcam", {"--stock", "285x160x10", "--tool", "flat:10", "--height-at", "140,100"});
    CHECK(stand.exit_code == 0);
    CHECK(number(stand.json()["heights"][0]) == near(-3));
}
