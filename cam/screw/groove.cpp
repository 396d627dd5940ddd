#include "cam/screw/groove.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "cam/drawing/arc_fit.hpp"

namespace stanok::cam::screw {
namespace {

constexpr double chord_mm = 0.0002;
constexpr double on_surface_mm = 0.001;
constexpr double snap_mm = 0.05;
constexpr double undercut_mm = 0.002;
constexpr double least_root_mm = 0.5;
constexpr std::size_t most_points = 4000;

using Line = std::vector<Vec2>;

Box2 box_of(const Line& line) {
    Box2 box;
    for (const Vec2 point : line) {
        box.include(point);
    }
    return box;
}

void require_root(double root_mm, double surface_mm) {
    if (root_mm < least_root_mm) {
        throw UserError({.code = "groove-too-deep",
                         .what = msg("The groove is {0} mm deep, and the bar's radius is only {1} mm.",
                                     surface_mm - root_mm, surface_mm),
                         .mend = msg("Leave a core of at least Ø{0}.", 2 * least_root_mm)});
    }
}

/// The pieces of a line that lie under the surface, with their ends on it where they reach it.
std::vector<Line> pieces_under(Line line, bool closed, double surface) {
    if (closed) {
        line.pop_back();
        std::ranges::rotate(line, std::ranges::max_element(line, {}, [](Vec2 point) { return point.y; }));
        line.push_back(line.front());
    }
    const auto under = [&](Vec2 point) { return point.y < surface - on_surface_mm; };
    const auto crossing = [&](Vec2 low, Vec2 high) {
        return Vec2(glm::mix(low.x, high.x, std::min(1.0, (surface - low.y) / (high.y - low.y))), surface);
    };
    std::vector<Line> pieces;
    for (std::size_t index = 0; index < line.size(); ++index) {
        if (!under(line[index])) {
            continue;
        }
        if (index == 0 || !under(line[index - 1])) {
            pieces.push_back(index == 0 ? Line() : Line{crossing(line[index], line[index - 1])});
        }
        pieces.back().push_back(line[index]);
        if (index + 1 < line.size() && !under(line[index + 1])) {
            pieces.back().push_back(crossing(line[index], line[index + 1]));
        }
    }
    return pieces;
}

/// Those that begin and end on the surface, each from left to right.
std::vector<Line> dips_of(std::span<const Contour> contours, double surface) {
    std::vector<Line> dips;
    for (const Contour& contour : contours) {
        Line line = flatten(contour.segments, chord_mm);
        // Lands that are drawn a hair low are still the surface.
        if (const double gap = surface - box_of(line).max.y; gap > 0 && gap <= snap_mm) {
            for (Vec2& point : line) {
                point.y = point.y > surface - gap - on_surface_mm ? surface : point.y;
            }
        }
        for (Line& piece : pieces_under(line, contour.closed && line.size() > 2, surface)) {
            if (std::min(piece.front().y, piece.back().y) < surface - snap_mm ||
                box_of(piece).size().x < snap_mm) {
                continue;
            }
            if (piece.front().x > piece.back().x) {
                std::ranges::reverse(piece);
            }
            piece.front().y = piece.back().y = surface;
            dips.push_back(std::move(piece));
        }
    }
    return dips;
}

/// Without the body's outline round a groove, and without later turns of the same one.
std::vector<Line> distinct(std::vector<Line> dips, double pitch_mm) {
    std::vector<std::pair<Box2, Line>> boxed;
    for (Line& dip : dips) {
        const Box2 box = box_of(dip);
        boxed.emplace_back(box, std::move(dip));
    }
    std::ranges::sort(boxed, {}, [](const auto& each) { return each.first.min.x; });
    std::vector<Line> kept;
    std::vector<Box2> boxes;
    for (auto& entry : boxed) {
        const Box2 box = entry.first;
        const auto inside = [&](const auto& other) {
            return other.first.min.y > box.min.y + snap_mm && other.first.min.x > box.min.x - snap_mm &&
                   other.first.max.x < box.max.x + snap_mm;
        };
        const auto same = [&](const Box2& other) {
            return glm::distance(other.size(), box.size()) < snap_mm &&
                   std::abs(std::remainder(other.min.x - box.min.x, pitch_mm)) < snap_mm;
        };
        if (std::ranges::none_of(boxed, inside) && std::ranges::none_of(boxes, same)) {
            boxes.push_back(box);
            kept.push_back(std::move(entry.second));
        }
    }
    return kept;
}

[[noreturn]] void refuse_drawing(std::span<const Contour> contours, double surface) {
    const Box2 box = bounds_of(contours);
    Finding finding{.code = "no-groove",
                    .what = msg("Nothing in the drawing dips below the bar's surface at Y{0} and comes back "
                                "to it.",
                                surface),
                    .mend = msg("Draw the groove with X along the axis and Y as the radius, with no gaps and "
                                "with both edges on the surface.")};
    if (!box.empty() && (box.max.y < surface - snap_mm || box.min.y > surface - snap_mm)) {
        finding.mend =
            msg("The drawing lies from Y{0} to Y{1}. Y must be the radius: check the diameter and "
                "the units, or move the drawing.",
                box.min.y, box.max.y);
    }
    throw UserError(std::move(finding));
}

/// Rounds the corner between two lines with an arc, and moves `from` to its end.
void add_filleted(Chain& chain, Vec2& from, Vec2 corner, Vec2 next, double radius) {
    const Vec2 in = glm::normalize(corner - from);
    const Vec2 out = glm::normalize(next - corner);
    const double turn = angle_between(in, out);
    const double setback = radius * std::tan(turn / 2);
    if (setback > std::min(glm::distance(corner, from), glm::distance(corner, next)) + 1e-9) {
        throw UserError({.code = "bad-groove",
                         .what = msg("A fillet of R{0} does not fit in this groove.", radius),
                         .mend = msg("Make the fillet smaller, or the groove wider or deeper.")});
    }
    chain.push_back({from, corner - in * setback});
    from = corner + out * setback;
    chain.push_back({chain.back().to, from, std::tan(turn / 4)});
}

Chain flanked_groove(const GrooveTemplate& sizes, double surface) {
    const bool flight = sizes.shape == GrooveShape::flight;
    const double lean = sizes.depth_mm * std::tan(to_radians(sizes.flank_deg));
    const Vec2 left{flight ? 0 : lean, surface - sizes.depth_mm};
    const Vec2 right{sizes.width_mm - lean, left.y};
    const Vec2 end{sizes.width_mm, surface};
    if (right.x < left.x + on_surface_mm) {
        throw UserError({.code = "bad-groove",
                         .what = msg("Flanks at {0}° meet before the groove is {1} mm deep.", sizes.flank_deg,
                                     sizes.depth_mm),
                         .mend = msg("Make the flanks steeper, or the groove wider or shallower.")});
    }
    Chain chain;
    Vec2 from{0, surface};
    add_filleted(chain, from, left, right, sizes.fillet_mm);
    add_filleted(chain, from, right, end, sizes.fillet_mm * (flight ? 2 : 1));
    chain.push_back({from, end});
    return chain;
}

Chain round_groove(const GrooveTemplate& sizes, double surface) {
    const double sag = std::min(sizes.depth_mm, sizes.width_mm / 2);
    const Vec2 left{0, surface - sizes.depth_mm + sag};
    const Vec2 right{sizes.width_mm, left.y};
    return {{{0, surface}, left}, {left, right, 2 * sag / sizes.width_mm}, {right, {right.x, surface}}};
}

Groove checked(Line line, double surface) {
    require_root(box_of(line).min.y, surface);
    for (std::size_t index = 1; index < line.size(); ++index) {
        if (line[index].x < line[index - 1].x - undercut_mm) {
            throw UserError(
                {.code = "groove-undercut",
                 .what = msg("The groove is undercut near X{0:.2f} Y{1:.2f}: its wall leans over it.",
                             line[index].x, line[index].y),
                 .mend = msg("An upright cutter cannot reach there. Make the wall upright, or "
                             "lean it outward.")});
        }
        line[index].x = std::max(line[index].x, line[index - 1].x);
    }
    line = thinned(line, chord_mm / 2);
    if (line.size() > most_points) {
        throw UserError(
            "groove-too-detailed",
            msg("The groove has {0} bends, and at most {1} can be worked with.", line.size(), most_points));
    }
    return {Profile(line)};
}

}  // namespace

double Groove::root_mm() const {
    return box_of(profile.points()).min.y;
}

Profile Groove::repeated(double pitch_mm, int neighbours) const {
    Line points;
    for (int turn = -neighbours; turn <= neighbours; ++turn) {
        for (const Vec2 point : profile.points()) {
            const double x = point.x + turn * pitch_mm;
            points.emplace_back(points.empty() ? x : std::max(x, points.back().x), point.y);
        }
    }
    return Profile(points);
}

GrooveTemplate usual_template(GrooveShape shape, double diameter_mm, double pitch_mm) {
    const auto rounded = [](double mm) { return mm < 5 ? std::round(mm * 10) / 10 : std::round(mm); };
    const double share = shape == GrooveShape::flight ? 0.85 : 0.7;
    const double width = rounded(std::min(pitch_mm, diameter_mm) * share);
    const double depth = rounded(std::min(diameter_mm * 2 / 15, width * 0.4));
    return {shape, width, depth, shape == GrooveShape::flight ? 30.0 : 15.0, rounded(depth * 3 / 8)};
}

Groove groove_from(const GrooveTemplate& sizes, double diameter_mm) {
    if (!(sizes.width_mm >= 0.1 && sizes.depth_mm >= 0.1 && sizes.width_mm <= 5000 && sizes.fillet_mm >= 0 &&
          sizes.flank_deg >= 0 && sizes.flank_deg <= 80)) {
        throw UserError("bad-groove",
                        msg("A groove is from 0.1 to 5000 mm wide and at least 0.1 mm deep. Its "
                            "flanks lean by 0° to 80°, and its fillet cannot be negative."));
    }
    const double surface = diameter_mm / 2;
    require_root(surface - sizes.depth_mm, surface);
    Chain chain =
        sizes.shape == GrooveShape::round ? round_groove(sizes, surface) : flanked_groove(sizes, surface);
    std::erase_if(chain, [](const Segment& piece) { return glm::distance(piece.from, piece.to) < 1e-9; });
    return checked(flatten(chain, chord_mm), surface);
}

Groove groove_from(std::span<const Contour> contours, double diameter_mm, double pitch_mm) {
    const double surface = diameter_mm / 2;
    Line line;
    for (const Line& dip : distinct(dips_of(contours, surface), pitch_mm)) {
        line.insert(line.end(), dip.begin(), dip.end());
    }
    if (line.empty()) {
        refuse_drawing(contours, surface);
    }
    return checked(std::move(line), surface);
}

}  // namespace stanok::cam::screw
