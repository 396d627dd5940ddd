#include "app/gui/widgets/tabs.hpp"

#include <algorithm>
#include <memory>

#include <wx/dcclient.h>
#include <wx/sizer.h>
#include <wx/timer.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

class Tab : public wxWindow {
public:
    Tab(wxWindow* parent, Tabs& tabs, wxWindow* pane, const wxString& title, const std::string& icon_name)
        : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE),
          tabs_(tabs),
          pane_(pane),
          title_(title) {
        SetCursor(wxCURSOR_HAND);
        SetFont(text_font(icon_name.empty() ? 1 : 0.8));
        const wxSize text = GetTextExtent(title);
        if (icon_name.empty()) {
            SetMinSize(text + FromDIP(wxSize(22, 13)));
        } else {
            icon_ = icon(icon_name, Ink::soft, 24);
            selected_icon_ = icon(icon_name, Ink::accent, 24);
            SetMinSize({std::max(text.x + FromDIP(10), FromDIP(56)), text.y + FromDIP(42)});
        }
        Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
        Bind(wxEVT_LEFT_DOWN, [this](wxMouseEvent&) {
            SetFocus();  // or keys would still go to the pane that is being hidden

            tabs_.select(pane_);
        });
        Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
            if (event.GetKeyCode() == WXK_SPACE || event.GetKeyCode() == WXK_RETURN) {
                tabs_.select(pane_);
            } else {
                event.Skip();
            }
        });
    }

    wxString GetLabel() const override { return title_; }

private:
    void paint() {
        wxPaintDC dc(this);
        const bool selected = tabs_.selected() == pane_;
        const wxSize size = GetClientSize();
        const int bar = FromDIP(3);
        dc.SetPen(*wxTRANSPARENT_PEN);
        if (selected) {
            dc.SetBrush(tint(Ink::accent, 0.12));
            dc.DrawRectangle(wxRect(size));
            dc.SetBrush(colour(Ink::accent));
            dc.DrawRectangle(icon_.IsOk() ? wxRect(0, 0, bar, size.y) : wxRect(0, size.y - bar, size.x, bar));
        }
        wxRect text_area(size);
        if (icon_.IsOk()) {
            const wxBitmap bitmap = (selected ? selected_icon_ : icon_).GetBitmapFor(this);
            dc.DrawBitmap(bitmap, (size.x - bitmap.GetLogicalSize().x) / 2, FromDIP(8), true);
            text_area = wxRect(0, FromDIP(30), size.x, size.y - FromDIP(32));
        }
        dc.SetTextForeground(colour(selected ? Ink::accent : Ink::strong));
        dc.DrawLabel(title_, text_area, wxALIGN_CENTRE);
    }

    Tabs& tabs_;
    wxWindow* pane_;
    wxString title_;
    wxBitmapBundle icon_;
    wxBitmapBundle selected_icon_;
};

/// What was made out of sight is sized while GTK first places it. GTK then takes that part for one that
/// awaits a layout, and ignores its later requests until anything else in the window asks for one.
void ask_for_layout_once_shown(wxWindow* pane) {
    constexpr int first_frame_ms = 50;
    const auto timer = std::make_shared<wxTimer>();
    timer->Bind(wxEVT_TIMER, [pane](wxTimerEvent&) {
        pane->CallAfter(
            [pane] { const wxWindow passing(wxGetTopLevelParent(pane), wxID_ANY, {0, 0}, {1, 1}); });
    });
    pane->Bind(wxEVT_SHOW, [timer](wxShowEvent& event) {
        if (event.IsShown()) {
            timer->StartOnce(first_frame_ms);
        }
        event.Skip();
    });
}

}  // namespace

Tabs::Tabs(wxWindow* parent, TabLook look) : wxPanel(parent), look_(look), strip_(new wxPanel(this)) {
    SetMinSize(FromDIP(wxSize(40, 40)));
    set_role(this, FocusRole::area);
    strip_->SetSizer(new wxBoxSizer(look == TabLook::rail ? wxVERTICAL : wxHORIZONTAL));
    strip_->Show(look != TabLook::hidden);
    SetSizer(new wxBoxSizer(look == TabLook::rail ? wxHORIZONTAL : wxVERTICAL));
    GetSizer()->Add(strip_, wxSizerFlags().Expand());
}

void Tabs::add(wxWindow* pane, const wxString& title, const std::string& name, const std::string& icon_name) {
    auto* tab = new Tab(strip_, *this, pane, title, look_ == TabLook::rail ? icon_name : "");
    tab->SetName(to_wx(name));
    set_role(tab, FocusRole::aside);
    strip_->GetSizer()->Add(tab, wxSizerFlags().Expand());
    tabs_by_pane_.emplace_back(pane, tab);
    GetSizer()->Add(pane, wxSizerFlags(1).Expand());
    selected_ = selected_ != nullptr ? selected_ : pane;
    pane->Show(pane == selected_);
    ask_for_layout_once_shown(pane);
}

void Tabs::select(wxWindow* pane) {
    if (pane == selected_ || tab_of(pane) == nullptr) {
        return;
    }
    selected_->Hide();
    selected_ = pane;
    pane->Show();
    Layout();
    strip_->Refresh();
    changed.emit();
}

bool Tabs::step(bool forward) {
    if (look_ != TabLook::row || tabs_by_pane_.empty()) {
        return false;
    }
    const std::size_t count = tabs_by_pane_.size();
    std::size_t place = 0;
    while (tabs_by_pane_[place].first != selected_) {
        ++place;
    }
    select(tabs_by_pane_[(place + (forward ? 1 : count - 1)) % count].first);
    return true;
}

wxWindow* Tabs::tab_of(wxWindow* pane) const {
    const auto found = std::ranges::find(tabs_by_pane_, pane, [](const auto& pair) { return pair.first; });
    return found == tabs_by_pane_.end() ? nullptr : found->second;
}

void Tabs::move_tabs_to(wxWindow* panel) {
    GetSizer()->Detach(strip_);
    strip_->Reparent(panel);
    panel->SetSizer(new wxBoxSizer(wxVERTICAL));
    panel->GetSizer()->Add(strip_, wxSizerFlags(1).Expand());
}

}  // namespace stanok::gui
