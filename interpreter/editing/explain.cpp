#include "interpreter/editing/explain.hpp"

#include <algorithm>

#include "base/strings.hpp"
#include "interpreter/editing/narrator.hpp"
#include "interpreter/reading/lexer.hpp"

namespace stanok::gcode {
namespace {

/// Runs the next line, and tells what it did.
Explanation run_and_explain(Runner& runner) {
    const int line = runner.next_line();
    const Before before{runner.machine().modes, runner.machine().here()};
    runner.log().take();
    const int faults = runner.log().error_count();
    const bool held_block = runner.step();
    Explanation explanation{.line = line, .modes = active_modes(runner.machine().state)};
    if (runner.log().error_count() > faults) {
        for (const Finding& finding : runner.log().take()) {
            if (finding.severity == Severity::error && finding.line == line) {
                explanation.sentences.push_back(finding.what);
            }
        }
    }
    if (explanation.sentences.empty() && held_block) {
        explanation.sentences = narrate(runner, before);
    }
    return explanation;
}

/// For a line that holds no block, or that the program never comes to.
std::vector<Message> idle_line(std::string_view text, bool reached) {
    Lexer lexer(text.substr(0, max_line_bytes));
    bool comment = false;
    while (const auto lexeme = lexer.next()) {
        if (lexeme->address == '%') {
            return {msg("Marks the start or the end of the program's text.")};
        }
        if ((lexeme->address == 'O' || lexeme->address == ':') && lexeme->number && reached) {
            return {msg("Names program {0}.", lexeme->number->value)};
        }
        if (lexeme->address == '/' && lexeme->kind == TokenKind::label && reached) {
            return {msg("Block delete is on, so this block is skipped.")};
        }
        if (lexeme->kind != TokenKind::comment && lexeme->address != 'N') {
            return {reached ? msg("This line changes nothing.") : msg("The program never runs this line.")};
        }
        comment = comment || lexeme->kind == TokenKind::comment;
    }
    return comment ? std::vector{msg("A comment: the control passes over it.")} : std::vector<Message>{};
}

/// Whether the next step reads a line of the user's text.
bool reads_own_line(const Runner& runner) {
    return runner.in_own_file() && runner.at_line();
}

}  // namespace

std::string Explanation::text() const {
    std::string joined;
    for (const Message& sentence : sentences) {
        joined.append(joined.empty() ? "" : " ").append(sentence.text());
    }
    return joined;
}

Explanation explain(std::string_view text, int line, const Options& options) {
    std::size_t offset = 0;
    for (int number = 1; number < line && offset < text.size(); ++number) {
        offset = std::min(text.size(), offset + line_at(text, offset).size() + 1);
    }
    Runner runner(options);
    runner.load(text);
    while (!runner.finished() && (runner.next_line() != line || !reads_own_line(runner))) {
        runner.step();
    }
    const bool reached = !runner.finished();
    Explanation explanation =
        reached ? run_and_explain(runner) : Explanation{line, {}, active_modes(runner.machine().state)};
    if (explanation.sentences.empty() && line > 0) {
        const bool in_profile = runner.in_profile(offset);
        explanation.sentences = in_profile
                                    ? std::vector{msg("Part of the profile that a turning cycle cuts.")}
                                    : idle_line(line_at(text, offset), reached);
    }
    return explanation;
}

void explain_all(std::string_view text, const Options& options,
                 const std::function<void(const Explanation&)>& sink) {
    Runner runner(options);
    runner.load(text);
    std::vector<bool> told(static_cast<std::size_t>(std::ranges::count(text, '\n')) + 2);
    while (!runner.finished()) {
        const auto line = static_cast<std::size_t>(runner.next_line());
        if (!reads_own_line(runner) || told.at(line)) {
            runner.step();
            continue;
        }
        told[line] = true;
        Explanation explanation = run_and_explain(runner);
        if (explanation.sentences.empty()) {
            explanation.sentences = idle_line(runner.log().site().text, true);
        }
        sink(explanation);
    }
}

}  // namespace stanok::gcode
