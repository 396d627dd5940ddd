// The simulator judges the programs for random shapes, real drawings and lettering.
#include <cstdlib>

#include "base/files.hpp"
#include "base/numbers.hpp"
#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/drawing/lettering.hpp"
#include "cam/drawing/shapes.hpp"
#include "tests/cam/judge.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::cam;

namespace {

double between(std::mt19937& chance, double least, double most) {
    return least + (most - least) * static_cast<double>(chance()) / 4294967296.0;
}

/// A star of lines and arcs that keeps between the two radii and does not cross itself.
Contour random_star(std::mt19937& chance, double least, double most) {
    for (;;) {
        std::vector<Vec2> corners(5 + chance() % 12);
        for (std::size_t index = 0; index < corners.size(); ++index) {
            const double turn =
                (static_cast<double>(index) + between(chance, 0, 0.8)) / static_cast<double>(corners.size());
            corners[index] = direction_of(2 * pi * turn) * between(chance, least, most);
        }
        Contour star{chain_through(corners, true), true};
        for (Segment& side : star.segments) {
            side.bulge = chance() % 2 == 0 ? 0 : between(chance, -0.4, 0.4);
        }
        const auto keeps = [&](Vec2 point) {
            return glm::length(point) >= least && glm::length(point) <= most;
        };
        if (find_defects({&star, 1}).empty() && std::ranges::all_of(flatten(star.segments, 0.01), keeps) &&
            std::ranges::all_of(star.segments, [&](const Segment& side) {
                return keeps(side.at(side.nearest_fraction({0, 0})));
            })) {
            star.segments = chance() % 2 == 0 ? star.segments : reversed(star.segments);
            return star;
        }
    }
}

std::vector<Operation> random_operations(std::mt19937& chance) {
    const sim::Cutter flat{.diameter_mm = std::round(between(chance, 2, 8))};
    const Operation pocket{.cutter = flat,
                           .depth_mm = between(chance, 1, 4),
                           .climb = chance() % 2 == 0,
                           .allowance_mm = chance() % 3 == 0 ? 0.5 : 0,
                           .stepover_percent = between(chance, 30, 95),
                           .raster_deg = between(chance, 0, 180),
                           .lead_mm = chance() % 2 == 0 ? 3.0 : 0};
    std::vector<Operation> operations(4, pocket);
    operations[1].pattern = PocketPattern::raster;
    operations[2].strategy = operations[3].strategy = Strategy::outline;
    operations[3].side = OutlineSide::inside;
    operations.push_back(
        {.strategy = Strategy::engrave, .cutter = sim::parse_cutter("vee:20:90"), .depth_mm = 8});
    return operations;
}

}  // namespace

TEST_CASE("Seeded random shapes are cut without gouges or leftovers", "[judged]") {
    const char* wanted = std::getenv("STANOK_CAM_SEEDS");
    const auto seeds = static_cast<unsigned>(parse_number(wanted != nullptr ? wanted : "").value_or(6));
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        std::mt19937 chance(seed);
        std::vector<Contour> contours{random_star(chance, 30, 60), random_star(chance, 14, 29),
                                      random_star(chance, 5, 13)};
        contours.resize(1 + seed % 3);
        for (const Operation& operation : random_operations(chance)) {
            INFO("seed " << seed << ", " << title_of(operation).text() << ", stepover "
                         << operation.stepover_percent << ", pattern "
                         << static_cast<int>(operation.pattern));
            test::check_exact(test::cut(test::job_of(contours, operation)), contours, chance);
        }
    }
}

TEST_CASE("Lettering is engraved to its edges by a V and by a ball", "[judged]") {
    std::mt19937 chance(1);
    const std::vector<Contour> sign =
        make_lettering({.text = "Жёлудь 8&g.", .height_mm = 16, .arc_radius_mm = 80});
    for (const auto& [tool, depth] :
         {std::pair{"vee:12:90", 5.0}, {"vee:6:60", 2.0}, {"ball:6", 3.0}, {"ball:2", 2.0}}) {
        INFO(tool);
        const Operation engraving{
            .strategy = Strategy::engrave, .cutter = sim::parse_cutter(tool), .depth_mm = depth};
        test::check_exact(test::cut(test::job_of(sign, engraving)), sign, chance);
    }
}

TEST_CASE("Real drawings are cut without gouges or leftovers", "[judged]") {
    const auto corpus = test::shared_path("corpus/dxf");
    for (const std::filesystem::path& file :
         corpus ? list_folder(*corpus) : std::vector<std::filesystem::path>()) {
        if (file.extension() != ".dxf") {
            continue;
        }
        std::vector<Contour> contours = join_contours(read_drawing(file).curves);
        std::erase_if(contours, [](const Contour& contour) { return !contour.closed; });
        // Some of these contours overlap, so the judge is given the edges of their union.
        std::vector<Contour> edges;
        for (const Patch& patch : region_inside(contours)) {
            for (const Polygon& loop : patch.loops) {
                edges.push_back({fit_loop(loop, 0.003), true});
            }
        }
        std::mt19937 chance(1);
        const sim::Cutter flat{.diameter_mm = bounds_of(contours).size().x < 50 ? 1.0 : 6.0};
        for (const Strategy strategy : {Strategy::pocket, Strategy::outline}) {
            INFO(file << ", " << title_of(strategy).text());
            test::check_exact(
                test::cut(test::job_of(contours, {.strategy = strategy, .cutter = flat, .depth_mm = 1})),
                edges, chance);
        }
    }
}
