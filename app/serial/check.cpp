#include "app/serial/check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/serial/lowering.hpp"
#include "interpreter/path.hpp"
#include "sim/control/real/dry_run.hpp"
#include "sim/run/job.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::serial {
namespace {

using control::JobKind;

constexpr double air_mm = 5;
constexpr double slab_reach_mm = 5000;

sim::Setup described_by(const control::Job& job, Progress* progress) {
    gcode::Options options = job.options;
    options.start = {.tools = job.options.start.tools};
    options.progress = progress;
    sim::Setup setup = sim::read_job(*job.text, std::move(options)).setup;
    if (setup.default_cutter == sim::Cutter{}) {
        setup.default_cutter = sim::cutter_from(job.options.start.tools.fallback);
    }
    return setup;
}

/// Lays the blank at the zero of the work system that the first cut is made in.
sim::Setup laid(sim::Setup setup, const control::Job& job, const std::vector<gcode::Move>& moves) {
    const gcode::State& start = job.options.start;
    int system = start.modes.work_system;
    bool has_tool = false;
    for (const gcode::Move& move : moves) {
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            system = frame->work_system;
        } else if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            setup.first_tool = std::exchange(has_tool, true) ? setup.first_tool : change->tool;
        } else if (move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid) {
            break;
        }
    }
    setup.default_cutter = setup.cutter(job.tool != 0 ? job.tool : setup.first_tool);
    setup.first_tool = job.tool != 0 || !has_tool ? job.tool : setup.first_tool;
    const Vec3 shift = start.work_systems.at(static_cast<std::size_t>(system)).origin.xyz + start.shift.xyz -
                       setup.work_origin;
    setup.blank.box = {setup.blank.box.min + shift, setup.blank.box.max + shift};
    for (sim::Clamp& clamp : setup.clamps) {
        clamp.box = {clamp.box.min + shift, clamp.box.max + shift};
    }
    setup.work_origin += shift;
    setup.placed = true;
    setup.machine = job.setup.machine;
    return setup;
}

/// Wood everywhere below Z0, or below the top of the loaded program's blank if that is higher. A homed
/// machine with no Z zero gives no hint of any wood, so there it lies out of reach.
sim::Setup slab(const control::Job& job) {
    sim::Setup setup = job.setup;
    Vec3 top = job.options.start.frame().origin.xyz;
    if (job.travel && top.z == 0) {
        top.z = -slab_reach_mm;
    } else if (const auto blank = sim::read_header(*job.text).blank) {
        top.z += std::max(blank->top(), 0.0);
    }
    setup.blank = {.box = {top - slab_reach_mm, top + Vec3(slab_reach_mm, slab_reach_mm, 0)}};
    setup.clamps.clear();
    return setup;
}

void warn_of_machine_zero(const gcode::Summary& summary, Check& check) {
    if (!check.job.travel && needs_machine_zero(summary)) {
        check.findings.push_back(
            {.code = "no-machine-zero",
             .severity = Severity::warning,
             .what = msg("The program uses G28, G30 or G53, but this machine does not home."),
             .mend = msg("Those moves count from where it was switched on. Take them out.")});
    }
}

Findings lowering_findings(const std::vector<gcode::Move>& moves, const gcode::Summary& summary) {
    Post post;
    std::ranges::for_each(moves, [&](const gcode::Move& move) { post.add(move); });
    return post.finish(summary);
}

/// The whole text is read, also for a start from a line: it gives the findings of its own and the blank.
void read_program(Check& check, std::optional<sim::Setup> described, Progress* progress) {
    const control::Job& job = check.job;
    gcode::Options options = job.options;
    options.progress = progress;
    gcode::Program program = gcode::interpret(*job.text, options);
    program.moves.insert(program.moves.begin(), gcode::Move{0, options.start.modes.spindle});
    check.findings = lowering_findings(program.moves, program);
    warn_of_machine_zero(program, check);
    if (!job.wood) {
        check.setup =
            laid(described ? std::move(*described) : described_by(job, progress), job, program.moves);
    }
}

