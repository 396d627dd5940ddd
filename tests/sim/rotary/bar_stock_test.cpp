// A bar's rays and its mesh, against the exact model.

#include <bit>

#include "sim/export/mesh.hpp"
#include "sim/rotary/bar_part.hpp"
#include "sim/rotary/rays.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/round_stock.hpp"
#include "tests/sim/rotary/bars.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::sim;
using test::turning;

namespace {

const rotary::Bar& bar_of(const Part& part) {
    return dynamic_cast<const rotary::BarPart&>(*part.round()).bar();
}

Part any_part(unsigned seed, const std::string& stock) {
    test::Dice dice(seed);
    Part part(parse_blank(stock));
    for (const Cutter& cutter : test::every_shape) {
        part.cut(test::any_motion(dice), cutter);
    }
    const Vec3 start(dice.between(-8, 8), dice.between(-3, 3), dice.between(12, 18));
    part.cut(turning(start, 0, start + Vec3(25, 0, 0), dice.between(-900, 900)), test::every_shape[seed % 5]);
    return part;
}

struct Survey {
    bool watertight = false;  ///< Each edge is used once in each direction.
    double volume_mm3 = 0;
};

Survey survey_of(const Stock& stock) {
    std::vector<std::size_t> forth;  // each edge's hash
    std::vector<std::size_t> back;
    const auto hash = [](const std::array<glm::vec3, 2>& edge) {
        return std::hash<std::string_view>()({std::bit_cast<std::array<char, 24>>(edge).data(), 24});
    };
    Survey survey;
    for_each_triangle(stock, [&](const Triangle& triangle) {
        survey.volume_mm3 +=
            glm::dot(Vec3(triangle[0]), glm::cross(Vec3(triangle[1]), Vec3(triangle[2]))) / 6;
        for (std::size_t corner = 0; corner < 3; ++corner) {
            forth.push_back(hash({triangle[corner], triangle[(corner + 1) % 3]}));
            back.push_back(hash({triangle[(corner + 1) % 3], triangle[corner]}));
        }
    });
    std::sort(forth.data(), forth.data() + forth.size());
    std::sort(back.data(), back.data() + back.size());
    survey.watertight = forth == back && std::ranges::adjacent_find(forth) == forth.end();
    return survey;
}

}  // namespace

TEST_CASE("Rays enter and leave the wood on its exact surface, by screw sections too", "[rotary]") {
    for (unsigned seed = 0; seed < 5; ++seed) {
        CAPTURE(seed);
        const Part part = any_part(seed, "round:40x30");
        const rotary::Bar& bar = bar_of(part);
        const rotary::RayGrid grid = rotary::grid_for(bar, 1);
        const rotary::RayPainter painter(bar, grid);
        double worst_mm = 0;
        for (std::size_t index = 0; index < grid.tiles(); ++index) {
            const auto cuts = bar.near(grid.sector_of(index));
            const rotary::RayTile tile = painter.painted(rotary::uncut_tile(bar), index, cuts);
            const glm::ivec2 corner = grid.corner_of(index);
            for (int ray = 0; ray < rotary::tile_rays * rotary::tile_rays; ray += 3) {
                const glm::ivec2 at(ray % rotary::tile_rays, ray / rotary::tile_rays);
                const rotary::Line line{{grid.x(corner.x + at.x), 0, 0},
                                        rotary::radial(grid.angle(corner.y + at.y))};
                const auto crossings = tile.ray(at.x, at.y);
                for (int step = 1; step < 40 && corner.x + at.x < grid.columns; step += 3) {
                    const double radius = 0.5 * step + 0.01 * at.x;
                    const auto beyond =
                        std::ranges::count_if(crossings, [&](auto each) { return each.radius_mm > radius; });
                    const double depth = bar.depth_in_wood(line.at(radius), 0.1).mm;
                    worst_mm = std::max(worst_mm, beyond % 2 == 1 ? -depth : depth);
                }
                for (const rotary::Crossing& crossing :
                     corner.x + at.x < grid.columns ? crossings : crossings.first(0)) {
                    worst_mm =
                        std::max(worst_mm, std::abs(bar.depth_in_wood(line.at(crossing.radius_mm), 0.1).mm));
                }
            }
        }
        CHECK(worst_mm < 0.021);  // within 0.02 of the axis a ray is as the axis is
    }
}

