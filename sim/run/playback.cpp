#include "sim/run/playback.hpp"

#include <algorithm>
#include <utility>

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

/// Where the last motion before `move` ended, or the first one begins.
gcode::Position resting_place(const Simulation& simulation, std::size_t move) {
    for (std::size_t index = move; index-- > 0;) {
        if (const gcode::Motion* motion = simulation.moves[index].motion()) {
            return motion->to;
        }
    }
    const auto first = std::ranges::find_if(simulation.moves, &gcode::Move::motion);
    return first == simulation.moves.end() ? gcode::Position{simulation.setup.start()}
                                           : first->motion()->from;
}

Stock finished_stock(const Simulation& simulation) {
    return simulation.stock ? *simulation.stock : Stock(simulation.part, step_for(simulation.setup.blank));
}

}  // namespace

Pose pose_at(const Simulation& simulation, double time_s) {
    Pose pose{.time_s = std::clamp(time_s, 0.0, simulation.timeline.duration_s())};
    pose.moment = simulation.timeline.moment_at(pose.time_s);
    pose.tool_state = simulation.tool_state(pose.moment.move);
    pose.cutter = simulation.setup.cutter(pose.tool_state.tool);
    const gcode::Motion* motion = nullptr;
    if (!simulation.moves.empty()) {
        pose.line = simulation.moves[pose.moment.move].line;
        motion = simulation.moves[pose.moment.move].motion();
    }
    pose.position = motion != nullptr ? gcode::point_at(*motion, pose.moment.fraction)
                                      : resting_place(simulation, pose.moment.move);
    return pose;
}

Playback::Playback(std::shared_ptr<const Simulation> simulation)
    : simulation_(std::move(simulation)),
      pose_(pose_at(*simulation_, infinity)),
      finished_(finished_stock(*simulation_)),
      whole_moves_(finished_),
      shown_(finished_) {}

void Playback::seek(double time_s) {
    const Moment before = std::exchange(pose_, pose_at(*simulation_, time_s)).moment;
    const auto [move, fraction, speed] = pose_.moment;
    const Part& part = simulation_->part;
    // One move may go round a bar many times, so it is cut on from where it was.
    if (shown_.round() && move == before.move && before.fraction > 0 && fraction >= before.fraction &&
        fraction < 1) {
        if (fraction > before.fraction && part.sweeps_before(move + 1) > part.sweeps_before(move)) {
            Part further = shown_.part();
            further.cut(gcode::part_of(*simulation_->moves[move].motion(), before.fraction, fraction),
                        pose_.cutter, pose_.line, static_cast<std::uint32_t>(move));
            shown_.advance(std::move(further));
        }
        return;
    }
    whole_moves_.seek(finished_, part.sweeps_before(fraction >= 1 ? move + 1 : move));
    Stock next = whole_moves_;
    if (fraction > 0 && fraction < 1 && part.sweeps_before(move + 1) > next.part().size()) {
        Part partly = next.part();
        partly.cut(gcode::part_of(*simulation_->moves[move].motion(), 0, fraction), pose_.cutter, pose_.line,
                   static_cast<std::uint32_t>(move));
        next.advance(std::move(partly));
    }
    next.share_equal_tiles(shown_);
    shown_ = std::move(next);
}

}  // namespace stanok::sim
