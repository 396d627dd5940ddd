// The screw's program, read back and cut in the simulator.
#include <cmath>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "cam/screw/inspection.hpp"
#include "cam/screw/program.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/round_part.hpp"
#include "tests/cam/screw/example.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam::screw;
using test::screw_job;

namespace {

std::vector<gcode::Motion> cuts_of(const std::string& text) {
    const gcode::Program program = sim::read_job(text).program;
    CHECK_FALSE(has_errors(program.findings));
    std::vector<gcode::Motion> cuts;
    for (const gcode::Move& move : program.moves) {
        if (move.motion() != nullptr && move.motion()->kind == gcode::MotionKind::feed) {
            cuts.push_back(*move.motion());
        }
    }
    return cuts;
}

double helix_mm(const gcode::Motion& cut) {
    return std::hypot(cut.to.xyz.x - cut.from.xyz.x,
                      to_radians(cut.to.a_deg - cut.from.a_deg) * cut.to.xyz.z);
}

}  // namespace

TEST_CASE("each pass is one block at the speed asked, clear of the bar at both ends", "[screw]") {
    Job job = screw_job({});
    job.starts = 2;
    job.lead_in_mm = 3;
    for (const gcode::Dialect dialect : gcode::all_dialects) {
        job.style.dialect = dialect;
        job.hand = dialect == gcode::Dialect::fanuc ? Hand::left : Hand::right;
        const Plan plan = plan_screw(job);
        const std::vector<gcode::Motion> cuts = cuts_of(write_screw_program(plan));
        const std::size_t rough = 2 * plan.roughing.passes.size();
        REQUIRE(cuts.size() == rough + 2 * plan.finishing.passes.size());
        for (const std::size_t pass : {std::size_t{0}, rough - 1, rough, cuts.size() - 1}) {
            const gcode::Motion& cut = cuts[pass];
            const double radius =
                (pass < rough ? plan.roughing.tool : plan.finishing.tool)->cutter.radius_mm();
            CHECK(cut.feed_mode == gcode::FeedMode::inverse_time);
            CHECK(cut.feed * helix_mm(cut) == Approx(pass < rough ? 800 : 1200).epsilon(1e-4));
            CHECK(cut.from.xyz.x == Approx(pass % 2 == 0 ? -radius - 3 : 103 + radius));
            CHECK(cut.to.xyz.x == Approx(pass % 2 == 0 ? 102 + radius : -radius - 2));
            CHECK((cut.to.a_deg - cut.from.a_deg) / (cut.to.xyz.x - cut.from.xyz.x) ==
                  Approx(job.hand == Hand::right ? 6 : -6).epsilon(1e-5));
        }
    }
}

TEST_CASE("without G93, F is what that control needs for the same speed", "[screw]") {
    Job job = screw_job({});
    job.style.feed_words = FeedWords::per_minute;
    for (const gcode::Dialect dialect : {gcode::Dialect::linuxcnc, gcode::Dialect::fanuc}) {
        job.style.dialect = dialect;
        const gcode::Motion cut = cuts_of(write_screw_program(plan_screw(job))).front();
        const double counted =
            std::hypot(cut.to.xyz.x - cut.from.xyz.x,
                       dialect == gcode::Dialect::fanuc ? cut.to.a_deg - cut.from.a_deg : 0);
        CHECK(cut.feed_mode == gcode::FeedMode::per_minute);
        CHECK(helix_mm(cut) / (counted / cut.feed) == Approx(800).epsilon(1e-4));
    }
}

