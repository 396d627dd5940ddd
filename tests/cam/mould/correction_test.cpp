// Corrected programs, read back by the interpreter and held against the formula of their deviation.
#include "cam/mould/correction.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "base/numbers.hpp"
#include "base/segments.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam::mould;
using gcode::Motion;

namespace {

/// Over the square from 0 to 100 at Z-2: a roof whose ridge is at X50, tilted along Y. It is least at 0,0.
const Net& roof() {
    static const Net net(
        parse_sections("section,x,y,z,deviation\n"
                       "b,50,100,-2,0.4\nb,50,40,-2,0.34\nb,50,0,-2,0.3\n"
                       "a,0,0,-2,-0.2\na,0,100,-2,-0.1\nc,100,0,-2,0.1\nc,100,100,-2,0.2\n"));
    return net;
}

Vec3 roof_shift(Vec3 point) {
    const Vec2 inside = glm::clamp(Vec2(point), 0.0, 100.0);
    const double deviation =
        (inside.x < 50 ? -0.2 + 0.01 * inside.x : 0.5 - 0.004 * inside.x) + 0.001 * inside.y;
    const double out = std::min(glm::distance(inside, Vec2(point)) / 20, 1.0);
    return {0, 0, -deviation * (1 - out * out * (3 - 2 * out)) - 0.2};
}

Net level(const std::string& deviation) {
    return Net(parse_sections(
        replace_all("section,x,y,z,deviation\n1,0,0,-2,D\n1,0,100,-2,D\n2,100,0,-2,D\n2,100,100,-2,D\n", "D",
                    deviation)));
}

std::string corrected(const std::string& program, const Net& net, const CorrectionSettings& settings = {}) {
    const Correction correction = correct_program(program, net, settings);
    for (const Finding& finding : correction.findings) {
        INFO(finding.text());
        REQUIRE(finding.severity != Severity::error);
    }
    return correction.edits.applied_to(program);
}

struct Path {
    std::vector<Motion> rapids;
    std::vector<Motion> cuts;
    std::map<std::pair<int, int>, std::vector<std::pair<Vec3, Vec3>>>
        chords;  ///< By the cells that they meet.

    static glm::ivec2 cell_of(Vec3 point) { return glm::floor(Vec2(point) / 4.0); }

    void add_chord(Vec3 from, Vec3 to) {
        const glm::ivec2 least = cell_of(glm::min(from, to) - 0.1);
        const glm::ivec2 most = cell_of(glm::max(from, to) + 0.1);
        for (int x = least.x; x <= most.x; ++x) {
            for (int y = least.y; y <= most.y; ++y) {
                chords[{x, y}].emplace_back(from, to);
            }
        }
    }

