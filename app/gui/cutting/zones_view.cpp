// The figure of the cutting zones: drag a tooth round a slot, and turn the grain.
#include <algorithm>
#include <cmath>

#include <wx/slider.h>
#include <wx/stattext.h>

#include "app/gui/course/play/plaything.hpp"
#include "app/gui/course/reading/article.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "sim/cutting/figures/zones.hpp"

namespace stanok::gui {
namespace {

class ZonesView : public Plaything {
public:
    explicit ZonesView(wxWindow* parent)
        : Plaything(parent, "zones", ui("Try it: drag the tooth, and turn the grain")) {
        add_slider("zones.grain", ui_in("zones", "Grain"), trial_.grain_deg);
        tooth_ = add_slider("zones.tooth", ui_in("zones", "Tooth"), trial_.tooth_deg);
        figure_view().on_drag = [this](Vec2 to) {
            trial_.tooth_deg = std::round(to_degrees(std::atan2(std::max(to.x, 1e-9), to.y)));
            tooth_->SetValue(static_cast<int>(trial_.tooth_deg));
            update();
        };
        figure_view().on_press = [this](Vec2 at) {
            figure_view().on_drag(at);
            return true;
        };
        update();
    }

private:
    wxSlider* add_slider(const char* name, const wxString& title, double& angle_deg) {
        auto* slider = new wxSlider(this, wxID_ANY, static_cast<int>(angle_deg), 0, 180);
        slider->SetName(name);
        slider->Bind(wxEVT_SLIDER, [this, &angle_deg](wxCommandEvent& event) {
            angle_deg = event.GetInt();
            update();
        });
        add_control(label(this, title), 16);
        add_control(slider, 6, 1);
        return slider;
    }

    void update() {
        const double angle = meeting_angle_deg(trial_);
        show(zones_figure(trial_),
             tr("ψ = {0:.0f}°   p = {1:.2f} N/mm", angle,
                cutting::edge_force_n_mm(cutting::folded_deg(angle))),
             explanation_of(trial_).text());
    }

    cutting::ZoneTrial trial_;
    wxSlider* tooth_ = nullptr;
};

const EmbeddedFigure embedded("cutting-zones",
                              [](wxWindow* parent, Shell&) -> wxWindow* { return new ZonesView(parent); });

}  // namespace
}  // namespace stanok::gui
