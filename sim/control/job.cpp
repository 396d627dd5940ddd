#include "sim/control/job.hpp"

#include <algorithm>
#include <utility>

#include "interpreter/path.hpp"
#include "sim/control/feeding/feeder.hpp"

namespace stanok::control {

namespace {

/// Reads the program, and gives `sink` its moves in the coordinates of the machine's axes.
gcode::Summary read_for_axes(const Job& job, const gcode::Options& options, const gcode::MoveSink& sink) {
    double tool_length_mm = options.start.frame().tool_length_mm;
    return gcode::interpret(*job.text, options, [&](gcode::Move move) {
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            tool_length_mm = frame->tool_length_mm;
        } else if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
            *motion = for_axes(*motion, tool_length_mm, job.start.lift_mm, job.travel);
        }
        sink(move);
    });
}

}  // namespace

Survey survey(const Job& job) {
    Survey found;
    bool begun = job.start.line == 0;
    bool cuts = false;
    const gcode::Summary summary = read_for_axes(job, job.options, [&](const gcode::Move& move) {
        begun = begun || move.line >= job.start.line;
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            found.fetches_tool =
                found.fetches_tool || (!cuts && std::holds_alternative<gcode::ToolChange>(move.action));
            return;
        }
        cuts = cuts || motion->kind != gcode::MotionKind::rapid;
        found.highest_z = std::max(found.highest_z, motion->to.xyz.z);
        found.probes = found.probes || motion->probe != gcode::Probe::none;
        // Where the program goes after a probing move is not known until it has run.
        if (begun && job.travel && !found.error && !found.probes) {
            found.error = travel_fault(*job.travel, *motion, move.line);
        }
    });
    if (auto error = first_error(summary.findings)) {
        found.error = std::move(error);
    }
    return found;
}

sim::Setup with_listed_tools(sim::Setup setup, const Job& job) {
    for (const auto& [number, tool] : job.options.start.tools.tools) {
        setup.cutters.try_emplace(number, sim::cutter_from(tool));
    }
    return setup;
}

sim::Simulation rehearse(const Job& job, const sim::SimulationOptions& options, Progress* progress) {
    sim::Setup setup = with_listed_tools(job.setup, job);
    if (!job.rigging.cutter && !job.rigging.preset) {
        setup.default_cutter = {};
    }
    const Vec3 to_tip{0, 0, job.rigging.preset ? 0 : nominal_stickout_mm - setup.default_cutter.stickout_mm};
    const gcode::Frame frame = job.options.start.frame();
    setup.work_origin = frame.origin.xyz + to_tip + Vec3(0, 0, frame.tool_length_mm);
    if (setup.machine) {
        const Box3 travel = job.travel.value_or(setup.machine->travel.grown(1e5));
        setup.machine->travel = {travel.min + to_tip, travel.max + to_tip};
    }

    gcode::Options reading = job.options;
    reading.progress = progress;
    std::vector<gcode::Move> moves{{0, job.options.start.modes.spindle}};
    const gcode::Summary summary = read_for_axes(job, reading, [&](gcode::Move move) {
        if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
            *motion = shifted(*motion, to_tip);
        }
        moves.push_back(move);
    });
    sim::Simulation simulation = sim::simulate(std::move(moves), std::move(setup), options, progress);
    simulation.findings.insert(simulation.findings.begin(), summary.findings.begin(), summary.findings.end());
    return simulation;
}

}  // namespace stanok::control
