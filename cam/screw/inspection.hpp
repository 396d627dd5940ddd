// Measuring a simulated screw in axial sections, against its groove.
#pragma once

#include <memory>
#include <vector>

#include "cam/screw/plan.hpp"

namespace stanok::sim {
class RoundPart;
struct Simulation;
struct SimulationOptions;
}  // namespace stanok::sim

namespace stanok::cam::screw {

/// Heights are taken square to the profile in the axial section, and are negative where too much was cut.
struct Inspection {
    double gouge_mm = 0;
    double cusp_mm = 0;            ///< The highest, outside the hollows that the plan says its ball bridges.
    double corner_mm = 0;          ///< The most that is left in those.
    std::vector<double> cusps_mm;  ///< Every one outside them.

    std::vector<Vec2> section;     ///< One groove as cut, brought onto the profile's own place.
    std::vector<Vec2> deviations;  ///< For each point of it: the station of the profile, and the height.
};

/// Writes the plan's program for the simulator's layout, reads it back and runs it. Throws what those do.
std::shared_ptr<const sim::Simulation> simulate_screw(const Plan& plan, const sim::SimulationOptions& options,
                                                      Progress* progress = nullptr);

/// Measures every start near the middle of the bar, in three half-planes.
Inspection inspect(const Plan& plan, const sim::RoundPart& part);
/// Cuts the program's moves in the exact model, with no checks for crashes, and measures that.
Inspection cut_and_inspect(const Plan& plan, Progress* progress = nullptr);

}  // namespace stanok::cam::screw
