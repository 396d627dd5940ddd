// Cuts one motion at a time and says what went wrong with it. The whole-program simulation and the
// operator's control both run on this. A copy is cheap, and is a state to rewind to.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/finding.hpp"
#include "sim/shop/setup.hpp"
#include "sim/stock/part.hpp"

namespace stanok::sim {

enum class Obstacle : std::uint8_t { wood, spoilboard, clamp, table };

struct Contact {
    double fraction = 0;  ///< Of the motion.
    Vec3 place{0};
    Obstacle obstacle = Obstacle::wood;
    bool by_holder = false;  ///< The shank or the nut, not the flutes.
};

enum class FaultKind : std::uint8_t {
    rapid_cut,
    spindle_off,
    spindle_reversed,
    drill_sideways,
    beyond_flutes,
    holder,
    clamp,
    table
};
inline constexpr std::size_t fault_kinds = 8;

struct Fault {
    FaultKind kind = FaultKind::rapid_cut;
    Finding finding;      ///< With its line and place, but no time.
    double fraction = 0;  ///< How far along the motion it begins.
};

class Machining {
public:
    explicit Machining(Setup setup);
    /// Goes on with wood that is already cut; the part's blank replaces the setup's.
    Machining(Setup setup, Part part);

    const Setup& setup() const { return setup_; }
    /// To draw it, keep a Stock and call its advance() with this.
    const Part& part() const { return part_; }
    const Cutter& cutter() const { return cutter_; }
    void fit(const Cutter& cutter);
    void set_spindle(gcode::Rotation rotation) { rotation_ = rotation; }

    /// What cut() would report, the earliest first. Travel limits are TravelCheck's business.
    std::vector<Fault> faults(const gcode::Motion& motion, int line = 0) const;
    /// Removes the wood, crash or not. Jog with a feed motion, since a rapid into wood is a fault.
    std::vector<Fault> cut(const gcode::Motion& motion, int line = 0, std::uint32_t move = 0);
    /// All are looked for at first.
    void look_for(FaultKind kind, bool look) { ignored_[static_cast<std::size_t>(kind)] = !look; }

    /// The first thing that any of the tool touches, harmless or not, to 0.001 mm.
    std::optional<Contact> first_contact(const gcode::Motion& motion) const;

private:
    std::optional<FaultKind> fault_in_cutting(const gcode::Motion& motion, const Sweep& sweep) const;
    void check(const gcode::Motion& motion, std::size_t piece, std::vector<Fault>& faults) const;

    Setup setup_;
    Part part_;
    Cutter cutter_;
    Tip tip_;
    gcode::Rotation rotation_ = gcode::Rotation::stopped;
    std::optional<Vec3> cleared_at_;  ///< Where this cutter last stood, so has no wood round it.
    std::array<bool, fault_kinds> ignored_{};
    std::vector<Sweep> sweeps_;  ///< Kept between motions only to save allocations.
};

/// How far along `motion` the cutter's end first touches `box`, such as a touch plate or a sheet of paper.
std::optional<double> first_contact(const gcode::Motion& motion, const Cutter& cutter, const Box3& box);

}  // namespace stanok::sim
