// Words and marks over a picture, in the window's own fonts. Places are the camera's pixels.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <wx/graphics.h>

#include "app/gui/widgets/theme.hpp"
#include "sim/scenery/camera.hpp"

namespace stanok::gui {

scenery::Rgba to_rgba(Ink ink);

struct CardLine {
    wxString text;
    bool bold = false;
    std::optional<scenery::Rgba> swatch;  ///< Hatched if its alpha is that of a ColourMap's hatching.
};

enum class Corner : std::uint8_t { top_left, bottom_left };

class Overlay {
public:
    Overlay(wxGraphicsContext& context, const scenery::Camera& camera) : context_(context), camera_(camera) {}

    const scenery::Camera& camera() const { return camera_; }
    /// None for a point behind the eye.
    std::optional<Vec2> pixel_of(Vec3 point) const;

    /// With a pale rim, so that it shows on any ground.
    void line(std::span<const Vec2> points, const wxColour& ink, double width = 1.5);
    void arrow(Vec2 from, Vec2 to, const wxColour& ink, bool both_ends = false);
    void polyline(std::span<const Vec3> points, const wxColour& ink);
    void disc(Vec2 centre, double radius, const wxColour& fill, const wxColour& rim);
    /// A few letters with no ground of their own.
    void letters(Vec2 centre, const wxString& text, const wxColour& ink);
    /// Arrows along X, Y and Z, but for one that points at the eye.
    void axes(Vec2 origin, double length_px, bool has_y = true);
    /// The shape tells the severity as well as the colour does.
    void pin(Vec2 at, Severity severity, bool large);

    /// Words on a ground, wrapped and kept inside the picture, with the middle of their lower edge at `at`.
    void tag(Vec2 at, const wxString& text, Ink rim = Ink::faint);
    /// Cards in one corner stack up.
    void card(Corner corner, const std::vector<CardLine>& lines);

private:
    Vec2 extent(const wxString& text) const;
    std::vector<CardLine> wrapped(const std::vector<CardLine>& lines, double width) const;
    Vec2 size_of(const std::vector<CardLine>& lines) const;
    void draw_card(Vec2 corner, Vec2 size, const std::vector<CardLine>& lines, Ink rim);

    wxGraphicsContext& context_;
    scenery::Camera camera_;
    std::array<double, 2> taken_{};  ///< The height of the cards in each corner.
};

}  // namespace stanok::gui
