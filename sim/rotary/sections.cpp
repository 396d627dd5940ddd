#include "sim/rotary/sections.hpp"

#include <functional>

#include "base/segments.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double tolerance_mm = 0.0004;
constexpr double spacing_mm = 0.1;  // of the first radii
constexpr int radii_in_stretch = 16;

/// One radius of a section: the ends of its spans of wood, from the axis outward.
struct Radius {
    double place = 0;
    std::vector<double> ends;
};

/// A fan of radii, each named by its place: an x or an angle.
struct Fan {
    Span places;
    double mm_per_place = 1;
    std::function<Vec2(double place)> x_and_angle;
    std::function<Vec2(double place, double radius)> point;
};

class StretchTracer {
public:
    StretchTracer(const Bar& bar, const Fan& fan, Span places)
        : bar_(bar),
          fan_(fan),
          cuts_(bar.near({{fan.x_and_angle(places.from), 0}, {fan.x_and_angle(places.to), infinity}})) {
        std::ranges::reverse(cuts_);  // the later ones mostly cut deeper
        radii_.push_back(radius_at(places.from));
        for (int index = 1; index <= radii_in_stretch; ++index) {
            trace_to(radius_at(places.from + places.length() * index / radii_in_stretch));
        }
    }

    std::vector<Radius> take() { return std::move(radii_); }

private:
    Radius radius_at(double place) {
        const Vec2 where = fan_.x_and_angle(place);
        Radius radius{place, {}};
        for (const WoodSpan& span : bar_.on_radius(where.x, where.y, cuts_)) {
            radius.ends.insert(radius.ends.end(), {span.from, span.to});
            if (const auto deepest = std::ranges::find(cuts_, span.to_cut); deepest != cuts_.end()) {
                std::rotate(cuts_.begin(), deepest, deepest + 1);
            }
        }
        return radius;
    }

    bool in_line(const Radius& first, const Radius& middle, const Radius& last) const {
        if (first.ends.size() != middle.ends.size() || last.ends.size() != middle.ends.size()) {
            return false;
        }
        for (std::size_t end = 0; end < middle.ends.size(); ++end) {
            const Vec2 from = fan_.point(first.place, first.ends[end]);
            const Vec2 between = fan_.point(middle.place, middle.ends[end]);
            const Vec2 to = fan_.point(last.place, last.ends[end]);
            // On a steep wall the middle radius may meet a long chord near its end, which says little of the
            // rest.
            const double length = glm::distance(from, to);
            const double longer = std::max(glm::distance(from, between), glm::distance(between, to));
            if (length > 2 * spacing_mm || longer > 0.7 * length + tolerance_mm ||
                distance_to_segment(between, from, to) > tolerance_mm) {
                return false;
            }
        }
        return true;
    }

    void trace_to(Radius last) {
        if ((last.place - radii_.back().place) * fan_.mm_per_place > tolerance_mm / 2) {
            Radius middle = radius_at((radii_.back().place + last.place) / 2);
            if (!in_line(radii_.back(), middle, last)) {
                trace_to(std::move(middle));
                trace_to(std::move(last));
                return;
            }
            radii_.push_back(std::move(middle));
        }
        radii_.push_back(std::move(last));
    }

    const Bar& bar_;
    const Fan& fan_;
    std::vector<std::uint32_t> cuts_;
    std::vector<Radius> radii_;
};

std::vector<Radius> trace(const Bar& bar, const Fan& fan) {
    const double count = std::ceil(fan.places.length() * fan.mm_per_place / (spacing_mm * radii_in_stretch));
    std::vector<std::vector<Radius>> stretches(static_cast<std::size_t>(count));
    const auto place = [&](std::size_t index) {
        return std::lerp(fan.places.from, fan.places.to, static_cast<double>(index) / count);
    };
    for_each_in_parallel(stretches.size(), [&](std::size_t index) {
        stretches[index] = StretchTracer(bar, fan, {place(index), place(index + 1)}).take();
    });
    std::vector<Radius> radii;
    for (std::vector<Radius>& stretch : stretches) {
        std::move(stretch.begin() + (radii.empty() ? 0 : 1), stretch.end(), std::back_inserter(radii));
    }
    return radii;
}

/// Leaves out the points that lie on straight runs.
Outline simplified(const Outline& points) {
    Outline kept{points.front()};
    std::size_t anchor = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const Vec2 next = points[(index + 1) % points.size()];
        const auto strays = [&](std::size_t at) {
            return distance_to_segment(points[at], points[anchor], next) > 2e-5;
        };
        if (strays(index) || strays((anchor + index + 1) / 2)) {
            kept.push_back(points[index]);
            anchor = index;
        }
    }
    return kept;
}

