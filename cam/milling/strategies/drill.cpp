// Drills at points and at the centres of circles.
#include <algorithm>

#include "cam/drawing/line_index.hpp"
#include "cam/milling/strategies/ordering.hpp"
#include "cam/milling/strategies/reach.hpp"
#include "cam/milling/strategies/strategies.hpp"

namespace stanok::cam {
namespace {

constexpr double same_mm = 0.02;

/// A point is a circle of no radius. A circle that goes round other holes is the edge of a part, and of
/// circles about one centre the smallest is the hole.
std::vector<Circle> holes_among(std::span<const Contour> contours) {
    std::vector<Circle> circles;
    Chain centres;
    for (const Contour& contour : contours) {
        if (const auto circle = contour.is_point() ? Circle{contour.start()} : contour.circle()) {
            circles.push_back(*circle);
            centres.push_back({circle->centre, circle->centre});
        }
    }
    const LineIndex index(centres);
    std::vector<Circle> holes;
    for (std::size_t number = 0; number < circles.size(); ++number) {
        const Circle& circle = circles[number];
        const auto takes_its_place = [&](std::size_t other) {
            const double apart = glm::distance(circle.centre, circles[other].centre);
            const double radius = circles[other].radius_mm;
            if (apart < same_mm) {  // a point there only marks the centre
                const auto rank = [](double size) { return size > 0 ? size : infinity; };
                return std::pair(rank(radius), other) < std::pair(rank(circle.radius_mm), number);
            }
            return apart + radius < circle.radius_mm;
        };
        if (!index.any_near(centres[number].bounds().grown(circle.radius_mm + same_mm), takes_its_place)) {
            holes.push_back(circle);
        }
    }
    return holes;
}

void drill_at(Vec2 centre, Pilot& pilot) {
    const double depth = drilling_depth_mm(pilot.operation());
    const double peck = pilot.operation().pass_mm;
    pilot.hop(centre, 0);
    for (int done = 0; approach_mm - done * peck > -depth; ++done) {  // as G83 counts them, from its R plane
        pilot.rapid_to(std::min(2 * approach_mm - done * peck, approach_mm));
        pilot.plunge(std::max(approach_mm - (done + 1) * peck, -depth));
        pilot.rapid_to(approach_mm);
    }
    pilot.toolpath().holes.push_back(centre);
}

}  // namespace

double drilling_depth_mm(const Operation& operation) {
    const sim::Tip tip = sim::tip_of(operation.cutter);
    return operation.depth_mm + (operation.add_point ? tip.rise_at(tip.radius_mm) : 0);
}

void cut_holes(std::span<const Contour> contours, Pilot& pilot) {
    std::vector<Circle> holes = holes_among(contours);
    sort_nearest_first(holes, pilot.place(), [](const Circle& hole) { return hole.centre; });
    const double radius = pilot.tip().radius_at(drilling_depth_mm(pilot.operation()));
    Toolpath& toolpath = pilot.toolpath();
    std::size_t wider = 0;
    for (const Circle& hole : holes) {
        pilot.keep_alive();
        if (hole.radius_mm > 0 && hole.radius_mm < radius - same_mm) {
            toolpath.findings.push_back(cutter_too_large(
                msg("The drill is too large for the Ø{0} hole at X{1} Y{2}, which stays undrilled.",
                    2 * hole.radius_mm, hole.centre.x, hole.centre.y),
                hole.centre));
            Chain rim;
            add_arc(rim, hole.centre, hole.radius_mm, 0, 2 * pi);
            toolpath.unreached.push_back({{polygon_of(rim, same_mm)}});
            continue;
        }
        wider += hole.radius_mm > radius + same_mm ? 1 : 0;
        drill_at(hole.centre, pilot);
    }
    if (wider > 0) {
        toolpath.findings.push_back(
            {.code = "hole-wider-than-drill",
             .severity = Severity::note,
             .what = msg_n("{0} circle is wider than the drill, and is drilled at its centre.",
                           "{0} circles are wider than the drill, and are drilled at their centres.", wider),
             .mend = msg("A pocket makes a hole of any size.")});
    }
}

}  // namespace stanok::cam
