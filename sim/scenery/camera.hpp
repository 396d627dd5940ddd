// A camera that orbits a point, with Z up unless it looks at a lathe. Pixels are counted from the top left of
// the picture.
#pragma once

#include <cstdint>

#include <glm/mat4x4.hpp>

#include "sim/scenery/mesh.hpp"

namespace stanok::scenery {

/// All but `corner` are without perspective, as on a drawing.
enum class StandardView : std::uint8_t { corner, top, front, left, right, back };

struct Camera {
    Vec3 target{0};
    double height_mm = 300;  ///< Of the picture, at the target.
    double yaw_deg = 24;     ///< 0 looks from the front, 90 from the right.
    double pitch_deg = 36;   ///< 90 looks straight down.
    bool perspective = true;
    Vec2 size_px{600, 400};
    bool lying = false;  ///< As a lathe lies: -Y is up, +Z to the right and +X in front.

    Vec3 zenith() const;
    Vec3 right() const;
    Vec3 up() const;
    /// From the target towards the eye.
    Vec3 back() const;
    Vec3 eye() const;
    /// To OpenGL's clip space.
    glm::dmat4 matrix() const;

    /// Its pixel, and in z how far in front of the eye it is.
    Vec3 project(Vec3 point) const;
    Ray ray(Vec2 pixel) const;
    double mm_per_px() const { return height_mm / size_px.y; }
    /// Where the box is nearest.
    double mm_per_px(const Box3& box) const;
    /// False only if all of the box is out of the picture.
    bool sees(const Box3& box) const;

    void look(StandardView view);
    /// Fills the picture with the box, less a margin.
    void frame(const Box3& box);
    /// The same for any points, which fit closer round what is no box.
    void frame(std::span<const Vec3> points);
    void turn(double yaw_by_deg, double pitch_by_deg);
    /// The scene follows the pointer.
    void pan(Vec2 by_px);
    /// Magnifies, and `anchor` keeps its pixel.
    void zoom(double factor, Vec3 anchor);

    bool operator==(const Camera&) const = default;
};

}  // namespace stanok::scenery
