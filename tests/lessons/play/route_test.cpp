#include "lessons/play/route.hpp"

#include "tests/support/catch.hpp"

using namespace stanok::lessons;

namespace {

std::string name_of(const Stop& stop) {
    if (stop.lesson == nullptr) {
        return "the end";
    }
    return stop.task != nullptr ? stop.task->id : "theory of " + stop.lesson->id;
}

}  // namespace

TEST_CASE("The route leads on through theory, and back to what was skipped", "[play]") {
    const Course course{.lessons = {{.id = "a", .tasks = {{.id = "a.1"}, {.id = "a.2"}}},
                                    {.id = "b", .tasks = {{.id = "b.1"}, {.id = "b.2"}}}}};
    Standings standings;
    CHECK(name_of(stop_to_resume(course, standings, {})) == "theory of a");
    CHECK(name_of(stop_to_resume(course, standings, {.lesson = "b"})) == "theory of b");
    CHECK(name_of(stop_to_resume(course, standings, {.lesson = "a", .task = "a.2"})) == "a.2");
    CHECK(name_of(stop_to_resume(course, standings, {.lesson = "gone", .task = "gone.1"})) == "theory of a");
    CHECK(name_of(stop_after(course, standings, "a.1")) == "a.2");

    standings["a.2"].passed = true;
    CHECK(name_of(stop_to_resume(course, standings, {.lesson = "a", .task = "a.2"})) == "theory of b");
    standings["b.1"].passed = true;
    CHECK(name_of(stop_after(course, standings, "a.2")) == "b.2");
    standings["b.2"].passed = true;
    CHECK(name_of(stop_after(course, standings, "b.2")) == "a.1");
    CHECK(passed_in(standings, course.lessons[0]) == 1);
    standings["a.1"].passed = true;
    CHECK(name_of(stop_to_resume(course, standings, {.lesson = "a"})) == "the end");
}