void simulate(Check& check, control::DryRun run, Progress* progress) {
    sim::Setup setup = check.setup;
    if (setup.machine) {  // the dry run has kept to the travel, if the machine knows it
        setup.machine->travel = setup.machine->travel.grown(1e6);
    }
    setup.held_from_below = setup.held_from_below || check.job.kind == JobKind::block;
    // Whatever is assumed, there is no wood where the cutter stands, so it can always go straight up.
    sim::Part wood = check.job.wood.value_or(sim::Part(setup.blank));
    wood.cut(control::straight({run.start + Vec3(0, 0, 1)}, {run.start}, 1), setup.cutter(setup.first_tool));
    const sim::Simulation result =
        sim::simulate(std::move(run.moves), std::move(setup), {.grid = false, .wood = &wood}, progress);
    check.findings.insert(check.findings.end(), result.findings.begin(), result.findings.end());
    check.time_s = result.timeline.duration_s();
}

double air_lift_mm(const sim::Setup& setup, const std::vector<gcode::Move>& moves) {
    double top = setup.blank.top();
    for (const sim::Clamp& clamp : setup.clamps) {
        top = std::max(top, clamp.box.max.z);
    }
    double lowest = top;
    for (const gcode::Move& move : moves) {
        if (const gcode::Motion* motion = move.motion()) {
            lowest = std::min(lowest, gcode::bounds(*motion).min.z);
        }
    }
    return std::ceil(top - lowest - 1e-6) + air_mm;
}

}  // namespace

Check check_job(control::Job job, std::optional<sim::Setup> described, Progress* progress) {
    Check check{.job = std::move(job)};
    const control::Job& asked = check.job;
    check.setup = asked.wood || asked.kind == JobKind::program ? asked.setup : slab(asked);
    check.setup = control::with_listed_tools(std::move(check.setup), asked);
    if (asked.kind == JobKind::program) {
        read_program(check, std::move(described), progress);
    } else if (const auto* mdi = std::get_if<control::Mdi>(&asked.command)) {
        warn_of_machine_zero(gcode::interpret(mdi->block, asked.options), check);
    }
    check.findings.insert(check.findings.end(), asked.remarks.begin(), asked.remarks.end());
    if (has_errors(check.findings)) {
        return check;
    }
    control::DryRun run = control::dry_run(asked, check.setup, progress);
    if (run.error) {
        check.findings.push_back(*run.error);
    } else if (asked.kind != JobKind::program) {
        std::ranges::move(lowering_findings(run.moves, {}), std::back_inserter(check.findings));
    }
    check.runnable = !has_errors(check.findings);
    if (check.runnable) {
        check.probes = run.probes;
        check.air_lift_mm = air_lift_mm(check.setup, run.moves);
        simulate(check, std::move(run), progress);
    }
    return check;
}

control::Job air_cut(const Check& check) {
    control::Job job = check.job;
    job.start.lift_mm = check.air_lift_mm;
    job.command = job.start;
    return job;
}

bool same_job(const control::Job& checked, const control::Job& asked) {
    const auto block = [](const control::Job& job) {
        const auto* mdi = std::get_if<control::Mdi>(&job.command);
        return mdi != nullptr ? mdi->block : "";
    };
    const auto cuts = [](const control::Job& job) { return job.wood ? job.wood->size() + 1 : 0; };
    const bool lays_blank = checked.kind == JobKind::program && !checked.wood;
    const bool same_table = lays_blank || (checked.setup == asked.setup && cuts(checked) == cuts(asked) &&
                                           checked.wood_shift == asked.wood_shift);
    return same_table && checked.kind == asked.kind && block(checked) == block(asked) &&
           *checked.text == *asked.text && checked.options.start == asked.options.start &&
           checked.options.dialect == asked.options.dialect &&
           checked.options.block_delete == asked.options.block_delete &&
           checked.machine.position == asked.machine.position &&
           checked.machine.spindle == asked.machine.spindle && checked.start.line == asked.start.line &&
           checked.start.lift_mm == asked.start.lift_mm;
}

Message emergency_stop_warning() {
    return msg("No button on a screen replaces the machine's wired emergency stop. Keep your hand near it.");
}

}  // namespace stanok::serial
