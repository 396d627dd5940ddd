// The centre lines are the inner edges of the Voronoi diagram of the shape's sides and corners.
#include "cam/milling/areas/centre_lines.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>
#include <boost/polygon/voronoi.hpp>

namespace stanok::cam {
namespace {

namespace bp = boost::polygon;
using Diagram = bp::voronoi_diagram<double>;

constexpr double twig_mm = 0.01;
constexpr double chord_mm = 0.002;
constexpr double longest_return_mm = 8;  // going back along a cut twig this short beats lifting the cutter

/// A side of the shape, or a corner as a side of no length.
struct Site {
    Segment side;
    bool reflex = false;  ///< A corner that juts into the shape.

    bool is_corner() const { return side.from == side.to; }
};

struct Branch {
    std::size_t from = 0;
    std::size_t to = 0;
    Site left;
    Site right;
    bool done = false;
};

struct Node {
    Disc disc;
    double extent_mm = 0;  ///< How far from here the discs of its pruned twigs reach.
    std::vector<std::size_t> branches;
};

/// The disc of the branch that is halfway between two of its discs.
Disc halfway(const Branch& branch, const Disc& a, const Disc& b) {
    Vec2 centre = (a.centre + b.centre) / 2.0;
    if (branch.left.is_corner() != branch.right.is_corner()) {  // a parabola
        const Vec2 focus = (branch.left.is_corner() ? branch.left : branch.right).side.from;
        const Segment& side = (branch.left.is_corner() ? branch.right : branch.left).side;
        const Vec2 normal = left_of(side.direction_at(0));
        const Vec2 foot = centre - normal * glm::dot(centre - side.from, normal);
        if (const double height = glm::dot(focus - foot, normal); height > region_grid_mm) {
            centre = foot + normal * (glm::dot(focus - foot, focus - foot) / (2 * height));
        }
    }
    return {centre, std::min(branch.left.side.distance_to(centre), branch.right.side.distance_to(centre))};
}

void extend(Stroke& stroke, const Branch& branch, const Disc& to, int splits = 10) {
    const Disc from = stroke.back();
    const Disc middle = halfway(branch, from, to);
    const double error = glm::distance(middle.centre, (from.centre + to.centre) / 2.0) +
                         std::abs(middle.radius_mm - (from.radius_mm + to.radius_mm) / 2);
    if (splits == 0 || error < chord_mm) {
        stroke.push_back(to);
        return;
    }
    extend(stroke, branch, middle, splits - 1);
    extend(stroke, branch, to, splits - 1);
}

class Skeleton {
public:
    Skeleton(const Patch& patch, double widest_radius_mm)
        : widest_mm_(widest_radius_mm), origin_(patch.loops[0][0]) {
        for (const Polygon& loop : patch.loops) {
            const Chain sides = chain_through(loop, true);
            for (std::size_t index = 0; index < sides.size(); ++index) {
                const Segment& before = sides[(index + sides.size() - 1) % sides.size()];
                const Segment& after = sides[(index + 1) % sides.size()];
                const Vec2 along = sides[index].to - sides[index].from;
                sides_.push_back({sides[index], cross(before.to - before.from, along) < 0,
                                  cross(along, after.to - after.from) < 0});
            }
        }
        build();
        prune();
    }

    std::vector<Stroke> strokes() {
        std::vector<Stroke> found;
        if (!branches_.empty() && std::ranges::all_of(branches_, &Branch::done)) {  // a round dot
            const Branch& last = branches_[last_pruned_];
            found.push_back(
                {std::max(nodes_[last.from].disc, nodes_[last.to].disc,
                          [](const Disc& a, const Disc& b) { return a.radius_mm < b.radius_mm; })});
        }
        for (const bool from_loose_ends : {true, false}) {
            for (std::size_t node = 0; node < nodes_.size(); ++node) {
                while (from_loose_ends ? open_branches(node).size() % 2 == 1 : !open_branches(node).empty()) {
                    found.push_back(walk(node));
                }
            }
        }
        return found;
    }

private:
    struct Side {
        Segment segment;
        bool reflex_start = false;
        bool reflex_end = false;
    };

    Site site_of(const Diagram::cell_type& cell) const {
        const Side& side = sides_[cell.source_index()];
        if (cell.contains_segment()) {
            return {side.segment};
        }
        return cell.source_category() == bp::SOURCE_CATEGORY_SEGMENT_START_POINT
                   ? Site{{side.segment.from, side.segment.from}, side.reflex_start}
                   : Site{{side.segment.to, side.segment.to}, side.reflex_end};
    }

    void build() {
        const auto on_grid = [&](Vec2 point) {
            const Vec2 steps = glm::round((point - origin_) / region_grid_mm);
            return bp::point_data<int>(static_cast<int>(steps.x), static_cast<int>(steps.y));
        };
        std::vector<bp::segment_data<int>> segments;
        for (const Side& side : sides_) {
            segments.emplace_back(on_grid(side.segment.from), on_grid(side.segment.to));
        }
        Diagram diagram;
        bp::construct_voronoi(segments.begin(), segments.end(), &diagram);
        nodes_.resize(diagram.num_vertices());
        for (const Diagram::edge_type& edge : diagram.edges()) {
            if (!edge.is_primary() || !edge.is_finite() || edge.twin() < &edge) {
                continue;
            }
            const Branch branch{static_cast<std::size_t>(edge.vertex0() - diagram.vertices().data()),
                                static_cast<std::size_t>(edge.vertex1() - diagram.vertices().data()),
                                site_of(*edge.cell()), site_of(*edge.twin()->cell())};
            const auto place = [&](std::size_t node) {
                return origin_ +
                       Vec2(diagram.vertices()[node].x(), diagram.vertices()[node].y()) * region_grid_mm;
            };
            const Site& site = branch.left.is_corner() ? branch.right : branch.left;
            const Vec2 middle = (place(branch.from) + place(branch.to)) / 2.0;
            if (site.is_corner() ? !site.reflex
                                 : cross(site.side.to - site.side.from, middle - site.side.from) <= 0) {
                continue;
            }
            for (const std::size_t node : {branch.from, branch.to}) {
                nodes_[node].disc = {place(node), site.side.distance_to(place(node))};
                nodes_[node].extent_mm = nodes_[node].disc.radius_mm;
                nodes_[node].branches.push_back(branches_.size());
            }
            branches_.push_back(branch);
        }
    }

