#include "sim/control/core/quick_setup.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "interpreter/path.hpp"
#include "sim/control/feeding/feeder.hpp"
#include "sim/control/round_work.hpp"
#include "sim/lathe/guessing.hpp"
#include "sim/lathe/lathe_job.hpp"
#include "sim/shop/program_header.hpp"
#include "sim/shop/round_blank.hpp"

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

/// `current`, unless it is of the wrong kind for the blank: then the first machine that takes it.
sim::MachineProfile machine_for(const sim::Blank& blank, const sim::MachineProfile& current) {
    const std::optional<Finding> objection = misfit(blank, current);
    if (!objection) {
        return current;
    }
    if (!blank.is_round()) {
        return sim::load_machine(sim::default_machine_id);
    }
    if (chuck_shape(current) != blank.shape) {
        for (const sim::MachineProfile& other : sim::available_machines()) {
            if (!misfit(blank, other)) {
                return other;
            }
        }
    }
    throw UserError(*objection);
}

/// A round blank has only one place. `setup` and `start` are in the coordinates that the program was read in.
SetupPlan plan_in_chuck(const sim::Setup& setup, Vec3 start, std::set<int> work_systems,
                        const sim::MachineProfile& current, double mandrel_mm = 0) {
    const sim::MachineProfile machine = machine_for(setup.blank, current);
    SetupPlan plan{.machine = machine,
                   .rigging = {.blank = in_chuck(setup.blank, machine),
                               .cutter = setup.cutter(setup.first_tool),
                               .rack = setup.cutters,
                               .grip_mm = setup.grip_mm,
                               .tailstock = setup.tailstock,
                               .preset = machine.is_lathe()},
                   .tool = setup.first_tool,
                   .work_systems = std::move(work_systems)};
    plan.rigging.blank->box.min.x += mandrel_mm;
    plan.rigging.blank->box.max.x += mandrel_mm;
    plan.origin.xyz =
        plan.rigging.blank->box.min - setup.blank.box.min + Vec3(0, 0, plan.rigging.overhang_mm());
    plan.start.xyz = glm::clamp(start + plan.origin.xyz, machine.travel.min, machine.travel.max);
    return plan;
}

/// A blank that the program describes is gripped by as much as its moves leave free.
SetupPlan plan_turning(sim::Job job, const sim::MachineProfile& current) {
    constexpr double clear_mm = 10;
    sim::Setup& setup = job.setup;
    std::optional<Vec3> start;
    std::set<int> work_systems{0};
    double lowest = setup.blank.top();
    for (const gcode::Move& move : job.program.moves) {
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            work_systems.insert(frame->work_system);
        } else if (const gcode::Motion* motion = move.motion()) {
            start = start.value_or(motion->from.xyz);
            lowest = std::min(lowest, gcode::bounds(*motion).min.z);
        }
    }
    if (setup.grip_mm == 0) {
        setup.grip_mm =
            std::clamp(std::floor(lowest - clear_mm - setup.blank.bottom()), 0.0, sim::usual_grip_mm);
    }
    return plan_in_chuck(setup, start.value_or(setup.start()), std::move(work_systems), current);
}

/// Where along X the jaws must end, for the collet nut to stay clear of them.
double clear_of_tool_x(const sim::Setup& setup, const Box3& reach) {
    return std::floor(reach.min.x - setup.cutter(setup.first_tool).nut_diameter_mm / 2 - 5);
}

/// As a screw's passes do: then there must be air beyond that end, and no stub to grip.
bool leads_in_beyond_bar(const sim::Blank& bar, std::span<const gcode::Move> moves) {
    return std::ranges::any_of(moves, [&](const gcode::Move& move) {
        const gcode::Motion* motion = move.motion();
        return motion != nullptr && motion->to.xyz.x < bar.box.min.x &&
               sim::axis_of(bar).radius(motion->to.xyz) < bar.radius_mm();
    });
}

/// A bar that nothing grips is made longer, or else is put on a mandrel.
SetupPlan plan_bar(sim::Setup setup, Reach reach, bool may_lengthen, const sim::MachineProfile& current) {
    double mandrel_mm = 0;
    const double chuck_x = clear_of_tool_x(setup, reach.box) - sim::usual_grip_mm;
    if (setup.grip_mm == 0 && leads_in_beyond_bar(setup.blank, reach.moves)) {
        mandrel_mm = setup.blank.box.min.x - chuck_x;
    } else if (setup.grip_mm == 0 && may_lengthen) {
        setup.grip_mm = sim::usual_grip_mm;
        setup.blank.box.min.x = std::min(setup.blank.box.min.x, chuck_x);
    }
    return plan_in_chuck(setup, setup.start(), std::move(reach.work_systems), current, mandrel_mm);
}

/// On a lathe, any program that never moves Y is taken to be its own.
std::optional<sim::Job> as_turning(std::string_view program, gcode::Options options,
                                   const sim::MachineProfile& current) {
    const sim::ProgramHeader header = sim::read_header(program);
    options.lathe.reset();
    options.start.tools = {};
    const bool surely = sim::is_for_lathe(program, options, {}, header);
    if (!surely && (!current.is_lathe() || header.blank)) {
        return std::nullopt;
    }
    sim::Job job = sim::read_lathe_job(program, options, {}, header);
    const bool flat = std::ranges::all_of(job.program.moves, [](const gcode::Move& move) {
        return move.motion() == nullptr || move.motion()->to.xyz.y == 0;
    });
    return surely || flat ? std::optional(std::move(job)) : std::nullopt;
}

}  // namespace

SetupPlan plan_setup(std::string_view program, gcode::Options options,
                     const std::optional<sim::Setup>& wanted, const sim::MachineProfile& current) {
    if (auto turning = wanted ? std::nullopt : as_turning(program, options, current)) {
        return plan_turning(std::move(*turning), current);
    }
    if (current.is_lathe()) {
        options.lathe.reset();
        options.start.tools = {};
    }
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
    Reach reach = read_reach(program, std::move(options), setup.blank.top() + start_height_mm,
                             fit || setup.blank.is_round());
    if (fit && !reach.moves.empty()) {
        setup.blank = sim::fit_blank(reach.moves, setup);
    }
    if (setup.blank.shape == sim::BlankShape::bar) {
        return plan_bar(setup, std::move(reach), !wanted, current);
    }
    if (setup.blank.is_round()) {
        return plan_in_chuck(setup, setup.start(), std::move(reach.work_systems), current);
    }
    const sim::MachineProfile profile = machine_for(setup.blank, current);
    try {
        move_job(setup, place_zero(setup, reach.box, wished, profile));
    } catch (const UserError& too_large) {
        throw UserError(reach.error.value_or(too_large.finding()));  // a slip is the likelier cause
    }

    SetupPlan plan{.machine = profile,
                   .rigging = {.blank = setup.blank,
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
