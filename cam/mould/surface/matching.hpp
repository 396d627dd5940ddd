// Matches the points of neighbouring sections, so that the strips between them divide into patches.
#pragma once

#include <span>
#include <vector>

#include "cam/mould/surface/patch.hpp"
#include "cam/mould/surface/sections.hpp"

namespace stanok::cam::mould {

/// Each point is joined to the place at the same share of the neighbour's length. So every measurement is a
/// corner, and the strips on the two sides of a section agree all along it. `sections` are arranged.
/// Throws UserError "sections-cross".
std::vector<Patch> match_sections(std::span<const Section> sections);

}  // namespace stanok::cam::mould
