#include "app/gui/course/pages/course_map.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include <wx/dcclient.h>
#include <wx/graphics.h>

#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

// In device-independent pixels.
constexpr double row_pitch = 152;
constexpr double side_margin = 44;
constexpr double top_margin = 44;
constexpr double least_pitch = 190;
constexpr double badge_radius = 23;
constexpr double card_top = 30;
constexpr double card_height = 80;

wxColour faded(const wxColour& solid, unsigned char alpha) {
    return {solid.Red(), solid.Green(), solid.Blue(), alpha};
}

void set_pen(wxGraphicsContext& context, const wxColour& ink, double width,
             wxPenStyle style = wxPENSTYLE_SOLID) {
    context.SetPen(context.CreatePen(wxGraphicsPenInfo(ink, width, style)));
}

void draw_disc(wxGraphicsContext& context, Vec2 centre, double radius) {
    context.DrawEllipse(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
}

void draw_centred(wxGraphicsContext& context, const wxString& text, Vec2 centre) {
    Vec2 size(0);
    context.GetTextExtent(text, &size.x, &size.y);
    context.DrawText(text, std::round(centre.x - size.x / 2), std::round(centre.y - size.y / 2));
}

std::string progress_of(const Station& station) {
    return station.tasks == 0 ? tr("Theory") : tr("{0} of {1} passed", station.passed, station.tasks);
}

}  // namespace

CourseMap::CourseMap(wxWindow* parent, std::vector<Station> stations,
                     std::function<void(const std::string&)> open)
    : Flowing(parent), stations_(std::move(stations)), open_(std::move(open)), dip_(FromDIP(100) / 100.0) {
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
    Bind(wxEVT_CHAR_HOOK, &CourseMap::on_key, this);
    for (const auto& type : {wxEVT_MOTION, wxEVT_LEAVE_WINDOW, wxEVT_LEFT_UP}) {
        Bind(type, [this](wxMouseEvent& event) {
            int found = -1;
            for (std::size_t index = 0; index < stations_.size() && !event.Leaving(); ++index) {
                found = place_of(index).Contains(event.GetPosition()) ? static_cast<int>(index) : found;
            }
            point_at(found);
            if (event.LeftUp() && found >= 0) {
                open_(stations_[static_cast<std::size_t>(found)].lesson);
            }
        });
    }
}

void CourseMap::point_at(int station) {
    if (station != pointed_) {
        pointed_ = station;
        SetCursor(station < 0 ? wxNullCursor : wxCursor(wxCURSOR_HAND));
        SetToolTip(station < 0 ? wxString() : to_wx(stations_[static_cast<std::size_t>(station)].title));
        Refresh();
    }
}

// The arrows go along the course, which winds.
void CourseMap::on_key(wxKeyEvent& event) {
    const int key = event.HasAnyModifiers() || stations_.empty() ? WXK_NONE : event.GetKeyCode();
    if (key == WXK_RIGHT || key == WXK_DOWN) {
        focused_part = std::min(focused_part + 1, stations_.size() - 1);
        bring_into_sight(this);
    } else if (key == WXK_LEFT || key == WXK_UP) {
        focused_part = std::max<std::size_t>(focused_part, 1) - 1;
        bring_into_sight(this);
    } else if (key == WXK_RETURN || key == WXK_SPACE) {
        open_(stations_[focused_part].lesson);
    } else {
        event.Skip();
    }
}

std::vector<wxRect> CourseMap::focus_parts() const {
    std::vector<wxRect> parts;
    while (parts.size() < stations_.size()) {
        parts.push_back(place_of(parts.size()).Inflate(FromDIP(4), FromDIP(7)));
    }
    return parts;
}

int CourseMap::height_for(int width) {
    const double room = width - 2 * side_margin * dip_;
    const auto count = static_cast<double>(std::max<std::size_t>(1, stations_.size()));
    const double rows = std::ceil(count / std::max(1.0, std::floor(room / (least_pitch * dip_))));
    const double columns = std::ceil(count / rows);
    columns_ = static_cast<std::size_t>(columns);
    pitch_ = room / columns;
    return static_cast<int>((rows * row_pitch + top_margin / 2) * dip_);
}

wxString CourseMap::GetLabel() const {
    std::string lines;
    for (const Station& station : stations_) {
        lines += station.title + ": " + progress_of(station) + "\n";
    }
    return to_wx(lines);
}

Vec2 CourseMap::centre_of(std::size_t station) const {
    const std::size_t row = station / columns_;
    const std::size_t column = row % 2 == 0 ? station % columns_ : columns_ - 1 - station % columns_;
    return {side_margin * dip_ + (static_cast<double>(column) + 0.5) * pitch_,
            (top_margin + static_cast<double>(row) * row_pitch) * dip_};
}

wxRect CourseMap::place_of(std::size_t station) const {
    const Vec2 size(std::min(pitch_ - 14 * dip_, 240 * dip_), (badge_radius + card_top + card_height) * dip_);
    const glm::ivec2 corner(centre_of(station) - Vec2(size.x / 2, badge_radius * dip_));
    return {corner.x, corner.y, static_cast<int>(size.x), static_cast<int>(size.y)};
}

void CourseMap::paint() {
    height_for(GetClientSize().x);
    const wxPaintDC dc(this);
    const std::unique_ptr<wxGraphicsContext> context(wxGraphicsContext::Create(dc));
    paint_board(*context);
    for (std::size_t index = 0; index + 1 < stations_.size(); ++index) {
        paint_groove(*context, index);
    }
    for (std::size_t index = 0; index < stations_.size(); ++index) {
        paint_card(*context, index);
        paint_badge(*context, index);
    }
}

