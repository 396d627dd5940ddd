// What the G and M codes act on: the state, the programmed point, and the pipeline that takes a motion in the
// program's coordinates through corner rounding, placement and compensation to the output.
// machine.cpp has the state, machine_reading.cpp the meaning of words, and machine_pipeline.cpp the motions.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "interpreter/reading/block.hpp"
#include "interpreter/running/compensator.hpp"
#include "interpreter/running/memory.hpp"
#include "interpreter/running/placement.hpp"

namespace stanok::gcode {

inline constexpr double mm_per_inch = 25.4;
inline constexpr double max_coordinate_mm = 1e7;
/// How closely curves that are not arcs are followed.
inline constexpr double chord_tolerance_mm = 0.001;
inline constexpr int last_tool = 99999;

/// As nearly as an expression can be expected to give one.
inline bool is_whole(double value) {
    return std::abs(value - std::round(value)) <= 0.0001;
}

/// The addresses of an axis, from 0 to 2, and of an arc's centre along it.
constexpr char axis_word(int axis) {
    return static_cast<char>('X' + axis);
}
constexpr char centre_word(int axis) {
    return static_cast<char>('I' + axis);
}

enum class Corner : std::uint8_t { round, chamfer, chamfer_as_round };

class Machine {
public:
    Machine(const Options& options, const Rules& dialect_rules, Log& findings);
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;
    ~Machine() = default;

    const Rules& rules;
    Log& log;
    State state;
    Modes& modes = state.modes;
    Memory memory;
    Position machine_zero;
    Output output{state.position, log};
    Compensator compensator{rules, output, log};
    bool stop_exactly = false;  ///< G09 in this block.
    /// While set, motions are collected here, in the program's coordinates, instead of being made.
    std::vector<Motion>* recording = nullptr;

    /// The programmed point. Under compensation the tool stands beside it.
    const Position& here() const { return here_; }
    const Placement& placement() const { return placement_; }
    double unit_mm() const { return modes.inches ? mm_per_inch : 1; }
    /// The value of an X, Y or Z word in mm: a diameter is halved.
    double axis_mm(int axis, double value) const {
        return value * unit_mm() * (axis == 0 && modes.diameter ? 0.5 : 1);
    }
    double length(const Block& block, char address, double otherwise_mm = 0) const {
        return block.has(address) ? block[address] * unit_mm() : otherwise_mm;
    }
    /// Fanuc's turning cycles count some words in thousandths of a millimetre, unless they have a point.
    double fine_length(const Block& block, char address) const {
        const double steps_in_unit = modes.inches ? 10000 : 1000;
        return length(block, address) / (block.has_point(address) ? 1 : steps_in_unit);
    }
    /// A whole number from `least` to `most`, or a fault.
    int whole(const Block& block, char address, int least, int most);
    [[noreturn]] void refuse_value(const Block& block, char address, Message mend);
    /// Faults unless the block has these words.
    void require(const Block& block, std::string_view words, Code code);
    /// An error where the dialect is strict, and else a warning.
    void frown(std::string_view code, Span span, Remark remark);

    /// Where the block's axis words lead.
    Position target(const Block& block);
    /// A motion from here with the feed in force.
    Motion motion_to(MotionKind kind, const Position& to);
    void travel(const Motion& motion);
    void rapid_to(const Position& to) { travel(motion_to(MotionKind::rapid, to)); }
    void feed_to(const Position& to) { travel(motion_to(MotionKind::feed, to)); }
    void thread_to(const Position& to, double lead_mm);
    /// Holds `motion` back, to round or bevel its corner with the next one.
    void travel_to_corner(const Motion& motion, Corner kind, double size_mm);
    /// Puts the tool at `to` with no move, so that a faulty block does not spoil those after it.
    void skip_to(const Position& to);
    /// Later blocks count from `point`, although the tool has not gone there.
    void assume_at(const Position& point) { here_ = point; }
    void emit(const decltype(Move::action)& action);
    void set_rotation(Rotation rotation);

    /// To be called after offsets, scaling or rotation were changed.
    void frame_changed();
    void set_tool_length(Code code, double length_mm);
    /// Takes a state that was edited from outside.
    void set_state(State edited);
    void end_recording(const Position& start);

    struct Snapshot {
        State state;
        Memory memory;
        Position here;
        Compensator compensator;
    };
    Snapshot snapshot() const { return {state, memory, here_, compensator}; }
    void restore(const Snapshot& snapshot);
    /// Releases every move that is held back.
    void flush();
    /// Forgets compensation, cycles, scaling and rotation, dropping what is held back.
    void reset();

private:
    struct HeldCorner {
        Motion motion;
        Corner kind = Corner::round;
        double size_mm = 0;
        Site site;
    };

    void take_state();
    void check_feed(const Motion& motion);
    void check_axes(const Block& block);
    Position polar_target(const Block& block, Position to);
    Motion turn_corner(Motion next);
    void release_corner();
    void place(const Motion& motion);
    void place_as_chords(const Motion& arc);

    Position here_;
    Placement placement_;
    Frame frame_;
    std::optional<HeldCorner> corner_;
};

}  // namespace stanok::gcode
