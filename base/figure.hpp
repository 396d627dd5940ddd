// A dimensioned drawing, a diagram or a plot as plain data, in its own units with Y up.
// base/figure_sheet.hpp fits it to a size in pixels; the window and the SVG writer both paint that.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::figure {

/// What a colour means. The painter picks the colour itself, for a light or a dark page.
enum class Ink : std::uint8_t {
    strong,
    soft,
    faint,
    paper,
    accent,
    good,
    warning,
    bad,
    violet,
    wood,
    cut_wood
};
enum class Dash : std::uint8_t { solid, dashed, dotted, centre_line };
enum class Side : std::uint8_t { below, above, left, right };
enum class Mark : std::uint8_t { dot, ring, cross, square, origin };

struct Path {
    std::vector<Vec2> points;
    bool closed = false;
    Ink ink = Ink::strong;
    Dash dash = Dash::solid;
    double width_px = 1.6;  ///< 0 draws no line.
    std::optional<Ink> fill;
    bool arrow = false;  ///< A head at the last point.
    std::string legend;  ///< If set, the path is listed under the figure by this name.
};

struct Marker {
    Vec2 at{0};
    Mark mark = Mark::dot;
    Ink ink = Ink::strong;
    std::string legend;
};

/// Text about a point. It stands beside the point, wherever it covers no other text.
struct Label {
    Vec2 at{0};
    std::string text;
    Ink ink = Ink::strong;
    Vec2 toward{1, 1};    ///< The preferred direction from the point; zero centres the text on it.
    bool leader = false;  ///< Stand further off, with an arrow to the point, as "Ø10" or "R5" does.
};

/// A horizontal (below, above) or vertical (left, right) size. The layout stacks dimensions in rows
/// outside the drawing, the shortest nearest.
struct Dimension {
    Vec2 from{0};
    Vec2 to{0};
    Side side = Side::below;
    std::string text;            ///< The distance itself if empty.
    std::optional<double> edge;  ///< The Y or X at which the rows start, for a view that is not outermost.
};

/// Ticks, a grid and titles, which make the figure a plot.
struct Axes {
    std::string x_title;
    std::string y_title;
};

struct Figure {
    std::vector<Path> paths;  ///< Painted in this order.
    std::vector<Marker> markers;
    std::vector<Label> labels;
    std::vector<Dimension> dimensions;
    std::optional<Axes> axes;
    bool equal_scales = true;  ///< False lets a plot stretch to fill the page.
    Box2 window;               ///< The part to show; everything if empty.
};

/// Points along an arc, both ends included. A positive sweep is counterclockwise.
std::vector<Vec2> arc_points(Vec2 centre, double radius, double start_rad = 0, double sweep_rad = 2 * pi);
std::vector<Vec2> box_points(const Box2& box);

/// A whole SVG document on a light page.
std::string to_svg(const Figure& figure, Vec2 size_px);

}  // namespace stanok::figure
