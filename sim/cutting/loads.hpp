// The force, power and stress along a finished simulation, from the wood that each move really met.
#pragma once

#include <cstdint>
#include <vector>

#include "base/progress.hpp"
#include "sim/cutting/library.hpp"

namespace stanok::sim {
struct Simulation;
}

namespace stanok::cutting {

enum class Milling : std::uint8_t { none, conventional, climb, slot, plunge };

/// The cut at one place, which stands for a short stretch of the path.
struct LoadSample {
    std::size_t first_sweep = 0;  ///< The stretch takes in all of these sweeps, or a part of one.
    std::size_t last_sweep = 0;
    std::size_t sweep = 0;
    double fraction = 0;  ///< Of `sweep`.
    double length_mm = 0;
    double from_s = 0;
    double to_s = 0;

    Milling milling = Milling::none;  ///< With none, the rest means nothing.
    int line = 0;
    Vec3 place{0};
    double feed_mm_min = 0;  ///< As fast as the machine really gets in this move.
    double feed_per_tooth_mm = 0;
    double chip_mm = 0;
    bool across_grain = false;  ///< It leaves a wall of end grain.
    SideCut cut;
    Strain strain;
    double stress_share = 0;  ///< Of what the cutter bears.
    double power_share = 0;   ///< Of what the spindle gives.

    double load() const { return stress_share > power_share ? stress_share : power_share; }
};

struct MoveLoad {
    float load = 0;                   ///< Its greatest.
    Milling milling = Milling::none;  ///< Where it cuts the longest.
};

struct Loads {
    std::vector<LoadSample> samples;  ///< In order of time; only those in wood.
    std::vector<MoveLoad> moves;      ///< By the move's index.
    Findings findings;                ///< In order of time.

    /// These are null while the cutter is in the air, or if it always is.
    const LoadSample* at(double time_s) const;
    const LoadSample* peak() const;
};

/// Rapids and cuts with the spindle stopped are crashes already, and are left out. Throws Cancelled.
Loads loads_of(const sim::Simulation& simulation, const Material& material, const Library& library,
               Progress* progress = nullptr);

Message describe(Milling milling);
/// The depth and width, the chip and the way of milling, as a sentence.
Message describe_cut(const LoadSample& sample);
Message describe_strain(const LoadSample& sample);

}  // namespace stanok::cutting
