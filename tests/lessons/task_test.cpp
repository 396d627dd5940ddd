// Tasks: variants, texts, errors in descriptions, each kind's grading, and the drawing.
#include "lessons/task/task.hpp"

#include <set>

#include "base/strings.hpp"
#include "lessons/course/course.hpp"
#include "lessons/part/design.hpp"
#include "lessons/part/target.hpp"
#include "lessons/task/checklist.hpp"
#include "sim/control/fitted_cutter.hpp"
#include "sim/shop/listed_cutter.hpp"
#include "tests/lessons/support.hpp"

using namespace stanok;
using namespace stanok::lessons;
using test::errors_of;
using test::exercise_of;
using test::sample;

TEST_CASE("A seed gives the same numbers for ever", "[task]") {
    const std::string keys = "vary = { length = range(70, 100, 5), wood = pick('a', 'b', 'c') }";
    CHECK(exercise_of(keys, 0)->numbers == "length=70 wood=a");
    // Worked out apart from this code, from the definitions of FNV-1a and SplitMix64.
    CHECK(exercise_of(keys, 1)->numbers == "length=95 wood=c");
    CHECK(exercise_of(keys, 2)->numbers == "length=95 wood=c");
    CHECK(exercise_of(keys, 999'999)->numbers == "length=75 wood=c");
    std::set<std::string> variants;
    for (Seed seed = 1; seed <= 30; ++seed) {
        variants.insert(exercise_of(keys, seed)->numbers);
    }
    CHECK(variants.size() > 12);  // of 21
}

TEST_CASE("Texts and programs take the variant's numbers", "[task]") {
    const auto exercise = exercise_of(R"(vary = { d = range(0.1, 1, 0.1) },
        derive = function(v) return { r = v.d / 2 } end,
        text = [[
            R{r} and {d * 3} in {{braces}
              indented
        ]],
        solution = { "X{d}", { "Y{r}", "{nc.finish()}" } },
        mistakes = { mistake { with = { d = 4 }, replace = { "Y{r * 40}", "Z1" }, finding = "x" } })");
    CHECK(exercise->statement.original == "R0.05 and 0.3 in {braces}\n  indented");
    CHECK(exercise->solution.original == "X0.1\nY0.05\nM05\nM30\n");
    CHECK(exercise->mistakes.at(0).answer == "X4\nZ1\nM05\nM30\n");
}

TEST_CASE("A faulty description names its line and its cause", "[task]") {
    for (const auto& [keys, words] : std::vector<std::pair<std::string, std::string>>{
             {"part = { groove { from = {0, 0}, to = {9, 0}, widht = 6 } }", "no key “widht”"},
             {"part = { groove { from = {0, 0}, width = 6 } }", "“to” is missing"},
             {"part = { hole { at = {5, 5}, diameter = -1 } }", "“diameter” must be from"},
             {"part = { hole { at = {5, 0/0}, diameter = 1 } }", "must be a number"},
             {"part = function(v) return { hole { at = {5, 5}, diameter = 6, depth = v.dept } } end",
              "“dept” is not known"},
             {"part = { outline { polygon { {0, 0}, {50, 0, cw = 5}, {9, 9} } } }", "R5 cannot join"},
             {"part = { outline { polygon { {0, 0}, {5, 0, fillet = 50}, {9, 9} } } }", "fillet"},
             {"part = { chamfer { size = 1 } }", "must follow"},
             {"tools = { vee(6, 200) }", ""},
             {"check = { uses('X5') }", "not a G or M code"},
             {"vary = { a = range(5, 1) }", "never reach"},
             {"text = function() return '{nothing}' end", "“nothing” is not known"},
             {"solution = 'G00', mistakes = { mistake { replace = { 'G01', '' }, finding = 'x' } }",
              "no “G01”"}}) {
        const std::string source = "stock = board { 50, 50, 10 },\n" + keys;
        const Finding failure = test::thrown_by([&] { exercise_of(source); });
        CAPTURE(keys, failure.text());
        CHECK(failure.file == "test.lua");
        CHECK(failure.line == 2);
        CHECK(failure.text().find(words) != std::string::npos);
    }
}

TEST_CASE("Numbers are checked field by field", "[task]") {
    const auto feed = sample("feed");  // 2 teeth: 0.1 mm a turn, 1200 mm/min
    CHECK(grade(*feed, " 0,1 \n1211").passed);
    const Grade half = grade(*feed, "0.1\n1213\n");
    CHECK(errors_of(half) == "wrong-value");
    CHECK(half.score == 50);
    CHECK((half.marks.at(0).passed && !half.marks.at(1).passed));
    CHECK(errors_of(grade(*feed, "nan")) == "not-a-number no-answer");
    CHECK(grade(*feed, "0.05\n1200").findings.at(0).mend.text() == "Count the teeth.");
    CHECK(grade(*feed, "0.1\n1.2").findings.at(0).mend.text() == "Check the units.");

    const auto where = sample("where");  // X10 Y10, then 15 right and 15 back
    CHECK(where->solution.original == "25\n-5\n");
    CHECK(grade(*where, "15\n-5").findings.at(0).mend.text() == "G91 counts from where the tool is.");
    CHECK(grade(*where, "25\n5").findings.at(0).mend.text() == "Check the sign.");
    const std::string shifted =
        "kind = 'predict', offsets = { G55 = {100, 0, 0} }, axes = 'X', after_line = 1, "
        "listing = { 'G55 G00 X7', 'X9' }";
    CHECK(exercise_of(shifted)->solution.original == "7\n");
    CHECK(exercise_of(shifted + ", coordinates = 'machine'")->solution.original == "107\n");
}

TEST_CASE("Choices are shuffled by the seed and judged by their text", "[task]") {
    std::set<std::string> orders;
    for (Seed seed = 0; seed < 8; ++seed) {
        const auto arcs = sample("arcs", seed);
        const auto pick = [&](const std::string& text) {
            return std::to_string(std::ranges::find(arcs->choices, text, &Text::original) -
                                  arcs->choices.begin()) +
                   '\n';
        };
        CHECK(arcs->several_choices);
        CHECK(grade(*arcs, pick("G03") + pick("G02")).passed);
        CHECK(errors_of(grade(*arcs, pick("G03") + pick("G03"))) == "choice-missing");
        CHECK(errors_of(grade(*arcs, "0\n1\n2\n3")) == "wrong-choice wrong-choice");
        CHECK(errors_of(grade(*arcs, "17")) == "no-answer");
        orders.insert(arcs->solution.original);
    }
    CHECK(orders.size() > 2);
    CHECK(grade(*sample("spindle"), "collet\n").passed);
    CHECK(grade(*sample("spindle"), "gantry").findings.at(0).mend.text() == "The gantry carries it.");
}

TEST_CASE("Rules add to the part, and earn nothing without it", "[task]") {
    const auto task_with = [](const std::string& checks) {
        return exercise_of(
            "stock = board {100, 80, 10}, part = { groove { from = {20, 40}, to = {80, 40}, width = 6, "
            "depth = 2 } }, check = { matches_part(), " +
            checks + " }");
    };
    const std::string program = "M03 S9000 (start)\n\nG00 X20 Y40 Z5\nG00 Z-2\nG01 X80 F60\nG00 Z5\nM30\n";
    for (const auto& [check, errors] : std::vector<std::pair<std::string, std::string>>{
             {"", ""},  // a crash is only a warning unless the task forbids it
             {"no_crashes()", "rapid-cut"},
             {"no_warnings('loose-part', 'rapid-cut')", "rapid-cut"},
             {"finishes_in { seconds = 59 }", "too-slow"},
             {"finishes_in { minutes = 1, seconds = 5 }", ""},
             {"uses('g1'), at_most_blocks(6), speed_between(9000, 9000), ends_at { x = 80, above = 5 }", ""},
             {"uses('G41', 'G42'), uses_cycle()", "code-missing code-missing"},
             {"avoids('G1'), at_most_blocks(5)", "code-forbidden too-many-blocks"},
             {"feed_between(100, 900), speed_between(10000, 20000)", "feed-out-of-range speed-out-of-range"},
             {"rule { 'R', test = function(run) return #run.moves == 4 and run.codes.G01 end }", ""},
             {"rule { 'R', test = function() while true do end end }", "script-limit"}}) {
        CAPTURE(check);
        CHECK(errors_of(grade(*task_with(check), program)) == errors);
    }
    const auto careful = task_with("no_crashes(), avoids('G01')");
    CHECK(grade(*careful, program).score == 60);
    CHECK(grade(*careful, program).findings.back().line == 5);
    CHECK(grade(*careful, "G00 X1\nM30").score == 0);
    CHECK(errors_of(grade(*careful, "M03 S100\nM30")) == "no-moves");
    CHECK_FALSE(grade(*careful, "o1 while [1]\nG00 X1\nG00 X2\no1 endwhile\nM30").passed);
}

TEST_CASE("Steps tick off in order, and a recording is replayed from the task's own start",
          "[task][operate]") {
    const auto exercise = sample("zero");
    const auto checklist = exercise->start_checklist();
    control::Control control = checklist->start();
    const auto act = [&](const control::Command& command) {
        control.execute(command);
        checklist->observe(control);
        control.settle();
        return checklist->observe(control);
    };
    CHECK(act(control::Zero{control::Axis::x}) == 0);
    CHECK(act(control::Home{}) == 1);
    CHECK(act(control::JogStep{control::Axis::x, 40}) == 1);
    const control::Recording halfway = control.recording();
    CHECK(act(control::JogStep{control::Axis::x, 10}) == 2);
    CHECK(act(control::Zero{control::Axis::x}) == 3);
    CHECK(grade(*exercise, control::format_recording(control.recording())).passed);
    CHECK(grade(*exercise, control::format_recording(halfway)).score == 33);
    CHECK(checklist->observe(checklist->resume(halfway, nullptr)) == 1);
    CHECK_FALSE(grade(*exercise, "{ not a recording").passed);

    // A recording that claims another set-up is judged on the task's.
    const auto job = sample("run");
    control::Recording forged = control::parse_recording(job->solution.original);
    std::get<control::Load>(forged.commands.front().command).text = "M30";
    forged.commands.back().command = control::Stop{};
    CHECK(errors_of(grade(*job, control::format_recording(forged))) == "step-not-done feature-missing");
}

TEST_CASE("A worn cutter is known by its listed size, not by its true one", "[task][operate]") {
    const auto exercise = make_exercise(open_task("compensation.worn-cutter"), default_seed);
    control::Control control = exercise->start_checklist()->start();
    CHECK(control.workshop().rigging().cutter.value().diameter_mm == near(8 - 0.4));
    CHECK(control::describe_fitted_cutter(control).text() == "flat Ø8 by the table");
    const Workplace& workplace = exercise->workplace;
    CHECK(sim::describe_as_listed(workplace.setup.cutter(1), 1, workplace.start.tools).text() ==
          "flat Ø8 by the table");
    control.execute(control::FitCutter{sim::parse_cutter("flat:3")});
    CHECK(control::describe_fitted_cutter(control).text() == "flat Ø3");
}

TEST_CASE("The drawing and the target come from the same features", "[task]") {
    const auto tray = sample("tray");
    const Target& target = *tray->target;
    CHECK(target.height_at({5, 5}) == -12);
    CHECK(target.height_at({11, 11}) == -12);  // beyond the rounded corner
    CHECK(target.height_at({40, 10.5}) == near(-1));
    CHECK(target.height_at({40, 15}) == 0);
    CHECK(target.height_at({40, 40}) == -6);
    CHECK(target.height_at({99, 45}) == -12);

    const figure::Figure drawing = drawing_of(*tray->design);
    std::set<std::string> notes;
    for (const figure::Label& label : drawing.labels) {
        notes.insert(label.text);
    }
    for (const char* note : {"Ø20 through", "6 deep", "4 × R8", "chamfer 1.5 × 45°"}) {
        CHECK(notes.contains(note));
    }
    std::set<double> across;
    for (const figure::Dimension& dimension : drawing.dimensions) {
        if (dimension.side == figure::Side::above) {
            across.insert(dimension.to.x - dimension.from.x);
        }
    }
    CHECK(across == std::set<double>{10, 20, 50, 90, 100});
}