TEST_CASE("The chords of a section lie on the exact surface, also on steep walls and at cusps", "[rotary]") {
    std::vector<gcode::Motion> passes;
    for (const Vec2 tip :
         {Vec2(0, 15.5), {0.3, 15.6}, {0.55, 15.9}, {0.7, 16.5}, {0.71, 17.1}, {0.72, 17.7}}) {
        passes.push_back(turning({tip.x - 11, 0, tip.y}, -360, {tip.x + 22, 0, tip.y}, 720));
    }
    for (const Part& part : {test::cut_bar(passes, "ball:1.5", "round:40x15"), any_part(1, "round:40x30")}) {
        const rotary::Bar& bar = bar_of(part);
        double worst_mm = 0;
        const auto survey = [&](const std::vector<Outline>& outlines, const auto& place) {
            REQUIRE_FALSE(outlines.empty());
            for (const Outline& outline : outlines) {
                for (std::size_t index = 1; index < 3 * outline.size() - 3; ++index) {
                    const Vec3 point = place(glm::mix(outline[index / 3], outline[index / 3 + 1],
                                                      static_cast<double>(index % 3) / 3));
                    if (point.x > 0 && point.x < bar.along().to && Vec2(point.y, point.z) != Vec2(0)) {
                        worst_mm = std::max(worst_mm, std::abs(bar.depth_in_wood(point, 0.1).mm));
                    }
                }
            }
        };
        survey(part.round()->axial_section(170),
               [](Vec2 at) { return Vec3(at.x, 0, 0) + rotary::radial(to_radians(170)) * at.y; });
        survey(part.round()->cross_section(7), [](Vec2 at) { return Vec3(7, at); });
        CHECK(worst_mm < 0.001);
    }
}

TEST_CASE("A bar's mesh is watertight and holds the wood that is left", "[rotary]") {
    for (unsigned seed = 0; seed < 3; ++seed) {
        CAPTURE(seed);
        const Part part = any_part(seed, seed % 3 == 2 ? "round:40x32/12" : "round:40x32");
        const Survey survey = survey_of(Stock(part, 1));
        CHECK(survey.watertight);
        const double whole = 32 * pi * (400 - std::pow(part.blank().bore_mm / 2, 2));
        CHECK(survey.volume_mm3 == Approx(whole - removed_volume_mm3(part)).margin(0.002 * whole));
    }
}

TEST_CASE("A mesh has its walls where the cutter left them, whatever the step", "[rotary]") {
    const Part part = test::cut_bar({turning({30.4, 0, 14}, 0, {30.4, 0, 14}, 360)});
    double wall_mm2 = 0;
    for_each_triangle(Stock(part, 2), [&](const Triangle& triangle) {
        const auto on_wall = [](glm::vec3 point) { return std::abs(std::abs(point.x - 30.4) - 3) < 0.003; };
        if (std::ranges::all_of(triangle, on_wall)) {
            wall_mm2 += glm::length(glm::cross(triangle[1] - triangle[0], triangle[2] - triangle[0])) / 2;
        }
    });
    CHECK(wall_mm2 == Approx(2 * pi * (400 - 196)).epsilon(0.005));
}

TEST_CASE("The rim of a wall made of many passes is on the exact surface", "[rotary]") {
    std::vector<gcode::Motion> passes;
    for (int pass = 0; pass < 12; ++pass) {
        const Vec2 tip(4 * std::cos(pi * (pass + 0.5) / 12), 19 - 5 * std::sin(pi * (pass + 0.5) / 12));
        passes.push_back(turning({tip.x - 10, 0, tip.y}, -120, {tip.x + 50, 0, tip.y}, 600));
    }
    const Part part = test::cut_bar(passes, "ball:4", "round:40x30");
    double land_mm2 = 0;
    for_each_triangle(Stock(part, 1.5), [&](const Triangle& triangle) {
        const auto on_land = [](glm::vec3 point) { return glm::length(Vec2(point.y, point.z)) > 19.999; };
        if (std::ranges::all_of(triangle, on_land)) {
            land_mm2 += glm::length(glm::cross(triangle[1] - triangle[0], triangle[2] - triangle[0])) / 2;
        }
    });
    // One lead of a helical land, as wide as the exact model has it.
    double width_mm = 0;
    for (const Span& wood : part.round()->wood_spans({0, 0, 19.99}, {1, 0, 0}, {0, 30})) {
        width_mm += wood.length();
    }
    CHECK(land_mm2 == Approx(width_mm * 40 * pi).epsilon(0.002));
}

TEST_CASE("A stock that seeks shows that stage, and keeps the patches that are not cut", "[rotary]") {
    const Part part =
        test::cut_bar({turning({10, 0, 7}, 0, {14, 0, 7}, 40), turning({150, 0, 5}, 0, {150, 0, 5}, 360),
                       turning({12, 0, 4}, 20, {20, 3, 8}, 30)},
                      "ball:6", "round:20x160");
    const Stock finished(part, 1.5);
    Stock stock = finished;
    for (const std::size_t count : {2U, 0U, 1U, 3U}) {
        const Stock before = stock;
        stock.seek(finished, count);
        CHECK(survey_of(stock).volume_mm3 ==
              Approx(survey_of(Stock(part.first(count), 1.5)).volume_mm3).epsilon(1e-6));
        int kept = 0;
        for (std::size_t patch = 0; patch < stock.round()->patches(); ++patch) {
            kept += stock.round()->stamp(patch) == before.round()->stamp(patch) ? 1 : 0;
        }
        CHECK(kept > 0);
        CHECK(kept < static_cast<int>(stock.round()->patches()));
    }
}
