#include "lessons/laboratories/laboratory.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"

namespace stanok::lab {
namespace {

std::vector<Laboratory (*)()>& describers() {
    static std::vector<Laboratory (*)()> all;
    return all;
}

const std::vector<Laboratory>& laboratories() {
    static const std::vector<Laboratory> all = [] {
        std::vector<Laboratory> described;
        for (const auto describe : describers()) {
            described.push_back(describe());
        }
        return described;
    }();
    return all;
}

std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool escape = text[at] == '\\' && at + 1 < text.size();
        at += escape ? 1 : 0;
        plain += escape && text[at] == 'n' ? '\n' : escape && text[at] == 'r' ? '\r' : text[at];
    }
    return plain;
}

Outcome refused(const Laboratory& laboratory, const Outcome& faulty) {
    Outcome outcome;
    outcome.faults = faulty.faults;
    outcome.missed = true;
    for (const worksheet::Input& input : laboratory.inputs) {
        if (const auto fault = faulty.faults.find(input.key); fault != faulty.faults.end()) {
            const Message what = input.label.empty()
                                     ? fault->second
                                     : msg("Mend the field “{0}”. {1}", input.label, fault->second);
            outcome.verdict = outcome.verdict.empty() ? what : outcome.verdict;
            outcome.findings.push_back({.code = "bad-input", .what = what});
        }
    }
    return outcome;
}

}  // namespace

double Outcome::result(std::string key, Message title, double value, const char* unit, int decimals) {
    steps.push_back({.key = std::move(key),
                     .title = std::move(title),
                     .value = value,
                     .unit = unit,
                     .decimals = decimals});
    return value;
}

Registration::Registration(Laboratory (*describe)()) noexcept {
    describers().push_back(describe);
}

const Laboratory& laboratory(std::string_view id) {
    const auto found = std::ranges::find(laboratories(), id, &Laboratory::id);
    if (found == laboratories().end()) {
        throw UserError("unknown-laboratory", msg("There is no laboratory “{0}”.", id));
    }
    return *found;
}

Outcome run(const Laboratory& laboratory, const Typed& typed, Progress* progress) {
    const auto text_of = [&](const worksheet::Input& input) -> const std::string& {
        const auto found = typed.find(input.key);
        return found == typed.end() ? input.usual : found->second;
    };
    Outcome outcome;
    worksheet::Values values;
    for (const worksheet::Input& input : laboratory.inputs) {
        const bool used = input.used_with(text_of(laboratory.inputs.front()));
        try {
            if (std::string shown = values.read(input, used ? text_of(input) : input.usual);
                used && !shown.empty()) {
                outcome.given.emplace_back(input.label, std::move(shown));
            }
        } catch (const UserError& error) {
            outcome.faults[input.key] = error.finding().what;
        }
    }
    try {
        if (outcome.faults.empty()) {
            laboratory.work(values, outcome, progress);
        }
    } catch (const UserError& error) {
        const Finding& finding = error.finding();
        const Message what =
            finding.line > 0 ? msg("Line {0}: {1}", finding.line, finding.what) : finding.what;
        outcome.verdict = finding.mend.empty() ? what : msg("{0} {1}", what, finding.mend);
        outcome.missed = true;
        outcome.findings.push_back(finding);
    }
    return outcome.faults.empty() ? outcome : refused(laboratory, outcome);
}

bool is_concealed(const Typed& given, std::string_view key) {
    const auto found = given.find(std::string(concealed_key));
    return found != given.end() && std::ranges::count(split(found->second, ' '), key) > 0;
}

void conceal(Outcome& outcome, const Typed& given) {
    const std::size_t results = std::erase_if(
        outcome.steps, [&](const worksheet::Step& step) { return is_concealed(given, step.key); });
    std::erase_if(outcome.plots, [&](const Plot& plot) { return is_concealed(given, plot.key); });
    std::erase_if(outcome.exports, [&](const Export& file) { return is_concealed(given, file.file_name); });
    if (results > 0 && !has_errors(outcome.findings)) {
        outcome.verdict = msg("The task asks you to work out some of the results, so they are not shown.");
        outcome.missed = false;
    }
}

std::string format_inputs(const Typed& typed) {
    std::string text;
    for (const auto& [key, value] : typed) {
        text += key + '=' +
                replace_all(replace_all(replace_all(value, "\\", "\\\\"), "\n", "\\n"), "\r", "\\r") + '\n';
    }
    return text;
}

Typed parse_inputs(std::string_view text) {
    Typed typed;
    for (std::string_view line : split(text, '\n')) {
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        if (const std::size_t sign = line.find('='); sign != std::string_view::npos) {
            typed[std::string(trim(line.substr(0, sign)))] = unescaped(line.substr(sign + 1));
        }
    }
    return typed;
}

std::string results_html(const Laboratory& laboratory, const Outcome& outcome) {
    std::string rows;
    for (const worksheet::Step& step : outcome.steps) {
        rows += "<tr><td>" + escape_markup(step.title.text()) +
                (step.formula.empty() ? "" : "<br><code>" + escape_markup(step.formula) + "</code>") +
                "</td><td align=\"right\" nowrap><b>" + escape_markup(step.result()) + "</b></td></tr>\n";
    }
    std::string html = "<p>" + escape_markup(laboratory.summary.text()) + "</p>\n" +
                       (rows.empty() ? "" : "<table>" + rows + "</table>\n");
    const auto add_remark = [&](const std::string& text) {
        html += "<blockquote><p>" + escape_markup(text) + "</p></blockquote>\n";
    };
    std::ranges::for_each(outcome.notes, add_remark, [](const Message& note) { return note.text(); });
    std::ranges::for_each(outcome.findings, add_remark, &Finding::text);
    return html;
}

std::string report_html(const Laboratory& laboratory, const Outcome& outcome, Progress* progress) {
    worksheet::Sheet sheet{
        .title = laboratory.title, .summary = laboratory.summary, .inputs = laboratory.inputs};
    for (const Plot& plot : outcome.plots) {
        sheet.figures.push_back({plot.title, figure::to_svg(plot.draw(progress), {860, 380})});
    }
    worksheet::Working working = static_cast<const worksheet::Working&>(outcome);
    for (const Finding& finding : outcome.findings) {
        working.notes.push_back(verbatim(finding.text()));
    }
    return worksheet::report_html(sheet, working);
}

std::string results_csv(const Outcome& outcome) {
    std::string csv = "\xEF\xBB\xBF" + csv_row(std::vector<std::string>{"key", "title", "value", "unit"});
    for (const worksheet::Step& step : outcome.steps) {
        csv += csv_row(std::vector{step.key, step.title.text(), format_number(step.value, 6),
                                   *step.unit == '\0' ? std::string() : tr(step.unit)});
    }
    return csv;
}

}  // namespace stanok::lab
