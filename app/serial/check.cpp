#include "app/serial/check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/serial/lowering.hpp"
#include "interpreter/path.hpp"
#include "sim/control/feeder.hpp"
#include "sim/run/job.hpp"

namespace stanok::serial {
namespace {

constexpr double air_mm = 5;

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
    setup.default_cutter = setup.cutter(setup.first_tool);
    setup.first_tool = has_tool ? setup.first_tool : 0;
    const Vec3 shift = start.work_systems.at(static_cast<std::size_t>(system)).origin.xyz + start.shift.xyz -
                       setup.work_origin;
    setup.blank.box = {setup.blank.box.min + shift, setup.blank.box.max + shift};
    for (sim::Clamp& clamp : setup.clamps) {
        clamp.box = {clamp.box.min + shift, clamp.box.max + shift};
    }
    setup.work_origin += shift;
    setup.placed = true;
    setup.machine = job.setup.machine;
    if (setup.machine) {  // the control has already refused a job that leaves the travel
        setup.machine->travel = setup.machine->travel.grown(1e6);
    }
    return setup;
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
    gcode::Options options = job.options;
    options.progress = progress;
    gcode::Program program = gcode::interpret(*job.text, options);
    std::vector<gcode::Move>& moves = program.moves;
    moves.insert(moves.begin(), gcode::Move{0, options.start.modes.spindle});

    Post post;
    std::ranges::for_each(moves, [&](const gcode::Move& move) { post.add(move); });
    Check check{.findings = post.finish(program)};
    check.runnable = !has_errors(check.findings);
    if (!job.travel && needs_machine_zero(program)) {
        check.findings.push_back(
            {.code = "no-machine-zero",
             .severity = Severity::warning,
             .what = msg("The program uses G28, G30 or G53, but this machine does not home."),
             .mend = msg("Those moves count from where it was switched on. Take them out.")});
    }
    check.setup = laid(described ? std::move(*described) : described_by(job, progress), job, moves);
    check.air_lift_mm = air_lift_mm(check.setup, moves);
    if (check.runnable) {
        for (gcode::Move& move : moves) {
            if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
                *motion = control::for_axes(*motion, 0, job.start.lift_mm, job.travel);
            }
        }
        const sim::Simulation run = sim::simulate(std::move(moves), check.setup, {.grid = false}, progress);
        check.findings.insert(check.findings.end(), run.findings.begin(), run.findings.end());
        check.time_s = run.timeline.duration_s();
    }
    check.job = std::move(job);
    return check;
}

bool same_job(const control::Job& one, const control::Job& other) {
    return *one.text == *other.text && one.options.start == other.options.start &&
           one.options.dialect == other.options.dialect &&
           one.options.block_delete == other.options.block_delete && one.start.line == other.start.line &&
           one.start.lift_mm == other.start.lift_mm;
}

Message emergency_stop_warning() {
    return msg("No button on a screen replaces the machine's wired emergency stop. Keep your hand near it.");
}

}  // namespace stanok::serial
