// One of the two constructions, a step at a time.
#include <algorithm>

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/slider.h>
#include <wx/stattext.h>

#include "app/gui/laboratory/screw/parts.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

namespace screw = cam::screw;

class ConstructionView : public wxPanel {
public:
    ConstructionView(wxWindow* parent, Bench& bench, screw::Construction construction)
        : wxPanel(parent),
          bench_(bench),
          construction_(construction),
          name_(construction == screw::Construction::roughing ? "laboratory.screw.roughing"
                                                              : "laboratory.screw.finishing") {
        SetBackgroundColour(colour(Ink::paper));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(make_controls(), wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        caption_ = new Paragraph(this);
        caption_->SetName(to_wx(name_ + ".caption"));
        caption_->SetBackgroundColour(colour(Ink::paper));
        caption_->SetMinSize({-1, 3 * GetCharHeight()});  // the drawing stays still from step to step
        GetSizer()->Add(caption_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(10)));
        figure_ = add_figure(".figure", 5);
        detail_ = add_figure(".detail", 2);
        bench.worked.connect(this, [this] { take_plan(); });
        take_plan();
    }

private:
    wxSizer* make_controls() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        const wxSizerFlags flags = wxSizerFlags().CentreVertical().Border(wxRIGHT, FromDIP(6));
        row->Add(icon_button(this, name_ + ".back", "left", ui("The step before"), [this] { go(-1); }),
                 flags);
        row->Add(button(this, name_ + ".next", ui("Next Step"), [this] { go(1); }, "right"), flags);
        slider_ = new wxSlider(this, wxID_ANY, 0, 0, 1);
        slider_->SetName(to_wx(name_ + ".step"));
        slider_->Bind(wxEVT_SLIDER, [this](wxCommandEvent&) { show_step(); });
        row->Add(slider_, wxSizerFlags(flags).Proportion(1));
        counter_ = label(this, " ", Ink::soft);
        counter_->SetMinSize({GetTextExtent("000 / 000").x, -1});
        row->Add(counter_, flags);
        return row;
    }

    FigureView* add_figure(const char* suffix, int share) {
        auto* view = new FigureView(this);
        view->SetName(to_wx(name_ + suffix));
        view->SetMinSize(FromDIP(wxSize(120, 70)));
        GetSizer()->Add(view, wxSizerFlags(share).Expand());
        return view;
    }

    void take_plan() {
        plan_ = bench_.detail<screw::Plan>();
        count_ = plan_ ? static_cast<int>(screw::slide_count(*plan_, construction_)) : 0;
        if (plan_) {
            slider_->SetRange(0, std::max(1, count_ - 1));
        }
        show_step();
    }

    void go(int by) {
        slider_->SetValue(std::clamp(slider_->GetValue() + by, 0, slider_->GetMax()));
        show_step();
    }

    void show_step() {
        const int step = std::min(slider_->GetValue(), count_ - 1);
        screw::Slide slide = plan_ ? screw::slide_of(*plan_, construction_, static_cast<std::size_t>(step))
                                   : screw::Slide{msg("There is nothing to plot yet.")};
        counter_->SetLabel(to_wx(std::to_string(step + 1) + " / " + std::to_string(count_)));
        caption_->SetLabel(to_wx(slide.caption));
        figure_->set_figure(std::move(slide.figure));
        detail_->Show(slide.detail.has_value());
        detail_->set_figure(std::move(slide.detail).value_or(figure::Figure()));
        Layout();
    }

    Bench& bench_;
    screw::Construction construction_;
    std::string name_;
    std::shared_ptr<const screw::Plan> plan_;
    int count_ = 0;
    wxSlider* slider_ = nullptr;
    wxStaticText* counter_ = nullptr;
    Paragraph* caption_ = nullptr;
    FigureView* figure_ = nullptr;
    FigureView* detail_ = nullptr;
};

}  // namespace

wxWindow* make_screw_construction(wxWindow* parent, Bench& bench, screw::Construction construction) {
    return new ConstructionView(parent, bench, construction);
}

}  // namespace stanok::gui
