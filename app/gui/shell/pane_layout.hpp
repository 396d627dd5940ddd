// Arranges the declared panes: toolbar, rail, sidebar, the workshop page and the other pages.
#pragma once

#include <wx/panel.h>
#include <wx/timer.h>
#include <wx/weakref.h>

#include "app/gui/shell/shell.hpp"

namespace stanok::gui {

class Split;
class Tabs;
enum class TabLook : std::uint8_t;

class PaneLayout : public wxPanel {
public:
    PaneLayout(wxWindow* parent, Settings& settings, std::vector<Pane> panes);

    /// Makes the panes that are in front. Apart from the constructor, so that they can already call reveal().
    void fill();
    bool reveal(const std::string& id);
    bool is_shown(const std::string& id) const;
    void hide_sidebar();
    void point_at(const std::string& name);

private:
    struct Place {
        Pane pane;
        wxWindow* holder = nullptr;
        Tabs* tabs = nullptr;  ///< Null unless it shares its place with others.
    };

    wxWindow* make_toolbar();
    wxWindow* make_workshop(wxWindow* parent);
    wxWindow* make_stack(wxWindow* parent, Area area);
    Tabs* make_tabs(wxWindow* parent, Area area, TabLook look);
    void create(Place& place);
    const Place* find(const std::string& id) const;
    void blink();

    Settings& settings_;
    std::vector<Place> places_;
    Split* beside_sidebar_ = nullptr;
    Tabs* sidebar_ = nullptr;
    Tabs* pages_ = nullptr;
    bool filling_allowed_ = false;
    wxString pointed_name_;
    std::vector<std::pair<wxWeakRef<wxWindow>, wxColour>> lit_;
    wxTimer blink_timer_;
};

}  // namespace stanok::gui
