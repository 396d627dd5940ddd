#include "sim/scenery/laboratories/pattern_scene.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_transform.hpp>

#include "sim/scenery/machines/lathe.hpp"
#include "sim/scenery/wood/turned_mesh.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::scenery {
namespace {

Lathe machine_for(const Box3& work) {
    const sim::Setup setup{
        .blank = sim::round_blank(sim::BlankShape::turned, 2 * work.max.x, work.max.z, Vec3(0))};
    return {sim::load_machine("lathe-1525"), setup, std::nullopt};
}

Box3 box_round(const sim::drive::PatternLathe& lathe) {
    const Vec2 park = lathe.travel_limits().max - lathe.tooling().edge_mm;
    return {{-0.7 * park.x, -0.5 * park.x, 0}, {park.x, 0.5 * park.x, park.y}};
}

}  // namespace

struct PatternScene::Parts {
    Box3 work;
    Lathe machine;
    WoodLook look;
    std::shared_ptr<Mesh> tool = std::make_shared<Mesh>();
    Vec3 ram_offset{0};
    double stray_mm = 0;

    /// These two belong to the painting thread.
    sim::TurnedProfile meshed;
    std::shared_ptr<const Mesh> wood;
};

PatternScene::PatternScene(const sim::drive::PatternLathe& lathe)
    : parts_(std::make_shared<Parts>(Parts{box_round(lathe), machine_for(box_round(lathe))})) {
    const sim::drive::Tooling& tooling = lathe.tooling();
    parts_->stray_mm = tooling.edge_mm / 150;
    parts_->tool->add_plate(tooling.tool.core, -tooling.edge_mm / 8, tooling.edge_mm / 8,
                            {rgb(0xe0b53e), 0.8F});
    if (!tooling.blank.empty()) {
        const double radius_mm = tooling.blank.back().x;
        parts_->look = {.box = {{-radius_mm, -radius_mm, 0}, {radius_mm, radius_mm, tooling.blank.front().y}},
                        .ring_mm = tooling.board_mm / 4,
                        .ply_mm = tooling.board_mm};
    }
    // The wedge takes the place of the machine's own tool and post, on a shank long enough for the ram not to
    // hide it.
    const Vec2 middle = tooling.tool.bounds().centre();
    const double half_mm = tooling.edge_mm / 4;
    const Vec2 head = middle + Vec2(half_mm, tooling.edge_mm + 140);
    parts_->tool->add_box({-half_mm, middle.x - half_mm, middle.y}, {-half_mm / 4, head.x, head.y},
                          {rgb(0x3c414b), 0.45F});
    for (const Prop& prop : parts_->machine.props_at(Vec3(0), 0)) {
        if (prop.mount == Mount::carriage) {
            parts_->ram_offset = Vec3(middle.x - 2 * half_mm, 0, head.y) - prop.bounds().min * Vec3(1, 0, 1);
        }
    }
}

const Box3& PatternScene::work_box() const {
    return parts_->work;
}

std::function<Stage(const Shot&, Progress&)> PatternScene::composer(const sim::drive::PatternLathe& lathe,
                                                                    double faceplate_deg) const {
    const Vec3 tip(lathe.state().at.x, 0, lathe.state().at.y);
    return [parts = parts_, wood = lathe.wood(), tip, faceplate_deg](const Shot& shot, Progress&) {
        if (!parts->wood || !parts->meshed.same_as(wood)) {
            parts->wood = std::make_shared<const Mesh>(turned_mesh(wood, parts->stray_mm));
            parts->meshed = wood;
        }
        Stage stage{.wood = parts->look};
        stage.wood.grain = {std::cos(to_radians(faceplate_deg)), std::sin(to_radians(faceplate_deg))};
        if (!parts->wood->triangles.empty()) {
            stage.items.push_back({.mesh = parts->wood, .paint = Paint::wood});
        }
        stage.items.push_back(
            {.mesh = parts->tool, .placement = glm::rotate(moved_by(tip), -pi / 2, Vec3(0, 0, 1))});
        for (const Prop& prop : parts->machine.props_at(tip + parts->ram_offset, faceplate_deg)) {
            const bool hides_all = shot.flat && prop.mount != Mount::table;
            if (prop.mount != Mount::tool && prop.mount != Mount::slide && !hides_all) {
                stage.items.push_back({.mesh = prop.mesh, .placement = prop.placement});
            }
        }
        return stage;
    };
}

}  // namespace stanok::scenery
