// One cutting block of a program, with all that is needed to move it and to write it again.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <glm/mat3x3.hpp>

#include "interpreter/move.hpp"
#include "interpreter/reading/cursor.hpp"

namespace stanok::cam::mould {

/// From the coordinates of a cut to those of the measurements.
struct Placing {
    Vec3 origin{0};
    glm::dmat3 axes{1};
    glm::dmat3 back{1};  ///< The inverse of `axes`.

    Vec3 to_model(Vec3 point) const { return origin + axes * point; }
};

/// Why a cut cannot be moved. That matters only if the correction would move it.
enum class Obstacle : std::uint8_t {
    none,
    drilling,  ///< A hole is no part of the surface, so it is left with a warning.
    compensation,
    special_form,  ///< Polar words, corners, splines, threads, pockets and calls.
    rotary,
    optional_block,
    other_file,
};

/// What the tool does after a cut.
enum class Leaving : std::uint8_t {
    stays,    ///< It cuts on, or the program ends.
    rises,    ///< A rapid takes it straight up to an absolute height.
    returns,  ///< Anything else, which must start where it always did.
};

/// Where the words stand in the line; an absent one is empty.
struct Words {
    gcode::Span code;  ///< G01, G02 or G03.
    std::array<gcode::Span, 3> axes;
    std::array<gcode::Span, 5> arc;  ///< I, J, K, R and P.
    gcode::Span feed;
    std::array<gcode::Span, 2> late;  ///< G09, and a stop: they act when the move is over.
};

struct Cut {
    int line = 0;
    std::string_view text;
    gcode::Motion
        motion;  ///< In the program's coordinates, as millimetres; under an obstacle, the machine's.
    const Placing* placing = nullptr;
    double ball_radius_mm = 0;
    Words words;
    Obstacle obstacle = Obstacle::none;
    Leaving leaving = Leaving::stays;
    bool inches = false;
    bool incremental = false;
    bool absolute_centres = false;
    bool start_known = true;     ///< Otherwise only its end can be moved.
    bool start_assumed = false;  ///< Its start rests on the program's beginning at zero.
};

}  // namespace stanok::cam::mould
