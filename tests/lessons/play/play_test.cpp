#include <cmath>

#include "lessons/play/arc_trial.hpp"
#include "lessons/play/interpolator.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::lessons;

// The first trial has a chord of 30 and R17, so its centre is 8 from the chord: 8, 15, 17.
TEST_CASE("Direction and the sign of R pick one of four arcs", "[play]") {
    const double short_way = 2 * std::asin(15.0 / 17);
    struct Case {
        bool clockwise;
        double radius_mm;
        double centre_y;
        double sweep_rad;
        const char* by_centre;
    };
    for (const Case& each : {Case{true, 17, 22, -short_way, "G02 X70 Y30 I15 J-8"},
                             Case{true, -17, 38, short_way - 2 * pi, "G02 X70 Y30 I15 J8"},
                             Case{false, 17, 38, short_way, "G03 X70 Y30 I15 J8"},
                             Case{false, -17, 22, 2 * pi - short_way, "G03 X70 Y30 I15 J-8"}}) {
        const ArcTrial trial{.clockwise = each.clockwise, .radius_mm = each.radius_mm};
        const ArcOutcome arc = outcome_of(trial);
        REQUIRE(!arc.fault);
        CHECK(glm::distance(arc.centre, Vec2(55, each.centre_y)) < 1e-9);
        CHECK(std::abs(arc.sweep_rad - each.sweep_rad) < 1e-9);
        const ArcTrial by_centre = in_form(trial, ArcForm::centre);
        CHECK(block_of(by_centre) == each.by_centre);
        CHECK(block_of(in_form(by_centre, ArcForm::radius)) == block_of(trial));
    }
}

TEST_CASE("The arc explorer shows the interpreter's own faults", "[play]") {
    const ArcTrial too_small{.radius_mm = 10};
    REQUIRE(outcome_of(too_small).fault);
    CHECK(explanation_of(too_small) == outcome_of(too_small).fault->text());
    CHECK(figure_of(too_small).markers.size() == 2);  // no centre
    CHECK(outcome_of({.form = ArcForm::centre, .offset = {5, 0}}).fault);
}

TEST_CASE("Dragging keeps an arc whole", "[play]") {
    CHECK(handle_near({}, {56, 23}, 3) == ArcHandle::centre);
    CHECK(!handle_near({}, {5, 5}, 3));
    CHECK(block_of(dragged({}, ArcHandle::centre, {61, 50.2})) == "G02 X70 Y30 R-25");

    const ArcTrial by_centre{.form = ArcForm::centre};
    for (int x = -10; x < 130; x += 7) {
        for (int y = -10; y < 70; y += 9) {
            const ArcTrial moved = dragged(by_centre, ArcHandle::end, Vec2(x, y));
            CHECK(!outcome_of(moved).fault);
            CHECK(!outcome_of(in_form(moved, ArcForm::radius)).fault);
        }
    }
    const ArcTrial circle = dragged(by_centre, ArcHandle::end, by_centre.start);
    CHECK(std::abs(outcome_of(circle).sweep_rad + 2 * pi) < 1e-9);
    CHECK(outcome_of(in_form(circle, ArcForm::radius)).fault);
}

TEST_CASE("The interpolator steps by the sign of F", "[play]") {
    const Interpolation line{.end_x_mm = 3, .end_y_mm = 2};
    CHECK(steps_of(line) ==
          std::vector<GridPoint>{{0, 0, 0}, {1, 0, -2}, {1, 1, 1}, {2, 1, -1}, {2, 2, 2}, {3, 2, 0}});
    CHECK(evaluation_of(line, 3) == "F = y·3 − x·2 = 1·3 − 2·2 = -1");
    CHECK(decision_of(line, 3).text().ends_with("below the line. The next step is along +Y."));
    CHECK(std::abs(greatest_error_mm(line) - 2 / std::sqrt(13.0)) < 1e-12);
    CHECK(steps_of({.arc = true, .radius_mm = 2}) ==
          std::vector<GridPoint>{{2, 0, 0}, {1, 0, -3}, {1, 1, -2}, {1, 2, 1}, {0, 2, 0}});
}

TEST_CASE("The staircase ends at the end and stays within a step of the path", "[play]") {
    for (const int scale : {1, 2, 10, 100}) {
        for (const Vec2 point : {Vec2(-3, -3), Vec2(13, 0), Vec2(1, 7), Vec2(5, 5), Vec2(99, 99)}) {
            for (const bool arc : {false, true}) {
                const Interpolation path = reaching({.arc = arc, .steps_per_mm = scale}, point);
                const std::vector<GridPoint> points = steps_of(path);
                const int length_mm = arc ? 2 * path.radius_mm : path.end_x_mm + path.end_y_mm;
                CHECK(std::ssize(points) == length_mm * scale + 1);
                CHECK(points.back().evaluation == 0);
                CHECK(greatest_error_mm(path) <= 1.0 / scale + 1e-12);
            }
        }
    }
}
