#include "sim/lathe/band.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace stanok::sim {
namespace {

constexpr double tiny_mm = 1e-9;  // no band is made thinner than this
constexpr double slack_mm = 1e-6;
constexpr double steepest = 1e7;  // a steeper side is a face

double root(double value) {
    return std::sqrt(std::max(value, 0.0));
}

/// The levels between two others at which edges may change their order.
class Crossings {
public:
    Crossings(double low, double high) : low_(low), high_(high) {}

    /// Edges that only come close give their closest level, so that none is ever tested where they touch.
    void add(const BandEdge& first, const BandEdge& second) {
        if (first.bulge == 0 && second.bulge == 0) {
            if (first.slope != second.slope) {
                add(low_ + (first.at(low_) - second.at(low_)) / (second.slope - first.slope));
            }
        } else if (first.bulge == 0 || second.bulge == 0) {
            add_line_and_arc(first.bulge == 0 ? first : second, first.bulge == 0 ? second : first);
        } else {
            add_arcs(first, second);
        }
    }

    /// Calls `visit(low, high)` for each stretch between them, upward.
    template <class Visit>
    void each_stretch(Visit visit) {
        double from = low_;
        for (std::size_t index = 0; index < count_; ++index) {
            if (levels_[index] > from + tiny_mm) {
                visit(from, levels_[index]);
                from = levels_[index];
            }
        }
        visit(from, high_);
    }

private:
    void add(double level) {
        if (level > low_ && level < high_ - tiny_mm) {
            std::size_t place = count_++;
            for (; place > 0 && levels_[place - 1] > level; --place) {
                levels_[place] = levels_[place - 1];
            }
            levels_[place] = level;
        }
    }
    void add_pair(double middle, double half) {
        add(middle - half);
        add(middle + half);
    }
    void add_line_and_arc(const BandEdge& line, const BandEdge& arc) {
        const double along_z = 1 / std::sqrt(1 + line.slope * line.slope);
        const double along_radius = line.slope * along_z;
        const double aside = (line.radius - arc.radius) * along_z - (line.z - arc.z) * along_radius;
        add_pair(arc.z - aside * along_radius, root(arc.bulge * arc.bulge - aside * aside) * along_z);
    }
    void add_arcs(const BandEdge& first, const BandEdge& second) {
        const Vec2 between(second.radius - first.radius, second.z - first.z);
        const double distance = glm::length(between);
        if (distance > 0) {
            const double squared = first.bulge * first.bulge;
            const double along = distance / 2 + (squared - second.bulge * second.bulge) / (2 * distance);
            add_pair(first.z + along * between.y / distance,
                     root(squared - along * along) * between.x / distance);
        }
    }

    double low_;
    double high_;
    std::array<double, 8> levels_{};
    std::size_t count_ = 0;
};

void keep(const Band& band, std::vector<Band>& remains) {
    if (!remains.empty() && remains.back().high == band.low && remains.back().outer == band.outer &&
        remains.back().inner == band.inner) {
        remains.back().high = band.high;
    } else if (band.high > band.low) {
        remains.push_back(band);
    }
}

/// No edge of `wood` crosses one of `tool`, and they lie between the same levels.
Box2 cut_stretch(const Band& wood, const Band& tool, std::vector<Band>& remains) {
    const double middle = (wood.low + wood.high) / 2;
    const double inner = wood.inner.at(middle);
    const double outer = wood.outer.at(middle);
    const double near = tool.inner.at(middle);
    const double far = tool.outer.at(middle);
    if (near >= outer - tiny_mm || far <= inner + tiny_mm || far <= near) {
        keep(wood, remains);
        return {};
    }
    Band taken = wood;
    if (near > inner + tiny_mm) {
        keep({wood.low, wood.high, wood.inner, tool.inner}, remains);
        taken.inner = tool.inner;
    }
    if (far < outer - tiny_mm) {
        keep({wood.low, wood.high, tool.outer, wood.outer}, remains);
        taken.outer = tool.outer;
    }
    return taken.bounds();
}

}  // namespace

double BandEdge::at(double level) const {
    const double rise = level - z;
    return bulge == 0 ? radius + slope * rise
                      : radius + std::copysign(root((bulge - rise) * (bulge + rise)), bulge);
}

Vec2 BandEdge::range(double low, double high) const {
    const double first = at(low);
    const double last = at(high);
    const double crest = bulge != 0 && low < z && z < high ? radius + bulge : first;
    return {std::min({first, last, crest}), std::max({first, last, crest})};
}

double BandEdge::volume_mm3(double low, double high) const {
    if (bulge == 0) {
        const double first = at(low);
        const double last = at(high);
        return pi * (high - low) * (first * first + first * last + last * last) / 3;
    }
    const double size = std::abs(bulge);
    const auto up_to = [&](double level) {
        const double rise = std::clamp(level - z, -size, size);
        const double disc = rise * root(size * size - rise * rise) + size * size * std::asin(rise / size);
        return (radius * radius + size * size - rise * rise / 3) * rise +
               (bulge > 0 ? radius : -radius) * disc;
    };
    return pi * (up_to(high) - up_to(low));
}

Box2 Band::bounds() const {
    return {{inner.range(low, high).x, low}, {outer.range(low, high).y, high}};
}

Band band_under(Vec2 from, Vec2 to) {
    return {.low = std::min(from.y, to.y),
            .high = std::max(from.y, to.y),
            .outer = {.radius = from.x, .z = from.y, .slope = (to.x - from.x) / (to.y - from.y)}};
}

