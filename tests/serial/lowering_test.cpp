// Lowered text against the programs it came from, as the stand-in firmware and our reader see it.
#include "app/serial/lowering.hpp"

#include <algorithm>
#include <set>

#include "app/serial/protocol/wire.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"
#include "tests/serial/bench/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

struct Posted {
    std::string text;
    std::string error;
    std::vector<Vec3> path;
    double cutting_s = 0;
};

Posted post(const std::string& program, const gcode::Options& options = {}) {
    serial::Post lowering;
    Posted posted{.path = {Vec3(0)}};
    const gcode::Summary summary = gcode::interpret(program, options, [&](const gcode::Move& move) {
        lowering.add(move);
        if (const gcode::Motion* motion = move.motion()) {
            std::vector<gcode::Position> points;
            gcode::flatten(*motion, 0.0005, points);
            std::ranges::transform(points, std::back_inserter(posted.path), &gcode::Position::xyz);
            posted.cutting_s +=
                motion->kind == gcode::MotionKind::rapid ? 0 : gcode::nominal_seconds(*motion, 1);
        }
    });
    for (const Finding& finding : lowering.finish(summary)) {
        posted.error = finding.severity == Severity::error ? finding.code : posted.error;
    }
    posted.text = lowering.text();
    return posted;
}

/// Where the stand-in takes the cutter. Every line must earn its `ok`.
std::vector<Vec3> run_on_firmware(const std::string& text) {
    Firmware firmware;
    firmware.settings[12] = "0.0005";
    for (const std::string_view line : split(trim(text), '\n')) {
        std::string answer = line == "M0" ? "ok\r\n" : firmware.run(std::string(line) + '\n', 0);
        while (answer.empty()) {
            answer = firmware.run("", 1e6);
        }
        if (answer != "ok\r\n" || !serial::may_send(line)) {
            FAIL(line << " earns " << answer);
        }
    }
    firmware.path.insert(firmware.path.begin(), Vec3(0));
    return firmware.path;
}

/// Whether `path` passes all of `points`, in their order.
bool passes(const std::vector<Vec3>& path, const std::vector<Vec3>& points, double tolerance_mm) {
    std::size_t leg = 1;
    const auto on_leg = [&](const Vec3& point) {
        const Vec3 way = path[leg] - path[leg - 1];
        const double along = glm::dot(point - path[leg - 1], way) / std::max(glm::dot(way, way), 1e-18);
        return glm::distance(point, path[leg - 1] + way * std::clamp(along, 0.0, 1.0)) <= tolerance_mm;
    };
    for (const Vec3& point : points) {
        while (leg < path.size() && !on_leg(point)) {
            ++leg;
        }
    }
    return leg < path.size();
}

TEST_CASE("Every three-axis milling program of the corpus keeps its path and feeds", "[lowering]") {
    const auto folder = shared_path("corpus/gcode");
    if (!folder) {
        return;
    }
    const std::set<std::string> beyond_grbl{"linuxcnc-daisy", "linuxcnc-g53-rotation", "linuxcnc-motor-mount",
                                            "tinyg-full-test", "vectric-rotary-cylinder"};
    int lowered = 0;
    for (std::filesystem::path file : list_folder(*folder)) {
        if (file.extension() != ".nc") {
            continue;
        }
        const std::string name = file.stem().string();
        INFO(name);
        const std::string text = gcode::load_program(file).text;
        gcode::Options options{.lathe = name.starts_with("lathe") ? std::optional(true) : std::nullopt};
        if (exists(file.replace_extension(".tools.csv"))) {
            options.start.tools = gcode::read_tool_table(file);
        }
        const Posted posted = post(text, options);
        CHECK(posted.error ==
              (name.starts_with("lathe") || beyond_grbl.contains(name) ? "cannot-lower" : ""));
        if (posted.error.empty()) {
            const std::vector<Vec3> path = run_on_firmware(posted.text);
            CHECK(passes(path, posted.path, 0.005));
            CHECK(passes(posted.path, path, 0.005));
            const Posted again = post(posted.text, {.dialect = gcode::Dialect::grbl});
            CHECK(again.error.empty());
            CHECK(std::abs(again.cutting_s - posted.cutting_s) <= 0.001 * posted.cutting_s);
            ++lowered;
        }
    }
    CHECK(lowered >= 43);
}

TEST_CASE("Inches, comments, cycles and a Fanuc dwell come out as plain GRBL", "[lowering]") {
    const Posted posted = post(
        "%\nO1 (ФРЕЗА, go! why?)\nG20 G90\nT1 M6\nS9000 M3\nG0 X1. Y0 Z.2\nG4 P500\n/M7\n"
        "G99 G81 Z-.1 R.1 F10.\nG80\nM0\nM30\n%\n",
        {.dialect = gcode::Dialect::fanuc, .block_delete = true});
    CHECK(posted.error.empty());
    CHECK(posted.text ==
          "G17G21G40G49G54G90G94\nG92.1\nM3S9000\nG4P2\nG0X25.4Y0Z5.08\nG4P0.5\nZ2.54\nG94G1Z-2.54F254\nG0Z2."
          "54\n"
          "G4P0\nM0\nM5\nG4P0\nM5\nM9\nG4P0\n");
}

TEST_CASE("Feeds by time and by the turn become feeds per minute", "[lowering]") {
    const Posted posted =
        post("G21 M3 S500\nG93 G1 X10 F6\nG95 Y10 F0.2\nM2\n", {.dialect = gcode::Dialect::linuxcnc});
    CHECK(posted.text.find("G1X10Y0Z0F60\nY10F100\n") != std::string::npos);
}

TEST_CASE("Arcs that rounding could spoil keep their path", "[lowering]") {
    for (const char* arc : {"G2 I-0.02", "G3 X180.00003 Y170.00004 I-150 J0", "G2 X180 Y170.00004 I-5 J0",
                            "G3 X180.001 Y170.003 R900", "G2 X200.02 Y170 I10 J0", "G2 Z-9 I3 J4 P3",
                            "G18 G3 X190 Z0 R5.00001"}) {
        INFO(arc);
        const Posted posted = post(std::string("G21 G0 X180 Y170\nF500\n") + arc + "\nM2\n",
                                   {.dialect = gcode::Dialect::linuxcnc});
        REQUIRE(posted.error.empty());
        const std::vector<Vec3> path = run_on_firmware(posted.text);
        CHECK((passes(path, posted.path, 0.005) && passes(posted.path, path, 0.005)));
    }
}

TEST_CASE("What GRBL cannot do is refused", "[lowering]") {
    for (const char* block : {"G1 A90 F100", "M3 S500\nG33.1 Z-5 K1", "G96 S100 M3"}) {
        INFO(block);
        CHECK(post(std::string("G21\n") + block + "\nM2\n",
                   {.dialect = gcode::Dialect::linuxcnc, .lathe = false})
                  .error == "cannot-lower");
    }
}

}  // namespace
}  // namespace stanok::test
