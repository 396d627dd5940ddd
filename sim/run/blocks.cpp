#include "sim/run/blocks.hpp"

#include "sim/run/simulation.hpp"

namespace stanok::sim {
namespace {

constexpr double instant_s = 1e-7;

/// When the run of moves that share this one's line ends.
double block_end_s(const Simulation& simulation, std::size_t move) {
    while (move + 1 < simulation.moves.size() &&
           simulation.moves[move + 1].line == simulation.moves[move].line) {
        ++move;
    }
    return simulation.timeline.end_s(move);
}

}  // namespace

int line_at(const Simulation& simulation, double time_s) {
    const bool begun = time_s >= instant_s && !simulation.moves.empty();
    return begun ? simulation.moves[simulation.timeline.moment_at(time_s - instant_s).move].line : 0;
}

double line_end_s(const Simulation& simulation, int line) {
    int nearest_line = 0;
    std::size_t nearest_move = 0;
    for (std::size_t move = 0; move < simulation.moves.size() && nearest_line != line; ++move) {
        if (simulation.moves[move].line > nearest_line && simulation.moves[move].line <= line) {
            nearest_line = simulation.moves[move].line;
            nearest_move = move;
        }
    }
    return nearest_line == 0 ? 0 : block_end_s(simulation, nearest_move);
}

double next_block_end_s(const Simulation& simulation, double time_s) {
    return simulation.moves.empty()
               ? 0
               : block_end_s(simulation, simulation.timeline.moment_at(time_s + instant_s).move);
}

double previous_block_end_s(const Simulation& simulation, double time_s) {
    if (line_at(simulation, time_s) == 0) {
        return 0;
    }
    std::size_t move = simulation.timeline.moment_at(time_s - instant_s).move;
    while (move > 0 && simulation.moves[move - 1].line == simulation.moves[move].line) {
        --move;
    }
    return simulation.timeline.start_s(move);
}

}  // namespace stanok::sim
