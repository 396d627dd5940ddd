// Whole programs: what must be found, what must not, and playback.
#include "sim/run/simulation.hpp"

#include "sim/run/job.hpp"
#include "sim/run/machining.hpp"
#include "sim/run/playback.hpp"
#include "sim/stock/measure.hpp"
#include "tests/sim/stock/motions.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;

namespace {

/// Blocks are parted by '|', and the first is line 2.
Simulation run(std::string blocks, const std::string& tool = "flat:6", const std::string& stock = "100x80x10",
               const std::vector<std::string>& clamps = {}) {
    std::ranges::replace(blocks, '|', '\n');
    Job job = read_job("G21 G90 G17 S9000 M3 F600\n" + blocks + "\nM2\n", {},
                       {.blank = parse_blank(stock), .cutter = parse_cutter(tool), .clamps = clamps});
    REQUIRE_FALSE(has_errors(job.program.findings));
    return simulate(std::move(job.program.moves), job.setup, {.resolution_mm = 1});
}

std::string summary(const Simulation& simulation) {
    std::string text;
    for (const Finding& finding : simulation.findings) {
        text += (text.empty() ? "" : " ") + finding.code + "@" + std::to_string(finding.line);
    }
    return text;
}

const std::string slot = "G0 X20 Y20|G1 Z-3|X60|";
const std::string pocket = "G0 X20 Y20|G1 Z-3|X60|Y25|X20|Y30|X60|Y20|X20|Y30|";
const std::string outline = "G0 X20 Y20|G1 Z-10|X60|Y60|X20|";

}  // namespace

TEST_CASE("Each fault is found at its line, and harmless moves are not", "[findings]") {
    struct Case {
        std::string blocks;
        std::string expected;
        std::string tool = "flat:6";
        std::string stock = "100x80x10";
    };
    const std::vector<Case> cases{
        {"G0 X20 Y20|Z-1|Z5|X40|Z-0.05", "rapid-cut@3 rapid-cut@6"},
        {"G0 X-10 Y20|Z-2|X110", "rapid-cut@4"},
        {"G0 X20 Y20|Z0|X60|Z5", ""},
        {"G0 X-3 Y-10|Z-5|Y90", ""},
        {"G0 X-2.95 Y-10|Z-5|Y90", "rapid-cut@4"},
        {slot + "G0 Z5", ""},
        {slot + "G0 X20|Z5|X40|Z-3", ""},
        {slot + "G0 X20 Z5", ""},
        {slot + "G0 X70 Z5", "rapid-cut@5"},
        {slot + "G0 X40 Y20.05", "rapid-cut@5"},
        {slot + "G0 X40 Z-3.05", "rapid-cut@5"},
        {slot + "G0 X20", "", "ball:6"},
        {slot + "G0 X20|X40 Z-2.9 Y20.05", "", "vee:10:90"},
        {slot + "G0 X40 Y20.1", "rapid-cut@5", "ball:6"},
        {pocket + "G0 X60 Y20|X20|X45 Y28|Z5|X33 Y23|Z-3", ""},
        {"G0 X20 Y20|G1 Z-3|X60|Y26.1|X20|G0 X40 Y23", "rapid-cut@7"},  // a fin 0.1 mm thick stands between
        {"G0 X40 Y40|G1 Z-3|X43|G2 I-3|G0 X37 Y40|X40 Y43", ""},
        {"G0 X40 Y40|G83 Z-9 R1 Q2|X60|G80", "", "drill:8"},
        {"G0 X40 Y40|G1 Z-5|X41", "drill-sideways@4", "drill:8"},
        {"M5|" + slot + "Y40|G0 Z5|X80|G1 Z-1", "spindle-off-cut@4 spindle-off-cut@9"},
        {slot + "M5|G1 X20|Z5|X80", ""},
        {"M4|" + slot, "spindle-reversed@4"},
        {"G0 X20 Y20|G1 Z-30|G0 Z5", ""},
        {"G0 X20 Y20|G1 Z-30.5|G0 Z5", "table-cut@3"},
        {"G0 X-10 Y20|Z-45|G1 X30", "beyond-flutes@4", "flat:6", "100x80x70"},
        {"G0 X20 Y20|G1 Z-30|X60|Z-48|X20", "", "flat:6", "100x80x70"},
        {"G0 X20 Y20|G1 Z-30|Z-50|Z-51", "holder-collision@5", "flat:6", "100x80x70"},
        {"G0 X-30 Y20|Z-55|G1 X-10|X-9", "holder-collision@5", "flat:6", "100x80x70"},
        {outline + "Y20|G0 Z5", "loose-part@7"},
        {outline + "Y20|X20.2|Y59.8|G0 Z5", "loose-part@7"},
        {outline + "Y44|Z-8|Y36|Z-10|Y20", ""},
        {outline + "Y26.5", ""},
        {"G0 X20 Y20|G1 Z-9.9|X60|Y60|X20|Y20", ""},
        {"G0 X50 Y-5|G1 Z-11|Y85", ""},
        {"G0 X60 Y40|G1 Z-11|G2 I-15", "loose-part@4"},
        {"G0 X20 Y20 Z5|G43.1 Z30|X40|Z2|G49|X60", ""},
        {"G0 A90|A0", "rotary-ignored@2"},
        {slot + "G0 Z5|G28|G53 G0 Z-5|X50 Y50", ""},
    };
    for (const Case& each : cases) {
        CAPTURE(each.blocks, each.tool);
        CHECK(summary(run(each.blocks, each.tool, each.stock)) == each.expected);
    }
}

