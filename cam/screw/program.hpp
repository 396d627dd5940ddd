// The four-axis program of a plan, and what it costs beside the same path in short moves.
#pragma once

#include <cstddef>
#include <string>

#include "cam/screw/plan.hpp"

namespace stanok::cam::screw {

/// Chords of a short move stray from the helix by this much, as a general CAM system's would.
inline constexpr double short_move_tolerance_mm = 0.01;

/// In the job's style. Throws UserError: the plan's first error, "bad-template" or "screw-too-large".
std::string write_screw_program(const Plan& plan);

/// Travel is that of the cutter's tip over the bar, the bar's turning included.
struct ProgramSize {
    std::size_t lines = 0;
    std::size_t bytes = 0;
    double cutting_mm = 0;
    double idle_mm = 0;  ///< Rapids, lead-ins and overruns.
    double feed_time_s = 0;
};

struct Comparison {
    ProgramSize whole_passes;
    ProgramSize short_moves;
    ProgramSize short_moves_one_way;
};

ProgramSize size_of_program(const Plan& plan);
/// The bytes of a program of more than 20,000 short moves are scaled up from that many.
Comparison compare_programs(const Plan& plan);
std::array<std::pair<ProgramSize, Message>, 3> titled(const Comparison& comparison);

}  // namespace stanok::cam::screw
