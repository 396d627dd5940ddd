// Reads shapes and paths.
#include <algorithm>
#include <cmath>

#include "lessons/task/readers.hpp"

namespace stanok::lessons {
namespace {

constexpr double tiny_mm = 1e-6;

const ConstructorRegistration rectangle_constructor("rectangle");
const ConstructorRegistration circle_constructor("circle");
const ConstructorRegistration polygon_constructor("polygon");

struct Corner {
    Vec2 at{0};
    double radius = 0;  ///< Of the arc that reaches it; negative for the long way round.
    bool clockwise = false;
    double fillet = 0;
};

class Builder {
public:
    Builder(const Spec& spec, bool closed) : spec_(spec), contour_{.closed = closed} {}

    Contour build(const std::vector<Corner>& corners) {
        const std::size_t count = corners.size();
        std::vector<double> setbacks(count);
        for (std::size_t index = 0; index < count; ++index) {
            contour_.corners.push_back(corners[index].at);
            setbacks[index] = corners[index].fillet * std::tan(std::abs(turn_at(corners, index)) / 2);
        }
        for (std::size_t side = 0; side + (contour_.closed ? 0 : 1) < count; ++side) {
            const std::size_t next = (side + 1) % count;
            const Vec2 from = corners[side].at;
            const Corner& to = corners[next];
            if (to.radius != 0) {
                add_arc_to(from, to);
            } else if (glm::distance(from, to.at) > tiny_mm) {
                const Vec2 along = glm::normalize(to.at - from);
                add_line(from + along * setbacks[side], to.at - along * setbacks[next], along);
                if (const double turn = turn_at(corners, next); setbacks[next] > 0) {
                    const Vec2 start = to.at - along * setbacks[next];
                    add_round(start + left_of(along) * std::copysign(to.fillet, turn), start, turn);
                }
            }
        }
        if (contour_.edges.empty()) {
            spec_.fail(msg("This needs at least two different points."));
        }
        return joined(std::move(contour_));
    }

    /// Closes the gaps that rounding leaves between edges.
    static Contour joined(Contour contour) {
        Edges& edges = contour.edges;
        for (std::size_t index = 0; index + (contour.closed ? 0 : 1) < edges.size(); ++index) {
            edges[index].to = edges[(index + 1) % edges.size()].from;
        }
        return contour;
    }

private:
    /// Of a corner that has a fillet; else 0.
    double turn_at(const std::vector<Corner>& corners, std::size_t index) const {
        const Corner& corner = corners[index];
        if (corner.fillet == 0) {
            return 0;
        }
        const Corner& next = corners[(index + 1) % corners.size()];
        if (corner.radius != 0 || next.radius != 0 ||
            (!contour_.closed && (index == 0 || index + 1 == corners.size()))) {
            spec_.fail(msg("A fillet must lie between two lines that are long enough for it."));
        }
        const Vec2 in = corner.at - corners[(index + corners.size() - 1) % corners.size()].at;
        const Vec2 out = next.at - corner.at;
        return std::atan2(cross(in, out), glm::dot(in, out));
    }

    void add_line(Vec2 from, Vec2 to, Vec2 along) {
        const double length = glm::dot(to - from, along);
        if (length < -tiny_mm) {
            spec_.fail(msg("A fillet must lie between two lines that are long enough for it."));
        }
        if (length > tiny_mm) {
            contour_.edges.push_back(Edge::line(from, to));
        }
    }

    void add_round(Vec2 centre, Vec2 from, double sweep) {
        add_arc(contour_.edges, centre, from, sweep);
        contour_.radii.push_back({Edge::arc(centre, from, sweep / 2).to, centre});
    }

    void add_arc_to(Vec2 from, const Corner& to) {
        const double half = glm::distance(from, to.at) / 2;
        if (half < tiny_mm || half > std::abs(to.radius) + tiny_mm) {
            spec_.fail(msg("An arc of R{0} cannot join points {1} mm apart.", std::abs(to.radius), 2 * half));
        }
        const double rise = std::sqrt(std::max(to.radius * to.radius - half * half, 0.0));
        const Vec2 along = glm::normalize(to.at - from);
        const double sense = to.clockwise ? -1 : 1;
        const double short_sweep = 2 * std::atan2(half, rise);
        add_round((from + to.at) / 2.0 + left_of(along) * (sense * std::copysign(rise, to.radius)), from,
                  sense * (to.radius > 0 ? short_sweep : 2 * pi - short_sweep));
    }

    const Spec& spec_;
    Contour contour_;
};

Contour read_rectangle(const Spec& spec) {
    spec.allow({"from", "centre", "size", "radius"});
    const Vec2 size(spec["size"].item(0).positive(), spec["size"].item(1).positive());
    const Vec2 from = spec["centre"] ? spec["centre"].point() - size / 2.0 : spec["from"].point();
    const double radius = spec["radius"] ? spec["radius"].between(0, std::min(size.x, size.y) / 2) : 0;
    std::vector<Corner> corners;
    for (const Edge& side : box_edges({from, from + size})) {
        corners.push_back({.at = side.from, .fillet = radius});
    }
    Contour contour = Builder(spec, true).build(corners);
    contour.form = Contour::Form::rectangle;
    return contour;
}

}  // namespace

Contour circle_contour(Vec2 centre, double radius_mm) {
    Contour contour{.form = Contour::Form::circle, .closed = true, .corners = {centre}};
    add_arc(contour.edges, centre, centre + Vec2(radius_mm, 0), 2 * pi);
    return Builder::joined(std::move(contour));
}

Contour read_contour(const Spec& spec) {
    if (spec.made_by() == "rectangle") {
        return read_rectangle(spec);
    }
    if (spec.made_by() == "circle") {
        spec.allow({"centre", "diameter"});
        return circle_contour(spec["centre"].point(), spec["diameter"].positive() / 2);
    }
    std::vector<Corner> corners;
    for (const Spec& point : spec.items()) {
        const Vec2 at = point.point();
        point.allow({"cw", "ccw", "fillet"}, 2);
        const bool clockwise = static_cast<bool>(point["cw"]);
        corners.push_back(
            {at, point[clockwise ? "cw" : "ccw"].number_or(0), clockwise, point["fillet"].positive_or(0)});
    }
    return Builder(spec, spec.made_by() == "polygon").build(corners);
}

}  // namespace stanok::lessons
