// Clips edges against shapes. An edge is cut wherever it could cross a shape's rim, and each stretch between
// two cuts is then wholly inside or wholly outside.
#include "lessons/part/cover.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace stanok::lessons {
namespace {

/// A stretch that runs along a rim is not inside it.
constexpr double rim_mm = 1e-7;
/// Shorter pieces come from rounding where two rims touch.
constexpr double shortest_mm = 1e-4;
constexpr std::size_t group_size = 16;
/// About five seconds of work, and a thousand times what a lesson's program needs.
constexpr std::int64_t most_effort = 60'000'000;

/// Calls `visit` where a line meets the circle of an arc.
void line_meets_circle(const Edge& line, const Edge& arc, const auto& visit) {
    const Vec2 along = line.direction(line.from);
    const double aside = cross(along, arc.centre - line.from);
    const double squared = arc.radius * arc.radius - aside * aside;
    if (squared > 0) {
        const Vec2 foot = line.from + along * glm::dot(along, arc.centre - line.from);
        visit(foot + along * std::sqrt(squared));
        visit(foot - along * std::sqrt(squared));
    }
}

void circles_meet(const Edge& a, const Edge& b, const auto& visit) {
    const double apart = glm::distance(a.centre, b.centre);
    if (apart < rim_mm / 10) {
        return;
    }
    const double ahead = (apart * apart + a.radius * a.radius - b.radius * b.radius) / (2 * apart);
    const double squared = a.radius * a.radius - ahead * ahead;
    if (squared > 0) {
        const Vec2 along = (b.centre - a.centre) / apart;
        const Vec2 aside = left_of(along) * std::sqrt(squared);
        visit(a.centre + along * ahead + aside);
        visit(a.centre + along * ahead - aside);
    }
}

/// Where the whole lines or circles of two edges meet.
void carriers_meet(const Edge& a, const Edge& b, const auto& visit) {
    if (a.is_arc() && b.is_arc()) {
        circles_meet(a, b, visit);
    } else if (a.is_arc() || b.is_arc()) {
        line_meets_circle(a.is_arc() ? b : a, a.is_arc() ? a : b, visit);
    } else if (const double slant = cross(a.to - a.from, b.to - b.from); slant != 0) {
        visit(a.at(cross(b.from - a.from, b.to - b.from) / slant));
    }
}

}  // namespace

void refuse_as_too_complex() {
    throw UserError("too-complex", msg("The path is too intricate to be compared with the part."));
}

void Effort::spend(std::int64_t units) {
    spent_ += units;
    if (spent_ > most_effort) {
        refuse_as_too_complex();
    }
}

/// What is left of one edge.
class Cover::Remainder {
public:
    void reset(const Edge& edge) {
        edge_ = edge;
        length_ = std::max(edge.length(), shortest_mm);
        stretches_.assign(1, {0, 1});
        bounds_ = edge.bounds().grown(rim_mm);
    }

    bool empty() const { return stretches_.empty(); }
    const Box2& bounds() const { return bounds_; }

    /// Keeps what is inside the shape, or what is not.
    void clip(const Shape& shape, bool keep_inside, Effort& effort) {
        effort.spend(1);
        const double away = shape.distance(bounds_.centre());
        if (std::abs(away) > glm::length(bounds_.size()) / 2 + rim_mm) {
            if ((away < 0) != keep_inside) {
                stretches_.clear();
            }
            return;
        }
        effort.spend(std::ssize(shape.rim()) + std::ssize(stretches_));
        find_cuts(shape);
        kept_.clear();
        for (const Stretch& stretch : stretches_) {
            double begin = stretch.begin;
            for (auto cut = std::ranges::upper_bound(cuts_, begin); begin < stretch.end; ++cut) {
                const double end = std::min(*cut, stretch.end);
                if (is_inside(shape, begin, end) == keep_inside) {
                    keep({begin, end});
                }
                begin = end;
            }
        }
        std::erase_if(kept_,
                      [&](Stretch stretch) { return (stretch.end - stretch.begin) * length_ < shortest_mm; });
        if (kept_ != stretches_) {
            stretches_.swap(kept_);
            if (!empty()) {
                bounds_ = edge_.part(stretches_.front().begin, stretches_.back().end).bounds().grown(rim_mm);
            }
        }
    }

