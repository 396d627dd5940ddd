// What a program has to leave of the blank. A three-axis cut is decided level by level: at each height there
// is a region that may be cut and one that must be. A Cavity supplies both, for any tolerance.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "lessons/course/text.hpp"
#include "lessons/part/plane.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::lessons {

/// Sloping surfaces are compared at heights this far apart. Upright walls and flat floors need only one.
inline constexpr double level_step_mm = 0.05;

/// Wood that must be gone at one height: what is wanted and not excused.
struct Demand {
    double z = 0;
    Shapes wanted;
    Shapes excused;
    double reach_mm = 0;  ///< A cut that passes this near is enough.
};

/// A wall that stands square to the top face from `foot_z` up.
struct UprightWall {
    double foot_z = 0;
    Edges edges;
    Shapes pass;  ///< The wood that a perfect cut takes along it.
};

/// One named piece of what is to be cut away.
class Cavity {
public:
    Cavity(Text name, double floor_z) : name_(std::move(name)), floor_z_(floor_z) {}
    virtual ~Cavity() = default;

    const Text& name() const { return name_; }
    /// Its lowest point.
    double floor_z() const { return floor_z_; }

    /// Holds it in plan.
    virtual Box2 bounds() const = 0;
    /// The Z of its floor; infinity beside it.
    virtual double height_at(Vec2 point) const = 0;
    /// To its wall at height `z`, or at its floor if that is higher; negative inside.
    virtual double wall_distance(Vec2 point, double z) const = 0;

    /// The heights from which add_allowed() gives less than just above them.
    virtual std::vector<double> narrowings(double tolerance_mm) const = 0;
    /// Appends all that may be cut at height `z`.
    virtual void add_allowed(double z, double tolerance_mm, Shapes& shapes) const = 0;
    /// Only the first that is unmet is reported, so the most telling come first.
    virtual std::vector<Demand> demands(double tolerance_mm) const = 0;

    /// As a perfect cut leaves it, moved into the part by `offset_mm`; none if it slopes.
    virtual std::optional<UprightWall> upright_wall(double /*offset_mm*/) const { return std::nullopt; }
    /// The point facing this one across its middle, if it has a width.
    virtual std::optional<Vec2> across(Vec2 /*point*/) const { return std::nullopt; }
    /// False in the inside corners that a round cutter cannot reach.
    virtual bool reachable(Vec2 /*point*/) const { return true; }
    /// True if wood that is cut free of its walls may stay.
    virtual bool is_waste() const { return false; }
    /// True if the cutter's tip belongs below it, as with a chamfer.
    virtual bool is_edge() const { return false; }

private:
    Text name_;
    double floor_z_;
};

struct Target {
    sim::Blank blank;
    std::vector<std::shared_ptr<const Cavity>> cavities;

    /// The finished part's surface, with the waste taken away; the blank's bottom where there is no wood.
    double height_at(Vec2 point) const;
    /// The one whose floor is the surface there; null on the top face.
    const Cavity* cavity_at(Vec2 point) const;
};

}  // namespace stanok::lessons
