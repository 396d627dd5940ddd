// A teacher's task holds the part and nothing of the program.
#include "lessons/classroom/tasks/part_task.hpp"

#include "base/strings.hpp"
#include "lessons/classroom/tasks/walls.hpp"
#include "tests/lessons/support.hpp"

using namespace stanok;
using namespace lessons;
using namespace lessons::classroom;

namespace {

std::string program(const std::string& body) {
    return "G21 G90 M3 S9000 F600\nG0 Z5\n" + body + "\nG0 Z5\nM30\n";
}

MadeVariant made_of(const std::string& text, const char* cutter = "flat:6", const Wording& wording = {}) {
    return make_variant(text, {}, {sim::parse_blank("120x80x16"), sim::parse_cutter(cutter)}, wording);
}

std::string file_of(const std::string& body, const char* cutter = "flat:6", const Wording& wording = {}) {
    const MadeVariant made = made_of(program(body), cutter, wording);
    INFO((made.findings.empty() ? "" : made.findings.front().text()));
    REQUIRE(made.variant);
    return format_part_task({wording, {*made.variant}});
}

std::string errors_in(const std::string& file, const std::string& body, Seed seed = 0) {
    return test::errors_of(grade(*make_exercise({.id = "t", .source = file}, seed), program(body)));
}

const std::string along_x = "X20 Y20\nG1 Z-3\nX60\nY25\nX20\nY30\nX60\nY20\nX20\nY30";
const std::string in_two_passes =
    "X40 Y25\nG1 Z-1.5\nX60\nY30\nX20\nY20\nX60\nY30\nX56 Y25 Z-3\nX24\nX20 Y20\nY30\nX40\nX60\nY20\nX20";

}  // namespace

TEST_CASE("Two ways of cutting one part give one task file", "[classroom]") {
    const std::string file = file_of(along_x);
    CHECK(file == file_of(in_two_passes));
    CHECK(file_of("X20 Y40\nG1 Z-2\nX50\nG2 X70 Y20 R20", "vee:10:90") ==
          file_of("X70 Y20\nG1 Z-1\nG3 X50 Y40 R20\nG1 X20\nG0 Z5\nX70 Y20\nG1 Z-2\nG3 X50 Y40 R20\nG1 X20",
                  "vee:10:90"));
    CHECK(file_of("G81 X20 Y20 Z-9 R2\nX90\nY60\nG80", "drill:8") ==
          file_of("G83 X90 Y60 Z-9 R2 Q2\nX20 Y20\nX90\nG80", "drill:8"));

    const CutPart part = parse_part_task(file).variants.at(0).part;
    CHECK(part.hollows.empty());
    REQUIRE(part.recesses.size() == 1);
    CHECK(area_of(part.recesses[0].walls.at(0)) == near(46 * 16 - (4 - pi) * 9, 0.05));
}

TEST_CASE("A teacher's task passes the same part and fails any other", "[classroom]") {
    const std::string file = file_of(along_x);
    CHECK(errors_in(file, in_two_passes).empty());
    CHECK(errors_in(file, replace_all(along_x, "X60", "X60.09")).empty());
    CHECK(errors_in(file, replace_all(along_x, "X60", "X60.12")) == "gouge");
    CHECK(errors_in(file, replace_all(along_x, "X60", "X59.88")) == "leftover");
    CHECK(errors_in(file, replace_all(along_x, "Z-3", "Z-3.12")) == "too-deep");
    CHECK(errors_in(file, replace_all(along_x, "Z-3", "Z-2.88")) == "too-shallow");
    CHECK(errors_in(file, "X20 Y20\nG1 Z-3\nX60\nY30\nX20\nY20") == "leftover");
    CHECK(errors_in(file, "X20 Y20") == "feature-missing");

    const Wording strict{.within_mm = 0.5, .rules = {.max_blocks = 14, .uses = {"G02"}, .avoids = {"G91"}}};
    const std::string ring = "X40 Y40\nG1 Z-17\nG2 I20 J0";
    const std::string ruled = file_of(ring, "flat:6", strict);
    CHECK(errors_in(ruled, "X39.6 Y40\nG1 Z-16\nG2 I20.4 J0").empty());
    CHECK(errors_in(ruled, "X40 Y40\nG1 Z-17\nG3 I20 J0") == "code-missing");
}

TEST_CASE("A carving is judged by its surface", "[classroom]") {
    const std::string file = file_of("X20 Y20\nG1 Z-2\nX60 Z-5\nY40 Z-1", "ball:6");
    CHECK(errors_in(file, "X60 Y40\nG1 Z-1\nY20 Z-5\nX40 Z-3.5\nX20 Z-2").empty());
    CHECK(errors_in(file, "X20 Y20.08\nG1 Z-2.05\nX60 Z-5.05\nY40 Z-1").empty());
    CHECK(errors_in(file, "X20 Y20\nG1 Z-2\nX60 Z-5.2\nY40 Z-1") == "gouge");
    CHECK(errors_in(file, "X20 Y20\nG1 Z-2\nX60 Z-4.8\nY40 Z-1") == "leftover");
    CHECK(errors_in(file, "X20 Y20.2\nG1 Z-2\nX60 Z-5\nY40 Z-1") == "gouge leftover");
    CHECK(errors_in(file, "X20 Y20\nG1 Z-2\nX60 Z-5\nY40 Z-1\nG0 Z5\nX110 Y70\nG1 Z-0.2") == "gouge");
}

TEST_CASE("The drawing knows holes, grooves and rectangles by their walls", "[classroom]") {
    const std::string body = along_x + "\nG0 Z5\nX20 Y60\nG1 Z-4\nX70 Y65\nG0 Z5\nX98 Y40\nG1 Z-17\nG2 I2 J0";
    const PartVariant variant = parse_part_task(file_of(body)).variants.at(0);
    const std::vector<Feature> features = design_of(variant.part, variant.setup).features;
    REQUIRE(features.size() == 3);
    CHECK((features[0].kind == Feature::Kind::hole && features[0].through));
    CHECK(features[0].tip.radius_mm == near(5, 0.001));
    CHECK(features[1].kind == Feature::Kind::groove);
    CHECK(features[1].contours[0].edges[0].length() == near(glm::length(Vec2(50, 5)), 0.001));
    CHECK(features[2].contours[0].form == Contour::Form::rectangle);
    CHECK(features[2].contours[0].corners[0].x == near(17, 0.001));
}

TEST_CASE("No task is made of a program that would fail it", "[classroom]") {
    const auto refusal = [](const std::string& text, const Wording& wording = {}) {
        const MadeVariant made = made_of(text, "flat:6", wording);
        return made.variant ? "" : made.findings.front().code;
    };
    CHECK(refusal(program("X20 Y20\nZ-3\nG1 X60")) == "rapid-cut");
    CHECK(refusal(program("X20 Y20\nZ-3\nG1 X60"), {.rules = {.no_crashes = false}}).empty());
    CHECK(refusal(program("X20 Y20\nG1 Z1")) == "nothing-cut");
    CHECK(refusal(program(along_x), {.rules = {.max_minutes = 0.05}}) == "too-slow");
    CHECK(test::thrown_by([] { parse_codes("G1') os.exit() --"); }).code == "bad-rule");
}
