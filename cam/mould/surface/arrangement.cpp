#include "cam/mould/surface/arrangement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <map>
#include <numeric>

#include "base/error.hpp"
#include "cam/mould/surface/polyline.hpp"

namespace stanok::cam::mould {
namespace {

using Points = std::vector<MeasuredPoint>;

constexpr double same_point_mm = 0.001;
constexpr double same_section_mm = 0.01;
constexpr double repeats_agree_mm = 0.05;
constexpr std::size_t most_warnings = 20;

double length_of(const Points& points) {
    double length = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        length += glm::distance(points[index - 1].at, points[index].at);
    }
    return length;
}

bool turns_back(const Points& points) {
    for (std::size_t index = 2; index < points.size(); ++index) {
        if (glm::dot(points[index].at - points[index - 1].at, points[index - 1].at - points[index - 2].at) <
            0) {
            return true;
        }
    }
    return false;
}

Vec3 furthest_from(const Points& points, Vec3 start) {
    return std::ranges::max(points, {},
                            [&](const MeasuredPoint& point) { return glm::distance(point.at, start); })
        .at;
}

Points sorted_from_end_to_end(Points points) {
    const Vec3 end = furthest_from(points, points.front().at);
    const Vec3 along = furthest_from(points, end) - end;
    std::ranges::stable_sort(points, {},
                             [&](const MeasuredPoint& point) { return glm::dot(point.at, along); });
    return points;
}

/// Grows a chain of `count` things from the first, each time by the one that is nearest to either end.
template <class Distance>
std::deque<std::size_t> chain(std::size_t count, Distance distance) {
    std::deque<std::size_t> order{0};
    std::vector<std::size_t> left(count - 1);
    std::iota(left.begin(), left.end(), 1);
    while (!left.empty()) {
        std::size_t best = 0;
        double least = infinity;
        bool in_front = false;
        for (std::size_t place = 0; place < left.size(); ++place) {
            const double to_back = distance(order.back(), left[place]);
            const double to_front = distance(order.front(), left[place]);
            if (std::min(to_back, to_front) < least) {
                least = std::min(to_back, to_front);
                best = place;
                in_front = to_front < to_back;
            }
        }
        order.insert(in_front ? order.begin() : order.end(), left[best]);
        left.erase(left.begin() + static_cast<std::ptrdiff_t>(best));
    }
    return order;
}

Points chained(const Points& points) {
    const auto squared_distance = [&](std::size_t a, std::size_t b) {
        return glm::dot(points[a].at - points[b].at, points[a].at - points[b].at);
    };
    Points result;
    for (const std::size_t index : chain(points.size(), squared_distance)) {
        result.push_back(points[index]);
    }
    return result;
}

/// An instrument lists points as it meets them. Only a list that doubles back is tried in other orders.
Points in_order(Points points) {
    if (turns_back(points)) {
        const Points sorted = sorted_from_end_to_end(points);
        for (const Points& other : {sorted, chained(sorted)}) {
            if (length_of(other) < length_of(points) - same_point_mm) {
                points = other;
            }
        }
    }
    return points;
}

Points without_repeats(const Points& points, Findings& findings) {
    Points kept;
    std::vector<int> counts;
    std::multimap<double, std::size_t> by_key;
    for (const MeasuredPoint& point : points) {
        // No real section lies square to this direction, so few points share a key.
        const double key = glm::dot(point.at, Vec3(0.7311, 0.5417, 0.4147));
        const auto end = by_key.upper_bound(key + same_point_mm);
        const auto same = std::find_if(by_key.lower_bound(key - same_point_mm), end, [&](const auto& entry) {
            return glm::distance(kept[entry.second].at, point.at) < same_point_mm;
        });
        if (same == end) {
            by_key.emplace(key, kept.size());
            kept.push_back(point);
            counts.push_back(1);
            continue;
        }
        MeasuredPoint& first = kept[same->second];
        const double difference = point.deviation_mm - first.deviation_mm;
        if (std::abs(difference) > repeats_agree_mm && findings.size() < most_warnings) {
            findings.push_back(
                {.code = "repeats-disagree",
                 .severity = Severity::warning,
                 .line = point.line,
                 .what = msg(
                     "Lines {0} and {1} measure the same point, but differ by {2} mm. Their mean is used.",
                     first.line, point.line, std::abs(difference))});
        }
        first.deviation_mm += difference / ++counts[same->second];
    }
    return kept;
}

/// A few even points that stand for a section when sections are compared.
using Outline = std::array<Vec3, 9>;

Outline outline_of(const Section& section) {
    const Polyline line(section.points);
    Outline outline{};
    for (std::size_t index = 0; index < outline.size(); ++index) {
        outline.at(index) = line.at(static_cast<double>(index) / (outline.size() - 1));
    }
    return outline;
}

double mean_distance(const Outline& from, const Outline& to) {
    double sum = 0;
    for (const Vec3 point : from) {
        double least = infinity;
        for (std::size_t index = 1; index < to.size(); ++index) {
            least = std::min(least, distance_to_segment(point, to.at(index - 1), to.at(index)));
        }
        sum += least;
    }
    return sum / static_cast<double>(from.size());
}

bool run_opposite_ways(const Outline& a, const Outline& b) {
    double gain = 0;
    for (std::size_t index = 1; index < a.size(); ++index) {
        const Vec3 along = a.at(index) - a.at(index - 1);
        const std::size_t mirrored = b.size() - index;
        gain += glm::dot(along, b.at(mirrored - 1) - b.at(mirrored)) -
                glm::dot(along, b.at(index) - b.at(index - 1));
    }
    return gain > 0;
}

/// Between each two sections. It is taken from the shorter one, so a short section is not pushed to an end.
std::vector<double> gaps_between(const std::vector<Section>& sections) {
    const std::size_t count = sections.size();
    std::vector<Outline> outlines;
    std::ranges::transform(sections, std::back_inserter(outlines), outline_of);
    std::vector<double> gaps(count * count);
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            const double gap =
                std::min(mean_distance(outlines[a], outlines[b]), mean_distance(outlines[b], outlines[a]));
            if (gap < same_section_mm) {
                throw UserError(
                    "same-section",
                    msg("The sections “{0}” and “{1}” lie on each other. Give them one name, or keep "
                        "only one.",
                        sections[b].name, sections[a].name),
                    sections[a].points.front().line);
            }
            gaps[a * count + b] = gaps[b * count + a] = gap;
        }
    }
    return gaps;
}

}  // namespace

