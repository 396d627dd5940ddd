#include "base/text_file.hpp"

#include "base/error.hpp"
#include "base/table.hpp"
#include "tests/support/catch.hpp"

namespace stanok {
namespace {

using enum Encoding;
using namespace std::string_literals;

template <class Work>
std::string refusal(const Work& work) {
    try {
        work();
    } catch (const UserError& error) {
        return error.finding().code + ": " + error.finding().what.text("en");
    }
    return "accepted";
}

TEST_CASE("one short word is enough to tell the code page", "[text]") {
    for (const std::string text : {"(Полка)\n", "G01 X5 (фреза 6 мм)\n", "(ЧЕРНОВАЯ ОБРАБОТКА)\n",
                                   "Иванов Пётр\n", "(паз)\n", "О0001\nМ30\n", "Ли Юн;Ким\n"}) {
        for (const Encoding encoding : {utf8, utf16_le, utf16_be, windows_1251, cp866}) {
            INFO(text << encoding_name(encoding));
            CHECK(decode_text(encode_text(text, {encoding})).text == text);
        }
    }
    for (const auto& [text, encoding] : {std::pair{"(Черновая обработка)\n", koi8_r},
                                         {"(Fräser Ø6, 90°)\n", windows_1252},
                                         {"(ébauche)\n", windows_1252},
                                         {"G01\u00A0X–5\n", windows_1251}}) {
        INFO(text);
        CHECK(decode_text(encode_text(text, {encoding})).text == text);
    }
}

TEST_CASE("a file is written back in its own form", "[text]") {
    for (const TextFormat format : {TextFormat{utf8, true, LineEnd::cr_lf},
                                    {utf16_le, true, LineEnd::cr_lf},
                                    {utf16_be, false, LineEnd::lf},
                                    {windows_1251, false, LineEnd::cr}}) {
        const DecodedText decoded = decode_text(encode_text("G00\n(деталь)\n", format));
        CHECK(decoded.text == "G00\n(деталь)\n");
        CHECK(decoded.format == format);
    }
    CHECK(encode_text("Я\n", {windows_1251, false, LineEnd::cr_lf}) == "\xDF\r\n");
    CHECK(decode_text("a\r\r\nb\r\n\x1A").text == "a\nb\n");
    CHECK(decode_text("\0\0%\nG00 X1\n%\n\0\0"s).text == "%\nG00 X1\n%\n");
    CHECK(refusal([] {
              encode_text("a\nØ", {cp866});
          }).starts_with("cannot-encode: The character “Ø” in line 2"));
}

TEST_CASE("a binary file is named for what it is", "[text]") {
    CHECK(refusal([] { decode_text("\x89PNG\r\n"); }) == "binary-file: This is a picture, not a text file.");
    CHECK(refusal([] { decode_text("{\\rtf1 G00}"); }).find("RTF") != std::string::npos);
    CHECK(refusal([] { decode_text("abc\0def\1\2"s); }).starts_with("binary-file"));
    CHECK(refusal([] { decode_text(std::string(100, '\0')); }).starts_with("binary-file"));
}

const std::vector<Column>& columns() {
    static const std::vector<Column> list{
        {"name", {"ФИО"}}, {"size_mm", {"size", "размер"}}, {"note", {}, false}};
    return list;
}

TEST_CASE("a table is read however a spreadsheet saved it", "[table]") {
    for (const auto& [text, line] : {std::pair{"name,size_mm\n\"Lee, A\",1.5\n", 2},
                                     {"Size (mm);NAME\n1,5;Lee, A\n", 2},
                                     {"Group 7, autumn\n\nФИО\tРазмер, мм\n\t\n Lee, A \t1,5", 5},
                                     {"sep=|\nname|size\nLee, A|1.5\n", 3},
                                     {"name,size,\n\"Lee, A\",\"1,5\",,\nname,size,\n", 2}}) {
        INFO(text);
        const Table table(text, columns());
        REQUIRE(table.rows().size() == 1);
        CHECK(table.rows()[0].line == line);
        CHECK(table.text(table.rows()[0], "name") == "Lee, A");
        CHECK(table.number(table.rows()[0], "size_mm") == 1.5);
        CHECK(!table.has("note"));
    }
}

TEST_CASE("a table that cannot be read says why", "[table]") {
    for (const auto& [text, start] : {std::pair{"", "empty-file"},
                                      {"name\nLee\n", "missing-column: The table has no column “size_mm”"},
                                      {"name,size,size\n", "duplicate-column"},
                                      {"name,size\nLee,1,5\n", "extra-cells: Line 2"},
                                      {"name,size\n\"Lee,1\n", "unclosed-quote"},
                                      {"name,size\nLee,big\n", "bad-number: Line 2 has “big”"}}) {
        const std::string_view csv = text;
        CHECK(refusal([csv] {
                  const Table table(csv, columns());
                  table.number(table.rows().at(0), "size_mm");
              }).starts_with(start));
    }
}

TEST_CASE("a cell that looks like a formula stays text", "[table]") {
    const std::vector<std::string> cells{"=1+1", "-2.5", "a \"b\",\nc", "@x"};
    CHECK(csv_row(cells) == "'=1+1,-2.5,\"a \"\"b\"\",\nc\",'@x\n");
    CHECK(split_rows(csv_row(cells)).at(0).cells == cells);
}

}  // namespace
}  // namespace stanok
