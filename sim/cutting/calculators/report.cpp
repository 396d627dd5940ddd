#include "sim/cutting/calculators/report.hpp"

#include <algorithm>
#include <cctype>

#include "base/language.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::cutting {
namespace {

std::string html(const Message& message) {
    return escape_markup(message.text());
}

/// All that stands before the result.
std::string working(const Step& step) {
    return (step.formula.empty() ? "" : step.formula + " = ") +
           (step.numbers.empty() ? "" : step.numbers + " = ");
}

std::string_view text_of(const gcode::Token& token, std::string_view line) {
    return line.substr(token.begin, token.end - token.begin);
}

/// A word with a plain number, such as F800 but not F#1; empty if the line has none.
std::string_view find_word(std::string_view line, char letter) {
    for (const gcode::Token& token : gcode::tokenize(line)) {
        const std::string_view word = text_of(token, line);
        if (token.kind == gcode::TokenKind::feed_speed && lower_case(word).front() == letter &&
            parse_number(word.substr(1))) {
            return word;
        }
    }
    return {};
}

bool is_heading(std::string_view line) {
    const std::string_view text = trim(line);
    return text.starts_with('%') || (text.size() > 1 && (text[0] == 'O' || text[0] == 'o') &&
                                     std::isdigit(static_cast<unsigned char>(text[1])) != 0);
}

bool in_inches(const std::vector<std::string_view>& lines, std::size_t last) {
    bool inches = false;
    for (std::size_t index = 0; index <= last; ++index) {
        for (const gcode::Token& token : gcode::tokenize(lines[index])) {
            if (token.kind == gcode::TokenKind::g_code) {
                const std::optional<double> code = parse_number(text_of(token, lines[index]).substr(1));
                inches = code == 20 || (inches && code != 21);
            }
        }
    }
    return inches;
}

}  // namespace

std::string steps_html(const Worked& worked) {
    std::string page;
    int number = 0;
    for (const Step& step : worked.steps) {
        page += "<p>" + std::to_string(++number) + ". " + html(step.title) + "<br><code>" +
                escape_markup(working(step)) + "</code><b>" + escape_markup(step.result()) + "</b></p>\n";
    }
    for (const Message& note : worked.notes) {
        page += "<blockquote><p>" + html(note) + "</p></blockquote>\n";
    }
    return page;
}

std::string report_html(const Calculator& calculator, const Worked& worked) {
    std::string page =
        "<!DOCTYPE html>\n<html lang=\"" + escape_markup(current_language()) +
        "\"><head><meta charset=\"utf-8\"><title>" + html(calculator.title) +
        "</title>\n<style>body{font-family:sans-serif;max-width:56em;margin:2em auto;padding:0 1em}"
        "td{padding:.1em 1.5em .1em 0}blockquote{margin:1em 0;padding:.1em 1em;background:#fdf3dc}"
        "th{text-align:left;padding-top:.6em}code+b{white-space:nowrap}"
        "</style></head><body>\n<h1>" +
        html(calculator.title) + "</h1>\n<p>" + html(calculator.summary) + "</p>\n<h2>" + html(msg("Given")) +
        "</h2>\n<table>\n";
    // A label such as "Power" is clear only under the heading that it has in the window.
    auto input = calculator.inputs.begin();
    for (const auto& [label, value] : worked.given) {
        for (bool reached = false; !reached && input != calculator.inputs.end(); ++input) {
            page += input->heading.empty() ? ""
                                           : "<tr><th colspan=\"2\">" + html(input->heading) + "</th></tr>\n";
            reached = input->label.text() == label.text();
        }
        page += "<tr><td>" + html(label) + "</td><td>" + escape_markup(value) + "</td></tr>\n";
    }
    page += "</table>\n<h2>" + html(msg("Working")) + "</h2>\n" + steps_html(worked) + "<h2>" +
            html(msg_in("calculator", "Answer")) + "</h2>\n<p><b>" + html(worked.verdict) +
            "</b></p>\n<pre>" + escape_markup(worked.block) + "</pre>\n";
    for (const figure::Figure& each : worked.figures) {
        const std::string svg = figure::to_svg(each, {430, 300});
        page += svg.substr(svg.find("<svg"));
    }
    return page + "</body></html>\n";
}

std::string report_text(const Worked& worked) {
    std::string text;
    for (const Step& step : worked.steps) {
        text += step.title.text() + "\n    " + working(step) + step.result() + '\n';
    }
    for (const Message& note : worked.notes) {
        text += '\n' + note.text() + '\n';
    }
    return text + '\n' + worked.verdict.text() + '\n' + (worked.block.empty() ? "" : worked.block + '\n');
}

std::string with_feed_and_speed(std::string_view program, int line, double feed_mm_min, double rpm) {
    const std::vector<std::string_view> lines = split(program, '\n');
    std::size_t index = std::min(static_cast<std::size_t>(std::max(line, 1)), lines.size()) - 1;
    while (index < 2 && index + 1 < lines.size() && is_heading(lines[index])) {
        ++index;
    }
    const double feed = in_inches(lines, index) ? feed_mm_min / 25.4 : feed_mm_min;
    std::string block(lines[index]);
    std::string before;
    for (const std::string& word : {"F" + format_number(feed, 2), "S" + format_number(rpm)}) {
        if (const std::string_view old = find_word(block, lower_case(word).front()); !old.empty()) {
            block.replace(static_cast<std::size_t>(old.data() - block.data()), old.size(), word);
        } else {
            before += (before.empty() ? "" : " ") + word;
        }
    }
    std::string text;
    for (std::size_t each = 0; each < lines.size(); ++each) {
        text += each == 0 ? "" : "\n";
        text += each != index ? std::string(lines[each]) : before + (before.empty() ? "" : "\n") + block;
    }
    return text;
}

}  // namespace stanok::cutting
