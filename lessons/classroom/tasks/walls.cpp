// The rims of overlapping passes come in pieces, many of them twice. Pieces on one line or circle are merged
// into the longest stretches, and those are chained into loops.
#include "lessons/classroom/tasks/walls.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "lessons/part/cover.hpp"

namespace stanok::lessons::classroom {
namespace {

/// A line or a circle, and the stretches of it that are wall: distances along a line, angles on a circle.
struct Carrier {
    Vec2 origin{0};
    Vec2 along{0};
    double radius = 0;
    std::vector<std::pair<double, double>> stretches;
};

using Key = std::array<long long, 4>;

long long step_of(double value, double step) {
    return std::llround(value / step + 0.137);  // round figures must not fall between two steps
}

std::pair<long long, long long> rank_of(Vec2 point) {
    return {step_of(point.x, 1e-4), step_of(point.y, 1e-4)};
}

Edge reversed(const Edge& edge) {
    return {edge.to, edge.from, edge.centre, edge.radius, -edge.sweep};
}

void add_piece(const Edge& piece, std::map<Key, Carrier>& carriers) {
    constexpr double fine = 1e-5;
    if (piece.is_arc()) {
        Carrier& circle = carriers[{1, step_of(piece.centre.x, fine), step_of(piece.centre.y, fine),
                                    step_of(piece.radius, fine)}];
        circle.origin = piece.centre;
        circle.radius = piece.radius;
        const Vec2 start = (piece.sweep > 0 ? piece.from : piece.to) - piece.centre;
        const double angle = std::atan2(start.y, start.x);
        circle.stretches.emplace_back(angle, angle + std::abs(piece.sweep));
        return;
    }
    Vec2 along = glm::normalize(piece.to - piece.from);
    along *= along.x + 0.0137 * along.y < 0 ? -1 : 1;
    const double aside = cross(along, piece.from);
    Carrier& line = carriers[{0, step_of(std::atan2(along.y, along.x), 1e-7), step_of(aside, fine), 0}];
    if (line.stretches.empty()) {
        line = {.origin = piece.from, .along = along};
    }
    const double from = glm::dot(piece.from - line.origin, line.along);
    const double to = glm::dot(piece.to - line.origin, line.along);
    line.stretches.emplace_back(std::min(from, to), std::max(from, to));
}

void add_merged(Carrier& carrier, Edges& edges) {
    const double gap = carrier.radius > 0 ? joint_mm / carrier.radius : joint_mm;
    std::ranges::sort(carrier.stretches);
    std::vector<std::pair<double, double>> merged;
    for (const auto& [begin, end] : carrier.stretches) {
        if (merged.empty() || begin > merged.back().second + gap) {
            merged.emplace_back(begin, end);
        }
        merged.back().second = std::max(merged.back().second, end);
    }
    while (carrier.radius > 0 && merged.size() > 1 &&
           merged.front().first + 2 * pi <= merged.back().second + gap) {
        merged.back().second = std::max(merged.back().second, merged.front().second + 2 * pi);
        merged.erase(merged.begin());
    }
    for (const auto& [begin, end] : merged) {
        if (carrier.radius == 0) {
            edges.push_back(
                Edge::line(carrier.origin + carrier.along * begin, carrier.origin + carrier.along * end));
        } else if (end - begin >= 2 * pi - gap) {
            add_arc(edges, carrier.origin, carrier.origin + Vec2(carrier.radius, 0), 2 * pi);
        } else {
            const int parts = std::max(1, static_cast<int>(std::ceil((end - begin) / (pi / 2) - 1e-4)));
            const double sweep = (end - begin) / parts;
            for (int part = 0; part < parts; ++part) {
                const Vec2 spoke(std::cos(begin + part * sweep), std::sin(begin + part * sweep));
                edges.push_back(Edge::arc(carrier.origin, carrier.origin + spoke * carrier.radius, sweep));
            }
        }
    }
}

/// The edges that are not yet in a chain, by the X of their ends.
class LooseEdges {
public:
    explicit LooseEdges(const Edges& edges) : edges_(edges), taken_(edges.size()) {
        for (std::size_t index = 0; index < edges.size(); ++index) {
            by_x_.emplace(edges[index].from.x, index);
            by_x_.emplace(edges[index].to.x, index);
        }
    }

