#include "sim/scenery/wood/turned_mesh.hpp"

#include "sim/lathe/revolved.hpp"

namespace stanok::scenery {

Mesh turned_mesh(const sim::TurnedProfile& profile, double stray_mm) {
    sim::PatchMesh surface = sim::revolved(profile, stray_mm);
    Mesh mesh;
    for (std::size_t index = 0; index < surface.points.size(); ++index) {
        mesh.add({.position = surface.points[index], .normal = surface.normals[index], .extra = 1});
    }
    mesh.triangles = std::move(surface.corners);
    return mesh;
}

}  // namespace stanok::scenery
