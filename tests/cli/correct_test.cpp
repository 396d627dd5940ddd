// stanok-cli correct.
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

namespace {

constexpr const char* program_text = "(finish)\r\nG0 X0 Y5 Z5\r\nG1 Z-2 F300\r\nX100\r\nG0 Z5\r\nM30\r\n";
constexpr const char* table_text =
    "Сечение;X;Y;Z;Отклонение\r\n1;0;0;-2;0,3\r\n1;0;10;-2;0,3\r\n2;100;10;-2;-0,1\r\n2;100;0;-2;-0,1\r\n";

}  // namespace

TEST_CASE("correct shifts the path against the deviation, and says how far it sank it", "[correct]") {
    const test::ScratchFolder folder;
    const std::string program = folder.write("finish.nc", program_text);
    const std::string table = folder.write("sections.csv", table_text);
    const std::string expected =
        "(finish)\r\nG0 X0 Y5 Z5\r\nG1 Z-2.400 F300\r\nX100 Z-2.000\r\nG0 Z5\r\nM30\r\n";

    const test::CliResult printed = run_cli({"correct", program, "--measured", table});
    CHECK(printed.exit_code == 0);
    CHECK(printed.out == expected);
    CHECK_THAT(printed.errors, Catch::Matchers::Matches(".*sunk by 0.1 mm.*surface-sunk.\n"));

    const std::string output = folder.write("corrected.nc", "");
    const test::CliResult saved = run_cli({"correct", program, "--measured", table, "-o", output, "--json"});
    CHECK(read_file(output, mebibyte) == expected);
    CHECK(saved.json()["sink_mm"].get<double>() == near(0.1));
    CHECK(saved.json()["least_shift_mm"].get<double>() == near(-0.3));
    CHECK(saved.json()["points"] == 4);
    CHECK(saved.json()["lines_changed"] == 2);
}

TEST_CASE("correct takes its settings, and refuses wrong ones", "[correct]") {
    const test::ScratchFolder folder;
    const auto run = [&](const std::string& option, const std::string& value) {
        return run_cli({"correct", folder.write("finish.nc", program_text), "--measured",
                        folder.write("sections.csv", table_text), "--json", option, value});
    };
    CHECK(run("--sink", "0").codes() == std::vector<std::string>{"needs-material"});
    CHECK(run("--sink", "1").json()["program"].get<std::string>().find("Z-3.300") != std::string::npos);
    CHECK(run("--sink", "auto").exit_code == 0);
    CHECK(run("--along", "normal").exit_code == 0);
    for (const char* option : {"--sink", "--fade", "--tolerance", "--ball", "--along"}) {
        CHECK(run(option, "1e9").exit_code == 2);
    }
}

TEST_CASE("correct names a bad row by its file and line, and writes nothing", "[correct]") {
    const test::ScratchFolder folder;
    const std::string table = folder.write("sections.csv", std::string(table_text) + "2;100;5;-2;нет\r\n");
    const std::filesystem::path output = folder.path() / "out.nc";
    const test::CliResult result = run_cli({"correct", folder.write("finish.nc", program_text), "--measured",
                                            table, "-o", path_to_utf8(output)});
    CHECK(result.exit_code == 1);
    CHECK(result.errors.starts_with(table + ":6:"));
    CHECK_FALSE(std::filesystem::exists(output));
}
