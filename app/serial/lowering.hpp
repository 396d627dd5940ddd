// Our moves as lines that every GRBL knows: G0 to G4 and G38, M3 to M9, in absolute millimetres of G54.
// Compensation, cycles, subprograms and macros are gone by the time a program is moves.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/program.hpp"
#include "interpreter/writer.hpp"

namespace stanok::serial {

struct LoweringOptions {
    double spin_up_s = 2;  ///< GRBL does not wait for the spindle.
    bool mist = false;     ///< Whether the controller knows M7, which is otherwise left out.
};

class Lowering {
public:
    explicit Lowering(LoweringOptions options = {}) : options_(options) {}

    /// Assumes nothing of the controller's modes and position from here on. `origin` is its G54.
    void restate(const Vec3& origin);
    void assume(const gcode::Spindle& spindle) { spindle_ = spindle; }
    const gcode::Spindle& spindle() const { return spindle_; }

    /// The lines for a motion, a dwell, the spindle or the coolant, without their ends; none for the rest.
    /// Throws UserError "cannot-lower".
    std::vector<std::string> lower(const gcode::Move& move);

private:
    gcode::Motion plain(gcode::Motion motion, int line) const;
    std::string text_for(const gcode::Move& move);
    std::string text_for(const gcode::Spindle& spindle, int line);

    LoweringOptions options_;
    Vec3 origin_{0};
    std::optional<gcode::Writer> writer_;  ///< Empty until the modes have been stated.
    gcode::Spindle spindle_;
};

/// Lowers a whole program as its moves come, with work zero at machine zero.
class Post {
public:
    void add(const gcode::Move& move);
    /// Gives the summary's findings and ours. With an error among them, text() must not be used.
    Findings finish(const gcode::Summary& summary);
    /// A line for each one sent. Where the control would wait for the operator, it has M0.
    const std::string& text() const { return text_; }

private:
    void write(const gcode::Move& move);
    void drain();
    void change_tool(int tool, int line);

    Lowering lowering_;
    std::string text_;
    Findings findings_;
    gcode::Coolant coolant_;
    int tool_ = 0;
    bool moving_ = false;
    bool has_cut_ = false;
    bool has_mist_ = false;
};

/// Whether a program goes to places given in machine coordinates.
bool needs_machine_zero(const gcode::Summary& summary);

}  // namespace stanok::serial
