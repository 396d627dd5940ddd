// Between the two forms of lines and arcs. CAM's segment is two ends and a bulge, as drawings store it, and
// may turn any angle. An Edge keeps its centre and radius and turns half a circle at most, because grading
// clips each one thousands of times. Grading also stays free of CAM's geometry, whose programs it judges.
#pragma once

#include "cam/drawing/contour.hpp"
#include "lessons/part/plane.hpp"

namespace stanok::lessons {

Edges edges_along(const cam::Chain& chain);
cam::Chain chain_along(const Edges& edges);

}  // namespace stanok::lessons
