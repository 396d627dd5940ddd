// Cuts along contours, beside the line or on it, with arcs that lead in and out and tabs that hold the part.
#include <algorithm>
#include <cmath>
#include <map>

#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/line_index.hpp"
#include "cam/milling/strategies/ordering.hpp"
#include "cam/milling/strategies/reach.hpp"
#include "cam/milling/strategies/strategies.hpp"

namespace stanok::cam {
namespace {

struct Leads {
    Chain in;
    Chain out;
};

/// How far along the loop each side's middle is, the longest sides first.
std::vector<double> middles_of_sides(const Chain& loop) {
    std::vector<std::pair<double, double>> sides;
    double passed = 0;
    for (const Segment& segment : loop) {
        sides.emplace_back(-std::round(segment.length()), passed + segment.length() / 2);
        passed += segment.length();
    }
    std::ranges::sort(sides);
    std::vector<double> middles;
    for (std::size_t index = 0; index < std::min<std::size_t>(sides.size(), 6); ++index) {
        middles.push_back(sides[index].second);
    }
    return middles;
}

/// Quarter circles that touch the loop's start from the waste side: the left if `turn` is 1, else the right.
Leads leads_at(const Chain& loop, double radius_mm, double turn) {
    const Vec2 start = loop.front().from;
    const Vec2 along = loop.front().direction_at(0) * radius_mm;
    const Vec2 centre = start + left_of(along) * turn;
    const double bulge = std::tan(pi / 8) * turn;
    return {{{centre - along, start, bulge}}, {{start, centre + along, bulge}}};
}

/// Moves the loop's start to where the leads fit, shrinking them if need be. None if nothing fits.
Leads fit_leads(Chain& loop, const LineIndex& walls, const Pilot& pilot) {
    const Operation& operation = pilot.operation();
    const double keep_mm = pilot.radius_mm() + operation.allowance_mm - 2 * wall_tolerance_mm;
    const auto clear = [&](const Chain& lead) {
        return std::ranges::all_of(chain_through(flatten(lead, 0.002)), [&](const Segment& chord) {
            return walls.clear_of(chord.from, chord.to, keep_mm);
        });
    };
    for (const double share : {1.0, 0.5, 0.25}) {
        for (const double middle : middles_of_sides(loop)) {
            Chain turned = begun_at(loop, middle);
            Leads leads = leads_at(turned, operation.lead_mm * share, operation.climb ? 1 : -1);
            if (clear(leads.in) && clear(leads.out)) {
                loop = std::move(turned);
                return leads;
            }
        }
    }
    return {};
}

/// The stretches of the loop over which the cutter rides high: evenly spread, and off corners if possible.
std::vector<sim::Span> place_tabs(const Chain& loop, const Pilot& pilot) {
    const Operation& operation = pilot.operation();
    const Vec2 size = bounds_of(loop).size();
    const double span = operation.tab_width_mm + 2 * pilot.radius_mm();
    const double length = length_of(loop);
    const bool has_core = std::min(size.x, size.y) > 4 * pilot.radius_mm();
    const int count = has_core ? static_cast<int>(std::min(operation.tabs, length / (2 * span))) : 0;
    std::vector<sim::Span> tabs;
    for (int tab = 0; tab < count; ++tab) {
        const double pitch = length / count;
        const double even = (tab + 0.5) * pitch - span / 2;
        double start = even;
        double least_shift = (pitch - span) / 2.5;
        double passed = 0;
        for (const Segment& segment : loop) {
            const double spare = segment.length() - span;
            if (spare >= 0) {
                const double margin = std::min(spare / 2, span);
                const double fitted = std::min(std::max(even, passed + margin), passed + spare - margin);
                if (std::abs(fitted - even) < least_shift) {
                    least_shift = std::abs(fitted - even);
                    start = fitted;
                }
            }
            passed += segment.length();
        }
        tabs.push_back({start, start + span});
    }
    return tabs;
}

void cut_loop(const Chain& loop, const Leads& leads, Pilot& pilot) {
    const Operation& operation = pilot.operation();
    const std::vector<sim::Span> tabs = place_tabs(loop, pilot);
    const double tab_z = std::min(operation.tab_height_mm - operation.depth_mm, approach_mm);
    for (const Pass& pass : pilot.passes(operation.depth_mm)) {
        const std::span<const sim::Span> met(tabs.data(), pass.z < tab_z ? tabs.size() : 0);
        Chain entry = leads.in;
        const Chain first = stretch_of(loop, 0, met.empty() ? infinity : met.front().from);
        entry.insert(entry.end(), first.begin(), first.end());
        pilot.hop(entry.empty() ? loop.front().from : entry.front().from, pass.from_z);
        pilot.ramp(entry, pass.z);
        pilot.cut(entry);
        for (std::size_t index = 0; index < met.size(); ++index) {
            pilot.plunge(tab_z);
            pilot.cut(stretch_of(loop, met[index].from, met[index].to));
            pilot.plunge(pass.z);
            pilot.cut(
                stretch_of(loop, met[index].to, index + 1 < met.size() ? met[index + 1].from : infinity));
        }
        pilot.cut(leads.out);
    }
}

void cut_on_line(std::span<const Contour> contours, Pilot& pilot) {
    // A contour inside another has the smaller box, so this order frees nothing before its insides are cut.
    std::map<std::pair<bool, double>, std::vector<Chain>> by_size;
    for (const Contour& contour : contours) {
        if (!contour.is_point()) {
            const Vec2 size = contour.closed ? bounds_of(contour.segments).size() : Vec2(0);
            by_size[{contour.closed, std::round((size.x + size.y) * 10)}].push_back(
                fit_chain(contour.segments, wall_tolerance_mm));
        }
    }
    for (auto& [kind, paths] : by_size) {
        sort_nearest_first(paths, pilot.place());
        for (const Chain& path : paths) {
            pilot.keep_alive();
            if (kind.first) {
                cut_loop((area_of(path) < 0) == pilot.operation().climb ? path : reversed(path), {}, pilot);
            } else {
                pilot.cut_groove(path);
            }
        }
    }
}

void report_shortfall(std::size_t without_lead, Pilot& pilot) {
    if (without_lead > 0) {
        pilot.toolpath().findings.push_back(
            {.code = "lead-left-out",
             .severity = Severity::note,
             .what = msg_n("{0} contour has no room for a lead-in arc, and is entered directly.",
                           "{0} contours have no room for a lead-in arc, and are entered directly.",
                           without_lead)});
    }
}

}  // namespace

void cut_outline(std::span<const Contour> contours, Pilot& pilot) {
    const Operation& operation = pilot.operation();
    if (operation.side == OutlineSide::on) {
        cut_on_line(contours, pilot);
        return;
    }
    const bool outside = operation.side == OutlineSide::outside;
    const double distance = (pilot.radius_mm() + operation.allowance_mm) * (outside ? 1 : -1);
    const Region region = region_inside(contours);
    const Region axis = axis_region(region, distance);
    // The innermost first, while the wood round them still holds. Climbing keeps the wall on the right.
    std::map<int, std::vector<Chain>, std::greater<>> by_nesting;
    for (const Patch& patch : axis) {
        for (const Polygon& loop : patch.loops) {
            const Chain path = path_round(loop, wall_tolerance_mm);
            by_nesting[2 * patch.nesting + (&loop == patch.loops.data() ? 0 : 1)].push_back(
                outside == operation.climb ? reversed(path) : path);
        }
    }
    const LineIndex walls(operation.lead_mm > 0 ? edges_of(region) : Chain());
    std::size_t without_lead = 0;
    for (auto& [nesting, loops] : by_nesting) {
        sort_nearest_first(loops, pilot.place());
        for (std::size_t index = 0; index < loops.size(); ++index) {
            pilot.report(index, loops.size());
            const Leads leads = operation.lead_mm > 0 ? fit_leads(loops[index], walls, pilot) : Leads();
            without_lead += operation.lead_mm > 0 && leads.in.empty() ? 1 : 0;
            cut_loop(loops[index], leads, pilot);
        }
    }
    report_shortfall(without_lead, pilot);
    report_unreached(region, axis, distance, pilot.toolpath());
}

}  // namespace stanok::cam
