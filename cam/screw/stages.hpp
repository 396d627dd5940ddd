// What the two stages of a plan share. Only cam/screw includes this.
#pragma once

#include <functional>

#include "cam/screw/plan.hpp"

namespace stanok::cam::screw {

Roughing plan_roughing(const Job& job, Findings& findings);
Finishing plan_finishing(const Job& job, const Roughing& roughing, Findings& findings, Progress* progress);

/// Tries the job's cutters of a shape from the largest down, or else only the one that the user `named`,
/// until `judge` sets the verdict `chosen`.
void choose_cutter(const Job& job, sim::CutterShape shape, const std::optional<sim::Cutter>& named,
                   const std::function<void(Trial&)>& judge, Stage& stage);

/// Chooses the cutter for the reason given, unless its shank or its nut would touch what is left at some pass
/// after those of the stage `before`.
void judge_reach(const Job& job, const Stage& before, const std::vector<Vec2>& passes, Message fits,
                 Trial& trial);

/// The largest diameter up to `most_mm` that `fits`, rounded down to a size that can be bought; 0 if none.
double largest_fitting(double most_mm, const std::function<bool(double)>& fits);

/// The error for a stage that has no cutter, which says what would do.
Finding no_cutter_fits(const Job& job, sim::CutterShape shape, double diameter_mm);

/// How far beyond the groove an offset must begin so as to be level there.
double margin_for(const Job& job, double distance_mm);

/// From both ends in turn, as the paper cuts opposite walls, but never far below what waits at the other end.
std::vector<Vec2> from_both_ends(const std::vector<Vec2>& passes);

}  // namespace stanok::cam::screw