    void add_to(Edges& edges) const {
        for (const Stretch& stretch : stretches_) {
            edges.push_back(edge_.part(stretch.begin, stretch.end));
        }
    }

private:
    struct Stretch {
        double begin = 0;
        double end = 1;

        bool operator==(const Stretch&) const = default;
    };

    void find_cuts(const Shape& shape) {
        cuts_.assign(1, 1);
        const auto cut_at = [&](Vec2 point) {
            if (bounds_.contains(point)) {
                cuts_.push_back(edge_.fraction_at(point));
            }
        };
        for (const Edge& rim : shape.rim()) {
            carriers_meet(edge_, rim, cut_at);
            for (const Vec2 end : {rim.from, rim.to}) {  // where an edge that ran along the rim leaves it
                if (bounds_.grown(shortest_mm).contains(end) && edge_.distance(end) < shortest_mm) {
                    cuts_.push_back(edge_.fraction_at(end));
                }
            }
        }
        std::ranges::sort(cuts_);
    }

    /// Two tries off the middle, since a stretch may touch the rim from inside at one point.
    bool is_inside(const Shape& shape, double begin, double end) const {
        const double first = shape.distance(edge_.at(begin + 0.382 * (end - begin)));
        if (std::abs(first) > rim_mm) {
            return first < 0;
        }
        return shape.distance(edge_.at(begin + 0.854 * (end - begin))) < -rim_mm;
    }

    void keep(Stretch stretch) {
        if (!kept_.empty() && kept_.back().end == stretch.begin) {
            kept_.back().end = stretch.end;
        } else {
            kept_.push_back(stretch);
        }
    }

    Edge edge_;
    double length_ = 0;
    Box2 bounds_;
    std::vector<Stretch> stretches_;
    std::vector<Stretch> kept_;
    std::vector<double> cuts_;
};

Cover::Cover(Shapes shapes)
    : shapes_(std::move(shapes)), group_bounds_((shapes_.size() + group_size - 1) / group_size) {
    for (std::size_t index = 0; index < shapes_.size(); ++index) {
        group_bounds_[index / group_size].include(shapes_[index].bounds());
    }
}

/// Goes outward from a shape both ways, because its neighbours cover most of its rim.
void Cover::subtract(Remainder& remainder, std::size_t begin_near, Effort& effort) const {
    const std::size_t count = group_bounds_.size();
    for (std::size_t turn = 0; turn < count && !remainder.empty(); ++turn) {
        const std::size_t offset = turn % 2 == 0 ? count - turn / 2 : (turn + 1) / 2;
        const std::size_t group = (begin_near / group_size + offset) % count;
        effort.spend(turn % group_size == 0 ? 1 : 0);
        if (!group_bounds_[group].overlaps(remainder.bounds())) {
            continue;
        }
        const std::size_t end = std::min((group + 1) * group_size, shapes_.size());
        for (std::size_t index = group * group_size; index < end && !remainder.empty(); ++index) {
            if (shapes_[index].bounds().overlaps(remainder.bounds())) {
                remainder.clip(shapes_[index], false, effort);
            }
        }
    }
}

Edges Cover::uncovered(std::span<const Shape> wanted, Effort& effort) const {
    Edges pieces;
    Remainder remainder;
    for (const Shape& region : wanted) {
        for (const Edge& rim : region.rim()) {
            remainder.reset(rim);
            subtract(remainder, 0, effort);
            remainder.add_to(pieces);
        }
        for (std::size_t index = 0; index < shapes_.size() && !region.is_bare(); ++index) {
            effort.spend(index % group_size == 0 ? 1 : 0);
            if (!shapes_[index].bounds().overlaps(region.bounds())) {
                continue;
            }
            for (const Edge& rim : shapes_[index].rim()) {
                remainder.reset(rim);
                if (remainder.bounds().overlaps(region.bounds())) {
                    remainder.clip(region, true, effort);
                    subtract(remainder, index, effort);
                    remainder.add_to(pieces);
                }
            }
        }
    }
    return pieces;
}

Edges Cover::boundary(Effort& effort) const {
    Edges pieces;
    Remainder remainder;
    for (std::size_t index = 0; index < shapes_.size(); ++index) {
        for (const Edge& rim : shapes_[index].rim()) {
            remainder.reset(rim);
            subtract(remainder, index, effort);
            remainder.add_to(pieces);
        }
    }
    return pieces;
}

}  // namespace stanok::lessons
