// The calculators against the manual's worked example and against plain geometry.
#include <cmath>

#include "base/numbers.hpp"
#include "sim/cutting/calculators/into_program.hpp"
#include "sim/cutting/calculators/report.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cutting;

namespace {

Worked work(std::string_view id, const Typed& typed) {
    static const Library library = load_library(Shelves::bundled);
    return calculate(calculator(id), typed, library);
}

double result(const Worked& worked, const std::string& key) {
    const auto step = std::ranges::find(worked.steps, key, &Step::key);
    REQUIRE(step != worked.steps.end());
    return step->value;
}

bool is_finite(const Worked& worked) {
    bool finite =
        std::ranges::all_of(worked.steps, [](const Step& step) { return std::isfinite(step.value); });
    for (const figure::Figure& figure : worked.figures) {
        for (const figure::Path& path : figure.paths) {
            finite = finite &&
                     std::ranges::all_of(path.points, [](Vec2 at) { return std::isfinite(at.x + at.y); });
        }
    }
    return finite && std::isfinite(worked.feed_mm_min + worked.rpm);
}

}  // namespace

TEST_CASE("The wood calculator reproduces the manual's example", "[cutting]") {
    struct Row {
        const char* key;
        double along;
        double end;
    };
    const Worked along = work("wood", {});
    const Worked end = work("wood", {{"grain", "end"}});
    for (const Row& row :
         {Row{"feed_per_tooth_by_roughness_mm", 1.697, 1.697}, Row{"exit_angle_rad", 0.9273, 0.9273},
          Row{"cutting_speed_m_s", 5.236, 5.236}, Row{"grain_angle_deg", 26.57, 63.43},
          Row{"edge_force_n_mm", 2.751, 4.380}, Row{"chip_pressure_mpa", 18.71, 27.68},
          Row{"chip_by_roughness_mm", 0.732, 0.1}, Row{"chip_by_strength_mm", 0.832, 0.474},
          Row{"feed_per_tooth_mm", 1.697, 0.232}, Row{"feed_m_min", 33.9, 4.64}}) {
        INFO(row.key);
        CHECK(result(along, row.key) == Approx(row.along).epsilon(0.0015));
        CHECK(result(end, row.key) == Approx(row.end).epsilon(0.0015));
    }
    CHECK(result(work("wood", {{"safety", "1"}}), "chip_by_strength_mm") == near(1.88, 0.005));
    CHECK(result(work("wood", {{"safety", "1"}, {"grain", "end"}}), "chip_by_strength_mm") ==
          near(1.19, 0.005));
    CHECK(end.block == "F4000 S8630");
    CHECK(along.block == "F4000 S3000");
}

TEST_CASE("Each limit binds in its turn, and is then just reached", "[cutting]") {
    CHECK(work("wood", {}).limit == "machine-feed");
    CHECK(work("wood", {{"max-feed", "100"}}).limit == "roughness");
    const Worked weak = work("wood", {{"max-feed", "100"}, {"stickout", "60"}});
    CHECK(weak.limit == "strength");
    CHECK(result(weak, "stress_mpa") == near(45, 1e-6));
    const Worked feeble = work("wood", {{"max-feed", "100"}, {"power", "0,3"}});
    CHECK(feeble.limit == "power");
    CHECK((1.5 * 2.751 + 18.71 * result(feeble, "chip_by_power_mm")) * 5.694 * 5.236 == near(300, 0.3));
    const Worked thin = work("wood", {{"diameter", "3"}});
    CHECK(thin.hopeless);
    CHECK(thin.block.empty());
}

