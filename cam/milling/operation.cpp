#include "cam/milling/operation.hpp"

#include "base/range.hpp"

namespace stanok::cam {

bool Setting::serves(Strategy strategy) const {
    return strategies.find(strategy_names.at(static_cast<std::size_t>(strategy))[0]) !=
           std::string_view::npos;
}

const std::vector<Setting>& operation_settings() {
    using O = Operation;
    static const std::vector<Setting> settings{
        {"depth_mm", "--depth", &O::depth_mm, N_("Depth"), N_("mm"), 0.01, 500, "poed"},
        {"pass_mm", "--pass", &O::pass_mm, N_("Depth of a pass"), N_("mm"), 0.05, 500, "poed", true},
        {"stepover_percent", "--stepover", &O::stepover_percent, N_("Stepover"), "%", 5, 95, "p"},
        {"raster_deg", "--raster-angle", &O::raster_deg, N_("Raster angle"), "°", -180, 180, "p"},
        {"allowance_mm", "--allowance", &O::allowance_mm, N_("Allowance"), N_("mm"), 0, 100, "po"},
        {"ramp_deg", "--ramp", &O::ramp_deg, N_("Ramp angle"), "°", 1, 90, "po"},
        {"lead_mm", "--lead", &O::lead_mm, N_("Lead-in radius"), N_("mm"), 0, 100, "o"},
        {"tabs", "--tabs", &O::tabs, N_("Tabs"), "", 0, 100, "o"},
        {"tab_width_mm", "--tab-width", &O::tab_width_mm, N_("Tab width"), N_("mm"), 0.5, 100, "o"},
        {"tab_height_mm", "--tab-height", &O::tab_height_mm, N_("Tab height"), N_("mm"), 0.1, 100, "o"},
        {"rpm", "--rpm", &O::rpm, N_("Spindle"), N_("rpm"), 100, 100'000, "poed", true},
        {"feed_mm_min", "--feed", &O::feed_mm_min, N_("Feed"), N_("mm/min"), 1, 100'000, "poe", true},
        {"plunge_mm_min", "--plunge", &O::plunge_mm_min, N_("Plunge feed"), N_("mm/min"), 1, 100'000, "poed",
         true},
        {"across_grain_percent", "--across-grain", &O::across_grain_percent, N_("Feed across the grain"), "%",
         5, 100, "poe"}};
    return settings;
}

void validate(const Operation& operation) {
    sim::validate(operation.cutter);
    for (const Setting& setting : operation_settings()) {
        if (!setting.allows(operation.*setting.value)) {
            Range{setting.least, setting.most}.require(operation.*setting.value, msg(setting.label),
                                                       "bad-operation");
        }
    }
}

Message title_of(Strategy strategy) {
    const std::array titles{msg_in("strategy", "Pocket"), msg_in("strategy", "Outline"),
                            msg_in("strategy", "Engraving"), msg_in("strategy", "Drilling")};
    return titles.at(static_cast<std::size_t>(strategy));
}

Message title_of(const Operation& operation) {
    return operation.name.empty() ? msg("{0}, {1} mm deep", title_of(operation.strategy), operation.depth_mm)
                                  : verbatim(operation.name);
}

}  // namespace stanok::cam
