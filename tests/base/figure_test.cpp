#include "base/figure_sheet.hpp"
#include "base/strings.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::figure;

namespace {

Vec2 measure(const std::string& text) {
    return {7.0 * static_cast<double>(count_characters(text)), 14};
}

Box2 box_of(const Text& text) {
    const Vec2 size = measure(text.text);
    const Vec2 half = (text.upright ? size : Vec2(size.y, size.x)) / 2.0;
    return {text.centre - half, text.centre + half};
}

Figure crowded_drawing() {
    Figure figure{.paths = {{.points = box_points({{0, 0}, {120, 80}}), .closed = true}}};
    for (const double x : {3.0, 6.0, 20.5, 60.0, 120.0}) {
        figure.dimensions.push_back({{0, 0}, {x, 0}, Side::below});
        figure.dimensions.push_back({{0, 0}, {0, x * 2 / 3}, Side::left});
        figure.labels.push_back({.at = {x / 4 + 50, 40}, .text = "Ø10", .leader = true});
    }
    return figure;
}

}  // namespace

TEST_CASE("The texts of a crowded drawing stay on the page and off each other", "[figure]") {
    const Vec2 size(300, 260);
    const Sheet sheet = lay_out(crowded_drawing(), size, measure);
    REQUIRE(sheet.texts.size() == 15);
    CHECK(sheet.scale.x == near(-sheet.scale.y));
    for (std::size_t first = 0; first < sheet.texts.size(); ++first) {
        const Box2 a = box_of(sheet.texts[first]);
        INFO(sheet.texts[first].text);
        CHECK((Box2{Vec2(0), size}.contains(a.min) && Box2{Vec2(0), size}.contains(a.max)));
        for (std::size_t second = 0; second < first; ++second) {
            const Box2 b = box_of(sheet.texts[second]);
            const Vec2 shared = glm::min(a.max, b.max) - glm::max(a.min, b.min);
            CHECK(std::min(shared.x, shared.y) <= 0);
        }
    }
}

TEST_CASE("Ticks are round and within the range", "[figure]") {
    CHECK(ticks(-3, 47, 5) == std::vector<double>{0, 10, 20, 30, 40});
    CHECK(ticks(0, 1, 2) == std::vector<double>{0, 0.5, 1});
    CHECK(ticks(5, 5, 4).empty());
}

TEST_CASE("A flat or broken series still gives a finite plot", "[figure]") {
    const Figure plot{
        .paths = {{.points = {{0, 2}, {1, infinity}, {5, 2}}}}, .axes = Axes{}, .equal_scales = false};
    const std::string svg = to_svg(plot, {300, 200});
    CHECK(svg.find("nan") == std::string::npos);
    CHECK(svg.find("inf") == std::string::npos);
    CHECK(svg.find(">2</text>") != std::string::npos);
}

TEST_CASE("A label stays text in SVG", "[figure]") {
    const std::string svg = to_svg({.labels = {{.text = "<b> & co"}}}, {200, 100});
    CHECK(svg.find("&lt;b&gt; &amp; co") != std::string::npos);
}
