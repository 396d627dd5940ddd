#include "lessons/laboratories/screw.hpp"

#include "lessons/laboratories/laboratory.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

TEST_CASE("The screw's laboratory takes a drawing and a tool table as texts", "[screw]") {
    const lab::Laboratory& laboratory = lab::laboratory("screw");
    const cam::Contour half_circle{{{{4, 30}, {16, 30}, 1}, {{16, 30}, {4, 30}}}, true};
    lab::Typed typed{{"groove", "drawing"}, {"length", "40"}, {"cutters", "standard"}};
    CHECK_FALSE(lab::run(laboratory, typed).missed);

    typed["drawing"] = lab::format_contours(std::array{half_circle});
    typed["cutters"] = "tool,diameter_mm,shape\n1,5,flat\n2,9,ball\n3,14,ball\n";
    const lab::Outcome outcome = lab::run(laboratory, typed);
    REQUIRE_FALSE(outcome.missed);
    CHECK(outcome.find("finisher_mm")->value == 9);
    CHECK(outcome.find("lead_angle_deg")->value ==
          Approx(to_degrees(std::atan(60 / (2 * pi * 24)))).margin(0.01));

    typed["overrun"] = "far";
    CHECK(lab::run(laboratory, typed).verdict.text("en") == "Mend the field “Overrun”. Type a number.");
}
