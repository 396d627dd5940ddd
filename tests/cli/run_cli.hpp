// Runs a command line in this process, in English unless it says --lang.
#pragma once

#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace stanok::test {

struct CliResult {
    int exit_code = 0;
    std::string out;
    std::string errors;

    nlohmann::json json() const;
    /// The code of each finding in the JSON output, in order.
    std::vector<std::string> codes() const;
};

CliResult run_cli(std::vector<std::string> words);

}  // namespace stanok::test
