// A lathe's blank and its cuts, as a RoundPart. The wood is the same at every angle, so a thread is shown as
// its grooves: one ring for each turn, with the thread's true pitch and form.
#pragma once

#include "sim/lathe/turned_profile.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {

/// Of a part that make_turned_part() made. Its Z is the setup's.
const TurnedProfile& profile_of(const RoundPart& part);

/// Facing to the centre frees what lay in front of the tool. If that is no longer than the tool's edge it is
/// a chip, and falls away.
void drop_chip(TurnedProfile& wood, const Cutter& cutter, const Convex& insert, Vec2 tip);

/// Whether the tool leaves a groove at each turn of the spindle, and not a smooth surface.
bool cuts_thread(const gcode::Motion& motion, const Cutter& cutter);

}  // namespace stanok::sim
