// Keeps the meshes of a surface that changes. Only what is in the picture is made, only as finely as the
// picture can show, and only the tiles that have changed are made again.
#pragma once

#include <memory>
#include <vector>

#include "base/progress.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::scenery {

struct HeightField;

class SurfaceMeshes {
public:
    SurfaceMeshes();
    ~SurfaceMeshes();
    SurfaceMeshes(const SurfaceMeshes&) = delete;
    SurfaceMeshes& operator=(const SurfaceMeshes&) = delete;

    /// `offset` is where the field will be drawn. If it is cancelled, what it has made is kept.
    std::vector<std::shared_ptr<const Mesh>> meshes_for(const HeightField& field, const Shot& shot,
                                                        Vec3 offset = Vec3(0), Progress* progress = nullptr);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace stanok::scenery
