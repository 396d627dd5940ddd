// Each feature of the language against moves worked out by hand.
#include "interpreter/path.hpp"
#include "tests/interpreter/reading.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace gcode;
using enum Dialect;

struct Case {
    Dialect dialect;
    std::string_view text;
    std::string_view path;
    std::string_view warnings = {};
};

void check(std::initializer_list<Case> cases, const Options& options = {}) {
    for (const Case& each : cases) {
        INFO(dialect_name(each.dialect) << ": " << each.text);
        const Program program = run(std::string(each.text) + "|M30", each.dialect, options);
        CHECK(codes_of(program.findings, Severity::warning) == each.warnings);
        CHECK(path_of(program.moves) == each.path);
    }
}

TEST_CASE("what viewers have got wrong comes out right", "[language]") {
    check({
        {iso, "G18 G02 X10 Z10 R10 F1", "CW10,0,10@0,0,10"},  // from +Y, Z points right and X up
        {iso, "G19 G02 Y10 Z10 R10 F1", "CW0,10,10@0,10,0"},
        {iso, "G02 X10 Y10 R10 F1", "CW10,10,0@10,0,0"},
        {iso, "G02 X10 Y10 R-10 F1", "CW10,10,0@0,10,0"},
        {iso, "G03 I5 Z-2 F1", "CCW0,0,-2@5,0,0"},
        {iso, "G02 Y20 J10 F1", "CW0,20,0@0,10,0"},
        {iso, "G02 I5 Z-3 P3 F1", "CW0,0,-3@5,0,0*3"},
        {iso, "G00 X10|G91 G92 X2|X1|G90 X0", "R10,0,0 R11,0,0 R8,0,0"},
        {iso, "G01 X1 F1|G04 P500|X2", "F1,0,0 P0.5 F2,0,0"},
        {iso, "G20 G00 X1", "R25.4,0,0"},
        {iso, "G00 Z9|G98 G81 X1 Z-2 R3 F1|G99 X2",
         "R0,0,9 R1,0,9 R1,0,3 F1,0,-2 R1,0,9 R2,0,9 R2,0,3 F2,0,-2 R2,0,3"},
        {iso, "G00 X10|G90.1 G02 X30 I20 J0 F1", "R10,0,0 CW30,0,0@20,0,0"},
    });
    CHECK(motions_of(run("G21 F100|G20 G01 X1 F10").moves).at(0).feed == near(254));
    CHECK(motions_of(run("G20 G01 A90 F360").moves).at(0).feed == near(360));
}

TEST_CASE("the dialects differ as their table says", "[language]") {
    check({
        {iso, "G04 P1500", "P1.5"},
        {fanuc, "G04 P1500|G04 X2.|G04 P1.5", "P1.5 P2 P1.5"},
        {linuxcnc, "G04 P1.5", "P1.5"},
        {grbl, "G04 P2", "P2"},
        {iso, "G01 Z5 F1|G81 Z0 R5|G80|X3", "F0,0,5 F0,0,0 R0,0,5 F3,0,5"},
        {fanuc, "G00 Z5|G81 Z0 R5 F1|G80|X3", "R0,0,5 F0,0,0 R0,0,5 R3,0,5"},
        {linuxcnc, "G00 Z5|G80|X3", "R0,0,5 R3,0,5", "no-motion-mode"},
        {grbl, "G00 Z5|G80|X3", "R0,0,5 R3,0,5", "no-motion-mode"},
        {fanuc, "G00 X10", "R10,0,0"},
        {fanuc, "G16|G00 X10 Y90|G91 Y90|G90 G15 X1 Y1", "R0,10,0 R-10,0,0 R1,1,0"},
        {iso, "G16|G00 X10 Y90", "R10,90,0"},
        {grbl, "G16", "", "not-in-dialect"},
    });
}