TEST_CASE("Clamps are hit by the cutter or the nut, and hold what they touch", "[findings]") {
    const auto found = [](const std::string& blocks, const std::string& clamp,
                          const std::string& tool = "flat:6") {
        return summary(run(blocks, tool, "100x80x10", {clamp}));
    };
    CHECK(found("G0 Y40 Z5|X90", "20x20x15@40,30") == "clamp-collision@3");
    CHECK(found("G0 Y40 Z15|X90", "20x20x15@40,30").empty());
    CHECK(found("G0 Y27 Z1|X90", "20x20x15@40,30").empty());
    CHECK(found("G0 Y27 Z1|X90", "20x20x15@40,30", "flat:6:stickout=12") == "clamp-collision@3");
    CHECK(found("G0 X50 Y-5|G1 Z-11|Y85", "20x20x15@-10,30") == "loose-part@4");
    const Simulation held_inside = run(outline + "Y20", "flat:6", "100x80x10", {"10x10x5@35,35"});
    REQUIRE(held_inside.findings.size() == 1);
    CHECK(held_inside.findings[0].text().find("100 × 80") != std::string::npos);
}

TEST_CASE("A finding has the moment and place of first contact", "[findings]") {
    const Simulation simulation = run("M5|G0 X-13 Y20|Z-2|G1 X50");
    const Finding& finding = simulation.findings.at(0);
    CHECK(finding.place.value().x == near(0, 0.01));
    CHECK(finding.place.value().y == near(20, 0.1));
    CHECK(pose_at(simulation, finding.time_s.value()).position.xyz.x == near(-3, 0.02));
}

TEST_CASE("A flood of one fault is cut short with a note", "[findings]") {
    std::string blocks = "G0 X10 Y10";
    for (int step = 1; step <= 150; ++step) {
        blocks += "|Z-" + std::to_string(step);
    }
    const Simulation simulation = run(blocks, "flat:6:flute=200", "100x80x200");
    CHECK(simulation.findings.size() == 101);
    CHECK(simulation.findings.back().code == "more-findings");
}

TEST_CASE("A path of too many pieces is stopped", "[findings]") {
    const Simulation whole = run(pocket);
    CHECK(summary(simulate(whole.moves, whole.setup, {.most_sweeps = 3})) == "too-many-cuts@6");
}

TEST_CASE("First contact names the obstacle", "[machining]") {
    Machining machining({.blank = test::board, .clamps = {{{{40, 0, 0}, {50, 10, 8}}}}});
    const auto contact = [&](Vec3 from, Vec3 to) { return machining.first_contact(test::line(from, to)); };
    CHECK(contact({20, 20, 10}, {20, 20, -10}).value().fraction == near(0.5, 1e-4));
    CHECK(contact({17, 5, 2}, {57, 5, 2}).value().fraction == near(0.5, 1e-4));
    CHECK(contact({17, 5, 2}, {57, 5, 2}).value().obstacle == Obstacle::clamp);
    CHECK(contact({-20, 5, 0}, {-20, 5, -40}).value().obstacle == Obstacle::table);
    CHECK_FALSE(contact({20, 20, 0}, {20, 30, 0}));
    CHECK(machining.faults(test::line({20, 20, 5}, {20, 20, -10})).at(0).kind == FaultKind::spindle_off);
    CHECK(machining.part().size() == 0);
    machining.cut(test::line({20, 20, 5}, {20, 20, -10}));
    CHECK(contact({20, 20, 5}, {20, 20, -15}).value().obstacle == Obstacle::spoilboard);
    CHECK(first_contact(test::line({5, 5, 14}, {5, 5, -6}), {}, {{0, 0, 0}, {20, 20, 4}}).value() ==
          near(0.5, 1e-4));
}

TEST_CASE("Playback shows the part at any moment, in either direction", "[playback]") {
    const auto simulation = std::make_shared<const Simulation>(run(slot + "G4 P1|G3 X60 Y60 J20|G0 Z5"));
    Playback playback(simulation);
    const Timeline& timeline = simulation->timeline;
    const auto halfway_through = [&](int line) {
        const auto move =
            std::ranges::find(simulation->moves, line, &gcode::Move::line) - simulation->moves.begin();
        playback.seek(timeline.time_at(static_cast<std::size_t>(move), 0.5));
    };
    CHECK(playback.stock().height(60, 60) == -3);
    halfway_through(4);
    CHECK(playback.pose().line == 4);
    CHECK(playback.pose().position.xyz.x == near(40, 1e-4));
    CHECK(playback.pose().tool_state.spindle.rpm == 9000);
    CHECK(caliper(playback.stock().part(), {30, 20, -1}, {1, 0}).value().length() == near(26, 1e-4));
    CHECK(playback.stock().height(42, 20) == -3);
    CHECK(playback.stock().height(44, 20) == 0);
    halfway_through(5);
    CHECK(playback.pose().position.xyz == Vec3(60, 20, -3));
    halfway_through(6);
    CHECK(playback.stock().height(80, 40) == -3);
    CHECK(playback.stock().height(60, 60) == 0);
    playback.seek(0);
    CHECK(playback.stock().removed_mm3() == 0);
    CHECK(playback.pose().position.xyz == Vec3(0, 0, 20));
    playback.seek(1e9);
    CHECK(playback.stock().removed_mm3() == simulation->stock.value().removed_mm3());
}

TEST_CASE("An empty program and a cancelled run end cleanly", "[playback]") {
    Playback playback(std::make_shared<const Simulation>(simulate({}, {})));
    playback.seek(1);
    CHECK(playback.pose().position.xyz == Vec3(0, 0, 20));
    Progress progress;
    progress.cancel();
    CHECK_THROWS_AS(simulate(run(slot).moves, {}, {}, &progress), Cancelled);
}
