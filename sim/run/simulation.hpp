// A whole program run against a setup.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "sim/motion/timeline.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::sim {

struct SimulationOptions {
    bool grid = true;          ///< Grading needs none: findings and measurements never depend on it.
    double resolution_mm = 0;  ///< The grid's step; 0 chooses by step_for().
    /// Of 64 bytes each; the cutting stops there with an error. Lower it for programs from strangers.
    std::size_t most_sweeps = 20'000'000;
    const Part* wood = nullptr;  ///< Already cut, to go on in; its blank replaces the setup's.
};

/// The tool and spindle from `move` on.
struct ToolState {
    std::size_t move = 0;
    int tool = 0;
    gcode::Spindle spindle;
};

struct Simulation {
    Setup setup;
    std::vector<gcode::Move> moves;
    Timeline timeline;  ///< Holds the totals too.
    Findings findings;  ///< In order of time, each with its line, time and place.
    Part part;
    std::optional<Stock> stock;          ///< The finished part's grid, if one was asked for.
    std::vector<ToolState> tool_states;  ///< One for each change, the first at move 0.

    const ToolState& tool_state(std::size_t move) const;
};

/// The moves should begin at setup.start(). The run goes on after a crash. Throws Cancelled, and what
/// Stock's constructor throws.
Simulation simulate(std::vector<gcode::Move> moves, Setup setup, const SimulationOptions& options = {},
                    Progress* progress = nullptr);

}  // namespace stanok::sim
