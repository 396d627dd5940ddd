#include "app/gui/control/key.hpp"

#include <algorithm>
#include <utility>

#include <wx/control.h>
#include <wx/dcclient.h>

namespace stanok::gui {
namespace {

constexpr int side_gap = 7;
constexpr int lamp_size = 10;
constexpr int lamp_gap = 6;

}  // namespace

Key::Key(wxWindow* parent, const std::string& name, const wxString& label, std::function<void()> action,
         KeyLook look)
    : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE, to_wx(name)),
      label_(label),
      action_(std::move(action)),
      look_(look) {
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
    if (!action_) {
        return;
    }
    SetCursor(wxCURSOR_HAND);
    for (const auto& type :
         {wxEVT_LEFT_DOWN, wxEVT_LEFT_DCLICK, wxEVT_LEFT_UP, wxEVT_ENTER_WINDOW, wxEVT_LEAVE_WINDOW}) {
        Bind(type, &Key::on_mouse, this);
    }
    Bind(wxEVT_MOUSE_CAPTURE_LOST, [this](wxMouseCaptureLostEvent&) { let_go(false); });
    for (const auto& type : {wxEVT_SET_FOCUS, wxEVT_KILL_FOCUS}) {
        Bind(type, [this](wxFocusEvent& event) {
            Refresh();
            event.Skip();
        });
    }
    Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
        if (event.GetKeyCode() == WXK_SPACE || event.GetKeyCode() == WXK_RETURN) {
            std::function{action_}();
        } else {
            event.Skip();
        }
    });
}

template <class Value>
void Key::change(Value& member, const Value& value) {
    if (member != value) {
        member = value;
        Refresh();
    }
}

void Key::SetLabel(const wxString& label) {
    if (label != label_) {
        InvalidateBestSize();
    }
    change(label_, label);
}

void Key::reserve(const wxString& widest) {
    if (GetTextExtent(widest).x > GetTextExtent(widest_).x) {
        widest_ = widest;
        InvalidateBestSize();
    }
}

void Key::set_look(KeyLook look, Ink ink) {
    change(look_, look);
    change(ink_, ink);
}

void Key::set_text_ink(Ink ink) {
    change(text_ink_, ink);
}

void Key::set_lamp(bool on, Ink ink) {
    change(lamp_, std::optional(on));
    change(lamp_ink_, ink);
}

void Key::show_down(bool down) {
    change(down_, down);
}

wxSize Key::DoGetBestClientSize() const {
    const int text = std::max(GetTextExtent(label_).x, GetTextExtent(widest_).x);
    const bool bare = look_ == KeyLook::display || look_ == KeyLook::figure || look_ == KeyLook::label;
    return {text + FromDIP(2 * side_gap + (lamp_ ? lamp_size + lamp_gap : 0)),
            GetCharHeight() + FromDIP(bare ? 2 : 10)};
}

void Key::on_mouse(wxMouseEvent& event) {
    if (event.Entering() || event.Leaving()) {
        change(hovered_, event.Entering());
    } else if (event.LeftUp()) {
        if (HasCapture()) {
            ReleaseMouse();
            let_go(GetClientRect().Contains(event.GetPosition()));
        }
    } else if (!HasCapture()) {
        CaptureMouse();
        show_down(true);
        if (release_) {
            action_();
        }
    }
}

void Key::let_go(bool inside) {
    show_down(false);
    if (release_) {
        release_();
    } else if (inside) {
        std::function{action_}();  // a copy, since the action may replace this key
    }
}

void Key::paint() {
    wxPaintDC dc(this);
    const wxRect box = GetClientRect();
    const bool pointed_at = UseBgCol() && GetBackgroundColour() == pointer_colour();
    const bool solid = look_ == KeyLook::solid && !pointed_at;
    const bool framed = look_ != KeyLook::figure && look_ != KeyLook::label;
    wxColour face =
        look_ == KeyLook::display ? colour(Ink::paper) : tint(Ink::strong, is_dark() ? 0.13 : 0.02);
    if (pointed_at) {
        face = pointer_colour();
    } else if (solid) {
        face = tint(ink_, down_ ? 0.75 : (hovered_ ? 0.88 : 1));
    } else if (down_ || hovered_) {
        face = tint(ink_, down_ ? 0.35 : 0.14);
    }
    if (framed || pointed_at || hovered_) {
        dc.SetBrush(face);
        dc.SetPen(HasFocus() ? colour(solid ? Ink::strong : Ink::accent)
                             : (solid ? face : tint(Ink::strong, 0.28)));
        dc.DrawRoundedRectangle(box, FromDIP(4));
    }
    const wxColour ink = colour(solid ? Ink::paper : text_ink_);
    wxRect text = box.Deflate(FromDIP(side_gap), 0);
    if (lamp_) {
        const int radius = FromDIP(lamp_size) / 2;
        dc.SetPen(colour(*lamp_ ? lamp_ink_ : Ink::soft));
        dc.SetBrush(*lamp_ ? wxBrush(colour(lamp_ink_)) : *wxTRANSPARENT_BRUSH);
        dc.DrawCircle(text.x + radius, box.height / 2, radius);
        text.x += FromDIP(lamp_size + lamp_gap);
        text.width -= FromDIP(lamp_size + lamp_gap);
    }
    int across = lamp_ || look_ == KeyLook::label ? wxALIGN_LEFT : wxALIGN_CENTRE_HORIZONTAL;
    if (look_ == KeyLook::display || look_ == KeyLook::figure) {
        across = wxALIGN_RIGHT;
    }
    dc.SetFont(GetFont());
    dc.SetTextForeground(ink);
    dc.DrawLabel(look_ == KeyLook::label
                     ? wxControl::Ellipsize(label_, dc, wxELLIPSIZE_END, text.width + FromDIP(side_gap), 0)
                     : label_,
                 text, across | wxALIGN_CENTRE_VERTICAL);
    if (!corner_.empty()) {
        dc.SetFont(text_font(0.75));
        dc.SetTextForeground(solid ? ink : colour(Ink::soft));
        dc.DrawText(corner_, FromDIP(5), FromDIP(2));
    }
}

}  // namespace stanok::gui
