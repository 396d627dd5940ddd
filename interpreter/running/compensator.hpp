// Cutter radius compensation, G41 and G42. Each move in the plane is held back until the next one shows what
// their corner is: at an outer corner the cutter rolls round the point, and at an inner one both moves are
// cut short where their offsets cross. A move that this would turn backwards is a gouge.
#pragma once

#include <optional>
#include <vector>

#include "interpreter/rules.hpp"
#include "interpreter/running/curve.hpp"
#include "interpreter/running/output.hpp"

namespace stanok::gcode {

class Compensator {
public:
    Compensator(const Rules& rules, Output& output, Log& log)
        : rules_(&rules), output_(&output), log_(&log) {}

    /// `left_mm` is negative for the right side. `tip_shift` leads from a turning tool's nose centre to its
    /// tip.
    void start(double left_mm, Plane plane, Vec2 tip_shift);
    /// Releases what is held. The tool stays beside the contour until the next move.
    void stop();
    /// Releases what is held; the next move joins the contour afresh, and is not blamed for its length.
    void interrupt();
    /// Drops what is held.
    void reset();

    bool active() const { return active_; }
    /// `motion` is the programmed one, in machine coordinates.
    void add(const Motion& motion);
    /// Anything else, which keeps its place among the motions.
    void add(const Move& move);

private:
    struct Held {
        Motion motion;
        Curve contour;
        Curve path;        ///< From where the cutter really starts.
        Curve guide;       ///< The offset that the next corner is found on.
        double sweep = 0;  ///< What is left of an arc, all turns included.
        Site site;
        bool leads_in = false;
        bool blamed = false;  ///< A gouge next to it was reported already.

        bool runs_backwards() const;
    };

    Held hold(const Motion& motion, const Curve& contour) const;
    void enter(const Motion& motion, const Curve& contour);
    void enter_on_arc(Held& entry);
    void follow(const Motion& motion, const Curve& contour);
    void trim_corner(Held& next);
    void roll_round_corner(Held& next);
    void report_gouge(Held& held, Held& next);
    void release();
    void send(const Held& held, Motion motion, const Curve& path);

    const Rules* rules_;
    Output* output_;
    Log* log_;
    bool active_ = false;
    bool interrupted_ = false;
    double left_mm_ = 0;
    Plane plane_ = Plane::xy;
    PlaneAxes axes_;
    Vec2 tip_shift_{0};
    std::optional<Held> held_;
    std::vector<Move> waiting_;  ///< What came after the held move and does not move in the plane.
};

}  // namespace stanok::gcode
