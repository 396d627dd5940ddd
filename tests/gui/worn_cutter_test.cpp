// The task whose answer is a cutter's true size must not show that size anywhere.
#include "lessons/course/course.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

std::string labels_in(const wxWindow& window) {
    std::string labels = window.GetLabel().utf8_string() + '\n';
    for (const wxWindow* child : window.GetChildren()) {
        labels += labels_in(*child);
    }
    return labels;
}

}  // namespace

TEST_CASE("A worn cutter's true size is nowhere in the window", "[course][worn]") {
    test::Driver window;
    test::enrol(window);
    test::open_source(window, lessons::open_task("compensation.worn-cutter").source);
    for (const char* pane : {"manual", "setup"}) {
        window.shell().reveal(pane);
        window.settle();
        window.shoot(std::string("worn-cutter-") + pane);
    }
    const std::string labels = labels_in(*window.shell().window());
    INFO(labels);
    CHECK(labels.find("Ø8 by the table") != std::string::npos);
    CHECK(labels.find("Ø7.6") == std::string::npos);  // the first variant has lost 0.4 mm
}