TEST_CASE("other layouts are the same moves transformed, and templates are filled in", "[screw]") {
    Plan plan = plan_screw(screw_job({}));
    const gcode::Position usual = cuts_of(write_screw_program(plan)).back().to;
    plan.job.style.layout = Layout::xa_reversed;
    CHECK(cuts_of(write_screw_program(plan)).back().to == gcode::Position{usual.xyz, -usual.a_deg});
    plan.job.style.layout = Layout::yb;
    const std::string about_y = write_screw_program(plan);
    CHECK(cuts_of(replace_all(about_y, " B", " A")).back().to ==
          gcode::Position{{0, usual.xyz.x, usual.xyz.z}, usual.a_deg});
    CHECK(about_y.find(" A") == std::string::npos);

    plan.job.style = {.header = "G55\r\n(lead {lead}, {hand})\r\n", .footer = "G00 Z{safe_z} X{length}"};
    const std::string text = write_screw_program(plan);
    CHECK(text.find("G55\n(lead 60, right)\n") < text.find("M06"));
    CHECK(text.find("G00 Z35 X100\nM30") != std::string::npos);
    for (const char* slip : {"G00 Z{height}", "G01 G02 X"}) {
        plan.job.style.footer = slip;
        CHECK_THROWS_AS(write_screw_program(plan), UserError);
    }
}

TEST_CASE("the comparison gives the sizes of programs that are really written", "[screw]") {
    Job job = screw_job({});
    job.cusp_mm = 0.05;
    Plan plan = plan_screw(job);
    const Comparison sizes = compare_programs(plan);
    CHECK(sizes.whole_passes.bytes == write_screw_program(plan).size());
    plan.job.style.short_moves = true;
    const std::string text = write_screw_program(plan);
    CHECK(sizes.short_moves.lines == static_cast<std::size_t>(std::ranges::count(text, '\n')));
    CHECK(static_cast<double>(sizes.short_moves.bytes) == Approx(text.size()).epsilon(0.02));
    const gcode::Motion piece = cuts_of(text).front();
    CHECK(piece.to.xyz.z * (1 - std::cos(to_radians(piece.to.a_deg - piece.from.a_deg) / 2)) ==
          Approx(short_move_tolerance_mm).epsilon(0.02));
    // Going back winds the bar back too, so it is no shorter than the pass.
    CHECK(sizes.short_moves_one_way.idle_mm > sizes.whole_passes.cutting_mm);
    CHECK(sizes.whole_passes.idle_mm < sizes.whole_passes.cutting_mm / 4);
}

TEST_CASE("the corrected method cuts true screws", "[screw]") {
    const GrooveTemplate groove = GENERATE(GrooveTemplate{GrooveShape::trapezoid, 18, 7, 15, 3},
                                           GrooveTemplate{GrooveShape::round, 16, 6},
                                           GrooveTemplate{GrooveShape::flight, 19, 8, 25, 2.5});
    for (const Hand hand : {Hand::right, Hand::left}) {
        for (const int starts : {1, 2, 3}) {
            CAPTURE(groove.shape, hand, starts);
            Job job = screw_job(groove);
            job.length_mm = 90;
            job.hand = hand;
            job.starts = starts;
            job.cusp_mm = starts == 1 ? 0.01 : starts == 2 ? 0.02 : 0.05;
            const Plan plan = plan_screw(job);
            const auto run = simulate_screw(plan, {.grid = false});
            CHECK(plan.findings.empty());
            CHECK(run->findings.empty());
            const Inspection measured = inspect(plan, *run->part.round());
            CHECK(measured.gouge_mm <= 0.002);
            CHECK(measured.cusp_mm == Approx(job.cusp_mm).epsilon(0.1));
            // The last step before a bend or the end is a short one, and a bend keeps a little of its own.
            const auto bends =
                std::ranges::count_if(plan.finishing.steps, [](const BallStep& step) { return !step.cusp; }) -
                2;
            const auto lower = std::ranges::count_if(measured.cusps_mm,
                                                     [&](double cusp) { return cusp < 0.9 * job.cusp_mm; });
            CHECK(bends <= 2);
            CHECK(lower <= (1 + 2 * bends) * starts * 3);  // each start is measured three times
            CHECK(std::ssize(measured.cusps_mm) >= (std::ssize(plan.finishing.passes) - 2) * starts * 3);
        }
    }
}

