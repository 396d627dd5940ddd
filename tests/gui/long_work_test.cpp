// The window is closed, or built anew for another language, while each kind of long work is under way.
#include <algorithm>

#include <wx/weakref.h>

#include "app/gui/cam/cam_model.hpp"
#include "app/gui/classroom/actions.hpp"
#include "app/gui/laboratory/bench.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "base/language.hpp"
#include "cam/milling/examples.hpp"
#include "lessons/course/course.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

std::string zigzag(int passes) {
    std::string program = "(STOCK 120x80x16)\nM3 S9000\nG0 X20 Y40 Z5\nG1 Z-1 F600\n";
    for (int pass = 0; pass < passes; ++pass) {
        program +=
            "X" + std::to_string(10 + pass * 37 % 100) + " Y" + std::to_string(10 + pass * 11 % 59) + '\n';
    }
    return program + "G0 Z5\nM30\n";
}

void start_preview(Driver& window) {
    gui::open_program_text(window.shell(), "zigzag", zigzag(4000), [](const std::string&) {});
}

void start_grading(Driver& window) {
    gui::open_course_task(window.shell(), "first-cut.first-groove");
    window.widget("task.title");
    auto& session = window.shared<gui::TaskSession>();
    session.replace_answer(zigzag(300), false);
    session.check();
}

void start_collecting(Driver& window) {
    const auto book = window.data().path() / "class.stanok-class";
    std::vector<lessons::classroom::RosterEntry> roster;
    std::filesystem::create_directory(window.data().path() / "work");
    for (const std::string name : {"Ann", "Bob", "Cat", "Dan"}) {
        roster.push_back({name, {}});
        window.data().write("work/" + name + ".nc", zigzag(200 + static_cast<int>(roster.size())));
    }
    lessons::classroom::Gradebook::create(book, "Class", {}, roster);
    gui::class_of(window.shell()).open(book);

    gui::show_class(window.shell(), gui::ClassSide::teacher);
    gui::collect_from(window.shell(), lessons::open_task("first-cut.first-groove"),
                      window.data().path() / "work");
}

void start_cam(Driver& window) {
    window.shell().reveal("cam");
    window.shared<gui::CamModel>().replace(cam::example_jobs().back().make());
}

gui::Bench& shaft(Driver& window) {
    return gui::Bench::of(window.shell().workbench(), "shaft");
}

void start_laboratory(Driver& window) {
    window.shell().reveal("laboratory.shaft");
    shaft(window).reset();
}

struct Work {
    const char* name;
    void (*start)(Driver&);
    bool (*is_shown)(Driver&);  ///< Its result.
};

const std::array kinds{
    Work{"preview", start_preview,
         [](Driver& window) {
             return window.shared<gui::ProgramModel>().preview_is_current() &&
                    window.shared<gui::ProgramModel>().preview()->summary.motion_count > 4000;
         }},
    Work{"grading", start_grading, [](Driver& window) { return window.shows("task.attempt.1"); }},
    Work{"collecting", start_collecting,
         [](Driver& window) {
             return window.shows("notice") &&
                    gui::class_of(window.shell()).shown().entry(4, 1).best() != nullptr;
         }},
    Work{"CAM", start_cam,
         [](Driver& window) {
             return window.shows("cam.view") && window.shared<gui::CamModel>().plan() != nullptr;
         }},
    Work{"laboratory", start_laboratory, [](Driver& window) {
             return !shaft(window).is_working() &&
                    window.text_of("laboratory.shaft.verdict") == shaft(window).outcome()->verdict.text();
         }}};

/// Starts the work, does `interrupt` before any of its results can arrive, and waits for the window to go.
void interrupted(Driver& window, const Work& work, const std::function<void()>& interrupt) {
    work.start(window);
    REQUIRE(std::ranges::any_of(window.shell().workbench().activity.jobs, &gui::Job::running));
    const wxWeakRef<wxWindow> old(window.shell().window());
    interrupt();
    REQUIRE(window.wait_until([&] { return old == nullptr; }));
}

}  // namespace

TEST_CASE("Long work goes on through a change of language, and ends in the new window", "[long-work]") {
    Driver window;
    for (const Work& work : kinds) {
        CAPTURE(work.name);
        interrupted(window, work,
                    [&] { window.shell().switch_language(current_language() == "en" ? "ru" : "en"); });
        CHECK(window.wait_until([&] { return work.is_shown(window); }));
        window.shared<gui::TaskSession>().close();
    }
}

TEST_CASE("The window closes in the middle of long work, and what was stored opens again", "[long-work]") {
    Driver window;
    for (const Work& work : kinds) {
        CAPTURE(work.name);
        interrupted(window, work, [&] { window.shell().window()->Close(); });
        window.wait(0.2);  // for whatever should not have outlived it
        window.restart();
        CHECK(!window.shows("notice"));
        window.shell().run("course.close");
    }
    window.shell().run("class.show-book");
    CHECK(window.comes_to_say("class.grid", "Dan|"));
    CHECK(window.shared<gui::CamModel>().job() == cam::example_jobs().back().make());
}
