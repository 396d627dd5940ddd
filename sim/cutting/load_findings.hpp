// What the loads along a path mean: tool-overload, thin-chip, end-grain-too-fast and corner-split.
#pragma once

#include <span>

#include "sim/cutting/loads.hpp"

namespace stanok::cutting {

/// In order of time.
Findings load_findings(const sim::Simulation& simulation, std::span<const LoadSample> samples);

}  // namespace stanok::cutting
