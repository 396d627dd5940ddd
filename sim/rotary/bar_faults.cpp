// What a motion runs into on a mill with a rotary table.
#include "sim/rotary/bar_part.hpp"
#include "sim/rotary/probe.hpp"
#include "sim/run/mill_faults.hpp"

namespace stanok::sim::rotary {
namespace {

struct Tool {
    ToolPiece flutes;
    ToolPiece shank;
    ToolPiece nut;
};

Tool tool_of(const Cutter& cutter, double shrink_mm) {
    const Tip shank{std::max(cutter.shank_radius_mm(), cutter.radius_mm())};
    return {ToolPiece{tip_of(cutter), {0, cutter.flute_length_mm}}.shrunk(shrink_mm),
            ToolPiece{shank, {cutter.flute_length_mm, cutter.stickout_mm}}.shrunk(shrink_mm),
            ToolPiece{{cutter.nut_diameter_mm / 2}, {cutter.stickout_mm, infinity}}.shrunk(shrink_mm)};
}

/// A whole motion, to be tried against one thing after another.
class Trial {
public:
    Trial(const gcode::Motion& motion, const RoundAxis& axis)
        : axis_(axis), cuts_(cuts_of(motion, {}, axis)) {}

    std::optional<Touch> touch(const ToolPiece& piece, const Solid& solid) const {
        return earliest([&](const Cut& cut) { return first_touch(cut, piece, solid); });
    }

    /// When the tip goes below this Z.
    std::optional<Touch> sink(double z) const {
        const double level = z - axis_.origin.z;
        return earliest([&](const Cut& cut) -> std::optional<Touch> {
            if (std::min(cut.from.y, cut.to.y) >= level) {
                return std::nullopt;
            }
            const double fraction = cut.from.y <= level ? 0 : (cut.from.y - level) / (cut.from.y - cut.to.y);
            return Touch{fraction, glm::mix(cut.from, cut.to, fraction)};
        });
    }

private:
    template <class Find>
    std::optional<Touch> earliest(Find find) const {
        for (std::size_t index = 0; index < cuts_.size(); ++index) {
            if (const std::optional<Touch> found = find(cuts_[index])) {
                return Touch{
                    (static_cast<double>(index) + found->fraction) / static_cast<double>(cuts_.size()),
                    axis_.point(found->place.x, {found->place.y, found->place.z})};
            }
        }
        return std::nullopt;
    }

    const RoundAxis& axis_;
    std::vector<Cut> cuts_;
};

struct Holder {
    Solid solid;
    std::optional<Fixture::Kind> kind;  ///< None for a clamp.
};

std::vector<Holder> holders_of(const Setup& setup, const RoundAxis& axis) {
    std::vector<Holder> holders;
    for (const Fixture& fixture : fixtures_of(setup)) {
        holders.push_back({solid_of(fixture), fixture.kind});
    }
    for (const Clamp& clamp : setup.clamps) {
        holders.push_back({solid_of(clamp, axis), std::nullopt});
    }
    return holders;
}

void name_fixture(Finding& finding, Fixture::Kind kind) {
    const bool chuck = kind == Fixture::Kind::chuck || kind == Fixture::Kind::jaws;
    finding.what =
        chuck ? msg("The tool hits the chuck of the rotary table.") : msg("The tool hits the tailstock.");
    finding.mend = msg("Keep further from the end of the bar, or take a longer bar.");
}

}  // namespace

std::vector<Fault> BarPart::faults(const gcode::Motion& motion, const CutConditions& conditions) const {
    const auto& [setup, cutter, rotation, ignored] = conditions;
    const Trial trial(motion, bar_.axis());
    const Tool tool = tool_of(cutter, graze_mm);
    const Solid wood = wood_of(bar_);
    const double turned_mm = to_radians(std::abs(motion.to.a_deg - motion.from.a_deg)) * bar_.radii().to;
    const bool upright =
        !motion.is_arc() && glm::distance(Vec2(motion.from.xyz), Vec2(motion.to.xyz)) + turned_mm <= graze_mm;
    const auto wanted = [&](FaultKind kind) { return !conditions.ignored[static_cast<std::size_t>(kind)]; };
    std::vector<Fault> faults;
    const auto add = [&](FaultKind kind, const std::optional<Touch>& touch) {
        if (touch) {
            Finding finding = describe_fault(kind, motion, conditions.setup, conditions.cutter, upright);
            finding.place = touch->place;
            faults.push_back({kind, std::move(finding), touch->fraction});
        }
    };
    if (const auto kind = fault_in_cutting(motion, cutter, rotation, upright); kind && wanted(*kind)) {
        add(*kind, trial.touch(tool.flutes, wood));
    }
    if (wanted(FaultKind::beyond_flutes) && cutter.flute_length_mm < cutter.stickout_mm) {
        add(FaultKind::beyond_flutes, trial.touch(tool.shank, wood));
    }
    if (wanted(FaultKind::holder)) {
        add(FaultKind::holder, trial.touch(tool.nut, wood));
    }
    if (wanted(FaultKind::table)) {
        add(FaultKind::table, trial.sink(table_z(setup) - graze_mm));
    }
    std::optional<Touch> first;
    std::optional<Fixture::Kind> struck;
    for (const Holder& holder :
         wanted(FaultKind::clamp) ? holders_of(setup, bar_.axis()) : std::vector<Holder>()) {
        for (const ToolPiece& piece : {tool.flutes, tool.shank, tool.nut}) {
            if (const auto touch = trial.touch(piece, holder.solid);
                touch && (!first || touch->fraction < first->fraction)) {
                first = touch;
                struck = holder.kind;
            }
        }
    }
    add(FaultKind::clamp, first);
    if (struck) {
        name_fixture(faults.back().finding, *struck);
    }
    return faults;
}

std::optional<Contact> BarPart::first_contact(const gcode::Motion& motion,
                                              const CutConditions& conditions) const {
    const Trial trial(motion, bar_.axis());
    const Tool tool = tool_of(conditions.cutter, contact_mm);
    const std::vector<Holder> holders = holders_of(conditions.setup, bar_.axis());
    std::optional<Contact> first;
    const auto offer = [&](const std::optional<Touch>& touch, Obstacle obstacle, bool by_holder) {
        if (touch && (!first || touch->fraction < first->fraction)) {
            first = {touch->fraction, touch->place, obstacle, by_holder};
        }
    };
    bool by_holder = false;
    for (const ToolPiece& piece : {tool.flutes, tool.shank, tool.nut}) {
        offer(trial.touch(piece, wood_of(bar_)), Obstacle::wood, by_holder);
        for (const Holder& holder : holders) {
            offer(trial.touch(piece, holder.solid), Obstacle::clamp, by_holder);
        }
        by_holder = true;
    }
    offer(trial.sink(table_z(conditions.setup) - contact_mm), Obstacle::table, false);
    return first;
}

}  // namespace stanok::sim::rotary
