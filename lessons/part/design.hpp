// A part described once, by its features. The drawing, the target and the checks all come from this.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/figure.hpp"
#include "lessons/course/text.hpp"
#include "lessons/part/plane.hpp"
#include "sim/shop/setup.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::lessons {

struct Target;

/// A path or a contour, with what a drawing has to state about it.
struct Contour {
    enum class Form : std::uint8_t { points, rectangle, circle };
    struct Radius {
        Vec2 at{0};  ///< The middle of the arc.
        Vec2 centre{0};
    };

    Form form = Form::points;
    bool closed = false;
    Edges edges;
    std::vector<Vec2> corners;  ///< As given, before any rounding; a circle's centre.
    std::vector<Radius> radii;
};

struct Feature {
    enum class Kind : std::uint8_t { outline, pocket, groove, hole, chamfer };

    Kind kind = Kind::pocket;
    Text name;
    /// Its walls, then its islands. A groove has its centre line, and a chamfer the walls that it is on.
    std::vector<Contour> contours;
    double depth_mm = 0;  ///< From the top of the blank to its lowest point.
    bool through = false;
    sim::Tip tip;                 ///< The section of a groove, a hole or a chamfer.
    double corner_radius_mm = 0;  ///< What inside corners may keep.
    double tab_height_mm = 0;     ///< Wood up to this height may stay to hold the part.
    std::size_t base = 0;         ///< The index of the feature that a chamfer is on.
};

struct Design {
    sim::Blank blank;
    std::vector<Feature> features;
    std::vector<Contour> paths;      ///< Only drawn. A design with no features is these alone, with no blank.
    std::vector<sim::Clamp> clamps;  ///< Only drawn.
};

/// Throws UserError "bad-task" if the cutter cannot get into a feature.
std::shared_ptr<const Target> target_of(const Design& design);

/// The view from above, dimensioned from work zero, over a section. It is in the current language.
figure::Figure drawing_of(const Design& design);

}  // namespace stanok::lessons