TEST_CASE("The other calculators agree with their formulas", "[cutting]") {
    struct Row {
        const char* id;
        Typed typed;
        const char* key;
        double value;
    };
    const std::vector<Row> rows{
        {"wood", {{"runout", "0.2"}, {"teeth", "4"}}, "feed_per_tooth_by_roughness_mm", std::sqrt(0.99) / 2},
        {"wood", {{"cutter", "flat-6"}, {"width", "5"}}, "cutting_speed_m_s", pi},
        {"boards", {{"teeth", "1"}}, "pass_mm", 5},
        {"boards", {{"work", "chipboard-slot"}}, "feed_mm_min", 0.38 * pi / 2 * 2 * 4000},
        {"speeds", {{"rpm", "12000"}, {"chip-load", "0,1"}}, "feed_mm_min", 2400},
        {"speeds", {{"feed", "2400"}, {"chip-load", "0.15"}}, "rpm", 8000},
        {"speeds", {{"feed", "2400"}, {"rpm", "6000"}, {"teeth", "4"}}, "feed_per_tooth_mm", 0.1},
        {"speeds", {{"speed", "5"}, {"diameter", "10"}}, "rpm", 30'000 / pi},
        {"roughness", {}, "roughness_um", 0.15 * 81},
        {"roughness", {{"upper", "400"}, {"lower", "0"}, {"finish", "varnish"}}, "roughness_um", 16},
        {"cusp", {{"diameter", "10"}, {"stepover", "6"}}, "cusp_mm", 1},
        {"cusp", {{"diameter", "10"}, {"cusp", "1"}}, "stepover_mm", 6},
        {"drill", {{"angle", "90"}}, "point_length_mm", 4},
        {"drill", {{"angle", "90"}, {"depth", "56"}}, "peck_mm", 20},
        {"arc", {}, "j", -30},
        {"arc", {{"radius", "-50"}}, "j", 30},
        {"arc", {{"direction", "ccw"}}, "j", 30},
        {"arc", {{"i", "40"}, {"j", "30"}}, "radius_mm", -50},
        {"arc", {{"i", "40"}, {"j", "0"}}, "length_mm", 40 * pi}};
    for (const Row& row : rows) {
        INFO(row.id << ' ' << row.key);
        CHECK(result(work(row.id, row.typed), row.key) == near(row.value, 1e-6));
    }
}

TEST_CASE("An impossible input is blamed on its own field", "[cutting]") {
    const std::vector<std::array<std::string, 3>> rows{
        {"wood", "depth", "10.1"},    {"wood", "teeth", "0"},        {"wood", "teeth", "1.5"},
        {"wood", "rpm", "fast"},      {"wood", "width", ""},         {"wood", "width", "nan"},
        {"wood", "roughness", "5"},   {"wood", "grain", "up"},       {"wood", "material", "tin"},
        {"mode", "cutter", "flat:0"}, {"cusp", "stepover", "7"},     {"arc", "radius", "39"},
        {"arc", "i", "10"},           {"roughness", "upper", "-200"}};
    for (const auto& [id, key, text] : rows) {
        INFO(id << ' ' << key << ' ' << text);
        const Worked worked = work(id, {{key, text}});
        CHECK(worked.faults.size() == 1);
        CHECK(worked.faults.contains(key));
        CHECK(worked.steps.empty());
    }
}

TEST_CASE("No pair of extreme inputs gives a result that is not a number", "[cutting]") {
    for (const Calculator& each : calculators()) {
        std::vector<Typed::value_type> extremes;
        for (const Input& input : each.inputs) {
            for (const Option& option : input.options) {
                extremes.emplace_back(input.key, option.word);
            }
            if (input.is_number()) {
                extremes.emplace_back(input.key, format_number(input.least, 6));
                extremes.emplace_back(input.key, format_number(input.most, 6));
            }
        }
        std::string failures;
        for (std::size_t one = 0; one < extremes.size(); ++one) {
            for (std::size_t other = one; other < extremes.size(); ++other) {
                if (!is_finite(work(each.id, {extremes[one], extremes[other]}))) {
                    failures += " " + extremes[one].first + "+" + extremes[other].first;
                }
            }
        }
        CHECK(each.id + failures == each.id);
    }
}

TEST_CASE("F and S go into a program where they take effect", "[cutting]") {
    CHECK(with_feed_and_speed("M3\nG1 X5 f100 (F7)\n", 2, 900, 8000) == "M3\nS8000\nG1 X5 F900 (F7)\n");
    CHECK(with_feed_and_speed("F1 S2", 1, 900, 8000) == "F900 S8000");
    CHECK(with_feed_and_speed("%\nO12\nG0 X1", 1, 900, 8000) == "%\nO12\nF900 S8000\nG0 X1");
    CHECK(with_feed_and_speed("G20\nG1 X1", 2, 254, 8000) == "G20\nF10 S8000\nG1 X1");
    CHECK(with_feed_and_speed("", 1, 900, 8000) == "F900 S8000\n");
}
