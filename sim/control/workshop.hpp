// What stands on the table and in the spindle, and the wood as it is cut. Places here are true ones, in the
// coordinates of the homed machine, whatever the control believes.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "sim/control/command.hpp"
#include "sim/run/machining.hpp"

namespace stanok::control {

/// With a cutter that sticks out this far, the tip is where the machine's axes say.
inline constexpr double nominal_stickout_mm = 50;
inline constexpr double paper_mm = 0.1;

enum class PaperFeel : std::uint8_t { absent, sliding, dragging, pinched };

struct Rigging {
    std::optional<sim::Blank> blank;
    double spoilboard_mm = 10;
    std::vector<sim::Clamp> clamps;
    bool tape = false;
    std::optional<sim::Cutter> cutter;
    std::map<int, sim::Cutter> rack;  ///< Cutters laid out for the job, by T number.
    double grip_mm = 0;               ///< These two are for a round blank, as in sim::Setup.
    bool tailstock = false;
    bool preset = false;  ///< As on a lathe: every tool's tip comes to the same place. The workshop sets it.

    /// By a chuck, by tape, or by two clamps or more.
    bool held() const;
    /// How much lower the tip is than the axes say. With no cutter, the tip is the collet nut.
    double overhang_mm() const;
    bool operator==(const Rigging&) const = default;
};

/// A clamp that stands at `centre`, as high as `blank` needs.
sim::Clamp clamp_at(Vec2 centre, const sim::Blank& blank);
/// The centre of a clamp that grips the edge of `blank` nearest to `point`.
Vec2 clamp_near(Vec2 point, const sim::Blank& blank);
std::vector<Vec2> clamp_centres(const Rigging& rigging);
/// The centres of four clamps that grip `blank` near its corners.
std::vector<Vec2> corner_clamps(const sim::Blank& blank);

/// `rigging` after the command. The clamps stay only round a blank of the same size in the same place.
Rigging with_blank(Rigging rigging, const PlaceBlank& place, const sim::MachineProfile& profile);
Rigging with_hold(Rigging rigging, const HoldBlank& hold);

class Workshop {
public:
    Workshop(sim::MachineProfile profile, Rigging rigging);

    const Rigging& rigging() const { return rigging_; }
    /// Keeps the wood as it is cut, unless `fresh_blank`.
    void rig(Rigging rigging, bool fresh_blank);
    /// With no blank on the table, this has a token one out of reach.
    const sim::Setup& setup() const { return machining_.setup(); }

    /// The wood after every finished motion. It only gains cuts while wood_serial() stays the same.
    const sim::Part& part() const { return machining_.part(); }
    /// The same with the motion under way.
    sim::Part part_now() const;
    std::uint64_t wood_serial() const { return wood_serial_; }

    Gauge gauge() const { return gauge_; }
    /// The touch plate, while it lies on the table.
    const std::optional<Box3>& plate() const { return plate_; }
    /// Lays it on whatever is under `tip`.
    void place_gauge(Gauge gauge, const Vec3& tip);
    /// How far the tool can go straight down before it touches anything but a gauge.
    double clearance_mm(const Vec3& tip) const;
    PaperFeel paper_feel(const Vec3& tip) const;
    /// Whether a tool whose tip is here stands clear of everything.
    bool has_room(const Vec3& tip) const;

    // For machines. Motions are those of the tip.
    void set_spindle(gcode::Rotation rotation);
    /// Where A stands, for the questions above about a tip.
    void set_angle(double a_deg) { a_deg_ = a_deg; }
    /// What would go wrong, the earliest first. An error is a crash.
    std::vector<sim::Fault> faults(const gcode::Motion& motion, int line) const;
    /// How far along `motion` the cutter touches the plate.
    std::optional<double> plate_contact(const gcode::Motion& motion) const;
    bool touches_plate(const Vec3& tip) const;
    /// Shows `fraction` of a motion as done, until the next cut().
    void show_under_way(const gcode::Motion& motion, double fraction, int line);
    void cut(const gcode::Motion& motion, int line);
    /// Goes back to an earlier copy of itself.
    void restore(const Workshop& earlier);

private:
    struct UnderWay {
        gcode::Motion motion;
        double fraction = 0;
        int line = 0;
    };

    gcode::Motion plumb(const Vec3& tip, double from_above_mm, double to_below_mm) const;

    sim::MachineProfile profile_;
    Rigging rigging_;
    sim::Machining machining_;
    gcode::Rotation rotation_ = gcode::Rotation::stopped;
    double a_deg_ = 0;
    Gauge gauge_ = Gauge::none;
    std::optional<Box3> plate_;
    std::optional<UnderWay> under_way_;
    std::uint32_t motions_ = 0;
    std::uint64_t wood_serial_ = 0;
};

}  // namespace stanok::control
