#include <wx/window.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/laboratory/bench.hpp"
#include "app/gui/program/program_files.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

const std::string page = "laboratory.mould.";

void open_tab(test::Driver& app, const std::string& tab) {
    app.click(page + "tab." + tab);
    app.settle();
}

/// Of a map, the share that is orange or red, or else blue or violet.
double share_outside_tolerance(test::Driver& app, const std::string& map) {
    return test::share_of(app.picture(page + "plot." + map),
                          [](int red, int green, int blue) { return std::max(red, blue) > green + 60; });
}

}  // namespace

TEST_CASE("The mould's page closes the loop, and shows too few sections failing", "[mould]") {
    test::Driver app;
    app.shell().run("tools.laboratory.mould");
    REQUIRE(app.comes_to_say(page + "verdict", "is within"));
    app.settle();
    app.shoot("mould-parts");
    for (const char* tab : {"diagrams", "along", "results", "maps"}) {
        open_tab(app, tab);
        app.shoot(std::string("mould-") + tab);
    }
    CHECK(share_outside_tolerance(app, "map-before") > 0.05);
    CHECK(share_outside_tolerance(app, "map-after") < 0.01);
    app.fill(page + "places", "10 150 290");
    CHECK(app.comes_to_say(page + "verdict", "is outside"));
    app.settle();
    CHECK(share_outside_tolerance(app, "map-after") > 0.05);
    app.shoot("mould-few");

    gui::open_program_text(app.shell(), "Mine", "G0 X60 Y70 Z5\nG1 Z-2 F300\nM30\n");
    app.shell().reveal("laboratory.mould");
    gui::Bench& bench = gui::Bench::of(app.shell().workbench(), "mould");
    bench.set({{"source", "own"}});
    REQUIRE(app.comes_to_say(page + "verdict", "The program is corrected"));
    app.click(page + "take-program");
    CHECK(app.comes_to_say(page + "files", "Mine"));
    app.settle();
    // The example's table has 0.3 at that point, and -0.15 at the least.
    CHECK(bench.outcome()->exports.at(0).bytes() == "G0 X60 Y70 Z5\nG1 Z-2.450 F300\nM30\n");
    app.shoot("mould-own");
    open_tab(app, "parts");
    app.shoot("mould-own-parts");
    bench.set({{"table", "section,x,y,z,deviation\n1,0,0,0,0\n1,0,9,0,none\n"}});
    CHECK(app.comes_to_say(page + "verdict", "Line 3"));
}

TEST_CASE("A student chooses the sections in a task of the mould", "[mould]") {
    test::Driver app({"--lang", "ru"});
    gui::open_course_task(app.shell(), "mould.sections");
    auto& session = app.shared<gui::TaskSession>();
    REQUIRE(app.wait_until([&] { return session.is_open(); }));
    app.settle();
    app.shoot("mould-task-ru");
    app.fill(page + "sections", "13");
    open_tab(app, "maps");
    app.click("task.check");
    REQUIRE(app.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->score == 100);
    app.settle();
    app.shoot("mould-passed-ru");
    open_tab(app, "diagrams");
    app.shoot("mould-diagrams-ru");
    gui::show_course(app.shell(), {gui::CourseSection::lesson, "mould"});
    app.settle();
    app.shoot("mould-lesson-ru");
}
