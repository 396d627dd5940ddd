// What stands where. scene_composer.cpp says how it is drawn.
#include "app/gui/view/scene_stage.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/gui/view/canvas/overlay.hpp"
#include "sim/run/simulation.hpp"
#include "sim/scenery/machines/lathe.hpp"
#include "sim/scenery/machines/rotary_table.hpp"
#include "sim/scenery/machines/router.hpp"
#include "sim/scenery/machines/tooling.hpp"
#include "sim/scenery/tool_path.hpp"
#include "sim/scenery/wood/height_field.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::gui {
namespace {

using scenery::MachinePart;
using scenery::Mesh;
using scenery::Mount;
using scenery::Prop;

Prop prop_of(MachinePart part, Mount mount, Mesh mesh) {
    return {part, mount, std::make_shared<const Mesh>(std::move(mesh))};
}

Box3 shifted(const Box3& box, Vec3 offset) {
    return {box.min + offset, box.max + offset};
}

/// About the tip. With no cutter, the nut is the tip.
std::vector<Prop> spindle_props(const std::optional<sim::Cutter>& cutter, gcode::Rotation rotation) {
    const double nut_mm = cutter.value_or(sim::Cutter{}).nut_diameter_mm;
    std::vector<Prop> props{prop_of(MachinePart::collet, Mount::tool, scenery::collet_mesh(nut_mm))};
    if (rotation != gcode::Rotation::stopped) {
        props.push_back(
            prop_of(MachinePart::collet, Mount::tool,
                    scenery::turning_arrows(nut_mm, rotation == gcode::Rotation::counterclockwise)));
    }
    for (Prop& prop : props) {
        prop.placement = scenery::moved_by({0, 0, cutter ? cutter->stickout_mm : 0});
    }
    if (cutter) {
        props.push_back(prop_of(MachinePart::cutter, Mount::tool, scenery::cutter_mesh(*cutter)));
    }
    return props;
}

}  // namespace

void SceneStage::set_scene(const Scene& scene) {
    const Scene old = std::exchange(scene_, scene);
    if (scene.run != old.run) {
        path_ = scene.run ? std::make_shared<const scenery::ToolPath>(scene.run) : nullptr;
    }
    if (scene.stock != old.stock) {
        wood_ = scene.stock && !scene.stock->round() ? scenery::field_of(*scene.stock) : nullptr;
    }
    if (!router_ || scene.setup != old.setup || scene.run != old.run) {
        fit_machine();
    }
    if (scene.setup != old.setup || scene.cutter != old.cutter) {
        fit_lathe();
    }
    if (scene.setup != old.setup || !scene.stock != !old.stock || scene.touch_plate != old.touch_plate ||
        scene.paper != old.paper) {
        lay_table();
    }
    if (lathe_) {
        in_spindle_.clear();
    } else if (in_spindle_.empty() || scene.cutter != old.cutter ||
               scene.spindle.rotation != old.spindle.rotation) {
        in_spindle_ = spindle_props(scene.cutter, scene.spindle.rotation);
    }
    if (scene.tool != old.tool && scene.spindle.rotation != gcode::Rotation::stopped) {
        constexpr double step_rad = 0.5;  // the true speed would only flicker
        spindle_angle_ += scene.spindle.rotation == gcode::Rotation::clockwise ? -step_rad : step_rad;
    }
    place_props();
}

