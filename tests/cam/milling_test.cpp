#include "base/error.hpp"
#include "base/strings.hpp"
#include "cam/drawing/shapes.hpp"
#include "cam/milling/job_file.hpp"
#include "cam/milling/program.hpp"
#include "interpreter/path.hpp"
#include "tests/cam/judge.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam;
using test::Cut;
using test::job_of;

namespace {

const Contour plate = make_rectangle({{0, 0}, {100, 60}});

std::vector<gcode::Motion> cuts_of(const Cut& made) {
    std::vector<gcode::Motion> cuts;
    for (const gcode::Move& move : made.run.moves) {
        if (move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid) {
            cuts.push_back(*move.motion());
        }
    }
    return cuts;
}

/// Positive if the level cuts run counterclockwise round `centre`.
double turn_about(const Cut& made, Vec2 centre) {
    double turn = 0;
    for (const gcode::Motion& motion : cuts_of(made)) {
        turn += cross(Vec2(motion.from.xyz) - centre, Vec2(motion.to.xyz) - centre);
    }
    return turn;
}

std::string error_of(const MillingJob& job) {
    try {
        write_milling_program(plan_job(job));
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "none";
}

}  // namespace

TEST_CASE("Nested contours alternate between pocket and island, and overlapping ones unite", "[milling]") {
    const Cut made = test::cut(job_of({make_circle({{50, 30}, 8}), plate, make_circle({{50, 30}, 20}),
                                       make_circle({{130, 30}, 15}), make_circle({{150, 30}, 15})},
                                      {.depth_mm = 7, .pass_mm = 3}));
    for (const auto& [x, z] : {std::pair{10, -7}, {35, 0}, {50, -7}, {105, 0}, {140, -7}}) {
        CHECK(made.height_at({x, 30}) == Approx(z).margin(1e-3));
    }
    for (const gcode::Motion& motion : cuts_of(made)) {
        const double drop = motion.from.xyz.z - motion.to.xyz.z;
        CHECK(drop <= gcode::length_mm(motion) * std::sin(to_radians(10)) + 0.002);  // every entry is a ramp
    }
    double unreached = 0;
    const Toolpath plain = plan_toolpath({&plate, 1}, {});
    for (const Patch& patch : plain.unreached) {
        unreached += patch.area_mm2();
    }
    CHECK(unreached == Approx((4 - pi) * 9).margin(0.3));
}

TEST_CASE("A rounded rectangle comes out as its own eight moves", "[milling]") {
    const Contour tray = make_rectangle({{0, 0}, {100, 60}}, 10);
    for (const OutlineSide side : {OutlineSide::outside, OutlineSide::inside, OutlineSide::on}) {
        const Cut made = test::cut(job_of(
            {tray},
            {.strategy = Strategy::outline, .depth_mm = 2, .pass_mm = 2, .ramp_deg = 90, .side = side}));
        INFO(made.program);
        CHECK(cuts_of(made).size() == 9);
        for (const gcode::Motion& motion : cuts_of(made)) {
            CHECK(glm::distance(motion.to.xyz, glm::round(motion.to.xyz)) < 0.0015);
        }
    }
}

TEST_CASE("A cutter as wide as its slot cuts it, and a wider one is reported", "[milling]") {
    const Contour slot = make_rectangle({{0, 0}, {40, 6}}, 3);
    const Contour hole = make_circle({{60, 3}, 3});
    const Cut exact = test::cut(job_of({slot, hole}, {}));
    CHECK(exact.height_at({20, 0.02}) == Approx(-3));
    CHECK(exact.height_at({20, -0.02}) == 0);
    CHECK(exact.height_at({62.95, 3}) == Approx(-3));
    CHECK(exact.plan.findings.empty());

    CHECK(error_of(job_of({slot, hole}, {.cutter = {.diameter_mm = 6.1}})) == "cutter-too-large");
    for (const Strategy strategy : {Strategy::pocket, Strategy::outline}) {
        const Contour tight = make_circle({{strategy == Strategy::pocket ? 120 : 50, 30}, 2});
        const Cut made = test::cut(job_of({plate, tight}, {.strategy = strategy}));
        CHECK(made.says("cutter-too-large"));
        CHECK(made.height_at(tight.circle()->centre) == 0);
    }
    CHECK(error_of(job_of({make_arc({{0, 0}, 20}, 0, 90)}, {})) == "nothing-to-cut");
    CHECK(error_of(job_of({plate}, {.cutter = sim::parse_cutter("drill:6")})) == "wrong-cutter");
    CHECK(error_of(job_of({plate}, {.depth_mm = 55})) == "cutter-too-short");
    CHECK(error_of(job_of({plate}, {.depth_mm = -1})) == "bad-operation");
}

TEST_CASE("Climb milling goes clockwise round a part and counterclockwise in a pocket", "[milling]") {
    for (const bool climb : {true, false}) {
        Operation operation{.climb = climb};
        CHECK((turn_about(test::cut(job_of({plate}, operation)), {50, 30}) > 0) == climb);
        operation.strategy = Strategy::outline;
        CHECK((turn_about(test::cut(job_of({plate}, operation)), {50, 30}) < 0) == climb);
        operation.side = OutlineSide::inside;
        CHECK((turn_about(test::cut(job_of({plate}, operation)), {50, 30}) > 0) == climb);
    }
}

TEST_CASE("An outline cuts holes first, leads in by an arc, and leaves its tabs", "[milling]") {
    const Cut made =
        test::cut(job_of({plate, make_circle({{50, 30}, 5})},
                         {.strategy = Strategy::outline, .depth_mm = 10, .lead_mm = 4, .tabs = 4}));
    CHECK(glm::distance(Vec2(cuts_of(made).front().to.xyz), Vec2(50, 30)) < 2.01);
    CHECK(cuts_of(made).back().is_arc());
    CHECK(made.run.findings.empty());  // nothing comes loose
    const Chain kerf = make_rectangle({{-3, -3}, {103, 63}}, 3).segments;
    double tabs_mm = 0;
    for (int step = 0; step < length_of(kerf) * 10; ++step) {
        const double z = made.height_at(point_along(kerf, step / 10.0));
        tabs_mm += z > -9 ? 0.1 : 0;
        REQUIRE((z == Approx(-10) || z == Approx(-8)));
    }
    CHECK(tabs_mm == Approx(4 * 6).margin(0.5));
}

TEST_CASE("Engraving goes as deep as the stroke is wide", "[milling]") {
    const std::vector<Vec2> wedge{{0, 0}, {100, -2}, {100, 2}};
    const std::vector<Contour> strokes{{chain_through(wedge, true), true},
                                       make_circle({{0, 20}, 1.5}),
                                       make_circle({{50, 40}, 20}),
                                       make_circle({{50, 40}, 18}),
                                       {{{{0, -10}, {50, -10}}}}};
    Operation operation{
        .strategy = Strategy::engrave, .cutter = sim::parse_cutter("vee:6:60"), .depth_mm = 4};
    const Cut vee = test::cut(job_of(strokes, operation));
    for (const auto& [place, half_width] :
         {std::pair{Vec2(25, 0), 0.5}, {{75, 0}, 1.5}, {{0, 20}, 1.5}, {{69, 40}, 1}}) {
        CHECK(vee.height_at(place) == Approx(-half_width * std::sqrt(3)).margin(0.02));
    }
    CHECK(vee.height_at({25, -10}) == Approx(-4));
    CHECK(cuts_of(vee).size() < 60);

    operation.cutter = sim::parse_cutter("ball:5");
    CHECK(test::cut(job_of(strokes, operation)).height_at({75, 0}) ==
          Approx(std::sqrt(2.5 * 2.5 - 1.5 * 1.5) - 2.5).margin(0.01));
}

TEST_CASE("The feed drops across the grain", "[milling]") {
    MillingJob job = job_of({make_rectangle({{0, 0}, {100, 60}}, 10)}, {.strategy = Strategy::outline,
                                                                        .feed_mm_min = 300,
                                                                        .plunge_mm_min = 300,
                                                                        .across_grain_percent = 50,
                                                                        .ramp_deg = 90,
                                                                        .side = OutlineSide::on});
    job.operations[0].pass_mm = 3;
    for (const auto& [grain_deg, straight_mm] : {std::pair{0, 80}, {90, 160}}) {
        job.conditions.grain_deg = grain_deg;
        double slow_mm = 0;
        for (const gcode::Motion& motion : cuts_of(test::cut(job))) {
            slow_mm += motion.feed == 150 ? gcode::length_mm(motion) : 0;
        }
        CHECK(slow_mm == Approx(straight_mm + 10 * pi).margin(0.02));
    }
}

TEST_CASE("Drilling takes points and holes, but not a part's round edge, in every dialect", "[milling]") {
    MillingJob job =
        job_of({make_circle({{0, 0}, 40}),
                make_circle({{20, 0}, 2}),
                make_circle({{20, 0}, 5}),
                {{{{-20, 0}, {-20, 0}}}},
                make_circle({{0, 20}, 1})},
               {.strategy = Strategy::drill, .cutter = sim::parse_cutter("drill:4"), .depth_mm = 25});
    job.thickness_mm = 30;
    for (const gcode::Dialect dialect : gcode::all_dialects) {
        job.dialect = dialect;
        const Cut made = test::cut(job);
        CHECK((made.program.find("G83") == std::string::npos) == (dialect == gcode::Dialect::grbl));
        CHECK(cuts_of(made).size() == 6);  // two holes in pecks of three diameters
        for (const auto& [place, z] :
             {std::pair{Vec2(20, 0), -25}, {{-20, 0}, -25}, {{0, 0}, 0}, {{0, 20}, 0}}) {
            CHECK(made.height_at(place) == Approx(z).margin(1e-3));
        }
        CHECK(made.says("cutter-too-large"));
    }
}

TEST_CASE("A job of several operations is saved, reopened, edited and written", "[milling]") {
    MillingJob job{
        .title = "Стойка (1)",
        .contours = {plate, make_circle({{25, 30}, 10}), make_circle({{75, 30}, 10}), {{{{50, 8}, {50, 8}}}}},
        .operations = {{.strategy = Strategy::outline, .contours = {0}, .depth_mm = 10},
                       {.name = "Левый", .contours = {1}},
                       {.contours = {2}},
                       {.strategy = Strategy::drill,
                        .contours = {3},
                        .cutter = sim::parse_cutter("drill:5")}},
        .thickness_mm = 10,
        .conditions = {.safe_z_mm = 12},
        .home = Vec2(-15, 0)};
    CHECK(parse_job(format_job(job)) == job);
    CHECK(test::cut(job).says("cut-out-too-early"));

    std::ranges::rotate(job.operations, job.operations.begin() + 1);
    REQUIRE(can_merge(job.operations[0], job.operations[1]));
    CHECK_FALSE(can_merge(job.operations[1], job.operations[2]));
    const MillingPlan before = plan_job(job);
    merge_with_next(job, 0);
    CHECK(plan_job(job, &before).toolpaths[2] == before.toolpaths[3]);
    const Cut made = test::cut(job);
    CHECK(made.plan.findings.empty());
    CHECK(made.program.find("(1. Левый)") < made.program.find("(2. Drilling, 3 mm deep)"));
    CHECK(made.height_at({75, 30}) == Approx(-3));
    CHECK(made.height_at({50, 12}) == 0);
    CHECK(made.program.find("X-15 Y0\nM05") != std::string::npos);

    remove_contours(job, std::vector<std::size_t>{1});
    CHECK(contours_of(job, job.operations[0]) == std::vector{make_circle({{75, 30}, 10})});

    const std::string saved = format_job(job);
    for (const std::string& bad : {saved.substr(0, 100), std::string("[]"), std::string(5000, '['),
                                   replace_all(saved, "\"contours\":[0]", "\"contours\":[9]"),
                                   replace_all(saved, "\"version\":1", "\"version\":2")}) {
        CHECK_THROWS_AS(parse_job(bad), UserError);
    }
}
