// A target that is whatever another program has cut.
#pragma once

#include <memory>
#include <vector>

#include "lessons/part/target.hpp"
#include "sim/stock/part.hpp"

namespace stanok::lessons {

/// The sweeps that shape the finished part, ordered by place and with no lines: those that deeper flat cuts
/// swallow are left out. Cutting them again gives the same part, and tells little of how it was first made.
std::vector<sim::Sweep> shaping_sweeps(const sim::Part& part);

/// It has a cavity for each depth. All that the part still has is part, since nothing tells what is waste.
/// Throws UserError "too-complex".
std::shared_ptr<const Target> target_of_cuts(const sim::Part& part);

}  // namespace stanok::lessons
