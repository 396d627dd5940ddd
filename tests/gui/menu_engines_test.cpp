// What the menus offer besides the pages: the program's exports, and the example class.
#include "app/gui/classroom/actions.hpp"
#include "base/files.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

TEST_CASE("A drilling cycle is exported as plain moves, and the example class is graded", "[menus]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("hole.nc", "M3 S9000\nG0 X10 Y10 Z5\nG81 Z-7 R2 F100\nG80\nM30\n")});
    window.in_dialog([&] { window.shell().run("file.export-grbl"); }, [&] { window.press("Return"); });
    REQUIRE(window.comes_to_say("notice", "hole-grbl.nc"));
    const std::string lines = read_file(folder.path() / "hole-grbl.nc", mebibyte);
    CHECK(lines.find("G81") == std::string::npos);
    CHECK(lines.find("Z-7") != std::string::npos);

    window.shell().run("class.example");
    CHECK(window.comes_to_say("class.grid", "Student 1|✓ 100|✓ 100|✓ 100\nStudent 2|✓ 100  ×2|"));
    CHECK(window.comes_to_say("class.grid", "Student 4|✓ 100  +1 d"));
    CHECK(!gui::class_of(window.shell()).shown().mistakes().empty());
}
