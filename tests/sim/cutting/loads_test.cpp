// Forces along whole programs: against the calculator, and what must and must not be found.
#include "sim/cutting/loads.hpp"

#include "base/numbers.hpp"
#include "sim/cutting/calculators/calculator.hpp"
#include "sim/cutting/figures/zones.hpp"
#include "sim/cutting/mode.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cutting;

namespace {

const Library& library() {
    static const Library bundled = load_library(Shelves::bundled);
    return bundled;
}

/// In a block of 100 x 80 x 20 with its grain along X. Blocks are parted by '|', and the first is line 2.
Loads run(std::string blocks, const std::string& tool = "flat:10:flute=30:stickout=40",
          const std::string& material = "pine", const std::string& machine = "") {
    std::ranges::replace(blocks, '|', '\n');
    sim::JobChoices choices{.blank = sim::parse_blank("100x80x20"), .cutter = sim::parse_cutter(tool)};
    if (!machine.empty()) {
        choices.machine = sim::load_machine(machine);
    }
    sim::Job job = sim::read_job("G21 G90 G17 S10000 M3 F300\n" + blocks + "\nM2\n", {}, choices);
    REQUIRE_FALSE(has_errors(job.program.findings));
    return loads_of(sim::simulate(std::move(job.program.moves), job.setup, {.grid = false}),
                    library().material(material), library());
}

std::string summary(const Loads& loads) {
    std::string text;
    for (const Finding& finding : loads.findings) {
        text += (text.empty() ? "" : " ") + finding.code + "@" + std::to_string(finding.line);
    }
    return text;
}

const LoadSample& middle(const Loads& loads) {
    REQUIRE_FALSE(loads.samples.empty());
    return loads.samples[loads.samples.size() / 2];
}

}  // namespace

TEST_CASE("A straight side cut agrees with the calculator", "[cutting]") {
    const double depth = GENERATE(0.1, 2.0, 5.0, 8.0, 10.0);
    const bool end = GENERATE(false, true);
    const bool climb = GENERATE(false, true);
    const Worked worked = calculate(calculator("wood"),
                                    {{"depth", format_number(depth)},
                                     {"width", "12"},
                                     {"material", "birch"},
                                     {"grain", end ? "end" : "along"},
                                     {"direction", climb ? "climb" : "conventional"}},
                                    library());
    const auto result = [&](const char* key) {
        return std::ranges::find(worked.steps, key, &Step::key)->value;
    };
    const std::string side = (end ? " X" : " Y") + format_number(depth - 5);
    const bool rising = end == climb;  // keeps the wood on the left for conventional milling
    const std::string axis = end ? " Y" : " X";
    const Loads loads = run("G0" + side + axis + (rising ? "-200" : "300") + "|Z-12|G1" + axis +
                                (rising ? "300" : "-200") + " F" + format_number(1000 * result("feed_m_min")),
                            "flat:10:flute=30:stickout=40", "birch");
    INFO("depth " << depth << " end " << end << " climb " << climb);
    const LoadSample& sample = middle(loads);
    CHECK(sample.chip_mm == Approx(result("chip_mm")).epsilon(0.01));
    CHECK(sample.strain.force_n == Approx(result("force_n")).epsilon(0.01));
    CHECK(sample.strain.power_w == Approx(1000 * result("power_kw")).epsilon(0.01));
    CHECK(sample.strain.stress_mpa == Approx(result("stress_mpa")).epsilon(0.01));
    const Milling side_cut = climb ? Milling::climb : Milling::conventional;
    CHECK(sample.milling == (depth == 10 ? Milling::slot : side_cut));
}

TEST_CASE("Each fault of cutting is found at its line, and sound cuts have none", "[cutting]") {
    struct Row {
        const char* blocks;
        const char* found;
        const char* tool = "flat:10:flute=30:stickout=40";
        const char* material = "pine";
        const char* machine = "";
    };
    const std::vector<Row> rows{
        {"G0 X10 Y40|G1 Z-3|X90 F3200", "", "flat:6"},
        {"G0 X10 Y40|G1 Z-12|X90 F3200", "tool-overload@4", "flat:6"},
        {"G0 X10 Y40|G1 Z-4|X90 F3200|Z-8 F300|X10 F3200|Z-12 F300|X90 F3200", "", "flat:6"},
        {"G0 X10 Y40|G1 Z-6|X90 F3200", "", "flat:6"},
        {"G0 X10 Y40|G1 Z-6|X90 F3200", "tool-overload@4", "flat:6", "oak"},
        {"G0 X10 Y40|G1 Z-2|X90 F3200", "tool-overload@4", "flat:3:shank=8"},
        {"G0 X10 Y40|G1 Z-2|X90 F3200", "", "flat:3:shank=8:flute=10"},
        {"G0 X-10 Y40|G1 Z-10|X60 F1000", "tool-overload@4", "flat:10", "pine", "router-3018"},
        {"S0|G0 X10 Y40|G1 Z-1", "tool-overload@4"},
        {"G0 X10 Y40|G1 Z-3|X90 F600", "thin-chip@4", "flat:6"},
        {"G0 X50 Y10|G1 Z-3|Y70 F6000", "end-grain-too-fast@4", "flat:6"},
        {"G0 X50 Y10|G1 Z-3|Y70 F6000", "", "flat:6", "mdf"},
        {"G0 X103 Y-10|Z-10|G1 Y90 F4000", "corner-split@4"},
        {"G0 X103 Y-10|Z-10|G1 Y75 F4000|Y90 F1900", ""},
        {"G0 X103 Y-10|Z-10|G1 Y83 F4000|X60 F4700", ""},
        {"G0 X110 Y83|Z-10|G1 X60 F4700|G0 Z5|X103 Y-10|Z-10|G1 Y90 F4000", "corner-split@8"},
        {"G0 X103 Y90|Z-10|G1 Y40 F4000", "corner-split@4"},
        {"G0 X-10 Y-3|Z-10|G1 X110 F4700", ""}};
    for (const Row& row : rows) {
        INFO(row.blocks << ' ' << row.tool << ' ' << row.material);
        CHECK(summary(run(row.blocks, row.tool, row.material, row.machine)) == row.found);
    }
}

