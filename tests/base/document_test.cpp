#include "base/document.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/settings.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;

TEST_CASE("Unsaved text outlives its program, with its file and encoding", "[document]") {
    const test::ScratchFolder folder;
    const auto recovery = folder.path() / "recovery";
    const TextFormat format{Encoding::cp866, false, LineEnd::cr_lf};
    {
        Document document(recovery);
        document.open_file(folder.path() / "паз.nc", {"G0\n", format});
        document.edit("G1 (паз)\n");
        document.keep_safe();
        CHECK_FALSE(Document(recovery).recovered());  // its owner is still running
    }
    Document next(recovery);
    CHECK(next.recovered());
    CHECK(next.unsaved());
    CHECK(*next.text() == "G1 (паз)\n");
    CHECK(next.format() == format);
    next.save_as(next.path(), next.format());
    CHECK(read_file(folder.path() / "паз.nc", 99) == "G1 (\xaf\xa0\xa7)\r\n");
    CHECK_FALSE(std::filesystem::exists(recovery / "0.unsaved"));
}

TEST_CASE("A recovery file of format 1 opens", "[document]") {
    const test::ScratchFolder folder;
    folder.write("3.unsaved",
                 R"({"byte_order_mark":true,"encoding":1,"format":1,"line_end":1,"path":"","title":"a"})"
                 "\nG0\nM2");
    const Document document(folder.path());
    CHECK(*document.text() == "G0\nM2");
    CHECK(document.format() == TextFormat{Encoding::utf16_le, true, LineEnd::cr_lf});
}

TEST_CASE("A character that the file's encoding lacks leaves the file alone", "[document]") {
    const test::ScratchFolder folder;
    Document document(folder.path());
    const auto file = path_from_utf8(folder.write("a.nc", "G0"));
    document.open_file(file, {"G0", {Encoding::windows_1251}});
    document.edit("(Ø6)");
    CHECK_THROWS_AS(document.save_as(file, document.format()), UserError);
    CHECK(read_file(file, 99) == "G0");
    CHECK(document.unsaved());
}

TEST_CASE("A draft is handed over before another text takes its place", "[document]") {
    const test::ScratchFolder folder;
    Document document(folder.path());
    std::string kept;
    document.open_text("task", "G0", [&](const std::string& text) { kept = text; });
    document.edit("G1");
    CHECK_FALSE(document.unsaved());
    document.open_text("other", "M2");
    CHECK(kept == "G1");
}

TEST_CASE("Settings survive, and files that cannot be used are not lost", "[settings]") {
    const test::ScratchFolder folder;
    const auto file =
        path_from_utf8(folder.write("settings.json", R"({"format":1,"values":{"speed":"0.2"}})"));
    Settings settings(file);
    settings.set_text("language", "ru");
    settings.save();
    CHECK(Settings(file).number("speed", 1) == 0.2);
    CHECK(Settings(file).text("language") == "ru");

    const std::string newer = R"({"format":2,"values":[]})";
    Settings from_newer(folder.write("settings.json", newer));
    from_newer.set_flag("welcomed", true);
    from_newer.save();
    CHECK(read_file(file, 99) == newer);

    CHECK(Settings(folder.write("settings.json", "{\"form")).text("language", "en") == "en");
    CHECK(read_file(folder.path() / "settings.json.damaged", 99) == "{\"form");
}