TEST_CASE("forms that LinuxCNC refuses are read in the other dialects", "[language]") {
    const std::initializer_list<Case> forms{
        {iso, "X5", "R5,0,0", "no-motion-mode"},
        {iso, "G00 X5 Y6 Z7|G0 G91 G28 X0 Z0", "R5,6,7 R0,6,0"},
        {iso, "G02 X10 I5 J0 K0.000 F1", "CW10,0,0@5,0,0"},
        {iso, "G70 G00 X1|G71 Y1", "R25.4,0,0 R25.4,1,0"},
        {iso, "G40.1 G00 X1", "R1,0,0"},
        {iso, "(a (b)) G00 X1", "R1,0,0"},
        {iso, "[a comment]|G00 X1 'another", "R1,0,0"},
        {iso, "T4 D04 M06", ""},
        {iso, "M10|M11|M29|M31", "", "machine-m-code machine-m-code machine-m-code machine-m-code"},
        {iso, "G41 P1.587 G01 X10 F1", "F10,1.587,0", "literal-offset"},
        {iso, "G41 D1.5 G01 X10 F1", "F10,1.5,0", "literal-offset"},
        {iso, "G00 Z1|G83 Z-1 R1 Q5 P500 F1", "R0,0,1 F0,0,-1 P0.5 R0,0,1"},
        {iso, "G00 Z1|G83 Z-9 R1 Q0 F1", "R0,0,1 F0,0,-9 R0,0,1", "cycle-needs-peck"},
        {iso, "G00 Z4|G82 Z-1 P500 F1", "R0,0,4 F0,0,-1 P0.5 R0,0,4", "cycle-needs-r"},
        {iso, "G02 X10.05 I5 F1", "CW10.05,0,0@5,0,0", "arc-radii-differ"},
        {iso, "$32=1|G00 X1", "R1,0,0", "controller-command"},
        {iso, "G50 S2000|G96 S100 M03|G00 Z1", "R0,0,1"},
    };
    for (const Case& form : forms) {
        check({form, {fanuc, form.text, form.path, form.warnings}});
        INFO(form.text);
        CHECK(has_errors(run(std::string(form.text) + "|M30", linuxcnc).findings));
        CHECK(path_of(run(form.text).moves) == form.path);
    }
    CHECK(codes_of(run("%|G00 X1").findings, Severity::note) == "missing-end");
    CHECK(path_of(run("G00 X1|%|X2|M30").moves) == "R1,0,0 R2,0,0");
    CHECK(run("T0101 M06|M30").end.tool == 1);
    CHECK(path_of(run("G70 G91.1 G50|G00 X1").moves) == "R25.4,0,0");
}

TEST_CASE("the textbook's own codes", "[language]") {
    Options options;
    options.start.tools.tools = {
        {2, {.diameter_mm = 10, .length_mm = 30, .diameter_wear_mm = -0.2, .length_wear_mm = -1}},
        {15, {.diameter_mm = 4}}};
    check({{iso, "N1 G01 X+1 Y 2.0 F1;|G08 X3|G09 X4", "F1,2,0 F3,2,0 F4,2,0"},
           {iso, "T0215 M06|G41 G01 X20 F1", "F20,2,0"},
           {iso, "T2 M06|G42 G01 X20 F1", "F20,-4.9,0"},
           {iso, "G43 H2|G53 G00 X1 Z0|G44 H2|G53 X2 Z0|G49|G53 X3 Z0", "R1,0,-29 R2,0,29 R3,0,0"},
           {iso, "S1 M03|G34 Z-9 K2 F2", "F0,0,-3 F0,0,-8 F0,0,-9"},
           {iso, "S1 M03|G35 Z-8 K6 F2", "F0,0,-5 F0,0,-8"}},
          options);
    CHECK(run("G01 Z-20 H-10 F1|M30").end.modes.tool_length_mm == -10);
    CHECK(motions_of(run("G09 G01 X1 F1|X2").moves).at(0).exact_stop);
    CHECK(!motions_of(run("G09 G01 X1 F1|X2").moves).at(1).exact_stop);
    const std::vector<Motion> parabola = motions_of(run("G06 X40 I20 J40 F1").moves);
    CHECK(parabola.size() > 50);
    for (const Motion& chord : parabola) {
        const Vec3 middle = point_at(chord, 0.5).xyz;
        CHECK(middle.y == near(middle.x * (40 - middle.x) / 20, 0.0011));
    }
}