    double distance_to(Vec3 point) const {
        double least = infinity;
        for (const auto& [from, to] : chords.at({cell_of(point).x, cell_of(point).y})) {
            least = std::min(least, distance_to_segment(point, from, to));
        }
        return least;
    }
};

Path path_of(const std::string& program, Vec3 zero) {
    Path path;
    const gcode::Program read = gcode::interpret(program);
    REQUIRE_FALSE(has_errors(read.findings));
    for (const gcode::Move& move : read.moves) {
        if (move.motion() == nullptr) {
            continue;
        }
        Motion motion = *move.motion();
        motion.from.xyz -= zero;
        motion.to.xyz -= zero;
        motion.centre -= zero;
        if (motion.kind == gcode::MotionKind::rapid) {
            path.rapids.push_back(motion);
            continue;
        }
        path.cuts.push_back(motion);
        std::vector<gcode::Position> points{motion.from};
        gcode::flatten(motion, 0.0005, points);
        for (std::size_t index = 1; index < points.size(); ++index) {
            path.add_chord(points[index - 1].xyz, points[index].xyz);
        }
    }
    return path;
}

bool is_upright(const Motion& motion) {
    return !motion.is_arc() && glm::distance(Vec2(motion.from.xyz), Vec2(motion.to.xyz)) < 1e-5;
}

/// How far the cuts of one path stray from the other, when they are moved by so many times the shift.
double stray(const Path& from, const Path& to, double times) {
    constexpr int samples = 7;
    double worst = 0;
    for (const Motion& cut : from.cuts) {
        for (int index = 0; index <= samples && !is_upright(cut); ++index) {
            const Vec3 point = gcode::point_at(cut, 1.0 * index / samples).xyz;
            worst = std::max(worst, to.distance_to(point + times * roof_shift(point)));
        }
    }
    return worst;
}

/// The cuts follow the formula, and the rapids are as they were, but for those that only go up.
void check_against_roof(const std::string& program, double tolerance_mm = 0.005, Vec3 zero = Vec3(0)) {
    const std::string result = corrected(program, roof(), {.tolerance_mm = tolerance_mm});
    CAPTURE(program, result);
    const Path before = path_of(program, zero);
    const Path after = path_of(result, zero);
    CHECK(stray(before, after, 1) <= tolerance_mm);
    CHECK(stray(after, before, -1) <= tolerance_mm);
    REQUIRE(after.rapids.size() == before.rapids.size());
    for (std::size_t index = 0; index < before.rapids.size(); ++index) {
        const Motion& was = before.rapids[index];
        const Motion& is = after.rapids[index];
        CHECK(glm::distance(was.to.xyz, is.to.xyz) < 1e-4);
        CHECK((glm::distance(was.from.xyz, is.from.xyz) < 1e-4 ||
               (is_upright(is) && is.to.xyz.z > is.from.xyz.z)));
    }
}

std::string random_program(std::mt19937& chance) {
    const auto pick = [&](unsigned count) { return static_cast<int>(chance() % count); };
    std::string text = "G21 G90 G0 X50 Y50 Z3 F500\n";
    Vec3 at(50, 50, 3);
    for (int block = 0; block < 14; ++block) {
        const bool relative = pick(3) == 0;
        const double unit = pick(4) == 0 ? 25.4 : 1;
        const int kind = pick(6);
        const int plane = pick(3);
        Vec3 to(pick(150) - 25, pick(150) - 25, pick(7) - 4);
        to = glm::mix(at, to, glm::bvec3(pick(3) > 0, pick(3) > 0, pick(2) > 0));
        std::string centre;
        if (kind > 3) {  // a half circle, perhaps a helix
            const int axis = plane == 2 ? 1 : 0;
            const double radius = 1 + pick(6);
            to = at;
            to[axis] += 2 * radius;
            to[2 - plane] += pick(2);
            centre = " " + std::string(1, "IJ"[axis]) + format_number(radius / unit, 6);
        }
        text += std::string(relative ? "G91" : "G90") + (unit > 1 ? " G20" : " G21") + " G" +
                std::to_string(17 + plane) + (pick(2) == 0 ? "\nG" : " G") + "011123"[kind];
        for (int axis = 0; axis < 3; ++axis) {
            if (to[axis] != at[axis] || pick(3) == 0) {
                text += " " + std::string(1, "XYZ"[axis]) +
                        format_number((to[axis] - (relative ? at[axis] : 0)) / unit, 6);
            }
        }
        text += centre + '\n';
        at = to;
    }
    return text + "G90 G21 G0 Z20\nM30\n";
}

std::vector<std::string> codes_of(const Correction& correction, Severity severity) {
    std::vector<std::string> codes;
    for (const Finding& finding : correction.findings) {
        if (finding.severity == severity) {
            codes.push_back(finding.code);
        }
    }
    return codes;
}

}  // namespace