/// Joins the ends on each radius to those on the next, and on the last to those on the first. With places
/// to the right and the radius upward, the wood is on the left.
std::vector<Outline> outlines_of(const std::vector<Radius>& radii, const Fan& fan) {
    std::vector<std::size_t> starts;
    std::vector<Vec2> points;
    for (const Radius& radius : radii) {
        starts.push_back(points.size());
        for (const double end : radius.ends) {
            points.push_back(fan.point(radius.place, end));
        }
    }
    struct End {
        double radius;
        std::size_t point;
        bool leads;  // the outline leaves it for the gap between these two radii
    };
    std::vector<std::size_t> next(points.size());
    for (std::size_t left = 0; left < radii.size(); ++left) {
        const std::size_t right = (left + 1) % radii.size();
        const bool alike = radii[left].ends.size() == radii[right].ends.size();
        std::vector<End> ends;
        for (const std::size_t side : {left, right}) {
            for (std::size_t end = 0; end < radii[side].ends.size(); ++end) {
                ends.push_back({alike ? static_cast<double>(end) : radii[side].ends[end], starts[side] + end,
                                (end % 2 == 0) == (side == left)});
            }
        }
        std::ranges::stable_sort(ends, {}, &End::radius);
        for (std::size_t end = 0; end < ends.size(); end += 2) {
            const std::size_t leader = ends[end].leads ? 0 : 1;
            next[ends[end + leader].point] = ends[end + 1 - leader].point;
        }
    }
    std::vector<Outline> outlines;
    std::vector<bool> taken(points.size());
    for (std::size_t first = 0; first < points.size(); ++first) {
        Outline outline;
        for (std::size_t point = first; !taken[point]; point = next[point]) {
            taken[point] = true;
            outline.push_back(points[point]);
        }
        outline = outline.empty() ? outline : simplified(outline);
        if (outline.size() >= 3) {
            outlines.push_back(std::move(outline));
        }
    }
    return outlines;
}

bool no_wood_across(const Bar& bar, double x) {
    constexpr int radii = 120;
    const std::vector<std::uint32_t> cuts = bar.near({{x, -pi, 0}, {x, pi, infinity}});
    for (int index = 0; index < radii; ++index) {
        if (!bar.on_radius(x, turn * (index * 49 % radii + 0.37) / radii, cuts).empty()) {
            return false;
        }
    }
    return true;
}

std::size_t parting_cut(const Bar& bar, double x) {
    std::size_t low = 0;
    for (std::size_t high = bar.size() - 1; low < high;) {
        const std::size_t middle = (low + high) / 2;
        if (no_wood_across(bar.first(middle + 1), x)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

}  // namespace

std::vector<Outline> axial_section(const Bar& bar, double angle) {
    const Fan fan{bar.along(), 1, [&](double x) { return Vec2(x, angle); },
                  [](double x, double radius) { return Vec2(x, radius); }};
    std::vector<Radius> radii = trace(bar, fan);
    radii.emplace_back();  // the air beyond both ends
    return outlines_of(radii, fan);
}

std::vector<Outline> cross_section(const Bar& bar, double x) {
    if (x < bar.along().from || x > bar.along().to) {
        return {};
    }
    const Fan fan{
        {0, turn},
        bar.radii().to,
        [&](double angle) { return Vec2(x, angle); },
        [](double angle, double radius) { return Vec2(std::cos(angle), std::sin(angle)) * radius; }};
    std::vector<Outline> outlines = outlines_of(trace(bar, fan), fan);
    std::ranges::for_each(outlines, std::ranges::reverse);  // angle and radius make a mirrored pair
    return outlines;
}

std::vector<Parting> partings(const Bar& bar) {
    const double core = bar.radii().from + 0.001;
    std::vector<Parting> found;
    if (bar.near({{bar.along().from, -pi, 0}, {bar.along().to, pi, core}}).empty()) {
        return found;
    }
    constexpr double step_mm = 0.2;
    const int steps = 1 + static_cast<int>(bar.along().length() / step_mm);
    bool wood_before = false;
    std::optional<Span> gap;
    for (int step = 0; step < steps; ++step) {
        const double x = bar.along().from + bar.along().length() * (step + 0.5) / steps;
        if (!bar.near({{x, -pi, 0}, {x, pi, core}}).empty() && no_wood_across(bar, x)) {
            gap = Span{gap ? gap->from : x, x};
            continue;
        }
        if (gap && wood_before) {
            found.push_back({*gap, parting_cut(bar, (gap->from + gap->to) / 2)});
        }
        gap.reset();
        wood_before = true;
    }
    return found;
}

}  // namespace stanok::sim::rotary
