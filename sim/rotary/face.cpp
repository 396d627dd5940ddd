#include "sim/rotary/face.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double inset = 0.01;  // of the width: no two faces may share a point
constexpr double same_place_mm = 0.004;
constexpr double on_surface_mm = 0.001;
constexpr std::size_t most_cuts = 10;

class Tracer {
public:
    Tracer(const Face& face, const Bar& bar, const SurfacePoint& from, const SurfacePoint& to,
           std::vector<SurfacePoint>& points)
        : face_(face),
          bar_(bar),
          axial_(face.left.origin != face.right.origin),
          wood_on_left_(radius_of(to.place) > radius_of(from.place)),
          cuts_{from.cut, to.cut == from.cut ? uncut : to.cut},
          points_(points) {}

    static bool in_line(const SurfacePoint& from, const SurfacePoint& to, double width_mm) {
        const Vec3 chord = to.place - from.place;
        return std::max(std::abs(glm::dot(chord, from.normal)), std::abs(glm::dot(chord, to.normal))) <
                   width_mm / 8 &&
               glm::dot(from.normal, to.normal) > 0.8;
    }

    Vec3 at(double share, double radius) const {
        return glm::mix(face_.left.origin, face_.right.origin, share) +
               glm::normalize(glm::mix(face_.left.direction, face_.right.direction, share)) * radius;
    }

    void trace(const SurfacePoint& from, const SurfacePoint& to) {
        const std::optional<SurfacePoint> first = end_of_level(from, to);
        const std::optional<SurfacePoint> last = end_of_level(to, from);
        if (first) {
            points_.push_back(*first);
        }
        between(first.value_or(from), last.value_or(to), 3);
        if (last) {
            points_.push_back(*last);
        }
    }

private:
    /// If `point` is on a land or a floor, the rim or the foot of the wall that leads from there to `other`.
    std::optional<SurfacePoint> end_of_level(const SurfacePoint& point, const SurfacePoint& other) {
        constexpr double inside_mm = 0.01;
        const double radius = radius_of(point.place);
        const double rise = radius_of(other.place) - radius;
        const Vec3 outward(0, point.place.y, point.place.z);
        if (std::abs(rise) < 4 * inside_mm || std::abs(glm::dot(point.normal, outward)) <= 0.995 * radius) {
            return std::nullopt;
        }
        std::optional<SurfacePoint> end = wall_at(radius + std::copysign(inside_mm, rise));
        if (end && point.cut == uncut) {
            end->place = at(share_of(end->place), radius);
        }
        return end;
    }

    void between(const SurfacePoint& from, const SurfacePoint& to, int depth) {
        if (in_line(from, to, face_.width_mm) || add_edge(from, to) || depth == 0 ||
            std::abs(radius_of(from.place) - radius_of(to.place)) < 4 * same_place_mm) {
            return;
        }
        if (const auto middle = wall_at((radius_of(from.place) + radius_of(to.place)) / 2)) {
            between(from, *middle, depth - 1);
            points_.push_back(*middle);
            between(*middle, to, depth - 1);
        }
    }

    Nearest depth_at(Vec3 point) const {
        Nearest least{bar_.depth_in_blank(point)};
        bar_.lower(cuts_, point, face_.width_mm, least);
        return least;
    }

    double share_of(Vec3 point) const {
        if (axial_) {
            return (point.x - face_.left.origin.x) / (face_.right.origin.x - face_.left.origin.x);
        }
        const double past_left = glm::cross(face_.left.direction, point).x;
        return past_left / (past_left + glm::cross(point, face_.right.direction).x);
    }

    /// Where the tangent at `start` meets the plane that touches the surface at `other`, if that is in the
    /// face.
    std::optional<Vec3> meeting_of(const SurfacePoint& start, const SurfacePoint& other) const {
        const Vec3 square = axial_ ? glm::cross(Vec3(1, 0, 0), face_.left.direction) : Vec3(1, 0, 0);
        const Vec3 tangent = glm::cross(square, start.normal);
        const double closing = glm::dot(tangent, other.normal);
        if (std::abs(closing) < 0.02) {
            return std::nullopt;
        }
        const Vec3 meeting =
            start.place + tangent * (glm::dot(other.place - start.place, other.normal) / closing);
        const double share = share_of(meeting);
        const double radius = glm::dot(meeting, face_.left.direction) > 0 ? radius_of(meeting) : 0;
        const double reach = glm::distance(start.place, other.place) + face_.width_mm;
        if (radius < same_place_mm || share < -0.03 || share > 1.03 ||
            glm::distance(meeting, start.place) > reach) {
            return std::nullopt;
        }
        return at(std::clamp(share, inset, 1 - inset), std::min(radius, bar_.radii().to));
    }

