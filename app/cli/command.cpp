#include "app/cli/command.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"

namespace stanok::cli {
namespace {

std::vector<Command (*)()>& descriptions() {
    static std::vector<Command (*)()> all;
    return all;
}

}  // namespace

std::string Arguments::text(const std::string& name) const {
    return has(name) ? values_.at(name).back() : std::string();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<double> Arguments::number(const std::string& name) const {
    const std::optional<double> value = parse_number(text(name));
    if (has(name) && !value) {
        throw UsageError("usage", msg("{0} needs a number, not “{1}”.", name, text(name)));
    }
    return value;
}

std::optional<int> Arguments::integer(const std::string& name) const {
    if (!has(name)) {
        return std::nullopt;
    }
    const std::optional<double> value = parse_number(text(name));
    if (!value || *value != std::round(*value) || std::abs(*value) > std::numeric_limits<int>::max()) {
        throw UsageError("usage", msg("{0} needs a whole number, not “{1}”.", name, text(name)));
    }
    return static_cast<int>(*value);
}

Registration::Registration(Command (*describe)()) noexcept {
    descriptions().push_back(describe);
}

std::vector<Command> registered_commands() {
    std::vector<Command> commands;
    for (const auto describe : descriptions()) {
        commands.push_back(describe());
    }
    std::ranges::sort(commands, {}, &Command::name);
    return commands;
}

}  // namespace stanok::cli
