#include "sim/run/simulation.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "sim/lathe/turned_part.hpp"
#include "sim/run/machining.hpp"
#include "sim/shop/travel.hpp"
#include "sim/stock/loose.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {
namespace {

constexpr int most_of_a_kind = 100;
constexpr std::size_t most_loose_pieces = 12;

/// A finding that waits for the timeline.
struct Event {
    Finding finding;
    std::size_t move = 0;
    double fraction = 0;
};

/// G43 and G49 change what the control believes about the tip, and move nothing. So the tip keeps its height
/// until the program next gives a Z.
void close_jumps(std::vector<gcode::Move>& moves) {
    const gcode::Motion* previous = nullptr;
    for (gcode::Move& move : moves) {
        if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
            const bool level_arc = motion->is_arc() && motion->plane == gcode::Plane::xy;
            if (previous != nullptr && previous->to.xyz.z != motion->from.xyz.z &&
                (level_arc || !motion->is_arc())) {
                const double z = previous->to.xyz.z;
                motion->to.xyz.z = motion->to.xyz.z == motion->from.xyz.z ? z : motion->to.xyz.z;
                motion->from.xyz.z = z;
                motion->centre.z = level_arc ? z : motion->centre.z;
            }
            previous = motion;
        }
    }
}

/// Whether the tip has come out of the space that the blank filled.
bool is_clear_of(const Blank& blank, Vec3 tip) {
    if (!blank.is_round()) {
        return tip.z >= blank.top();
    }
    const RoundAxis axis = axis_of(blank);
    return axis.radius(tip) >= blank.radius_mm() || axis.along(tip) > axis.to_mm ||
           axis.along(tip) < axis.from_mm;
}

/// Takes the moves through a Machining, and keeps the findings few enough to read.
class Run {
public:
    Run(const Setup& setup, const Part* wood)
        : machining_(wood != nullptr ? Machining(setup, *wood) : Machining(setup)),
          states_{{.tool = setup.first_tool}} {
        if (setup.machine) {
            travel_.emplace(*setup.machine, setup.placed);
        }
    }

    void take_all(std::span<const gcode::Move> moves, std::size_t most_sweeps, Progress* progress) {
        for (std::size_t index = 0; index < moves.size(); ++index) {
            take(moves[index], index);
            report(progress, 0);
            if (part().size() > most_sweeps) {
                const Message what =
                    msg("The cutting stops here: the path has more than {0} pieces.", most_sweeps);
                events_.push_back(
                    {{.code = "too-many-cuts", .line = moves[index].line, .what = what}, index, 1});
                return;
            }
        }
    }

    const Part& part() const { return machining_.part(); }
    std::vector<Event>& events() { return events_; }
    std::vector<ToolState>& states() { return states_; }

private:
    void take(const gcode::Move& move, std::size_t index) {
        if (const gcode::Motion* motion = move.motion()) {
            cut(*motion, move.line, index);
            return;
        }
        ToolState state = states_.back();
        if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
            state.spindle = *spindle;
        } else if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            state.tool = change->tool;
        } else {
            return;
        }
        state.move = index;
        states_.push_back(state);
        machining_.set_spindle(state.spindle.rotation);
        machining_.fit(machining_.setup().cutter(state.tool));
        end_episode();
    }

    void cut(const gcode::Motion& motion, int line, std::size_t index) {
        if (motion.from.a_deg != motion.to.a_deg && part().blank().shape != BlankShape::bar &&
            !std::exchange(turned_a_, true)) {
            events_.push_back({{.code = "rotary-ignored",
                                .severity = Severity::warning,
                                .line = line,
                                .what = msg("The stock is not on the A axis, so turning A does not move it."),
                                .place = motion.from.xyz},
                               index});
        }
        if (part().blank().shape == BlankShape::turned && cuts_thread(motion, machining_.cutter()) &&
            !std::exchange(threaded_, true)) {
            events_.push_back(
                {{.code = "thread-as-grooves",
                  .severity = Severity::note,
                  .line = line,
                  .what = msg("The thread is shown as ring grooves of its pitch and form, not as a helix."),
                  .place = motion.from.xyz},
                 index});
        }
        if (travel_) {
            if (auto finding = travel_->check(motion, line);
                finding && admit(travel_count_, *finding, index, 1)) {
                travel_.reset();
            }
        }
        for (Fault& fault : machining_.cut(motion, line, static_cast<std::uint32_t>(index))) {
            const bool last =
                admit(counts_[static_cast<std::size_t>(fault.kind)], fault.finding, index, fault.fraction);
            // A lasting state, such as a stopped spindle, is told once for each stay in the wood.
            const bool lasting = fault.kind != FaultKind::rapid_cut && fault.kind != FaultKind::clamp &&
                                 fault.finding.severity == Severity::error;
            machining_.look_for(fault.kind, !last && !lasting);
            in_episode_ = true;
        }
        if (in_episode_ && is_clear_of(part().blank(), motion.to.xyz)) {
            end_episode();
        }
    }

    /// True if no more of this kind are wanted.
    bool admit(int& count, const Finding& finding, std::size_t index, double fraction) {
        const auto same = [&](const Event& event) {
            return event.finding.line == finding.line && event.finding.code == finding.code;
        };
        if (std::ranges::none_of(events_, same)) {  // a cycle or a loop comes back to its line
            events_.push_back({finding, index, fraction});
        }
        if (++count < most_of_a_kind) {
            return false;
        }
        events_.push_back({{.code = "more-findings",
                            .severity = Severity::note,
                            .line = finding.line,
                            .what = msg("Further faults of the kind “{0}” are not listed.", finding.code),
                            .place = finding.place},
                           index,
                           fraction});
        return true;
    }

    void end_episode() {
        for (std::size_t kind = 0; kind < fault_kinds; ++kind) {
            machining_.look_for(static_cast<FaultKind>(kind), counts_[kind] < most_of_a_kind);
        }
        in_episode_ = false;
    }

    Machining machining_;
    std::optional<TravelCheck> travel_;
    std::vector<ToolState> states_;
    std::vector<Event> events_;
    std::array<int, fault_kinds> counts_{};
    int travel_count_ = 0;
    bool in_episode_ = false;
    bool turned_a_ = false;
    bool threaded_ = false;
};