TEST_CASE("The load follows the wood that is really there", "[cutting]") {
    const Loads twice = run("G0 X10 Y40|G1 Z-5|X90 F3000|X10");
    CHECK(twice.samples.back().line == 4);
    const LoadSample* cutting = twice.at(twice.samples.back().to_s - 0.5);
    REQUIRE(cutting != nullptr);
    CHECK(cutting->cut.width_mm == near(5, 0.01));
    CHECK(twice.at(twice.samples.back().to_s + 0.5) == nullptr);

    // A ball of R5 sunk by 1 mm is 6 mm wide at the surface, and its segment has 4.09 square mm.
    const Loads ball = run("G0 X10 Y40|G1 Z-1|X90 F3000", "ball:10");
    CHECK(middle(ball).cut.depth_mm == near(6, 0.02));
    CHECK(middle(ball).cut.width_mm * 6 == Approx(4.09).epsilon(0.03));

    // Round a circle the force swings between that of a slot along the grain and that of one across it.
    const Loads circle = run("G0 X80 Y40|G1 Z-5|G3 I-30 F3000");
    CHECK(circle.peak()->strain.force_n == Approx(cutting->strain.force_n).epsilon(0.07));
    CHECK(std::ranges::is_sorted(circle.samples, {}, &LoadSample::from_s));
    CHECK(circle.at(circle.samples.back().to_s - 1) != nullptr);
}

TEST_CASE("An overload is not lost among many short moves", "[cutting]") {
    std::string blocks = "G0 X0 Y40|G1 Z-1|F3200";
    for (int step = 1; step <= 1000; ++step) {
        blocks += "|X" + format_number(step / 10.0) + (step >= 500 && step < 505 ? " Z-15" : " Z-1");
    }
    CHECK(summary(run(blocks, "flat:6")).starts_with("tool-overload@50"));
}

TEST_CASE("An arc's peak is found on a path too long to sample closely", "[cutting]") {
    const std::string circle = "G0 X55 Y40|G1 Z-5|G3 I-5 F3000";
    std::string blocks = circle + "|G0 Z5|X10 Y5|G1 Z-0.1";
    for (int lap = 0; lap < 300; ++lap) {
        blocks += "|X90|X10";
    }
    CHECK(run(blocks, "flat:3").peak()->load() == Approx(run(circle, "flat:3").peak()->load()).epsilon(0.01));
}

TEST_CASE("The safe mode overloads nothing", "[cutting]") {
    const std::string tool =
        GENERATE("flat:3", "flat:6:teeth=1", "flat:20", "ball:6", "vee:12:90", "drill:3", "drill:30");
    const std::string material = GENERATE("pine", "ash", "mdf");
    const std::string machine = GENERATE("", "beaver-9at");
    const Mode mode = safe_mode(sim::parse_cutter(tool), library().material(material), {},
                                machine.empty() ? sim::MachineProfile() : sim::load_machine(machine));
    std::string blocks = "S" + format_number(mode.rpm) + "|G0 X70 Y40|G1 Z-" +
                         format_number(std::min(mode.pass_mm, 19.0)) + " F" +
                         format_number(mode.plunge_mm_min);
    if (!tool.starts_with("drill")) {  // a slot in every direction, then a climbing cut beside it
        blocks += "|G3 I-20 F" + format_number(mode.feed_mm_min) + "|G1 X" +
                  format_number(70 + sim::parse_cutter(tool).radius_mm()) + "|G3 I-" +
                  format_number(20 + sim::parse_cutter(tool).radius_mm());
    }
    INFO(tool << ' ' << material << ' ' << machine);
    const Loads loads = run(blocks, tool, material, machine);
    REQUIRE(loads.peak() != nullptr);
    CHECK(loads.peak()->load() < 0.85);
    CHECK_FALSE(has_errors(loads.findings));
}

TEST_CASE("The zones lie where the manual puts them", "[cutting]") {
    CHECK(zone_of({0, 30}) == Zone::peripheral);
    CHECK(zone_of({0, 75}) == Zone::central);
    CHECK(zone_of({0, 150}) == Zone::with_the_grain);
    CHECK(zone_of({90, 45}) == Zone::with_the_grain);
    CHECK(zone_of({90, 120}) == Zone::peripheral);
    CHECK(zone_of({90, 170}) == Zone::central);
}
