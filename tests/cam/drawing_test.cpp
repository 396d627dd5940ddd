#include "cam/drawing/drawing.hpp"

#include <cstring>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/drawing/lettering.hpp"
#include "cam/drawing/shapes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::cam;

namespace {

/// Groups are written with spaces for line ends.
std::string dxf(const std::string& entities, const std::string& blocks = {}, const std::string& header = {}) {
    const auto section = [](const std::string& name, const std::string& groups) {
        return "0 SECTION 2 " + name + (groups.empty() ? "" : " " + groups) + " 0 ENDSEC ";
    };
    return replace_all(
        section("HEADER", header) + section("BLOCKS", blocks) + section("ENTITIES", entities) + "0 EOF ", " ",
        "\n");
}

struct IgesItem {
    int type = 0;
    std::string data;
    int matrix = 0;
    int form = 0;
};

std::string iges(const std::vector<IgesItem>& items, int unit = 2) {
    const auto card = [](std::string text, char section) {
        text.resize(72, ' ');
        return text + section + "      1\n";
    };
    const auto fields = [](std::initializer_list<int> numbers) {
        std::string text;
        for (const int number : numbers) {
            text += std::string(8 - std::to_string(number).size(), ' ') + std::to_string(number);
        }
        return text;
    };
    std::string directory;
    std::string parameters;
    int line = 0;
    for (const IgesItem& item : items) {
        directory += card(fields({item.type, ++line, 0, 0, 0, 0, item.matrix}), 'D');
        directory += card(fields({item.type, 0, 0, 1, item.form}), 'D');
        parameters += card(std::to_string(item.type) + "," + item.data + ";", 'P');
    }
    return card("", 'S') + card(",,3Ha,;,,,,,,,,,,1.," + std::to_string(unit) + ";", 'G') + directory +
           parameters + card("", 'T');
}

std::string refusal(const std::string& bytes) {
    try {
        parse_drawing(bytes);
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "accepted";
}

void check_extents(const Box3& box, const Box2& expected, double within) {
    CHECK(glm::distance(Vec2(box.min), expected.min) < within);
    CHECK(glm::distance(Vec2(box.max), expected.max) < within);
}

Contour line(Vec2 from, Vec2 to) {
    return {{{from, to}}};
}

}  // namespace

TEST_CASE("Real drawings have the extents and lengths that ezdxf and the IGES notes give", "[drawing]") {
    struct Case {
        const char* file;
        double unit_mm;
        Box3 box;
        double length = 0;
    };
    const std::vector<Case> cases{
        {"dxf/librecad-bulges.dxf", 1, {{463.486, -151.634, 0}, {803.947, 163.078, 0}}, 1621.07},
        {"dxf/librecad-ellipses-arcs.dxf", 1, {{-20, -10, 0}, {192.736, 261.510, 0}}, 1011.07},
        {"dxf/librecad-nested-blocks.dxf", 1, {{165, 15, 0}, {285, 155, 0}}, 1055.57},
        {"dxf/archicad-inch-bulges.dxf", 25.4, {{2911.513, 3180.388, 0}, {2930.533, 3187.855, 0}}, 75.64},
        {"dxf/r12-flipped-extrusion.dxf", 1, {{-178.854, -211.909, 0}, {105.146, -3.909, 0}}, 1527.71},
        {"dxf/r14-splines-ellipses.dxf", 1, {{482.352, 54.405, 0}, {593.072, 165.125, 0}}, 856.16},
        {"dxf/r14-splines-bulges.dxf", 1, {{-73, -198, 0}, {198, -2, 0}}, 1014.35},
        {"dxf/r12-border.dxf", 1, {{0, 0, 0}, {102, 137, 0}}, 460.83},
        {"dxf/ansi1251-bridge.dxf", 1, {{-0.841, -1.922, 0}, {17.841, 11.453, 0}}, 106.15},
        {"dxf/cyrillic-a4-sheet.dxf", 1, {{0, 0, 0}, {210, 297, 0}}, 4306.66},
        {"iges/igesio-curves.igs", 1, {{-4, -4, -1}, {8, 4, 1.8025}}},
        {"iges/solidworks-chassis.igs", 25.4, {{-63.2043, 2, -12.2574}, {10.3236, 44.3837, 12.2574}}},
        {"iges/parasolid-tubes.igs", 1000, {{0, 0, -0.0799}, {0.1666, 0.1016, 0}}},
        {"iges/ansys-points.igs", 1000, {{0, 0, 0}, {1, 1, 0}}}};
    const auto corpus = test::shared_path("corpus");
    for (const Case& each : corpus ? cases : std::vector<Case>()) {
        INFO(each.file);
        const Drawing drawing = read_drawing(*corpus / each.file);
        const bool is_dxf = drawing.format == "dxf";
        for (int axis = 0; axis < (is_dxf ? 2 : 3); ++axis) {
            CHECK(std::abs(drawing.extents.min[axis] / each.unit_mm - each.box.min[axis]) <
                  (is_dxf ? 0.01 : 0.0002));
            CHECK(std::abs(drawing.extents.max[axis] / each.unit_mm - each.box.max[axis]) <
                  (is_dxf ? 0.01 : 0.0002));
        }
        if (is_dxf) {
            CHECK(drawing.length_mm / each.unit_mm == Approx(each.length).epsilon(0.001));
        }
    }
}

TEST_CASE("Each kind of entity has the size that its formula gives", "[drawing]") {
    const std::string bar = "0 BLOCK 2 Bar 10 1 20 0 0 LINE 10 1 20 0 11 11 21 0 0 ENDBLK";
    const std::string ring = "0 BLOCK 2 R 0 ARC 10 0 20 0 40 5 50 0 51 90 0 ENDBLK";
    struct Case {
        const char* name;
        std::string bytes;
        Box2 box;
        double length;
    };
    const std::vector<Case> cases{
        {"an arc through zero", dxf("0 ARC 10 0 20 0 40 10 50 270 51 90"), {{0, -10}, {10, 10}}, 10 * pi},
        {"flipped", dxf("0 ARC 10 5 20 0 40 10 50 0 51 90 210 0 220 0 230 -1"), {{-15, 0}, {-5, 10}}, 5 * pi},
        {"a closing bulge",
         dxf("0 LWPOLYLINE 70 1 10 0 20 0 10 20 20 0 42 1"),
         {{0, 0}, {20, 10}},
         20 + 10 * pi},
        {"an old polyline",
         dxf("0 POLYLINE 70 0 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 20 20 0 0 SEQEND"),
         {{0, 0}, {20, 10}},
         10 * pi},
        {"an ellipse",
         dxf("0 ELLIPSE 10 0 20 0 11 0 21 20 40 0.5 41 0 42 6.283185"),
         {{-10, -20}, {10, 20}},
         96.88448},
        {"a rational spline",
         dxf("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 10 20 0 10 10 20 10 10 "
             "0 20 10"),
         {{0, 0}, {10, 10}},
         5 * pi},
        {"fit points", dxf("0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 9 21 12"), {{0, 0}, {9, 12}}, 15},
        {"inches",
         dxf("0 CIRCLE 10 0 20 0 40 1", "", "9 $INSUNITS 70 1"),
         {Vec2(-25.4), Vec2(25.4)},
         50.8 * pi},
        {"a turned array", dxf("0 INSERT 2 BAR 10 5 20 5 41 2 50 90 70 2 44 30", bar), {{5, 5}, {5, 55}}, 40},
        {"a mirrored block", dxf("0 INSERT 2 R 10 0 20 0 41 -2 42 2", ring), {{-10, 0}, {0, 10}}, 5 * pi},
        {"a stretched block",
         dxf("0 INSERT 2 R 10 0 20 0 41 4 42 2", ring),
         {{0, 0}, {20, 10}},
         96.88448 / 4},
        {"IGES inches", iges({{110, "0,0,0,3.D0,4.,0"}}, 1), {{0, 0}, {76.2, 101.6}}, 127},
        {"IGES matrices",
         iges({{124, "0,-1,0,0,1,0,0,0,0,0,1,0", 3},
               {124, "1,0,0,100,0,1,0,0,0,0,1,0"},
               {100, "0,0,0,5,0,0,5", 1}}),
         {{95, 0}, {100, 5}},
         2.5 * pi},
        {"IGES path", iges({{106, "1,3,0,0,0,3,4,3,10", 0, 11}}), {{0, 0}, {3, 10}}, 11},
        {"IGES parabola", iges({{104, "1,0,0,0,-1,0,0,0,0,1,1", 0, 3}}), {{0, 0}, {1, 1}}, 1.478943},
        {"IGES subfigure",
         iges({{110, "0,0,0,1,0,0"}, {308, "0,1HA,1,1"}, {408, "3,5,6,0,10"}}),
         {{5, 6}, {15, 6}},
         10}};
    for (const Case& each : cases) {
        INFO(each.name);
        const Drawing drawing = parse_drawing(each.bytes);
        check_extents(drawing.extents, each.box, 0.001);
        CHECK(drawing.length_mm == Approx(each.length).margin(0.001));
        double flat_length = 0;
        for (const Contour& curve : drawing.curves) {
            flat_length += length_of(curve.segments);
        }
        CHECK(flat_length == Approx(each.length).margin(0.001));
    }
}

TEST_CASE("A DXF is read however it was saved", "[drawing]") {
    const std::string plain = dxf("0 CIRCLE 8 Контур 10 1 20 2 40 3");
    std::string binary("AutoCAD Binary DXF\r\n\x1a\0", 22);
    for (const auto& [code, text] :
         {std::pair{0, "SECTION"}, {2, "ENTITIES"}, {0, "CIRCLE"}, {8, "Контур"}}) {
        binary += std::string{static_cast<char>(code), '\0'} + text + '\0';
    }
    for (const auto& [code, value] : {std::pair{10, 1.0}, {20, 2.0}, {40, 3.0}}) {
        binary += std::string{static_cast<char>(code), '\0'} + std::string(8, '\0');
        std::memcpy(&binary[binary.size() - 8], &value, 8);
    }
    binary += std::string("\0\0ENDSEC\0\0\0EOF\0", 15);
    for (const std::string& bytes :
         {encode_text(plain, {Encoding::windows_1251, false, LineEnd::cr_lf}),
          encode_text(plain, {Encoding::utf16_le, true}),
          "999\nmade by hand\n" + replace_all(plain, "\n", " \n  "), plain.substr(0, plain.size() - 6),
          binary, replace_all(plain, "Контур", "\\U+041A\\U+043Eнтур")}) {
        const Drawing drawing = parse_drawing(bytes);
        check_extents(drawing.extents, {{-2, -1}, {4, 5}}, 1e-9);
        CHECK(drawing.curves.at(0).layer == "Контур");
    }
}

TEST_CASE("What is not drawn is counted, and what cannot be read is refused by its cause", "[drawing]") {
    const std::string circle = "0 CIRCLE 10 0 20 0 40 5";
    const Drawing drawing = parse_drawing(dxf(circle + " 0 TEXT 1 a 0 TEXT 1 b 0 HATCH 0 LINE 67 1 11 900"));
    CHECK(drawing.passed_over ==
          std::map<std::string, int>{{"HATCH", 1}, {"LINE (paper space)", 1}, {"TEXT", 2}});
    CHECK(drawing.extents.max.x == 5);

    CHECK(refusal(std::string("AC1027\0\0\0\0", 10)) == "dwg-file");
    CHECK(refusal("G0 X10\n") == "not-a-drawing");
    CHECK(refusal("") == "drawing-empty");
    CHECK(refusal(dxf("0 TEXT 1 a")) == "drawing-empty");
    CHECK(refusal(dxf("0 CIRCLE 10 ten 40 5")) == "drawing-damaged");
    CHECK(refusal(dxf("0 CIRCLE 40 1e300")) == "drawing-damaged");
    CHECK(refusal(dxf("0 SPLINE 71 3 40 0 40 1 10 0 10 1")) == "drawing-damaged");
    CHECK(
        refusal(dxf("0 INSERT 2 A", "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK")) ==
        "block-contains-itself");
    CHECK(refusal(dxf("0 INSERT 2 A 70 30000 71 30000", "0 BLOCK 2 A 0 ENDBLK")) == "drawing-too-large");
    CHECK(refusal(iges({{102, "1,1"}, {102, "1,1"}})) == "block-contains-itself");
    CHECK(refusal(iges({{126, "900000000,3"}})) == "drawing-damaged");
    const std::string whole_dxf = dxf(circle);
    for (std::size_t size = 10; size < whole_dxf.rfind("ENDSEC") + 6; ++size) {
        CHECK(refusal(whole_dxf.substr(0, size)) == "drawing-truncated");
    }
    const std::string whole_iges = iges({{110, "0,0,0,1,1,0"}});
    for (std::size_t size = 81; size < whole_iges.size() - 10; size += 7) {
        CHECK(refusal(whole_iges.substr(0, size)) == "drawing-truncated");
    }
}

TEST_CASE("Ends are joined within the tolerance, in any order and direction", "[drawing]") {
    const auto square = [](double gap) {
        return std::vector{line({10, 10}, {10, 0}), line({0, gap}, {0, 10}), line({0, 0}, {10, 0}),
                           line({10, 10}, {0, 10})};
    };
    std::vector<Contour> joined = join_contours(square(0.04));
    REQUIRE(joined.size() == 1);
    CHECK(joined[0].closed);
    CHECK(find_defects(joined).empty());

    const std::vector<Defect> defects = find_defects(join_contours(square(0.5)));
    REQUIRE(defects.size() == 1);
    CHECK(defects[0].kind == DefectKind::open);
    CHECK(defects[0].at + defects[0].other_end == Vec2(0, 0.5));

    std::vector<Contour> untidy = square(0);
    untidy.insert(untidy.end(), {line({10, 0}, {0, 0}), line({0, 0}, {10, 10}), line({10, 0}, {20, 0}),
                                 make_rectangle({{0, 0}, {10, 10}})});
    joined = join_contours(untidy);
    REQUIRE(joined.size() == 3);  // the square once, its diagonal and a spur
    CHECK(std::abs(area_of(joined[0].segments)) == Approx(100));
    CHECK(std::ranges::count_if(joined, &Contour::closed) == 1);

    std::vector<Contour> chords;
    for (const Segment& chord : chain_through(flatten(make_circle({{0, 0}, 1}).segments, 1e-5))) {
        chords.push_back({{chord}});
    }
    joined = join_contours(chords);
    REQUIRE(joined.size() == 1);
    CHECK(joined[0].circle().value().radius_mm == Approx(1).margin(1e-4));
}

TEST_CASE("A contour that crosses itself is shown where it does", "[drawing]") {
    const std::vector<Vec2> bow{{0, 0}, {20, 10}, {20, 0}, {0, 10}};
    const std::vector<Defect> defects = find_defects(std::vector{Contour{chain_through(bow, true), true}});
    REQUIRE(defects.size() == 1);
    CHECK(defects[0].kind == DefectKind::crossing);
    CHECK(glm::distance(defects[0].at, Vec2(10, 5)) < 1e-9);
}

TEST_CASE("Shapes and lettering have the size that was asked for", "[drawing]") {
    CHECK(area_of(make_rectangle({{0, 0}, {40, 20}}, 5).segments) == Approx(800 - (4 - pi) * 25));
    CHECK(area_of(make_rectangle({{0, 0}, {40, 20}}, 50).segments) == Approx(400 + pi * 100));
    CHECK(length_of(make_arc({{0, 0}, 10}, 300, 210).segments) == Approx(15 * pi));

    const std::vector<Contour> word = make_lettering({.text = "НОН", .height_mm = 30, .middle = {100, 50}});
    CHECK(word.size() == 4);
    CHECK(std::ranges::all_of(word, &Contour::closed));
    CHECK(bounds_of(word[0].segments).size().y == Approx(30).margin(0.01));
    CHECK(bounds_of(word).centre().x == Approx(100).margin(0.1));

    for (const double radius : {60.0, -60.0}) {
        const std::vector<Contour> bent =
            make_lettering({.text = "IIIIIIIIIIII", .height_mm = 20, .arc_radius_mm = radius});
        for (const Contour& letter : bent) {
            CHECK(glm::distance(bounds_of(letter.segments).centre(), Vec2(0, -radius)) ==
                  Approx(std::abs(radius + 10)).margin(0.05));
        }
        CHECK(bent.front().start().x < bent.back().start().x);
    }
    CHECK_THROWS_AS(make_lettering({.text = "漢"}), UserError);
    CHECK_THROWS_AS(make_lettering({.text = "Much too long", .arc_radius_mm = 10}), UserError);
}
