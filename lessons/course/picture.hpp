// The pictures of a lesson.
#pragma once

#include <string>
#include <string_view>

#include "lessons/course/document.hpp"

namespace stanok::lessons {

/// Takes the labels out, untranslated. Throws UserError "bad-picture".
Picture parse_picture(std::string_view svg);

/// `name` must be an SVG file inside the surroundings' folder. Throws UserError.
Picture read_picture(std::string_view name, const Surroundings& surroundings);

/// Turns "&lt;", "&#216;" and the like into their characters; other text stays as it is.
std::string decode_entities(std::string_view text);

}  // namespace stanok::lessons
