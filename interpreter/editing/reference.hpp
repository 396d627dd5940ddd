// Every G code, M code and address that the interpreter knows, for completion, hovering and the course.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "interpreter/dialect.hpp"

namespace stanok::gcode {

/// `topic`, `title` and `description` are English patterns: show them through tr().
struct ReferenceEntry {
    std::string_view
        name;  ///< "G02", "M30" or "F". A name has two entries where dialects give it two meanings.
    std::string_view topic;
    std::string_view title;
    std::string_view description;
    std::string_view words;    ///< The addresses that it takes, as "X Y Z I J K R F".
    std::string_view example;  ///< A few lines that run without error in `dialect`, from X0 Y0 Z0.
    Dialect dialect = Dialect::iso;
};

/// In the order of their topics.
std::span<const ReferenceEntry> code_reference();
/// The entry for a word as it is typed ("g2", "G02", "X-5.5"), or null. `dialect` picks between two meanings.
const ReferenceEntry* find_reference(std::string_view word, Dialect dialect = Dialect::iso);

}  // namespace stanok::gcode
