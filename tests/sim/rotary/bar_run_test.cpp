// Whole programs on a bar: what must be found and what must not, the stock that is fitted, and playback.
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "sim/run/job.hpp"
#include "sim/run/machining.hpp"
#include "sim/run/playback.hpp"
#include "sim/stock/round_measure.hpp"
#include "tests/sim/rotary/bars.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;

namespace {

/// Blocks are parted by '|', and the first is line 2.
Job job_of(std::string blocks, const JobChoices& choices) {
    std::ranges::replace(blocks, '|', '\n');
    Job job = read_job("G21 G90 G17 S9000 M3 F600\n" + blocks + "\nM2\n", {}, choices);
    REQUIRE_FALSE(has_errors(job.program.findings));
    return job;
}

}  // namespace

TEST_CASE("Each fault on a bar is found at its line, and harmless moves are not", "[rotary]") {
    struct Case {
        std::string blocks;
        std::string expected;
        std::string tool = "flat:6";
        bool held = false;
    };
    const std::string ring = "G0 X30|G1 Z15|A360|";
    const std::string helix = "G0 X-10 Z30|Z14|G1 X110 A1440|";
    const std::vector<Case> cases{
        {"G0 X30|Z19.9", "rapid-cut@3"},
        {"G0 X30|Z20|A720|X60 A0", ""},
        {"G0 X30 Y20|Z10.6|Z10", "rapid-cut@4"},  // the bar is 10.54 high under the rim
        {"G0 X30|G1 Z15|G0 A1", "rapid-cut@4"},
        {ring + "G0 A-500|Z30|Z15", ""},
        {ring + "G0 X30.05 A0", "rapid-cut@5"},
        {helix + "G0 X-10 A0", "", "ball:6"},
        {helix + "G0 X-10 A1", "rapid-cut@5", "ball:6"},
        {"G0 X-5|Z15|G1 X10 A900000|G0 X-5 A0", ""},
        {"M5|" + ring + "X40", "spindle-off-cut@4"},
        {"M4|" + ring, "spindle-reversed@4"},
        {ring, "drill-sideways@4", "drill:6"},
        {"G0 X-10|Z10|G1 X30", "beyond-flutes@4", "flat:6:flute=8"},
        {"G0 X-10|Z10|G1 X30", "", "flat:6:flute=10.1"},
        {"G0 X30|G1 Z7", "holder-collision@3", "flat:6:flute=12:stickout=12"},
        {"G0 X-10|G1 Z-41", "table-cut@3"},
        {"G0 X30|G1 Z0|A360", "loose-part@4"},
        {"G0 X30|G1 Z1|A360", ""},
        {"G0 X30 Z50|G1 Z18|X18.1 A90", "", "flat:6", true},
        {"G0 X30 Z50|G1 Z18|X17.9 A90", "clamp-collision@4", "flat:6", true},
        {"G0 X30 Z50|G1 Z18|X23 A90", "clamp-collision@4", "flat:6:flute=10:stickout=10", true},
        {"G0 X30 Z50|X130|G1 Z11", "clamp-collision@4", "flat:6", true},
    };
    for (const Case& each : cases) {
        CAPTURE(each.blocks, each.tool);
        Job job = job_of(each.blocks, {.blank = parse_blank("round:40x100"),
                                       .cutter = parse_cutter(each.tool),
                                       .grip_mm = each.held ? 15 : 0,
                                       .tailstock = each.held});
        std::string found;
        for (const Finding& finding :
             simulate(std::move(job.program.moves), job.setup, {.grid = false}).findings) {
            found += (found.empty() ? "" : " ") + finding.code + "@" + std::to_string(finding.line);
        }
        CHECK(found == each.expected);
    }
}

TEST_CASE("A cutter touches a bar where their outlines meet", "[rotary]") {
    const auto touches_at = [](const std::string& cutter, double y) {
        const Machining machining(
            {.blank = parse_blank("round:40x100"), .default_cutter = parse_cutter(cutter)});
        return 30 -
               30 * machining.first_contact(test::turning({50, y, 30}, 40, {50, y, 0}, 40)).value().fraction;
    };
    CHECK(touches_at("flat:6", 1.3) == Approx(20).margin(0.002));
    CHECK(touches_at("flat:6", 15) == Approx(16).margin(0.002));
    CHECK(touches_at("ball:10", -7) == Approx(24 - 5).margin(0.002));
}

TEST_CASE("A program that feeds at several angles gets a bar that fits it", "[rotary]") {
    const auto fitted = [](const std::string& blocks) {
        return format_blank(job_of(blocks, {}).setup.blank);
    };
    CHECK(fitted("G0 Z30|X10|G1 Z20|X40 A360|G0 Z30") == "round:50x46@2");
    CHECK(fitted("G0 Z5|X10|G1 Z-3|X40 A360|G0 Z5") == "round:50x46@2,0,-25");
    CHECK(fitted("G0 Z24|X10|G1 Z10|G0 Z24|A90|G1 Z10|G0 Z24") == "round:38x16@2");
    CHECK(fitted("G0 Z5 A90|X10|G1 Z-3|X40|G0 Z5 A0") == "46x16x6@2,-8");
    CHECK_FALSE(fitted("G0 Z30|X10|G1 Z20|X40 A360|G0 X20 Z0").starts_with("round"));
}

TEST_CASE("Round stock is written as it is read, in text and in a stored set-up", "[rotary]") {
    for (const std::string text : {"round:60x300", "round:60x300/20@-5", "round:50x80@1,2,-25",
                                   "turned:60x100", "turned:60x100/12.5@1", "turned:60x100@3,0,1"}) {
        const Setup setup{.blank = parse_blank(text), .grip_mm = 12, .tailstock = true};
        CHECK(format_blank(setup.blank) == text);
        CHECK(setup_from_json(setup_to_json(setup)) == setup);
        CHECK(job_of("(STOCK " + text + ")", {}).setup.blank == setup.blank);
    }
    CHECK(parse_blank("Round:60×300").box == Box3{{0, -30, -30}, {300, 30, 30}});
    CHECK(parse_blank("turned:60x100@1").box == Box3{{-30, -30, -99}, {30, 30, 1}});
    for (const char* text : {"round:", "round:60", "round:60x0", "round:60x300x5", "round:60x300/60",
                             "round:60x300@1,2", "turned:-5x10", "turned:60x100/"}) {
        CHECK_THROWS_AS(parse_blank(text), UsageError);
    }
}

TEST_CASE("Playback shows a bar cut as far as the moment, whichever way it seeks", "[rotary]") {
    Job job = job_of("G0 X0|G1 Z15|X60 A1080", {.blank = parse_blank("round:40x60")});
    const auto run = std::make_shared<const Simulation>(
        simulate(std::move(job.program.moves), job.setup, {.resolution_mm = 2}));
    Playback playback(run);
    const auto helix =
        static_cast<std::size_t>(std::ranges::find(run->moves, 4, &gcode::Move::line) - run->moves.begin());
    for (const double fraction : {0.25, 0.5, 0.9, 0.2, 0.0, 0.75, 1.0}) {
        playback.seek(run->timeline.time_at(helix, fraction));
        for (const double x : {10.0, 20.0, 40.0, 50.0}) {
            CAPTURE(fraction, x);
            CHECK(radius_at(*playback.stock().part().round(), x, 18 * x) ==
                  Approx(x <= 60 * fraction ? 15 : 20));
        }
    }
}
