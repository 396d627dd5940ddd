// Turns the features of a design into cavities: those with upright walls, those that a cutter's end sweeps,
// and chamfers.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "lessons/part/cover.hpp"
#include "lessons/part/design.hpp"
#include "lessons/part/section.hpp"
#include "lessons/part/target.hpp"

namespace stanok::lessons {
namespace {

Edges edges_of(const Feature& feature) {
    Edges edges;
    for (const Contour& contour : feature.contours) {
        edges.insert(edges.end(), contour.edges.begin(), contour.edges.end());
    }
    return edges;
}

Edges boundary_round(const Edges& path, double radius) {
    Effort effort;
    return Cover(strokes_of(path, radius)).boundary(effort);
}

/// One side of closed contours, and how far a round cutter gets into it.
struct Room {
    Room(const Feature& feature, double cutter_radius_mm)
        : shape(feature.kind == Feature::Kind::outline ? Shape::outside(edges_of(feature))
                                                       : Shape::inside(edges_of(feature))),
          radius(cutter_radius_mm - slack_mm) {
        centres = boundary_round(shape.rim(), radius);
        std::erase_if(centres, [&](const Edge& edge) { return shape.distance(edge.at(0.5)) > 0; });
        if (centres.empty()) {
            throw UserError("bad-task", msg("{0}: a cutter of Ø{1} does not fit in.", feature.name.message(),
                                            2 * cutter_radius_mm));
        }
    }

    /// The wall that the cutter leaves, moved into the part by `offset_mm`.
    Edges wall(double offset_mm) const {
        Edges edges = boundary_round(centres, std::max(radius + offset_mm, slack_mm));
        std::erase_if(edges, [&](const Edge& edge) { return shape.distance(edge.at(0.5)) < -radius; });
        return edges;
    }

    Shape shape;
    double radius;
    Edges centres;  ///< The path of a perfect finishing pass.
};

/// An outline, a pocket or a hole with a flat floor.
class UprightCavity : public Cavity {
public:
    UprightCavity(const Feature& feature, const sim::Blank& blank)
        : Cavity(feature.name, blank.top() - feature.depth_mm),
          room_(feature, feature.corner_radius_mm),
          waste_(feature.through || feature.kind == Feature::Kind::outline),
          tab_height_mm_(feature.tab_height_mm) {
        if (feature.contours.front().form == Contour::Form::circle &&
            feature.kind != Feature::Kind::outline) {
            centre_ = feature.contours.front().corners.front();
        }
    }

    Box2 bounds() const override { return room_.shape.bounds(); }
    double height_at(Vec2 point) const override {
        return bounds().contains(point) && room_.shape.distance(point) < 0 ? floor_z() : infinity;
    }
    double wall_distance(Vec2 point, double /*z*/) const override { return room_.shape.distance(point); }
    std::vector<double> narrowings(double tolerance_mm) const override {
        return {floor_z() - tolerance_mm - slack_mm};
    }

    void add_allowed(double z, double tolerance_mm, Shapes& shapes) const override {
        if (z >= floor_z() - tolerance_mm) {
            shapes.push_back(room_.shape);
            add_strokes(shapes, room_.shape.rim(), tolerance_mm);
        }
    }

    std::vector<Demand> demands(double tolerance_mm) const override {
        const double z = floor_z() + tab_height_mm_ + tolerance_mm;
        std::vector<Demand> all{{.z = z, .wanted = strokes_of(room_.wall(-tolerance_mm), 0)}};
        if (!waste_) {
            // What the finishing pass takes, and what lies beyond the path of its centre.
            add_strokes(all.emplace_back(Demand{.z = z}).wanted, room_.centres,
                        std::max(room_.radius - tolerance_mm, 0.0));
            add_strokes(all.emplace_back(Demand{.z = z, .wanted = {room_.shape}}).excused, room_.shape.rim(),
                        std::max(room_.radius, tolerance_mm));
        }
        return all;
    }

    std::optional<UprightWall> upright_wall(double offset_mm) const override {
        return UprightWall{floor_z() + tab_height_mm_, room_.wall(offset_mm + slack_mm),
                           strokes_of(room_.centres, room_.radius + slack_mm)};
    }

    std::optional<Vec2> across(Vec2 point) const override {
        return centre_ ? std::optional(2.0 * *centre_ - point) : std::nullopt;
    }
    bool reachable(Vec2 point) const override {
        return room_.shape.distance(point) <= -room_.radius ||
               glm::distance(point, nearest_point(room_.centres, point)) <= room_.radius + slack_mm;
    }
    bool is_waste() const override { return waste_; }

private:
    Room room_;
    bool waste_;
    double tab_height_mm_;
    std::optional<Vec2> centre_;
};

/// A groove, or a drilled hole, whose path is one point.
class SweptCavity : public Cavity {
public:
    SweptCavity(const Feature& feature, Edges path, const sim::Blank& blank)
        : Cavity(feature.name, blank.top() - feature.depth_mm),
          path_(std::move(path)),
          tip_(feature.tip),
          top_z_(blank.top()),
          bounds_(bounds_of(path_).grown(tip_.radius_mm)) {}

