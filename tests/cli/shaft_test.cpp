#include <cmath>

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;

TEST_CASE("shaft gives the worked case from every form of readings", "[shaft]") {
    const test::ScratchFolder folder;
    const std::string table = path_to_utf8(folder.path() / "замеры.csv");
    const std::string program = path_to_utf8(folder.path() / "second.nc");
    write_file(path_from_utf8(table), "z;диаметр\r\n600;300,022892\r\n0;300\r\n300;299,98478\r\n");
    for (std::vector<std::string> words : {std::vector<std::string>{"--radii", "150,149.992390,150.011446"},
                                           {"--radii", "150; 149,992390; 150,011446"},
                                           {"--diameters", "299.98478, 300, 300.022892", "--at", "300,0,600"},
                                           {"--measured", table}}) {
        words.insert(words.begin(),
                     {"shaft", "--length", "600", "--target", "149.9", "--json", "-o", program});
        const test::CliResult result = test::run_cli(words);
        CAPTURE(words, result.out);
        REQUIRE(result.exit_code == 0);
        const nlohmann::json json = result.json();
        CHECK(std::abs(json["drift_mm"].get<double>() - 4) < 0.001);
        CHECK(std::abs(json["angle_deg"].get<double>() - 90.6) < 0.001);
        CHECK(std::abs(json["correction_mm"][1].get<double>() + 0.0924) < 5e-5);
        // A true lathe cuts what the cross slide is told: 2 · (150 − 0.0924) in the middle.
        const test::CliResult run = test::run_cli({"simulate", program, "--diameter-at", "300", "--json"});
        CHECK(run.codes().empty());
        CHECK(std::abs(run.json()["diameters"][0].get<double>() - 299.8152) < 0.001);
    }
}

TEST_CASE("shaft tells bad readings from wrong usage", "[shaft]") {
    const auto run = [](const std::string& radii, const std::string& target) {
        return test::run_cli({"shaft", "--length", "600", "--radii", radii, "--target", target, "--json"});
    };
    CHECK(run("150,150.005,150", "149.9").codes() == std::vector<std::string>{"no-hyperboloid"});
    CHECK(run("150,150.005,150", "149.9").exit_code == 0);
    CHECK(run("150,149.99,150.01", "150").codes() == std::vector<std::string>{"target-too-large"});
    CHECK(run("150,149.99,150.01", "150").exit_code == 1);
    CHECK(run("150,149.99", "149").exit_code == 2);
    CHECK(run("150,wide,150", "149").exit_code == 2);
    CHECK(run("150,150,150", "0").exit_code == 2);
}