const SweptConvex::Piece& SweptConvex::Side::piece_above(double z) const {
    return *std::ranges::find_if(pieces, [&](const Piece& piece) { return piece.high > z + tiny_mm; });
}

double SweptConvex::Side::farthest(double low, double high) const {
    if (low <= reach_z && reach_z <= high) {
        return reach;
    }
    // Of two pieces that meet at a face, the one nearer the reach goes farther.
    return high < reach_z ? piece_above(high).edge.at(high) : piece_above(low - 2 * tiny_mm).edge.at(low);
}

/// `points` are sorted by Z. The side is the outer one if `sign` is 1, and the inner one if it is -1.
SweptConvex::Side SweptConvex::side_of(const std::vector<Vec2>& points, double round_mm, double sign) {
    std::vector<Vec2> chain;
    chain.reserve(points.size());
    for (const Vec2 point : points) {
        if (!chain.empty() && point.y == chain.back().y && sign * point.x <= sign * chain.back().x) {
            continue;
        }
        while (!chain.empty() &&
               (point.y == chain.back().y ||
                (chain.size() > 1 &&
                 sign * cross(chain.back() - chain[chain.size() - 2], point - chain.back()) <= 0))) {
            chain.pop_back();
        }
        chain.push_back(point);
    }
    const Vec2 farthest = *std::ranges::max_element(chain, {}, [&](Vec2 point) { return sign * point.x; });
    Side side{.reach = farthest.x + sign * round_mm, .reach_z = farthest.y};
    side.pieces.reserve(2 * chain.size());
    double level = chain.front().y - round_mm;
    const auto add = [&](double high, const BandEdge& edge) {
        if (high > level + tiny_mm) {
            side.pieces.push_back({high, edge});
            level = high;
        }
    };
    const auto add_corner = [&](Vec2 corner, double high) {
        if (round_mm > 0) {
            add(high, {.radius = corner.x, .z = corner.y, .bulge = sign * round_mm});
        }
    };
    for (std::size_t index = 1; index < chain.size(); ++index) {
        const Vec2 step = chain[index] - chain[index - 1];
        const Vec2 out = -sign * round_mm * left_of(glm::normalize(step));
        const Vec2 start = chain[index - 1] + out;
        add_corner(chain[index - 1], start.y);
        if (std::abs(step.x) < steepest * step.y) {
            // A cylinder is always written alike, so that its bands can merge.
            add(start.y + step.y,
                {.radius = start.x, .z = step.x == 0 ? 0 : start.y, .slope = step.x / step.y});
        }
    }
    add_corner(chain.back(), chain.back().y + round_mm);
    if (side.pieces.empty()) {
        side.pieces.push_back({.edge = {.radius = side.reach}});
    }
    side.pieces.back().high = infinity;
    return side;
}

SweptConvex::SweptConvex(const Convex& shape, Vec2 from, Vec2 to, bool mirrored) {
    std::vector<Vec2> points;
    points.reserve(2 * shape.core.size());
    const Vec2 scale(mirrored ? -1 : 1, 1);
    for (const Vec2 corner : shape.core) {
        points.push_back((corner + from) * scale);
        points.push_back((corner + to) * scale);
    }
    std::ranges::sort(points, {}, [](Vec2 point) { return point.y; });
    low_ = points.front().y - shape.round_mm;
    high_ = points.back().y + shape.round_mm;
    inner_ = side_of(points, shape.round_mm, -1);
    outer_ = side_of(points, shape.round_mm, 1);
}

bool SweptConvex::may_touch(const Box2& box) const {
    const double low = std::max(box.min.y - slack_mm, low_);
    const double high = std::min(box.max.y + slack_mm, high_);
    return low <= high && inner_.farthest(low, high) <= box.max.x + slack_mm &&
           outer_.farthest(low, high) >= box.min.x - slack_mm;
}

Box2 SweptConvex::cut(const Band& band, std::vector<Band>& remains) const {
    double level = low_ > band.low + tiny_mm ? low_ : band.low;
    const double end = high_ < band.high - tiny_mm ? high_ : band.high;
    Box2 taken;
    if (std::min(high_, band.high) - std::max(low_, band.low) <= tiny_mm / 2 || level >= end) {
        keep(band, remains);
        return taken;
    }
    keep({band.low, level, band.inner, band.outer}, remains);
    while (level < end) {
        const Piece& near = inner_.piece_above(level);
        const Piece& far = outer_.piece_above(level);
        const double next =
            std::min(near.high, far.high) < end - tiny_mm ? std::min(near.high, far.high) : end;
        Crossings crossings(level, next);
        for (const BandEdge& edge : {band.inner, band.outer}) {
            crossings.add(edge, near.edge);
            crossings.add(edge, far.edge);
        }
        crossings.each_stretch([&](double low, double high) {
            taken.include(
                cut_stretch({low, high, band.inner, band.outer}, {low, high, near.edge, far.edge}, remains));
        });
        level = next;
    }
    keep({end, band.high, band.inner, band.outer}, remains);
    return taken;
}

void merge(std::vector<Band>& bands) {
    std::ranges::sort(bands, [](const Band& a, const Band& b) {
        return std::tie(a.outer, a.inner, a.low) < std::tie(b.outer, b.inner, b.low);
    });
    std::vector<Band> merged;
    merged.reserve(bands.size());
    for (const Band& band : bands) {
        keep(band, merged);
    }
    bands = std::move(merged);
}

}  // namespace stanok::sim