    std::vector<std::size_t> open_branches(std::size_t node) const {
        std::vector<std::size_t> open = nodes_[node].branches;
        std::erase_if(open, [&](std::size_t branch) { return branches_[branch].done; });
        return open;
    }

    std::size_t beyond(std::size_t branch, std::size_t node) const {
        return branches_[branch].from + branches_[branch].to - node;
    }

    /// Each chord of a curved edge sends a twig inward, whose discs lie all but inside the disc at its root.
    void prune() {
        std::vector<std::size_t> leaves;
        std::vector<std::size_t> degrees;
        for (const Node& node : nodes_) {
            if (node.branches.size() == 1) {
                leaves.push_back(degrees.size());
            }
            degrees.push_back(node.branches.size());
        }
        for (std::size_t next = 0; next < leaves.size(); ++next) {
            const std::size_t leaf = leaves[next];
            if (degrees[leaf] != 1) {
                continue;
            }
            const std::size_t branch = open_branches(leaf)[0];
            const std::size_t root = beyond(branch, leaf);
            const Disc& disc = nodes_[root].disc;
            const double extent =
                nodes_[leaf].extent_mm + glm::distance(nodes_[leaf].disc.centre, disc.centre);
            if (extent - disc.radius_mm < twig_mm * std::max(1.0, disc.radius_mm / widest_mm_)) {
                branches_[branch].done = true;
                last_pruned_ = branch;
                nodes_[root].extent_mm = std::max(nodes_[root].extent_mm, extent);
                degrees[leaf] = 0;
                if (--degrees[root] == 1) {
                    leaves.push_back(root);
                }
            }
        }
    }

    /// The branches from `node` through `branch` to a loose end, if that is near and nothing forks on the
    /// way.
    std::vector<std::size_t> twig_from(std::size_t node, std::size_t branch) const {
        std::vector<std::size_t> twig;
        for (double length = 0;;) {
            const std::size_t next = beyond(branch, node);
            length += glm::distance(nodes_[node].disc.centre, nodes_[next].disc.centre);
            const std::vector<std::size_t> open = open_branches(next);
            if (open.size() > 2 || length > longest_return_mm || nodes_[node].disc.radius_mm > widest_mm_) {
                return {};
            }
            twig.push_back(branch);
            if (open.size() == 1) {
                return twig;
            }
            branch = open[0] + open[1] - branch;
            node = next;
        }
    }

    std::size_t follow(Stroke& stroke, std::size_t node, std::size_t branch) {
        branches_[branch].done = true;
        extend(stroke, branches_[branch], nodes_[beyond(branch, node)].disc);
        return beyond(branch, node);
    }

    Stroke walk(std::size_t node) {
        Stroke stroke{nodes_[node].disc};
        for (std::vector<std::size_t> open; !(open = open_branches(node)).empty();) {
            std::vector<std::size_t> twig;
            for (std::size_t index = 0; open.size() > 1 && index < open.size() && twig.empty(); ++index) {
                twig = twig_from(node, open[index]);
            }
            if (twig.empty()) {
                node = follow(stroke, node, open[0]);
            }
            for (const std::size_t branch : twig) {
                node = follow(stroke, node, branch);
            }
            for (const auto& branch : std::views::reverse(twig)) {
                node = follow(stroke, node, branch);
            }
        }
        return stroke;
    }

    double widest_mm_;
    Vec2 origin_;
    std::vector<Side> sides_;
    std::vector<Node> nodes_;
    std::vector<Branch> branches_;
    std::size_t last_pruned_ = 0;
};

void add_narrow_parts(const Stroke& stroke, double widest_mm, std::vector<Stroke>& parts) {
    for (std::size_t index = 0; index < stroke.size(); ++index) {
        const Disc& disc = stroke[index];
        const Disc& before = stroke[index == 0 ? 0 : index - 1];
        const bool narrow = disc.radius_mm <= widest_mm;
        const bool changes = narrow != (before.radius_mm <= widest_mm);
        if (narrow && (index == 0 || changes)) {
            parts.emplace_back();
        }
        if (changes) {
            const double share = (widest_mm - before.radius_mm) / (disc.radius_mm - before.radius_mm);
            parts.back().push_back({glm::mix(before.centre, disc.centre, share), widest_mm});
        }
        if (narrow) {
            parts.back().push_back(disc);
        }
    }
}

}  // namespace

std::vector<Stroke> centre_lines(const Patch& patch, double widest_radius_mm) {
    std::vector<Stroke> strokes;
    for (const Patch& piece : parted(patch)) {
        for (const Stroke& stroke : Skeleton(piece, widest_radius_mm).strokes()) {
            add_narrow_parts(stroke, widest_radius_mm, strokes);
        }
    }
    return strokes;
}

}  // namespace stanok::cam
