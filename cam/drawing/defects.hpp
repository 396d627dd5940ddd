// Where contours are open or cross themselves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/finding.hpp"
#include "cam/drawing/contour.hpp"

namespace stanok::cam {

enum class DefectKind : std::uint8_t { open, crossing };

struct Defect {
    DefectKind kind = DefectKind::open;
    Vec2 at{0};
    Vec2 other_end{0};  ///< Of an open contour.
};

/// Every open contour, and the first few crossings of each contour with itself.
std::vector<Defect> find_defects(std::span<const Contour> contours);

/// Warnings "open-contour" and "contour-crosses-itself", each with its place.
Findings findings_of(std::span<const Defect> defects);
/// Keeps the first five findings of each code, and adds one that counts the rest.
Findings abridged(const Findings& findings);

}  // namespace stanok::cam
