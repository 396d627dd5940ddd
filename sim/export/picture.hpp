// A shaded picture of a part, drawn without a display.
#pragma once

#include <span>

#include "base/image.hpp"
#include "sim/stock/part.hpp"

namespace stanok::sim {

struct PictureOptions {
    int width = 1200;
    int height = 800;
    bool from_above = false;            ///< The top view, in place of one from the front left.
    std::span<const gcode::Move> path;  ///< Drawn over the part: feeds solid, rapids dashed.
};

Image render_picture(const Part& part, const PictureOptions& options = {});

}  // namespace stanok::sim
