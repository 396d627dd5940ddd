#include "sim/control/round_work.hpp"

#include "sim/lathe/turned_part.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::control {

double length_of(const sim::Blank& round_blank) {
    const sim::RoundAxis axis = sim::axis_of(round_blank);
    return axis.to_mm - axis.from_mm;
}

std::optional<sim::BlankShape> chuck_shape(const sim::MachineProfile& profile) {
    if (profile.chuck_diameter_mm == 0) {
        return std::nullopt;
    }
    return profile.is_lathe() ? sim::BlankShape::turned : sim::BlankShape::bar;
}

double longest_blank_mm(const sim::MachineProfile& profile) {
    constexpr double clear_mm = 2;
    const Vec3 room = profile.travel.max - profile.chuck;
    return profile.is_lathe() ? room.z - clear_mm : room.x;
}

sim::Blank in_chuck(const sim::Blank& blank, const sim::MachineProfile& profile) {
    sim::Blank placed = blank;
    placed.box = sim::round_blank(blank.shape, 2 * blank.radius_mm(), length_of(blank), profile.chuck).box;
    return placed;
}

std::optional<Finding> misfit(const sim::Blank& blank, const sim::MachineProfile& profile) {
    if (!blank.is_round() && !profile.is_lathe()) {
        return std::nullopt;
    }
    if (chuck_shape(profile) != blank.shape) {
        return Finding{.code = "wrong-blank",
                       .what = msg("{0} cannot hold a blank of this shape.", profile.name),
                       .mend = msg("A block lies on a mill's table, a bar needs a rotary table, and a turned "
                                   "blank needs a lathe.")};
    }
    if (!(2 * blank.radius_mm() <= profile.swing_mm + 1e-6 &&
          length_of(blank) <= longest_blank_mm(profile) + 1e-6)) {
        return Finding{.code = "job-too-large",
                       .what = msg("{0} takes a round blank of up to Ø{1} × {2} mm.", profile.name,
                                   profile.swing_mm, longest_blank_mm(profile)),
                       .mend = msg("Choose a larger machine on the Setup page, or make the job smaller.")};
    }
    return std::nullopt;
}

std::optional<double> end_diameter_mm(const Workshop& workshop) {
    constexpr double behind_mm = 1;
    const Rigging& rigging = workshop.rigging();
    if (!rigging.blank || rigging.blank->shape != sim::BlankShape::turned) {
        return std::nullopt;
    }
    const sim::TurnedProfile& wood = sim::profile_of(*workshop.part().round());
    const std::vector<Vec2> rings = wood.rings_at(wood.bounds().max.y - behind_mm);
    if (rings.empty()) {
        return std::nullopt;
    }
    const bool inside = rigging.cutter && sim::is_on_bar(*rigging.cutter) && rings.front().x > 0;
    return 2 * (inside ? rings.front().x : rings.back().y);
}

}  // namespace stanok::control
