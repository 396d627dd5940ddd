#include "sim/control/quick_setup.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "interpreter/path.hpp"
#include "sim/control/feeder.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::control {

namespace {

// The program is read with its zero this far away, which tells its own coordinates from those of G28 and G53.
constexpr double far_mm = 65'536;
constexpr double start_height_mm = 20;

/// In work coordinates.
struct Reach {
    Box3 box;
    std::vector<gcode::Move> moves;
    std::set<int> work_systems{0};
    std::optional<Finding> error;
};

bool in_work(double coordinate) {
    return coordinate > far_mm / 2;
}

Reach read_reach(std::string_view program, gcode::Options options, double start_z, bool keep_moves) {
    for (gcode::WorkSystem& system : options.start.work_systems) {
        system.origin.xyz = Vec3(far_mm);
    }
    options.start.position.xyz = Vec3(far_mm) + Vec3(0, 0, start_z);
    Reach reach;
    reach.box.include(Vec3(0));
    const gcode::Summary summary = gcode::interpret(program, options, [&](const gcode::Move& move) {
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            reach.work_systems.insert(frame->work_system);
        }
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            if (keep_moves && std::holds_alternative<gcode::ToolChange>(move.action)) {
                reach.moves.push_back(move);
            }
            return;
        }
        const Box3 box = motion->is_arc() ? gcode::bounds(*motion) : Box3{motion->to.xyz, motion->to.xyz};
        bool all_in_work = true;
        for (int i = 0; i < 3; ++i) {
            all_in_work = all_in_work && in_work(box.min[i]) && in_work(motion->from.xyz[i]);
            // A height that was only inherited from the start can be lower if it has to be.
            if (in_work(box.min[i]) &&
                (i < 2 || box.max.z != options.start.position.xyz.z || box.min.z != motion->from.xyz.z)) {
                reach.box.min[i] = std::min(reach.box.min[i], box.min[i] - far_mm);
                reach.box.max[i] = std::max(reach.box.max[i], box.max[i] - far_mm);
            }
        }
        if (keep_moves && all_in_work) {
            reach.moves.push_back({move.line, shifted(*motion, Vec3(-far_mm))});
        }
    });
    reach.error = first_error(summary.findings);
    return reach;
}

/// The values that a work offset may take.
struct Room {
    double low = -infinity;
    double high = infinity;

    void keep_within(double from, double to, double lowest, double highest) {
        low = std::max(low, lowest - from);
        high = std::min(high, highest - to);
    }
    double nearest(double wanted, Axis axis, const sim::MachineProfile& profile) const {
        if (low > high + 1e-6) {
            throw UserError(
                Finding{.code = "job-too-large",
                        .what = msg("The job does not fit {0}: it needs {1} mm more along {2}.", profile.name,
                                    low - high, letter_of(axis)),
                        .mend = msg("Choose a larger machine on the Setup page, or make the job smaller.")});
        }
        return std::min(std::max(wanted, low), high);
    }
};

/// Where the tip is at work zero. `setup` is in work coordinates; one that was placed stays near `wished`.
Vec3 place_zero(const sim::Setup& setup, const Box3& reach, const Vec3& wished,
                const sim::MachineProfile& profile) {
    const Box3& blank = setup.blank.box;
    Vec3 zero{0};
    for (int i = 0; i < 2; ++i) {
        Room room;
        room.keep_within(reach.min[i], reach.max[i], profile.travel.min[i], profile.travel.max[i]);
        room.keep_within(blank.min[i], blank.max[i], profile.table.min[i], profile.table.max[i]);
        const double middle = std::round((room.low + room.high) / 20) * 10;
        zero[i] = room.nearest(setup.placed ? wished[i] : middle, static_cast<Axis>(i), profile);
    }
    Room room;
    room.keep_within(std::min(blank.min.z, reach.min.z), blank.max.z + 1, profile.table.max.z,
                     profile.travel.max.z);
    const auto allow_for = [&](const sim::Cutter& cutter) {
        const double overhang_mm = cutter.stickout_mm - nominal_stickout_mm;
        room.keep_within(reach.min.z + overhang_mm, std::max(reach.max.z, blank.max.z + 1) + overhang_mm,
                         profile.travel.min.z, profile.travel.max.z);
    };
    allow_for(setup.cutter(setup.first_tool));
    for (const auto& [number, cutter] : setup.cutters) {
        allow_for(cutter);
    }
    zero.z = room.nearest(profile.table.max.z + setup.spoilboard_mm - blank.min.z, Axis::z, profile);
    return zero;
}

void move_job(sim::Setup& setup, const Vec3& by) {
    setup.blank.box = {setup.blank.box.min + by, setup.blank.box.max + by};
    for (sim::Clamp& clamp : setup.clamps) {
        clamp.box = {clamp.box.min + by, clamp.box.max + by};
    }
    setup.work_origin += by;
}

}  // namespace

SetupPlan plan_setup(std::string_view program, gcode::Options options,
                     const std::optional<sim::Setup>& wanted, const sim::MachineProfile& profile) {
    sim::Setup setup = wanted.value_or(sim::Setup{});
    const Vec3 wished = setup.work_origin;
    move_job(setup, -setup.work_origin);
    bool fit = false;
    if (!wanted) {
        const sim::ProgramHeader header = sim::read_header(program);
        sim::apply_header(header, setup);
        fit = !header.blank;
    }
    options.start.tools.fallback = sim::tool_from(setup.cutter(setup.first_tool));
    for (const auto& [number, cutter] : setup.cutters) {
        options.start.tools.tools[number] = sim::tool_from(cutter);
    }
    Reach reach = read_reach(program, std::move(options), setup.blank.top() + start_height_mm, fit);
    if (fit && !reach.moves.empty()) {
        setup.blank = sim::fit_blank(reach.moves, setup);
    }
    try {
        move_job(setup, place_zero(setup, reach.box, wished, profile));
    } catch (const UserError& too_large) {
        throw UserError(reach.error.value_or(too_large.finding()));  // a slip is the likelier cause
    }

    SetupPlan plan{.rigging = {.blank = setup.blank,
                               .spoilboard_mm = setup.blank.bottom() - profile.table.max.z,
                               .clamps = setup.clamps,
                               .tape = setup.held_from_below,
                               .cutter = setup.cutter(setup.first_tool),
                               .rack = setup.cutters},
                   .tool = setup.first_tool,
                   .work_systems = std::move(reach.work_systems)};
    plan.rigging.tape = plan.rigging.tape || !plan.rigging.held();
    const Vec3 to_axes{0, 0, plan.rigging.overhang_mm()};
    plan.origin.xyz = setup.work_origin + to_axes;
    plan.start.xyz = glm::clamp(setup.start() + to_axes, profile.travel.min, profile.travel.max);
    return plan;
}

}  // namespace stanok::control
