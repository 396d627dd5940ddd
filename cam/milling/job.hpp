// A milling job: contours, a blank, and operations in their order; and the ways to edit it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/range.hpp"
#include "cam/milling/toolpath.hpp"
#include "interpreter/dialect.hpp"

namespace stanok::cam {

inline constexpr Range safe_z_range_mm{0.5, 500};
inline constexpr Range thickness_range_mm{0.01, 1000};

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

/// So many places in a row in a job's list of contours.
std::vector<std::size_t> places_from(std::size_t first, std::size_t count);
/// With the cutter last used that suits it, or else one from the magazine, or a usual one.
Operation new_operation(const MillingJob& job, Strategy strategy, std::vector<std::size_t> contours);

std::vector<Contour> contours_of(const MillingJob& job, const Operation& operation);
/// The operations keep the contours that remain. `picked` is in rising order.
void remove_contours(MillingJob& job, std::span<const std::size_t> picked);
/// Joins the open ones among the `picked` contours. An operation that had a piece gets the whole.
void join_ends(MillingJob& job, std::span<const std::size_t> picked, double tolerance_mm);
/// Whether the two differ only in their names and contours.
bool can_merge(const Operation& first, const Operation& second);
/// Gives the operation at `index` the contours of the next one, which is removed.
void merge_with_next(MillingJob& job, std::size_t index);

}  // namespace stanok::cam
