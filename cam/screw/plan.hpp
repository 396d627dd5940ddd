// The cutters and the passes for a screw, with every step of the two constructions that found them.
// All points lie in the axial section through the first start: (along the axis, radius).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/progress.hpp"
#include "cam/screw/job.hpp"

namespace stanok::cam::screw {

enum class Verdict : std::uint8_t {
    chosen,
    too_wide,       ///< A flat cutter, for the narrowest level.
    leaves_uncut,   ///< A ball, whose outline crosses the cusp line more than twice.
    rounds_corner,  ///< A ball, which leaves more than the radius allowed in a sharp corner.
    too_short,      ///< Its shank or its collet nut would touch the screw.
    not_needed,     ///< A larger one fits.
};
inline constexpr std::array<std::string_view, 6> verdict_names{"chosen",        "too-wide",  "leaves-uncut",
                                                               "rounds-corner", "too-short", "not-needed"};

struct Trial {
    Tool tool;
    Verdict verdict = Verdict::not_needed;
    Message why;
    Vec2 tip{0};                  ///< Where it was tried.
    std::vector<Vec2> crossings;  ///< Of a ball's outline with the cusp line there.
};

/// What both stages come to.
struct Stage {
    std::vector<Trial> trials;  ///< From the largest cutter down.
    std::optional<Tool> tool;   ///< None if nothing fits, or there is nothing to cut.
    std::vector<Vec2> passes;   ///< The cutter's tip, in the order of cutting.
};

/// The free stretch of a roughing level, from the paper's A to its B.
struct Level {
    Vec2 a{0};
    Vec2 b{0};
    /// False at a bottom so narrow that it would call for a needlessly small cutter. The ball takes what
    /// the chosen one cannot.
    bool decides = true;
    std::vector<double> passes;  ///< Along the axis, in the order of cutting.

    double width_mm() const { return b.x - a.x; }
};

struct Roughing : Stage {
    Profile allowance;
    double step_mm = 0;
    std::vector<Level> levels;     ///< From the top down.
    std::size_t narrowest = 0;     ///< The level that limits the cutter.
    double largest_cutter_mm = 0;  ///< The diameter that just fits it.
};

struct BallStep {
    Vec2 centre{0};
    std::optional<Vec2> cusp;  ///< That it shares with the step before, if the construction gave one.
};

/// A hollow that the ball bridges, leaving more than a cusp.
struct Leftover {
    double from = 0;  ///< Stations of the groove's profile, where the ball touches it.
    double to = 0;
    Vec2 deepest{0};
    double thickness_mm = 0;
    bool sharp = false;  ///< It holds one corner, which no ball could clear.
};

struct Finishing : Stage {
    Profile cusp_line;
    Profile centre_line;
    std::vector<BallStep> steps;  ///< From left to right.
    std::vector<Leftover> leftovers;
};

struct Plan {
    Job job;
    Roughing roughing;
    Finishing finishing;
    Findings findings;  ///< With the error "no-cutter-fits" the trials are there, but there is no program.
};

/// Throws what validate_numbers() does, and UserError "groove-too-wide" or "screw-too-large".
Plan plan_screw(Job job, Progress* progress = nullptr);

}  // namespace stanok::cam::screw
