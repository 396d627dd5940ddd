// calc, simulate --material, and the user's own library.
#include <cstdlib>

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "sim/cutting/library.hpp"
#include "tests/cli/data_folder.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

namespace {

class DataFolder : public test::ScratchData {
public:
    /// A slot along X, which a Ø6 cutter bears in pine and not in oak.
    std::string slot() const {
        return write("slot.nc", "S10000 M3\nG0 X10 Y20\nG1 Z-6 F300\nX90 F3200\nG0 Z5\nM30\n");
    }
};

using Codes = std::vector<std::string>;

}  // namespace

TEST_CASE("calc keeps its keys, and refuses what is impossible", "[cutting]") {
    const DataFolder data;
    const auto json =
        run_cli({"calc", "wood", "--grain", "end", "--runout", "0,05", "--json", "--lang", "ru"}).json();
    CHECK(json["chip_by_strength_mm"].get<double>() == near(0.474, 0.0005));
    CHECK(json["feed_per_tooth_mm"].get<double>() == near(0.232, 0.0005));
    CHECK(json["feed_m_min"].get<double>() == near(4.64, 0.005));
    CHECK(json["force_n"].get<double>() == near((1.5 * 4.38 + 2.768) * 20 * std::sqrt(20) / (5 * pi), 0.02));
    CHECK(run_cli({"calc", "roughness", "--upper", "-56", "--lower", "-137"}).exit_code == 0);

    const test::CliResult deep = run_cli({"calc", "wood", "--depth", "11"});
    CHECK(deep.exit_code == 2);
    CHECK(deep.errors.find("--depth") != std::string::npos);
    CHECK(run_cli({"calc", "wood", "--diameter", "3", "--json"}).codes() == Codes{"tool-overload"});
}

TEST_CASE("Forces are judged only when a material is given", "[cutting]") {
    const DataFolder data;
    const auto simulate = [&](std::vector<std::string> more) {
        more.insert(more.begin(), {"simulate", data.slot(), "--stock", "100x40x20", "--json"});
        return run_cli(more);
    };
    CHECK_FALSE(simulate({}).json().contains("max_load"));
    CHECK(simulate({"--material", "Сосна"}).codes().empty());
    CHECK(simulate({"--material", "oak"}).codes() == Codes{"tool-overload"});
    CHECK(simulate({"--material", "oak", "--grain", "90"}).codes().empty());
    CHECK(simulate({"--material", "oak", "--tool", "flat-6-carbide"}).codes().empty());
    CHECK(simulate({"--material", "tin"}).exit_code == 2);
}

TEST_CASE("The user's library is used, and a bad file spoils nothing", "[cutting]") {
    const DataFolder data;
    const auto codes_in = [&](const std::string& material) {
        return run_cli({"simulate", data.slot(), "--stock", "100x40x20", "--material", material, "--json"})
            .codes();
    };
    cutting::Material oak = cutting::load_library().material("oak");
    oak.factor.value = 1;
    save(oak);
    CHECK(codes_in("oak").empty());
    forget(oak);
    CHECK(codes_in("oak") == Codes{"tool-overload"});

    cutting::LibraryCutter strong;
    strong.name.set("<b>strong</b>");
    strong.allowed_stress_mpa.value = 300;
    const std::string id = save(strong);
    CHECK(codes_in("oak").empty());
    const std::string report = path_to_utf8(data.path() / "report.html");
    REQUIRE(run_cli({"calc", "wood", "--cutter", id, "--width", "5", "--report", report}).exit_code == 0);
    const std::string page = read_file(report, mebibyte);
    CHECK(page.find("&lt;b&gt;strong") != std::string::npos);
    CHECK(page.find("<svg") != std::string::npos);

    for (const std::string& text :
         {std::string("{"), std::string(R"({"factor": "hard"})"), std::string(R"({"factor": 0})"),
          std::string(R"({"format": 2, "factor": 1})"), std::string(5000, '[')}) {
        data.write("materials/pine.json", text);
        CHECK(codes_in("pine") == Codes{"bad-library-file"});
    }
}

TEST_CASE("What is bundled serves an account that can have no data folder", "[cutting]") {
    const DataFolder data;
    setenv("STANOK_DATA", (data.write("a-file", "") + "/data").c_str(), 1);
    CHECK(run_cli({"calc", "mode", "--material", "oak"}).exit_code == 0);
    CHECK(run_cli({"check", data.slot(), "--machine", "beaver-9at"}).exit_code == 0);
}

TEST_CASE("A program that CAM writes for a material does not overload its cutter", "[cutting]") {
    const DataFolder data;
    const std::string drawing = path_to_utf8(test::source_folder() / "content" / "drawings" / "stand.dxf");
    const std::string program = path_to_utf8(data.path() / "pocket.nc");
    REQUIRE(run_cli({"cam", "pocket", drawing, "--layer", "pocket", "--tool", "flat:4", "--depth", "3",
                     "--material", "ash", "-o", program})
                .exit_code == 0);
    const test::CliResult result = run_cli({"simulate", program, "--material", "ash", "--json"});
    CHECK(result.exit_code == 0);
    CHECK(result.json()["max_load"].get<double>() > 0.3);
}
