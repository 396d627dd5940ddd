#include "cam/mould/rewriting/whereabouts.hpp"

#include <algorithm>

namespace stanok::cam::mould {
namespace {

bool names(gcode::Letters axes, std::size_t axis) {
    return (axes & (gcode::bit_of('X') << axis)) != 0;
}

}  // namespace

Certainty Whereabouts::certainty() const {
    return std::ranges::min(axes_);
}

bool Whereabouts::lost(gcode::Letters axes) const {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        if (names(axes, axis) && axes_[axis] == Certainty::lost) {
            return true;
        }
    }
    return false;
}

void Whereabouts::move(gcode::Letters axes, bool incremental) {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        if (incremental && axes_[axis] == Certainty::unstated) {
            axes_[axis] = Certainty::assumed;
        } else if (!incremental && names(axes, axis)) {
            axes_[axis] = Certainty::known;
        }
    }
}

void Whereabouts::lose(gcode::Letters axes) {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        axes_[axis] = names(axes, axis) ? Certainty::lost : axes_[axis];
    }
}

void Whereabouts::lose_known() {
    std::ranges::replace(axes_, Certainty::known, Certainty::lost);
}

}  // namespace stanok::cam::mould
