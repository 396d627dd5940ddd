// The interpolator under a magnifying glass: one motor step at a time, with the reason for each.
#include <algorithm>
#include <array>

#include <wx/button.h>
#include <wx/slider.h>
#include <wx/stattext.h>
#include <wx/timer.h>

#include "app/gui/course/play/plaything.hpp"
#include "app/gui/course/reading/article.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "lessons/play/interpolator.hpp"

namespace stanok::gui {
namespace {

constexpr std::array steps_per_mm{1, 2, 100};

class InterpolatorView : public Plaything {
public:
    explicit InterpolatorView(wxWindow* parent)
        : Plaything(parent, "interpolator", ui("Try it: make a step, or drag the end of the path")) {
        add_switch("interpolator.path", {ui_in("path", "Line"), ui_in("path", "Arc")},
                   [this](std::size_t which) {
                       path_.arc = which == 1;
                       restart();
                   });
        std::vector<wxString> sizes;
        for (const int count : steps_per_mm) {
            sizes.push_back(ui("{0} mm", 1.0 / count));
        }
        add_control(label(this, ui("One step:")), 24);
        add_switch("interpolator.size", sizes, [this](std::size_t which) {
            path_.steps_per_mm = steps_per_mm.at(which);
            restart();
        });
        next_row();
        add_stepping();
        figure_view().on_press = [](Vec2) { return true; };
        figure_view().on_drag = [this](Vec2 to) {
            path_ = reaching(path_, to);
            restart();
            go_to(steps_);
        };
        timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { go_to(done_ + 1 + steps_ / 100); });
        restart();
    }

private:
    void add_stepping() {
        const auto step = [this](int way) {
            timer_.Stop();
            go_to(done_ + way);
        };
        add_control(emphasised(button(this, "interpolator.step", ui("Make a Step"), [step] { step(1); })));
        add_control(
            icon_button(this, "interpolator.back", "undo", ui("One step back"), [step] { step(-1); }));
        add_control(icon_button(this, "interpolator.play", "play", ui("Make all the steps"), [this] {
            go_to(done_ == steps_ ? 0 : done_);
            timer_.Start(std::max(30, 4000 / steps_));
        }));
        slider_ = new wxSlider(this, wxID_ANY, 0, 0, 1);
        slider_->Bind(wxEVT_SLIDER, [this, step](wxCommandEvent&) { step(slider_->GetValue() - done_); });
        add_control(slider_, 6, 1);
        count_ = label(this, {}, Ink::soft);
        count_->SetMinSize({GetTextExtent("0000 / 0000").x, -1});
        add_control(count_);
    }

    void restart() {
        timer_.Stop();
        steps_ = static_cast<int>(steps_of(path_).size()) - 1;
        slider_->SetRange(0, steps_);
        go_to(0);
    }

    void go_to(int step) {
        done_ = std::clamp(step, 0, steps_);
        if (done_ == steps_) {
            timer_.Stop();
        }
        slider_->SetValue(done_);
        count_->SetLabel(to_wx(std::to_string(done_) + " / " + std::to_string(steps_)));
        const auto done = static_cast<std::size_t>(done_);
        show(figure_of(path_, done), evaluation_of(path_, done),
             tr("{0}\nHere x and y are counted in steps.", decision_of(path_, done)));
    }

    lessons::Interpolation path_;
    int steps_ = 1;
    int done_ = 0;
    wxSlider* slider_ = nullptr;
    wxStaticText* count_ = nullptr;
    wxTimer timer_;
};

const EmbeddedFigure embedded("interpolator", [](wxWindow* parent, Shell&) -> wxWindow* {
    return new InterpolatorView(parent);
});

}  // namespace
}  // namespace stanok::gui
