// From a Scene to pictures of it: the machine round the job, the wood and the path. With a Canvas, this is
// all that a page needs to show a scene of its own:
//
//     stage.set_scene(scene);
//     canvas->show(stage.composer());
//     canvas->frame(stage.work_box());
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "app/gui/program/scene_model.hpp"
#include "app/gui/view/view_model.hpp"
#include "sim/scenery/machines/props.hpp"

namespace stanok::scenery {
struct HeightField;
class Lathe;
class RotaryTable;
class Router;
class ToolPath;
}  // namespace stanok::scenery

namespace stanok::gui {

/// What is shown of a scene, and what is laid over it.
struct StageOptions {
    bool machine = true;
    bool path = true;
    bool see_through = false;
    bool cut_open = false;  ///< The nearer half of round stock is left out.
    bool fading = true;     ///< What hides the work grows faint.
    std::vector<scenery::MachinePart> lit;
    std::shared_ptr<const PathColours> path_colours;
    TargetLook target_look = TargetLook::hidden;
    std::shared_ptr<const scenery::HeightField> target;
    Vec3 target_offset{0};
    std::shared_ptr<const scenery::ColourMap> colour_map;
};

class SceneStage {
public:
    SceneStage();

    /// Cheap where little has changed. A scene with no machine of its own stands on the default one.
    void set_scene(const Scene& scene);
    const Scene& scene() const { return scene_; }
    /// For one canvas only, since its pictures share their meshes.
    std::function<scenery::Stage(const scenery::Shot&, Progress&)> composer(
        const StageOptions& options = {}) const;

    const std::vector<scenery::Prop>& props() const { return props_; }
    const std::shared_ptr<const scenery::ToolPath>& path() const { return path_; }
    /// The blank with its clamps; with no blank, the path.
    Box3 work_box() const;
    /// Points round the machine, wherever its gantry goes.
    std::vector<Vec3> machine_outline() const;
    Box3 table_box() const;
    bool has_moving_table() const;
    /// For Canvas::set_lying(). A plan shows even a vertical lathe from the side.
    bool is_lying(bool in_plan) const;
    /// Where a point of the part's own frame now is.
    Vec3 from_part(Vec3 point) const;

private:
    struct Meshes;
    struct Sight;

    bool has(sim::BlankShape shape) const { return scene_.setup && scene_.setup->blank.shape == shape; }
    void fit_machine();
    void fit_lathe();
    void lay_table();
    void place_props();

    Scene scene_;
    sim::MachineProfile default_machine_;
    std::shared_ptr<const scenery::Router> router_;
    std::shared_ptr<const scenery::RotaryTable> rotary_table_;  ///< Null unless there is a bar.
    std::shared_ptr<const scenery::Lathe> lathe_;  ///< In place of the router, for a turned blank.
    bool lathe_is_vertical_ = false;
    Vec3 machine_offset_{0};
    std::shared_ptr<const scenery::Mesh> table_plan_;
    std::vector<scenery::Prop> on_table_;
    std::vector<scenery::Prop> in_spindle_;
    double spindle_angle_ = 0;
    std::vector<scenery::Prop> props_;
    std::shared_ptr<const scenery::HeightField> wood_;
    std::shared_ptr<const scenery::ToolPath> path_;
    std::shared_ptr<Meshes> meshes_;
};

/// A machine with everything on it that a lesson may ask about.
Scene show_piece(const sim::MachineProfile& machine);

}  // namespace stanok::gui
