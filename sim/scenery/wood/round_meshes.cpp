#include "sim/scenery/wood/round_meshes.hpp"

#include <cmath>

#include "sim/scenery/machines/props.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/round_stock.hpp"

namespace stanok::scenery {
namespace {

/// Edges and walls are exact at every level, so a cell may be a few pixels wide.
int level_for(const sim::RoundStock& stock, const Shot& shot, const Box3& box) {
    const double widest_mm = (shot.fine ? 2.5 : 6) * shot.camera.mm_per_px(box) / shot.scale;
    int level = 0;
    while (level < stock.draft_levels() && std::ldexp(stock.step_mm(), level + 1) <= widest_mm) {
        ++level;
    }
    return level;
}

Mesh mesh_of(sim::PatchMesh patch) {
    Mesh mesh;
    mesh.vertices.reserve(patch.points.size());
    for (std::size_t index = 0; index < patch.points.size(); ++index) {
        mesh.add({.position = patch.points[index], .normal = patch.normals[index], .extra = 1});
    }
    mesh.triangles = std::move(patch.corners);
    return mesh;
}

}  // namespace

std::vector<std::shared_ptr<const Mesh>> RoundMeshes::meshes_for(const sim::RoundStock& stock,
                                                                 const Shot& shot, const Box3& box,
                                                                 const glm::dmat4& placement,
                                                                 Progress* progress) {
    const int level = level_for(stock, shot, box);
    std::vector<Kept>& kept = by_level_[level];
    kept.resize(stock.patches());
    sim::for_each_in_parallel(kept.size(), [&](std::size_t patch) {
        if (auto stamp = stock.stamp(patch); stamp != kept[patch].stamp) {
            report(progress, 0);
            auto mesh = stamp ? std::make_shared<const Mesh>(mesh_of(stock.draft(patch, level))) : nullptr;
            kept[patch] = {std::move(stamp), std::move(mesh)};
        }
    });
    std::vector<std::shared_ptr<const Mesh>> meshes;
    for (const auto& [stamp, mesh] : kept) {
        if (mesh && !mesh->triangles.empty() &&
            shot.camera.sees(Prop{.mesh = mesh, .placement = placement}.bounds())) {
            meshes.push_back(mesh);
        }
    }
    return meshes;
}

}  // namespace stanok::scenery
