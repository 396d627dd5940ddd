// Clears an area, by rings that grow from its middle out to the wall, or by rows and then the wall.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "cam/drawing/line_index.hpp"
#include "cam/milling/strategies/ordering.hpp"
#include "cam/milling/strategies/reach.hpp"
#include "cam/milling/strategies/strategies.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam {
namespace {

constexpr double inner_tolerance_mm = 0.015;
constexpr double cusp_mm = 0.15;  // the ridges that a ball or a V leaves on a floor
constexpr double longest_path_mm = 1e7;
constexpr std::size_t loops_worth_a_thread = 20;

/// Makes the level paths for one connected area of the cutter's axis. Each is cut without lifting.
class Clearing {
public:
    Clearing(const LineIndex& walls, Pilot& pilot)
        : walls_(walls),
          pilot_(pilot),
          operation_(pilot.operation()),
          cover_mm_(pilot.tip().radius_at(std::min(cusp_mm, operation_.depth_mm))),
          step_mm_(
              std::min(operation_.cutter.diameter_mm * operation_.stepover_percent / 100, 1.9 * cover_mm_)) {}

    std::vector<Chain> runs_for(const Patch& axis) {
        const auto passes = static_cast<double>(pilot_.passes(operation_.depth_mm).size());
        if (axis.area_mm2() / step_mm_ * passes > longest_path_mm) {
            refuse_long_toolpath();
        }
        if (operation_.pattern == PocketPattern::raster) {
            add_rows(axis);
            add_loops(paths_of(axis, wall_tolerance_mm));
        } else {
            add_rings(axis, wall_tolerance_mm);
        }
        return std::exchange(runs_, {});
    }

private:
    static std::vector<Chain> paths_of(const Patch& patch, double tolerance_mm) {
        std::vector<Chain> loops;
        for (const Polygon& loop : patch.loops) {
            loops.push_back(path_round(loop, tolerance_mm));
        }
        return loops;
    }

    Vec2 end() const { return runs_.empty() ? pilot_.place() : runs_.back().back().to; }

    bool can_link(Vec2 to) const {
        const double longest_mm = std::max(6 * operation_.cutter.diameter_mm, 20.0);
        return !runs_.empty() && glm::distance(end(), to) < longest_mm &&
               walls_.clear_of(end(), to,
                               pilot_.radius_mm() + operation_.allowance_mm - 2.4 * wall_tolerance_mm);
    }

    void add(const Chain& path) {
        if (can_link(path.front().from)) {
            runs_.back().push_back({end(), path.front().from});
        } else {
            runs_.emplace_back();
        }
        runs_.back().insert(runs_.back().end(), path.begin(), path.end());
    }

    /// At the nearest point, or at a corner that is hardly farther, which saves a block.
    Chain begun_near(const Chain& loop, Vec2 point) const {
        double least = infinity;
        double start_mm = 0;
        double passed = 0;
        for (const Segment& segment : loop) {
            for (const double fraction : {0.0, segment.nearest_fraction(point)}) {
                const double distance =
                    glm::distance(segment.at(fraction), point) + (fraction > 0 ? step_mm_ / 2 : 0);
                if (distance < least) {
                    least = distance;
                    start_mm = passed + segment.length() * fraction;
                }
            }
            passed += segment.length();
        }
        return begun_at(loop, start_mm);
    }

    void add_loops(std::vector<Chain> loops) {
        sort_nearest_first(loops, end());
        for (const Chain& loop : loops) {
            add(begun_near(operation_.climb ? loop : reversed(loop), end()));
        }
    }

    void add_rings(const Patch& ring, double tolerance_mm) {
        pilot_.keep_alive();
        std::vector<Chain> loops = paths_of(ring, tolerance_mm);
        // The next ring comes from the fitted arcs, so that the chords' errors do not pile up.
        Patch smooth;
        for (const Chain& loop : loops) {
            smooth.loops.push_back(polygon_of(loop, inner_tolerance_mm / 3));
        }
        // Rings more than a radius apart miss wood in their corners and down the middle.
        const double sure_mm = cover_mm_ - 2 * inner_tolerance_mm;
        const double reach_mm = std::max(sure_mm, step_mm_ / 2 + inner_tolerance_mm);
        const bool may_miss = step_mm_ > sure_mm;
        const bool intricate = smooth.loops.size() > loops_worth_a_thread;
        Region inner;
        Region beyond_reach;
        sim::run_both(
            intricate, [&] { inner = offset({&smooth, 1}, -step_mm_, inner_tolerance_mm / 5); },
            [&] {
                beyond_reach = may_miss ? offset({&smooth, 1}, -reach_mm, inner_tolerance_mm / 5) : Region();
            });
        sort_nearest_first(inner, end(), [](const Patch& patch) { return patch.loops[0][0]; });
        Region missed;
        sim::run_both(
            intricate,
            [&] {
                for (const Patch& patch : inner) {
                    add_rings(patch, inner_tolerance_mm);
                }
            },
            [&] {
                missed = may_miss ? subtract(beyond_reach, offset(inner, reach_mm, inner_tolerance_mm / 5))
                                  : Region();
            });
        for (const Patch& patch : missed) {
            add_loops(paths_of(patch, inner_tolerance_mm));
        }
        add_loops(std::move(loops));
    }

