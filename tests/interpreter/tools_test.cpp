// What stands round the interpreter: geometry, stepping, the writer, the tool table and the editor's helpers.
#include "base/error.hpp"
#include "interpreter/editing/edits.hpp"
#include "interpreter/editing/explain.hpp"
#include "interpreter/editing/reference.hpp"
#include "interpreter/editing/tokens.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/path.hpp"
#include "interpreter/running/g_codes.hpp"
#include "interpreter/writer.hpp"
#include "tests/interpreter/reading.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {
namespace {

using namespace gcode;

TEST_CASE("a helix has the length, points and bounds of its formula", "[path]") {
    const Motion helix = motions_of(run("G02 I10 Z-6 P2 F600").moves).at(0);
    CHECK(sweep_angle(helix) == near(-4 * pi));
    CHECK(length_mm(helix) == near(std::hypot(40 * pi, 6)));
    CHECK(nominal_seconds(helix, 0) == near(length_mm(helix) / 10));
    CHECK(glm::distance(point_at(helix, 0.125).xyz, Vec3{10, 10, -0.75}) < 1e-9);
    CHECK(tangent_at(helix, 0).y == near(40 * pi / length_mm(helix)));
    CHECK(glm::distance(bounds(helix).size(), Vec3{20, 20, 6}) < 1e-9);
    CHECK(sweep_angle(part_of(helix, 0.1, 0.85)) == near(-3 * pi));
    std::vector<Position> points{helix.from};
    flatten(helix, 0.01, points);
    CHECK(glm::distance(Vec2(points[0].xyz + points[1].xyz) / 2.0, Vec2{10, 0}) == near(9.99, 0.0005));
    CHECK(points.back() == helix.to);
    CHECK(point_at(motions_of(run("G02 X10.02 I5 F1").moves).at(0), 0.5).xyz.y == near(5.01));
}

TEST_CASE("the control steps, types, jogs and starts from a line", "[stepping]") {
    Interpreter control;
    control.load("(start)\nG91 G01 X10 F100\nT2 M06\nY5\nG41 D1 X20\nY-20\nM30\n");
    const Step first = control.step();
    CHECK(first.line == 2);
    CHECK(path_of(first.moves) == "F10,0,0");
    CHECK(active_modes(control.state()) == "G01 G17 G21 G54 G91 G94");
    control.step();
    CHECK(path_of(control.run_block("Z3").moves) == "F10,0,3");

    const State before = control.state();
    CHECK(codes_of(control.run_block("G90 G20 G02 X5 R1").findings) == "arc-radius-too-small");
    CHECK(codes_of(control.run_block("M98 P1").findings) == "not-in-mdi");
    CHECK(control.state() == before);

    control.set_position({{50, 0, 3}});
    CHECK(path_of(control.step().moves) == "F50,5,3");
    CHECK(control.step().moves.empty());
    CHECK(path_of(control.step().moves) == "F70,8,3 CW73,5,3@70,5,3");
    control.step();
    CHECK(control.finished());

    control.set_position({});
    CHECK(control.skip_to(5).empty());
    CHECK(control.state().position.xyz == Vec3{10, 5, 0});
    CHECK(control.state().tool == 2);
    CHECK(codes_of(control.skip_to(99)) == "line-not-reached");
}

TEST_CASE("zeroing and probing change what the next block does", "[stepping]") {
    Interpreter control({.dialect = Dialect::linuxcnc});
    control.run_block("G38.2 Z-50 F100");
    control.set_probe_result({{0, 0, -12}}, true);
    CHECK(path_of(control.run_block("G00 Z[#5063 + 1]").moves) == "R0,0,-11");
    State state = control.state();
    state.set_work_coordinate(2, 4);
    control.set_state(state);
    CHECK(path_of(control.run_block("Z0").moves) == "R0,0,-15");
}

TEST_CASE("the writer leaves out what is in force, and speaks each dialect", "[writer]") {
    const Program program = run("T1 M06|S9000 M03|G00 X0 Y0 Z5|G01 Z-1 F300|X10 Y0|G02 X20 I5|G04 P1500|M30");
    CHECK(write_program(program.moves, {}, "A (test)",
                        {.stock = "30x20x10", .tools = {{1, *parse_tool("vee:6:90")}}}) ==
          "%\nO0001\n(A [test])\n(DIALECT iso)\n(STOCK 30x20x10)\n(TOOL T1 vee:6:90)\nG21 G17 G90 G94\nT1 "
          "M06\nS9000 M03\n"
          "G00 X0 Y0 Z5\nG01 Z-1 F300\nX10\nG02 X20 Y0 I5 J0\nG04 P1500\nM05\nM30\n%\n");
    CHECK(write_program(program.moves, {.dialect = Dialect::grbl, .compact = true}, "title") ==
          "G21G17G90G94\nT1\nS9000M3\nG0X0Y0Z5\nG1Z-1F300\nX10\nG2X20Y0I5J0\nG4P1.5\nM5\nM30\n");
    CHECK_THROWS_AS(write_program(run("S1 M03|G33 Z-5 K1").moves, {.dialect = Dialect::grbl}), UserError);
}

TEST_CASE("arcs survive rounding", "[writer]") {
    for (const auto& [text, length] : {std::pair{"G02 X0.0001 Y0.0002 R5 F1", 0.0},
                                       {"G02 X0.0001 Y0.0002 R-5 F1", 10 * pi},
                                       {"G02 I5 P3 F1", 30 * pi},
                                       {"G02 X10.08 I5 F1", 5.04 * pi}}) {
        double total = 0;
        for (const Motion& motion :
             motions_of(interpret(write_program(run(text).moves, {.dialect = Dialect::grbl})).moves)) {
            total += length_mm(motion);
            CHECK(arc_shape(motion).start_radius == near(arc_shape(motion).end_radius, 0.005));
        }
        CHECK(total == near(length, 0.01));
    }
}

TEST_CASE("tools come from a table, from the program, or are flat and 6 wide", "[tools]") {
    const ToolTable table = parse_tool_table("Инструмент;Диаметр, мм;Длина;Форма\nT1;3,175;20;сверло\n");
    CHECK(table[1] == Tool{.diameter_mm = 3.175, .length_mm = 20, .shape = ToolShape::drill});
    CHECK(parse_tool_table(format_tool_table(table)) == table);
    CHECK_THROWS_AS(parse_tool_table("tool,diameter_mm\n1,-6\n"), UserError);
    CHECK_THROWS_AS(parse_tool_table("tool,diameter_mm\n1,6\n1,8\n"), UserError);
    const Program program =
        run("(STOCK 30x20x10@5,5)|(TOOL T1 flat:8)|(TOOL T2 ball:4)|M30", {}, {.start = {.tools = table}});
    CHECK(program.stock == "30x20x10@5,5");
    CHECK(std::vector{program.tools[1].diameter_mm, program.tools[2].diameter_mm,
                      program.tools[3].diameter_mm} == std::vector{3.175, 4.0, 6.0});
}

TEST_CASE("a line is cut into tokens", "[editing]") {
    using enum TokenKind;
    CHECK(tokenize("N5 G1 Х-2.5 F[#1*SIN[3]] (a) ?") == std::vector<Token>{{label, 0, 2},
                                                                           {g_code, 3, 5},
                                                                           {axis, 6, 12},
                                                                           {feed_speed, 13, 14},
                                                                           {expression, 14, 15},
                                                                           {parameter, 15, 17},
                                                                           {expression, 17, 18},
                                                                           {keyword, 18, 21},
                                                                           {expression, 21, 22},
                                                                           {expression, 22, 23},
                                                                           {expression, 23, 24},
                                                                           {expression, 24, 25},
                                                                           {comment, 26, 29},
                                                                           {invalid, 30, 31}});
}

TEST_CASE("renumbering keeps jumps on their targets", "[editing]") {
    const std::string text = "%\nO1\nG00 X1\n(note)\nIF [#1 EQ 0] GOTO 7\n/N3 G71 P3 Q7\nN7 M98 P7\n";
    CHECK(renumber(text) ==
          "%\nO1\nN10 G00 X1\n(note)\nN20 IF [#1 EQ 0] GOTO 40\n/N30 G71 P30 Q40\nN40 M98 P7\n");
    CHECK(remove_numbers("N1 GOTO 3\nN2 X1\nN3 M30") == "GOTO 3\nX1\nN3 M30");
    CHECK_THROWS_AS(renumber("GOTO #1"), UserError);
    CHECK(apply_edit("a\n(Я) X1,5\n", {2, 5, 4, "X1.5"}) == "a\n(Я) X1.5\n");
}

TEST_CASE("a block is explained with the modes in force", "[editing]") {
    const std::string text = "G91 G01 X30 F500\nX30 Y40\nG02 X20 R10\n(note)\nG02 X99 R1\nM30\nX1";
    const auto told = [&text](int line) { return explain(text, line).sentences.at(0).text("en"); };
    CHECK(told(2) == "Cuts a straight line to X60 Y40 Z0, 50 mm long. Feed: 500 mm a minute.");
    CHECK(explain("G01 X30 A720 F500", 1).sentences.at(0).text("en").find("A turns evenly by 720°") !=
          std::string::npos);
    CHECK(told(3) ==
          "Cuts a clockwise arc of 180° to X80 Y40 Z0, with radius 10 mm and centre X70 Y40. Feed: 500 mm a "
          "minute.");
    CHECK(told(4) == "A comment: the control passes over it.");
    CHECK(told(5).starts_with("R1 cannot join"));
    CHECK(told(7) == "The program never runs this line.");
    CHECK(explain(text, 2).modes == "G01 G17 G21 G54 G91 G94");
}

TEST_CASE("every example of the reference runs, and each of its lines is explained in both languages",
          "[editing]") {
    for (const ReferenceEntry& entry : code_reference()) {
        INFO(entry.name << ": " << entry.example);
        const Program program = interpret(entry.example, {.dialect = entry.dialect});
        CHECK(codes_of(program.findings).empty());
        CHECK((entry.name.size() == 1 || program.codes.contains(std::string(entry.name))));
        CHECK(find_reference(entry.name, entry.dialect) == &entry);
        explain_all(entry.example, {.dialect = entry.dialect}, [](const Explanation& explanation) {
            REQUIRE(!explanation.sentences.empty());
            CHECK(explanation.sentences.back().text("ru") != explanation.sentences.back().text("en"));
        });
    }
    for (const GCode& row : all_g_codes()) {
        INFO(row.code);
        CHECK((row.group == Group::option || find_reference(code_name('G', row.code)) != nullptr));
    }
    CHECK(find_reference("g2")->name == "G02");
    CHECK(find_reference("G999") == nullptr);
}

}  // namespace
}  // namespace stanok::test
