// check, moves and explain.
#include <nlohmann/json.hpp>

#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

constexpr std::string_view clean = "(Полка)\nG21 G00 X-5 Y2\nG02 X5 I5 F300\nM30\n";
constexpr std::string_view clean_moves =
    "kind,x,y,z,a,cx,cy,cz,plane,turns,feed\n"
    "rapid,-5.0000,2.0000,0.0000,0.0000,,,,,,\n"
    "cw,5.0000,2.0000,0.0000,0.0000,0.0000,2.0000,,xy,1,300.0000\n";

TEST_CASE("moves are the same however the file was saved or typed", "[program]") {
    const ScratchFolder folder;
    for (const std::string& bytes :
         {std::string(clean), encode_text(clean, {Encoding::utf8, true, LineEnd::cr_lf}),
          encode_text(clean, {Encoding::utf16_le, true}),
          encode_text(clean, {Encoding::windows_1251, false, LineEnd::cr}),
          encode_text(clean, {Encoding::cp866}) + '\x1A', lower_case(clean), replace_all(clean, " ", "\t"),
          replace_all(clean, " ", "\u00A0"), replace_all(clean, "-", "–"), replace_all(clean, "-", "−"),
          encode_text(replace_all(replace_all(clean, "X", "Х"), "M", "М"), {Encoding::cp866})}) {
        const CliResult result = run_cli({"moves", folder.write("моя полка.nc", bytes)});
        CHECK(result.exit_code == 0);
        CHECK(result.out == clean_moves);
    }
}

TEST_CASE("check reports the dialect, the moves and each fault", "[program]") {
    const ScratchFolder folder;
    const std::string path = folder.write("a.nc", "G00 X1\nG00 X2,5\nM30\n");
    const CliResult text = run_cli({"check", path});
    CHECK(text.exit_code == 1);
    CHECK(text.errors == path +
                             ":2:5: error: X2,5 has a comma, but a control reads only a decimal point. Write "
                             "X2.5. [decimal-comma]\n");
    const nlohmann::json json = run_cli({"check", path, "--json", "--dialect", "grbl"}).json();
    CHECK(json["dialect"] == "grbl");
    CHECK(json["moves"] == 2);
    CHECK(json["findings"][0]["line"] == 2);
}

TEST_CASE("check takes a tool table and a machine", "[program]") {
    const ScratchFolder folder;
    const std::string path = folder.write("a.nc", "G41 D2 G01 X2000 F100\nM30\n");
    CHECK(run_cli({"moves", path, "--tools", folder.write("t.csv", "tool,diameter_mm,length_mm\n2,10,0\n")})
              .out.find("2000.0000,5.0000") != std::string::npos);
    CHECK(run_cli({"check", path}).exit_code == 0);
    CHECK(run_cli({"check", path, "--machine", "beaver-9at", "--json"}).codes() ==
          std::vector<std::string>{"travel-limit"});
}

TEST_CASE("a file that is no program is refused with the cause", "[program]") {
    const ScratchFolder folder;
    CHECK(run_cli({"check", (folder.path() / "absent.nc").string()}).exit_code == 2);
    CHECK(run_cli({"check", folder.write("a.nc", "M30"), "--dialect", "heidenhain"}).exit_code == 2);
    for (const auto& [bytes, code] :
         {std::pair{" \n", "empty-file"}, {"\x89PNG", "binary-file"}, {"(nothing)", "empty-program"}}) {
        const CliResult result = run_cli({"check", folder.write("a.nc", bytes), "--json"});
        CHECK(result.exit_code == 1);
        CHECK(result.codes() == std::vector<std::string>{code});
    }
}

TEST_CASE("explain tells one line or all, in either language", "[program]") {
    const ScratchFolder folder;
    const std::string path = folder.write("a.nc", clean);
    CHECK(run_cli({"explain", path, "--json"}).json()["lines"].size() == 4);
    CHECK(run_cli({"explain", path, "--line", "3", "--lang", "ru"}).out.find("по часовой стрелке") !=
          std::string::npos);
    CHECK(run_cli({"explain", path, "--line", "99"}).exit_code == 2);
}

}  // namespace
}  // namespace stanok::test