    /// The stretches of each row that lie in `area`.
    std::vector<Chain> rows_across(const Region& area) const {
        const Vec2 along = direction_of(to_radians(operation_.raster_deg));
        const Vec2 up = left_of(along);
        Chain edges = edges_of(area);
        for (Segment& edge : edges) {
            edge = {{glm::dot(edge.from, along), glm::dot(edge.from, up)},
                    {glm::dot(edge.to, along), glm::dot(edge.to, up)}};
        }
        const Box2 box = bounds_of(edges);
        const double count = std::ceil(box.size().y / step_mm_);
        const LineIndex index(std::move(edges));
        std::vector<Chain> rows;
        for (int row = 0; row < count; ++row) {
            const double y = box.min.y + box.size().y * (row + 0.5) / count;
            std::vector<double> crossings;
            index.any_near({{box.min.x, y}, {box.max.x, y}}, [&](std::size_t number) {
                const Segment& edge = index.lines()[number];
                if ((edge.from.y > y) != (edge.to.y > y)) {
                    crossings.push_back(edge.at((y - edge.from.y) / (edge.to.y - edge.from.y)).x);
                }
                return false;
            });
            std::ranges::sort(crossings);
            rows.emplace_back();
            for (std::size_t first = 0; first + 1 < crossings.size(); first += 2) {
                rows.back().push_back(
                    {along * crossings[first] + up * y, along * crossings[first + 1] + up * y});
            }
        }
        return rows;
    }

    /// Moves the stretch of `row` that is nearest to the cutter onto the run, if it can be reached at depth.
    bool continue_along(Chain& row) {
        const auto gap = [&](const Segment& stretch) {
            return std::min(glm::distance(end(), stretch.from), glm::distance(end(), stretch.to));
        };
        const auto nearest = std::ranges::min_element(row, {}, gap);
        if (nearest == row.end()) {
            return false;
        }
        const Segment stretch =
            glm::distance(end(), nearest->from) == gap(*nearest) ? *nearest : nearest->reversed();
        if (!can_link(stretch.from)) {
            return false;
        }
        add({stretch});
        row.erase(nearest);
        return true;
    }

    void add_rows(const Patch& axis) {
        // The rows stop short, so that the wall is made by the last pass alone.
        const double short_mm = std::min(cover_mm_ / 4, 0.9 * (cover_mm_ - step_mm_ / 2));
        std::vector<Chain> rows = rows_across(offset({&axis, 1}, -short_mm));
        for (std::size_t first = 0; first < rows.size(); ++first) {
            pilot_.keep_alive();
            while (!rows[first].empty()) {
                add({rows[first].back()});
                rows[first].pop_back();
                for (std::size_t next = first + 1; next < rows.size() && continue_along(rows[next]);) {
                    ++next;
                }
            }
        }
    }

    const LineIndex& walls_;
    Pilot& pilot_;
    const Operation& operation_;
    double cover_mm_;  ///< How far from its axis the cutter leaves a finished floor.
    double step_mm_;
    std::vector<Chain> runs_;
};

/// Where the cutter's axis may go, in the order of cutting.
Region axis_within(const Region& region, Pilot& pilot) {
    const Operation& operation = pilot.operation();
    std::vector<Region> pieces(region.size());
    sim::for_each_in_parallel(region.size(), [&](std::size_t index) {
        pilot.keep_alive();
        pieces[index] = axis_region({&region[index], 1}, -(pilot.radius_mm() + operation.allowance_mm));
    });
    Region axis;
    for (Region& own : pieces) {
        std::ranges::move(own, std::back_inserter(axis));
    }
    sort_nearest_first(axis, pilot.place(), [](const Patch& patch) { return patch.loops[0][0]; });
    return axis;
}

void clear_along(const Region& axis, const Region& region, Pilot& pilot) {
    const Operation& operation = pilot.operation();
    const LineIndex walls(edges_of(region));
    Clearing clearing(walls, pilot);
    for (std::size_t index = 0; index < axis.size(); ++index) {
        pilot.report(index, axis.size());
        const std::vector<Chain> runs = clearing.runs_for(axis[index]);
        for (const Pass& pass : pilot.passes(operation.depth_mm)) {
            for (const Chain& run : runs) {
                pilot.hop(run.front().from, pass.from_z);
                pilot.ramp(run, pass.z);
                pilot.cut(run);
            }
        }
    }
}

}  // namespace

Region clear_region(const Region& region, Pilot& pilot) {
    Region axis = axis_within(region, pilot);
    clear_along(axis, region, pilot);
    return axis;
}

void cut_pocket(std::span<const Contour> contours, Pilot& pilot) {
    const Region region = region_inside(contours);
    const Region axis = axis_within(region, pilot);
    const double inset_mm = -(pilot.radius_mm() + pilot.operation().allowance_mm);
    Toolpath left{.operation = pilot.operation()};  // apart from the pilot's, which the other thread writes
    sim::run_both(
        contours.size() > loops_worth_a_thread, [&] { clear_along(axis, region, pilot); },
        [&] { report_unreached(region, axis, inset_mm, left); });
    std::ranges::move(left.unreached, std::back_inserter(pilot.toolpath().unreached));
    std::ranges::move(left.findings, std::back_inserter(pilot.toolpath().findings));
}

}  // namespace stanok::cam
