// stanok-cli profile and track.
#include <cmath>

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

TEST_CASE("profile writes a file that track follows", "[profile]") {
    const test::ScratchFolder folder;
    const std::string drawing =
        path_to_utf8(test::source_folder() / "content" / "profiles" / "hub-fairing.dxf");
    const test::CliResult made = run_cli({"profile", drawing, "--segments", "40"});
    REQUIRE(made.exit_code == 0);
    CHECK(made.out.size() == 9 + 42 * 128);
    const std::string profile = folder.write("fairing.prf", made.out);

    const nlohmann::json result =
        run_cli({"track", profile, "--json", "--feed", "60", "--step", "0.1", "--engage-delay", "0",
                 "--release-delay", "0", "--drawing", drawing})
            .json();
    const double sagitta_mm = 100 * (1 - std::cos(630.761 / 40 / 200));  // on the nose
    CHECK(std::abs(result["chord_error_mm"].get<double>() - sagitta_mm) < 2e-4);
    CHECK(result["tracking_error_mm"].get<double>() <= 0.102);
    CHECK(std::abs(result["max_deviation_mm"].get<double>() - sagitta_mm) <= 0.102);
    CHECK(result["switchings"].get<int>() > 1000);
    CHECK(result["time_s"].get<double>() > 500);  // Z alone goes 500 mm

    CHECK(run_cli({"track", profile, "--json", "--stop-at", "10"}).json()["stopped"] == true);
    CHECK(run_cli({"track", profile, "--json", "--sweep", "tau"}).json()["sweep"].size() == 9);
    CHECK(run_cli({"track", profile, "--tau", "0"}).exit_code == 2);
    CHECK(run_cli({"profile", drawing}).exit_code == 2);
    CHECK(run_cli({"profile", drawing, "--segments", "0"}).exit_code == 2);
    CHECK(run_cli({"track", drawing, "--json"}).codes() == std::vector<std::string>{"not-a-profile"});

    const test::CliResult cut =
        run_cli({"track", folder.write("cut.prf", made.out.substr(0, 9 + 4 * 128 + 20))});
    CHECK(cut.exit_code == 1);
    CHECK(cut.errors.find("cut.prf:6:") != std::string::npos);
}

TEST_CASE("profile keeps bare points unless it is told to divide", "[profile]") {
    const test::ScratchFolder folder;
    const std::string table = folder.write("points.txt", "0 40\n30 40\n30 0\n");
    CHECK(run_cli({"profile", table}).out.find("+30.0000+40.0000+30.0000+0.0000+5+90.0000") !=
          std::string::npos);
    CHECK(run_cli({"profile", table, "--segments", "7", "--reverse"})
              .out.find("+30.0000+0.0000+30.0000+10.0000+5+") != std::string::npos);
}
