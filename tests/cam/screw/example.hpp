// Jobs for the screw's tests.
#pragma once

#include "cam/screw/plan.hpp"
#include "sim/cutting/library.hpp"

namespace stanok::test {

/// Ø60 x 100 with a lead of 60, and the bundled cutters.
inline cam::screw::Job screw_job(const cam::screw::GrooveTemplate& sizes) {
    static const auto tools = cam::screw::tools_of(cutting::load_library(cutting::Shelves::bundled));
    return {.groove = cam::screw::groove_from(sizes, 60), .length_mm = 100, .tools = tools};
}

}  // namespace stanok::test
