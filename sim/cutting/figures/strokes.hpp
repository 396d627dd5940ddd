// What the figures of cutting are drawn with.
#pragma once

#include <vector>

#include "base/figure.hpp"

namespace stanok::cutting {

/// Clockwise from +Y.
Vec2 bearing(double angle_deg);
void append(std::vector<Vec2>& points, const std::vector<Vec2>& more);
figure::Path filled(std::vector<Vec2> points, figure::Ink fill);
/// The arrows of a cutter that turns clockwise and goes along +X.
void add_rotation_and_feed(figure::Figure& figure, Vec2 centre, double radius);
/// Parallel fibres that fill a box.
void add_fibres(figure::Figure& figure, const Box2& box, double grain_deg, double spacing);

}  // namespace stanok::cutting
