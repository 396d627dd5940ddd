// A round part sampled for drawing and for export: a closed surface in patches, in the part's own frame.
// A RoundStock never changes. Keep the stamps of the patches that you drew, and redraw those that differ.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <glm/vec3.hpp>

#include "base/progress.hpp"

namespace stanok::sim {

class RoundPart;
struct Blank;

struct PatchMesh {
    std::vector<glm::vec3> points;
    std::vector<glm::vec3>
        normals;  ///< One for each point. A point on a sharp edge is repeated for each face.
    std::vector<std::uint32_t> corners;  ///< Three for a triangle, counterclockwise as seen from outside.
};

class RoundStock {
public:
    virtual ~RoundStock() = default;

    /// The picture of `part`, a part of the same blank. Its first `common` cuts are those of the part that
    /// this stock shows; after them either may have more, or others. What they leave alone keeps its stamp.
    virtual std::shared_ptr<const RoundStock> showing(const RoundPart& part, std::size_t common,
                                                      Progress* progress) const = 0;

    /// The same for every stock that comes from this one.
    virtual std::size_t patches() const = 0;
    /// Equal stamps mean equal meshes, for as long as the stamp is kept. Null for a patch with no surface.
    virtual std::shared_ptr<const void> stamp(std::size_t patch) const = 0;
    /// Made when asked for, from any thread. All the meshes together are watertight: points that meet are
    /// equal to the bit, and every edge belongs to exactly two triangles.
    virtual PatchMesh mesh(std::size_t patch) const = 0;

    /// How many times a draft may be coarsened, each time to about a quarter of the triangles.
    virtual int draft_levels() const { return 0; }
    /// Level 0 is the mesh itself. Patches of one level fit together.
    virtual PatchMesh draft(std::size_t patch, int /*level*/) const { return mesh(patch); }
    /// Between neighbouring samples; it matters only where there are drafts.
    virtual double step_mm() const { return 0; }
};

/// Uncut, sampled about every `step_mm`. Each is defined beside its model. Throws UsageError "grid-too-fine".
std::shared_ptr<const RoundStock> make_bar_stock(const Blank& blank, double step_mm);
std::shared_ptr<const RoundStock> make_turned_stock(const Blank& blank, double step_mm);

}  // namespace stanok::sim