    bool take(std::size_t index) {
        const bool loose = !taken_[index];
        taken_[index] = true;
        return loose;
    }

    void extend(Edges& chain) {
        while (const std::optional<Edge> next = take_nearest(chain.back().to)) {
            chain.push_back(*next);
        }
    }

private:
    std::optional<Edge> take_nearest(Vec2 point) {
        std::optional<Edge> best;
        std::size_t best_index = 0;
        double least = 2 * joint_mm;
        for (auto near = by_x_.lower_bound(point.x - least);
             near != by_x_.end() && near->first <= point.x + 2 * joint_mm; ++near) {
            for (const Edge& edge : {edges_[near->second], reversed(edges_[near->second])}) {
                if (!taken_[near->second] && glm::distance(edge.from, point) < least) {
                    least = glm::distance(edge.from, point);
                    best = edge;
                    best_index = near->second;
                }
            }
        }
        if (best) {
            take(best_index);
        }
        return best;
    }

    const Edges& edges_;
    std::vector<bool> taken_;
    std::multimap<double, std::size_t> by_x_;
};

void turn_round(Edges& chain) {
    std::ranges::reverse(chain);
    std::ranges::transform(chain, chain.begin(), reversed);
}

}  // namespace

Edge edge_between(Vec2 from, Vec2 to, double sweep) {
    const Vec2 chord = to - from;
    if (std::abs(sweep) * glm::length(chord) < 1e-6) {
        return Edge::line(from, to);
    }
    const Vec2 centre = (from + to) / 2.0 + left_of(chord) / (2 * std::tan(sweep / 2));
    return {from, to, centre, glm::distance(centre, from), sweep};
}

double area_of(const Edges& loop) {
    double twice = 0;
    for (const Edge& edge : loop) {
        twice += cross(edge.from, edge.to) + edge.radius * edge.radius * (edge.sweep - std::sin(edge.sweep));
    }
    return twice / 2;
}

std::vector<Edges> chains_of(const Edges& edges) {
    std::vector<Edges> chains;
    LooseEdges loose(edges);
    for (std::size_t index = 0; index < edges.size(); ++index) {
        if (!loose.take(index)) {
            continue;
        }
        Edges& chain = chains.emplace_back(1, edges[index]);
        loose.extend(chain);
        turn_round(chain);
        loose.extend(chain);
        for (std::size_t next = 1; next < chain.size(); ++next) {
            chain[next] = edge_between(chain[next - 1].to, chain[next].to, chain[next].sweep);
        }
    }
    return chains;
}

std::vector<Edges> walls_of(Shapes shapes) {
    Effort effort;
    std::map<Key, Carrier> carriers;
    for (const Edge& piece : Cover(std::move(shapes)).boundary(effort)) {
        if (piece.length() > 0) {
            add_piece(piece, carriers);
        }
    }
    Edges edges;
    for (auto& [key, carrier] : carriers) {
        add_merged(carrier, edges);
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.length() < joint_mm; });

    std::vector<Edges> loops = chains_of(edges);
    std::erase_if(loops, [](const Edges& loop) { return glm::length(bounds_of(loop).size()) < 0.02; });
    for (Edges& loop : loops) {
        if (glm::distance(loop.front().from, loop.back().to) > 10 * joint_mm) {
            refuse_as_too_complex();
        }
        loop.back() = edge_between(loop.back().from, loop.front().from, loop.back().sweep);
        if (area_of(loop) < 0) {
            turn_round(loop);
        }
        std::ranges::rotate(
            loop, std::ranges::min_element(loop, {}, [](const Edge& edge) { return rank_of(edge.from); }));
    }
    std::ranges::sort(loops, {}, [](const Edges& loop) { return rank_of(loop.front().from); });
    return loops;
}

}  // namespace stanok::lessons::classroom
