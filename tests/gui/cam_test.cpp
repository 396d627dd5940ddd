#include <wx/image.h>
#include <wx/window.h>

#include "app/gui/cam/cam_model.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "base/files.hpp"
#include "lessons/course/course.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

std::string stand() {
    return path_to_utf8(test::source_folder() / "content/drawings/stand.dxf");
}

Vec2 share_at(Driver& window, Vec2 place) {
    window.settle();
    const auto& view = dynamic_cast<gui::FigureView&>(window.widget("cam.view"));
    return view.sheet().to_page(place) / Vec2(view.GetClientSize().x, view.GetClientSize().y);
}

void click_at(Driver& window, Vec2 place) {
    const Vec2 share = share_at(window, place);
    window.click("cam.view", share.x, share.y);
}

void drag_round(Driver& window, Vec2 from, Vec2 to) {
    const Vec2 start = share_at(window, from);
    const Vec2 end = share_at(window, to);
    window.point("cam.view", start.x, start.y);
    window.xdotool({"keydown", "shift", "mousedown", "1"});
    window.wait(0.2);
    window.point("cam.view", end.x, end.y);
    window.wait(0.2);
    window.xdotool({"mouseup", "1", "keyup", "shift"});
}

double simulated_height(Driver& window, Vec2 place) {
    auto& program = window.shared<gui::ProgramModel>();
    REQUIRE(
        window.wait_until([&] { return !window.shell().is_shown("cam") && program.preview_is_current(); }));
    return program.preview()->simulation->part.height_at(place);
}

void wait_for_operations(Driver& window, std::size_t count) {
    REQUIRE(
        window.wait_until([&] { return window.shared<gui::CamModel>().job().operations.size() == count; }));
    window.settle();
}

}  // namespace

TEST_CASE("A drawing becomes a part by clicks, and the job outlives the window", "[cam]") {
    Driver window({stand()});
    window.settle();
    click_at(window, {15, 70});
    REQUIRE(window.comes_to_say("cam.advice", "1 contour is picked, 200.0 × 130.0"));
    window.click("cam.add.outline");
    wait_for_operations(window, 1);
    drag_round(window, {40, 55}, {170, 115});
    REQUIRE(window.comes_to_say("cam.advice", "2 contours"));
    window.click("cam.add.pocket");
    wait_for_operations(window, 2);
    window.fill("cam.depth", "4,5");
    window.fill("cam.cutter.diameter", "30");
    CHECK(window.comes_to_say("cam.findings", "too large"));
    CHECK(window.comes_to_say("cam.findings", "cuts the part free"));
    window.shoot("cam-warnings");
    window.fill("cam.cutter.diameter", "8");
    window.click("cam.up");
    CHECK(window.wait_until([&] { return window.text_of("cam.findings").empty(); }));
    window.press("ctrl+z");
    CHECK(window.comes_to_say("cam.findings", "cuts the part free"));
    window.click("cam.redo");
    window.settle();
    window.shoot("cam");

    window.click("cam.simulate");
    CHECK(simulated_height(window, {140, 85}) == Approx(-4.5));
    CHECK(simulated_height(window, {80, 85}) == 0);
    CHECK(simulated_height(window, {12, 70}) == Approx(-18));

    const cam::MillingJob job = window.shared<gui::CamModel>().job();
    window.restart({"--lang", "ru"});
    window.shell().reveal("cam");
    CHECK(window.shared<gui::CamModel>().job() == job);
    window.settle();
    window.fill("cam.tabs", "4");
    window.fill("cam.tab-height", "3");
    REQUIRE(window.wait_until(
        [&] { return window.shared<gui::CamModel>().job().operations[1].tab_height_mm == 3; }, 10));
    window.shoot("cam-ru");
    window.click("cam.tab.job");
    window.click("cam.has-home");

    window.fill("cam.home.x", "-15");
    CHECK(window.wait_until([&] { return window.shared<gui::CamModel>().job().home == Vec2(-15, 0); }, 10));
    window.fill("cam.thickness", "0");
    CHECK(window.comes_to_say("cam.thickness.fault", "1000"));
    window.settle();
    window.shoot("cam-job-ru");
}

TEST_CASE("The sign of lesson 10 is lettered, carved and passed on the CAM page", "[cam]") {
    Driver window({"--lang", "ru"});
    gui::open_task(window.shell(), {lessons::open_task("cam.sign"), lessons::default_seed});
    window.widget("cam.view");
    window.settle();
    window.in_dialog([&] { window.click("cam.lettering"); },
                     [&] {
                         window.fill("shape.text", "ATELIER");
                         window.fill("shape.height", "22");
                         window.fill("shape.y", "52");
                         window.fill("shape.radius", "120");
                         window.wait(0.3);
                         window.shoot("cam-lettering");
                         window.click("dialog.ok");
                     });
    click_at(window, {110, 30});  // on nothing, so that the operation takes the frame too
    window.click("cam.add.engrave");
    wait_for_operations(window, 1);
    window.fill("cam.depth", "6");
    window.settle();
    window.shoot("cam-sign");
    window.click("cam.simulate");
    CHECK(simulated_height(window, {110, 12}) == Approx(-2).margin(0.01));
    auto& session = window.shared<gui::TaskSession>();
    session.check();
    REQUIRE(window.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->passed);
    window.shoot("cam-sign-passed");
    session.close();
    CHECK(window.shared<gui::CamModel>().job().contours.empty());
}