TEST_CASE("Only the words that must change do", "[mould]") {
    const auto [deviation, before, after] = GENERATE(table<std::string, std::string, std::string>({
        {"0.25", "N10 g1 z-2. F300 (in)\nN20 X90.12345 ; on\nG0 Z5",
         "N10 g1 Z-2.250 F300 (in)\nN20 X90.12345 ; on\nG0 Z5"},
        {"0", "G1 Z-2 F300\nG2 X30 I10\nG0 X0", "G1 Z-2 F300\nG2 X30 I10\nG0 X0"},
        {"-0.3", "G1 Z-2 F300\nX90\nG0 Z5", "G1 Z-2 F300\nX90\nG0 Z5"},
        {"0.25", "G1Z-2F300\nG18G3X30Z-2I10K0\nG1Z5\nG0X0",
         "G1Z-2.250F300\nG18G3X30Z-2.250I10K0\nG1Z5\nG0X0"},
        {"0.25", "G0 Z-2\nG01 X90 F300 M8\nG0 Y50",
         "G0 Z-2\nG01 X10.000 Z-2.250 F300 M8\nG01 X90.000\nG01 Z-2.000\nG0 Y50"},
        {"0.25", "G91 G1 Z-7 F300\nX80 M0\nG0 Z7", "G91 G1 Z-7.250 F300\nX80\nG1 Z0.250 M0\nG0 Z7"},
        {"0.25", "G1 Z-2 F300\nG1 Z-2\nX20\nG0 Z5", "G1 Z-2.250 F300\nG1 Z-2.250\nX20\nG0 Z5"},
        {"0.254", "G20 G1 Z-0.1 F10", "G20 G1 Z-0.1100 F10"},
    }));
    CHECK(corrected("G0 X10 Y10 Z5\n" + before + "\nM30\n", level(deviation)) ==
          "G0 X10 Y10 Z5\n" + after + "\nM30\n");
}

TEST_CASE("Corrected cuts follow the deviation within the tolerance", "[mould]") {
    const std::string cuts =
        GENERATE(as<std::string>(), "G1 Z-2 F300\nX150\nY130\nX-40 Y-30\nG0 Z5",
                 "G0 Z-2\nG1 X90 F300\nG0 X95 Z5", "G1 Z-2 F300\nG2 I30 J30\nX30 R10\nX50 R10\nG0 Z5",
                 "G0 X-50\nG1 Z-2 F300\nG3 X-10 R20\nX-50 I-20\nY-10 J-10\nY10 J10\nG0 Z5",
                 "G1 Z-2 F300\nG18 G2 X30 I10\nG19 G3 Y30 J10\nG17 G3 Z-6 I25 P3\nG0 Z5",
                 "G1 Z-2 F300\nG90.1 G18 G2 X30 I20 K-2\nG17 G2 X70 I50 J10\nG0 Z5",
                 "G20 G91 G1 Z-0.3 F20\nX3 Y1\nG3 Y1 J0.5\nG1 X-3\nG0 Z0.3\nX1\nG1 Z-0.3\nY-1\nG0 Z1",
                 "G1 Z-2 F300\nX40\nG52 X30\nX50\nG52 X0\nY60\nG92 X0 Z10\nX-60\nG0 Z20",
                 "G68 X50 Y50 R30\nG0 X20 Y20\nG1 Z-2 F300\nX80\nG3 Y40 J10\nG0 Z5\nG69",
                 "G51 X50 Y50 Z0 P2\nG0 X30 Y30\nG1 Z-1 F300\nX70\nG0 Z5\nG50",
                 "G1 Z-2 F300\nX60\nG91 G28 Z0\nG90 G0 X20 Y20\nZ5\nG1 Z-2\nX70\nT2 M6\nG1 Y70\nG0 Z5",
                 "M98 P7\nG0 Z5\nM30\nO7\nG1 Z-2 F300\nX90\nM99", "#1=-2\nG1 Z#1 F300\nX[45*2]\nG0 Z5",
                 "G0 X200\nG1 Z-2 F300\nG0 Z5\nG1 X10 Z-2 M30");
    const double tolerance_mm = GENERATE(0.005, 0.05);
    check_against_roof("G0 X10 Y10 Z5\n" + cuts + (cuts.find("M30") == std::string::npos ? "\nM30\n" : "\n"),
                       tolerance_mm);
}

TEST_CASE("Random programs in mixed modes follow the deviation", "[mould]") {
    std::mt19937 chance(12);
    for (int round = 0; round < 12; ++round) {
        check_against_roof(random_program(chance), 0.01);
    }
}

