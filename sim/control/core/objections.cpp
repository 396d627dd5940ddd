#include "sim/control/core/objections.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "sim/control/core/interlocks.hpp"
#include "sim/control/round_work.hpp"
#include "sim/control/wording.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::control {
namespace {

Verdict fits_table(const PlaceBlank& place, const sim::MachineProfile& profile) {
    const Box2 table = Box2{Vec2(profile.table.min), Vec2(profile.table.max)}.grown(1e-6);
    if (!table.contains(place.blank.outline().min) || !table.contains(place.blank.outline().max)) {
        return refuse("off-the-table", msg("The blank would hang over the edge of the table."),
                      msg("The table runs from X{0} Y{1} to X{2} Y{3}.", table.min.x, table.min.y,
                          table.max.x, table.max.y));
    }
    const double headroom_mm = profile.travel.max.z - profile.table.max.z;
    if (place.blank.box.size().z + place.spoilboard_mm >= headroom_mm) {
        return refuse("too-tall",
                      msg("The blank and its spoilboard must together be thinner than {0} mm.", headroom_mm));
    }
    return std::nullopt;
}

}  // namespace

Verdict in_range(double value, double low, double high) {
    if (value >= low && value <= high) {
        return std::nullopt;
    }
    return refuse("bad-value", msg("The value must be from {0} to {1}.", low, high));
}

Verdict first_of(std::initializer_list<Verdict> verdicts) {
    const auto* found =
        std::ranges::find_if(verdicts, [](const Verdict& verdict) { return verdict.has_value(); });
    return found == verdicts.end() ? std::nullopt : *found;
}

Verdict objection_to(const PlaceBlank& place, const sim::MachineProfile& profile) {
    const sim::Blank& blank = place.blank;
    const Vec3 size = blank.box.size();
    if (auto verdict = first_of({in_range(size.x, 1, max_blank_mm), in_range(size.y, 1, max_blank_mm),
                                 in_range(size.z, 0.1, max_blank_mm), in_range(place.spoilboard_mm, 0, 100),
                                 in_range(blank.bore_mm, 0, size.y - 0.1)})) {
        return verdict;
    }
    if (auto finding = misfit(blank, profile)) {
        return Refusal{std::move(*finding), {}};
    }
    return blank.is_round() ? std::nullopt : fits_table(place, profile);
}

Verdict objection_to(const HoldBlank& hold, const sim::Blank& blank, const sim::MachineProfile& profile) {
    if (blank.is_round() ? hold.tape || !hold.clamps.empty() : hold.grip_mm || hold.tailstock) {
        return refuse("wrong-blank",
                      msg("A chuck and a tailstock hold a round blank; clamps and tape hold a block."));
    }
    if (auto verdict = hold.grip_mm ? in_range(*hold.grip_mm, 0, length_of(blank)) : std::nullopt) {
        return verdict;
    }
    if (hold.clamps.size() > max_clamps) {
        return refuse("bad-value", msg("There are only {0} clamps in the workshop.", max_clamps));
    }
    const Box2 table = Box2{Vec2(profile.table.min), Vec2(profile.table.max)}.grown(50);
    if (!std::ranges::all_of(hold.clamps, [&](Vec2 centre) { return table.contains(centre); })) {
        return refuse("off-the-table", msg("A clamp must stand on the table."));
    }
    return std::nullopt;
}

Verdict objection_to(const sim::Cutter& cutter, const sim::MachineProfile& profile) {
    try {
        sim::validate(cutter);
        if (!profile.is_lathe()) {
            sim::require_milling(cutter);
        }
    } catch (const UserError& error) {
        return Refusal{error.finding(), {}};
    }
    return std::nullopt;
}

}  // namespace stanok::control
