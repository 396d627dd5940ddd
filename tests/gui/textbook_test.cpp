// The textbook's printed programs, opened in the window and given their blanks through its dialog.
#include "app/gui/program/program_model.hpp"
#include "base/numbers.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

using Errors = std::vector<std::pair<std::string, int>>;

Errors errors_in(Driver& window) {
    Errors errors;
    for (const Finding& finding : window.shared<gui::ProgramModel>().findings()) {
        if (finding.severity == Severity::error) {
            errors.emplace_back(finding.code, finding.line);
        }
    }
    return errors;
}

const sim::Simulation& run_in(Driver& window) {
    return *window.shared<gui::ProgramModel>().preview()->simulation;
}

void give_setup(Driver& window, Vec3 size, double left, double diameter, bool drill = false) {
    window.in_dialog([&] { window.click("preview.setup"); },
                     [&] {
                         window.click("blank.length");
                         window.press("ctrl+a");
                         for (const double value : {size.x, size.y, size.z, left, 0.0, 0.0}) {
                             window.type(format_number(value) + "\t");
                         }
                         if (drill) {
                             window.press("End");
                         }
                         window.fill("cutter.diameter", format_number(diameter));
                         window.shoot("blank-dialog");
                         window.click("dialog.ok");
                     });
    window.settle();
}

}  // namespace

TEST_CASE("The textbook's programs do in the window what its table says", "[textbook]") {
    const auto folder = test::shared_path("corpus/textbook");
    if (!folder) {
        return;
    }
    Driver window({(*folder / "task1-rectangle.nc").string()});
    CHECK(window.comes_to_say("findings", "[cyrillic-letter]"));
    CHECK(run_in(window).timeline.totals().feed_moves == 4);
    CHECK(run_in(window).timeline.totals().feed_length_mm == near(560));
    CHECK(run_in(window).timeline.totals().programmed_time_s == near(45.6, 1e-4));

    window.restart({(*folder / "task2-curved-edge.nc").string()});
    CHECK(window.comes_to_say("findings", "[blank-guessed]"));
    give_setup(window, {300, 502, 5}, -300, 3);
    CHECK(errors_in(window).empty());
    // The drawing has R200 about X-100 Y300, so the path needs R201.5. With R200 the middle of the arc lies
    // 0.63 mm further out (the two sagittas over the same chord), and wood stands beyond the drawn edge.
    const Vec2 outward = glm::normalize(Vec2(-1, 1));
    CHECK(run_in(window).part.height_at(Vec2(-100, 300) + 200.5 * outward) == near(0));
    CHECK(run_in(window).part.height_at(Vec2(-100, 300) + 200.7 * outward) == near(-5));

    window.restart({(*folder / "task3-shelf.nc").string()});
    give_setup(window, {210, 300, 15}, 0, 10);
    CHECK(errors_in(window) ==
          Errors{{"full-circle-by-radius", 15}, {"full-circle-by-radius", 21}, {"arc-radius-too-small", 22}});
    window.shoot("task3");

    window.restart({(*folder / "task4-zigzag.nc").string()});
    give_setup(window, {175, 195, 32}, 0, 10);
    CHECK(errors_in(window) == Errors{{"rapid-cut", 14}});
    window.shoot("task4");

    window.restart({(*folder / "lesson9-drilling.nc").string()});
    give_setup(window, {400, 280, 10}, 0, 8, true);
    CHECK(errors_in(window).empty());
    CHECK(run_in(window).setup.default_cutter.shape == sim::CutterShape::drill);
    for (const Vec2 hole :
         {Vec2(50, 50), Vec2(50, 230), Vec2(150, 170), Vec2(250, 170), Vec2(350, 230), Vec2(350, 50)}) {
        CHECK(run_in(window).part.height_at(hole) == near(-10));
    }

    window.restart({(*folder / "task5-stand-artcam.nc").string()});
    give_setup(window, {285, 160, 10}, 0, 10);
    CHECK(errors_in(window).empty());
    CHECK(run_in(window).part.height_at({140, 100}) == near(-3));
    CHECK(run_in(window).part.height_at({140, 17}) == near(-10));
    window.shoot("task5");
}
