// The one kind of result that every check gives: a syntax slip, a crash and a failed grade alike.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"
#include "base/message.hpp"

namespace stanok {

enum class Severity : std::uint8_t { note, warning, error };

/// A change that mends a finding at a click. Columns and lengths count characters, not bytes.
struct TextEdit {
    int line = 0;
    int column = 1;
    int length = 0;
    std::string replacement;
};

struct Finding {
    std::string code;  ///< Stable and kebab-case, such as "rapid-cut". Scripts and lessons rely on it.
    Severity severity = Severity::error;
    int line = 0;                  ///< From 1; 0 when it concerns the whole input.
    int column = 0;                ///< From 1, in characters; 0 when it concerns the whole line.
    int length = 0;                ///< Characters to mark from `column`.
    Message what;                  ///< What happened, as a sentence.
    Message mend;                  ///< How to put it right, as a sentence; may be empty.
    std::optional<TextEdit> edit;  ///< The mend itself, where it is certain.
    std::optional<double> time_s;  ///< The moment in a simulated run.
    std::optional<Vec3> place;     ///< The place in the workshop, in machine coordinates.
    std::string file;              ///< Set only when it is not the file that the user gave.

    /// What happened and how to mend it, in the current language.
    std::string text() const;
};

using Findings = std::vector<Finding>;

/// "error", "warning" or "note", in every language.
std::string_view severity_name(Severity severity);
bool has_errors(std::span<const Finding> findings);
/// Orders by line and column, keeping the order of equals.
void sort_by_line(Findings& findings);

}  // namespace stanok
