#include "base/message.hpp"

#include "base/catalogue.hpp"
#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/plural_rule.hpp"
#include "base/strings.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

TEST_CASE("A message fills in its arguments", "[message]") {
    CHECK(msg("{1} then {0}", 2.5, 'X').text("en") == "X then 2.5");
    CHECK(msg("{0:.1f} mm, {1} mm", 10, 355.00004).text("en") == "10.0 mm, 355 mm");
    CHECK(msg("{0:g} mm, not {0} mm", 0.00025).text("en") == "0.00025 mm, not 0 mm");
    CHECK(msg("{5} {x} {", 1).text("en") == "{5} {x} {");
    CHECK(verbatim("it is a folder {0}").text("ru") == "it is a folder {0}");
    CHECK(msg_n("{0} hole", "{0} holes", 1).text("en") == "1 hole");
    CHECK(msg_n("{0} hole", "{0} holes", 0).text("en") == "0 holes");
}

TEST_CASE("A nested message is translated with its parent", "[message]") {
    CHECK(msg("{0} cannot be opened: {1}.", "a", msg("it is a folder")).text("ru") ==
          "Не удаётся открыть a: это папка.");
}

TEST_CASE("A catalogue picks Russian plural forms, and heeds context and fuzziness", "[message]") {
    Catalogue catalogue;
    catalogue.add(R"(msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
"n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);\n"

msgid "block"
msgid_plural "blocks"
msgstr[0] "кадр"
msgstr[1] "кадра"
msgstr[2] "кадров"
msgctxt "verb"
msgid "Cut"
msgstr "\"Вы"
"резать\""

#, fuzzy
msgid "Feed"
msgstr "Корм"
)",
                  "ru.po");
    for (const auto& [count, form] : std::vector<std::pair<int, std::string>>{{1, "кадр"},
                                                                              {21, "кадр"},
                                                                              {2, "кадра"},
                                                                              {104, "кадра"},
                                                                              {0, "кадров"},
                                                                              {11, "кадров"},
                                                                              {112, "кадров"}}) {
        CHECK(std::string(catalogue.find("block", "", count).value()) == form);
    }
    CHECK(std::string(catalogue.find("Cut", "verb").value()) == "\"Вырезать\"");
    CHECK_FALSE(catalogue.find("Cut"));
    CHECK_FALSE(catalogue.find("Feed"));
    CHECK_THROWS_WITH(catalogue.add("msgid \"a\"\nmsgstr b\n", "x.po"),
                      "Line 2 of the translation file x.po cannot be read.");
    CHECK_FALSE(plural_form("n ? 1", 1));
    CHECK_FALSE(plural_form(std::string(100000, '('), 1));
}

TEST_CASE("Numbers are written plainly and read as people type them", "[numbers]") {
    CHECK(format_number(-0.0004) == "0");
    CHECK(format_number(100) == "100");
    CHECK(format_number(1e15, 0) == "1000000000000000");
    CHECK(format_fixed(-0.0001, 3) == "0.000");
    CHECK(format_duration(400) == "06:40");
    CHECK(format_duration(3999.6) == "1:06:40");
    CHECK(parse_number("\u00A0−10,5 ") == -10.5);
    CHECK(parse_number("+.5") == 0.5);
    for (const char* bad : {"", "nan", "inf", "1e999", "1,2,3", "+-1", "12 mm"}) {
        CHECK_FALSE(parse_number(bad));
    }
}

TEST_CASE("UTF-8 is stepped through by characters", "[strings]") {
    CHECK(lower_case("ЁЛКА Ø Pine €😀") == "ёлка ø pine €😀");
    CHECK(count_characters("Ось X") == 5);
    for (const std::string_view broken : {"\xC0\x80", "\xD0", "\xED\xA0\x80", "\x80"}) {
        std::size_t offset = 0;
        CHECK(next_character(broken, offset) == U'\uFFFD');
        CHECK(offset == 1);
    }
}
