// Cutters, blanks and machines as text, and the jobs made from them.
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "sim/run/job.hpp"
#include "sim/shop/program_header.hpp"
#include "sim/shop/travel.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;

namespace {

std::vector<int> travel_faults(const std::string& program, const Setup& setup = {}) {
    TravelCheck travel(load_machine("beaver-9at"), setup.placed);
    std::vector<int> lines;
    for (const gcode::Move& move : gcode::interpret(program, options_for(setup)).moves) {
        if (move.motion() != nullptr && travel.check(*move.motion(), move.line)) {
            lines.push_back(move.line);
        }
    }
    return lines;
}

}  // namespace

TEST_CASE("Cutters and blanks read back as they are written", "[shop]") {
    for (const char* text : {"flat:6", "ball:3.175", "bull:8:1", "vee:6:90", "drill:8", "drill:8:90",
                             "flat:3:flute=12:shank=6:stickout=30:nut=25:teeth=1"}) {
        CHECK(format_cutter(parse_cutter(text)) == text);
    }
    CHECK(parse_cutter("drill:8").angle_deg == 118);
    CHECK(parse_cutter("flat:6:stickout=25").flute_length_mm == 25);
    for (const char* text : {"", "flat", "flat:0", "flat:-1", "saw:6", "bull:6:4", "vee:6:200", "flute=3",
                             "flat:6:fur=1", "flat:6:flute=60:stickout=50", "flat:6:teeth=1.5"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_cutter(text), UsageError);
    }
    CHECK(parse_blank("300 × 502 х 5@-300,0").box == Box3{{-300, 0, -5}, {0, 502, 0}});
    CHECK(format_blank(parse_blank("30x20x1.5@-3,4,7")) == "30x20x1.5@-3,4,7");
    for (const char* text : {"", "300x200", "300x200x0", "1x2x3@4", "1x2x3@1,2@3", "axbxc", "1e9x1x1"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_blank(text), UsageError);
    }
}

TEST_CASE("A header reads back, and other people's comments are understood", "[shop]") {
    ProgramHeader header{parse_blank("120x80x16@-60,-40"),
                         {{1, parse_cutter("flat:6")}, {7, parse_cutter("ball:3:flute=9")}}};
    header.blank->material = "birch";
    std::string text;
    for (const std::string& comment : header_comments(header)) {
        text += "(" + comment + ")\n";
    }
    CHECK(read_header(text).blank == header.blank);
    CHECK(read_header(text).cutters == header.cutters);

    const ProgramHeader plain = read_header("(demo: stock 200x100x20, T1 ball D3; top at Z0)\n");
    CHECK(plain.blank == parse_blank("200x100x20"));
    CHECK(plain.cutters.at(1) == parse_cutter("ball:3"));
    const ProgramHeader fusion = read_header(
        "(T2  D=0.25 CR=0.125 - ZMIN=-1. - BALL END MILL)\n(T4 D=0.5 CR=0. TAPER=118DEG - ZMIN=-1 - "
        "DRILL)\nG20\n");
    CHECK(fusion.cutters.at(2) == parse_cutter("ball:6.35"));
    CHECK(fusion.cutters.at(4) == parse_cutter("drill:12.7"));
    const ProgramHeader chatter = read_header("(stock is oak, T1 is dull)\n(T3 D=0)\n(fitting T9 x)\n(\n;");
    CHECK((!chatter.blank && chatter.cutters.empty()));
}

TEST_CASE("Options override the header, and a blank is fitted when nothing describes one", "[shop]") {
    const std::string cuts = "G0 X10 Y10 Z5\nG1 Z-4 F100\nX50\nG0 Z5\nX200\n";
    const std::string described = "(STOCK 90x80x12)\n(TOOL T2 ball:3)\n" + cuts;
    const Setup own = read_job(described).setup;
    CHECK(own.blank == parse_blank("90x80x12"));
    CHECK(own.cutter(own.first_tool) == parse_cutter("ball:3"));
    const Setup chosen =
        read_job(described, {}, {.blank = parse_blank("5x5x5"), .cutter = parse_cutter("flat:2")}).setup;
    CHECK(chosen.blank == parse_blank("5x5x5"));
    CHECK(chosen.cutter(2) == parse_cutter("flat:2"));
    CHECK(read_job(cuts).setup.blank == parse_blank("56x16x7@2,2"));

    const Job from_below = read_job("G0 X10 Y10 Z40\nG1 Z30 F100\nX20\nZ25\nX10\nG0 Z40\n");
    CHECK(from_below.setup.blank.top() == 30);
    CHECK(std::ranges::find_if(from_below.program.moves, &gcode::Move::motion)->motion()->from.xyz.z == 50);
}

TEST_CASE("Machines load by a loose name, and faults in their files are named", "[shop]") {
    CHECK(load_machine("BEAVER 9at").travel.size() == Vec3(900, 700, 100));
    CHECK(load_machine("3018").look.moving_table);
    CHECK(available_machines().size() >= 2);
    CHECK_THROWS_AS(load_machine("haas"), UsageError);
    CHECK_THROWS_WITH(parse_machine(R"({"format": 1, "name": "A", "travel_mm": [1, 0, 1]})", "a"),
                      Catch::Matchers::StartsWith("In the machine “a”, “travel_mm”"));
    CHECK_THROWS_AS(parse_machine(R"({"format": 2})", "a"), UserError);
    CHECK_THROWS_WITH(parse_machine("{\n\"a\": 1,}", "a"), Catch::Matchers::EndsWith("near line 2."));
}

TEST_CASE("Travel limits go by the job's size, or by position once it is placed", "[shop]") {
    CHECK(travel_faults("G0 X-450 Y-350 Z90\nX450 Y350\nZ-10\n").empty());
    CHECK(travel_faults("G0 X-450\nX451\nX0\nY701\nY0\nZ50\nZ-51\n") == std::vector{2, 4, 7});
    CHECK(travel_faults("G2 X0 Y0 I400 F100\n") == std::vector{1});
    const Setup placed = placed_on({}, load_machine("beaver-9at"), {100, 50});
    CHECK(placed.table_z() == -95);
    CHECK(travel_faults("G0 X-100\nX-101\nX0\nZ57\nZ58\n", placed) == std::vector{2, 5});
}

TEST_CASE("A setup survives JSON, and a damaged one is refused", "[shop]") {
    Setup setup{.blank = parse_blank("120x80x16"),
                .cutters = {{3, parse_cutter("vee:12:60:flute=10")}},
                .first_tool = 3};
    setup.blank.material = "oak";
    setup.clamps.push_back(parse_clamp("40x20x15@-20,30", setup.blank));
    setup = placed_on(setup, load_machine("router-3018"), {10, 20});
    nlohmann::json stored = nlohmann::json::parse(setup_to_json(setup).dump());
    CHECK(setup_from_json(stored) == setup);
    stored["blank"]["max"] = "wide";
    CHECK_THROWS_AS(setup_from_json(stored), UserError);
    CHECK_THROWS_WITH(setup_from_json({{"format", 3}}), Catch::Matchers::EndsWith("newer Stanok."));
}
