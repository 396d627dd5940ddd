// What the laboratory of the single-drive lathe hands to its page, and takes from it.
#pragma once

#include <optional>

#include "cam/profile/study.hpp"
#include "lessons/laboratories/laboratory.hpp"
#include "sim/lathe/drive/roughing.hpp"

namespace stanok::lab {

/// The outcome's detail.
struct DriveExperiment {
    cam::TrackingStudy study;
    sim::drive::Infeed infeed;
    std::optional<Vec2> touch;
    std::optional<sim::drive::Roughing> roughing;  ///< From that touch, on a fresh blank.
};

/// The table of the contour that these inputs choose.
std::string drive_contour_table(const Typed& typed);
/// The inputs that choose a contour of the user's own.
Typed drive_inputs_for(std::string table, bool keep_points);
Typed drive_inputs_for(Vec2 touch);

}  // namespace stanok::lab
