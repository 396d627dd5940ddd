// Between a simulation's time and the lines of its program, for stepping and for linking the two.
#pragma once

namespace stanok::sim {

struct Simulation;

/// The line under way; at the very end of a block, still that block's. 0 at the start.
int line_at(const Simulation& simulation, double time_s);
/// When the first run of `line` ends; for a line that does nothing, that of the nearest one above.
double line_end_s(const Simulation& simulation, int line);
/// Blocks that take no time are passed over.
double next_block_end_s(const Simulation& simulation, double time_s);
double previous_block_end_s(const Simulation& simulation, double time_s);

}  // namespace stanok::sim
