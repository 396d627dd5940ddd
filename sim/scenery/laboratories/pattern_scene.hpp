// The 1525 with a wooden pattern on its faceplate, as the single drive's laboratory shows it.
#pragma once

#include <functional>
#include <memory>

#include "base/progress.hpp"
#include "sim/lathe/drive/pattern_lathe.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::scenery {

class PatternScene {
public:
    /// For this lathe's blank and tool.
    explicit PatternScene(const sim::drive::PatternLathe& lathe);

    /// Round the blank and the tool's travel.
    const Box3& work_box() const;
    /// Owns what it reads. For one canvas only, since its pictures share the wood's mesh.
    std::function<Stage(const Shot&, Progress&)> composer(const sim::drive::PatternLathe& lathe,
                                                          double faceplate_deg) const;

private:
    struct Parts;
    std::shared_ptr<Parts> parts_;
};

}  // namespace stanok::scenery