/// On a lathe, parting off is how a job ends, so it is only noted.
void add_partings(const RoundPart& part, std::size_t cut_before, std::vector<Event>& events) {
    const RoundAxis axis = axis_of(part.blank());
    const bool on_lathe = part.blank().shape == BlankShape::turned;
    std::vector<Parting> partings = part.partings();
    std::erase_if(partings, [&](const Parting& parting) { return parting.cut < cut_before; });
    for (const Parting& parting : std::span(partings).first(std::min(partings.size(), most_loose_pieces))) {
        const double along = (parting.along.from + parting.along.to) / 2;
        const CutSource source = part.source(parting.cut);
        events.push_back(
            {{.code = on_lathe ? "parted-off" : "loose-part",
              .severity = on_lathe ? Severity::note : Severity::warning,
              .line = source.line,
              .what = on_lathe
                          ? msg("The part is cut off at Z{0:.1f}.", along)
                          : msg("The bar is cut through at X{0:.1f}, and the chuck no longer holds the rest.",
                                along),
              .mend = on_lathe ? Message() : msg("Leave a neck, and saw it through afterwards."),
              .place = axis.point(along, Vec2(0))},
             source.move,
             1});
    }
}

void add_loose_pieces(const Part& part, std::size_t cut_before, const Setup& setup,
                      std::vector<Event>& events) {
    if (part.round() != nullptr) {
        add_partings(*part.round(), cut_before, events);
        return;
    }
    std::vector<LoosePiece> pieces =
        setup.held_from_below ? std::vector<LoosePiece>() : loose_pieces(part, setup.clamps);
    std::erase_if(pieces, [&](const LoosePiece& piece) {
        return cut_before > 0 && freeing_sweep(part, setup.clamps, piece) < cut_before;
    });
    for (std::size_t index = 0; index < std::min(pieces.size(), most_loose_pieces); ++index) {
        const LoosePiece& piece = pieces[index];
        const Sweep sweep = part.sweep(freeing_sweep(part, setup.clamps, piece));
        const Vec2 size = piece.bounds.size();
        Finding finding{
            .code = "loose-part",
            .severity = Severity::warning,
            .line = sweep.line,
            .what = msg("A piece of about {0:.0f} × {1:.0f} mm is cut loose, and nothing holds it.", size.x,
                        size.y),
            .mend = msg("Leave tabs or a thin floor, or fix the piece down."),
            .place = Vec3(piece.bounds.centre(), setup.blank.top())};
        events.push_back({finding, sweep.move, 1});
        if (index + 1 == most_loose_pieces && pieces.size() > most_loose_pieces) {
            finding.what = msg_n("{0} more piece is cut loose.", "{0} more pieces are cut loose.",
                                 pieces.size() - most_loose_pieces);
            finding.mend = {};
            events.push_back({finding, sweep.move, 1});
        }
    }
}

}  // namespace

const ToolState& Simulation::tool_state(std::size_t move) const {
    return *std::prev(std::ranges::upper_bound(tool_states, move, {}, &ToolState::move));
}

Simulation simulate(std::vector<gcode::Move> moves, Setup setup, const SimulationOptions& options,
                    Progress* progress) {
    Simulation result{.setup = std::move(setup), .moves = std::move(moves)};
    if (options.grid) {  // before the work, since it may be refused
        const double step = options.resolution_mm > 0 ? options.resolution_mm : step_for(result.setup.blank);
        result.stock.emplace(Part(result.setup.blank), step);
    }
    close_jumps(result.moves);
    Run run(result.setup, options.wood);
    const std::size_t cut_before = run.part().size();
    const bool long_program = result.moves.size() > 10'000;
    run_both(
        long_program, [&] { run.take_all(result.moves, options.most_sweeps, progress); },
        [&] {
            result.timeline =
                Timeline(result.moves, result.setup.machine ? result.setup.machine->dynamics : Dynamics{});
        });
    result.part = run.part();
    result.tool_states = std::move(run.states());
    run_both(
        options.grid,
        [&] {
            if (result.stock) {
                result.stock->advance(result.part, progress);
            }
        },
        [&] { add_loose_pieces(result.part, cut_before, result.setup, run.events()); });
    for (Event& event : run.events()) {
        event.finding.time_s = result.timeline.time_at(event.move, event.fraction);
        result.findings.push_back(std::move(event.finding));
    }
    std::ranges::stable_sort(result.findings, {}, &Finding::time_s);
    return result;
}

}  // namespace stanok::sim
