// The part that a teacher's program leaves, with nothing of how it was cut: no order, direction, passes,
// feeds or moves in the air.
#pragma once

#include <memory>
#include <vector>

#include "lessons/part/design.hpp"
#include "sim/stock/part.hpp"

namespace stanok::lessons::classroom {

/// All that is cut down to one flat floor or below it, in one piece.
struct Recess {
    double floor_z = 0;
    std::vector<Edges> walls;  ///< The outer one, then its islands.
};

struct CutPart {
    std::vector<Recess> recesses;
    double corner_radius_mm = 0;  ///< No inside corner of a recess is sharper.
    /// The rest, such as V grooves, drilled holes and ramps, as the solids that are missing. Ordered by
    /// place.
    std::vector<sim::Sweep> hollows;
};

/// Throws UserError "too-complex", after which as_hollows() may still serve.
CutPart as_recesses(const sim::Part& part);
CutPart as_hollows(const sim::Part& part);

/// Throws UserError "too-complex".
std::shared_ptr<const Target> target_of(const CutPart& part, const sim::Blank& blank);
/// For the drawing. Holes, grooves and rectangles are known by their walls.
Design design_of(const CutPart& part, const sim::Setup& setup);

}  // namespace stanok::lessons::classroom
