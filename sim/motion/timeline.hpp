// When each move happens: speeds planned within each axis's limits, with look-ahead at corners.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "interpreter/move.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::sim {

/// A trapezoid of speed along one motion. A turn of A alone counts its degrees as millimetres.
struct SpeedProfile {
    float length_mm = 0;
    float entry_mm_s = 0;
    float cruise_mm_s = 0;
    float exit_mm_s = 0;
    float acceleration_mm_s2 = 1;

    double duration_s() const;
    double distance_at(double time_s) const;
    double speed_at(double time_s) const;
    double time_at(double distance_mm) const;
};

struct Totals {
    std::size_t feed_moves = 0;
    std::size_t rapid_moves = 0;
    double feed_length_mm = 0;
    double rapid_length_mm = 0;
    double programmed_time_s = 0;  ///< With every move at its full speed throughout, and the dwells.
};

struct Moment {
    std::size_t move = 0;
    double fraction = 0;  ///< Of that move's length.
    double speed_mm_min = 0;
};

class Timeline {
public:
    Timeline() = default;
    /// `spindle` is its state before the first move.
    Timeline(std::span<const gcode::Move> moves, const Dynamics& dynamics, gcode::Spindle spindle = {});

    const Totals& totals() const { return totals_; }
    double duration_s() const { return start_s_.back(); }
    /// `move` may be one past the last.
    double start_s(std::size_t move) const { return start_s_[move]; }
    double end_s(std::size_t move) const { return start_s_[move + 1]; }
    const SpeedProfile& profile(std::size_t move) const { return profiles_[move]; }
    double time_at(std::size_t move, double fraction) const;
    /// The move under way; from the end on, the last one.
    Moment moment_at(double time_s) const;

private:
    std::vector<double> start_s_{0};
    std::vector<SpeedProfile> profiles_;
    Totals totals_;
};

}  // namespace stanok::sim
