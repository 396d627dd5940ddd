#include "app/cli/parse_options.hpp"

#include <algorithm>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/words.hpp"

namespace stanok::cli {
namespace {

[[noreturn]] void refuse(const Command& command, Message what) {
    throw UsageError(
        {.code = "usage", .what = std::move(what), .mend = msg("See stanok-cli {0} --help.", command.name)});
}

void declare(CLI::App& parser, const Option& option) {
    if (option.name.starts_with('-') && option.value.empty()) {
        parser.add_flag(option.name);
    } else if (option.name.starts_with('-')) {
        parser.add_option(option.name)->take_all();
    } else if (option.need == Need::repeatable) {
        parser.add_option(option.name)
            ->expected(0, CLI::detail::expected_max_vector_size)
            ->allow_extra_args();
    } else {
        parser.add_option(option.name);
    }
}

bool is_file_to_work_on(const Option& option) {
    return !option.name.starts_with('-') || is_one_of(option.value, " PROGRAM TASK CSV ");
}

/// Most options that take a FILE write it, and a slip of the shell's completion must not cost the user their
/// work.
void refuse_overwriting(const Command& command, const Arguments& arguments) {
    for (const Option& output : command.options) {
        if (output.value != "FILE") {
            continue;
        }
        const std::filesystem::path file = path_from_utf8(arguments.text(output.name));
        for (const Option& input : command.options) {
            for (const std::string& name :
                 is_file_to_work_on(input) ? arguments.all(input.name) : std::vector<std::string>()) {
                if (std::error_code absent; std::filesystem::is_regular_file(file, absent) &&
                                            std::filesystem::equivalent(file, path_from_utf8(name), absent)) {
                    throw UsageError(
                        {.code = "usage",
                         .what = msg("{0} and {1} name the same file.", output.name, input.name),
                         .mend = msg("Give {0} another one, so that nothing is written over.", output.name)});
                }
            }
        }
    }
}

}  // namespace

Arguments parse_options(const Command& command, std::vector<std::string> words) {
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras();
    for (const Option& option : command.options) {
        declare(parser, option);
    }
    const std::string last_word = words.empty() ? "" : words.back();
    std::ranges::reverse(words);  // as CLI11 wants them
    try {
        parser.parse(words);
    } catch (const CLI::ParseError&) {
        refuse(command, msg("{0} needs a value after it.", last_word));
    }
    for (const std::string& extra : parser.remaining()) {
        if (extra != "--") {
            refuse(command, msg("This command does not take “{0}”.", extra));
        }
    }
    std::map<std::string, std::vector<std::string>> values;
    for (const Option& option : command.options) {
        const std::vector<std::string>& given = parser.get_option(option.name)->results();
        if (given.empty() && option.need == Need::required) {
            refuse(command, msg("{0} is missing.", option.name));
        }
        if (given.size() > 1 && option.need != Need::repeatable && !option.value.empty()) {
            refuse(command, msg("{0} can be given only once.", option.name));
        }
        if (!given.empty()) {
            values[option.name] = given;
        }
    }
    Arguments arguments(std::move(values));
    refuse_overwriting(command, arguments);
    return arguments;
}

}  // namespace stanok::cli
