// Reads a cut part as a draughtsman would: this is a hole, that a groove, and these points locate them.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "lessons/classroom/tasks/cut_part.hpp"
#include "lessons/classroom/tasks/walls.hpp"
#include "lessons/part/cuts.hpp"
#include "lessons/part/section.hpp"
#include "lessons/task/readers.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr double same_mm = 1e-3;
/// More would make the drawing a blot.
constexpr std::size_t most_located_points = 24;
constexpr std::size_t most_drawn_hollows = 300;

/// False if it was there already.
bool add_once(std::vector<Vec2>& points, Vec2 point) {
    const bool fresh =
        std::ranges::none_of(points, [&](Vec2 known) { return glm::distance(known, point) < 10 * same_mm; });
    if (fresh) {
        points.push_back(point);
    }
    return fresh;
}

std::vector<Vec2> centres_of(const Edges& edges) {
    std::vector<Vec2> centres;
    for (const Edge& edge : edges) {
        if (edge.is_arc() && centres.size() <= most_located_points) {
            add_once(centres, edge.centre);
        }
    }
    return centres;
}

/// The radius of its arcs, if it has some, and all bulge outward with the same one; else 0.
double common_radius(const Edges& wall) {
    double radius = 0;
    for (const Edge& edge : wall) {
        if (edge.sweep < 0 || (edge.is_arc() && radius > 0 && std::abs(edge.radius - radius) > same_mm)) {
            return 0;
        }
        radius = edge.is_arc() ? edge.radius : radius;
    }
    return radius;
}

bool is_rectangle(const Edges& wall) {
    const double radius = common_radius(wall);
    const Vec2 size = bounds_of(wall).size();
    return wall.size() == 8 && radius > 0 &&
           std::abs(size.x * size.y - (4 - pi) * radius * radius - area_of(wall)) < 0.02;
}

/// A cutter rounds a corner about the point where it turned, so centres say most of what a student needs.
Contour contour_of(const Edges& edges, bool closed) {
    Contour contour{.closed = closed, .edges = edges, .corners = centres_of(edges)};
    for (const Edge& edge : edges) {
        const auto known = [&](const Contour::Radius& radius) {
            return std::abs(glm::distance(radius.at, radius.centre) - edge.radius) < 10 * same_mm;
        };
        if (edge.is_arc() && contour.radii.size() < 6 && std::ranges::none_of(contour.radii, known)) {
            contour.radii.push_back({edge.at(0.5), edge.centre});
        }
    }
    if (closed && edges.size() == 4 && contour.corners.size() == 1 && common_radius(edges) > 0 &&
        std::ranges::all_of(edges, &Edge::is_arc)) {
        return circle_contour(contour.corners.front(), common_radius(edges));
    }
    if (closed && is_rectangle(edges)) {
        const Box2 box = bounds_of(edges);
        contour.form = Contour::Form::rectangle;
        contour.corners = figure::box_points(box);
        contour.radii.push_back(contour.radii.front());  // the drawing takes a rectangle's second
        return contour;
    }
    if (!closed || contour.corners.empty()) {
        for (std::size_t index = 0; index < edges.size() && index <= most_located_points; ++index) {
            add_once(contour.corners, edges[index].from);
            add_once(contour.corners, edges[index].to);
        }
    }
    if (contour.corners.size() > most_located_points) {
        contour.corners = {bounds_of(edges).min, bounds_of(edges).max};
        contour.radii.clear();
    }
    return contour;
}

bool is_straight_groove(const Edges& wall) {
    const std::vector<Vec2> ends = centres_of(wall);
    const double radius = common_radius(wall);
    return wall.size() == 6 && ends.size() == 2 && radius > 0 &&
           std::abs(pi * radius * radius + 2 * radius * glm::distance(ends[0], ends[1]) - area_of(wall)) <
               0.02;
}

Feature feature_at(double floor_z, const sim::Blank& blank) {
    const bool through = floor_z <= blank.bottom();
    const double depth_mm = blank.top() - floor_z;
    return {.name = text_of(through ? msg("Cut right through") : msg("Cut {0} mm deep", depth_mm)),
            .depth_mm = depth_mm,
            .through = through};
}

