// A milling job: contours, a blank, and operations in their order; and the toolpaths planned for it.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cam/milling/toolpath.hpp"
#include "interpreter/dialect.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::cam {

struct MillingJob {
    std::string title;
    std::vector<Contour> contours;
    std::vector<Operation> operations;
    std::optional<Box2> blank;  ///< In plan; without it, a blank is made to fit.
    double thickness_mm = 18;
    Conditions conditions;
    std::optional<Vec2> home;  ///< Where the cutter starts from and returns to, at the safe height.
    std::map<int, sim::Cutter> magazine;  ///< Cutters that have their T numbers already; may be empty.
    gcode::Dialect dialect = gcode::Dialect::iso;

    bool operator==(const MillingJob&) const = default;
};

/// The T number under which `cutters` has one of this shape and size.
std::optional<int> find_cutter(const std::map<int, sim::Cutter>& cutters, const sim::Cutter& cutter);

std::vector<Contour> contours_of(const MillingJob& job, const Operation& operation);
/// The operations keep the contours that remain. `picked` is in rising order.
void remove_contours(MillingJob& job, std::span<const std::size_t> picked);
/// Joins the open ones among the `picked` contours. An operation that had a piece gets the whole.
void join_ends(MillingJob& job, std::span<const std::size_t> picked, double tolerance_mm);
/// Whether the two differ only in their names and contours.
bool can_merge(const Operation& first, const Operation& second);
/// Gives the operation at `index` the contours of the next one, which is removed.
void merge_with_next(MillingJob& job, std::size_t index);

struct MillingPlan {
    MillingJob job;
    std::vector<std::shared_ptr<const Toolpath>> toolpaths;  ///< One for each operation, enabled or not.
    sim::Blank blank;
    Findings findings;  ///< Those of the enabled operations, then those about the whole job.
};

/// The toolpaths of `earlier` are used again where nothing about them has changed. Throws Cancelled, and
/// UsageError for a setting out of its range.
MillingPlan plan_job(MillingJob job, const MillingPlan* earlier = nullptr, Progress* progress = nullptr);

}  // namespace stanok::cam
