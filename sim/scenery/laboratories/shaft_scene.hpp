// A ship's shaft with a portable lathe behind it. The journal lies along X, and its errors are magnified.
#pragma once

#include <functional>
#include <vector>

#include "sim/scenery/stage.hpp"

namespace stanok::scenery {

struct ShaftScene {
    using Radius = std::function<double(double z_mm)>;

    double length_mm = 0;
    Radius before;      ///< The journal ahead of the tool,
    Radius after;       ///< and behind it.
    bool worn = false;  ///< What is ahead has never been cut.
    double done = 1;    ///< The share of the pass.
    std::vector<double> measured_z_mm;

    /// A round number that makes the differences of radius plain to see.
    double magnification() const;
    Stage stage() const;
    Box3 bounds() const;
};

}  // namespace stanok::scenery