Feature feature_of(const Recess& recess, double corner_radius_mm, const sim::Blank& blank) {
    Feature feature = feature_at(recess.floor_z, blank);
    feature.corner_radius_mm = corner_radius_mm - 2 * slack_mm;
    const Edges& outer = recess.walls.front();
    if (recess.walls.size() == 1 && is_straight_groove(outer)) {
        const std::vector<Vec2> ends = centres_of(outer);
        feature.kind = Feature::Kind::groove;
        feature.tip.radius_mm = common_radius(outer);
        feature.contours = {contour_of({Edge::line(ends[0], ends[1])}, false)};
        return feature;
    }
    for (const Edges& wall : recess.walls) {
        feature.contours.push_back(contour_of(wall, true));
    }
    if (recess.walls.size() == 1 && feature.contours.front().form == Contour::Form::circle) {
        feature.kind = Feature::Kind::hole;
        feature.tip.radius_mm = common_radius(outer);
    }
    return feature;
}

Design recess_design(const CutPart& part, const sim::Blank& blank) {
    Design design{.blank = blank};
    for (const Recess& recess : part.recesses) {
        design.features.push_back(feature_of(recess, part.corner_radius_mm, blank));
    }
    return design;
}

/// Drilled holes and level grooves. A ramp has no place in a view from above.
void add_hollows(const std::vector<sim::Sweep>& hollows, Design& design) {
    std::map<std::array<double, 4>, Edges> grooves;
    for (const sim::Sweep& sweep : hollows) {
        const Edge core = core_of(sweep);
        if (core.from == core.to) {
            Feature& hole = design.features.emplace_back(feature_at(sweep.lowest(), design.blank));
            hole.kind = Feature::Kind::hole;
            hole.tip = sweep.tip;
            hole.corner_radius_mm = sweep.tip.radius_at(hole.depth_mm);
            hole.contours = {circle_contour(core.from, hole.corner_radius_mm)};
        } else if (sweep.from.z == sweep.to.z) {
            grooves[{sweep.to.z, sweep.tip.radius_mm, sweep.tip.corner_mm, sweep.tip.slope}].push_back(core);
        }
    }
    for (const auto& [section, cores] : grooves) {
        for (const Edges& chain : chains_of(cores)) {
            Feature& groove = design.features.emplace_back(feature_at(section[0], design.blank));
            groove.kind = Feature::Kind::groove;
            groove.tip = {section[1], section[2], section[3]};
            groove.contours = {contour_of(chain, false)};
        }
    }
}

/// Walls share their centres and radii, which a drawing states once; too many points are not stated at all.
void thin_out(Design& design) {
    std::vector<Vec2> points;
    std::vector<Vec2> radii;
    std::vector<Contour*> free_forms;
    for (Feature& feature : design.features) {
        for (Contour& contour : feature.contours) {
            if (contour.form == Contour::Form::circle) {
                add_once(points, contour.corners.front());
            } else if (contour.form == Contour::Form::points) {
                free_forms.push_back(&contour);
            }
        }
    }
    for (Contour* contour : free_forms) {
        std::erase_if(contour->corners, [&](Vec2 corner) { return !add_once(points, corner); });
        std::erase_if(contour->radii, [&](const Contour::Radius& radius) {
            return !add_once(radii, {glm::distance(radius.at, radius.centre), 0});
        });
    }
    for (Contour* contour : free_forms) {
        contour->corners.resize(points.size() > 2 * most_located_points ? 0 : contour->corners.size());
    }
}

Contour box_contour(const Box2& box) {
    return {.form = Contour::Form::rectangle,
            .closed = true,
            .edges = box_edges(box),
            .corners = figure::box_points(box)};
}

}  // namespace

std::shared_ptr<const Target> target_of(const CutPart& part, const sim::Blank& blank) {
    Target target = *target_of(recess_design(part, blank));
    sim::Part hollowed(blank);
    for (const sim::Sweep& hollow : part.hollows) {
        hollowed.cut(hollow);
    }
    const std::shared_ptr<const Target> rest = target_of_cuts(hollowed);
    target.cavities.insert(target.cavities.end(), rest->cavities.begin(), rest->cavities.end());
    return std::make_shared<const Target>(std::move(target));
}

Design design_of(const CutPart& part, const sim::Setup& setup) {
    Design design = recess_design(part, setup.blank);
    design.clamps = setup.clamps;
    if (part.hollows.size() <= most_drawn_hollows) {
        add_hollows(part.hollows, design);
    }
    if (!part.hollows.empty() && (part.hollows.size() > most_drawn_hollows || design.features.empty())) {
        Box2 carved;
        for (const sim::Sweep& hollow : part.hollows) {
            carved.include(hollow.bounds());
        }
        design.paths = {box_contour(carved)};
    }
    thin_out(design);
    if (design.features.empty()) {
        design.paths.push_back(box_contour(setup.blank.outline()));
    }
    return design;
}

}  // namespace stanok::lessons::classroom
