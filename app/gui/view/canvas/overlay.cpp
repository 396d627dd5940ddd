#include "app/gui/view/canvas/overlay.hpp"

#include <algorithm>
#include <cmath>

#include <wx/brush.h>
#include <wx/tokenzr.h>

#include "sim/scenery/stage.hpp"

namespace stanok::gui {
namespace {

constexpr Vec2 padding(7, 4);
constexpr double margin = 6;
constexpr double swatch_width = 20;

wxColour faded(const wxColour& ink, unsigned char alpha) {
    return {ink.Red(), ink.Green(), ink.Blue(), alpha};
}

wxGraphicsPath path_through(wxGraphicsContext& context, std::span<const Vec2> points) {
    wxGraphicsPath path = context.CreatePath();
    path.MoveToPoint(points.front().x, points.front().y);
    for (const Vec2 point : points) {
        path.AddLineToPoint(point.x, point.y);
    }
    return path;
}

void set_pen(wxGraphicsContext& context, const wxColour& ink, double width) {
    context.SetPen(context.CreatePen(wxGraphicsPenInfo(ink, width)));
}

}  // namespace

scenery::Rgba to_rgba(Ink ink) {
    const wxColour value = colour(ink);
    return {value.Red(), value.Green(), value.Blue(), 255};
}

std::optional<Vec2> Overlay::pixel_of(Vec3 point) const {
    constexpr double furthest_px = 30'000;  // the toolkit's coordinates overflow not far beyond
    const Vec3 pixel = camera_.project(point);
    return pixel.z > 0 && glm::length(Vec2(pixel)) < furthest_px ? std::optional<Vec2>(pixel) : std::nullopt;
}

void Overlay::line(std::span<const Vec2> points, const wxColour& ink, double width) {
    if (points.empty()) {
        return;
    }
    const wxGraphicsPath path = path_through(context_, points);
    set_pen(context_, faded(colour(Ink::paper), 150), width + 2);
    context_.StrokePath(path);
    set_pen(context_, ink, width);
    context_.StrokePath(path);
}

void Overlay::arrow(Vec2 from, Vec2 to, const wxColour& ink, bool both_ends) {
    line(std::array{from, to}, ink);
    const double length = glm::distance(from, to);
    const auto head = [&](Vec2 tip, Vec2 tail) {
        const Vec2 back = (tail - tip) / length * std::min(9.0, length / 2);
        const Vec2 aside = left_of(back) * 0.38;
        context_.FillPath(path_through(context_, std::array{tip, tip + back + aside, tip + back - aside}));
    };
    if (length > 1) {
        context_.SetBrush(ink);
        head(to, from);
        if (both_ends) {
            head(from, to);
        }
    }
}

void Overlay::polyline(std::span<const Vec3> points, const wxColour& ink) {
    std::vector<Vec2> pixels;
    for (const Vec3& point : points) {
        if (const auto pixel = pixel_of(point);
            pixel && (pixels.empty() || glm::distance(*pixel, pixels.back()) > 0.7)) {
            pixels.push_back(*pixel);
        }
    }
    line(pixels, ink);
}

void Overlay::disc(Vec2 centre, double radius, const wxColour& fill, const wxColour& rim) {
    context_.SetBrush(fill);
    set_pen(context_, rim, 1.5);
    context_.DrawEllipse(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
}

Vec2 Overlay::extent(const wxString& text) const {
    Vec2 size(0);
    context_.GetTextExtent(text, &size.x, &size.y);
    return size;
}

void Overlay::letters(Vec2 centre, const wxString& text, const wxColour& ink) {
    context_.SetFont(text_font(0.85, true), ink);
    const Vec2 corner = centre - extent(text) / 2.0;
    context_.DrawText(text, corner.x, corner.y);
}

void Overlay::axes(Vec2 origin, double length_px, bool has_y) {
    constexpr std::array inks{Ink::bad, Ink::good, Ink::accent};
    for (int axis = 0; axis < 3; ++axis) {
        const Vec2 way(camera_.right()[axis], -camera_.up()[axis]);
        if (glm::length(way) > 0.15 && (has_y || axis != 1)) {
            const wxColour ink = colour(inks.at(static_cast<std::size_t>(axis)));
            const Vec2 name_at = origin + way * length_px + glm::normalize(way) * 8.0;
            arrow(origin, origin + way * length_px, ink);
            disc(name_at, 7, faded(colour(Ink::paper), 190), wxTransparentColour);
            letters(name_at, wxString(static_cast<wchar_t>(L'X' + axis)), ink);
        }
    }
}

void Overlay::pin(Vec2 at, Severity severity, bool large) {
    const double radius = large ? 10 : 8;
    const Vec2 centre = at - Vec2(0, radius + 9);
    const wxColour ink = colour(ink_of(severity));
    const wxColour paper = colour(Ink::paper);
    line(std::array{at, centre}, ink, 2);
    disc(at, 2.5, ink, paper);
    if (severity == Severity::warning) {
        wxGraphicsPath shape = path_through(
            context_, std::array{centre + Vec2(0, -1.35) * radius, centre + Vec2(1.25, 0.85) * radius,
                                 centre + Vec2(-1.25, 0.85) * radius});
        shape.CloseSubpath();
        context_.DrawPath(shape);
    } else {
        disc(centre, radius, ink, paper);
    }
    if (severity == Severity::error) {
        const double arm = radius * 0.4;
        set_pen(context_, paper, 2);
        context_.StrokeLine(centre.x - arm, centre.y - arm, centre.x + arm, centre.y + arm);
        context_.StrokeLine(centre.x - arm, centre.y + arm, centre.x + arm, centre.y - arm);
    } else {
        letters(centre, severity == Severity::warning ? L"!" : L"i", paper);
    }
}

std::vector<CardLine> Overlay::wrapped(const std::vector<CardLine>& lines, double width) const {
    std::vector<CardLine> result;
    for (const CardLine& whole : lines) {
        context_.SetFont(text_font(0.9, whole.bold), colour(Ink::strong));
        result.push_back(whole);
        if (extent(whole.text).x <= width) {
            continue;
        }
        result.back().text.clear();
        for (const wxString& word : wxStringTokenize(whole.text, L" ")) {
            wxString& last = result.back().text;
            if (!last.empty() && extent(last + L" " + word).x > width) {
                result.push_back({word, whole.bold});
            } else {
                last += last.empty() ? word : L" " + word;
            }
        }
    }
    return result;
}

Vec2 Overlay::size_of(const std::vector<CardLine>& lines) const {
    Vec2 size(0);
    for (const CardLine& each : lines) {
        context_.SetFont(text_font(0.9, each.bold), colour(Ink::strong));
        const Vec2 own = extent(each.text);
        size = {std::max(size.x, own.x + (each.swatch ? swatch_width : 0)), size.y + own.y};
    }
    return size + 2.0 * padding;
}

void Overlay::draw_card(Vec2 corner, Vec2 size, const std::vector<CardLine>& lines, Ink rim) {
    corner = glm::round(corner);
    context_.SetBrush(faded(colour(Ink::paper), 228));
    set_pen(context_, colour(rim), 1);
    context_.DrawRoundedRectangle(corner.x, corner.y, size.x, size.y, 4);
    const double pitch = (size.y - 2 * padding.y) / static_cast<double>(lines.size());
    Vec2 at = corner + padding;
    for (const CardLine& each : lines) {
        if (const auto& swatch = each.swatch) {
            const double top = at.y + pitch / 2 - 5;
            context_.SetBrush(wxColour((*swatch)[0], (*swatch)[1], (*swatch)[2]));
            set_pen(context_, faded(*wxBLACK, 110), 1);
            context_.DrawRectangle(at.x, top, 14, 10);
            if ((*swatch)[3] == scenery::ColourMap::hatched_alpha) {
                set_pen(context_, faded(*wxBLACK, 110), 2);
                context_.StrokeLine(at.x + 1, top + 7, at.x + 7, top + 1);
                context_.StrokeLine(at.x + 6, top + 9, at.x + 13, top + 2);
            }
        }
        context_.SetFont(text_font(0.9, each.bold), colour(Ink::strong));
        context_.DrawText(each.text, at.x + (each.swatch ? swatch_width : 0), at.y);
        at.y += pitch;
    }
}

void Overlay::tag(Vec2 at, const wxString& text, Ink rim) {
    const std::vector<CardLine> lines = wrapped({{text}}, std::min(camera_.size_px.x - 30, 300.0));
    const Vec2 size = size_of(lines);
    const Vec2 corner = glm::min(at - Vec2(size.x / 2, size.y), camera_.size_px - size - margin);
    draw_card(glm::max(corner, margin), size, lines, rim);
}

void Overlay::card(Corner corner, const std::vector<CardLine>& lines) {
    if (lines.empty()) {
        return;
    }
    const std::vector<CardLine> fitted =
        wrapped(lines, camera_.size_px.x - 2 * (margin + padding.x) - swatch_width);
    const Vec2 size = size_of(fitted);
    double& taken = taken_.at(static_cast<std::size_t>(corner));
    draw_card(
        {margin, corner == Corner::top_left ? margin + taken : camera_.size_px.y - margin - taken - size.y},
        size, fitted, Ink::faint);
    taken += size.y + margin;
}

}  // namespace stanok::gui
