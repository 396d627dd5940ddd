#include "base/figure.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "base/figure_sheet.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::figure {
namespace {

constexpr double svg_font_px = 12;

std::string svg_colour(Ink ink) {
    return fmt::format("#{:06x}", colour_of(ink, false));
}

std::string svg_path(const Path& path) {
    std::string points;
    for (const Vec2 point : path.points) {
        points += fmt::format("{},{} ", format_number(point.x, 1), format_number(point.y, 1));
    }
    std::string dashes;
    for (const double length : dash_pattern(path.dash)) {
        dashes += format_number(length) + " ";
    }
    return fmt::format(R"(<{} points="{}" fill="{}" stroke="{}" stroke-width="{}"{}/>)",
                       path.closed ? "polygon" : "polyline", trim(points),
                       path.fill ? svg_colour(*path.fill) : "none", svg_colour(path.ink),
                       format_number(path.width_px),
                       dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", trim(dashes)));
}

std::string svg_text(const Text& text) {
    return fmt::format(R"svg(<text transform="translate({} {}){}" y="4" fill="{}">{}</text>)svg",
                       format_number(text.centre.x, 1), format_number(text.centre.y, 1),
                       text.upright ? "" : " rotate(-90)", svg_colour(text.ink), escape_markup(text.text));
}

}  // namespace

std::vector<Vec2> arc_points(Vec2 centre, double radius, double start_rad, double sweep_rad) {
    const int steps = std::max(2, static_cast<int>(std::ceil(std::abs(to_degrees(sweep_rad)) / 3)));
    std::vector<Vec2> points;
    for (int step = 0; step <= steps; ++step) {
        const double angle = start_rad + sweep_rad * step / steps;
        points.push_back(centre + radius * Vec2(std::cos(angle), std::sin(angle)));
    }
    return points;
}

std::vector<Vec2> box_points(const Box2& box) {
    return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
}

std::uint32_t colour_of(Ink ink, bool dark_page) {
    constexpr std::array<std::array<std::uint32_t, 2>, 11> colours{{
        {0x1d2530, 0xe8ecf1},  // strong
        {0x566170, 0xa9b3c0},  // soft
        {0xd8dde4, 0x414852},  // faint
        {0xffffff, 0x23272d},  // paper
        {0x1763c6, 0x6cb0ff},  // accent
        {0x177a3b, 0x5fd08a},  // good
        {0xa85a00, 0xf2b04a},  // warning
        {0xc62828, 0xff7b72},  // bad
        {0x7b3fb8, 0xc9a2ff},  // violet
        {0xf3dfb8, 0x5d4c30},  // wood
        {0xddbd85, 0x41351f},  // cut_wood
    }};
    return colours.at(static_cast<std::size_t>(ink))[dark_page ? 1 : 0];
}

std::vector<double> dash_pattern(Dash dash) {
    switch (dash) {
        case Dash::dashed:
            return {6, 4};
        case Dash::dotted:
            return {1.5, 3};
        case Dash::centre_line:
            return {12, 3, 2, 3};
        case Dash::solid:
            break;
    }
    return {};
}

std::string to_svg(const Figure& figure, Vec2 size_px) {
    const Sheet sheet = lay_out(figure, size_px, [](const std::string& text) {
        return svg_font_px * Vec2(0.6 * static_cast<double>(count_characters(text)), 1.25);
    });
    const auto paths = [&](std::size_t first, std::size_t end) {
        std::string text;
        for (std::size_t index = first; index < end; ++index) {
            text += svg_path(sheet.paths[index]) + "\n";
        }
        return text;
    };
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
        R"(font-family="sans-serif" font-size="{2}" text-anchor="middle" stroke-linejoin="round">)"
        R"(<rect width="{0}" height="{1}" fill="#fff"/>)",
        size_px.x, size_px.y, svg_font_px);
    svg += paths(0, sheet.first_clipped);
    // A nested viewport clips without an id, so that many figures can share one page.
    svg += fmt::format(
        R"(<svg x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{3:.1f}" viewBox="{0:.1f} {1:.1f} {2:.1f} {3:.1f}">{4}</svg>)",
        sheet.clip.min.x, sheet.clip.min.y, sheet.clip.size().x, sheet.clip.size().y,
        paths(sheet.first_clipped, sheet.end_clipped));
    svg += paths(sheet.end_clipped, sheet.paths.size());
    for (const Text& text : sheet.texts) {
        svg += svg_text(text) + "\n";
    }
    return svg + "</svg>\n";
}

}  // namespace stanok::figure
