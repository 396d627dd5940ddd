// Runs a CAM program through the simulator, and measures the wood against the drawing's own arcs and lines.
#pragma once

#include <random>

#include "cam/milling/plan.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::test {

struct Cut {
    cam::MillingPlan plan;
    std::string program;
    sim::Simulation run;

    double height_at(Vec2 point) const { return run.part.height_at(point); }
    bool says(std::string_view code) const;
};

/// One operation on all the contours, in a blank 10 mm thick.
cam::MillingJob job_of(std::vector<cam::Contour> contours, cam::Operation operation);
/// Fails the test if the interpreter or the simulator finds an error.
Cut cut(const cam::MillingJob& job);

/// To the nearest closed contour; positive where an odd number of them go round the point.
double depth_inside(std::span<const cam::Contour> contours, Vec2 point);

/// Checks that a pocket, an outline or an engraving of `contours` gouges 0.02 mm nowhere, and that it leaves
/// nothing that its cutter could reach.
void check_exact(const Cut& made, std::span<const cam::Contour> contours, std::mt19937& chance);

}  // namespace stanok::test
