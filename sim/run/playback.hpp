// A finished simulation at any moment of its time. Seeking either way redoes only the tiles that differ.
#pragma once

#include <memory>

#include "sim/run/simulation.hpp"

namespace stanok::sim {

/// The machine at one moment.
struct Pose {
    double time_s = 0;
    Moment moment;
    int line = 0;
    gcode::Position position;
    ToolState tool_state;
    Cutter cutter;
};

/// Cheap: it touches no stock.
Pose pose_at(const Simulation& simulation, double time_s);

class Playback {
public:
    /// It begins at the end, with the finished part.
    explicit Playback(std::shared_ptr<const Simulation> simulation);

    const Simulation& simulation() const { return *simulation_; }
    void seek(double time_s);
    const Pose& pose() const { return pose_; }
    /// Its part() is exact for this moment too.
    const Stock& stock() const { return shown_; }

private:
    std::shared_ptr<const Simulation> simulation_;
    Pose pose_;
    Stock finished_;
    Stock whole_moves_;  ///< Without the move under way.
    Stock shown_;
};

}  // namespace stanok::sim
