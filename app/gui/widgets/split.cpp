#include "app/gui/widgets/split.hpp"

#include <algorithm>

#include "app/gui/widgets/focus.hpp"

namespace stanok::gui {

Split::Split(wxWindow* parent, Settings& settings, std::string key, wxDirection edge, int usual_size_dip)
    : wxSplitterWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxSP_LIVE_UPDATE | wxSP_3DSASH),
      edge_(edge),
      edge_size_(FromDIP(static_cast<int>(std::clamp(settings.number(key, usual_size_dip), 40.0, 4000.0)))) {
    SetMinimumPaneSize(FromDIP(40));
    SetMinSize(FromDIP(wxSize(80, 80)));
    // Only a drag changes the size that is wanted; a window that is small for a moment does not.
    Bind(wxEVT_SPLITTER_SASH_POS_CHANGING, [this, &settings, key = std::move(key)](wxSplitterEvent& event) {
        if (HasCapture()) {
            edge_size_ = edge_is_first() ? event.GetSashPosition() : length() - event.GetSashPosition();
            settings.set_number(key, ToDIP(edge_size_));
        }
    });
    Bind(wxEVT_SIZE, [this](wxSizeEvent&) {
        if (IsSplit()) {
            SetSashPosition(wanted_sash());
        }
        UpdateSize();
    });
}

int Split::wanted_sash() const {
    const int size = std::min(edge_size_, length() * 3 / 4);
    return std::max(1, edge_is_first() ? size : length() - size);
}

void Split::hold(wxWindow* edge_pane, wxWindow* main_pane) {
    edge_pane_ = edge_pane;
    main_pane_ = main_pane;
    set_role(edge_pane, FocusRole::area);
    set_role(main_pane, FocusRole::area);
    show_edge(true);
}

void Split::show_edge(bool shown) {
    if (!shown) {
        Unsplit(edge_pane_);
    } else if (!IsSplit()) {
        wxWindow* first = edge_is_first() ? edge_pane_ : main_pane_;
        wxWindow* second = edge_is_first() ? main_pane_ : edge_pane_;
        if (edge_ == wxLEFT || edge_ == wxRIGHT) {
            SplitVertically(first, second, wanted_sash());
        } else {
            SplitHorizontally(first, second, wanted_sash());
        }
    }
}

}  // namespace stanok::gui