std::vector<Section> arrange(std::vector<Section> sections, Findings& findings) {
    for (Section& section : sections) {
        section.points = in_order(without_repeats(section.points, findings));
        if (section.points.size() < 2) {
            throw UserError(
                "short-section",
                msg("The section “{0}” has only one point, and needs two or more. Check its name.",
                    section.name),
                section.points.empty() ? 0 : section.points.front().line);
        }
    }
    if (sections.size() < 2) {
        throw UserError("too-few-sections", msg("At least two sections are needed to cover an area."));
    }
    const std::size_t count = sections.size();
    const std::vector<double> gaps = gaps_between(sections);
    const auto gap = [&](std::size_t a, std::size_t b) { return gaps[a * count + b]; };
    // The section furthest from any other is an outermost one, and a chain grown from there cannot double
    // back.
    const auto outermost = static_cast<std::size_t>(std::ranges::max_element(gaps) - gaps.begin()) / count;
    const auto swapped = [&](std::size_t index) {
        return index == 0 ? outermost : index == outermost ? 0 : index;
    };
    std::vector<Section> arranged;
    for (const std::size_t index :
         chain(count, [&](std::size_t a, std::size_t b) { return gap(swapped(a), swapped(b)); })) {
        Section& section = sections[swapped(index)];
        if (!arranged.empty() && run_opposite_ways(outline_of(arranged.back()), outline_of(section))) {
            std::ranges::reverse(section.points);
        }
        arranged.push_back(std::move(section));
    }
    return arranged;
}

}  // namespace stanok::cam::mould
