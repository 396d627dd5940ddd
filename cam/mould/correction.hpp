// Corrects a mould's finishing program from measurements of the part. The method is that of Arkhangelskaya,
// Vermel, Evdokimov and Nikolaev (TsAGI, 2016); docs/laboratories/mould.md says what is ours.
#pragma once

#include <optional>
#include <string_view>

#include "base/range.hpp"
#include "cam/mould/rewriting/line_edits.hpp"
#include "cam/mould/surface/shift_field.hpp"
#include "interpreter/program.hpp"

namespace stanok::cam::mould {

inline constexpr Range tolerance_range_mm{0.001, 1};
inline constexpr Range fade_range_mm{1, 1000};
inline constexpr Range sink_range_mm{0, 50};
inline constexpr Range ball_range_mm{0, 100};

/// Within the ranges above.
struct CorrectionSettings {
    ShiftSettings shift;
    double tolerance_mm = 0.005;
    std::optional<double> ball_mm;  ///< The diameter of every cutter, as a ball; 0 corrects at the tip.
};

struct Correction {
    Findings findings;  ///< With an error among them there are no edits.
    LineEdits edits;
    double sink_mm = 0;
    Range shift_mm;  ///< Against the deviations, without the sink; up is positive.
    std::size_t cuts = 0;
    std::size_t cuts_outside = 0;  ///< Wholly beyond the measured area and its fade.
    std::size_t lines_changed = 0;
    std::size_t lines_added = 0;
};

/// `text` is decoded. Throws only Cancelled, through `options.progress`.
Correction correct_program(std::string_view text, const Net& net, const CorrectionSettings& settings = {},
                           const gcode::Options& options = {});

}  // namespace stanok::cam::mould
