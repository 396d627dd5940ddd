#include "interpreter/editing/completion.hpp"

#include <string>

#include "tests/support/catch.hpp"

using namespace stanok::gcode;

TEST_CASE("Only a G or M word at the end of the line is completed", "[completion]") {
    for (const auto& [line, word] : std::vector<std::pair<std::string, std::string>>{{"g", "g"},
                                                                                     {"N5 G0X1M0", "M0"},
                                                                                     {"G38.", "G38."},
                                                                                     {"G1 ", ""},
                                                                                     {"G1 X", ""},
                                                                                     {"(a G", ""},
                                                                                     {"; M", ""},
                                                                                     {"", ""}}) {
        CHECK(std::string(code_being_typed(line)) == word);
    }
}

TEST_CASE("A code typed without its zero comes first", "[completion]") {
    const auto found = completions("g1");
    REQUIRE(found.size() > 2);
    CHECK(std::string(found[0]->name) == "G01");
    CHECK(std::string(found[1]->name) == "G10");
    CHECK(completions("G777").empty());
}
