// What is remembered from block to block besides the State, and forgotten by a reset.
#pragma once

#include <optional>

#include "interpreter/reading/block.hpp"
#include "interpreter/running/curve.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {

/// Words of a drilling cycle that later blocks need not repeat. Lengths are in mm.
struct DrillingMemory {
    Code code = no_code;
    std::optional<double> initial_level;
    std::optional<double> r;
    std::optional<double> depth;
    bool r_relative = false;      ///< To the initial level.
    bool depth_relative = false;  ///< To R.
    std::optional<double> peck;
    std::optional<double> dwell_s;
    Vec3 ijk{0};
    bool refused = false;  ///< Its levels were reported, so further holes are not.
    double top = 0;        ///< Where the last hole's feed began.
    double bottom = 0;
};

/// The same for Fanuc's turning cycles, whose first block only sets these.
struct TurningMemory {
    double depth_of_cut = 0;
    double retract = 0.5;
    Vec2 relief{0};  ///< G73: all the stock, along Z and X.
    int pattern_passes = 1;
    int finishing_passes = 1;
    double pull_out_leads = 0;
    double thread_angle_deg = 0;
    double least_cut = 0;
    double finishing_allowance = 0;
    std::optional<Position> box_corner;
    double box_taper = 0;
    double lead = 0;
};

/// A faulty arc whose end may be the mistake, so that the next arc is not blamed for starting there.
struct FaultyArc {
    Curve curve;
    double radius = 0;
    bool has_centre = false;
};

struct Memory {
    DrillingMemory drilling;
    TurningMemory turning;
    std::optional<Vec2> spline_tangent;
    Vec2 pole{0};
    std::optional<Vec2> polar;  ///< Radius and degrees.
    Motion last_arc;            ///< As programmed.
    std::optional<FaultyArc> faulty_arc;
    Letters doubtful = 0;  ///< Axes whose position is unknown after a block that could not be read.
    bool feed_reported = false;
    bool off_contour = false;  ///< G40 was given, and no move has followed.
    double rpm_limit = 0;      ///< For G96.
    bool constant_surface_speed = false;
    std::optional<Modes> saved_modes;  ///< M70
};

}  // namespace stanok::gcode
