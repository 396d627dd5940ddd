// Moves locked to the spindle: G32 to G35, rigid tapping, and the threading cycle G76 in its two forms.
#include <algorithm>
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr int most_passes = 10000;

void require_spindle(Machine& machine, Code code) {
    if (machine.modes.spindle.rotation == Rotation::stopped && machine.log.first("thread-needs-spindle")) {
        machine.log.error(
            "thread-needs-spindle", {},
            {msg("{0} follows the spindle, but the spindle is not turning.", code_name('G', code)),
             msg("Start the spindle first, as in S800 M03.")});
    }
}

double positive(Machine& machine, const Block& block, char address, double value) {
    if (value <= 0) {
        machine.log.fail("bad-value", block.span(address),
                         {msg("{0} must be given, and be greater than zero.", address),
                          msg("Look it up in the reference of codes.")});
    }
    return value;
}

Position at(const Machine& machine, double x, double z) {
    return {{x, machine.here().xyz.y, z}, machine.here().a_deg};
}

/// One move for each turn of the spindle, each with the mean lead of that turn.
void cut_changing_thread(Machine& machine, const Position& to, double lead, double change) {
    const Motion whole{.from = machine.here(), .to = to};
    const double length = length_mm(whole);
    if (lead * lead + 2 * change * length <= 0) {
        machine.log.fail(
            "bad-value", {},
            {msg("The lead shrinks to nothing before the thread ends."), msg("Make its change smaller.")});
    }
    for (double done = 0; done < length - tiny_mm; lead += change) {
        machine.log.count_repeat();
        const double left = length - done;
        const double last_lead = std::sqrt(std::max(0.0, lead * lead + 2 * change * left));
        const bool last = (last_lead - lead) / change <= 1;
        const double mean = last ? (lead + last_lead) / 2 : lead + change / 2;
        done = last ? length : done + mean;
        machine.thread_to(point_at(whole, done / length), mean);
    }
}

void remember_thread_settings(Machine& machine, const Block& block) {
    TurningMemory& memory = machine.memory.turning;
    if (block.has('P')) {
        const int digits = machine.whole(block, 'P', 0, 999999);
        const int tenths_of_lead = digits / 100 % 100;
        memory.finishing_passes = std::max(1, digits / 10000);
        memory.pull_out_leads = tenths_of_lead / 10.0;
        memory.thread_angle_deg = digits % 100;
    }
    memory.least_cut = block.has('Q') ? machine.fine_length(block, 'Q') : memory.least_cut;
    memory.finishing_allowance =
        block.has('R') ? machine.fine_length(block, 'R') : memory.finishing_allowance;
}

/// Each pass takes the same area of chip, but no less than the least cut.
std::vector<double> fanuc_depths(const TurningMemory& memory, double height, double first_cut) {
    std::vector<double> depths;
    const double rough = height - std::clamp(memory.finishing_allowance, 0.0, height);
    for (double depth = 0; depth < rough && std::ssize(depths) <= most_passes;) {
        depth = std::min(rough, std::max(first_cut * std::sqrt(static_cast<double>(depths.size() + 1)),
                                         depth + memory.least_cut));
        depths.push_back(depth);
    }
    depths.insert(depths.end(), static_cast<std::size_t>(memory.finishing_passes - (rough == height ? 1 : 0)),
                  height);
    return depths;
}

void check_passes(Machine& machine, double passes) {
    if (passes > most_passes) {
        machine.log.fail("too-many-passes", {},
                         {msg("The cycle would pass the limit of {0} passes.", most_passes),
                          msg("Make the depth of one pass larger.")});
    }
}

}  // namespace

void cut_thread(Machine& machine, const Block& block, Code code) {
    require_spindle(machine, code);
    refuse_under_compensation(machine, code_name('G', code));
    const bool changing = code == 340 || code == 350;
    const bool lead_in_f = changing ? machine.rules.lead_in_f : !block.has('K') && !machine.rules.nist;
    const char lead_word = lead_in_f ? 'F' : 'K';
    double& lead = machine.memory.turning.lead;
    lead = positive(machine, block, lead_word,
                    machine.length(block, lead_word, machine.rules.strict ? 0 : lead));
    double change = changing ? machine.length(block, lead_in_f ? 'K' : 'F') : 0;
    change = code == 350 ? -std::abs(change) : change;
    if (change == 0) {
        machine.thread_to(machine.target(block), lead);
    } else {
        cut_changing_thread(machine, machine.target(block), lead, change);
    }
}

void rigid_tap(Machine& machine, const Block& block, Code code) {
    require_spindle(machine, code);
    const double lead = positive(machine, block, 'K', machine.length(block, 'K'));
    const Position top = machine.here();
    const Rotation rotation = machine.modes.spindle.rotation;
    machine.thread_to(machine.target(block), lead);
    machine.set_rotation(rotation == Rotation::clockwise ? Rotation::counterclockwise : Rotation::clockwise);
    machine.thread_to(top, lead);
    machine.set_rotation(rotation);
}

