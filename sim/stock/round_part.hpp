// The exact model of a round blank less its cuts: what a Part hands its work to when it is no block.
// A bar on a mill's A axis is in sim/rotary, a lathe's blank in sim/lathe.
//
// Motions are in the setup's coordinates. Points and lines are in the part's own frame, which is the setup's
// while A is 0 and the spindle stands at its zero. A const RoundPart may be read from many threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sim/shop/round_blank.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::sim {

struct Contact;  // of sim/run/machining.hpp
struct Fault;

/// Where a cut came from.
struct CutSource {
    int line = 0;
    std::uint32_t move = 0;
};

/// The machine round a motion that is to be judged.
struct CutConditions {
    const Setup& setup;
    const Cutter& cutter;
    gcode::Rotation rotation = gcode::Rotation::stopped;
    std::span<const bool> ignored;  ///< By FaultKind: these need not be looked for.
};

/// A closed line round wood, which lies on its left. The last point joins the first.
using Outline = std::vector<Vec2>;

/// A stretch of the axis over which no wood is left.
struct Parting {
    Span along;
    std::size_t cut = 0;  ///< The one that took the last of it.
};

class RoundPart {
public:
    virtual ~RoundPart() = default;

    const Blank& blank() const { return blank_; }
    /// As it was after `count` cuts; a whole copy if that is size() or more. It should be cheap.
    virtual std::shared_ptr<RoundPart> first(std::size_t count) const = 0;

    /// With no checks. A motion makes any number of cuts, and none if it stays clear of the blank.
    virtual void cut(const gcode::Motion& motion, const Cutter& cutter, CutSource source) = 0;
    virtual std::size_t size() const = 0;
    virtual CutSource source(std::size_t cut) const = 0;

    /// What would go wrong with `motion`, at most one of a kind and in any order. The caller fills in the
    /// lines. Places are in the setup's coordinates. An overlap of under 0.01 mm is no contact.
    virtual std::vector<Fault> faults(const gcode::Motion& motion, const CutConditions& conditions) const = 0;
    /// The first thing that any of the tool touches, harmless or not, to 0.001 mm. A fixture counts as a
    /// clamp.
    virtual std::optional<Contact> first_contact(const gcode::Motion& motion,
                                                 const CutConditions& conditions) const = 0;

    /// The stretches of a line, within `limits`, that are wood; in order and apart. `direction` has length 1.
    virtual std::vector<Span> wood_spans(Vec3 origin, Vec3 direction, Span limits) const = 0;
    /// The wood in the half-plane at `angle_deg` (see RoundAxis), as (along, radius), within 0.002 mm.
    virtual std::vector<Outline> axial_section(double angle_deg) const = 0;
    /// The wood in the plane across the axis at `along`, as RoundAxis::across() gives points, within 0.002
    /// mm.
    virtual std::vector<Outline> cross_section(double along) const = 0;
    /// Within about 0.02 % of the blank.
    virtual double removed_mm3() const = 0;
    /// In order along the axis. Only those with wood on both sides.
    virtual std::vector<Parting> partings() const = 0;

protected:
    explicit RoundPart(Blank blank) : blank_(std::move(blank)) {}
    RoundPart(const RoundPart&) = default;

private:
    Blank blank_;
};

/// Uncut. Each is defined beside its model.
std::shared_ptr<RoundPart> make_bar_part(const Blank& blank);
std::shared_ptr<RoundPart> make_turned_part(const Blank& blank);

}  // namespace stanok::sim
