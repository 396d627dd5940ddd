// Lines and arcs as blocks. It remembers what the control has in force, so as to leave that out, and writes
// arcs that are still arcs after rounding.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "interpreter/writing/block_text.hpp"

namespace stanok::gcode {

class MotionWriter {
public:
    /// All four must outlive it. `spindle` is the one in force, for a dialect with no feed per revolution.
    MotionWriter(const WriterOptions& options, const Rules& rules, const Spindle& spindle, BlockText& text)
        : options_(options), rules_(rules), spindle_(spindle), text_(text) {}

    void write(const Motion& motion);
    void rapid_to_height(double z_mm);
    /// These two add a word to the open block, if the mode is not in force yet.
    void set_plane(Plane plane);
    void set_feed_mode(FeedMode mode);

    void assume(const Position& position);
    void forget_position() { known_.axes = {}; }
    void forget_all();
    const Position& last() const { return last_; }
    bool has_moved() const { return moved_; }

private:
    /// What the control is known to have in force.
    struct Known {
        std::array<std::optional<double>, 4> axes;
        std::optional<int> motion;
        std::optional<Plane> plane;
        std::optional<FeedMode> feed_mode;
        std::string feed;
        bool exact_stop = false;
    };

    double axis_scale(int axis) const;
    double rounded(double value) const;
    double rounded(const Position& point, int axis) const;
    bool changes(const Position& to, int axis) const;
    void write_axis(const Position& to, int axis, bool always);
    void set_motion(int tenths);
    Motion set_cutting_modes(Motion motion);
    void feed_word(const Motion& motion);
    int line_code(const Motion& motion) const;
    void line(Motion motion);
    void arc(const Motion& motion);
    void simple_arc(Motion motion, double turn);

    const WriterOptions& options_;
    const Rules& rules_;
    const Spindle& spindle_;
    BlockText& text_;
    Known known_;
    Position last_;
    bool a_used_ = false;
    bool moved_ = false;
};

}  // namespace stanok::gcode
