#include "lessons/laboratories/laboratory.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/task/exercise.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;

namespace {

std::shared_ptr<const lessons::Exercise> exercise_of(const std::string& keys) {
    const test::ScratchFolder folder;
    write_file(folder.path() / "task.lua", "return task { title = 'T', " + keys + " }");
    return lessons::make_exercise(lessons::load_task(folder.path() / "task.lua"), 0);
}

std::string first_code(const lessons::Exercise& exercise, const lab::Typed& answer) {
    const lessons::Grade grade = lessons::grade(exercise, lab::format_inputs(answer));
    return grade.findings.empty() ? "" : grade.findings.front().code;
}

}  // namespace

TEST_CASE("A laboratory's inputs survive as text", "[laboratory]") {
    const lab::Typed typed{{"table", "a=b\\n\r\nстрока\n\\"}, {"empty", ""}, {"feed", " 0,5"}};
    CHECK(lab::parse_inputs(lab::format_inputs(typed)) == typed);
}

TEST_CASE("Every laboratory's example runs, and draws and exports all that it offers", "[laboratory]") {
    for (const char* id : {"drive", "shaft", "screw", "mould"}) {
        CAPTURE(id);
        const lab::Laboratory& laboratory = lab::laboratory(id);
        const lab::Outcome outcome = lab::run(
            laboratory,
            laboratory.id == "shaft" ? lab::Typed{{"stage", "run"}, {"places", "0 0.5 1"}} : lab::Typed());
        CHECK_FALSE(has_errors(outcome.findings));
        CHECK_FALSE(outcome.plots.empty());
        for (const lab::Plot& plot : outcome.plots) {
            const bool only_in_report = plot.view.empty();
            CHECK(std::ranges::count(laboratory.views, plot.view, &lab::View::key) ==
                  (only_in_report ? 0 : 1));
            CHECK(std::ranges::count(laboratory.views, plot.view, &lab::View::key) ==
                  (plot.view.empty() ? 0 : 1));
        }
        for (const lab::Export& file : outcome.exports) {
            CHECK_FALSE(file.bytes().empty());
        }
        const std::string report = lab::report_html(laboratory, outcome);
        CHECK(report.find("<svg") != std::string::npos);
        CHECK(report.find("nan") == std::string::npos);
    }
}

TEST_CASE("A bad input of a laboratory is named, and nothing runs", "[laboratory]") {
    const lab::Outcome outcome =
        lab::run(lab::laboratory("shaft"), {{"length", "long"}, {"drift", "unused"}});
    CHECK(outcome.faults.size() == 1);
    CHECK(outcome.verdict.text().find("Length L") != std::string::npos);
    CHECK(outcome.steps.empty());
}

TEST_CASE("A laboratory's task is graded on results, and its given inputs prevail", "[laboratory]") {
    const auto exercise = exercise_of(R"(
        kind = 'laboratory', laboratory = 'shaft', given = { target = 299.5 }, conceal = { 'drift_mm', 'drift' },
        solution = { stage = 'run', places = '0 0.5 1' },
        check = { result { 'Size', of = 'diameter_mm', at_least = 299.48, at_most = 299.52 },
                  rule { 'Feed', test = function(r) return r.inputs.feed < 0.2 end } })");
    CHECK(exercise->page == "laboratory.shaft");
    CHECK(lessons::grade(*exercise, exercise->solution.original).passed);
    CHECK(first_code(*exercise, {}) == "not-finished");
    CHECK(first_code(*exercise, {{"stage", "run"}, {"places", "0 0.5 1"}, {"target", "298"}}).empty());
    CHECK(first_code(*exercise, {{"stage", "run"}, {"places", "0 0.5 1"}, {"feed", "0,3"}}) == "rule-broken");
    CHECK(first_code(*exercise, {{"feed", "fast"}}) == "bad-input");

    lab::Outcome outcome = lab::run(lab::laboratory("shaft"), {{"stage", "cut"}, {"places", "0 0.5 1"}});
    REQUIRE(outcome.find("drift_mm") != nullptr);
    lab::conceal(outcome, lab::parse_inputs(exercise->given));
    CHECK(outcome.find("drift_mm") == nullptr);
    CHECK(outcome.find("angle_deg") != nullptr);
    CHECK(std::ranges::count(outcome.plots, "drift", &lab::Plot::key) == 0);
    CHECK(outcome.verdict.text().find("drifts") == std::string::npos);

    CHECK_THROWS_AS(
        exercise_of("kind = 'laboratory', laboratory = 'shaft', solution = { colour = 1 }, check = {}"),
        UserError);
}
