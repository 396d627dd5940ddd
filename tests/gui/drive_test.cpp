// The laboratory of the single-drive lathe, used as a student uses it.
#include "lessons/laboratories/drive.hpp"

#include <wx/choice.h>

#include "app/gui/laboratory/bench.hpp"
#include "base/files.hpp"
#include "cam/profile/profile_file.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

const std::string page = "laboratory.drive";

void open_tab(test::Driver& driver, const std::string& view) {
    driver.click(page + ".tab." + view);
    driver.settle();
}

}  // namespace

TEST_CASE("The single drive's staircase, plots and typed contour", "[drive]") {
    for (const std::string language : {"en", "ru"}) {
        test::Driver driver({"--lang", language});
        driver.shell().reveal(page);
        const gui::Bench& bench = gui::Bench::of(driver.shell().workbench(), "drive");
        CHECK(driver.comes_to_say(page + ".moment", language == "en" ? "Sector 6" : "Сектор 6"));
        driver.click(page + ".later");
        driver.settle();
        driver.shoot("drive-tracking-" + language);
        for (const std::string view : {"contour", "deviation", "sweep", "results"}) {
            open_tab(driver, view);
            driver.shoot("drive-" + view + "-" + language);
        }

        driver.in_dialog([&] { driver.click(page + ".type"); },
                         [&] {
                             driver.fill(page + ".table.text", "0 50");
                             driver.press("Return");
                             driver.type("50 x");
                             CHECK(driver.comes_to_say(page + ".table.fault", "2"));
                             driver.press("BackSpace");
                             driver.type("0");
                             driver.shoot("drive-table-" + language);
                             REQUIRE(driver.widget("dialog.ok").IsEnabled());
                             driver.click("dialog.ok");
                         });
        REQUIRE(
            driver.wait_until([&] { return bench.typed().at("contour") == "own" && !bench.is_working(); }));
        open_tab(driver, "tracking");
        CHECK(driver.comes_to_say(page + ".moment", language == "en" ? "Sector 7" : "Сектор 7"));
    }
}

TEST_CASE("A student touches the blank, stops the lathe, and turns the fairing", "[drive]") {
    test::Driver driver({"--lang", "ru"});
    test::enrol(driver);
    gui::open_course_task(driver.shell(), "single-drive.touch-the-blank");
    auto& session = driver.shared<gui::TaskSession>();
    REQUIRE(driver.wait_until([&] { return session.is_open(); }));
    driver.settle();
    driver.shoot("drive-task");
    const gui::Bench& bench = gui::Bench::of(driver.shell().workbench(), "drive");
    open_tab(driver, "lathe");
    driver.fill(page + ".depth", "20");
    driver.click(page + ".jog.x-");
    for (int press = 0; press < 5; ++press) {
        driver.click(page + ".jog.z-");
    }
    CHECK(driver.comes_to_say(page + ".position", "Z200.000"));
    driver.click(page + ".touch");
    CHECK(driver.comes_to_say(page + ".state", "X300 Z200"));
    driver.settle();
    REQUIRE(bench.outcome()->find("passes") != nullptr);
    CHECK(bench.outcome()->find("passes")->value == 8);  // 140 mm of wood: stand-offs 120 … 20, 1 and 0
    driver.click("task.check");
    REQUIRE(driver.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->score == 100);
    driver.shoot("drive-touched");

    driver.click(page + ".start");
    CHECK(driver.comes_to_say(page + ".state", "Сектор 6"));
    driver.click(page + ".stop");
    CHECK(driver.comes_to_say(page + ".state", "Остановлен"));
    driver.settle();
    const std::string stopped_at = driver.text_of(page + ".position");
    driver.shoot("drive-stopped");
    driver.wait(0.3);
    CHECK(driver.text_of(page + ".position") == stopped_at);

    driver.click(page + ".start");
    driver.shell().run("control.stop");
    CHECK(driver.comes_to_say(page + ".state", "Остановлен"));
    dynamic_cast<wxChoice&>(driver.widget(page + ".speed")).SetSelection(3);
    driver.click(page + ".start");
    CHECK(driver.comes_to_say(page + ".state", "Последний проход закончен"));
    driver.settle();
    driver.shoot("drive-finished");
    CHECK(test::share_of(driver.picture(page + ".machine"), [](int red, int green, int blue) {
              return red > green && green > blue + 20;
          }) > 0.05);
}

TEST_CASE("The single drive opens a drawing's points and a profile file", "[drive]") {
    test::Driver driver;
    driver.shell().reveal(page);
    const auto open = [&](const std::string& path) {
        driver.in_dialog([&] { driver.click(page + ".open"); },
                         [&] {
                             driver.press("ctrl+l");
                             driver.type(path);
                             driver.wait(0.5);
                             driver.press("Return");
                         });
        driver.settle();
        open_tab(driver, "tracking");
    };
    open(path_to_utf8(test::source_folder() / "content" / "profiles" / "hub-fairing-points.igs"));
    CHECK(driver.comes_to_say(page + ".moment", "of 24"));
    open(driver.data().write("ring.prf",
                             cam::format_profile({{50, 10}, {60, 20}, {50, 30}, {40, 25}, {50, 10}})));
    CHECK(driver.comes_to_say(page + ".moment", "of 4"));
    open_tab(driver, "lathe");
    CHECK(driver.comes_to_say(page + ".state", "in the air"));
    driver.click(page + ".start");
    CHECK(driver.comes_to_say(page + ".state", "The last pass is done"));
}