    Box2 bounds() const override { return bounds_; }
    double height_at(Vec2 point) const override {
        const double away = bounds_.contains(point) ? distance(point) : infinity;
        return away < tip_.radius_mm ? floor_z() + tip_.rise_at(away) : infinity;
    }
    double wall_distance(Vec2 point, double z) const override {
        return distance(point) - tip_.radius_at(std::max(z - floor_z(), 0.0));
    }

    std::vector<double> narrowings(double tolerance_mm) const override {
        const double low = floor_z() - tolerance_mm - slack_mm;
        return levels_between(low, tip_.flat() ? low : shoulder_z());
    }

    void add_allowed(double z, double tolerance_mm, Shapes& shapes) const override {
        if (const double radius = offset_radius(tip_, z - floor_z(), tolerance_mm); radius > 0) {
            add_strokes(shapes, path_, radius);
        }
    }

    std::vector<Demand> demands(double tolerance_mm) const override {
        const double low = floor_z() + tolerance_mm;
        // Its very bottom is asked for apart: a sharp V stays within tolerance of its flanks when it is
        // shallow.
        std::vector<Demand> all{{.z = low, .reach_mm = tolerance_mm}};
        add_strokes(all.back().wanted, path_, 0);
        for (const double z : levels_between(low, tip_.flat() ? low : shoulder_z() + tolerance_mm)) {
            if (const double radius = offset_radius(tip_, z - floor_z() + 1e-9, -tolerance_mm); radius > 0) {
                add_strokes(all.emplace_back(Demand{.z = z}).wanted, path_, radius);
            }
        }
        std::reverse(all.begin() + 1, all.end());
        return all;
    }

    std::optional<UprightWall> upright_wall(double offset_mm) const override {
        if (shoulder_z() >= top_z_) {
            return std::nullopt;
        }
        return UprightWall{shoulder_z(), boundary_round(path_, tip_.radius_mm + offset_mm),
                           strokes_of(path_, tip_.radius_mm)};
    }

    std::optional<Vec2> across(Vec2 point) const override {
        return 2.0 * nearest_point(path_, point) - point;
    }

private:
    double distance(Vec2 point) const { return glm::distance(point, nearest_point(path_, point)); }
    double shoulder_z() const { return std::min(floor_z() + tip_.rise_at(tip_.radius_mm), top_z_); }

    Edges path_;
    sim::Tip tip_;
    double top_z_;
    Box2 bounds_;
};

class ChamferCavity : public Cavity {
public:
    ChamferCavity(const Feature& feature, const Feature& base, const sim::Blank& blank)
        : Cavity(feature.name, blank.top() - feature.depth_mm),
          room_(base, base.corner_radius_mm),
          flank_(feature.tip),
          top_z_(blank.top()) {}

    Box2 bounds() const override { return room_.shape.bounds().grown(flank_.radius_mm); }
    double height_at(Vec2 point) const override {
        const double away = room_.shape.distance(point);
        return away < flank_.radius_mm ? floor_z() + std::max(away, 0.0) * flank_.slope : infinity;
    }
    double wall_distance(Vec2 point, double z) const override {
        return room_.shape.distance(point) - flank_.radius_at(std::max(z - floor_z(), 0.0));
    }
    std::vector<double> narrowings(double tolerance_mm) const override {
        return levels_between(floor_z() - tolerance_mm - slack_mm, top_z_);
    }

    void add_allowed(double z, double tolerance_mm, Shapes& shapes) const override {
        if (const double width = offset_radius(flank_, z - floor_z(), tolerance_mm); width > 0) {
            shapes.push_back(room_.shape);
            add_strokes(shapes, room_.shape.rim(), width);
        }
    }

    std::vector<Demand> demands(double tolerance_mm) const override {
        std::vector<Demand> all;
        for (const double z : levels_between(floor_z(), top_z_ - 2 * slack_mm)) {
            const double width =
                (z - floor_z() - tolerance_mm * std::hypot(1.0, flank_.slope)) / flank_.slope;
            if (width > -tolerance_mm) {
                all.push_back({.z = z, .wanted = strokes_of(room_.wall(width), 0)});
            }
        }
        std::ranges::reverse(all);
        return all;
    }

    bool is_edge() const override { return true; }

private:
    Room room_;
    sim::Tip flank_;
    double top_z_;
};

std::shared_ptr<const Cavity> cavity_of(const Feature& feature, const Design& design) {
    if (feature.kind == Feature::Kind::chamfer) {
        return std::make_shared<ChamferCavity>(feature, design.features.at(feature.base), design.blank);
    }
    if (feature.kind == Feature::Kind::groove) {
        return std::make_shared<SweptCavity>(feature, edges_of(feature), design.blank);
    }
    if (feature.tip.slope > 0) {
        const Vec2 centre = feature.contours.front().corners.front();
        return std::make_shared<SweptCavity>(feature, Edges{Edge::line(centre, centre)}, design.blank);
    }
    return std::make_shared<UprightCavity>(feature, design.blank);
}

}  // namespace

std::shared_ptr<const Target> target_of(const Design& design) {
    auto target = std::make_shared<Target>();
    target->blank = design.blank;
    for (const Feature& feature : design.features) {
        target->cavities.push_back(cavity_of(feature, design));
    }
    return target;
}

}  // namespace stanok::lessons
