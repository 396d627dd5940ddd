#include "app/cli/help.hpp"

#include <fmt/core.h>

#include "base/language.hpp"
#include "base/words.hpp"

namespace stanok::cli {
namespace {

std::string row(const std::string& name, const Message& help) {
    constexpr std::size_t name_width = 24;
    const std::string gap = name.size() < name_width ? "" : "\n" + std::string(name_width + 2, ' ');
    return fmt::format("  {:<{}}{}{}\n", name, name_width, gap, help.text());
}

std::string spelling(const Option& option) {
    const std::string text = option.value.empty() ? option.name : option.name + " " + option.value;
    return option.need == Need::repeatable ? text + " ..." : text;
}

std::string common_options() {
    return row("--json", msg("Print one JSON object.")) +
           row("--lang " + language_choices(), msg("The language of messages.")) +
           row("--help", msg("Show this help."));
}

std::string example(const Command& command) {
    return fmt::format("\n{}\n  stanok-cli {}\n", tr("Example:"), command.example);
}

}  // namespace

std::string overview(const std::vector<Command>& commands) {
    std::string text = tr("Usage: stanok-cli COMMAND [OPTIONS]") + "\n\n";
    for (const Command& command : commands) {
        text += row(command.name, command.summary);
    }
    text += "\n" + common_options() + row("--version", msg("Show the version."));
    return commands.empty() ? text : text + example(commands.front());
}

std::string help_for(const Command& command) {
    std::string synopsis = command.name;
    std::string rows;
    for (const Option& option : command.options) {
        if (option.need == Need::required) {
            synopsis += " " + spelling(option);
        } else if (!option.name.starts_with('-')) {
            synopsis += " [" + spelling(option) + "]";
        }
        rows += row(spelling(option), option.help);
    }
    return fmt::format("{}\n\n{}\n\n{}{}{}", command.summary.text(),
                       tr("Usage: stanok-cli {0} [OPTIONS]", synopsis), rows, common_options(),
                       example(command));
}

std::string language_choices() {
    return join(available_languages(), "|");
}

}  // namespace stanok::cli
