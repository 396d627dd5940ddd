#include "sim/control/real/dry_run.hpp"

#include <utility>

#include "interpreter/path.hpp"
#include "sim/control/feeding/feeder.hpp"

namespace stanok::control {

namespace {

/// Stands in for the machine: takes one move at a time, and writes it down.
class Notebook : public MoveQueue {
public:
    Notebook(const Job& job, const sim::Setup& setup)
        : job_(job),
          setup_(setup),
          feeder_(*job.feeder),
          status_{.position = job.machine.position},
          tool_(job.tool != 0 || job.wood ? job.tool : setup.first_tool) {
        run_.start = status_.position.xyz + to_tip();
        write({0, job.machine.spindle});
    }

    const MachineStatus& status() const override { return status_; }
    bool wants_move() const override { return !pending_; }
    void send(const gcode::Move& move) override {
        pending_ = move;
        status_.unfinished = 1;
    }

    DryRun fill(Progress* progress) {
        begin();
        for (bool going = !run_.error; going;) {
            report(progress, 0);
            const std::optional<Halt> halt = feeder_.pump(*this);
            if (pending_) {
                feeder_.retire(status_);  // so that its state is this move's
                write(*std::exchange(pending_, std::nullopt));
                status_.unfinished = 0;
            } else if (halt) {
                going = pass(*halt);
            }
        }
        return std::move(run_);
    }

private:
    Vec3 to_tip() const { return -job_.wood_shift - Vec3(0, 0, feeder_.state().frame().tool_length_mm); }

    Approach approach() const {
        return approach_to(feeder_.state(), setup_.blank.top() - to_tip().z, top_z_, job_.start.lift_mm);
    }

    void begin() {
        const Start& start = job_.start;
        if (job_.travel) {
            top_z_ = job_.travel->max.z;
        } else {
            top_z_ = job_.kind == JobKind::program ? survey(job_).highest_z : job_.highest_z;
        }
        if (job_.kind == JobKind::block) {
            run_.error =
                feeder_.start_block(std::get<Mdi>(job_.command).block, status_.position, job_.travel);
        } else if (job_.kind == JobKind::going_on) {
            feeder_.come_back(status_.position, approach(), job_.zero_shift);
            feeder_.allow_all();
        } else {
            run_.error = feeder_.start_program(job_.options.start, start, status_.position, job_.travel);
            if (start.line > 0 || start.lift_mm > 0) {
                feeder_.approach_first(status_.position, approach());
            }
        }
    }

    /// False at the end.
    bool pass(const Halt& halt) {
        if (const auto* error = std::get_if<Finding>(&halt)) {
            run_.error = *error;
            return false;
        }
        const auto* change = std::get_if<gcode::ToolChange>(&halt);
        if (change != nullptr && std::exchange(tool_, change->tool) != change->tool) {
            const int line = feeder_.halt_line();
            for (const gcode::Move& move :
                 way_to_tool_change(status_.position, status_.spindle, approach(), line)) {
                write(move);
            }
            write({line, *change});
            feeder_.come_back(status_.position, approach(), Vec3(0));
        }
        const auto* stop = std::get_if<gcode::Stop>(&halt);
        return stop == nullptr || stop->kind != gcode::StopKind::end;
    }

    void write(gcode::Move move) {
        if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
            const Vec3 offset = to_tip();
            if (motion->probe != gcode::Probe::none) {
                motion->to = gcode::point_at(*motion, touch(shifted(*motion, offset)));
                status_.probed = motion->to;
                run_.probes = true;
            }
            status_.position = motion->to;
            *motion = shifted(*motion, offset);
        } else if (auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
            // With no speed, a real spindle stands still in spite of M03.
            *spindle = spindle->rpm > 0 || spindle->surface_speed_m_min > 0 ? *spindle : stopped(*spindle);
            status_.spindle = *spindle;
        }
        run_.moves.push_back(move);
    }

    /// How far along a probing move the plate is met, or the wood if there is no room for a plate.
    double touch(const gcode::Motion& probing) const {
        const sim::Machining table(setup_, job_.wood.value_or(sim::Part(setup_.blank)));
        const bool down = probing.to.xyz.z < probing.from.xyz.z;
        for (const double plate_mm : {down && setup_.machine ? setup_.machine->touch_plate_mm : 0, 0.0}) {
            const auto contact = table.first_contact(shifted(probing, {0, 0, -plate_mm}));
            if (contact && contact->fraction > 0) {
                return contact->fraction;
            }
        }
        return 1;
    }

    const Job& job_;
    const sim::Setup& setup_;
    Feeder feeder_;
    MachineStatus status_;
    std::optional<gcode::Move> pending_;
    int tool_;
    double top_z_ = 0;
    DryRun run_;
};

}  // namespace

DryRun dry_run(const Job& job, const sim::Setup& setup, Progress* progress) {
    return Notebook(job, setup).fill(progress);
}

}  // namespace stanok::control
