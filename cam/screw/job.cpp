#include "cam/screw/job.hpp"

#include "base/range.hpp"
#include "sim/cutting/library.hpp"

namespace stanok::cam::screw {
namespace {

void add_if_useful(std::vector<Tool>& tools, const Tool& tool) {
    const bool useful =
        tool.cutter.shape == sim::CutterShape::flat || tool.cutter.shape == sim::CutterShape::ball;
    if (useful && tool.cutter.diameter_mm > 0) {
        tools.push_back(tool);
    }
}

}  // namespace

const std::vector<Setting>& job_settings() {
    static const std::vector<Setting> settings{
        {"diameter", &Job::diameter_mm, N_("Diameter"), N_("mm"), 2, 1000},
        {"length", &Job::length_mm, N_("Length"), N_("mm"), 1, 5000},
        {"lead", &Job::lead_mm, N_("Lead"), N_("mm"), 0.5, 5000},
        {"allowance", &Job::allowance_mm, N_("Allowance"), N_("mm"), 0, 10},
        {"rough-cusp", &Job::rough_cusp_mm, N_("Roughing cusp"), N_("mm"), 0.1, 50},
        {"cusp", &Job::cusp_mm, N_("Finishing cusp"), N_("mm"), 0.002, 1},
        {"corner", &Job::corner_mm, N_("Radius left in sharp corners"), N_("mm"), 0, 50},
        {"rough-feed", &Job::rough_feed_mm_min, N_("Roughing feed"), N_("mm/min"), 1, 30'000},
        {"feed", &Job::finish_feed_mm_min, N_("Finishing feed"), N_("mm/min"), 1, 30'000},
        {"rpm", &Job::rpm, N_("Spindle"), N_("rpm"), 1, 100'000},
        {"lead-in", &Job::lead_in_mm, N_("Lead-in"), N_("mm"), 0.1, 500},
        {"overrun", &Job::overrun_mm, N_("Overrun"), N_("mm"), 0.1, 500},
        {"clearance", &Job::clearance_mm, N_("Rapids above the bar"), N_("mm"), 0.5, 500},
    };
    return settings;
}

void validate_numbers(const Job& job) {
    for (const Setting& setting : job_settings()) {
        Range{setting.least, setting.most}.require(job.*setting.value, msg(setting.label));
    }
    Range{1, most_starts}.require(job.starts, msg("Starts"));
}

std::vector<Tool> tools_of(const cutting::Library& library) {
    std::vector<Tool> tools;
    for (const cutting::LibraryCutter& entry : library.cutters) {
        add_if_useful(tools, {entry.cutter});
    }
    return tools;
}

std::vector<Tool> tools_of(const gcode::ToolTable& table) {
    std::vector<Tool> tools;
    for (const auto& [number, tool] : table.tools) {
        add_if_useful(tools, {sim::cutter_from(tool), number});
    }
    return tools;
}

sim::Cutter cutter_sized(const std::vector<Tool>& tools, sim::CutterShape shape, double diameter_mm) {
    std::optional<sim::Cutter> found;
    for (const auto& [cutter, number] : tools) {
        if (cutter.shape == shape && cutter.diameter_mm == diameter_mm &&
            (!found || cutter.flute_length_mm > found->flute_length_mm)) {
            found = cutter;
        }
    }
    const sim::Cutter cutter = found.value_or(sim::Cutter{.shape = shape, .diameter_mm = diameter_mm});
    sim::validate(cutter);
    return cutter;
}

}  // namespace stanok::cam::screw
