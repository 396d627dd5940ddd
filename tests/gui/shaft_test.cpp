#include <wx/window.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/laboratory/bench.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

const std::string page = "laboratory.shaft.";

void press_step(test::Driver& app, const std::string& step) {
    app.click(page + step);
    app.settle();
}

void repair_the_shaft(test::Driver& app) {
    for (const char* step : {"cut", "measure", "measure", "measure", "written", "run"}) {
        press_step(app, step);
    }
}

double result_of(test::Driver& app, const char* key) {
    const worksheet::Step* step = gui::Bench::of(app.shell().workbench(), "shaft").outcome()->find(key);
    return step == nullptr ? -1 : step->value;
}

}  // namespace

TEST_CASE("A student repairs the shaft in its laboratory", "[shaft]") {
    test::Driver app;
    app.shell().run("tools.laboratory.shaft");
    REQUIRE(app.comes_to_say(page + "verdict", "Cut the first pass"));
    app.settle();
    app.shoot("shaft-start");
    repair_the_shaft(app);
    CHECK(app.comes_to_say(page + "verdict", "is a cylinder within"));
    CHECK(result_of(app, "first_spread_mm") > 0.03);
    CHECK(result_of(app, "spread_mm") < 0.03);
    for (const char* tab : {"first", "drift", "second", "results"}) {
        press_step(app, std::string("tab.") + tab);
        app.shoot(std::string("shaft-") + tab);
    }
    CHECK(app.comes_to_say(page + "results", "Drift Δ"));

    app.fill(page + "target", "300,5");
    CHECK(app.comes_to_say(page + "verdict", "The largest radius that can"));
    app.fill(page + "target", "299,5");
    CHECK(app.comes_to_say(page + "verdict", "is a cylinder within"));
    app.settle();

    app.restart({"--lang", "ru"});
    app.shell().reveal("laboratory.shaft");
    CHECK(app.comes_to_say(page + "verdict", "цилиндр"));
    CHECK(app.text_of(page + "target") == "299,5");
    press_step(app, "cut");
    app.click(page + "view", 0.5, 0.5);
    CHECK(app.comes_to_say(page + "readings", "Ø"));
    app.settle();
    app.shoot("shaft-measuring-ru");
}

TEST_CASE("A task borrows the laboratory, and gives it back", "[shaft]") {
    test::Driver app({"--lang", "ru"});
    app.shell().reveal("laboratory.shaft");
    app.fill(page + "length", "450");
    gui::open_course_task(app.shell(), "shaft.repair");
    auto& session = app.shared<gui::TaskSession>();
    REQUIRE(app.wait_until([&] { return session.is_open(); }));
    app.settle();
    CHECK_FALSE(app.widget(page + "length").IsEnabled());
    app.fill(page + "target", "298,5");
    app.fill(page + "feed", "0,12");
    repair_the_shaft(app);
    app.click("task.check");
    REQUIRE(app.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->score == 67);  // a cylinder and smooth, but too much is cut away
    app.settle();
    app.shoot("shaft-task-ru");
    session.close();
    CHECK(app.comes_to_say(page + "length", "450"));
    CHECK(app.widget(page + "length").IsEnabled());
}
