// Everything that stands on the table before a run. Positions are in the coordinates of the move stream.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "interpreter/move.hpp"
#include "sim/shop/cutter.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::sim {

/// A round blank just fits its box, and turns about the box's middle line.
enum class BlankShape : std::uint8_t {
    block,
    bar,     ///< Along X, on a mill's A axis.
    turned,  ///< Along Z, in a lathe's spindle.
};

struct Blank {
    Box3 box{{0, 0, -18}, {300, 200, 0}};
    std::string material;  ///< An id such as "birch"; empty when unknown.
    double grain_deg = 0;  ///< The grain's direction, from +X.
    BlankShape shape = BlankShape::block;
    double bore_mm = 0;  ///< The diameter of the hole along a round blank.

    bool is_round() const { return shape != BlankShape::block; }
    double radius_mm() const { return box.size().y / 2; }
    double top() const { return box.max.z; }
    double bottom() const { return box.min.z; }
    Box2 outline() const { return {Vec2(box.min), Vec2(box.max)}; }
    bool operator==(const Blank&) const = default;
};

/// An obstacle, solid from its top down. It holds the wood that it overlaps or touches in plan.
struct Clamp {
    Box3 box;

    bool operator==(const Clamp&) const = default;
};

struct Setup {
    Blank blank;
    double spoilboard_mm = 20;  ///< Under the blank, with the same outline.
    std::vector<Clamp> clamps;
    bool held_from_below = false;  ///< Tape or vacuum: nothing comes loose.
    double grip_mm = 0;      ///< How much of a round blank's low end is in the jaws; 0 holds it by its face.
    bool tailstock = false;  ///< A centre supports its other end.
    std::map<int, Cutter> cutters;  ///< By T number.
    Cutter default_cutter;          ///< For every other T number.
    int first_tool = 0;             ///< In the spindle until the first tool change.
    std::optional<MachineProfile> machine;
    /// True when positions are the machine's own, as under the operator's control. Otherwise the job may
    /// lie anywhere on the table, and breaks the travel only by being larger than it.
    bool placed = false;
    Vec3 work_origin{0};  ///< G54.

    const Cutter& cutter(int tool) const;
    double table_z() const { return blank.bottom() - spoilboard_mm; }
    Box3 spoilboard() const;
    /// Where the tip is before the first move: over work X0 Y0, 20 mm above the blank. On a lathe it is
    /// outside the blank's diameter too.
    Vec3 start() const;
    bool operator==(const Setup&) const = default;
};

/// Reads "300x200x18[@X,Y[,Z]]": the near left corner is at X,Y and the top at Z. "round:60x300" is a bar
/// and "turned:60x100" a lathe's blank (see docs/simulator.md). Throws UsageError "bad-stock".
Blank parse_blank(std::string_view text);
std::string format_blank(const Blank& blank);
/// Reads "40x20x15@X,Y": a clamp with its near left corner at X,Y that rises 15 mm above `blank`.
/// Throws UsageError "bad-clamp".
Clamp parse_clamp(std::string_view text, const Blank& blank);

/// A block that holds all the cuts of `moves` with a margin. Its top is at work Z0 unless they all lie above
/// it.
Blank fit_blank(std::span<const gcode::Move> moves, const Setup& setup);

/// Moves the whole job onto `machine`'s table, the blank's near left corner at `corner`, and marks it placed.
Setup placed_on(Setup setup, const MachineProfile& machine, Vec2 corner);
/// Add this to a position of `machine` to get the setup's. Zero when placed; otherwise it centres the blank.
Vec3 machine_offset(const Setup& setup, const MachineProfile& machine);

/// The machine is stored by its id.
nlohmann::json setup_to_json(const Setup& setup);
/// Throws UserError "bad-setup", or "newer-format".
Setup setup_from_json(const nlohmann::json& json);

}  // namespace stanok::sim
