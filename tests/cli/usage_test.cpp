#include <nlohmann/json.hpp>

#include "app/cli/command.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using Catch::Matchers::StartsWith;
using test::run_cli;

TEST_CASE("Every command has help with an example, in both languages", "[usage]") {
    for (const cli::Command& command : cli::registered_commands()) {
        INFO(command.name);
        std::vector<std::string> words;
        for (const std::string_view word : split(command.name, ' ')) {
            words.emplace_back(word);
        }
        words.emplace_back("--help");
        const test::CliResult english = run_cli(words);
        CHECK(english.exit_code == 0);
        CHECK(english.out.find("Example:\n  stanok-cli " + command.name) != std::string::npos);
        words.emplace_back("--lang=ru");
        CHECK(run_cli(words).out.find("Пример:") != std::string::npos);
        CHECK(command.summary.text("ru") != command.summary.text("en"));
    }
}

TEST_CASE("Wrong usage exits with 2 and names the cause", "[usage]") {
    for (const auto& [words, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{}, "Name a command."},
             {{"cut"}, "There is no command “cut”."},
             {{"check"}, "PROGRAM is missing."},
             {{"check", "a.nc", "b.nc"}, "This command does not take “b.nc”."},
             {{"check", "a.nc", "--fast"}, "This command does not take “--fast”."},
             {{"check", "a.nc", "--dialect"}, "--dialect needs a value after it."},
             {{"check", "a.nc", "--lang", "xx"}, "--lang needs one of these languages: en|ru."},
             {{"simulate", "a.nc", "--png", "a", "--png", "b"}, "--png can be given only once."}}) {
        const test::CliResult result = run_cli(words);
        CHECK(result.exit_code == 2);
        CHECK(result.out.empty());
        CHECK_THAT(result.errors, StartsWith("stanok-cli: error: " + cause));
    }
}

TEST_CASE("No command writes over the file that it works on", "[usage]") {
    const test::ScratchFolder folder;
    const std::string file = folder.write("work", "precious");
    const std::string alias = path_to_utf8(folder.path() / "." / "work");
    for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
             {"cam", "pocket", file, "--tool", "flat:6", "--depth", "1", "-o", alias},
             {"simulate", file, "--png", alias},
             {"task", "new", "--from", file, "-o", alias},
             {"task", "sheet", file, "-o", alias},
             {"class", "assign", file, "first-groove", "--out", "out", "--sheets", alias},
             {"class", "export", file, "--html", alias},
             {"lessons", "show", file, "--drawing", alias}}) {
        const test::CliResult result = run_cli(words);
        INFO(result.errors);
        CHECK(result.exit_code == 2);
        CHECK(result.errors.find("name the same file") != std::string::npos);
    }
    CHECK(read_file(file, mebibyte) == "precious");
}

TEST_CASE("Help and the version are not lost under --json", "[usage]") {
    CHECK(run_cli({"check", "-h", "--json"}).out == run_cli({"check", "--help"}).out);
    CHECK("Stanok " + run_cli({"--version", "--json"}).json()["version"].get<std::string>() + '\n' ==
          run_cli({"--version"}).out);
}

TEST_CASE("With --json a file that cannot be opened still gives one object", "[usage]") {
    const test::CliResult result = run_cli({"--json", "check", "absent\xff.nc"});
    CHECK(result.exit_code == 2);
    CHECK(result.codes() == std::vector<std::string>{"cannot-open"});
}
