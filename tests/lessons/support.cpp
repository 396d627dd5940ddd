// Makes exercises for tests.
#include "tests/lessons/support.hpp"

#include "base/error.hpp"
#include "lessons/course/course.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {

std::shared_ptr<const lessons::Exercise> exercise_of(const std::string& keys, lessons::Seed seed) {
    return lessons::make_exercise(
        {.id = "test", .file = "test.lua", .source = "return task { title = 'T', " + keys + " }"}, seed);
}

std::shared_ptr<const lessons::Exercise> sample(const std::string& id, lessons::Seed seed) {
    static const lessons::Course course =
        lessons::load_course(std::vector{source_folder() / "tests/lessons/fixtures"});
    const lessons::Task* task = course.find_task(id);
    REQUIRE(task != nullptr);
    return lessons::make_exercise(*task, seed);
}

std::string errors_of(const lessons::Grade& grade) {
    std::string codes;
    for (const Finding& finding : grade.findings) {
        if (finding.severity == Severity::error) {
            codes += (codes.empty() ? "" : " ") + finding.code;
        }
    }
    return codes;
}

Finding thrown_by(const std::function<void()>& work) {
    try {
        work();
    } catch (const UserError& error) {
        return error.finding();
    }
    return {};
}

}  // namespace stanok::test
