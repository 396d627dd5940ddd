#include "sim/lathe/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/numbers.hpp"
#include "sim/lathe/tool_outline.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::sim {
namespace {

using figure::Ink;

constexpr double straight_mm = 0.0005;
constexpr std::size_t most_diameters = 7;
constexpr std::size_t most_shoulders = 4;

void add_axis(figure::Figure& figure, double from_z, double to_z) {
    const double beyond = (to_z - from_z) / 25;
    figure.paths.push_back({.points = {{from_z - beyond, 0}, {to_z + beyond, 0}},
                            .ink = Ink::soft,
                            .dash = figure::Dash::centre_line,
                            .width_px = 1});
}

/// Both halves. No line is drawn where they meet on the axis.
void add_wood(figure::Figure& figure, const std::vector<ProfileLoop>& loops, double zero_z) {
    for (const ProfileLoop& loop : loops) {
        for (const double side : {1.0, -1.0}) {
            const auto drawn = [&](Vec2 point) { return Vec2(point.y - zero_z, side * point.x); };
            figure::Path area{
                .closed = true, .width_px = 0, .fill = volume_mm3(loop) > 0 ? Ink::wood : Ink::paper};
            std::vector<figure::Path> edges(1);
            for (std::size_t index = 0; index <= loop.size(); ++index) {
                const Vec2 point = drawn(loop[index % loop.size()]);
                if (index > 0 && point.y == 0 && area.points.back().y == 0) {
                    edges.emplace_back();
                }
                area.points.push_back(point);
                edges.back().points.push_back(point);
            }
            figure.paths.push_back(std::move(area));
            std::ranges::copy_if(edges, std::back_inserter(figure.paths),
                                 [](const figure::Path& edge) { return edge.points.size() > 1; });
        }
    }
}

struct Stretch {
    Vec2 from{0};
    Vec2 to{0};
    double total_mm = 0;  ///< With all the others at the same size.
};

/// The longest side at each value of one coordinate, for the values that have most of them.
std::vector<Stretch> flats_of(const std::vector<ProfileLoop>& loops, int across, double least_mm,
                              std::size_t most) {
    std::map<long long, Stretch> by_micron;
    for (const ProfileLoop& loop : loops) {
        for (std::size_t index = 0; index < loop.size(); ++index) {
            const Vec2 from = loop[index];
            const Vec2 to = loop[(index + 1) % loop.size()];
            const double length = glm::distance(from, to);
            if (std::abs(to[across] - from[across]) < straight_mm && length >= least_mm &&
                from.x + to.x > 0) {
                Stretch& kept = by_micron[std::llround((from[across] + to[across]) * 500)];
                const double total = kept.total_mm + length;
                kept = length > glm::distance(kept.from, kept.to) ? Stretch{from, to} : kept;
                kept.total_mm = total;
            }
        }
    }
    std::vector<Stretch> flats;
    for (const auto& [size, stretch] : by_micron) {
        flats.push_back(stretch);
    }
    std::ranges::stable_sort(flats, std::greater(), &Stretch::total_mm);
    flats.resize(std::min(flats.size(), most));
    return flats;
}

void add_shape(figure::Figure& figure, const Convex& shape, Vec2 at, Ink fill) {
    figure::Path path{.closed = true, .width_px = 1, .fill = fill};
    for (const Vec2 point : shape.outline(0.02)) {
        path.points.emplace_back(at.y + point.y, -at.x - point.x);
    }
    figure.paths.push_back(std::move(path));
}

}  // namespace

figure::Figure turned_drawing(const TurnedProfile& wood, double zero_z) {
    figure::Figure figure;
    const Box2 box = wood.bounds();
    if (box.empty()) {
        return figure;
    }
    const std::vector<ProfileLoop> loops = wood.outline();
    add_wood(figure, wood.outline(glm::length(box.size()) / 20'000), zero_z);
    add_axis(figure, box.min.y - zero_z, box.max.y - zero_z);
    const double least_mm = box.size().y / 100;
    for (const Stretch& cylinder : flats_of(loops, 0, least_mm, most_diameters)) {
        const Vec2 middle = (cylinder.from + cylinder.to) / 2.0;
        const bool bore = cylinder.to.y < cylinder.from.y;
        figure.labels.push_back({.at = {middle.y - zero_z, middle.x},
                                 .text = "Ø" + format_number(2 * middle.x),
                                 .ink = Ink::accent,
                                 .toward = bore ? Vec2(-1, 0.3) : Vec2(0.3, 1),
                                 .leader = true});
    }
    for (const Stretch& face : flats_of(loops, 1, std::min(least_mm, box.max.x / 10), most_shoulders + 2)) {
        if (std::min(box.max.y - face.from.y, face.from.y - box.min.y) > 2 * straight_mm) {
            figure.labels.push_back({.at = {face.from.y - zero_z, -std::max(face.from.x, face.to.x)},
                                     .text = "Z" + format_number(face.from.y - zero_z),
                                     .toward = {face.to.x < face.from.x ? -1 : 1, 1},
                                     .leader = true});
        }
    }
    figure.dimensions.push_back({.from = {box.min.y - zero_z, -wood.radius_at(box.min.y)},
                                 .to = {box.max.y - zero_z, -wood.radius_at(box.max.y)},
                                 .text = format_number(box.size().y)});
    figure.markers.push_back({.mark = figure::Mark::origin, .ink = Ink::accent});
    return figure;
}

figure::Figure lathe_plan(const Setup& setup, const TurnedProfile& wood, const std::optional<Cutter>& cutter,
                          Vec3 tip) {
    figure::Figure figure;
    for (const Fixture& fixture : fixtures_of(setup)) {
        const Convex shape{{{fixture.from_radius_mm, fixture.from_mm},
                            {-fixture.from_radius_mm, fixture.from_mm},
                            {fixture.to_radius_mm, fixture.to_mm},
                            {-fixture.to_radius_mm, fixture.to_mm}}};
        add_shape(figure, shape, Vec2(0), fixture.kind == Fixture::Kind::jaws ? Ink::soft : Ink::faint);
    }
    add_wood(figure, wood.outline(0.02), 0);
    add_axis(figure, setup.blank.bottom(), setup.blank.top());
    const Vec2 at(tip.x - setup.blank.box.centre().x, tip.z);
    if (cutter) {
        const ToolOutline tool = outline_of(*cutter);
        add_shape(figure, tool.holder, at, Ink::soft);
        add_shape(figure, tool.insert, at, Ink::warning);
    }
    figure.markers.push_back({.at = {at.y, -at.x}, .mark = figure::Mark::cross, .ink = Ink::bad});
    return figure;
}

}  // namespace stanok::sim