    /// The edge between the surfaces at the two points, if the wood really has one.
    bool add_edge(const SurfacePoint& from, const SurfacePoint& to) {
        std::optional<Vec3> edge = meeting_of(from, to);
        // A wall of many passes leans differently at its rim, where another of them has made it.
        const bool sharp = glm::dot(from.normal, to.normal) < 0.8;
        for (int attempt = 0; attempt < 3 && edge && sharp; ++attempt) {
            add_deepest_cut(*edge, face_.width_mm / 50);
            const Nearest depth = depth_at(*edge);
            if (depth.mm > -face_.width_mm / 50 || depth.normal == Vec3(0)) {
                break;
            }
            const Vec3 outward = -glm::normalize(depth.normal);
            const bool keeps_from = glm::dot(outward, from.normal) < glm::dot(outward, to.normal);
            edge = meeting_of(keeps_from ? from : to, {*edge + outward * depth.mm, outward});
        }
        if (!edge || std::abs(depth_at(*edge).mm) > face_.width_mm / 20) {
            return false;
        }
        if (std::min(glm::distance(*edge, from.place), glm::distance(*edge, to.place)) > same_place_mm) {
            points_.push_back({*edge, from.normal, from.cut});
        }
        return true;
    }

    /// Newton's method across the face, kept within a bracket.
    std::optional<SurfacePoint> crossing_at(double radius) const {
        const Vec3 across = at(1, radius) - at(0, radius);
        Span bracket{-0.05, 1.05};  // the rays are sampled a little less exactly than this is worked out
        double share = 0.5;
        for (int step = 0; step < 14; ++step) {
            const Nearest depth = depth_at(at(share, radius));
            if (std::abs(depth.mm) < on_surface_mm && depth.normal != Vec3(0)) {
                return SurfacePoint{at(std::clamp(share, inset, 1 - inset), radius),
                                    -glm::normalize(depth.normal), depth.cut};
            }
            ((depth.mm > 0) == wood_on_left_ ? bracket.from : bracket.to) = share;
            const double slope = glm::dot(depth.normal, across);
            share = slope != 0 ? share - depth.mm / slope : bracket.from;
            if (share <= bracket.from || share >= bracket.to) {
                share = (bracket.from + bracket.to) / 2;
            }
        }
        return std::nullopt;
    }

    /// False unless a cut that is not yet counted holds the point at least this deep.
    bool add_deepest_cut(Vec3 point, double least_mm) {
        const Nearest deepest = cuts_.size() < most_cuts ? bar_.depth_in_wood(point, 0) : Nearest();
        if (deepest.mm > -least_mm || std::ranges::count(cuts_, deepest.cut) > 0) {
            return false;
        }
        cuts_.push_back(deepest.cut);
        return true;
    }

    /// The cuts that made the two ends mostly made the wall too, but a wall of short moves belongs to others.
    std::optional<SurfacePoint> wall_at(double radius) {
        std::optional<SurfacePoint> found = crossing_at(radius);
        if (!found && add_deepest_cut(at(wood_on_left_ ? 1 : 0, radius), 0)) {
            found = crossing_at(radius);
        }
        while (found && std::abs(glm::dot(found->normal, face_.left.direction)) < 0.9 &&
               add_deepest_cut(found->place, face_.width_mm / 50)) {
            found = crossing_at(radius).value_or(*found);
        }
        return found;
    }

    const Face& face_;
    const Bar& bar_;
    bool axial_;
    bool wood_on_left_;
    std::vector<std::uint32_t> cuts_;
    std::vector<SurfacePoint>& points_;
};

}  // namespace

void Face::trace(const Bar& bar, const SurfacePoint& from, const SurfacePoint& to, bool turns_back,
                 std::vector<SurfacePoint>& points) const {
    if (!turns_back && Tracer::in_line(from, to, width_mm)) {
        return;
    }
    const std::size_t before = points.size();
    Tracer tracer(*this, bar, from, to, points);
    tracer.trace(from, to);
    if (turns_back && points.size() == before) {
        const double radius = (radius_of(from.place) + radius_of(to.place)) / 2;
        const bool on_left = glm::distance(from.place + to.place, 2.0 * left.at(radius)) <
                             glm::distance(from.place + to.place, 2.0 * right.at(radius));
        points.push_back({tracer.at(on_left ? 0.2 : 0.8, radius), from.normal, from.cut});
    }
}

}  // namespace stanok::sim::rotary
