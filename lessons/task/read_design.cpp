// Reads the features of a part.
#include <algorithm>
#include <cmath>

#include "lessons/task/readers.hpp"

namespace stanok::lessons {
namespace {

constexpr double most_edges = 2000;
/// A sloping edge is compared at many heights; each millimetre of its depth counts as this many edges.
constexpr double edges_for_a_sloping_mm = 0.5;

const ConstructorRegistration outline_constructor("outline");
const ConstructorRegistration pocket_constructor("pocket");
const ConstructorRegistration groove_constructor("groove");
const ConstructorRegistration hole_constructor("hole");
const ConstructorRegistration chamfer_constructor("chamfer");

/// Of the smallest cutter that makes flat floors, or else of the first one.
double finishing_radius(const sim::Setup& setup) {
    double least = infinity;
    for (const auto& [number, cutter] : setup.cutters) {
        if (cutter.shape == sim::CutterShape::flat || cutter.shape == sim::CutterShape::bull) {
            least = std::min(least, cutter.radius_mm());
        }
    }
    return least == infinity ? setup.default_cutter.radius_mm() : least;
}

double slope_of(const Spec& angle, double usual_deg) {
    return 1 / std::tan(to_radians(angle ? angle.between(10, 170) : usual_deg) / 2);
}

Contour read_closed(const Spec& shape) {
    if (shape.made_by().empty()) {
        shape.fail(msg("A rectangle, a circle or a polygon is wanted here."));
    }
    return read_contour(shape);
}

void read_depth(const Spec& spec, const sim::Blank& blank, Feature& feature) {
    const double thickness = blank.box.size().z;
    feature.depth_mm = spec["depth"].positive_or(thickness);
    feature.through = feature.depth_mm >= thickness;
    if (feature.tip.flat()) {
        feature.depth_mm = std::min(feature.depth_mm, thickness);
    }
}

Feature read_contoured(const Spec& spec, const sim::Setup& setup) {
    const bool is_pocket = spec.made_by() == "pocket";
    spec.allow({"name", "depth", "cutter", "tabs", "islands"}, 1);
    Feature feature{.kind = is_pocket ? Feature::Kind::pocket : Feature::Kind::outline,
                    .contours = {read_closed(spec.item(0))},
                    .corner_radius_mm = spec["cutter"].positive_or(2 * finishing_radius(setup)) / 2,
                    .tab_height_mm = spec["tabs"].positive_or(0)};
    for (const Spec& island : spec["islands"].list()) {
        feature.contours.push_back(read_closed(island));
    }
    read_depth(spec, setup.blank, feature);
    return feature;
}

Feature read_groove(const Spec& spec, const sim::Blank& blank) {
    spec.allow({"name", "from", "to", "path", "depth", "profile", "width", "angle"});
    Feature feature{.kind = Feature::Kind::groove};
    if (spec["path"]) {
        feature.contours = {read_contour(spec["path"])};
    } else {
        Value ends = Value::table();
        for (const Spec& end : {spec["from"], spec["to"]}) {
            end.point();  // so that a missing end is named
            ends.items.push_back(end.value());
        }
        feature.contours = {read_contour(spec.holding(std::move(ends)))};
    }
    const std::size_t profile = spec["profile"].one_of({"flat", "ball", "vee"});
    if (profile == 2) {
        const double slope = slope_of(spec["angle"], 90);
        const double full_width = 2 * spec["depth"].positive() / slope;
        feature.tip = {.radius_mm = spec["width"].positive_or(full_width) / 2, .slope = slope};
    } else {
        const double radius = spec["width"].positive() / 2;
        feature.tip = {.radius_mm = radius, .corner_mm = profile == 1 ? radius : 0};
    }
    read_depth(spec, blank, feature);
    return feature;
}

Feature read_hole(const Spec& spec, const sim::Setup& setup) {
    spec.allow({"name", "at", "diameter", "depth", "drilled", "angle"});
    const double radius = spec["diameter"].positive() / 2;
    Feature feature{.kind = Feature::Kind::hole,
                    .contours = {circle_contour(spec["at"].point(), radius)},
                    .tip = {.radius_mm = radius},
                    .corner_radius_mm = radius / 2};
    if (spec["drilled"].flag_or(false) && spec["depth"]) {  // a hole right through has no cone left
        feature.tip.slope = slope_of(spec["angle"], 118);
    }
    read_depth(spec, setup.blank, feature);
    return feature;
}

Feature read_chamfer(const Spec& spec, const std::vector<Feature>& before) {
    spec.allow({"name", "size", "angle"});
    if (before.empty() || before.back().kind == Feature::Kind::groove ||
        before.back().kind == Feature::Kind::chamfer) {
        spec.fail(msg("A chamfer must follow the outline, pocket or hole that it is on."));
    }
    const sim::Tip flank{.radius_mm = spec["size"].between(0.01, 50), .slope = slope_of(spec["angle"], 90)};
    return {.kind = Feature::Kind::chamfer,
            .contours = before.back().contours,
            .depth_mm = flank.radius_mm * flank.slope,
            .tip = flank,
            .base = before.size() - 1};
}

Feature read_feature(const Spec& spec, const sim::Setup& setup, const std::vector<Feature>& before) {
    const std::string_view kind = spec.made_by();
    if (kind == "outline" || kind == "pocket") {
        return read_contoured(spec, setup);
    }
    if (kind == "groove") {
        return read_groove(spec, setup.blank);
    }
    if (kind == "hole") {
        return read_hole(spec, setup);
    }
    if (kind != "chamfer") {
        spec.fail(msg("“{0}” must be one of: {1}.", "part", "outline, pocket, groove, hole, chamfer"));
    }
    return read_chamfer(spec, before);
}

/// Tells a feature from others of its kind by where it is.
Message usual_name(const Feature& feature, bool alone) {
    const Vec2 at = feature.contours.front().corners.front();
    switch (feature.kind) {
        case Feature::Kind::outline:
            return msg_in("feature", "Outline");
        case Feature::Kind::pocket:
            return alone ? msg_in("feature", "Pocket") : msg("Pocket at X{0} Y{1}", at.x, at.y);
        case Feature::Kind::groove:
            return alone ? msg_in("feature", "Groove") : msg("Groove at X{0} Y{1}", at.x, at.y);
        case Feature::Kind::hole:
            return alone ? msg_in("feature", "Hole") : msg("Hole at X{0} Y{1}", at.x, at.y);
        case Feature::Kind::chamfer:
            break;
    }
    return msg_in("feature", "Chamfer");
}

}  // namespace

Design read_design(const Spec& features, const sim::Setup& setup) {
    Design design{.blank = setup.blank, .clamps = setup.clamps};
    double edges = 0;
    for (const Spec& spec : features.list()) {
        Feature feature = read_feature(spec, setup, design.features);
        feature.name = spec["name"].text();
        for (const Contour& contour : feature.contours) {
            edges += static_cast<double>(contour.edges.size()) *
                     (1 + edges_for_a_sloping_mm *
                              std::min(feature.depth_mm, feature.tip.rise_at(feature.tip.radius_mm)));
        }
        if (edges > most_edges) {
            spec.fail(msg("The part has more than {0} lines and arcs.", most_edges));
        }
        design.features.push_back(std::move(feature));
    }
    for (Feature& feature : design.features) {
        if (feature.name.empty()) {
            feature.name = text_of(
                usual_name(feature, std::ranges::count(design.features, feature.kind, &Feature::kind) == 1));
        }
    }
    return design;
}

}  // namespace stanok::lessons
