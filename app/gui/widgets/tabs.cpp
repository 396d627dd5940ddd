#include "app/gui/widgets/tabs.hpp"

#include <algorithm>

#include <wx/dcclient.h>
#include <wx/sizer.h>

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
            clicked_ = true;
            tabs_.select(pane_);
        });
        Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
            if (event.GetKeyCode() == WXK_SPACE || event.GetKeyCode() == WXK_RETURN) {
                tabs_.select(pane_);
            } else {
                event.Skip();
            }
        });
        for (const auto& focus_event : {wxEVT_SET_FOCUS, wxEVT_KILL_FOCUS}) {
            Bind(focus_event, [this](wxFocusEvent& event) {
                clicked_ = clicked_ && event.GetEventType() == wxEVT_SET_FOCUS;
                Refresh();
                event.Skip();
            });
        }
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
        if (HasFocus() && !clicked_) {
            dc.SetPen(wxPen(colour(Ink::soft), 1, wxPENSTYLE_DOT));
            dc.SetBrush(*wxTRANSPARENT_BRUSH);
            dc.DrawRectangle(wxRect(size).Deflate(bar + 1));
        }
    }

    Tabs& tabs_;
    wxWindow* pane_;
    wxString title_;
    wxBitmapBundle icon_;
    wxBitmapBundle selected_icon_;
    bool clicked_ = false;  ///< Only one who came by keyboard needs the focus shown.
};

}  // namespace

Tabs::Tabs(wxWindow* parent, TabLook look) : wxPanel(parent), look_(look), strip_(new wxPanel(this)) {
    SetMinSize(FromDIP(wxSize(40, 40)));
    strip_->SetSizer(new wxBoxSizer(look == TabLook::rail ? wxVERTICAL : wxHORIZONTAL));
    strip_->Show(look != TabLook::hidden);
    SetSizer(new wxBoxSizer(look == TabLook::rail ? wxHORIZONTAL : wxVERTICAL));
    GetSizer()->Add(strip_, wxSizerFlags().Expand());
}

void Tabs::add(wxWindow* pane, const wxString& title, const std::string& name, const std::string& icon_name) {
    auto* tab = new Tab(strip_, *this, pane, title, look_ == TabLook::rail ? icon_name : "");
    tab->SetName(to_wx(name));
    strip_->GetSizer()->Add(tab, wxSizerFlags().Expand());
    tabs_by_pane_.emplace_back(pane, tab);
    GetSizer()->Add(pane, wxSizerFlags(1).Expand());
    selected_ = selected_ != nullptr ? selected_ : pane;
    pane->Show(pane == selected_);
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
