// A cutting mode that is safe wherever the path goes.
#pragma once

#include "sim/cutting/library.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::cutting {

struct Mode {
    double rpm = 0;
    double feed_mm_min = 0;
    double plunge_mm_min = 0;
    double pass_mm = 0;  ///< The most that one pass, or one peck of a drill, goes down.
    double load = 0;     ///< In a full slot. Above 1 only if the thinnest pass is too much for this cutter.
};

/// The chip is 0.1 mm thick, and a full slot at the worst angle to the grain takes at most 70 % of the
/// cutter's strength and of the spindle's power. The default machine has the limits of no machine at all.
Mode safe_mode(const sim::Cutter& cutter, const Material& material, const Edge& edge = {},
               const sim::MachineProfile& machine = {});

}  // namespace stanok::cutting
