// The colour of wood at a point inside a board.
#pragma once

#include <glm/vec3.hpp>

#include "sim/shop/setup.hpp"

namespace stanok::sim {

/// A board sawn from a log that lay along the grain, with its growth rings and fibres.
class WoodTexture {
public:
    explicit WoodTexture(const Blank& blank);

    /// Red, green and blue from 0 to 1.
    glm::vec3 colour_at(Vec3 point) const;

private:
    Vec3 pith_;
    Vec2 grain_;
};

}  // namespace stanok::sim