TEST_CASE("offsets, scaling and rotation", "[language]") {
    check({
        {iso, "G10 L2 P2 X100 Y50|G55 G00 X1 Y1|G53 X0", "R101,51,0 R0,51,0"},
        {iso, "G00 X7|G10 L20 P1 X2|X0", "R7,0,0 R5,0,0"},
        {iso, "G52 X10|G00 X1|G52 X0|X1", "R11,0,0 R1,0,0"},
        {iso, "G00 X5|G30.1|X9 Y9|G30 X20", "R5,0,0 R9,9,0 R20,9,0 R5,9,0"},
        {iso, "G68 X10 Y0 R90|G00 X20 Y0|G69|X20 Y0", "R10,10,0 R20,0,0"},
        {iso, "G51 X10 Y0 Z0 P2|G00 X15 Y1|G50|X15 Y1", "R20,2,0 R15,1,0"},
        {fanuc, "G51 X0 Y0 Z0 P500|G02 X20 R10 F1", "CW10,0,0@5,0,0"},
        {iso, "G51.1 X0|G02 X10 Y10 R10 F1", "CCW-10,10,0@-10,0,0"},
        {iso, "G51.1 Y0|G41 D1 G01 X10 F1", "F10,-3,0"},
        {linuxcnc, "G00 @10 ^90|G91 ^90", "R0,10,0 R-10,0,0"},
    });
    for (const Motion& chord : motions_of(run("G51 X0 Y0 I2 J1|G02 X20 R10 F1").moves)) {
        CHECK(std::hypot(chord.to.xyz.x / 2 - 10, chord.to.xyz.y) == near(10, 1e-6));
    }
    check({{iso, "G53 G00 Z-5|G28", "R0,0,95 R0,0,100"}}, {.machine_zero = {{0, 0, 100}}});
    check({{iso, "/G00 X1|G00 Y1", "R0,1,0"}}, {.block_delete = true});
    check({{iso, "/G00 X1|G00 Y1", "R1,0,0 R1,1,0"}});
}

TEST_CASE("cutter compensation rolls round outer corners and stops short of inner ones", "[language]") {
    check({
        {iso, "G41 D1 G01 X20 F1|X40|Y-20|X60|G40 X80",
         "F20,3,0 F40,3,0 CW43,0,0@40,0,0 F43,-17,0 F60,-17,0 F80,-20,0"},
        {iso, "G42 D1|G01 Z-1 F1|X20|G03 X30 Y10 J10|G40 G01 Y30",
         "F0,0,-1 F20,-3,-1 CCW33,10,-1@20,10,-1 F30,30,-1"},
        {iso, "G18 G41 D1 G01 Z20 F1|Z40|X20", "F3,0,20 F3,0,37 F20,0,37"},
        {iso, "G41 D1 G01 X7.5 F1|G03 I-7.5|G40 G01 X0", "F4.5,0,0 CCW4.5,0,0@0,0,0 F0,0,0"},
        {linuxcnc, "G41 D1 G01 X20 F1|Z-1|Y20", "F17,3,0 F17,3,-1 F17,20,-1"},
        {linuxcnc, "G18 G41.1 D2 L2 G01 Z20 F1|X20", "F0,0,18 F19,0,18"},
        {fanuc, "G01 X20 ,R5 F1|Y20 ,C2|X0", "F15,0,0 CCW20,5,0@15,5,0 F20,18,0 F18,20,0 F0,20,0"},
        {fanuc, "G13 I10 D1 F1", "CCW7,0,0@3.5,0,0 CCW7,0,0@0,0,0 CCW0,0,0@3.5,0,0"},
    });
}

TEST_CASE("drilling cycles", "[language]") {
    check({
        {iso, "G00 Z1|G73 Z-4 R1 Q3 F1", "R0,0,1 F0,0,-2 R0,0,-1.746 F0,0,-4 R0,0,1"},
        {iso, "G00 Z1|G83 Z-4 R1 Q3 F1", "R0,0,1 F0,0,-2 R0,0,1 R0,0,-1.746 F0,0,-4 R0,0,1"},
        {iso, "G00 Z5|G85 Z-4 R1 F1", "R0,0,5 R0,0,1 F0,0,-4 F0,0,1 R0,0,5"},
        {iso, "G00 Z5|G86 Z-4 R1 F1", "R0,0,5 R0,0,1 F0,0,-4 R0,0,5"},
        {iso, "G00 Z5|G87 Z-6 R-9 Q1 F1", "R0,0,5 R1,0,5 R1,0,-9 R0,0,-9 F0,0,-6 R1,0,-6 R1,0,5 R0,0,5"},
        {iso, "G00 Z5|G89 Z-4 R1 P100 F1", "R0,0,5 R0,0,1 F0,0,-4 P0.1 F0,0,1 R0,0,5"},
        {linuxcnc, "G00 Z5|G98 G84 Z-4 R1 F1", "R0,0,5 R0,0,1 F0,0,-4 F0,0,5"},
        {linuxcnc, "G00 Z5|G91 G81 X2 Z-3 R-4 L2 F1",
         "R0,0,5 R2,0,5 R2,0,1 F2,0,-2 R2,0,1 R4,0,1 F4,0,-2 R4,0,1"},
        {fanuc, "G00 Z2|G99 G81 Z-9 R2 K0 F1|G91 X3 K2",
         "R0,0,2 R3,0,2 F3,0,-9 R3,0,2 R6,0,2 F6,0,-9 R6,0,2"},
    });
}

