// The reference: subprograms, M codes and addresses.
#include <array>

#include "interpreter/editing/reference_tables.hpp"

namespace stanok::gcode {
namespace {

constexpr std::string_view subprograms = N_("Subprograms");
constexpr std::string_view machine_functions = N_("Machine functions");
constexpr std::string_view addresses = N_("Addresses");

constexpr auto entries = std::to_array<ReferenceEntry>({
    {"G65", subprograms, N_("Macro call"),
     N_("Runs program P, handing it the block's other words as the variables #1 to #26."), "P L A B C",
     "G65 P100 A20.\nM30\nO100\nG00 X#1\nM99", Dialect::fanuc},
    {"G66", subprograms, N_("Modal macro call"),
     N_("Runs program P after every move that follows, until G67."), "P L A B C",
     "G66 P100 A3.\nG00 X10.\nX20.\nG67\nM30\nO100\nG01 Z-#1 F200.\nG00 Z2.\nM99", Dialect::fanuc},
    {"G67", subprograms, N_("Modal macro off"), N_("Cancels G66."), "", "G67", Dialect::fanuc},
    {"M17", subprograms, N_("Return from a subprogram"), N_("Goes back to the block after the call."), "",
     "M98 P100\nM30\nO100\nG00 X10\nM17"},
    {"M97", subprograms, N_("Local subprogram call"),
     N_("Runs the blocks from the one numbered P up to M99, L times."), "P L",
     "M97 P100 L2\nM30\nN100 G91 G00 X10.\nM99", Dialect::fanuc},
    {"M98", subprograms, N_("Subprogram call"), N_("Runs the program numbered P, L times."), "P L",
     "M98 P100 L3\nM30\nO100\nG91 G00 X10\nM99"},
    {"M99", subprograms, N_("Return from a subprogram"), N_("Goes back to the block after the call."), "P",
     "M98 P100\nM30\nO100\nG00 X10\nM99"},
    {"M00", machine_functions, N_("Program stop"), N_("Waits until the operator resumes."), "",
     "G00 X10\nM00"},
    {"M01", machine_functions, N_("Optional stop"),
     N_("Waits as M00 does, but only while the optional stop switch is on."), "", "G00 X10\nM01"},
    {"M02", machine_functions, N_("End of program"),
     N_("Ends the program, and stops the spindle and the coolant."), "", "G00 X10\nM02"},
    {"M03", machine_functions, N_("Spindle clockwise"),
     N_("Starts the spindle the usual way round, at the speed S."), "S", "S12000 M03"},
    {"M04", machine_functions, N_("Spindle counterclockwise"),
     N_("Starts the spindle the other way round, for left-hand tools."), "S", "S1000 M04"},
    {"M05", machine_functions, N_("Spindle stop"), N_("Stops the spindle."), "", "S12000 M03\nM05"},
    {"M06", machine_functions, N_("Tool change"), N_("Puts the tool chosen by T into the spindle."), "T",
     "T2 M06"},
    {"M07", machine_functions, N_("Mist on"), N_("Turns on the mist or the air blast."), "", "M07"},
    {"M08", machine_functions, N_("Coolant on"),
     N_("Turns on the coolant; on a router, often the dust extractor."), "", "M08"},
    {"M09", machine_functions, N_("Coolant off"), N_("Turns off the coolant and the mist."), "", "M08\nM09"},
    {"M19", machine_functions, N_("Spindle orientation"), N_("Stops the spindle at a fixed angle."), "",
     "M19"},
    {"M30", machine_functions, N_("End of program and rewind"),
     N_("Ends the program as M02 does, ready to start again from the top."), "", "G00 X10\nM30"},
    {"A", addresses, N_("Rotary axis"), N_("The angle about the X axis, in degrees."), "", "G00 A90"},
    {"D", addresses, N_("Radius offset number"),
     N_("The line of the tool table whose radius G41 and G42 use."), "", "G41 D1 G01 X20 F500\nG40 X40"},
    {"F", addresses, N_("Feed rate"),
     N_("The speed of cutting moves, usually in millimetres a minute. It stays until the next F."), "",
     "G01 X20 F500"},
    {"H", addresses, N_("Length offset number"),
     N_("The line of the tool table whose length G43 uses. A negative or fractional H is the offset itself."),
     "", "G43 H1"},
    {"I", addresses, N_("Arc centre along X"), N_("The distance along X from an arc's start to its centre."),
     "", "G02 X20 I10 F500"},
    {"J", addresses, N_("Arc centre along Y"), N_("The distance along Y from an arc's start to its centre."),
     "", "G02 Y20 J10 F500"},
    {"K", addresses, N_("Arc centre along Z"),
     N_("The distance along Z from an arc's start to its centre; for a thread, its lead."), "",
     "G18 G02 Z-20 K-10 F500"},
    {"L", addresses, N_("Repeats"), N_("How many times a cycle or a subprogram runs."), "",
     "G00 Z5\nG91 G81 X10 Z-6 R-3 L4 F200\nG90 G80"},
    {"N", addresses, N_("Block number"),
     N_("A label for people and for jumps. Blocks run in the order of their lines."), "", "N10 G00 X10"},
    {"O", addresses, N_("Program number"), N_("Names a program or a subprogram."), "",
     "O0001 (SHELF)\nG00 X10"},
    {"P", addresses, N_("Parameter of a code"),
     N_("A dwell's time, a subprogram's number, or an arc's turns, as the block's code says."), "",
     "G04 P500"},
    {"Q", addresses, N_("Peck depth"), N_("How much deeper each peck of G73 or G83 goes."), "",
     "G00 Z5\nG83 Z-20 R2 Q5 F200\nG80"},
    {"R", addresses, N_("Radius or retract plane"),
     N_("An arc's radius; in a drilling cycle, the height where the feed starts."), "", "G02 X20 R10 F500"},
    {"S", addresses, N_("Spindle speed"), N_("Revolutions a minute. The spindle starts only at M03 or M04."),
     "", "S12000 M03"},
    {"T", addresses, N_("Tool number"), N_("Chooses the tool for M06. T0215 is pocket 2 with offset 15."), "",
     "T2 M06"},
    {"U", addresses, N_("Step along X"), N_("On a lathe, a move along X measured from where the tool is."),
     "", "G18 G97\nG00 U10.", Dialect::fanuc},
    {"W", addresses, N_("Step along Z"), N_("On a lathe, a move along Z measured from where the tool is."),
     "", "G18 G97\nG00 W10.", Dialect::fanuc},
    {"X", addresses, N_("X coordinate"),
     N_("Left and right on a router; the radius or the diameter on a lathe."), "", "G00 X20"},
    {"Y", addresses, N_("Y coordinate"), N_("Towards the operator and away."), "", "G00 Y20"},
    {"Z", addresses, N_("Z coordinate"), N_("Along the spindle: larger values are further from the part."),
     "", "G00 Z20"},
});

}  // namespace

std::span<const ReferenceEntry> word_entries() {
    return entries;
}

}  // namespace stanok::gcode
