#include <nlohmann/json.hpp>

#include "app/cli/command.hpp"
#include "base/strings.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"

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

TEST_CASE("With --json a file that cannot be opened still gives one object", "[usage]") {
    const test::CliResult result = run_cli({"--json", "check", "absent\xff.nc"});
    CHECK(result.exit_code == 2);
    CHECK(result.codes() == std::vector<std::string>{"cannot-open"});
}
