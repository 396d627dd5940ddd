// The camera, the machine and the path.
#include <set>

#include "sim/run/simulation.hpp"
#include "sim/scenery/machines/router.hpp"
#include "sim/scenery/machines/tooling.hpp"
#include "sim/scenery/tool_path.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::scenery;

namespace {

Box3 bounds_of(const std::vector<Prop>& props) {
    Box3 box;
    for (const Prop& prop : props) {
        box.include(prop.part == MachinePart::none ? Box3() : prop.bounds());
    }
    return box;
}

/// A move for each point after the first, on lines 1 and on.
std::shared_ptr<const ToolPath> path_through(const std::vector<Vec3>& points, std::size_t rapids) {
    sim::Simulation run;
    for (std::size_t index = 1; index < points.size(); ++index) {
        run.moves.push_back(
            {static_cast<int>(index),
             gcode::Motion{.kind = index <= rapids ? gcode::MotionKind::rapid : gcode::MotionKind::feed,
                           .from = {points[index - 1]},
                           .to = {points[index]},
                           .feed = 1000}});
    }
    run.timeline = sim::Timeline(run.moves, {});
    return std::make_shared<const ToolPath>(std::make_shared<const sim::Simulation>(std::move(run)));
}

}  // namespace

TEST_CASE("The camera's pixels, rays and matrix agree, and zooming keeps the point under the pointer",
          "[scenery]") {
    Camera camera;
    camera.look(GENERATE(StandardView::corner, StandardView::top, StandardView::left));
    const Box3 box{{10, 20, -18}, {310, 220, 0}};
    camera.frame(box);
    Box2 seen;
    for (const Vec3& corner : corners_of(box)) {
        seen.include(Vec2(camera.project(corner)));
    }
    CHECK(std::max(seen.size().x / 600, seen.size().y / 400) == near(0.9, 0.01));
    CHECK(glm::distance(seen.centre(), Vec2(300, 200)) < 2);

    const Vec3 point(50, 60, -3);
    const Vec2 pixel = camera.project(point);
    for (int step = 0; step < 4; ++step) {
        camera.zoom(3, point);
        const Ray ray = camera.ray(pixel);
        const glm::dvec4 clip = camera.matrix() * glm::dvec4(point, 1);
        CHECK(glm::length(glm::cross(point - ray.origin, ray.direction)) < 1e-6);
        CHECK(glm::distance((Vec2(clip.x, -clip.y) / clip.w + 1.0) * Vec2(300, 200), pixel) < 1e-6);
    }
    CHECK(camera.sees(box));
    CHECK_FALSE(camera.sees({{300, 200, -1}, {310, 220, 0}}));
}

TEST_CASE("Every part of each machine can be clicked from the usual view", "[scenery]") {
    const Router router(sim::load_machine(GENERATE("beaver-9at", "router-3018")));
    const Box3& travel = router.profile().travel;
    const std::vector<Prop> props = router.props_at({Vec2(travel.centre()), 35}, Vec3(0));
    Camera camera{.size_px = {520, 330}};
    camera.frame(bounds_of(props));
    std::set<MachinePart> clicked;
    for (const Prop& prop : props) {
        for (std::size_t index = 0; index < prop.mesh->vertices.size() && !clicked.contains(prop.part);
             index += 5) {
            const Vec3 place = prop.placement * glm::dvec4(prop.mesh->vertices[index].position, 1);
            clicked.insert(part_at(props, camera, glm::round(Vec2(camera.project(place)))));
        }
    }
    std::string missed;
    for (const char* id : {"frame", "table", "gantry", "carriage", "guide-x", "guide-y", "guide-z", "screw-x",
                           "screw-y", "screw-z", "motor-x", "motor-y", "motor-z", "switch-x", "switch-y",
                           "switch-z", "spindle", "control-box", "emergency-stop"}) {
        missed += clicked.contains(find_machine_part(id).value()) ? "" : std::string(id) + " ";
    }
    INFO(router.profile().id << ": " << missed);
    CHECK(missed.empty());
}

TEST_CASE("The gantry fades only while it hides the work", "[scenery]") {
    const Router router(sim::load_machine("beaver-9at"));
    const Box3 work{{400, 300, -85}, {520, 380, -67}};
    Camera camera;
    camera.look(StandardView::top);
    camera.frame(work);
    const auto opacity = [&](Vec2 spindle, Mount mount) {
        return opacities(router.props_at({spindle, 0}, Vec3(0)), camera, work)
            .at(static_cast<std::size_t>(mount));
    };
    CHECK(opacity({100, 170}, Mount::gantry) < 0.2);
    CHECK(opacity({100, 170}, Mount::slide) == 1);
    CHECK(opacity({460, 340}, Mount::slide) < 0.2);
    CHECK(opacity({460, 600}, Mount::gantry) == 1);
}

TEST_CASE("A cutter is drawn to its true size and shape", "[scenery]") {
    const Mesh vee = cutter_mesh(sim::parse_cutter("vee:12:90:shank=6:flute=6:stickout=30"));
    for (const Vertex& vertex : vee.vertices) {
        const double radius = glm::length(Vec2(vertex.position));
        REQUIRE(radius <= (vertex.position.z > 6.001 ? 3 : vertex.position.z) + 1e-4);
    }
    CHECK(vee.bounds.size().x == near(12, 0.3));
    CHECK(vee.bounds.min.z == 0);
}

TEST_CASE("A click finds its move, rapids are dashed, and what is to do is paler", "[scenery]") {
    const auto path = path_through({{0, 0, 5}, {10, 10, 5}, {60, 10, 5}, {60, 40, 5}}, 1);
    Shot shot;
    shot.camera.frame(path->bounds());
    CHECK(path->pick(shot.camera, Vec2(shot.camera.project({30, 10, 5})) + 2.0, 5) == 1U);
    CHECK_FALSE(path->pick(shot.camera, shot.camera.project({30, 30, 5}), 5));

    Stage stage;
    PathMeshes().add_to(stage, shot, path, {}, {.moves_done = 2});
    REQUIRE(stage.items.size() == 3);
    CHECK(stage.items[1].paint == Paint::dashes);
    CHECK(stage.items[1].mesh->bounds == Box3{{0, 0, 5}, {10, 10, 5}});
    CHECK(stage.items[2].mesh->bounds == Box3{{60, 10, 5}, {60, 40, 5}});
    CHECK(stage.items[2].opacity < stage.items[0].opacity);
}

TEST_CASE("A raster finer than the pixels is thinned, and is whole again from close by", "[scenery]") {
    std::vector<Vec3> points;
    for (int row = 0; row < 100; ++row) {
        for (int step = 0; step < 1024; ++step) {
            points.emplace_back((row % 2 == 0 ? step : 1023 - step) / 10.0, row / 10.0, 0);
        }
    }
    const auto path = path_through(points, 0);
    Shot shot;
    shot.camera.look(StandardView::top);
    shot.camera.frame(path->bounds());
    const auto rows_drawn = [&] {
        Stage stage;
        PathMeshes().add_to(stage, shot, path, {}, {.moves_done = points.size()});
        return stage.items.size();
    };
    CHECK(rows_drawn() < 30);
    shot.camera.height_mm = 2;
    CHECK(rows_drawn() >= 20);
}
