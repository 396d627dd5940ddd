// A command of stanok-cli, declared once: its name, help, options and work. Each command's file
// registers it with a `const Registration`.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/report.hpp"
#include "base/message.hpp"

namespace stanok::cli {

enum class Need : std::uint8_t { optional, required, repeatable };

struct Option {
    std::string name;   ///< "--stock", "-o", or "PROGRAM" for a positional argument.
    std::string value;  ///< How the help shows its value, such as "FILE"; empty for a flag or a positional.
    Message help;
    Need need = Need::optional;
};

/// What the user typed, by Option::name. A value of the wrong kind throws UsageError.
class Arguments {
public:
    explicit Arguments(std::map<std::string, std::vector<std::string>> values) : values_(std::move(values)) {}

    bool has(const std::string& name) const { return values_.contains(name); }
    /// Empty if it was not given.
    std::string text(const std::string& name) const;
    std::vector<std::string> all(const std::string& name) const;
    std::optional<double> number(const std::string& name) const;
    std::optional<int> integer(const std::string& name) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name;  ///< One word, or two as in "lessons list".
    Message summary;
    std::string example;          ///< What follows "stanok-cli " in the help's example.
    std::vector<Option> options;  ///< --json, --lang and --help are added to every command.
    /// May throw UserError or UsageError, which become a finding and the exit code.
    void (*run)(const Arguments&, Report&) = nullptr;
};

struct Registration {
    explicit Registration(Command (*describe)()) noexcept;
};

std::vector<Command> registered_commands();

}  // namespace stanok::cli
