#include "tests/cli/run_cli.hpp"

#include <algorithm>
#include <sstream>

#include <nlohmann/json.hpp>

#include "app/cli/dispatch.hpp"
#include "base/language.hpp"

namespace stanok::test {

nlohmann::json CliResult::json() const {
    return nlohmann::json::parse(out);
}

std::vector<std::string> CliResult::codes() const {
    std::vector<std::string> found;
    const nlohmann::json object = json();
    for (const auto& finding : object.at("findings")) {
        found.push_back(finding.at("code"));
    }
    return found;
}

CliResult run_cli(std::vector<std::string> words) {
    if (std::ranges::none_of(words, [](const std::string& word) { return word.starts_with("--lang"); })) {
        words.insert(words.begin(), "--lang=en");
    }
    std::ostringstream out;
    std::ostringstream errors;
    const int exit_code = cli::dispatch(std::move(words), out, errors);
    set_language("en");
    return {exit_code, out.str(), errors.str()};
}

}  // namespace stanok::test
