// Faulty, hostile and random programs.
#include <random>

#include "base/files.hpp"
#include "interpreter/editing/edits.hpp"
#include "interpreter/path.hpp"
#include "tests/interpreter/reading.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace gcode;

std::string listed(const Findings& findings) {
    std::string text;
    for (const Finding& finding : findings) {
        text += (text.empty() ? "" : ", ") + std::to_string(finding.line) + ':' +
                std::to_string(finding.column) + ' ' + std::string(severity_name(finding.severity)) + ' ' +
                finding.code;
    }
    return '(' + text + ')';
}

TEST_CASE("each faulty program gives exactly the findings that its first line names", "[findings]") {
    int count = 0;
    const std::string manual = read_file(source_folder() / "docs/findings-gcode.md", mebibyte);
    for (const auto& entry :
         std::filesystem::directory_iterator(source_folder() / "tests/interpreter/faults")) {
        INFO(entry.path().filename());
        const std::string text = load_program(entry.path()).text;
        const Findings findings = interpret(text).findings;
        CHECK(listed(findings) == text.substr(0, text.find('\n')));
        for (const Finding& finding : findings) {
            CHECK(finding.what.text("ru") != finding.what.text("en"));
            CHECK(manual.find('`' + finding.code + '`') != std::string::npos);
            if (finding.edit && finding.severity != Severity::note) {
                CHECK(interpret(apply_edit(text, *finding.edit)).findings.size() == findings.size() - 1);
            }
        }
        ++count;
    }
    CHECK(count > 50);
}

TEST_CASE("a finding speaks in the program's own numbers", "[findings]") {
    CHECK(run("G00 Y90|G03 Y800 R10 F1").findings.at(0).what.text("en") ==
          "R10 cannot join points 710 mm apart; the least radius is 355.");
    CHECK(run("G00 X10 Y10|G02 X30 I20 J10 F1").findings.at(0).mend.text("en") ==
          "I and J lead from the arc's start to its centre: I10 J0 would fit.");
    CHECK(run("G00 X10,5").findings.at(0).edit->replacement == "X10.5");
    CHECK(codes_of(run("%|(only a comment)|%").findings) == "empty-program");
    CHECK(codes_of(run("").findings) == "empty-program");
}

TEST_CASE("a runaway program is refused, and the limit is named", "[findings]") {
    const Options options{.limits = {.repeated_blocks = 20'000}};
    for (const auto& [text, code, limit] :
         std::initializer_list<std::tuple<std::string, std::string, std::string>>{
             {"o1 while [1]|G91 G00 X1|o1 endwhile", "endless-loop", "20000"},
             {"N1 GOTO 1", "endless-loop", "20000"},
             {"M98 P1 L99999999|M30|O1|M99", "endless-loop", "20000"},
             {"G83 Z-1000 R0 Q0.0000001 F1", "endless-loop", "20000"},
             {"o1 sub|o1 call|o1 endsub|o1 call", "calls-too-deep", "64"},
             {"#1=" + std::string(10000, '[') + '1' + std::string(10000, ']'), "nesting-too-deep", "100"},
             {"#1=" + std::string(10000, '-') + '1', "nesting-too-deep", "100"},
             {std::string(100'000, 'X'), "line-too-long", "65536"},
             {"G00 X1" + std::string(308, '0'), "number-too-large", "1000000000"},
             {"#1=[10**308]", "number-too-large", "1000000000000000"},
             {"G00 X99999999", "number-too-large", "10000000"}}) {
        INFO(text.substr(0, 60));
        const Findings findings = run(text + "|M30", {}, options).findings;
        REQUIRE(codes_of(findings) == code);
        CHECK(std::ranges::find(findings, code, &Finding::code)->what.text("en").find(limit) !=
              std::string::npos);
    }
}

TEST_CASE("an endless loop is refused before its moves pile up, and a long one still runs", "[findings]") {
    const Options options{.limits = {.repeated_blocks = 400'000}};
    CHECK(run("G91|o1 while [1]|G00 X1|o1 endwhile", {}, options).moves.size() < 40'000);
    const Program program = run("G91|o1 repeat [60000]|G00 X1|o1 endrepeat|M30", {}, options);
    CHECK(program.findings.empty());
    CHECK(program.end.position.xyz.x == 60'000);
}

TEST_CASE("a reading can be cancelled", "[findings]") {
    Progress progress;
    progress.cancel();
    CHECK_THROWS_AS(run("N1 GOTO 1", {}, {.progress = &progress}), Cancelled);
}

TEST_CASE("any soup of words gives finite moves and placed findings", "[findings]") {
    const std::vector<std::string_view> words = split(
        "G0 G1 G2 G3 G4 G6 G10 G16 G17 G18 G20 G28 G33 G34 G40 G41 G42 G43 G51 G52 G53 G55 G68 G71 G73 G76 "
        "G80 G81 G83 G87 G90 "
        "G91 G92 G93 G96 M3 M6 M98 M99 X10 X-3 X0 Y7 Y0 Z-2 Z5 A90 I5 J-5 K1 R5 R-20 P1 P0 Q2 L2 D1 H1 T2 "
        "F100 S9 U1 ,R2 #1=2 X#1 "
        "[ ] ( ) o1 sub endsub call N1 GOTO1 Х5 | | | | | | | | | | | | | | | | | | | | | | | | | | | |",
        ' ');
    std::mt19937 random(1);
    for (std::size_t round = 0; round < 600; ++round) {
        std::string text = "F100|";
        for (int count = 0; count < 60; ++count) {
            text.append(words[random() % words.size()]).push_back(' ');
        }
        INFO(text);
        const Program program = run(text, all_dialects.at(round % 4),
                                    {.lathe = round % 5 == 0, .limits = {.repeated_blocks = 2000}});
        CHECK(std::ranges::all_of(motions_of(program.moves),
                                  [](const Motion& motion) { return std::isfinite(length_mm(motion)); }));
        CHECK(std::ranges::all_of(
            program.findings, [](const Finding& finding) { return finding.line > 0 && finding.column > 0; }));
    }
}

TEST_CASE("a compensated cutter keeps exactly its radius from a random polygon", "[findings]") {
    std::mt19937 random(2);
    for (int round = 0; round < 40; ++round) {
        std::vector<Vec2> corners;
        std::string text = round % 2 == 0 ? "G41 D1 G01 F1" : "G42 D1 G01 F1";
        for (int index = 0; index < 8; ++index) {
            corners.emplace_back(40.0 * (index + 1), static_cast<double>(random() % 5) * 10);
            text += "|X" + format_number(corners.back().x) + " Y" + format_number(corners.back().y);
        }
        const Program program = run(text + "|M30");
        REQUIRE(program.findings.empty());
        for (const Motion& motion : motions_of(program.moves)) {
            for (const double fraction : {0.0, 0.5, 1.0}) {
                const Vec2 point(point_at(motion, fraction).xyz);
                double distance = infinity;
                for (std::size_t index = 1; index < corners.size(); ++index) {
                    const Vec2 side = corners[index] - corners[index - 1];
                    const double along = std::clamp(
                        glm::dot(point - corners[index - 1], side) / glm::dot(side, side), 0.0, 1.0);
                    distance = std::min(distance, glm::distance(point, corners[index - 1] + side * along));
                }
                CHECK((point.x < 45 || std::abs(distance - 3) < 0.004));
            }
        }
    }
}

}  // namespace
}  // namespace stanok::test
