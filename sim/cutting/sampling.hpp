// Chooses the places along a path at which the cut is looked at.
#pragma once

#include <vector>

#include "sim/cutting/loads.hpp"

namespace stanok::cutting {

/// With their sweeps, lengths and times filled in. They are half a radius apart on a short path, and further
/// on a long one, so that forces add little to the time of its simulation.
std::vector<LoadSample> choose_samples(const sim::Simulation& simulation);

}  // namespace stanok::cutting