void SceneStage::fit_machine() {
    const sim::Setup* setup = has(sim::BlankShape::turned) ? nullptr : scene_.setup.get();
    const bool has_bar = has(sim::BlankShape::bar);
    sim::MachineProfile machine = setup != nullptr && setup->machine && !setup->machine->is_lathe()
                                      ? *setup->machine
                                  : has_bar ? sim::load_machine("rotary-mill")
                                            : default_machine_;
    machine_offset_ = setup != nullptr ? sim::machine_offset(*setup, machine) : Vec3(0);
    if (setup != nullptr && !setup->placed) {
        Box3 job = setup->blank.box;
        job.include(path_ ? path_->bounds() : job);
        if (has_bar) {
            const double under = setup->blank.box.centre().z - scenery::RotaryTable::height_mm(*setup);
            machine_offset_.z = std::min(machine_offset_.z, under - machine.table.max.z);
        } else if (!scene_.stock) {  // a path that is only traced hangs over the table, however deep it goes
            machine_offset_.z = std::min(machine_offset_.z, job.min.z - 1 - machine.table.max.z);
        }
        machine = scenery::enlarged_for(machine, shifted(job, -machine_offset_));
    }
    rotary_table_ = nullptr;
    if (has_bar) {
        constexpr double room_mm = 14;  // for the collet nut
        const double free_from_x =
            path_ ? path_->feed_bounds().min.x + scene_.path_offset.x - room_mm : infinity;
        rotary_table_ = std::make_shared<const scenery::RotaryTable>(
            *setup, machine.table.max.z + machine_offset_.z, free_from_x);
    }
    if (!router_ || router_->profile() != machine) {
        router_ = std::make_shared<const scenery::Router>(machine);
        table_plan_ = std::make_shared<const Mesh>(
            scenery::table_plan(machine, to_rgba(Ink::paper), to_rgba(Ink::faint), to_rgba(Ink::soft)));
    }
}

void SceneStage::fit_lathe() {
    lathe_ = nullptr;
    if (has(sim::BlankShape::turned)) {
        const sim::Setup& setup = *scene_.setup;
        const sim::MachineProfile machine =
            setup.machine && setup.machine->is_lathe() ? *setup.machine : sim::load_machine("bench-lathe");
        lathe_ = std::make_shared<const scenery::Lathe>(machine, setup, scene_.cutter);
        lathe_is_vertical_ = machine.kind == sim::MachineKind::vertical_lathe;
    }
}

void SceneStage::lay_table() {
    on_table_.clear();
    const auto put = [&](MachinePart part, Mesh mesh) {
        on_table_.push_back(prop_of(part, Mount::table, std::move(mesh)));
    };
    if (scene_.setup && scene_.stock) {
        const sim::Setup& setup = *scene_.setup;
        Mesh outline;
        outline.add_box(setup.blank.box.min, setup.blank.box.max, {});
        put(MachinePart::blank, std::move(outline));
        if (setup.spoilboard_mm > 0 && !setup.blank.is_round()) {
            put(MachinePart::spoilboard, scenery::spoilboard_mesh(setup));
        }
        for (const sim::Clamp& clamp : setup.clamps) {
            put(MachinePart::clamp, scenery::clamp_mesh(clamp, setup));
        }
        Mesh shadow;
        shadow.add_shadow(setup.blank.outline(), setup.table_z() + 0.1,
                          0.8 * (setup.blank.top() - setup.table_z()), 0.4);
        if (!setup.blank.is_round()) {
            put(MachinePart::none, std::move(shadow));
        }
    }
    if (scene_.touch_plate) {
        put(MachinePart::touch_plate, scenery::touch_plate_mesh(*scene_.touch_plate));
    }
    if (scene_.paper) {
        put(MachinePart::paper, scenery::paper_mesh(*scene_.paper));
    }
}

void SceneStage::place_props() {
    const Vec3 tip = scene_.tool.xyz;
    const Vec3 nut = tip + Vec3(0, 0, scene_.cutter ? scene_.cutter->stickout_mm : 0);
    glm::dmat4 turned = scenery::moved_by(tip);
    turned[0] = {std::cos(spindle_angle_), std::sin(spindle_angle_), 0, 0};
    turned[1] = {-turned[0].y, turned[0].x, 0, 0};
    props_ = on_table_;
    if (lathe_) {
        std::ranges::move(lathe_->props_at(tip, -to_degrees(spindle_angle_)), std::back_inserter(props_));
        return;
    }
    if (rotary_table_) {
        std::ranges::move(rotary_table_->props_at(scene_.tool.a_deg), std::back_inserter(props_));
    }
    for (Prop prop : in_spindle_) {
        prop.placement = turned * prop.placement;
        props_.push_back(std::move(prop));
    }
    for (Prop& prop : router_->props_at(nut - machine_offset_, machine_offset_)) {
        props_.push_back(std::move(prop));
    }
}

