#include "base/finding.hpp"

#include <algorithm>

namespace stanok {

std::string Finding::text() const {
    return mend.empty() ? what.text() : what.text() + " " + mend.text();
}

std::string_view severity_name(Severity severity) {
    switch (severity) {
        case Severity::note:
            return "note";
        case Severity::warning:
            return "warning";
        case Severity::error:
            break;
    }
    return "error";
}

bool has_errors(std::span<const Finding> findings) {
    return std::ranges::any_of(findings,
                               [](const Finding& each) { return each.severity == Severity::error; });
}

void sort_by_line(Findings& findings) {
    std::ranges::stable_sort(findings, {},
                             [](const Finding& each) { return std::pair(each.line, each.column); });
}

}  // namespace stanok
