// The turning cycles G70 to G73, whose profile is other blocks of the program.
#include <utility>

#include "interpreter/flow/runner.hpp"
#include "interpreter/running/handlers.hpp"
#include "interpreter/turning/profile_cycles.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t most_profile_moves = 100'000;

}  // namespace

/// Runs the called blocks without moving, and gives the moves that they would make.
std::vector<Motion> Runner::record(Activation call, const LocalValues* arguments) {
    std::vector<Motion> motions;
    const Site site = log_.site();
    const Place place = current_;
    const Modes modes = machine_.modes;
    const Position start = machine_.here();
    const std::size_t depth = calls_.size();
    enter(std::move(call), arguments);
    machine_.recording = &motions;
    while (calls_.size() > depth && !finished_) {
        if (in_own_file() && at_line()) {
            profile_lines_.insert(next_.offset);
        }
        step();
        if (motions.size() > most_profile_moves) {
            log_.halt("too-many-moves", {},
                      {msg("The program passes the limit of {0} moves.", most_profile_moves)});
        }
    }
    if (finished_) {
        machine_.recording = nullptr;
        throw Fault();
    }
    machine_.end_recording(start);
    machine_.modes = modes;
    current_ = place;
    keyword_ = Keyword::none;
    log_.move_to(site);
    return motions;
}

void Runner::run_profile_cycle(const GCode& cycle) {
    const Block block = reader_.block();
    if (machine_.recording != nullptr) {
        log_.fail(
            "bad-profile", {},
            {msg("A profile cannot hold a turning cycle."), msg("Check where the profile begins and ends.")});
    }
    const int errors = log_.error_count();
    if (cycle.call == Call::profile_sub) {
        machine_.require(block, "Q", cycle.code);
        if (cycle.code != 700) {
            refuse_under_compensation(machine_, code_name('G', cycle.code));
        }
        const Place start =
            program(std::to_string(machine_.whole(block, 'Q', 0, last_label)), block.span('Q'));
        if (const Position from = machine_.target(block); from != machine_.here()) {
            machine_.rapid_to(from);
        }
        const LocalValues arguments{};
        const std::vector<Motion> motions =
            record({.kind = CallKind::subroutine, .start = start.following()}, &arguments);
        if (log_.error_count() == errors) {
            run_linuxcnc_profile(machine_, block, cycle.code, motions);
        }
    } else {
        machine_.require(block, "PQ", cycle.code);
        const Place first = numbered_block(block['P'], block.span('P'));
        const Place last = numbered_block(block['Q'], block.span('Q'));
        Activation call{.kind = CallKind::blocks, .start = first, .last_offset = last.offset};
        if (cycle.code == 700) {
            call.return_point = machine_.here();
            enter(std::move(call));
            return;
        }
        const std::vector<Motion> motions = record(std::move(call), nullptr);
        next_ = last.offset >= next_.offset ? last.following() : next_;
        if (log_.error_count() == errors) {
            run_fanuc_profile(machine_, block, cycle.code, motions);
        }
    }
    reader_.block() = block;
    executor_.classify(reader_.block());
}

}  // namespace stanok::gcode
