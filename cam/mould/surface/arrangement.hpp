// Puts measurements in order by where they lie, whatever their order in the file.
#pragma once

#include <vector>

#include "cam/mould/surface/sections.hpp"

namespace stanok::cam::mould {

/// Each section's points come to run along it, all sections the same way, and neighbours stand side by side.
/// Points measured twice are averaged, with a warning if they disagree. Throws UserError "too-few-sections",
/// "short-section" or "same-section".
std::vector<Section> arrange(std::vector<Section> sections, Findings& findings);

}  // namespace stanok::cam::mould
