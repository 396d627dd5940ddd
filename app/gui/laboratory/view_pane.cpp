#include "app/gui/laboratory/view_pane.hpp"

#include <algorithm>

#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"

namespace stanok::gui {

ViewPane::ViewPane(wxWindow* parent, Shell& shell, Bench& bench, std::string view,
                   LaboratoryParts::Maker make_own)
    : wxPanel(parent),
      shell_(shell),
      bench_(bench),
      view_(std::move(view)),
      make_own_(std::move(make_own)),
      nothing_(label(this, ui("There is nothing to plot yet."), Ink::soft)),
      job_(shell.workbench().activity) {
    SetBackgroundColour(colour(Ink::paper));
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(nothing_, wxSizerFlags().CentreHorizontal().Border(wxTOP, FromDIP(60)));
    nothing_->Hide();
}

void ViewPane::catch_up() {
    if (make_own_ && own_ == nullptr) {
        own_ = make_own_(this, shell_, bench_);
        GetSizer()->Insert(0, own_, wxSizerFlags(3).Expand());
        Layout();
    }
    if (std::exchange(shown_, bench_.outcome()) == bench_.outcome()) {
        return;
    }
    std::vector<lab::Plot> plots;
    std::ranges::copy_if(shown_->plots, std::back_inserter(plots),
                         [this](const lab::Plot& plot) { return plot.view == view_; });
    job_.start(
        msg("Drawing the plots"),
        [plots](Progress& progress) {
            std::vector<figure::Figure> figures;
            figures.reserve(plots.size());
            for (const lab::Plot& plot : plots) {
                figures.push_back(plot.draw(&progress));
            }
            return figures;
        },
        [this, plots](std::vector<figure::Figure> figures) { show_plots(plots, std::move(figures)); });
}

void ViewPane::show_plots(const std::vector<lab::Plot>& plots, std::vector<figure::Figure> figures) {
    while (frames_.size() < plots.size()) {
        const Frame frame{heading(this, " ", 0.95), new FigureView(this)};
        frame.figure->SetMinSize(FromDIP(wxSize(120, 90)));
        GetSizer()->Add(frame.title, wxSizerFlags().Expand().Border(wxLEFT | wxTOP, FromDIP(8)));
        GetSizer()->Add(frame.figure, wxSizerFlags(2).Expand());
        frames_.push_back(frame);
    }
    for (std::size_t index = 0; index < frames_.size(); ++index) {
        const auto& [title, figure] = frames_[index];
        title->Show(index < plots.size());
        figure->Show(index < plots.size());
        if (index < plots.size()) {
            title->SetLabelText(to_wx(plots[index].title));
            figure->SetName(
                to_wx(std::string(lab::page_prefix) + bench_.laboratory().id + ".plot." + plots[index].key));
            figure->set_figure(std::move(figures[index]));
        }
    }
    nothing_->Show(plots.empty() && own_ == nullptr);
    Layout();
}

}  // namespace stanok::gui