TEST_CASE("Measurements are in the work coordinates of the first cut", "[mould]") {
    check_against_roof("G10 L2 P2 X300 Y200 Z-50\nG55 G0 X10 Y10 Z5\nG1 Z-2 F300\nX90\nG0 Z5\nM30\n", 0.005,
                       {300, 200, -50});
}

TEST_CASE("A long move gets a point at the ridge, and hardly any more", "[mould]") {
    const Correction correction = correct_program("G0 X0 Y10 Z5\nG1 Z-2 F300\nX100\nG0 Z5\nM30\n", roof());
    CHECK(correction.lines_added == 1);
    CHECK(correction.sink_mm == near(0.2));
    CHECK(correction.shift_mm.least == near(-0.31, 0.002));
    CHECK(codes_of(correction, Severity::note) == std::vector<std::string>{"surface-sunk"});
}

TEST_CASE("Long moves follow a rough net within the tolerance", "[mould]") {
    std::mt19937 chance(3);
    std::vector<Section> sections(12);
    for (std::size_t index = 0; index < sections.size(); ++index) {
        const auto count = 3 + chance() % 15;
        for (unsigned point = 0; point <= count; ++point) {
            const double y = 100.0 * point / static_cast<double>(count);
            sections[index].points.push_back(
                {{9.0 * static_cast<double>(index) + 8 * std::sin(y / 30), y, -2},
                 static_cast<double>(chance() % 600) / 1000 - 0.3});
        }
    }
    const Net net(sections);
    const ShiftField field(net, {});
    const std::string program =
        "G0 X-70 Y-40 Z5\nG1 Z-2 F300\nX170 Y150\nX40 Y-300\nY104\nX-900\nX99 Y3\nM30\n";
    double worst = 0;
    for (const Motion& cut : path_of(corrected(program, net), Vec3(0)).cuts) {
        for (int index = 0; index <= 20 && !is_upright(cut); ++index) {
            const Vec3 point = gcode::point_at(cut, index / 20.0).xyz;
            worst = std::max(worst, std::abs(point.z + 2 - field.at({point.x, point.y, -2}).by.z));
        }
    }
    CHECK(worst <= 0.005);
}

TEST_CASE("Increments gather no error", "[mould]") {
    std::string program = "G0 X0 Y0 Z5\nG20 G91 G1 Z-0.25 F10\n";
    for (int step = 0; step < 20000; ++step) {  // more than one batch
        program += "X0.00015 Y0.0001\n";
    }
    const Vec3 end = gcode::interpret(corrected(program + "M30\n", roof())).end.position.xyz;
    const Vec3 was(76.2, 50.8, 5 - 6.35);
    CHECK(glm::distance(end, was + roof_shift(was)) < 0.002);
}

TEST_CASE("A divided move under G93 takes as long as it did", "[mould]") {
    const std::string result =
        corrected("G0 X10 Y10 Z5\nG1 Z-2 F300\nG93 G2 X90 R40 F2\nG94 G0 Z5\nM30\n", roof());
    double seconds = 0;
    for (const Motion& cut : path_of(result, Vec3(0)).cuts) {
        seconds += cut.feed_mode == gcode::FeedMode::inverse_time ? gcode::nominal_seconds(cut, 1) : 0;
    }
    CHECK(seconds == near(30, 0.02));
}

