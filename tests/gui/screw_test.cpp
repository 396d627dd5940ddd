#include <wx/window.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_model.hpp"
#include "lessons/laboratories/laboratory.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

const std::string page = "laboratory.screw.";

void open_tab(test::Driver& app, const std::string& tab) {
    app.click(page + "tab." + tab);
    app.settle();
}

}  // namespace

TEST_CASE("A student steps through the screw, compares the methods and runs the program", "[screw]") {
    test::Driver app;
    app.shell().run("tools.laboratory.screw");
    REQUIRE(app.comes_to_say(page + "verdict", "screw is true"));
    CHECK(app.comes_to_say(page + "clock", ":"));
    app.settle();
    app.shoot("screw-mill");

    open_tab(app, "roughing");
    app.click(page + "roughing.next");
    CHECK(app.comes_to_say(page + "roughing.caption", "Level 1"));
    app.widget(page + "roughing.step").SetFocus();
    app.press("End");
    CHECK(app.comes_to_say(page + "roughing.caption", "along"));
    app.shoot("screw-roughing");

    open_tab(app, "finishing");
    app.click(page + "finishing.next");
    CHECK(app.comes_to_say(page + "finishing.caption", "Rejected: ball-nose Ø16"));
    app.shoot("screw-rejected");
    for (int step = 0; step < 13; ++step) {
        app.press("space");
    }
    CHECK(app.comes_to_say(page + "finishing.caption", "one radius from that cusp"));
    app.settle();
    app.shoot("screw-finishing");

    open_tab(app, "section");
    CHECK(app.shows(page + "plot.deviation"));
    app.shoot("screw-section");

    open_tab(app, "cutters");
    CHECK(app.comes_to_say(page + "trials", "bridges a hollow"));
    app.shoot("screw-cutters");
    app.fill(page + "fillet", "0,2");
    CHECK(app.comes_to_say(page + "verdict", "would fit"));
    app.fill(page + "fillet", "4");

    open_tab(app, "program");
    app.fill(page + "header", "G55 (lead {lead})");
    CHECK(app.comes_to_say(page + "listing", "G55 (lead 60)"));
    CHECK(app.comes_to_say(page + "sizes", "In short moves"));
    app.settle();
    app.shoot("screw-program");
    app.click(page + "workshop");
    auto& program = app.shared<gui::ProgramModel>();
    REQUIRE(app.wait_until([&] {
        return program.preview_is_current() && program.preview()->simulation &&
               program.preview()->simulation->setup.blank.is_round();
    }));
    CHECK(program.preview()->simulation->findings.empty());
    app.settle();
    app.shoot("screw-workshop");
}

TEST_CASE("A task is passed in the screw's laboratory", "[screw]") {
    test::Driver app({"--lang", "ru"});
    gui::open_course_task(app.shell(), "screw.room-for-the-ball");
    auto& session = app.shared<gui::TaskSession>();
    REQUIRE(app.wait_until([&] { return session.is_open(); }));
    CHECK(app.comes_to_say(page + "verdict", "допустимо"));
    for (const char* tab : {"machine", "roughing", "cutters", "section", "program"}) {
        open_tab(app, tab);
        app.shoot(std::string("screw-ru-") + tab);
    }
    app.widget(page + "method").SetFocus();
    app.press("Up");
    app.fill(page + "fillet", lab::parse_inputs(session.exercise()->solution.original).at("fillet"));
    app.settle();
    app.click("task.check");
    REQUIRE(app.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->score == 100);

    gui::open_course_task(app.shell(), "screw.two-starts");
    CHECK(app.comes_to_say("task.blank", "Пруток"));
    app.settle();
    app.shoot("screw-ru-two-starts");
}
