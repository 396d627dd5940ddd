// The open curves are the edges of a plane graph. Walking round its faces finds the loops; what is left
// over is strung into open contours.
#include "cam/drawing/joining.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "cam/drawing/line_index.hpp"

namespace stanok::cam {
namespace {

constexpr double same_mm = 1e-4;
constexpr std::size_t none = -1;

/// Keeps the first of each set of curves that have the same box, length and centre of mass.
void drop_repeats(std::vector<Contour>& curves) {
    struct Print {
        Box2 box;
        Vec2 mass{0};
        double length = 0;
    };
    std::vector<Print> prints;
    Chain corners;
    for (const Contour& curve : curves) {
        Print print{bounds_of(curve.segments), Vec2(0), length_of(curve.segments)};
        for (const Segment& segment : curve.segments) {
            const Vec2 middle =
                segment.is_arc() ? segment.centre() + left_of(segment.from - segment.to) / segment.sweep_rad()
                                 : segment.at(0.5);
            print.mass += middle * segment.length() / std::max(print.length, same_mm);
        }
        prints.push_back(print);
        corners.push_back({print.box.min, print.box.min});
    }
    const auto one_diagonal = [&](const Contour& a, const Contour& b) {
        return a.closed ||
               std::min(glm::distance(a.start(), b.start()), glm::distance(a.start(), b.end())) < same_mm;
    };
    const LineIndex index(corners);
    std::vector<bool> repeated;
    for (std::size_t number = 0; number < curves.size(); ++number) {
        const Print& print = prints[number];
        repeated.push_back(index.any_near(corners[number].bounds().grown(same_mm), [&](std::size_t other) {
            return other < number && glm::distance(prints[other].box.max, print.box.max) < same_mm &&
                   glm::distance(prints[other].mass, print.mass) < same_mm &&
                   std::abs(prints[other].length - print.length) < 10 * same_mm &&
                   curves[other].closed == curves[number].closed &&
                   one_diagonal(curves[other], curves[number]);
        }));
    }
    std::erase_if(curves, [&](const Contour& curve) {
        return repeated[static_cast<std::size_t>(&curve - curves.data())];
    });
}

/// A "way" is a curve taken in one direction: 2n runs curve n forwards, and 2n + 1 backwards.
class Graph {
public:
    Graph(std::vector<Contour> curves, double tolerance_mm)
        : curves_(std::move(curves)), used_(curves_.size()) {
        for (const Contour& curve : curves_) {
            ends_.push_back({curve.start(), curve.start()});
            ends_.push_back({curve.end(), curve.end()});
        }
        const LineIndex index(ends_);
        gather_nodes(index);
        close_gaps(index, tolerance_mm);
    }

    void take_loops(std::vector<Contour>& contours) {
        std::vector<std::pair<double, std::vector<std::size_t>>> loops;
        for (std::vector<std::size_t>& loop : face_loops()) {
            loops.emplace_back(std::abs(area_of(contour_of(loop).segments)), std::move(loop));
        }
        std::ranges::stable_sort(loops, [](const auto& a, const auto& b) { return a.first > b.first; });
        for (const auto& [area, loop] : loops) {
            if (std::ranges::none_of(loop, [&](std::size_t way) { return used_[way / 2]; })) {
                take(loop, contours);
            }
        }
    }

    void take_strings(std::vector<Contour>& contours) {
        for (std::vector<std::size_t>& ways : leaving_) {
            std::erase_if(ways, [&](std::size_t way) { return used_[way / 2]; });
        }
        for (const bool from_ends_only : {true, false}) {
            for (std::size_t first = 0; first < node_.size(); ++first) {
                if (!from_ends_only || leaving_[node_[first]].size() != 2) {
                    take(string_from(first), contours);
                }
            }
        }
    }

private:
    void gather_nodes(const LineIndex& index) {
        node_.assign(ends_.size(), none);
        leaving_.resize(ends_.size());
        for (std::size_t way = 0; way < ends_.size(); ++way) {
            if (node_[way] == none) {
                index.any_near(ends_[way].bounds().grown(same_mm), [&](std::size_t other) {
                    node_[other] = std::min(node_[other], way);
                    return false;
                });
            }
            leaving_[node_[way]].push_back(way);
        }
    }

    /// Only ends with no partner take part, the nearest first, so short segments do not collapse.
    void close_gaps(const LineIndex& index, double tolerance_mm) {
        constexpr std::size_t most_candidates = 32;
        const auto loose = [&](std::size_t node) { return leaving_[node].size() % 2 == 1; };
        std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
        for (std::size_t node = 0; node < ends_.size(); ++node) {
            const std::size_t before = gaps.size();
            const auto offer = [&](std::size_t other) {
                const double gap = glm::distance(ends_[node].from, ends_[other].from);
                const bool own_stub =
                    other / 2 == node / 2 && length_of(curves_[node / 2].segments) < 2 * gap;
                if (other > node && loose(other) && gap <= tolerance_mm + same_mm && !own_stub) {
                    gaps.emplace_back(gap, node, other);
                }
                return gaps.size() - before > most_candidates;
            };
            if (loose(node)) {
                index.any_near(ends_[node].bounds().grown(tolerance_mm + same_mm), offer);
            }
        }
        std::ranges::sort(gaps);
        for (const auto& [gap, node, other] : gaps) {
            if (loose(node) && loose(other)) {
                ends_[node].from = (ends_[node].from + ends_[other].from) / 2.0;
                for (const std::size_t way : std::exchange(leaving_[other], {})) {
                    node_[way] = node;
                    leaving_[node].push_back(way);
                }
            }
        }
    }

