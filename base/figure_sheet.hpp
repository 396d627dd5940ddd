// A figure fitted to a page: only strokes and texts, in pixels with Y down, ready to paint.
#pragma once

#include <functional>

#include "base/figure.hpp"

namespace stanok::figure {

struct Text {
    Vec2 centre{0};
    std::string text;
    Ink ink = Ink::strong;
    bool upright = true;  ///< False reads from bottom to top.
};

struct Sheet {
    std::vector<Path> paths;  ///< In pixels; arrows and legends are already drawn out.
    std::vector<Text> texts;
    Box2 clip;  ///< Paths from `first_clipped` up to `end_clipped` show only inside it.
    std::size_t first_clipped = 0;
    std::size_t end_clipped = 0;
    Box2 extent;  ///< The part of the figure that was fitted, in its own units.
    Vec2 scale{1, -1};
    Vec2 offset{0};

    Vec2 to_page(Vec2 point) const { return point * scale + offset; }
    Vec2 to_figure(Vec2 pixel) const { return (pixel - offset) / scale; }
};

/// Width and height of a line of text in the painter's font.
using MeasureText = std::function<Vec2(const std::string&)>;

Sheet lay_out(const Figure& figure, Vec2 size_px, const MeasureText& measure);

/// 0xRRGGBB.
std::uint32_t colour_of(Ink ink, bool dark_page);
/// Lengths of dashes and gaps in pixels; empty for a solid line.
std::vector<double> dash_pattern(Dash dash);
/// Round values that divide a range into at most about `most` steps.
std::vector<double> ticks(double low, double high, double most);

}  // namespace stanok::figure
