// Surveys in 3D: each part lies in its mould, or over its net of sections, coloured by its deviations.
#pragma once

#include <span>
#include <vector>

#include "cam/mould/trial/trial.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::cam::mould {

struct MouldScene {
    scenery::Stage stage;
    Box3 bounds;
    double magnification = 1;   ///< Of the deviations.
    std::vector<Vec3> anchors;  ///< Beside each part, for its name.
};

scenery::Rgba band_colour(std::size_t band);

/// The first mould and its part, and in front of them the second.
MouldScene scene_of(const Trial& trial);
MouldScene scene_of(const Survey& survey, std::span<const Section> sections);

/// Needs no display.
Image picture_of(const MouldScene& scene);

}  // namespace stanok::cam::mould