    double heading(std::size_t way) const {
        const Chain& segments = curves_[way / 2].segments;
        const Segment first = way % 2 == 0 ? segments.front() : segments.back().reversed();
        const Vec2 direction = first.direction_at(0.01);  // a little way on, which parts tangent curves
        return std::atan2(direction.y, direction.x);
    }

    /// For each way, the one that follows it round its face.
    std::vector<std::size_t> successors() {
        std::vector<std::size_t> next(node_.size());
        for (std::vector<std::size_t>& ways : leaving_) {
            if (ways.size() > 2) {
                std::ranges::sort(ways, {}, [&](std::size_t way) { return heading(way); });
            }
            for (std::size_t index = 0; index < ways.size(); ++index) {
                next[ways[index] ^ 1] = ways[(index + 1) % ways.size()];
            }
        }
        return next;
    }

    /// The faces' borders, cut into loops that pass no node twice.
    std::vector<std::vector<std::size_t>> face_loops() {
        const std::vector<std::size_t> next = successors();
        std::vector<std::vector<std::size_t>> loops;
        std::vector<bool> walked(next.size());
        std::vector<std::size_t> step_at_node(next.size(), none);
        std::vector<std::size_t> trail;
        for (std::size_t first = 0; first < next.size(); ++first) {
            for (std::size_t way = first; !walked[way]; way = next[way]) {
                walked[way] = true;
                step_at_node[node_[way]] = trail.size();
                trail.push_back(way);
                const std::size_t step = step_at_node[node_[way ^ 1]];
                if (step == none) {
                    continue;
                }
                std::vector<std::size_t> loop(trail.data() + step, trail.data() + trail.size());
                trail.resize(step);
                for (const std::size_t passed : loop) {
                    step_at_node[node_[passed]] = none;
                }
                if (loop.size() != 2 || loop[0] / 2 != loop[1] / 2) {  // not out and back along a spur
                    loops.push_back(std::move(loop));
                }
            }
        }
        return loops;
    }

    std::vector<std::size_t> string_from(std::size_t way) {
        std::vector<std::size_t> ways;
        while (!used_[way / 2]) {
            used_[way / 2] = true;
            ways.push_back(way);
            const std::vector<std::size_t>& onward = leaving_[node_[way ^ 1]];
            if (onward.size() == 2) {
                way = onward[onward[0] == (way ^ 1) ? 1 : 0];
            }
        }
        return ways;
    }

    Contour contour_of(const std::vector<std::size_t>& ways) const {
        Contour contour{.closed = node_[ways.front()] == node_[ways.back() ^ 1],
                        .layer = curves_[std::ranges::min(ways) / 2].layer};
        for (const std::size_t way : ways) {
            Chain chain = way % 2 == 0 ? curves_[way / 2].segments : reversed(curves_[way / 2].segments);
            chain.front().from = ends_[node_[way]].from;
            chain.back().to = ends_[node_[way ^ 1]].from;
            contour.segments.insert(contour.segments.end(), chain.begin(), chain.end());
        }
        std::erase_if(contour.segments, [](const Segment& segment) { return segment.from == segment.to; });
        return contour;
    }

    void take(const std::vector<std::size_t>& ways, std::vector<Contour>& contours) {
        for (const std::size_t way : ways) {
            used_[way / 2] = true;
        }
        if (Contour contour = ways.empty() ? Contour() : contour_of(ways); !contour.segments.empty()) {
            contours.push_back(std::move(contour));
        }
    }

    std::vector<Contour> curves_;
    std::vector<bool> used_;
    Chain ends_;                                     ///< Where each way starts, as a line of no length.
    std::vector<std::size_t> node_;                  ///< For each way; a node is named after one of its ways.
    std::vector<std::vector<std::size_t>> leaving_;  ///< For each node.
};

}  // namespace

std::vector<Contour> join_contours(std::vector<Contour> curves, double tolerance_mm) {
    drop_repeats(curves);
    std::vector<Contour> contours;
    std::vector<Contour> open;
    for (Contour& curve : curves) {
        (curve.closed || curve.is_point() ? contours : open).push_back(std::move(curve));
    }
    Graph graph(std::move(open), tolerance_mm);
    graph.take_loops(contours);
    graph.take_strings(contours);
    drop_repeats(contours);
    return contours;
}

}  // namespace stanok::cam
