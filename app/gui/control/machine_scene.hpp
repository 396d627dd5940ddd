// Keeps the machine's Scene up with the control. The wood is sampled off the GUI thread, one moment at a
// time, so under load it lags and the readouts do not.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "app/gui/program/scene_model.hpp"
#include "sim/control/control.hpp"

namespace stanok::gui {

class ProgramModel;

class MachineScene {
public:
    explicit MachineScene(Workbench& workbench);

    void show(const control::Control& control, const control::Snapshot& now);

private:
    struct Wood {
        std::uint64_t serial = 0;
        sim::Part whole;  ///< Without the motion under way.
        sim::Part now;
    };

    void show_path(const control::Snapshot& now);
    void sample_wood();

    SceneModel& scenes_;
    ProgramModel& program_;
    Scene scene_;
    std::uint64_t serial_ = 0;
    std::size_t cuts_ = 0;
    bool cutting_ = false;
    std::optional<Wood> waiting_;
    std::shared_ptr<const sim::Stock> whole_stock_;
    Job job_;
};

}  // namespace stanok::gui
