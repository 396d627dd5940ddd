// How a scene is drawn: its props, wood and path, put in order for one picture.
#include <algorithm>

#include "app/gui/view/canvas/overlay.hpp"
#include "app/gui/view/scene_stage.hpp"
#include "base/figure_sheet.hpp"
#include "sim/scenery/machines/lathe.hpp"
#include "sim/scenery/machines/rotary_table.hpp"
#include "sim/scenery/tool_path.hpp"
#include "sim/scenery/wood/height_field.hpp"
#include "sim/scenery/wood/round_meshes.hpp"
#include "sim/scenery/wood/surface_meshes.hpp"

namespace stanok::gui {
namespace {

using scenery::Item;
using scenery::Layer;
using scenery::MachinePart;
using scenery::Mount;
using scenery::Paint;
using scenery::rgb;
using scenery::Shot;
using scenery::Stage;

constexpr std::size_t most_edge_ends_in_draft = 12'000;
constexpr scenery::Rgba glow = rgb(0xffb300, 170);
constexpr scenery::Rgba wood_edge = rgb(0x5a3d1e);
constexpr scenery::Rgba ghost = rgb(0x8a2be2);

/// They lie on wood and metal whatever the theme.
scenery::PathInks path_inks(const std::shared_ptr<const PathColours>& colours) {
    scenery::PathInks inks{.feed = rgb(0x1668dc), .rapid = rgb(0xe0392b), .current = rgb(0x00a651)};
    if (colours) {
        for (const PathColours::Entry& entry : colours->legend) {
            inks.classes.push_back(rgb(figure::colour_of(entry.ink, false)));
        }
        inks.class_of_move = {colours, &colours->entry_of_move};
    }
    return inks;
}

}  // namespace

/// Only the painting thread touches these.
struct SceneStage::Meshes {
    scenery::SurfaceMeshes wood;
    scenery::RoundMeshes round_wood;
    scenery::SurfaceMeshes target;
    scenery::PathMeshes path;
};

/// One moment of the scene, as the painting thread has it.
struct SceneStage::Sight {
    Scene scene;
    StageOptions options;
    std::vector<scenery::Prop> props;
    std::shared_ptr<const scenery::HeightField> wood;
    std::shared_ptr<const scenery::ToolPath> path;
    Item table_plan;
    Box3 work;
    glm::dmat4 turning;  ///< Of round stock, with A or with a lathe's spindle.
    std::shared_ptr<Meshes> meshes;

    Stage operator()(const Shot& shot, Progress& progress) const {
        Stage stage;
        std::vector<Item> shadows;
        std::vector<Item> veils;
        add_props(stage.items, shadows, veils, shot);
        stage.items.insert(stage.items.end(), shadows.begin(), shadows.end());
        if (scene.stock && scene.stock->round()) {
            add_round_wood(stage, shot, progress);
        } else {
            add_wood(stage, shot, progress);
        }
        if (options.target && options.target_look == TargetLook::ghost) {
            add_ghost(stage, shot, progress);
        }
        if (path && options.path && options.target_look != TargetLook::alone) {
            const bool coloured = options.path_colours && options.path_colours->run == scene.run;
            meshes->path.add_to(stage, shot, path, path_inks(coloured ? options.path_colours : nullptr),
                                {scene.moves_done, scene.line > 0, scene.path_offset, scene.tool.a_deg});
        }
        stage.items.insert(stage.items.end(), veils.begin(), veils.end());
        return stage;
    }

    scenery::Rgba tint_of(MachinePart part) const {
        return std::ranges::count(options.lit, part) > 0 ? glow : scenery::Rgba{};
    }

    bool shows(const scenery::Prop& prop, const Shot& shot) const {
        const bool laid_on_table = prop.part >= MachinePart::clamp;
        if (prop.part == MachinePart::blank || !shot.camera.sees(prop.bounds())) {
            return false;
        }
        if (shot.flat) {
            return laid_on_table || (shot.camera.lying && prop.mount == Mount::tool);
        }
        return options.machine || prop.mount == Mount::tool ||
               (laid_on_table && prop.part != MachinePart::spoilboard);
    }

    void add_props(std::vector<Item>& solids, std::vector<Item>& shadows, std::vector<Item>& veils,
                   const Shot& shot) const {
        if (shot.flat && table_plan.mesh) {
            solids = {table_plan, table_plan};
            solids.back().paint = Paint::lines;
        }
        const bool fades = options.fading && options.machine && !shot.flat;
        const auto opacities = scenery::opacities(props, shot.camera, fades ? work : Box3());
        for (const scenery::Prop& prop : props) {
            if (!shows(prop, shot)) {
                continue;
            }
            const auto opacity_of = [&](Mount mount) {
                return opacities.at(static_cast<std::size_t>(mount));
            };
            // Seen from above, the collet is over the very spot that is being cut.
            const double opacity = prop.part == MachinePart::collet ? std::max(opacity_of(Mount::slide), 0.35)
                                                                    : opacity_of(prop.mount);
            const Layer layer = prop.part == MachinePart::none ? Layer::glass
                                : opacity < 1                  ? Layer::veil
                                                               : Layer::opaque;
            (layer == Layer::glass  ? shadows
             : layer == Layer::veil ? veils
                                    : solids)
                .push_back({.mesh = prop.mesh,
                            .layer = layer,
                            .opacity = opacity,
                            .tint = tint_of(prop.part),
                            .placement = prop.placement});
        }
    }

