// Steers the cutter for a strategy: hops at the safe height, ramps, passes and feeds.
#pragma once

#include <optional>
#include <vector>

#include "cam/milling/toolpath.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::cam {

/// A rapid stops this far above the wood.
inline constexpr double approach_mm = 0.5;

/// One depth pass: from the floor that the last one left, down to its own.
struct Pass {
    double from_z = 0;
    double z = 0;
};

class Pilot {
public:
    Pilot(Toolpath& toolpath, Conditions conditions, Progress* progress);

    Toolpath& toolpath() { return toolpath_; }
    const Operation& operation() const { return toolpath_.operation; }
    const sim::Tip& tip() const { return tip_; }
    /// Half the width of the cut at the blank's top, with the tip at full depth.
    double radius_mm() const { return tip_.radius_at(operation().depth_mm); }
    /// Equal steps down to `depth_mm`.
    std::vector<Pass> passes(double depth_mm) const;
    /// Where the cutter is in plan; the origin at first.
    Vec2 place() const { return Vec2(at_.value_or(Vec3(0))); }
    /// Throws Cancelled.
    void report(std::size_t done, std::size_t total);
    void keep_alive() { stanok::report(progress_, fraction_); }

    void lift();
    /// Comes to just above a floor at `floor_z`, by way of the safe height unless it is at `place` already.
    void hop(Vec2 place, double floor_z);
    void rapid_to(double z);
    /// Straight up or down, at feed.
    void plunge(double z);
    /// Goes down to `z` to and fro along the first `room_mm` of `path`, and ends at the path's start.
    void ramp(const Chain& path, double z, double room_mm = infinity);
    /// From the present height to `z` at the segment's end.
    void cut(const Segment& segment, double z);
    void cut(const Chain& path);
    /// Every pass along a path, there and back if it is open.
    void cut_groove(Chain path);

private:
    void add(gcode::Motion motion, Vec3 to);
    void feed(const Segment& segment, double z, double feed_mm_min);

    Toolpath& toolpath_;
    Conditions conditions_;
    Progress* progress_;
    double fraction_ = 0;
    sim::Tip tip_;
    std::optional<Vec3> at_;
};

[[noreturn]] void refuse_long_toolpath();

}  // namespace stanok::cam