TEST_CASE("the groove lies where it was drawn, and winds by its hand", "[screw]") {
    Job job = screw_job({GrooveShape::round, 16, 6});
    for (const Hand hand : {Hand::right, Hand::left}) {
        job.hand = hand;
        const auto run = simulate_screw(plan_screw(job), {.grid = false});
        const auto radius_at = [&](double x, Vec3 outward) {
            return run->part.round()->wood_spans({x, 0, 0}, outward, {0, 40}).at(0).to;
        };
        // By the right-hand rule about +X, a quarter turn takes +Z to -Y.
        CHECK(radius_at(8, {0, 0, 1}) == Approx(24).margin(0.025));
        CHECK(radius_at(8 + 15, {0, hand == Hand::right ? -1 : 1, 0}) == Approx(24).margin(0.025));
        CHECK(radius_at(8 + 15, {0, hand == Hand::right ? 1 : -1, 0}) == Approx(30));
    }
}

TEST_CASE("the paper's method overcuts as the reference says", "[screw]") {
    // R5 on a lead of 60, with its centre at a radius of 20 beside upright walls.
    Job job = screw_job({.width_mm = 24, .depth_mm = 15, .flank_deg = 0, .fillet_mm = 5});
    job.method = Method::paper;
    job.allowance_mm = 1;
    const Plan plan = plan_screw(job);
    CHECK(plan.finishing.tool->cutter.diameter_mm == 10);
    CHECK(plan.findings.at(0).code == "helix-overcut");
    CHECK(cut_and_inspect(plan).gouge_mm == Approx(0.54).margin(0.04));
    job.length_mm = 10;  // too short for any one section to hold the groove
    CHECK(cut_and_inspect(plan_screw(job)).gouge_mm == Approx(0.54).margin(0.04));
    job.method = Method::corrected;
    CHECK(cut_and_inspect(plan_screw(job)).gouge_mm <= 0.002);
}

TEST_CASE("a shank that the plan lets into the groove touches nothing", "[screw]") {
    Job job = screw_job({.depth_mm = 12, .flank_deg = 0, .fillet_mm = 4});
    job.rougher = sim::parse_cutter("flat:10:flute=6");
    CHECK(simulate_screw(plan_screw(job), {.grid = false})->findings.empty());
    job.groove = groove_from({.width_mm = 32, .depth_mm = 12, .flank_deg = 30, .fillet_mm = 4}, 60);
    job.finisher = sim::parse_cutter("ball:4:flute=8:shank=6");
    CHECK(simulate_screw(plan_screw(job), {.grid = false})->findings.empty());
}

TEST_CASE("awkward grooves are cut without a gouge or a crash", "[screw]") {
    const auto drawn = [](const std::vector<Vec2>& points) {
        return groove_from(std::array{cam::Contour{cam::chain_through(points)}}, 60, 60);
    };
    const std::vector<std::pair<Groove, double>> grooves{
        {drawn({{0, 30}, {0, 20}, {16, 20}, {16, 30}}), 60},
        {drawn({{0, 30}, {10, 21}, {20, 30}}), 20},
        {drawn({{5, 30}, {8, 22}, {16, 22}, {19, 27}, {22, 24}, {29, 24}, {31, 30}}), 45},
        {groove_from({GrooveShape::flight, 40, 12, 20, 5}, 60), 200},
        {groove_from({GrooveShape::round, 5, 0.5}, 60), 30}};
    for (const auto& [groove, lead] : grooves) {
        CAPTURE(groove.width_mm(), lead);
        Job job = screw_job({});
        job.groove = groove;
        job.lead_mm = lead;
        job.allowance_mm = lead == 60 ? 0 : 0.5;
        const Plan plan = plan_screw(job);
        const auto run = simulate_screw(plan, {.grid = false});
        CHECK(run->findings.empty());
        const Inspection measured = inspect(plan, *run->part.round());
        CHECK(measured.gouge_mm <= 0.002);
        CHECK(measured.cusp_mm == Approx(0.02).epsilon(0.1));
        // In a corner, no more is left than the plan has warned of.
        double warned = 0;
        for (const Leftover& left : plan.finishing.leftovers) {
            warned = std::max(warned, left.thickness_mm);
        }
        CHECK(measured.corner_mm <= warned + 0.002);
    }
}
