// Reads a program or a typed block a little ahead of the machine, sends its moves, and knows which block
// the machine has really reached.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <variant>

#include "sim/control/feeding/feeder_moves.hpp"
#include "sim/control/feeding/reader.hpp"
#include "sim/control/machine.hpp"

namespace stanok::control {

struct BlockDone {};
/// Why the machine stands still and waits for the control. A finding is an error that ends the run.
using Halt = std::variant<BlockDone, gcode::Stop, gcode::ToolChange, Finding>;

/// A copy goes on from the same place, and may be taken to another thread.
class Feeder {
public:
    /// Puts an interpreter with these options before the first block of `text`.
    void load(const std::string& text, gcode::Options options);

    /// As of the block that is running. Its position is not the machine's.
    const gcode::State& state() const { return reached_ ? *reached_ : interpreter_.state(); }
    /// Only while nothing is being sent: at rest or at a halt.
    void set_state(gcode::State state);
    void set_block_delete(bool on) { interpreter_.set_block_delete(on); }

    /// Each of these gives the error that keeps it from starting, and then changes nothing. `from` is where
    /// the machine's axes are.
    std::optional<Finding> start_block(std::string_view text, const gcode::Position& from,
                                       const std::optional<Box3>& travel);
    std::optional<Finding> start_program(const gcode::State& state, const Start& start,
                                         const gcode::Position& from, const std::optional<Box3>& travel);
    /// Before the next move, restores the spindle and coolant and comes to it from above.
    void approach_first(const gcode::Position& from, const Approach& approach);
    /// The same after a halt at which the machine was moved, and work zero with it by `zero_shift`.
    void come_back(const gcode::Position& from, const Approach& approach, const Vec3& zero_shift);

    /// Runs to the end of the block in hand, or else of the next one, and halts.
    void allow_one_block(MoveQueue& machine);
    void allow_all() { last_allowed_ = std::numeric_limits<std::int64_t>::max(); }

    /// Forgets the moves that the machine has finished.
    void retire(const MachineStatus& status);
    /// Keeps the machine's queue filled.
    std::optional<Halt> pump(MoveQueue& machine);
    /// Forgets what was read ahead, so that state() is that of the block that was reached.
    void abandon();

    /// The line being run, or else the next one.
    int line() const;
    /// The line of the last M00, M01 or M06 that halted it.
    int halt_line() const { return halt_line_; }
    bool has_moved() const { return has_moved_; }
    /// Where the motion under way ends.
    std::optional<gcode::Position> target() const;

private:
    struct Entry {
        gcode::Move move;  ///< In the coordinates of the machine's axes.
        std::int64_t block = 0;
        std::shared_ptr<const gcode::State> state;
    };

    void begin(const gcode::Position& from, const std::optional<Box3>& travel, bool typed);
    void join_contour(const gcode::State& state, int line);
    void take(const gcode::Step& step);
    bool read_block();
    bool send_next(MoveQueue& machine);
    void insert_approach();
    std::optional<Finding> end_probing(const MachineStatus& status);
    std::optional<Halt> halt_at_rest();

    Reader interpreter_;
    std::deque<Entry> entries_;
    std::size_t sent_ = 0;  ///< The first entries, which the machine has.
    std::shared_ptr<const gcode::State> reached_;
    std::int64_t blocks_read_ = 0;
    std::int64_t last_allowed_ = 0;
    std::optional<Finding> error_;  ///< Comes after the last entry.
    std::optional<Box3> travel_;
    std::optional<Approach> approach_;
    gcode::Position approach_from_;
    std::optional<std::set<int>> joining_;  ///< The lines read since a start in the middle of a contour.
    std::optional<gcode::Move> probing_;
    double tool_length_mm_ = 0;
    double lift_mm_ = 0;
    gcode::Spindle spindle_;  ///< As the program has them where sending has got to.
    gcode::Coolant coolant_;
    int halt_line_ = 0;
    int held_line_ = 0;  ///< Under G41 and G42, of the move that waits for the next one to be read.
    bool typed_ = false;
    bool has_moved_ = false;
};

}  // namespace stanok::control