TEST_CASE("subprograms, O-words and macro B", "[language]") {
    check({
        {iso, "G91 M98 P7 L2|G00 Y1|M30|O0007|G00 X1|M99", "R1,0,0 R2,0,0 R2,1,0"},
        {iso, "O7|G91 G00 X1|M17|O1|M98 P20007", "R1,0,0 R2,0,0"},
        {linuxcnc, "#1=2|#1=5 G00 X#1|Y#1 Z[2**3 - 7 MOD 4 * 2]", "R2,0,0 R2,5,2"},
        {linuxcnc, "G00 X[ATAN[1]/[1]] Y[FIX[-2.5]] Z[EXISTS[#<a>] + SQRT[9]]", "R45,-3,3"},
        {linuxcnc,
         "o<f> sub|o1 if [#1 LE 1]|o<f> return [1]|o1 endif|o<f> call [#1-1]|o<f> endsub [#1*#<_value>]|o<f> "
         "call [5]|G00 X#<_value>",
         "R120,0,0"},
        {linuxcnc,
         "o1 do|#1=[#1+1]|o2 if [#1 EQ 2]|o1 continue|o2 elseif [#1 EQ 4]|o1 break|o2 else|G00 X#1|o2 "
         "endif|o1 while [1]",
         "R1,0,0 R3,0,0"},
        {linuxcnc, "G91|o1 repeat [2]|G00 X1|o1 endrepeat|o2 while [#<_x> LT 3]|X1|o2 endwhile",
         "R1,0,0 R2,0,0 R3,0,0"},
        {linuxcnc, "G38.2 Z-5 F1|G00 X#5063|#5221=10|X0", "F0,0,-5 R-5,0,-5 R10,0,-5"},
        {fanuc, "#1=1|WHILE [#1 LE 2] DO1|G00 X#1|#1=#1+1|END1|IF [#1 EQ 3] GOTO 9|X7|N9 Y#1",
         "R1,0,0 R2,0,0 R2,3,0"},
        {fanuc,
         "#1=4|G65 P9 A2 Y3|G00 Z#1|M30|O9|IF [#24 EQ #0] THEN #2=FUP[-1.2]|G00 X#2 Y[#25*#1] Z#26|M99",
         "R-2,6,0 R-2,6,4"},
        {fanuc, "M97 P5 L2|M30|N5 G91 G00 X1|M99", "R1,0,0 R2,0,0"},
        {fanuc, "G66 P9 Z-1|G00 X1|X2|G67|X3|M30|O9|G01 Z#26 F1|G00 Z0|M99",
         "R1,0,0 F1,0,-1 R1,0,0 R2,0,0 F2,0,-1 R2,0,0 R3,0,0"},
    });
}

TEST_CASE("a subprogram comes from the folder only when that is allowed", "[language]") {
    const ScratchFolder folder;
    folder.write("O0012.NC", "%\nO0012\nG00 X1\nM99\n%\n");
    folder.write("other.nc", "O13\nG00 Y1 Q\nM99\n");
    const Program program = run("G21|M98 P12|M98 P13|M30", iso, {.subprogram_folder = folder.path()});
    CHECK(path_of(program.moves) == "R1,0,0");
    CHECK(program.moves.at(0).line == 2);
    REQUIRE(codes_of(program.findings) == "missing-number");
    CHECK(program.findings.at(0).file.ends_with("other.nc"));
    CHECK(codes_of(run("M98 P12|M30").findings) == "subprogram-not-found");
}