TEST_CASE("What cannot be corrected is refused, by its line", "[mould]") {
    const auto [cuts, code, line] = GENERATE(table<std::string, std::string, int>({
        {"G41 D1 X30\nY50\nG40 X0", "compensated-cut", 3},
        {"X50 A90", "rotary-cut", 3},
        {"/X50", "optional-cut", 3},
        {"X50 ,R5\nY50", "special-cut", 3},
        {"G55\nG0 X10 Y10 Z5\nG1 Z-2", "several-work-offsets", 5},
        {"G28\nG91 G1 X10", "unknown-position", 4},
        {"M98 P7 L2\nM30\nO7\nG91 X30\nM99", "repeated-cut", 6},
        {"G38.2 Z-9\nG0 X5 Y5 Z5\nG1 Z[#5063+1]", "computed-cut", 5},
        {"G66 P7\nX90\nG67\nM30\nO7\nM8\nM99", "special-cut", 4},
        {"G2 X90 R5", "arc-radius-too-small", 3},
    }));
    CAPTURE(cuts);
    const Correction correction = correct_program("G0 X10 Y10 Z5\nG1 Z-2 F300\n" + cuts + "\nM30\n", roof());
    REQUIRE(codes_of(correction, Severity::error) == std::vector{code});
    CHECK(std::ranges::find(correction.findings, code, &Finding::code)->line == line);
    CHECK(correction.edits.bytes() == 0);
}

TEST_CASE("What is left as it was, or assumed, is said", "[mould]") {
    const auto [program, code] = GENERATE(table<std::string, std::string>({
        {"G0 X10 Y10 Z5\nG1 Z-2 F300\nG0 Z5\nG81 X50 Z-9 R2\nG80", "cycle-not-corrected"},
        {"G0 Z5\nG1 Z-2 F300", "start-assumed"},
        {"G28\nG1 X10 Y10 F3000\nZ-2", "unknown-position"},
        {"G0 X500 Y10 Z5\nG1 Z-2 F300\nG41 D1 X530\nY50\nG40 X500", "nothing-measured"},
        {"G0 X10 Y10 Z15\nG1 Z9 F300", "path-off-surface"},
        {"#1=2\nG0 X10 Y10 Z5\nG1 Z-#1 F300", "computed-cut"},
    }));
    const Correction correction = correct_program(program + "\nM30\n", level("0.1"));
    CAPTURE(program);
    CHECK(codes_of(correction, Severity::warning) == std::vector{code});
    CHECK_FALSE(has_errors(correction.findings));
}

TEST_CASE("With too small a sink the path rises, and that is said", "[mould]") {
    const std::string program = "G0 X10 Y10 Z5\nG1 Z-2 F300\nM30\n";
    const Correction correction = correct_program(program, level("-0.3"), {.shift = {.sink_mm = 0.1}});
    CHECK(correction.edits.replacement(2) == "G1 Z-1.800 F300");
    CHECK(codes_of(correction, Severity::warning) == std::vector<std::string>{"needs-material"});
}

TEST_CASE("Every other byte of the file stays", "[mould]") {
    const auto [before, after] = GENERATE(table<std::string, std::string>({
        {"\xEF\xBB\xBFG0 X5 Y5 Z5\r\nG1 Z-2 F9\nX9\r\nG0 X0\rM30\r\n\x1A",
         "\xEF\xBB\xBFG0 X5 Y5 Z5\r\nG1 Z-2.500 F9\nX9\r\nG1 Z-2.000\r\nG0 X0\rM30\r\n\x1A"},
        {"G0 X5 Y5 Z5\r\r\n\r\nG1 Z-2 F9 (\xF7\xE8\xF1\xF2\xEE\xE2\xE0\xFF "
         "\xEE\xE1\xF0\xE0\xE1\xEE\xF2\xEA\xE0)\x1A",
         "G0 X5 Y5 Z5\r\r\n\r\nG1 Z-2.500 F9 (\xF7\xE8\xF1\xF2\xEE\xE2\xE0\xFF "
         "\xEE\xE1\xF0\xE0\xE1\xEE\xF2\xEA\xE0)\x1A"},
        {encode_text("G0 X5 Y5 Z5\nG1 Z-2 F9 (я)\n", {Encoding::utf16_le, true, LineEnd::cr_lf}),
         encode_text("G0 X5 Y5 Z5\nG1 Z-2.500 F9 (я)\n", {Encoding::utf16_le, true, LineEnd::cr_lf})},
    }));
    const DecodedText file = decode_text(before);
    CHECK(correct_program(file.text, level("0.5")).edits.applied_to(before, file.format) == after);
}
