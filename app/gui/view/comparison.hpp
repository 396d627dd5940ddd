// The part that the wood is compared with, a task's target or what another program cuts, and the colour map
// of the difference. Get it with workbench.shared<Comparison>().
#pragma once

#include <filesystem>
#include <memory>

#include <wx/event.h>

#include "app/gui/view/scene_stage.hpp"

namespace stanok::sim {
class Part;
}

namespace stanok::gui {

class Comparison : public wxEvtHandler {
public:
    explicit Comparison(Workbench& workbench);

    /// The program is cut in the preview's blank, and with its cutters unless it describes its own.
    void compare_with_program(const std::filesystem::path& file);
    /// Goes back to the task's target, if there is one.
    void forget_program();
    /// Empty unless a program is compared with.
    const std::string& program_name() const { return program_name_; }

    bool has_target() const { return model_ || view_.target(); }
    TargetLook look() const { return model_ ? program_look_ : view_.target_look(); }
    void set_look(TargetLook look);
    double tolerance_mm() const;
    /// Fills in the target and the colour map, as far as they are ready.
    void apply(StageOptions& options) const;

    Signal<> changed;

private:
    void start_afresh();
    void catch_up();
    void make_field();
    void make_colour_map();
    Vec3 offset() const;

    Workbench& workbench_;
    ViewModel& view_;
    SceneModel& scenes_;
    std::shared_ptr<const lessons::Target> target_;
    double target_tolerance_mm_ = 0;
    std::shared_ptr<const sim::Simulation> model_;
    std::string program_name_;
    TargetLook program_look_ = TargetLook::deviation;
    std::shared_ptr<const scenery::HeightField> field_;
    std::shared_ptr<const scenery::ColourMap> colour_map_;
    std::shared_ptr<const sim::Stock> mapped_stock_;
    Job reading_job_;
    Job job_;
};

}  // namespace stanok::gui
