#include "sim/scenery/machines/machine_parts.hpp"

#include <algorithm>
#include <array>

namespace stanok::scenery {
namespace {

struct Naming {
    std::string_view id;
    std::string_view title;
};

constexpr auto namings = std::to_array<Naming>({
    {"", ""},
    {"frame", N_("Machine bed")},
    {"table", N_("T-slot table")},
    {"gantry", N_("Gantry")},
    {"carriage", N_("Spindle carriage")},
    {"guide-x", N_("X-axis linear guide")},
    {"guide-y", N_("Y-axis linear guide")},
    {"guide-z", N_("Z-axis linear guide")},
    {"screw-x", N_("X-axis ball screw")},
    {"screw-y", N_("Y-axis ball screw")},
    {"screw-z", N_("Z-axis ball screw")},
    {"motor-x", N_("X-axis stepper motor")},
    {"motor-y", N_("Y-axis stepper motor")},
    {"motor-z", N_("Z-axis stepper motor")},
    {"switch-x", N_("X-axis limit switch")},
    {"switch-y", N_("Y-axis limit switch")},
    {"switch-z", N_("Z-axis limit switch")},
    {"spindle", N_("Spindle")},
    {"collet", N_("Collet and its nut")},
    {"cutter", N_("Cutter")},
    {"control-box", N_("Control box")},
    {"emergency-stop", N_("Emergency stop button")},
    {"clamp", N_("Clamp")},
    {"spoilboard", N_("Spoilboard")},
    {"blank", N_("Blank")},
    {"touch-plate", N_("Touch plate")},
    {"paper", N_("Sheet of paper")},
});
static_assert(namings.size() == static_cast<std::size_t>(MachinePart::paper) + 1);

}  // namespace

std::string_view id_of(MachinePart part) {
    return namings.at(static_cast<std::size_t>(part)).id;
}

std::optional<MachinePart> find_machine_part(std::string_view id) {
    const auto* found = std::ranges::find(namings, id, &Naming::id);
    if (id.empty() || found == namings.end()) {
        return std::nullopt;
    }
    return static_cast<MachinePart>(found - namings.begin());
}

Message title_of(MachinePart part) {
    return msg(namings.at(static_cast<std::size_t>(part)).title);
}

}  // namespace stanok::scenery
