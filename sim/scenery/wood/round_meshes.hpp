// Keeps the meshes of round stock that changes: only as fine as the picture can show, and only the patches
// that have changed are made again.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "base/progress.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::sim {
class RoundStock;
}

namespace stanok::scenery {

class RoundMeshes {
public:
    /// Those in the picture, in the part's own frame. `placement` is where they will be drawn, and `box`
    /// holds them there. If it is cancelled, what it has made is kept.
    std::vector<std::shared_ptr<const Mesh>> meshes_for(const sim::RoundStock& stock, const Shot& shot,
                                                        const Box3& box, const glm::dmat4& placement,
                                                        Progress* progress = nullptr);

private:
    struct Kept {
        std::shared_ptr<const void> stamp;
        std::shared_ptr<const Mesh> mesh;
    };

    std::map<int, std::vector<Kept>> by_level_;
};

}  // namespace stanok::scenery
