// When a piece of a moving tool first touches something. Points all over its skin are followed along the
// motion, each in strides as long as the gap before it, and the earliest is then refined.
#pragma once

#include <functional>
#include <optional>

#include "sim/rotary/bar.hpp"
#include "sim/stock/contact.hpp"

namespace stanok::sim::rotary {

/// The flutes, the shank or the nut.
struct ToolPiece {
    Tip tip;
    Span rise;  ///< Above the tool's tip.

    /// Drawn in by `mm` all round, so that running along a finished surface is no contact.
    ToolPiece shrunk(double mm) const;
};

struct Solid {
    Span along;
    double radius_mm = 0;  ///< It lies within these.
    bool turns = false;    ///< With the bar; otherwise it stands on the machine.
    /// No more than a point's distance from it, and negative inside.
    std::function<double(Vec3)> gap_mm;
};

/// It refers to `bar`, and is for one thread.
Solid wood_of(const Bar& bar);
Solid solid_of(const Fixture& fixture);
Solid solid_of(const Clamp& clamp, const RoundAxis& axis);

/// The place is on the machine, in the bar's coordinates. What is thinner than 0.1 mm along the way
/// (or a 10,000th of the way), or
/// narrower than 0.5 mm both ways across it, may be missed.
std::optional<Touch> first_touch(const Cut& cut, const ToolPiece& piece, const Solid& solid);

}  // namespace stanok::sim::rotary
