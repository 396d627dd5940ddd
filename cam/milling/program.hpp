// A planned job as G-code.
#pragma once

#include <string>

#include "cam/milling/plan.hpp"

namespace stanok::cam {

/// The enabled operations in order, each under its comment, after a header that describes the blank and the
/// cutters. Throws UserError if the plan has an error or nothing to cut.
std::string write_milling_program(const MillingPlan& plan);

}  // namespace stanok::cam