void CourseMap::paint_board(wxGraphicsContext& context) const {
    const wxSize size = GetClientSize();
    context.SetPen(*wxTRANSPARENT_PEN);
    context.SetBrush(colour(Ink::wood));
    context.DrawRoundedRectangle(0, 0, size.x, size.y, 12 * dip_);
    for (int ring = 1; ring * 13 * dip_ < size.y - 12 * dip_; ++ring) {
        const auto height = [&](double x) {
            const double sway =
                std::sin(x / (170 * dip_) + ring * 0.33) * 4 + std::sin(x / (61 * dip_) + ring * 1.7);
            return (ring * 13 + 3 * std::sin(ring * 2.4) + sway) * dip_;
        };
        wxGraphicsPath grain = context.CreatePath();
        grain.MoveToPoint(0, height(0));
        for (int x = 20; x < size.x + 20; x += 20) {
            grain.AddLineToPoint(x, height(x));
        }
        set_pen(context, faded(colour(Ink::cut_wood), ring % 3 == 0 ? 70 : 36), (1 + ring % 2) * dip_);
        context.StrokePath(grain);
    }
}

void CourseMap::paint_groove(wxGraphicsContext& context, std::size_t from) const {
    const Vec2 start = centre_of(from);
    const Vec2 end = centre_of(from + 1);
    wxGraphicsPath path = context.CreatePath();
    path.MoveToPoint(start.x, start.y);
    if (start.y != end.y) {  // round the card, to the next row
        const double turn =
            start.x + (from / columns_ % 2 == 0 ? 1 : -1) * (pitch_ / 2 + side_margin * dip_ / 3);
        path.AddArcToPoint(turn, start.y, turn, end.y, 36 * dip_);
        path.AddArcToPoint(turn, end.y, end.x, end.y, 36 * dip_);
    }
    path.AddLineToPoint(end.x, end.y);
    if (stations_[from].finished()) {
        set_pen(context, colour(Ink::cut_wood).ChangeLightness(70), 16 * dip_);
        context.StrokePath(path);
        set_pen(context, colour(Ink::cut_wood), 12 * dip_);
    } else {
        set_pen(context, faded(colour(Ink::strong), 120), 2 * dip_, wxPENSTYLE_SHORT_DASH);
    }
    context.StrokePath(path);
}

void CourseMap::paint_badge(wxGraphicsContext& context, std::size_t index) const {
    const Station& station = stations_[index];
    const Vec2 centre = centre_of(index);
    const double radius = badge_radius * dip_;
    const bool solid = station.finished() || station.current;
    context.SetPen(*wxTRANSPARENT_PEN);
    if (station.current) {
        context.SetBrush(faded(colour(Ink::accent), 70));
        draw_disc(context, centre, radius + 7 * dip_);
    }
    set_pen(context, solid ? colour(Ink::paper) : colour(Ink::cut_wood), 2 * dip_);
    context.SetBrush(solid ? colour(station.finished() ? Ink::good : Ink::accent) : colour(Ink::paper));
    draw_disc(context, centre, radius);
    const Ink face = solid ? Ink::paper : Ink::strong;
    if (station.finished() || station.number.empty()) {
        const double side = 24 * dip_;
        context.DrawBitmap(icon(station.finished() ? "check" : "task-cutter", face, 24).GetBitmapFor(this),
                           centre.x - side / 2, centre.y - side / 2, side, side);
    } else {
        context.SetFont(text_font(1.45, true), colour(face));
        draw_centred(context, to_wx(station.number), centre);
    }
}

void CourseMap::paint_card(wxGraphicsContext& context, std::size_t index) {
    const Station& station = stations_[index];
    const wxRect place = place_of(index);
    const Vec2 top = centre_of(index) + Vec2(0, card_top * dip_);
    const bool pointed = static_cast<int>(index) == pointed_;
    context.SetPen(*wxTRANSPARENT_PEN);
    context.SetBrush(faded(*wxBLACK, 28));
    context.DrawRoundedRectangle(place.x, top.y + 2 * dip_, place.width, card_height * dip_, 9 * dip_);
    if (pointed || station.current) {
        set_pen(context, colour(Ink::accent), 2 * dip_);
    }
    context.SetBrush(tint(Ink::accent, pointed ? 0.1 : 0));
    context.DrawRoundedRectangle(place.x, top.y, place.width, card_height * dip_, 9 * dip_);

    SetFont(text_font(0.92, true));
    std::vector<wxString> lines = wrap_text(this, to_wx(station.title), place.width - FromDIP(14));
    if (lines.size() > 2) {
        lines.resize(2);
        lines.back() += to_wx("…");
    }
    context.SetFont(GetFont(), colour(Ink::strong));
    Vec2 line_centre = top + Vec2(0, (lines.size() == 1 ? 23 : 15) * dip_);
    for (const wxString& line : lines) {
        draw_centred(context, line, line_centre);
        line_centre.y += 17 * dip_;
    }
    context.SetPen(*wxTRANSPARENT_PEN);
    const double share = std::min(20 * dip_, (place.width - 24 * dip_) / std::max(1, station.tasks));
    for (int task = 0; task < station.tasks; ++task) {
        context.SetBrush(task < station.passed ? colour(Ink::good) : tint(Ink::soft, 0.25));
        context.DrawRoundedRectangle(top.x + (task - station.tasks / 2.0 + 0.08) * share, top.y + 48 * dip_,
                                     share * 0.84, 5 * dip_, 2 * dip_);
    }
    context.SetFont(text_font(0.85), colour(Ink::soft));
    draw_centred(context, to_wx(progress_of(station)), top + Vec2(0, 66 * dip_));
}

}  // namespace stanok::gui
