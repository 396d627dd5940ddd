#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/path.hpp"
#include "sim/lathe/guessing.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

constexpr double still_mm = 0.001;
constexpr double near_axis_mm = 0.5;
constexpr double usual_drill_mm = 8;

/// What one tool does, as lengths of its feeds.
struct Habits {
    Box3 reach;
    double fed_mm = 0;
    double radial_mm = 0;
    double backward_mm = 0;  ///< Passes away from the chuck, less those towards it.
    double inside_mm = 0;    ///< Passes that are left or begun on the axis's side, less the others.
    double grooved_mm = 0;   ///< Radial strokes that are left along their own line.
    double pitch_mm = 0;
    bool faces_from_axis = false;

    bool drills() const { return std::max(-reach.min.x, reach.max.x) < 10 * still_mm; }
    bool inside() const { return inside_mm > 0; }

    void take(const gcode::Motion& motion) {
        const Vec3 step = motion.to.xyz - motion.from.xyz;
        const bool feeds = motion.kind != gcode::MotionKind::rapid;
        if (std::abs(step.x) > still_mm) {  // a pass is left on the side where the wood is not
            inside_mm -= std::copysign(std::exchange(pass_mm_, 0), step.x);
        }
        const bool radial = std::abs(step.z) < still_mm && !motion.is_arc();
        if (!radial || step.x * stroke_mm_ < 0) {
            grooved_mm += radial ? (feeds ? 2 : 1) * std::abs(stroke_mm_) : 0;
            stroke_mm_ = 0;
        }
        if (feeds) {
            take_feed(motion, step, radial);
        }
        after_rapid_ = !feeds;
    }

private:
    void take_feed(const gcode::Motion& motion, Vec3 step, bool radial) {
        reach.include(gcode::bounds(motion));
        fed_mm += gcode::length_mm(motion);
        if (motion.feed_mode == gcode::FeedMode::synchronised && pitch_mm == 0) {
            pitch_mm = motion.feed;
        }
        if (radial) {
            radial_mm += std::abs(step.x);
            stroke_mm_ += after_rapid_ || stroke_mm_ != 0 ? step.x : 0;
            inside_mm += after_rapid_ ? step.x : 0;
            faces_from_axis = faces_from_axis || (after_rapid_ && std::abs(motion.from.xyz.x) < near_axis_mm);
        } else if (std::abs(step.x) < std::abs(step.z) / 10) {
            pass_mm_ += std::abs(step.z);
            backward_mm += step.z;
        }
    }

    double pass_mm_ = 0;
    double stroke_mm_ = 0;
    bool after_rapid_ = true;
};

/// `hole_mm` is the narrowest bore that any tool works in.
Cutter drill_for(const Habits& habits, double hole_mm) {
    const double length_mm =
        std::max(40.0, std::ceil(habits.reach.size().z + std::abs(habits.reach.max.z)) + 10);
    return {.shape = CutterShape::drill,
            .diameter_mm = hole_mm == infinity ? usual_drill_mm : std::max(1.0, std::floor(hole_mm)),
            .angle_deg = 118,
            .flute_length_mm = length_mm,
            .stickout_mm = length_mm + 10};
}

Cutter tool_for(const Habits& habits, const Box3& job) {
    const bool inside = habits.inside();
    const bool grooves = habits.radial_mm > 0.8 * habits.fed_mm && habits.grooved_mm > habits.radial_mm / 2 &&
                         habits.reach.min.z < -1;
    TurningSizes sizes{.stickout_mm = std::ceil(std::max(job.max.x, 25.0)) + 15};
    if (inside && habits.faces_from_axis && !grooves) {
        sizes.orientation = orientation::facing;
        sizes.stickout_mm = std::ceil(job.size().z) + 40;
    } else if (inside) {
        const double hole_mm = std::max(2 * habits.reach.min.x, 4.0);
        sizes.orientation = orientation::boring;
        sizes.shank_mm = std::min(std::floor(hole_mm) / 2, 25.0);
        sizes.flute_mm = std::min(sizes.shank_mm * 0.6, 8.0);
        sizes.stickout_mm = std::ceil(job.size().z) + 20;
    } else if (habits.backward_mm > habits.fed_mm / 2) {
        sizes.orientation = orientation::left_hand;
    }
    if (habits.pitch_mm > 0) {
        sizes.orientation = inside ? orientation::straight_out : orientation::straight_in;
        sizes.diameter_mm = std::clamp(std::round(habits.pitch_mm * 5) / 20, 0.05, 2.0);
        sizes.flute_mm = inside ? sizes.flute_mm : std::clamp(std::ceil(1.2 * habits.pitch_mm), 3.0, 20.0);
    } else if (grooves) {
        sizes.diameter_mm = 0.4;
        sizes.blade_mm = job.max.x < 8 ? 2 : 3;
        sizes.flute_mm = inside ? sizes.flute_mm : sizes.stickout_mm - 12;
    } else if (!inside && habits.radial_mm > 0.7 * habits.fed_mm) {  // a stout one faces up to a boss
        sizes.angle_deg = 80;
        sizes.approach_deg = 95;
    } else if (!inside) {  // a slim insert follows the steepest undercuts
        sizes.angle_deg = 35;
        sizes.flute_mm = 16;
    }
    return turning_tool(sizes);
}

}  // namespace

std::map<int, Cutter> guess_turning_tools(std::span<const gcode::Move> moves, int first_tool) {
    std::map<int, Habits> tools;
    each_motion(moves, first_tool, [&](int tool, const gcode::Motion& motion) { tools[tool].take(motion); });
    std::erase_if(tools, [](const auto& entry) { return entry.second.reach.empty(); });
    Box3 job;
    double hole_mm = infinity;
    for (const auto& [number, habits] : tools) {
        job.include(habits.reach);
        if (!habits.drills() && habits.inside() && !habits.faces_from_axis) {
            hole_mm = std::min(hole_mm, 2 * habits.reach.min.x);
        }
    }
    constexpr double largest_mm = 900;  // a slip of the decimal point must not make a tool that cannot exist
    job = {glm::clamp(job.min, -largest_mm, largest_mm), glm::clamp(job.max, -largest_mm, largest_mm)};
    std::map<int, Cutter> cutters;
    for (auto& [number, habits] : tools) {
        habits.reach.min.z = std::clamp(habits.reach.min.z, -largest_mm / 2, 0.0);
        habits.reach.max.z = std::clamp(habits.reach.max.z, 0.0, largest_mm / 4);
        cutters[number] = habits.drills()
                              ? drill_for(habits, hole_mm == infinity ? hole_mm : std::min(hole_mm, 100.0))
                              : tool_for(habits, job);
    }
    return cutters;
}

}  // namespace stanok::sim
