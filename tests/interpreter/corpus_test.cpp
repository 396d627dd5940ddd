// Real programs against the moves that LinuxCNC makes of them, and through the writer and back.
#include "base/files.hpp"
#include "interpreter/move_table.hpp"
#include "interpreter/path.hpp"
#include "interpreter/writer.hpp"
#include "tests/interpreter/reading.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace gcode;

std::vector<std::filesystem::path> corpus() {
    std::vector<std::filesystem::path> programs;
    if (const auto folder = shared_path("corpus/gcode")) {
        for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
            if (entry.path().extension() == ".nc") {
                programs.push_back(entry.path());
            }
        }
        CHECK(programs.size() >= 54);
    }
    return programs;
}

Program read(std::filesystem::path path, std::optional<Dialect> dialect) {
    const std::string text = load_program(path).text;
    Options options{.dialect = dialect};
    if (exists(path.replace_extension(".tools.csv"))) {
        options.start.tools = read_tool_table(path);
    }
    return interpret(text, options);
}

bool same_row(std::string_view ours, std::string_view theirs, double tolerance) {
    const std::vector<std::string_view> a = split(trim(ours), ',');
    const std::vector<std::string_view> b = split(theirs, ',');
    for (std::size_t column = 0; column < b.size(); ++column) {
        const double gap =
            std::abs(parse_number(a.at(column)).value_or(1e9) - parse_number(b[column]).value_or(-1e9));
        if (a.at(column) != b[column] && gap > (column == 10 ? 0.002 : tolerance) + 1e-9) {
            return false;
        }
    }
    return true;
}

TEST_CASE("the corpus gives LinuxCNC's moves, also when the dialect is chosen for it", "[corpus]") {
    for (const std::filesystem::path& path : corpus()) {
        const std::string table =
            read_text_file(std::filesystem::path(path).replace_extension(".moves.csv"), mebibyte).text;
        const std::vector<std::string_view> rows = split(trim(table), '\n');
        for (const std::optional<Dialect> dialect :
             {std::optional(Dialect::linuxcnc), std::optional<Dialect>()}) {
            INFO(path.filename() << (dialect ? "" : ", auto"));
            const Program program = read(path, dialect);
            const std::vector<Motion> motions = motions_of(program.moves);
            CHECK(codes_of(program.findings).empty());
            REQUIRE(motions.size() + 1 == rows.size());
            const bool compensates = program.codes.contains("G41") || program.codes.contains("G42");
            if (compensates && (program.dialect == Dialect::fanuc || program.dialect == Dialect::iso)) {
                continue;  // these controls lead in to a contour in their own way
            }
            for (std::size_t index = 0; index < motions.size(); ++index) {
                std::string row;
                append_move_row(row, motions[index]);
                if (!same_row(row, rows[index + 1], program.codes.contains("G20") ? 0.005 : 0.0005)) {
                    FAIL("move " << index + 1 << " is " << row << "instead of " << rows[index + 1]);
                }
            }
        }
    }
}

struct Totals {
    double length = 0;
    double seconds = 0;
    Box3 box;
};

Totals totals(const Program& program) {
    Totals sum;
    for (const Motion& motion : motions_of(program.moves)) {
        sum.length += length_mm(motion);
        sum.seconds += nominal_seconds(motion, 1000, {.rpm = 100});
        sum.box.include(bounds(motion));
    }
    return sum;
}

TEST_CASE("the writer's text gives the same path in every dialect", "[corpus]") {
    for (const std::filesystem::path& path : corpus()) {
        const Program original = read(path, Dialect::linuxcnc);
        const bool lathe = path.filename().string().starts_with("lathe");
        const Totals wanted = totals(original);
        for (const Dialect dialect : all_dialects) {
            if (dialect == Dialect::grbl && (lathe || original.codes.contains("G33.1"))) {
                continue;
            }
            INFO(path.filename() << " in " << dialect_name(dialect));
            const Program again =
                interpret(write_program(original.moves, {.dialect = dialect, .decimals = 4, .lathe = lathe}));
            const Totals got = totals(again);
            CHECK(codes_of(again.findings, Severity::warning).empty());
            CHECK(again.dialect == dialect);
            CHECK(got.length == Approx(wanted.length).epsilon(1e-4));
            CHECK(got.seconds == Approx(wanted.seconds).epsilon(1e-3));
            CHECK(glm::distance(got.box.min, wanted.box.min) + glm::distance(got.box.max, wanted.box.max) <
                  0.005);
        }
    }
}

TEST_CASE("the textbook's programs do what its last table says", "[corpus]") {
    const auto folder = shared_path("corpus/textbook");
    if (!folder) {
        return;
    }
    const Program rectangle = read(*folder / "task1-rectangle.nc", {});
    CHECK(codes_of(rectangle.findings, Severity::note) == "cyrillic-letter");
    CHECK(rectangle.findings.at(0).severity == Severity::note);
    CHECK(rectangle.motion_count == 4);
    CHECK(totals(rectangle).length == near(560));
    CHECK(totals(rectangle).seconds == near(45.6));

    const Program shelf = read(*folder / "task3-shelf.nc", {});
    REQUIRE(codes_of(shelf.findings) == "full-circle-by-radius full-circle-by-radius arc-radius-too-small");
    CHECK(std::vector{shelf.findings[1].line, shelf.findings[2].line, shelf.findings[3].line} ==
          std::vector{15, 21, 22});

    const Program drilling = read(*folder / "lesson9-drilling.nc", {});
    CHECK(std::ranges::count(motions_of(drilling.moves), MotionKind::feed, &Motion::kind) == 6);
    CHECK(path_of(drilling.moves).ends_with("R350,50,100"));
    CHECK(codes_of(read(*folder / "lesson9-drilling.nc", Dialect::linuxcnc).findings) == "no-motion-mode");

    for (const char* name :
         {"task2-curved-edge.nc", "task4-zigzag.nc", "lesson9-drilling.nc", "task5-stand-artcam.nc"}) {
        const Program program = read(*folder / name, {});
        CHECK(program.dialect == Dialect::iso);
        CHECK(codes_of(program.findings).empty());
    }
}

}  // namespace
}  // namespace stanok::test
