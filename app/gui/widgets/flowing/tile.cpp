#include "app/gui/widgets/flowing/tile.hpp"

#include <algorithm>

#include <wx/dcclient.h>
#include <wx/dcgraph.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/later.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {

Tile::Tile(wxWindow* parent, const std::string& name, TileLook look, std::function<void()> run)
    : Flowing(parent), run_(std::move(run)) {
    SetName(to_wx(name));
    SetCanFocus(run_ != nullptr);
    set_look(std::move(look));
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
    if (run_) {
        listen();
    }
}

void Tile::listen() {
    SetCursor(wxCURSOR_HAND);
    Bind(wxEVT_LEFT_UP, [this](wxMouseEvent& event) {
        if (GetClientRect().Contains(event.GetPosition())) {
            run_later(this, run_);
        }
    });
    Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
        const int key = event.HasAnyModifiers() ? WXK_NONE : event.GetKeyCode();
        if (key == WXK_SPACE || key == WXK_RETURN) {
            run_later(this, run_);
        } else if (key == WXK_UP || key == WXK_DOWN) {
            move_focus(GetParent(), this, key == WXK_DOWN);
        } else {
            event.Skip();
        }
    });
    for (const auto& crossing : {wxEVT_ENTER_WINDOW, wxEVT_LEAVE_WINDOW}) {
        Bind(crossing, [this](wxMouseEvent& event) {
            under_pointer_ = event.Entering();
            Refresh();
        });
    }
}

void Tile::set_look(TileLook look) {
    if (look.icon != look_.icon || look.ink != look_.ink) {
        icon_ = look.icon.empty() ? wxBitmapBundle() : icon(look.icon, look.ink);
    }
    look_ = std::move(look);
    wrapped_for_ = 0;
    Refresh();
}

wxString Tile::GetLabel() const {
    return to_wx(look_.remark.empty() ? look_.text : look_.text + "\n" + look_.remark);
}

int Tile::padding() const {
    return FromDIP(look_.filled || run_ ? 7 : 2);
}

int Tile::text_left() const {
    return FromDIP(icon_.IsOk() ? 33 : 9);
}

int Tile::height_for(int width) {
    if (width != wrapped_for_) {
        wrapped_for_ = width;
        lines_.clear();
        for (const bool remark : {false, true}) {
            SetFont(text_font(remark ? 0.92 : 1, look_.bold && !remark));
            const std::string& text = remark ? look_.remark : look_.text;
            for (const wxString& line : wrap_text(this, to_wx(text), width - text_left() - FromDIP(8))) {
                if (!line.empty()) {
                    lines_.push_back({line, remark});
                }
            }
        }
        SetFont(text_font());
    }
    return std::max(1, static_cast<int>(lines_.size())) * (GetCharHeight() + FromDIP(1)) + 2 * padding();
}

void Tile::paint() {
    height_for(GetClientSize().x);
    const wxPaintDC window(this);
    wxGCDC dc(window);
    const Ink ground = look_.filled ? look_.ink : Ink::accent;
    const double strength = (look_.filled ? 0.12 : 0) + (under_pointer_ ? 0.08 : 0);
    dc.SetBrush(strength > 0 ? wxBrush(tint(ground, strength)) : *wxTRANSPARENT_BRUSH);
    dc.SetPen(*wxTRANSPARENT_PEN);
    dc.DrawRoundedRectangle(GetClientRect(), FromDIP(6));
    int y = padding();
    if (icon_.IsOk()) {
        dc.DrawBitmap(icon_.GetBitmapFor(this), FromDIP(8), y + (GetCharHeight() - FromDIP(17)) / 2, true);
    }
    for (const Line& line : lines_) {
        dc.SetFont(text_font(line.remark ? 0.92 : 1, look_.bold && !line.remark));
        dc.SetTextForeground(colour(line.remark ? Ink::soft : Ink::strong));
        dc.DrawText(line.text, text_left(), y + FromDIP(line.remark ? 2 : 0));
        y += GetCharHeight() + FromDIP(1);
    }
}

}  // namespace stanok::gui
