// The target's surface.
#include "lessons/part/target.hpp"

#include <algorithm>

namespace stanok::lessons {

const Cavity* Target::cavity_at(Vec2 point) const {
    const Cavity* deepest = nullptr;
    double height = blank.top();
    for (const auto& cavity : cavities) {
        if (const double floor = cavity->height_at(point); floor < height) {
            height = floor;
            deepest = cavity.get();
        }
    }
    return deepest;
}

double Target::height_at(Vec2 point) const {
    if (!blank.outline().contains(point)) {
        return blank.bottom();
    }
    const Cavity* cavity = cavity_at(point);
    return cavity == nullptr ? blank.top() : std::max(cavity->height_at(point), blank.bottom());
}

}  // namespace stanok::lessons