    void add_wood(Stage& stage, const Shot& shot, Progress& progress) const {
        const bool as_target = options.target && options.target_look == TargetLook::alone;
        const scenery::HeightField* field = as_target ? options.target.get() : wood.get();
        if (field == nullptr || !scene.setup) {
            return;
        }
        const Vec3 offset = as_target ? options.target_offset : Vec3(0);
        stage.wood = scenery::look_of(scene.setup->blank);
        stage.wood.box = {field->box.min + offset, field->box.max + offset};
        stage.colour_map = options.target_look == TargetLook::deviation ? options.colour_map : nullptr;
        const bool glassy = options.see_through && !shot.flat;
        std::vector<Item> faces;
        for (const auto& mesh :
             (as_target ? meshes->target : meshes->wood).meshes_for(*field, shot, offset, &progress)) {
            faces.push_back({.mesh = mesh,
                             .paint = Paint::wood,
                             .layer = glassy ? Layer::glass : Layer::opaque,
                             .opacity = glassy ? 0.42 : 1,
                             .tint = tint_of(MachinePart::blank),
                             .placement = scenery::moved_by(offset)});
        }
        // Solid wood goes first, which spares painting the table behind it.
        stage.items.insert(glassy ? stage.items.end() : stage.items.begin(), faces.begin(), faces.end());
        std::size_t edge_ends = 0;
        for (const Item& face : faces) {
            edge_ends += face.mesh->lines.size();
        }
        if (!shot.fine && edge_ends > most_edge_ends_in_draft) {
            return;
        }
        for (const Item& face : faces) {
            stage.items.push_back({.mesh = face.mesh,
                                   .paint = Paint::lines,
                                   .layer = Layer::glass,
                                   .opacity = glassy || shot.flat ? 0.7 : 0.45,
                                   .tint = wood_edge,
                                   .placement = face.placement});
        }
    }

    void add_round_wood(Stage& stage, const Shot& shot, Progress& progress) const {
        const sim::Blank& blank = scene.stock->part().blank();
        stage.wood = scenery::look_of(blank);
        const bool glassy = options.see_through && !shot.flat;
        if (options.cut_open && !glassy) {
            stage.open_y = shot.camera.eye().y > blank.box.centre().y + 1e-6 ? 1 : -1;
        }
        std::vector<Item> faces;
        for (auto& mesh :
             meshes->round_wood.meshes_for(*scene.stock->round(), shot, blank.box, turning, &progress)) {
            faces.push_back({.mesh = std::move(mesh),
                             .paint = Paint::wood,
                             .layer = glassy ? Layer::glass : Layer::opaque,
                             .opacity = glassy ? 0.42 : 1,
                             .tint = tint_of(MachinePart::blank),
                             .placement = turning});
        }
        stage.items.insert(glassy ? stage.items.end() : stage.items.begin(), faces.begin(), faces.end());
    }

    void add_ghost(Stage& stage, const Shot& shot, Progress& progress) const {
        for (const auto& mesh :
             meshes->target.meshes_for(*options.target, shot, options.target_offset, &progress)) {
            const glm::dmat4 placement = scenery::moved_by(options.target_offset);
            stage.items.push_back({.mesh = mesh,
                                   .layer = Layer::on_top,
                                   .opacity = 0.11,
                                   .tint = ghost,
                                   .placement = placement});
            stage.items.push_back({.mesh = mesh,
                                   .paint = Paint::lines,
                                   .layer = Layer::on_top,
                                   .opacity = 0.85,
                                   .width_px = 1.3,
                                   .tint = ghost,
                                   .placement = placement});
        }
    }
};

SceneStage::SceneStage()
    : default_machine_(sim::load_machine(sim::default_machine_id)), meshes_(std::make_shared<Meshes>()) {
    set_scene({});
}

std::function<Stage(const Shot&, Progress&)> SceneStage::composer(const StageOptions& options) const {
    const Item plan{.mesh = lathe_ ? nullptr : table_plan_, .placement = scenery::moved_by(machine_offset_)};
    const Box3 work = scene_.stock || path_ ? work_box() : Box3();
    const glm::dmat4 turning = lathe_         ? lathe_->with_spindle(-to_degrees(spindle_angle_))
                               : scene_.setup ? scenery::turned_with(scene_.setup->blank, scene_.tool.a_deg)
                                              : glm::dmat4(1);
    return Sight{scene_, options, props_, wood_, path_, plan, work, turning, meshes_};
}

}  // namespace stanok::gui
