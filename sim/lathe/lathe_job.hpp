// read_job() for a lathe: what nothing describes is guessed from the program's cuts.
#pragma once

#include "sim/run/job.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::sim {

/// A blank, a machine or a cutter that is given decides it, in that order; otherwise the text does.
bool is_for_lathe(std::string_view text, const gcode::Options& options, const JobChoices& choices,
                  const ProgramHeader& header);

Job read_lathe_job(std::string_view text, gcode::Options options, const JobChoices& choices,
                   const ProgramHeader& header);

}  // namespace stanok::sim
