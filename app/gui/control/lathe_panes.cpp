// What only a lathe has: its plan on the Setup tab, and the keys that set its zeros.
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "base/numbers.hpp"
#include "sim/control/round_work.hpp"
#include "sim/lathe/drawing.hpp"
#include "sim/lathe/turned_part.hpp"

namespace stanok::gui {
namespace {

using control::Axis;
using control::Snapshot;

figure::Figure plan_of(const control::Workshop& workshop, const Snapshot& now) {
    const sim::Setup& setup = workshop.setup();
    if (setup.blank.shape != sim::BlankShape::turned) {
        return {};
    }
    figure::Figure plan = sim::lathe_plan(setup, sim::profile_of(*workshop.part().round()),
                                          workshop.rigging().cutter, now.tip.xyz);
    const auto mark = [&](Vec3 place, const char* letter, Ink ink) {
        const Vec2 at(place.z, setup.blank.box.centre().x - place.x);
        plan.markers.push_back({.at = at, .ink = ink});
        plan.labels.push_back({.at = at, .text = letter, .ink = ink});
    };
    mark(Vec3(0), "M", Ink::soft);
    if (now.zeroed[Axis::x] && now.zeroed[Axis::z]) {
        mark(now.work_zero, "W", Ink::accent);
    }
    return plan;
}

Message micrometer_reading(const control::Workshop& workshop, const Snapshot& now) {
    const std::optional<double> diameter_mm = control::end_diameter_mm(workshop);
    if (!diameter_mm) {
        return msg("Micrometer: nothing to measure");
    }
    return now.spindle_on ? msg("Micrometer: stop the spindle first")
                          : msg("Micrometer, at the end: Ø{0}", format_fixed(*diameter_mm, 3));
}

}  // namespace

wxWindow* make_lathe_plan(wxWindow* parent, ControlModel& model) {
    auto* view = new FigureView(parent);
    view->SetName("control.plan");
    view->SetMinSize(parent->FromDIP(wxSize(120, 120)));
    const auto stale = std::make_shared<bool>(true);
    model.changed.connect(view, [stale] { *stale = true; });
    view->Bind(wxEVT_IDLE, [view, &model, stale](wxIdleEvent&) {
        if (view->IsShownOnScreen() && std::exchange(*stale, false)) {
            view->set_figure(plan_of(model.control().workshop(), model.now()));
        }
    });
    return view;
}

wxSizer* lathe_zero_keys(wxWindow* panel, Shell& shell) {
    ControlModel& model = control_of(shell);
    Key* face = command_key(panel, model, "control.face-zero", ui("Z0 is here"), control::Zero{Axis::z});
    face->SetToolTip(ui("Touch the face of the blank with the tool, or face it, and set Z there"));
    auto* diameter = new Key(panel, "control.enter-diameter", ui("Enter Ø…"),
                             [&shell] { ask_coordinate(shell, Axis::x); });
    diameter->SetToolTip(ui("Take a light cut, come back along Z alone, measure it, and enter the diameter"));
    auto* reading = new Key(panel, "control.micrometer", {}, nullptr, KeyLook::label);
    reading->SetMinSize({panel->FromDIP(100), -1});
    follow(reading, model, [reading, &model](const Snapshot& now) {
        reading->SetLabel(to_wx(micrometer_reading(model.control().workshop(), now)));
    });
    auto* keys = new wxGridSizer(2, panel->FromDIP(wxSize(4, 4)));
    keys->Add(face, wxSizerFlags().Expand());
    keys->Add(diameter, wxSizerFlags().Expand());
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(keys, wxSizerFlags().Expand());
    column->Add(reading, wxSizerFlags().Expand().Border(wxTOP, panel->FromDIP(4)));
    return column;
}

}  // namespace stanok::gui
