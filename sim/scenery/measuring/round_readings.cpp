#include "sim/scenery/measuring/round_readings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.hpp"
#include "sim/lathe/drawing.hpp"
#include "sim/lathe/turned_part.hpp"
#include "sim/stock/round_measure.hpp"

namespace stanok::scenery {
namespace {

using sim::Outline;
using sim::Span;

constexpr double hair_mm = 0.0002;
constexpr double near_mm = 0.005;
constexpr double roundness_limit_mm = 0.05;

/// A point of the part, in the terms of its axis.
struct Spot {
    Spot(const sim::RoundPart& round, Vec3 point)
        : part(round),
          axis(sim::axis_of(round.blank())),
          along(std::clamp(axis.along(point), axis.from_mm + hair_mm, axis.to_mm - hair_mm)),
          angle_deg(std::fmod(axis.angle_deg(point) + 360, 360)),
          radius(axis.radius(point)) {}

    bool on_lathe() const { return part.blank().shape == sim::BlankShape::turned; }
    Vec3 at(double distance) const { return axis.point(along, Vec2(0)) + axis.radial(angle_deg) * distance; }
    /// Along the diameter, from the axis.
    std::vector<Span> wood() const { return part.wood_spans(at(0), axis.radial(angle_deg), {-1e5, 1e5}); }

    /// A hand means a round coordinate, and on a bar a whole degree or a quarter turn.
    void round_off(Vec3 work_zero) {
        const double zero = axis.along(work_zero);
        along = std::clamp(zero + std::round(2 * (along - zero)) / 2, axis.from_mm + near_mm,
                           axis.to_mm - near_mm);
        const double quarter = 90 * std::round(angle_deg / 90);
        angle_deg = std::fmod(std::abs(quarter - angle_deg) < 5 ? quarter : std::round(angle_deg), 360);
    }

    std::string along_word(Vec3 work_zero) const {
        return (on_lathe() ? "Z" : "X") + format_fixed(along - axis.along(work_zero), 3);
    }
    std::string words(Vec3 work_zero) const {
        return along_word(work_zero) + (on_lathe() ? "" : "  A" + format_fixed(angle_deg, 1));
    }

