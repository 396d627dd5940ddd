// The speeds and the depth of pass that an operation really runs with.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "cam/milling/operation.hpp"

namespace stanok::cam {

/// `operation` with the recommended value in each setting that was left at 0.
Operation with_mode(Operation operation, const std::string& material);

/// The ids and names of the materials to choose from: none in particular, the known ones, and `chosen`.
std::vector<std::pair<std::string, Message>> materials_with(const std::string& chosen);

}  // namespace stanok::cam
