// How much a program itself says of where the tool is. The interpreter always has a position, but after
// homing or probing only the real machine knows it.
#pragma once

#include <array>
#include <cstdint>

#include "interpreter/reading/block.hpp"

namespace stanok::cam::mould {

enum class Certainty : std::uint8_t {
    lost,
    unstated,  ///< Z before its first word: the tool is somewhere above the work.
    assumed,   ///< Counted from a start at zero.
    known
};

class Whereabouts {
public:
    /// Of the least certain axis.
    Certainty certainty() const;
    /// Whether any of these axes is lost.
    bool lost(gcode::Letters axes) const;

    void move(gcode::Letters axes, bool incremental);
    void lose(gcode::Letters axes);
    /// Another work offset was chosen.
    void lose_known();

private:
    std::array<Certainty, 3> axes_{Certainty::assumed, Certainty::assumed, Certainty::unstated};
};

}  // namespace stanok::cam::mould
