// The Manual tab: the jog pad, what the eye sees at the cutter, and the two ways to set Z.
#include <array>
#include <cmath>

#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/control/jog_pad.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/numbers.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::gui {
namespace {

using control::Gauge;
using control::Snapshot;

/// What an operator sees by bending down to the cutter, and no finer: Z still needs a gauge.
Message by_eye(const Snapshot& now, const control::Rigging& rigging) {
    if (!rigging.blank || now.abilities.real) {
        return {};
    }
    if (rigging.blank->is_round()) {
        const sim::RoundAxis axis = sim::axis_of(*rigging.blank);
        const std::string along = format_fixed(axis.along(now.tip.xyz) - axis.to_mm, 1);
        const Vec3 off = now.tip.xyz - rigging.blank->box.centre();
        if (now.lathe) {
            return msg("By eye: Z{0} from the blank's face, at about Ø{1}.", along,
                       format_fixed(2 * off.x, 0));
        }
        return msg("By eye, from the centre of the bar's free end: X{0} Y{1}, about {2} mm above the bar.",
                   along, format_fixed(off.y, 1),
                   format_fixed(std::round(off.z - rigging.blank->radius_mm()), 0));
    }
    const Box2 outline = rigging.blank->outline();
    const Vec2 tip(now.tip.xyz);
    const bool right = tip.x > outline.centre().x;
    const bool far = tip.y > outline.centre().y;
    const Vec2 off = tip - Vec2(right ? outline.max.x : outline.min.x, far ? outline.max.y : outline.min.y);
    constexpr std::array sentences{
        N_("By eye, from the blank's near left corner: X{0} Y{1}, height about {2} mm."),
        N_("By eye, from the blank's near right corner: X{0} Y{1}, height about {2} mm."),
        N_("By eye, from the blank's far left corner: X{0} Y{1}, height about {2} mm."),
        N_("By eye, from the blank's far right corner: X{0} Y{1}, height about {2} mm.")};
    return msg(sentences.at((far ? 2U : 0U) + (right ? 1U : 0U)), format_fixed(off.x, 1),
               format_fixed(off.y, 1), format_fixed(std::round(now.tip.xyz.z - rigging.blank->top()), 0));
}

Key* gauge_key(wxWindow* parent, ControlModel& model, const std::string& name, const wxString& text,
               Gauge gauge) {
    auto* key = new Key(parent, name, text, [&model, gauge] {
        model.perform(control::PlaceGauge{model.now().gauge == gauge ? Gauge::none : gauge});
    });
    follow(key, model, [key, gauge](const Snapshot& now) { key->set_lamp(now.gauge == gauge); });
    return key;
}

wxSizer* z_setting(wxWindow* panel, ControlModel& model) {
    Key* plate = gauge_key(panel, model, "control.place-gauge", ui_in("key", "Touch plate"), Gauge::plate);
    plate->SetToolTip(ui("Lay the plate under the cutter, or take it away"));
    Key* touch = command_key(panel, model, "control.touch-off", ui("Touch off"), control::TouchOff{});
    touch->SetToolTip(ui("The cutter goes down to the plate, and Z is set by the plate's thickness"));
    Key* paper = gauge_key(panel, model, "control.paper", ui("Paper"), Gauge::paper);
    paper->SetToolTip(ui("Hold a sheet of paper under the cutter, and jog down until it drags"));
    auto* feel = new Key(panel, "control.paper-feel", {}, nullptr, KeyLook::label);
    feel->SetFont(text_font(1, true));
    follow(feel, model, [feel, touch](const Snapshot& now) {
        const std::array words{wxString(), ui("sliding"), ui("dragging"), ui("pinched")};
        constexpr std::array inks{Ink::soft, Ink::soft, Ink::good, Ink::warning};
        feel->SetLabel(words.at(static_cast<std::size_t>(now.paper)));
        feel->set_text_ink(inks.at(static_cast<std::size_t>(now.paper)));
        touch->set_look(now.gauge == Gauge::plate ? KeyLook::solid : KeyLook::plain);
    });
    auto* grid = new wxGridSizer(2, panel->FromDIP(wxSize(4, 4)));
    for (Key* key : {plate, touch, paper, feel}) {
        grid->Add(key, wxSizerFlags().Expand());
    }
    return grid;
}

}  // namespace

void show_jogging(Shell& shell) {
    shell.reveal("workshop-view");
    shell.reveal("manual");
}

wxWindow* make_manual_pane(wxWindow* parent, Shell& shell) {
    ControlModel& model = control_of(shell);
    auto* pane = new wxScrolledWindow(parent);
    pane->SetScrollRate(0, pane->FromDIP(10));
    wxWindow* pad = for_each_machine(pane, model, [&shell](wxWindow* panel) {
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(new JogPad(panel, shell), wxSizerFlags(1).Expand());
    });
    wxWindow* zeros = for_each_machine(pane, model, [&shell, &model](wxWindow* panel) {
        const bool lathe = model.now().lathe;
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(heading(panel, lathe ? ui("Set the zeros") : ui("Set Z zero"), 1));
        panel->GetSizer()->Add(lathe ? lathe_zero_keys(panel, shell) : z_setting(panel, model),
                               wxSizerFlags().Expand().Border(wxTOP, panel->FromDIP(8)));
    });
    auto* eye = new Paragraph(pane);
    eye->SetName("control.by-eye");
    eye->SetForegroundColour(colour(Ink::soft));
    follow(eye, model, [eye, &model](const Snapshot& now) {
        if (const wxString text = to_wx(by_eye(now, model.control().workshop().rigging()));
            text != eye->GetLabel()) {
            eye->SetLabel(text);
        }
    });
    const wxSizerFlags line = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, pane->FromDIP(8));
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(pad, line);
    column->Add(zeros, line);
    column->Add(eye, line);
    pane->SetSizer(column);
    return pane;
}

}  // namespace stanok::gui
