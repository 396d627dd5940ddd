// The arc explorer without its window: one G02 or G03 block that the student reshapes by dragging. The real
// interpreter reads the block, so what is shown, faults included, is what a program would do.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/figure.hpp"
#include "base/finding.hpp"

namespace stanok::lessons {

enum class ArcForm : std::uint8_t { radius, centre };
enum class ArcHandle : std::uint8_t { start, end, centre };

struct ArcTrial {
    Vec2 start{40, 30};
    Vec2 end{70, 30};
    bool clockwise = true;
    ArcForm form = ArcForm::radius;
    double radius_mm = 17;  ///< R, with its sign.
    Vec2 offset{15, -8};    ///< I and J.
};

struct ArcOutcome {
    std::optional<Finding> fault;  ///< If set, the rest means nothing.
    Vec2 centre{0};
    double radius_mm = 0;
    double sweep_rad = 0;  ///< Positive counterclockwise.
};

/// Such as "G02 X70 Y30 R17".
std::string block_of(const ArcTrial& trial);
ArcOutcome outcome_of(const ArcTrial& trial);
/// The same arc written the other way, where there is one.
ArcTrial in_form(ArcTrial trial, ArcForm form);

std::optional<ArcHandle> handle_near(const ArcTrial& trial, Vec2 point, double reach_mm);
/// Ends snap to whole millimetres, and the centre keeps equally far from both.
ArcTrial dragged(ArcTrial trial, ArcHandle handle, Vec2 to);

/// By radius it also shows the three other arcs of that size; by centre, I and J as arrows.
figure::Figure figure_of(const ArcTrial& trial);
/// Why this block gives this arc, or why it gives none.
std::string explanation_of(const ArcTrial& trial);

}  // namespace stanok::lessons
