// How far, and which way, each point of a finishing path moves: against the deviation, fading to nothing
// outside the measured area, and all of it lowered by the sink.
#pragma once

#include <cstdint>
#include <optional>

#include "cam/mould/surface/net.hpp"

namespace stanok::cam::mould {

/// The way in which deviations were measured, and in which the path moves.
enum class Along : std::uint8_t { z, normal };

/// The correction holds in full this far above and below the measured surface, and then fades.
inline constexpr double reach_mm = 20;

struct ShiftSettings {
    Along along = Along::z;
    double fade_mm = 20;            ///< The width of the band round the measured area.
    std::optional<double> sink_mm;  ///< Empty: just enough for the cutter to reach material everywhere.
};

struct Shift {
    Vec3 by{0};               ///< The sink included.
    double deviation_mm = 0;  ///< Faded.
    double weight = 0;        ///< 1 over the measured area, and 0 beyond the fade.
    double idle_mm = 0;       ///< Within this distance the weight surely stays 0.
    Foot foot;
    Vec3 tip{infinity};
    Vec3 normal{0, 0, 1};  ///< Of the surface at the foot.
};

class ShiftField {
public:
    /// Keeps a reference to the net.
    ShiftField(const Net& net, const ShiftSettings& settings);

    const Net& net() const { return *net_; }
    double fade_mm() const { return settings_.fade_mm; }
    double sink_mm() const { return sink_mm_; }
    /// The least sink with which no point of the path rises. It depends on the measurements alone, so all
    /// programs for one mould get the same.
    double sink_needed_mm() const { return sink_needed_mm_; }
    /// About the most that the shift changes in a millimetre.
    double steepest_change() const { return steepest_change_; }

    /// A ball touches a slope beside its tip, and is shifted as the point that it touches.
    /// The search starts from `last`, the answer for a point near by.
    Shift at(Vec3 tip, double ball_radius_mm = 0, const Shift& last = {}) const;
    /// That the sink is too small, or that the surface is too steep for the settings.
    Findings warnings() const;

private:
    const Net* net_;
    ShiftSettings settings_;
    double sink_needed_mm_ = 0;
    double sink_mm_ = 0;
    double steepest_change_ = 0;
};

}  // namespace stanok::cam::mould
