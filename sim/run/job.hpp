// From a program's text to moves and a setup that agree with each other.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/program.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::sim {

/// `options` with the start position, the work origin and the tools of `setup`.
gcode::Options options_for(const Setup& setup, gcode::Options options = {});

/// What the user chose. It overrides what the program says of itself.
struct JobChoices {
    std::optional<Blank> blank;
    std::optional<Cutter> cutter;  ///< For every T number.
    std::vector<std::string>
        clamps;  ///< As parse_clamp reads them, since they stand on a blank not yet known.
    std::optional<MachineProfile> machine;
    std::optional<double> grip_mm;  ///< These two are for a round blank.
    bool tailstock = false;
};

struct Job {
    Setup setup;
    gcode::Program program;
    bool blank_fitted = false;  ///< Nothing described the blank, so it was made to fit the cuts.
};

/// Cutters come from `choices`, else from the tool table of `options`, else from the program's comments.
Job read_job(std::string_view text, gcode::Options options = {}, const JobChoices& choices = {});

}  // namespace stanok::sim
