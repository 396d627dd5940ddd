// One of Lua's patterns, read into a list of items.
#pragma once

#include <bitset>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lessons/script/lua_parts.hpp"

namespace stanok::lessons {

struct Pattern {
    using Bytes = std::bitset<256>;
    static constexpr std::size_t max_captures = 32;

    struct Item {
        enum class Kind : std::uint8_t { bytes, open, close, position, balanced, frontier, again, end };
        Kind kind = Kind::bytes;
        Bytes bytes;
        char repeat = 0;  ///< One of * + - ?, or 0.
        std::size_t capture = 0;
        std::string_view brackets;
    };

    std::vector<Item> items;
    std::vector<bool> is_position;  ///< For each capture.
    bool anchored = false;
};

inline std::size_t code_of(char letter) {
    return static_cast<unsigned char>(letter);
}

/// Raises a Lua error if it is malformed.
Pattern read_pattern(lua_State* lua, std::string_view text, bool may_anchor);

}  // namespace stanok::lessons