void thread_cycle(Machine& machine, const Block& block, Code code) {
    require_spindle(machine, code);
    refuse_under_compensation(machine, code_name('G', code));
    machine.require(block, "PZIJK", code);
    const double pitch = positive(machine, block, 'P', machine.length(block, 'P'));
    const double first_cut = positive(machine, block, 'J', machine.axis_mm(0, block['J']));
    const double height = positive(machine, block, 'K', machine.axis_mm(0, block['K']));
    const double peak = machine.axis_mm(0, block['I']);
    const double degression = std::max(1.0, block.get('R', 1));
    const int tapers = block.has('L') ? machine.whole(block, 'L', 0, 3) : 0;
    int spring_passes = block.has('H') ? machine.whole(block, 'H', 0, most_passes) : 0;
    check_passes(machine, std::pow(height / first_cut, degression));

    const Vec3 start = machine.here().xyz;
    const double end_z = machine.target(block).xyz.z;
    const double inward = peak > 0 ? 1 : -1;
    const double along = end_z < start.z ? -1 : 1;
    const double taper = std::abs(machine.length(block, 'E'));
    const double slide = along * std::tan(to_radians(block.get('Q', 0)));
    const double taper_pitch = taper > 0 ? pitch * std::hypot(taper, height) / taper : pitch;
    for (int pass = 1; spring_passes >= 0; ++pass) {
        machine.log.count_repeat(192);
        const double depth = std::min(height, first_cut * std::pow(pass, 1 / degression));
        spring_passes -= depth == height ? 1 : 0;
        const double cut_x = start.x + peak + inward * depth;
        const double crest_x = cut_x - inward * height;
        const double from_z = start.z + slide * depth;
        const double to_z = end_z - slide * (height - depth);
        machine.rapid_to(at(machine, crest_x - peak, from_z));
        if (taper > 0 && tapers % 2 == 1) {
            machine.thread_to(at(machine, crest_x, from_z), taper_pitch);
            machine.thread_to(at(machine, cut_x, from_z + along * taper), taper_pitch);
        } else {
            machine.rapid_to(at(machine, cut_x, from_z));
        }
        const bool tapers_out = taper > 0 && tapers >= 2;
        machine.thread_to(at(machine, cut_x, to_z - (tapers_out ? along * taper : 0)), pitch);
        machine.thread_to(at(machine, tapers_out ? crest_x : cut_x, to_z), taper_pitch);
        machine.rapid_to(at(machine, crest_x - peak, to_z));
    }
}

void fanuc_thread_cycle(Machine& machine, const Block& block, Code code) {
    if (!block.has_any(letters("XZUW"))) {
        remember_thread_settings(machine, block);
        return;
    }
    require_spindle(machine, code);
    const TurningMemory& memory = machine.memory.turning;
    const bool one_block = block.has('K');  // Haas and the older Fanucs
    const char height_word = one_block ? 'K' : 'P';
    const char cut_word = one_block ? 'D' : 'Q';
    const double height = positive(machine, block, height_word,
                                   one_block ? machine.length(block, 'K') : machine.fine_length(block, 'P'));
    const double first_cut = positive(machine, block, cut_word, machine.fine_length(block, cut_word));
    const double lead = positive(machine, block, 'F', machine.modes.feed);
    const double taper = machine.length(block, one_block ? 'I' : 'R');
    const std::vector<double> depths = fanuc_depths(memory, height, first_cut);
    check_passes(machine, static_cast<double>(depths.size()));

    const Position start = machine.here();
    const Vec3 root = machine.target(block).xyz;
    const double outward = start.xyz.x >= root.x ? 1 : -1;
    const double along = root.z < start.xyz.z ? -1 : 1;
    const double flank = along * std::tan(to_radians(block.get('A', memory.thread_angle_deg) / 2));
    const double length = std::max(std::abs(root.z - start.xyz.z), tiny_mm);
    const double pull_out = std::min(memory.pull_out_leads * lead, length / 2);
    for (const double depth : depths) {
        machine.log.count_repeat(160);
        const double from_z = start.xyz.z - flank * (height - depth);
        const auto x_at = [&](double z) {
            return root.x + outward * (height - depth) + taper * along * (root.z - z) / length;
        };
        machine.rapid_to(at(machine, start.xyz.x, from_z));
        machine.rapid_to(at(machine, x_at(from_z), from_z));
        const double out_z = root.z - along * pull_out;
        machine.thread_to(at(machine, x_at(out_z), out_z), lead);
        machine.thread_to(at(machine, x_at(root.z) + outward * pull_out, root.z), lead);
        machine.rapid_to(at(machine, start.xyz.x, root.z));
    }
    machine.rapid_to(start);
}

}  // namespace stanok::gcode
