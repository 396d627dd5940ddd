// Which of the moves that were sent the machine has finished, and the way it has come.
//
// `ok` means only that a move is queued, and reports come a few times a second. So each reported position is
// looked for along the queued moves, the earliest first: a move never counts as done too soon.
#pragma once

#include <cstdint>
#include <deque>

#include "interpreter/move.hpp"

namespace stanok::serial {

struct Waypoint {
    Vec3 position{0};
    gcode::Spindle spindle;
    gcode::Coolant coolant;

    bool operator==(const Waypoint&) const = default;
};

class Tracker {
public:
    Tracker(const Waypoint& start, std::size_t planner_blocks, double tolerance_mm);

    /// Gives the move's number, counting from 1.
    std::uint64_t add(const gcode::Move& move);
    /// The controller has queued, or has finished, every move up to this one.
    void accepted(std::uint64_t number);
    void finished(std::uint64_t number);
    void locate(const Vec3& position);
    /// Forgets the unfinished moves.
    void drop();
    void stop_spindle();

    std::size_t unfinished() const { return moves_.size(); }
    std::uint64_t last_number() const { return done_ + moves_.size(); }
    /// Of the earliest unfinished move; 0 if there is none.
    int line() const { return moves_.empty() ? 0 : moves_.front().line; }
    const Waypoint& latest() const { return latest_; }

    /// Takes a step along the way that the machine has come, so that a view cuts no corners.
    void walk();
    const Waypoint& walked() const { return walked_; }
    bool caught_up() const { return trail_.empty(); }

private:
    void finish_front();
    void follow_front(double fraction);
    void mark(const Waypoint& point);

    std::size_t most_queued_;
    double tolerance_mm_;
    std::deque<gcode::Move> moves_;
    std::uint64_t done_ = 0;
    std::uint64_t accepted_ = 0;
    double fraction_ = 0;  ///< Of the front move.
    Waypoint latest_;
    Waypoint walked_;
    std::deque<Waypoint> trail_;
};

}  // namespace stanok::serial
