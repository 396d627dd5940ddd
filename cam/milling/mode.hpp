// The speeds and the depth of pass that an operation really runs with.
#pragma once

#include <string>

#include "cam/milling/operation.hpp"

namespace stanok::cam {

/// `operation` with the recommended value in each setting that was left at 0.
Operation with_mode(Operation operation, const std::string& material);

}  // namespace stanok::cam
