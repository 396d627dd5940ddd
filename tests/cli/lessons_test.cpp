// stanok-cli grade and lessons.
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

namespace {

std::string example() {
    return path_to_utf8(content_folder() / "examples/first-groove.nc");
}

}  // namespace

TEST_CASE("grade gives the verdict, the score and the exit code", "[lessons]") {
    const auto passed = run_cli({"grade", "first-groove", example(), "--json"});
    CHECK(passed.exit_code == 0);
    CHECK(passed.json()["passed"] == true);
    CHECK(passed.json()["score"] == 100);

    const test::ScratchFolder folder;
    const std::string deep =
        folder.write("deep.nc", replace_all(read_file(example(), mebibyte), "Z-4", "Z-4.5"));
    const auto failed = run_cli({"grade", "first-cut.first-groove", deep, "--json"});
    CHECK(failed.exit_code == 1);
    CHECK(failed.json()["passed"] == false);
    CHECK(failed.json()["score"] == 50);
    CHECK(
        failed.errors ==
        deep +
            ":10:1: error: Groove: 0.50 mm too deep. Compare Z with the depth on the drawing. [too-deep]\n");
    CHECK(run_cli({"grade", "first-groove", deep, "--lang", "ru"}).errors.find("Паз: глубже") !=
          std::string::npos);

    CHECK(run_cli({"grade", "first-groove", example(), "--machine", "beaver-9at"}).exit_code == 0);
    const std::string looped =
        folder.write("loop.nc", "o1 repeat [1]\no1 endrepeat\n" + read_file(example(), mebibyte));
    CHECK(run_cli({"grade", "first-groove", looped}).exit_code == 0);
    CHECK(run_cli({"grade", "first-groove", looped, "--dialect", "grbl"}).exit_code == 1);

    const auto empty = run_cli({"grade", "first-groove", folder.write("empty.nc", ""), "--json"});
    CHECK(empty.exit_code == 1);
    CHECK(empty.json()["score"] == 0);
    CHECK(run_cli({"grade", "no-such-task", deep}).exit_code == 2);
    CHECK(run_cli({"grade", "no-such-task.lua", deep}).exit_code == 2);
    CHECK(run_cli({"grade", "first-groove", deep + ".missing"}).exit_code == 2);
    CHECK(run_cli({"grade", "first-groove", deep, "--seed", "-1"}).exit_code == 2);
}

TEST_CASE("The guide's task can be shown, solved and verified as a file", "[lessons]") {
    const std::string guide = read_file(test::source_folder() / "docs/authoring.md", mebibyte);
    const std::size_t start = guide.find("return task");
    const test::ScratchFolder folder;
    const std::string task =
        folder.write("groove.lua", guide.substr(start, guide.find("```", start) - start));
    const std::string drawing = path_to_utf8(folder.path() / "groove.svg");
    CHECK(run_cli({"lessons", "show", task, "--drawing", drawing}).out.find("4 mm deep") !=
          std::string::npos);
    CHECK(read_file(drawing, mebibyte).find("6 wide, 4 deep") != std::string::npos);
    const std::string solution =
        folder.write("a.nc", run_cli({"lessons", "show", task, "--solution", "--seed", "1"}).out);
    CHECK(run_cli({"grade", task, solution, "--seed", "1"}).exit_code == 0);
    CHECK(run_cli({"grade", task, solution}).exit_code == 1);
    CHECK(run_cli({"lessons", "verify", task}).errors.empty());
    CHECK(run_cli({"lessons", "verify", path_to_utf8(folder.path()), "--seeds", "2"}).exit_code == 0);

    folder.write("broken.lua", "\nreturn os.exit()");
    const auto broken = run_cli({"lessons", "verify", path_to_utf8(folder.path()), "--seeds", "1", "--json"});
    CHECK(broken.exit_code == 1);
    CHECK(broken.errors.find("broken.lua:2:") != std::string::npos);
    CHECK(broken.json()["tasks"].size() == 1);
}

TEST_CASE("lessons list begins with the first groove", "[lessons]") {
    const nlohmann::json first = run_cli({"lessons", "list", "--json", "--lang", "ru"}).json()["tasks"][0];
    CHECK(first == nlohmann::json{{"id", "first-cut.first-groove"},
                                  {"lesson", "first-cut"},
                                  {"kind", "program"},
                                  {"title", "Ваш первый паз"}});
}