Box3 SceneStage::work_box() const {
    if (!scene_.setup || !scene_.stock) {
        return path_ && !path_->bounds().empty() ? shifted(path_->bounds(), scene_.path_offset).grown(5)
                                                 : table_box();
    }
    Box3 box = scene_.setup->blank.box;
    for (const sim::Clamp& clamp : scene_.setup->clamps) {
        box.include(clamp.box);
    }
    return box;
}

std::vector<Vec3> SceneStage::machine_outline() const {
    const Box3& travel = router_->profile().travel;
    const double y = has_moving_table() ? scene_.tool.xyz.y - machine_offset_.y : travel.max.y;
    std::vector<Vec3> points;
    for (const Prop& prop : lathe_
                                ? lathe_->props_at(scene_.setup->start(), 0)
                                : router_->props_at({travel.centre().x, y, travel.max.z}, machine_offset_)) {
        if (prop.part != MachinePart::none) {
            std::ranges::copy(scenery::corners_of(prop.bounds()), std::back_inserter(points));
        }
    }
    return points;
}

Box3 SceneStage::table_box() const {
    if (lathe_) {  // it has none, so this is the room round its work
        return scene_.setup->blank.box.grown(scene_.setup->blank.radius_mm() + 40);
    }
    return shifted(router_->profile().table, machine_offset_);
}

bool SceneStage::has_moving_table() const {
    return !lathe_ && router_->profile().look.moving_table;
}

bool SceneStage::is_lying(bool in_plan) const {
    return lathe_ && (in_plan || !lathe_is_vertical_);
}

Vec3 SceneStage::from_part(Vec3 point) const {
    return scene_.setup ? sim::from_part_frame(scene_.setup->blank, point, scene_.tool.a_deg) : point;
}

Scene show_piece(const sim::MachineProfile& machine) {
    const Vec3 size = machine.travel.size();
    const Vec3 corner(Vec2(machine.travel.min) + Vec2(0.25, 0.08) * Vec2(size),
                      machine.table.max.z + 0.16 * size.z);
    sim::Setup setup{.blank = {.box = {corner, corner + Vec3(0.45, 0.36, 0.22) * size}},
                     .spoilboard_mm = 0.16 * size.z,
                     .machine = machine,
                     .placed = true};
    const Box3 wood = setup.blank.box;
    for (const double x : {wood.min.x - 0.03 * size.x, wood.max.x + 0.03 * size.x}) {
        const Vec3 middle(x, wood.centre().y, wood.max.z);
        const Vec3 half(0.05 * size.x, 0.02 * size.x, 0);
        setup.clamps.push_back({{middle - half, middle + half + Vec3(0, 0, 0.14 * size.z)}});
    }
    const Vec3 plate = glm::mix(wood.min, wood.max, Vec3(0.3, 0.2, 1));
    return {.setup = std::make_shared<const sim::Setup>(setup),
            .stock = std::make_shared<const sim::Stock>(sim::Part(setup.blank), 2.0),
            .tool = {{Vec2(machine.travel.min) + Vec2(0.45, 0.6) * Vec2(size),
                      machine.travel.max.z - 0.15 * size.z}},
            .cutter = sim::Cutter{.diameter_mm = machine.look.spindle_diameter_mm / 7,
                                  .nut_diameter_mm = machine.look.spindle_diameter_mm * 0.42},
            .touch_plate = Box3{plate, plate + Vec3(0.05 * size.x, 0.05 * size.x, machine.touch_plate_mm)}};
}

}  // namespace stanok::gui
