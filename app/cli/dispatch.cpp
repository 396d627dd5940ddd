#include "app/cli/dispatch.hpp"

#include <algorithm>
#include <ostream>

#include <nlohmann/json.hpp>

#include "app/cli/command.hpp"
#include "app/cli/help.hpp"
#include "app/cli/parse_options.hpp"
#include "base/error.hpp"
#include "base/language.hpp"

namespace stanok::cli {
namespace {

using Words = std::vector<std::string>;

bool take_flag(Words& words, std::string_view flag) {
    const auto options_end = std::ranges::find(words, "--");
    const auto kept_end = std::remove(words.begin(), options_end, flag);
    const bool found = kept_end != options_end;
    words.erase(kept_end, options_end);
    return found;
}

/// Comes before all other parsing, whose messages need the language.
void take_language(Words& words) {
    set_language(system_language());
    const auto option = std::ranges::find_if(words, [](const std::string& word) {
        return word == "--" || word == "--lang" || word.starts_with("--lang=");
    });
    if (option == words.end() || *option == "--") {
        return;
    }
    const bool value_follows = *option == "--lang" && option + 1 != words.end();
    const std::string language = value_follows ? *(option + 1) : option->substr(option->find('=') + 1);
    words.erase(option, option + (value_follows ? 2 : 1));
    const Words installed = available_languages();
    if (std::ranges::find(installed, language) == installed.end()) {
        throw UsageError("usage", msg("--lang needs one of these languages: {0}.", language_choices()));
    }
    set_language(language);
}

const Command* take_command(Words& words, const std::vector<Command>& commands) {
    for (const std::size_t length : {2U, 1U}) {
        if (words.size() < length) {
            continue;
        }
        const auto found =
            std::ranges::find(commands, length == 2 ? words[0] + " " + words[1] : words[0], &Command::name);
        if (found != commands.end()) {
            words.erase(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(length));
            return &*found;
        }
    }
    return nullptr;
}

void answer_without_command(const Words& words, std::vector<Command> commands, bool wants_help,
                            Report& report) {
    if (!words.empty()) {
        std::erase_if(commands,
                      [&](const Command& command) { return !command.name.starts_with(words[0] + " "); });
        if (commands.empty()) {
            throw UsageError("usage", msg("There is no command “{0}”. See stanok-cli --help.", words[0]));
        }
    }
    if (!wants_help) {
        throw UsageError("usage", msg("Name a command.\n\n{0}", overview(commands)));
    }
    report.print(overview(commands));
}

void run(Words words, Report& report) {
    take_language(words);
    if (take_flag(words, "--version")) {
        report.print_line("Stanok " STANOK_VERSION);
        report.json()["version"] = STANOK_VERSION;
        return;
    }
    const bool wants_help = take_flag(words, "--help");
    const std::vector<Command> commands = registered_commands();
    const Command* command = take_command(words, commands);
    if (command == nullptr) {
        answer_without_command(words, commands, wants_help, report);
    } else if (wants_help) {
        report.print(help_for(*command));
    } else {
        command->run(parse_options(*command, std::move(words)), report);
    }
}

}  // namespace

int dispatch(std::vector<std::string> words, std::ostream& out, std::ostream& errors) {
    std::replace(words.begin(), std::ranges::find(words, "--"), std::string("-h"), std::string("--help"));
    const bool wants_json = take_flag(words, "--json");
    Report report(out, errors, wants_json && std::ranges::find(words, "--help") == words.end());
    bool wrong_usage = false;
    try {
        run(std::move(words), report);
    } catch (const UsageError& error) {
        report.add(error.finding());
        wrong_usage = true;
    } catch (const std::exception& error) {
        report.add(finding_of(error));
    }
    const int code = report.finish();
    if (!out.flush()) {
        errors << tr("The output could not be written.") << '\n';
        return 2;
    }
    return wrong_usage ? 2 : code;
}

}  // namespace stanok::cli
