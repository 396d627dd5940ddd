// The families of control whose G-code we read and write.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/message.hpp"

namespace stanok::gcode {

enum class Dialect : std::uint8_t { iso, fanuc, linuxcnc, grbl };

inline constexpr std::array all_dialects{Dialect::iso, Dialect::fanuc, Dialect::linuxcnc, Dialect::grbl};

/// "iso", "fanuc", "linuxcnc" or "grbl", in every language.
std::string_view dialect_name(Dialect dialect);
std::optional<Dialect> dialect_named(std::string_view name);

struct DialectChoice {
    Dialect dialect = Dialect::iso;
    Message reason;  ///< A sentence that names the evidence; empty when the user chose.
};

/// Judges by the text's own evidence, and falls back to iso.
DialectChoice detect_dialect(std::string_view text);

}  // namespace stanok::gcode
