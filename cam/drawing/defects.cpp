#include "cam/drawing/defects.hpp"

#include <algorithm>
#include <map>

#include "cam/drawing/line_index.hpp"

namespace stanok::cam {
namespace {

constexpr std::size_t most_crossings = 20;
constexpr double apart_mm = 0.02;

void add_crossings(const Contour& contour, std::vector<Defect>& defects) {
    const LineIndex index(chain_through(flatten(contour.segments, 0.005)));
    const Chain& lines = index.lines();
    std::vector<double> passed{0};
    for (const Segment& line : lines) {
        passed.push_back(passed.back() + line.length());
    }
    std::vector<Vec2> found;
    for (std::size_t first = 0; first < lines.size() && found.size() < most_crossings; ++first) {
        index.any_near(lines[first].bounds(), [&](std::size_t second) {
            const bool neighbours =
                second <= first || passed[second] - passed[first + 1] < apart_mm ||
                (contour.closed && passed.back() - passed[second + 1] + passed[first] < apart_mm);
            const std::optional<Vec2> at =
                neighbours ? std::nullopt : crossing_of(lines[first], lines[second]);
            if (at && std::ranges::none_of(
                          found, [&](Vec2 known) { return glm::distance(known, *at) < apart_mm; })) {
                found.push_back(*at);
                defects.push_back({DefectKind::crossing, *at});
            }
            return found.size() >= most_crossings;
        });
    }
}

}  // namespace

std::vector<Defect> find_defects(std::span<const Contour> contours) {
    std::vector<Defect> defects;
    for (const Contour& contour : contours) {
        if (!contour.closed && !contour.is_point()) {
            defects.push_back({DefectKind::open, contour.start(), contour.end()});
        }
        if (contour.segments.size() > 2) {
            add_crossings(contour, defects);
        }
    }
    return defects;
}

Findings findings_of(std::span<const Defect> defects) {
    Findings findings;
    for (const auto& [kind, at, other] : defects) {
        Finding finding{.severity = Severity::warning, .place = Vec3(at, 0)};
        if (kind == DefectKind::open) {
            finding.code = "open-contour";
            finding.what = msg("A contour is open: its ends are at X{0} Y{1} and X{2} Y{3}, {4} mm apart.",
                               at.x, at.y, other.x, other.y, glm::distance(at, other));
            finding.mend = msg("It has no inside, so it can only be cut along the line.");
        } else {
            finding.code = "contour-crosses-itself";
            finding.what = msg("A contour crosses itself at X{0} Y{1}.", at.x, at.y);
            finding.mend = msg("Trim the loop in the drawing.");
        }
        findings.push_back(std::move(finding));
    }
    return findings;
}

Findings abridged(const Findings& findings) {
    constexpr int most_alike = 5;
    std::map<std::string, int> totals;
    for (const Finding& finding : findings) {
        ++totals[finding.code];
    }
    std::map<std::string, int> seen;
    Findings kept;
    for (const Finding& finding : findings) {
        const int number = ++seen[finding.code];
        const int rest = totals[finding.code] - most_alike;
        if (number <= most_alike || rest == 1) {
            kept.push_back(finding);
        } else if (number == most_alike + 1) {
            kept.push_back({.code = finding.code,
                            .severity = finding.severity,
                            .what = msg_n("The same holds in {0} more place.",
                                          "The same holds in {0} more places.", rest)});
        }
    }
    return kept;
}

}  // namespace stanok::cam