    const sim::RoundPart& part;
    sim::RoundAxis axis;
    double along;
    double angle_deg;
    double radius;
};

void add_size(Reading& reading, Message line, Vec3 from, Vec3 to, const std::string& sign = {}) {
    reading.lines.push_back(std::move(line));
    reading.sizes.push_back({from, to, sign + format_number(glm::distance(from, to))});
}

void add_diameter(Reading& reading, const Spot& spot, const std::vector<Span>& wood) {
    if (!wood.empty()) {
        const Span over{wood.front().from, wood.back().to};
        const bool centred = std::abs(over.from + over.to) < roundness_limit_mm;
        add_size(reading,
                 centred ? msg("Diameter: {0:.3f} mm", over.length())
                         : msg("Across the axis: {0:.3f} mm", over.length()),
                 spot.at(over.from), spot.at(over.to), centred ? "Ø" : "");
    }
}

/// The gap that the spot is on a wall or the floor of; otherwise the wood just under it.
void add_length(Reading& reading, const Spot& spot, bool in_bore) {
    const Message way = spot.on_lathe() ? msg("along Z") : msg("along X");
    const Span ends{spot.axis.from_mm - spot.along, spot.axis.to_mm - spot.along};
    const double outward = in_bore ? -hair_mm : hair_mm;
    const auto add = [&](Message line, Vec3 origin, Span span) {
        add_size(reading, std::move(line), origin + spot.axis.direction * span.from,
                 origin + spot.axis.direction * span.to);
    };
    Span gap = ends;
    for (const Span& wood : spot.part.wood_spans(spot.at(spot.radius + outward), spot.axis.direction, ends)) {
        if (wood.to < near_mm) {
            gap.from = wood.to;
        } else {
            gap.to = std::min(gap.to, wood.from);
        }
    }
    if (gap.length() > near_mm && gap.length() < ends.length()) {
        const bool open = gap.from == ends.from || gap.to == ends.to;
        add(open ? msg("To the blank's edge {0}: {1:.3f} mm", way, gap.length())
                 : msg("Wall to wall {0}: {1:.3f} mm", way, gap.length()),
            spot.at(spot.radius), gap);
        return;
    }
    for (const Span& wood : spot.part.wood_spans(spot.at(spot.radius - outward), spot.axis.direction, ends)) {
        if (wood.from < near_mm && wood.to > -near_mm) {
            add(msg("Wood {0}: {1:.3f} mm", way, wood.length()), spot.at(spot.radius), wood);
        }
    }
}

double area_of(const Outline& outline) {
    double area = 0;
    for (std::size_t index = 0; index < outline.size(); ++index) {
        area += cross(outline[index], outline[(index + 1) % outline.size()]) / 2;
    }
    return area;
}

/// Where the wood is drawn in `halves`, what lies along the axis is no edge.
void add_edges(figure::Figure& figure, const Outline& outline, bool halves) {
    bool drawing = false;
    for (std::size_t index = 0; index < outline.size(); ++index) {
        const Vec2 next = outline[(index + 1) % outline.size()];
        const bool was_drawing = std::exchange(drawing, !halves || outline[index].y != 0 || next.y != 0);
        if (drawing && !was_drawing) {
            figure.paths.push_back({.points = {outline[index]}, .width_px = 1.2});
        }
        if (drawing) {
            figure.paths.back().points.push_back(next);
        }
    }
}

/// The largest first, so that a hole is painted over its wood. Wood goes round counterclockwise.
figure::Figure section_figure(std::vector<Outline> outlines, bool halves) {
    std::ranges::sort(outlines, std::greater(),
                      [](const Outline& outline) { return std::abs(area_of(outline)); });
    figure::Figure figure;
    for (const Outline& outline : outlines) {
        const figure::Ink fill = area_of(outline) > 0 ? figure::Ink::wood : figure::Ink::paper;
        figure.paths.push_back({.points = outline, .closed = true, .width_px = 0, .fill = fill});
    }
    for (const Outline& outline : outlines) {
        add_edges(figure, outline, halves);
    }
    return figure;
}

/// The overall sizes.
Box2 add_extent(figure::Figure& figure) {
    Box2 box;
    for (const figure::Path& path : figure.paths) {
        std::ranges::for_each(path.points, [&](Vec2 point) { box.include(point); });
    }
    if (!box.empty()) {
        figure.dimensions = {{box.min, {box.max.x, box.min.y}, figure::Side::below},
                             {{box.max.x, box.min.y}, box.max, figure::Side::right}};
    }
    return box;
}

void add_centre_line(figure::Figure& figure, Vec2 from, Vec2 to) {
    const Vec2 beyond = 0.03 * (to - from);
    figure.paths.push_back({.points = {from - beyond, to + beyond},
                            .ink = figure::Ink::soft,
                            .dash = figure::Dash::centre_line,
                            .width_px = 1});
}

/// One closed line for the picture of the part: the longest.
template <class Place>
void add_outline(Reading& reading, const std::vector<Outline>& outlines, Place place) {
    if (!outlines.empty()) {
        const Outline& longest = *std::ranges::max_element(outlines, {}, area_of);
        std::ranges::transform(longest, std::back_inserter(reading.outline), place);
        reading.outline.push_back(place(longest.front()));
    }
}

}  // namespace

Reading read_depth(const sim::RoundPart& part, Vec3 point, Vec3 work_zero) {
    const Spot spot(part, point);
    const double depth = part.blank().radius_mm() - spot.radius;
    Reading reading{.point = point};
    if (depth < hair_mm) {
        reading.lines.push_back(msg("Not cut here"));
    } else {
        add_size(reading, msg("Depth: {0:.3f} mm", depth), point, spot.at(part.blank().radius_mm()));
    }
    reading.lines.push_back(msg("From the axis: {0:.3f} mm", spot.radius));
    reading.lines.push_back(verbatim(spot.words(work_zero)));
    return reading;
}

Reading read_caliper(const sim::RoundPart& part, Vec3 point) {
    const Spot spot(part, point);
    const std::vector<Span> wood = spot.wood();
    Reading reading{.point = point};
    add_diameter(reading, spot, wood);
    add_length(reading, spot, std::ranges::any_of(wood, [&](Span span) {
                   return std::abs(span.from - spot.radius) < near_mm;
               }));
    return reading;
}

Reading read_diameter(const sim::RoundPart& part, Vec3 point, Vec3 work_zero) {
    const Spot spot(part, point);
    const std::vector<Span> wood = spot.wood();
    Reading reading{.point = point};
    add_diameter(reading, spot, wood);
    for (std::size_t index = 1; index < wood.size(); ++index) {
        if (const Span bore{wood[index - 1].to, wood[index].from}; bore.from < 0 && bore.to > 0) {
            add_size(reading, msg("Bore: {0:.3f} mm", bore.length()), spot.at(bore.from), spot.at(bore.to),
                     "Ø");
        }
    }
    Span radii{infinity, 0};
    for (int degrees = 0; degrees < 360; degrees += 2) {
        const double radius = sim::radius_at(part, spot.along, spot.angle_deg + degrees);
        radii = {std::min(radii.from, radius), std::max(radii.to, radius)};
        reading.outline.push_back(spot.at(0) + spot.axis.radial(spot.angle_deg + degrees) * radius);
    }
    reading.outline.push_back(reading.outline.front());
    if (radii.length() > roundness_limit_mm) {
        reading.lines.push_back(msg("Out of round by {0:.3f} mm", radii.length()));
    }
    reading.lines.push_back(verbatim(spot.words(work_zero)));
    return reading;
}

Reading read_axial_section(const sim::RoundPart& part, Vec3 point, Vec3 work_zero) {
    Spot spot(part, point);
    spot.round_off(work_zero);
    std::vector<Outline> outlines = part.axial_section(spot.angle_deg);
    Reading reading{.lines = {spot.on_lathe() ? msg("Section along the axis")
                                              : msg("Section along the axis at A{0}", spot.angle_deg)}};
    add_outline(reading, outlines, [&](Vec2 at) {
        return spot.axis.point(at.x, Vec2(0)) + spot.axis.radial(spot.angle_deg) * at.y;
    });
    if (spot.on_lathe()) {
        reading.section = sim::turned_drawing(sim::profile_of(part), work_zero.z);
        return reading;
    }
    for (Outline& lower : part.axial_section(spot.angle_deg + 180)) {
        std::ranges::for_each(lower, [](Vec2& at) { at.y = -at.y; });
        outlines.emplace_back(lower.rbegin(), lower.rend());
    }
    const double zero = spot.axis.along(work_zero);
    for (Outline& outline : outlines) {
        std::ranges::for_each(outline, [&](Vec2& at) { at.x -= zero; });
    }
    figure::Figure& figure = reading.section.emplace(section_figure(std::move(outlines), true));
    if (const Box2 box = add_extent(figure); !box.empty()) {
        add_centre_line(figure, {box.min.x, 0}, {box.max.x, 0});
        const Vec2 clicked(spot.along - zero, sim::radius_at(part, spot.along, spot.angle_deg));
        figure.labels.push_back({.at = clicked, .text = "R" + format_number(clicked.y), .leader = true});
    }
    return reading;
}

Reading read_cross_section(const sim::RoundPart& part, Vec3 point, Vec3 work_zero) {
    Spot spot(part, point);
    spot.round_off(work_zero);
    std::vector<Outline> outlines = part.cross_section(spot.along);
    Reading reading{.lines = {msg("Section across the axis at {0}", spot.along_word(work_zero))}};
    add_outline(reading, outlines, [&](Vec2 at) { return spot.axis.point(spot.along, at); });
    for (Outline& outline : outlines) {  // as seen from the far end, with angle 0 upward
        std::ranges::transform(outline, outline.begin(), left_of);
    }
    figure::Figure& figure = reading.section.emplace(section_figure(std::move(outlines), false));
    add_extent(figure);
    const double radius = part.blank().radius_mm();
    add_centre_line(figure, {-radius, 0}, {radius, 0});
    add_centre_line(figure, {0, -radius}, {0, radius});
    return reading;
}

}  // namespace stanok::scenery
