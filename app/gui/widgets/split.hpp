// Two panes with a sash between them. The one at the edge keeps its size, also across restarts.
#pragma once

#include <string>

#include <wx/splitter.h>

#include "base/settings.hpp"

namespace stanok::gui {

class Split : public wxSplitterWindow {
public:
    /// `edge` is wxLEFT, wxRIGHT, wxTOP or wxBOTTOM; `key` names the setting.
    Split(wxWindow* parent, Settings& settings, std::string key, wxDirection edge, int usual_size_dip);

    /// Both must be children of this window.
    void hold(wxWindow* edge_pane, wxWindow* main_pane);
    void show_edge(bool shown);

private:
    bool edge_is_first() const { return edge_ == wxLEFT || edge_ == wxTOP; }
    int length() const { return edge_ == wxLEFT || edge_ == wxRIGHT ? GetClientSize().x : GetClientSize().y; }
    int wanted_sash() const;

    wxDirection edge_;
    int edge_size_;
    wxWindow* edge_pane_ = nullptr;
    wxWindow* main_pane_ = nullptr;
};

}  // namespace stanok::gui
