#include <cmath>

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;

namespace {

/// Lands, and between them half a circle of R6 about X20 Y30.
const char* const round_groove =
    "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n0\n20\n30\n11\n14\n21\n30\n0\nLINE\n10\n40\n20\n30\n11\n26\n21\n30"
    "\n"
    "0\nARC\n10\n20\n20\n30\n40\n6\n50\n180\n51\n360\n0\nENDSEC\n0\nEOF\n";

test::CliResult screw(const std::string& groove, std::vector<std::string> more) {
    more.insert(more.begin(), {"screw", groove, "--diameter", "60", "--length", "80", "--lead", "40"});
    return test::run_cli(std::move(more));
}

}  // namespace

TEST_CASE("screw writes a program that simulate cuts into the groove drawn", "[screw]") {
    const test::ScratchFolder folder;
    const std::string program = path_to_utf8(folder.path() / "screw.nc");
    const auto made = screw(folder.write("groove.dxf", round_groove),
                            {"--starts", "2", "-o", program, "--json", "--measure"});
    REQUIRE(made.exit_code == 0);
    CHECK(made.json()["finishing"]["cutter"].get<std::string>().starts_with("ball:10"));
    CHECK(made.json()["short_moves"]["lines"].get<int>() >
          50 * made.json()["whole_passes"]["lines"].get<int>());
    CHECK(made.json()["cusp_mm"].get<double>() == Approx(0.02).epsilon(0.1));

    const auto cut =
        test::run_cli({"simulate", program, "--json", "--width-at", "20,0,27", "--height-at", "40,0"});
    CHECK(cut.codes().empty());
    CHECK(cut.json()["widths"][0].get<double>() == Approx(2 * std::sqrt(36 - 9) - 0.025).margin(0.026));
    CHECK(cut.json()["heights"][0].get<double>() == Approx(24.01).margin(0.012));
}

TEST_CASE("screw takes its cutters and their numbers from a table, or says which it lacks", "[screw]") {
    const test::ScratchFolder folder;
    const std::string drawing = folder.write("groove.dxf", round_groove);
    const std::string flats = "tool,diameter_mm,length_mm,shape\n7,5,0,flat\n";
    const auto made = screw(drawing, {"--tools", folder.write("all.csv", flats + "4,8,0,ball\n")});
    CHECK(made.exit_code == 0);
    CHECK(made.out.find("T7 M06") < made.out.find("T4 M06"));
    CHECK(made.out.find("(TOOL T4 ball:8)") != std::string::npos);

    const auto refused =
        screw(drawing, {"--tools", folder.write("few.csv", flats + "4,16,0,ball\n"), "--json"});
    CHECK(refused.exit_code == 1);
    CHECK(refused.codes() == std::vector<std::string>{"no-cutter-fits"});
    CHECK(refused.json()["finishing"]["tried"][0]["verdict"] == "leaves-uncut");
    CHECK(refused.out.find("Ø11.") != std::string::npos);
}

TEST_CASE("screw has templates, and refuses what it cannot use", "[screw]") {
    for (const char* shape : {"trapezoid", "round", "flight"}) {
        CHECK(screw(shape, {"--json"}).codes().empty());
    }
    CHECK(screw("round", {"--method", "paper", "--json"}).codes() ==
          std::vector<std::string>{"helix-overcut"});
    CHECK(screw("round", {"--width", "41"}).exit_code == 1);
    CHECK(screw("missing.dxf", {}).exit_code == 2);
    for (const auto& [option, value] :
         {std::pair("--starts", "0"), {"--hand", "up"}, {"--cusp", "0"}, {"--rougher", "ball:6"}}) {
        CHECK(screw("round", {option, value}).exit_code == 2);
    }
}
