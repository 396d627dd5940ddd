// What a click with a measuring tool tells. Every figure comes from the exact part, and is given from work
// zero.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/figure.hpp"
#include "base/message.hpp"
#include "sim/scenery/mesh.hpp"

namespace stanok::sim {
class Part;
}

namespace stanok::scenery {

struct Reading {
    /// A size to draw on the part.
    struct Size {
        Vec3 from{0};
        Vec3 to{0};
        std::string text;
    };

    std::vector<Message> lines;  ///< The result, or why there is none.
    std::vector<Size> sizes;
    std::vector<Vec3> outline;  ///< A hole's circle, or a section's profile.
    std::optional<Vec3> point;
    std::optional<figure::Figure> section;
};

/// Where the ray meets the wood, or leaves the blank's underside through a hole.
std::optional<Vec3> point_on(const sim::Part& part, const Ray& ray);

Reading read_depth(const sim::Part& part, Vec3 point, Vec3 work_zero);
/// Square to the nearest wall, and across that: the gap if the point is in a cut, else the wood.
Reading read_caliper(const sim::Part& part, Vec3 point);
Reading read_hole(const sim::Part& part, Vec3 point, Vec3 work_zero);
/// Along the whole line through two points; along X if they are one.
Reading read_section(const sim::Part& part, Vec2 from, Vec2 to, Vec3 work_zero);

}  // namespace stanok::scenery
