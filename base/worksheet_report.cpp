// A worked calculation on a page or in a terminal.
#include "base/language.hpp"
#include "base/strings.hpp"
#include "base/worksheet.hpp"

namespace stanok::worksheet {
namespace {

std::string html(const Message& message) {
    return escape_markup(message.text());
}

std::string given_rows(std::span<const Input> inputs, const Working& working) {
    std::string rows;
    // A label such as "Power" is clear only under the heading that it has in the window.
    auto input = inputs.begin();
    for (const auto& [label, value] : working.given) {
        for (bool reached = false; !reached && input != inputs.end(); ++input) {
            rows += input->heading.empty() ? ""
                                           : "<tr><th colspan=\"2\">" + html(input->heading) + "</th></tr>\n";
            reached = input->label.text() == label.text();
        }
        rows += "<tr><td>" + html(label) + "</td><td>" + escape_markup(value) + "</td></tr>\n";
    }
    return rows;
}

}  // namespace

std::string steps_html(const Working& working) {
    std::string page;
    int number = 0;
    for (const Step& step : working.steps) {
        page += "<p>" + std::to_string(++number) + ". " + html(step.title) +
                (step.working().empty() ? ": " : "<br><code>" + escape_markup(step.working()) + "</code>") +
                "<b>" + escape_markup(step.result()) + "</b></p>\n";
    }
    for (const Message& note : working.notes) {
        page += "<blockquote><p>" + html(note) + "</p></blockquote>\n";
    }
    return page;
}

std::string steps_text(const Working& working) {
    std::string text;
    for (const Step& step : working.steps) {
        text += step.title.text() + "\n    " + step.working() + step.result() + '\n';
    }
    for (const Message& note : working.notes) {
        text += '\n' + note.text() + '\n';
    }
    return text + '\n' + working.verdict.text() + '\n';
}

std::string report_html(const Sheet& sheet, const Working& working) {
    std::string page =
        "<!DOCTYPE html>\n<html lang=\"" + escape_markup(current_language()) +
        "\"><head><meta charset=\"utf-8\"><title>" + html(sheet.title) +
        "</title>\n<style>body{font-family:sans-serif;max-width:56em;margin:2em auto;padding:0 1em}"
        "td{padding:.1em 1.5em .1em 0}blockquote{margin:1em 0;padding:.1em 1em;background:#fdf3dc}"
        "th{text-align:left;padding-top:.6em}code+b{white-space:nowrap}"
        "</style></head><body>\n<h1>" +
        html(sheet.title) + "</h1>\n<p>" + html(sheet.summary) + "</p>\n<h2>" + html(msg("Given")) +
        "</h2>\n<table>\n" + given_rows(sheet.inputs, working) + "</table>\n<h2>" + html(msg("Working")) +
        "</h2>\n" + steps_html(working) + "<h2>" + html(msg_in("calculator", "Answer")) + "</h2>\n<p><b>" +
        html(working.verdict) + "</b></p>\n<pre>" + escape_markup(sheet.listing) + "</pre>\n";
    for (const auto& [title, svg] : sheet.figures) {
        page += (title.empty() ? "" : "<h3>" + html(title) + "</h3>\n") + svg.substr(svg.find("<svg"));
    }
    return page + "</body></html>\n";
}

}  // namespace stanok::worksheet
