// Exact sections of a bar, traced between radii that are set as closely as the outline needs.
#pragma once

#include "sim/rotary/bar.hpp"

namespace stanok::sim::rotary {

/// As RoundPart's, with the angle in radians.
std::vector<Outline> axial_section(const Bar& bar, double angle);
std::vector<Outline> cross_section(const Bar& bar, double x);
std::vector<Parting> partings(const Bar& bar);

}  // namespace stanok::sim::rotary