TEST_CASE("turning", "[language]") {
    check({
        {linuxcnc, "G18 G07 G00 X20|G02 X30 Z-5 I5 F1|G08 G01 X20", "R10,0,0 CW15,0,-5@15,0,0 F20,0,-5"},
        {linuxcnc, "G18 S1 M03 G00 X10|G76 P1 Z-9 I-1 J0.6 K1",
         "R10,0,0 R10.4,0,0 R8.4,0,0 F8.4,0,-9 R10.4,0,-9 R10,0,0 R8,0,0 F8,0,-9 R10,0,-9"},
    });
    check(
        {
            {fanuc, "G00 X20 Z2|G01 U4 W-5 F1|X30 C1|Z-9", "R10,0,2 F12,0,-3 F14,0,-3 F15,0,-4 F15,0,-9",
             "no-spindle-speed"},
            {fanuc, "S9 M03 G00 X20|G90 X16 Z-5 F1|X12",
             "R10,0,0 R8,0,0 F8,0,-5 F10,0,-5 R10,0,0 R6,0,0 F6,0,-5 F10,0,-5 R10,0,0"},
            {fanuc, "S9 M03 G00 X20|G92 X18 Z-5 F1.5", "R10,0,0 R9,0,0 F9,0,-5 R10,0,-5 R10,0,0"},
            {fanuc, "S9 M03 G00 X20|G75 R0.5|G75 X14 P2000 F1", "R10,0,0 F8,0,0 R8.5,0,0 F7,0,0 R10,0,0"},
            {fanuc, "S9 M03 G00 X20 Z1|G71 U3 R1|G71 P1 Q2 U1 W0.5 F1|N1 G00 X10|G01 Z-5|N2 X20|G70 P1 Q2",
             "R10,0,1 R7,0,1 F7,0,-4.5 R8,0,-3.5 R8,0,1 R5.5,0,1.5 F5.5,0,-4.5 F10.5,0,-4.5 R10,0,1 R5,0,1 "
             "F5,0,-5 F10,0,-5 R10,0,1"},
            {fanuc, "S9 M03 G00 X20 Z1|G72 W3 R1|G72 P1 Q2 F1|N1 G00 Z-4|G01 X10|Z1|N2 G00 X20",
             "R10,0,1 R10,0,-2 F5,0,-2 R6,0,-1 R10,0,-1 R10,0,-4 F5,0,-4 F5,0,1 R10,0,1"},
            {fanuc, "S9 M03 G00 X24|G76 P010000 Q100 R0|G76 X18 Z-9 P1000 Q800 F2",
             "R12,0,0 R9.2,0,0 F9.2,0,-9 R12,0,-9 R12,0,0 R9,0,0 F9,0,-9 R12,0,-9 R12,0,0"},
        },
        {.lathe = true});
    const Spindle spindle = run("G50 S2000|G96 S100 M03").end.modes.spindle;
    CHECK(spindle_rpm(spindle, 25) == near(100'000 / (pi * 50)));
    CHECK(spindle_rpm(spindle, 1) == 2000);
}

TEST_CASE("auto chooses by the evidence and says so", "[language]") {
    for (const auto& [text, dialect] : std::initializer_list<std::pair<std::string_view, Dialect>>{
             {"%|O0001|T1 M6|G43 H1 Z5|G04 P500", iso},
             {"o1 sub|o1 endsub", linuxcnc},
             {"#<a>=1", linuxcnc},
             {"#1=1|G64 P0.01", linuxcnc},
             {"#1=#2+1", fanuc},
             {"N1 GOTO 2|N2 M30", fanuc},
             {"O1234|G00 X10.", fanuc},
             {"$32=1", grbl},
             {"(post: GRBL)", grbl},
             {"G04 P0.5", grbl},
             {"(DIALECT fanuc)", fanuc},
             {"(WHILE IF GOTO #1)|G00 X1", iso}}) {
        INFO(text);
        CHECK(run(text).dialect == dialect);
        CHECK(!run(text).dialect_reason.empty());
    }
    CHECK(run("G50 S2000|T0101|G00 X20. Z2.").lathe);
    CHECK(!run("G18 G02 X10 I5 F1", fanuc).lathe);
    CHECK(run("G00 X1|/G41|G02 I1 F1|M30|G42", iso, {.block_delete = true}).codes ==
          std::set<std::string>{"G00", "G02", "M30"});
}

}  // namespace
}  // namespace stanok::test
