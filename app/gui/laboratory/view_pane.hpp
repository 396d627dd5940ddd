// One tab of a laboratory: a view of the laboratory's own, if it has one, and that tab's plots.
#pragma once

#include <wx/panel.h>

#include "app/gui/laboratory/laboratory_page.hpp"

class wxStaticText;

namespace stanok::gui {

class FigureView;

class ViewPane : public wxPanel {
public:
    ViewPane(wxWindow* parent, Shell& shell, Bench& bench, std::string view, LaboratoryParts::Maker make_own);

    /// Call while it is the tab in front: plots are drawn only for that one.
    void catch_up();

private:
    struct Frame {
        wxStaticText* title;
        FigureView* figure;
    };

    void show_plots(const std::vector<lab::Plot>& plots, std::vector<figure::Figure> figures);

    Shell& shell_;
    Bench& bench_;
    std::string view_;
    LaboratoryParts::Maker make_own_;
    wxWindow* own_ = nullptr;
    wxStaticText* nothing_;
    std::vector<Frame> frames_;
    std::shared_ptr<const lab::Outcome> shown_;
    Job job_;
};

}  // namespace stanok::gui
