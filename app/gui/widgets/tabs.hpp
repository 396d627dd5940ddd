// Panes that share one place, chosen by a row of tabs or by a rail of icons. The toolkit's notebook is
// not used because a lesson cannot point at its tabs, and they are half as tall again.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <wx/panel.h>

#include "app/gui/shell/signal.hpp"

namespace stanok::gui {

enum class TabLook : std::uint8_t { row, rail, hidden };

class Tabs : public wxPanel {
public:
    explicit Tabs(wxWindow* parent, TabLook look = TabLook::row);

    /// `pane` must be a child of this window; `name` names its tab. The first one added is selected.
    void add(wxWindow* pane, const wxString& title, const std::string& name,
             const std::string& icon_name = {});
    void select(wxWindow* pane);
    /// Selects the next tab of a row, round the end. False for the other looks.
    bool step(bool forward);
    wxWindow* selected() const { return selected_; }
    wxWindow* tab_of(wxWindow* pane) const;
    /// Puts the tabs into an empty panel elsewhere.
    void move_tabs_to(wxWindow* panel);

    Signal<> changed;

private:
    TabLook look_;
    wxPanel* strip_;
    wxWindow* selected_ = nullptr;
    std::vector<std::pair<wxWindow*, wxWindow*>> tabs_by_pane_;
};

}  // namespace stanok::gui
