// The frame that the figures to play with share: controls over a figure, a line of code and a few of words.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <wx/panel.h>

#include "base/figure.hpp"

class wxStaticText;

namespace stanok::gui {

class FigureView;
class Paragraph;

class Plaything : public wxPanel {
protected:
    /// Its parts are named `name`.figure, .formula and .words.
    Plaything(wxWindow* parent, const std::string& name, const wxString& invitation);

    void add_control(wxWindow* control, int gap_before = 6, int proportion = 0);
    /// Buttons of which one is down, named `name`.0 and so on. The first is down at the start.
    void add_switch(const std::string& name, const std::vector<wxString>& labels,
                    const std::function<void(std::size_t)>& chosen);
    void next_row();
    void show(figure::Figure figure, const std::string& formula, const std::string& words);
    FigureView& figure_view() const { return *figure_; }

private:
    wxSizer* rows_;
    wxSizer* row_ = nullptr;
    FigureView* figure_;
    wxStaticText* formula_;
    Paragraph* words_;
};

}  // namespace stanok::gui
