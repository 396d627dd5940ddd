// Offsets against the definition: a place belongs by its distance from the shape's edges.
#include <cmath>
#include <random>

#include "cam/drawing/line_index.hpp"
#include "cam/milling/areas/region.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam;

namespace {

bool encloses(const Chain& edges, Vec2 place) {
    bool inside = false;
    for (const Segment& edge : edges) {
        if ((edge.from.y > place.y) != (edge.to.y > place.y) &&
            edge.at((place.y - edge.from.y) / (edge.to.y - edge.from.y)).x > place.x) {
            inside = !inside;
        }
    }
    return inside;
}

Contour star(int corners, double radius_mm, double spread, std::mt19937& chance) {
    Polygon points;
    for (int corner = 0; corner < corners; ++corner) {
        const double share = 1 - spread * static_cast<double>(chance() % 1000) / 1000;
        points.push_back(direction_of(2 * pi * corner / corners) * radius_mm * share);
    }
    return {chain_through(points, true), true};
}

/// Against true distances: along the offset's edges, and at `probes` places within `radius` of the origin.
void check_offset(const Region& shape, double distance, double radius, int probes) {
    const LineIndex edges(edges_of(shape));
    const Chain made = edges_of(offset(shape, distance));
    double worst_mm = 0;
    for (const Segment& side : made) {
        worst_mm = std::max(worst_mm, std::abs(edges.distance_to(side.at(0.5), 20) - std::abs(distance)));
    }
    CHECK(worst_mm < 0.003);
    int misplaced = 0;
    for (int probe = 0; probe < probes; ++probe) {
        const Vec2 place = direction_of(probe) * (radius * probe / probes);
        const double beyond =
            edges.distance_to(place, 50) * (encloses(edges.lines(), place) ? -1 : 1) - distance;
        misplaced += std::abs(beyond) > 0.003 && encloses(made, place) != (beyond < 0) ? 1 : 0;
    }
    CHECK(misplaced == 0);
}

}  // namespace

TEST_CASE("An offset keeps its distance from smooth, notched and spiky shapes", "[offset]") {
    for (const int corners : {3, 4, 9, 60, 400}) {
        for (const double spread : {0.0, 0.03, 0.5}) {
            std::mt19937 chance(static_cast<unsigned>(corners));
            const Region shape = region_inside(
                std::vector{star(corners, 20, spread, chance), star(corners, 4, spread, chance)});
            for (const double distance : {-11.0, -3.0, -0.4, 0.4, 2.5, 7.0}) {
                CAPTURE(corners, spread, distance);
                check_offset(shape, distance, 30, 300);
            }
        }
    }
}

TEST_CASE("Many holes grow apart, into each other, round islands and into the wall", "[offset]") {
    std::mt19937 chance(7);
    std::vector contours{star(9, 100, 0.03, chance)};
    const auto add_hole = [&](Vec2 place) {
        Contour hole = star(5, 2, 0.3, chance);
        for (Segment& side : hole.segments) {
            side = {side.from + place, side.to + place};
        }
        contours.push_back(std::move(hole));
    };
    for (const auto& [radius, count] : {std::pair(12.0, 8), std::pair(45.0, 14), std::pair(84.0, 11)}) {
        for (int index = 0; index < count; ++index) {
            add_hole(radius * direction_of(2 * pi * index / count));
        }
    }
    const Region shape = region_inside(contours);
    REQUIRE(shape.size() == 1);
    REQUIRE(shape[0].loops.size() == 34);
    for (const double distance : {-1.0, -4.0, -6.0, -10.0, -15.0}) {
        CAPTURE(distance);
        check_offset(shape, distance, 100, 1500);
    }
}
