// The closed loop on the panel: mill, mould, measure, correct, and mill the same mould again. Both surfaces
// are what the simulator makes of the programs, and the correction sees nothing but the table of
// measurements.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cam/mould/correction.hpp"
#include "cam/mould/trial/panel.hpp"
#include "cam/mould/trial/survey.hpp"

namespace stanok::cam::mould {

inline constexpr double panel_tolerance_mm = 0.05;

struct TrialPlan {
    std::uint32_t seed = 1;
    double warp_mm = 0.4;
    std::vector<double> sections_x_mm;  ///< Two or more, between the panel's nose and tail.
    int points = 15;                    ///< In a section at the tail; narrower ones get fewer.
    double noise_mm = 0.01;             ///< The instrument errs evenly within plus and minus this.
    CorrectionSettings settings;
};

/// Evenly from the panel's nose to its tail.
std::vector<double> even_sections(int count);

/// A part as it comes from one state of the mould.
struct Moulding {
    sim::Part mould;
    panel::Warp warp;
    double sink_mm = 0;  ///< A part that is merely lower is no worse, so this is not counted as a deviation.

    MeasuredPoint probe(Vec3 model_point) const;
    std::vector<MeasuredPoint> section(double x, int points) const;
    Survey survey(Progress* progress = nullptr) const;
};

struct Trial {
    Moulding first;
    Survey before;
    std::string measurements;  ///< CSV.
    Net net;
    Correction correction;
    std::string corrected_program;
    Moulding second;
    Survey after;
    double before_mm = 0;  ///< The greatest deviation.
    double after_mm = 0;   ///< The same between the outer sections, at points that were not measured.
};

/// Throws UserError, and Cancelled.
Trial run_trial(const TrialPlan& plan, Progress* progress = nullptr);

}  // namespace stanok::cam::mould
