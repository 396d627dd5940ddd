// What the G codes do. Each handler gets the block and its own code, and throws Fault to give up.
#pragma once

#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

// modes.cpp
void set_units(Machine& machine, const Block& block, Code code);
void set_feed_mode(Machine& machine, const Block& block, Code code);
void set_speed_mode(Machine& machine, const Block& block, Code code);
void set_plane(Machine& machine, const Block& block, Code code);
void dwell(Machine& machine, const Block& block, Code code);
void cancel_cycle(Machine& machine, const Block& block, Code code);
double dwell_seconds(Machine& machine, const Block& block);

// tool_offsets.cpp
void set_compensation(Machine& machine, const Block& block, Code code);
void set_length_compensation(Machine& machine, const Block& block, Code code);
/// For what a control cannot do while the cutter runs beside the contour.
void refuse_under_compensation(Machine& machine, const std::string& name);

// frames.cpp
void select_work_system(Machine& machine, const Block& block, Code code);
void set_data(Machine& machine, const Block& block, Code code);
void set_shift(Machine& machine, const Block& block, Code code);
void change_shift(Machine& machine, const Block& block, Code code);
void set_local_shift(Machine& machine, const Block& block, Code code);
void set_scaling(Machine& machine, const Block& block, Code code);
void set_mirror(Machine& machine, const Block& block, Code code);
void set_rotation(Machine& machine, const Block& block, Code code);
void go_home(Machine& machine, const Block& block, Code code);
void store_home(Machine& machine, const Block& block, Code code);
void move_in_machine_frame(Machine& machine, const Block& block, Code motion);

// lines.cpp
void straight_move(Machine& machine, const Block& block, Code code);
void probe(Machine& machine, const Block& block, Code code);
/// Makes the motion, with the rounding or chamfer that the block asks for.
void travel_with_corner(Machine& machine, const Block& block, const Motion& motion);

// arcs.cpp, circular_pocket.cpp and splines.cpp
void arc_move(Machine& machine, const Block& block, Code code);
void circular_pocket(Machine& machine, const Block& block, Code code);
void spline(Machine& machine, const Block& block, Code code);

// drilling.cpp
void drilling_cycle(Machine& machine, const Block& block, Code code);

// m_codes.cpp
/// Of F and S, takes those that are in `words`.
void set_feed_and_speed(Machine& machine, const Block& block, Letters words);
void select_tool(Machine& machine, const Block& block);
void run_m_code(Machine& machine, const Block& block, const CodeWord& word);
/// M00, M01, M02, M30 and M60, which act after the block's move. True if the program ends.
bool run_stops(Machine& machine, const Block& block);
/// M72, and the return from a subroutine that has M73. Motion and radius compensation stay as they are.
void restore_modes(Machine& machine, Modes saved);
/// The addresses that an M code takes.
Letters words_of_m_code(int tenths);

// turning/threading.cpp
void cut_thread(Machine& machine, const Block& block, Code code);
void rigid_tap(Machine& machine, const Block& block, Code code);
void thread_cycle(Machine& machine, const Block& block, Code code);
void fanuc_thread_cycle(Machine& machine, const Block& block, Code code);

// turning/simple_cycles.cpp
void box_cycle(Machine& machine, const Block& block, Code code);
void grooving_cycle(Machine& machine, const Block& block, Code code);
void set_lathe_limits(Machine& machine, const Block& block, Code code);
void set_roughing(Machine& machine, const Block& block, Code code);

}  // namespace stanok::gcode
