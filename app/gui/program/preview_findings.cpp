#include "app/gui/program/preview_findings.hpp"

#include <algorithm>
#include <limits>

#include "base/strings.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {

Findings findings_of(const Preview& preview, const Findings& more) {
    if (trim(*preview.text).empty()) {
        return {};
    }
    Findings findings = preview.summary.findings;
    // Past a faulty block the path is a guess, and so would its crashes be.
    const auto first_error = std::ranges::find(findings, Severity::error, &Finding::severity);
    const int last_sure_line =
        first_error == findings.end() ? std::numeric_limits<int>::max() : first_error->line - 1;
    for (const Findings* of_run : {&preview.simulation->findings, &more}) {
        std::ranges::copy_if(*of_run, std::back_inserter(findings),
                             [&](const Finding& each) { return each.line <= last_sure_line; });
    }
    sort_by_line(findings);
    std::ranges::stable_sort(findings, std::greater(), &Finding::severity);
    return findings;
}

}  // namespace stanok::gui
