// All that one picture shows, as plain values: meshes in the order of their drawing, and how each is painted.
#pragma once

#include <memory>
#include <vector>

#include "base/image.hpp"
#include "sim/scenery/camera.hpp"
#include "sim/scenery/mesh.hpp"

namespace stanok::sim {
struct Blank;
}

namespace stanok::scenery {

enum class Paint : std::uint8_t {
    solid,   ///< The triangles, lit, in their vertices' colours.
    wood,    ///< The triangles, as the stage's wood.
    lines,   ///< The lines.
    dashes,  ///< The lines, dashed.
};

enum class Layer : std::uint8_t {
    opaque,
    glass,   ///< Blended over what is behind it, and hides nothing.
    veil,    ///< Blended, but of several in a row only the nearest surface shows.
    on_top,  ///< Blended, and shows through what is in front of it.
};

struct Item {
    std::shared_ptr<const Mesh> mesh;  ///< Never changed once drawn: painters keep a copy by this pointer.
    Paint paint = Paint::solid;
    Layer layer = Layer::opaque;
    double opacity = 1;
    double width_px = 1;      ///< Of lines.
    Rgba tint{};              ///< Mixed into its colour, as much as its alpha says.
    glm::dmat4 placement{1};  ///< Turns and moves it, but does not stretch it.
};

glm::dmat4 moved_by(Vec3 offset);

/// A board sawn from a log that lay along the grain.
struct WoodLook {
    Box3 box;
    Vec2 grain{1, 0};
    Rgba early = rgb(0xf4dcb0);  ///< Freshly cut. A face that is not cut is darker.
    Rgba late = rgb(0xd2a56c);
    double ring_mm = 4;
    double fibre = 0.25;  ///< How strong the fine streaks are.
    double ply_mm = 0;    ///< Above 0 for plywood.
    bool metal = false;
    Vec3 axis{0};  ///< The direction of a round blank's, which its grain follows; zero for a block.
};

/// By its material; one that is not known looks like a pale softwood.
WoodLook look_of(const sim::Blank& blank);

/// Colours laid over the wood from above. Alpha 0 leaves it bare, and `hatched_alpha` stripes it too.
struct ColourMap {
    static constexpr std::uint8_t plain_alpha = 200;
    static constexpr std::uint8_t hatched_alpha = 255;

    Box2 area;
    int columns = 0;
    int rows = 0;
    std::vector<Rgba> cells;  ///< Row by row, from the least Y.
};

struct Stage {
    std::vector<Item> items;
    WoodLook wood;
    std::shared_ptr<const ColourMap> colour_map;
    /// Round wood is cut open level with its axis, and the half that this Y points to is left out. 0 keeps it
    /// whole.
    double open_y = 0;
};

/// One picture of a stage.
struct Shot {
    Camera camera;
    double scale = 1;   ///< The picture's pixels to one of the camera's.
    bool fine = true;   ///< Edges are smoothed, and detail is finer. A draft is for while things move.
    bool flat = false;  ///< Painted from above with no OpenGL, so a plan serves better than a model.
    Rgba sky{};         ///< The background at the top,
    Rgba ground{};      ///< and at the bottom.

    glm::ivec2 size() const { return glm::max(glm::round(camera.size_px * scale), 1.0); }
    /// The level of detail for what is in `box`: meshes may stray by 2 to this power, in millimetres.
    int level_for(const Box3& box) const;
    /// Towards the main light, which keeps to the viewer's left.
    Vec3 light() const;
};

inline constexpr double dash_period_px = 9;

/// Paints with no OpenGL. The camera must be without perspective.
Image paint_flat(const Stage& stage, const Shot& shot);

}  // namespace stanok::scenery
