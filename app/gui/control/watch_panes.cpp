// The two panes that only watch: the log, and the lamps of the inputs and outputs.
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {
namespace {

using control::Snapshot;

void append_event(wxTextCtrl* log, const control::Event& event) {
    const Finding& finding = event.finding;
    if (finding.what.empty()) {
        return;
    }
    const bool refused = event.kind == control::EventKind::refused;
    Message text = verbatim(finding.text());
    if (finding.line > 0) {
        text = msg("Line {0}: {1}", finding.line, text);
    }
    if (refused || event.kind == control::EventKind::crash) {
        text = refused ? msg("Refused: {0}", text) : msg("Crash! {0}", text);
    }
    const Ink ink = refused ? Ink::warning
                            : (finding.severity == Severity::note ? Ink::strong : ink_of(finding.severity));
    wxTextAttr stamp(colour(Ink::soft), wxNullColour, fixed_font(0.95));
    stamp.SetLeftIndent(0, 165);  // tenths of a millimetre, by which a wrapped line hangs
    log->SetDefaultStyle(stamp);
    log->AppendText(to_wx((log->IsEmpty() ? " " : "\n ") + format_duration(event.time_s) + "  "));
    log->SetDefaultStyle(wxTextAttr(colour(ink), wxNullColour, text_font()));
    log->AppendText(to_wx(text));
}

void fill_lamps(wxWindow* panel, ControlModel& model) {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    wxSizer* column = nullptr;
    const auto begin = [&](const wxString& title) {
        column = new wxBoxSizer(wxVERTICAL);
        column->Add(heading(panel, title), wxSizerFlags().Border(wxALL, panel->FromDIP(7)));
        row->Add(column, wxSizerFlags(1).Border(wxALL, panel->FromDIP(6)));
    };
    const auto add = [&](const std::string& id, const wxString& text, Ink ink,
                         const std::function<bool(const Snapshot&)>& lit) {
        auto* lamp = new Key(panel, "control.lamp." + id, text, nullptr, KeyLook::label);
        follow(lamp, model, [=](const Snapshot& now) { lamp->set_lamp(lit(now), ink); });
        column->Add(lamp, wxSizerFlags().Border(wxBOTTOM, panel->FromDIP(6)));
    };
    begin(ui("Inputs"));
    for (const control::Axis axis : control::axes_of(model.control().profile())) {
        add("limit." + axis_id(axis), ui("Limit switch {0}", control::letter_of(axis)), Ink::warning,
            [axis](const Snapshot& now) { return now.inputs.limit[axis]; });
    }
    add("probe", ui("Touch plate"), Ink::good, [](const Snapshot& now) { return now.inputs.probe; });
    add("door", ui("Door open"), Ink::warning, [](const Snapshot& now) { return now.inputs.door; });
    add("emergency-stop", ui("Emergency stop"), Ink::bad,
        [](const Snapshot& now) { return now.mode == control::Mode::emergency_stop; });
    begin(ui("Outputs"));
    add("spindle", ui("Spindle"), Ink::good, [](const Snapshot& now) { return now.spindle_on; });
    add("coolant", ui("Coolant"), Ink::good, [](const Snapshot& now) { return now.coolant_on; });
    add("moving", ui("Axes moving"), Ink::good, [](const Snapshot& now) { return now.feed_mm_min > 0; });
    add("cycle", ui("Program running"), Ink::good,
        [](const Snapshot& now) { return now.mode == control::Mode::running; });
    add("alarm", ui("Alarm"), Ink::bad, [](const Snapshot& now) { return now.alarm.has_value(); });
    panel->SetSizer(row);
}

}  // namespace

wxWindow* make_log_pane(wxWindow* parent, Shell& shell) {
    ControlModel& model = control_of(shell);
    auto* log = new wxTextCtrl(parent, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize,
                               wxTE_MULTILINE | wxTE_READONLY | wxTE_RICH2 | wxBORDER_NONE);
    log->SetName("control.log");
    const auto refill = [log, &model] {
        log->Clear();
        for (const control::Event& event : model.control().events_after()) {
            append_event(log, event);
        }
    };
    refill();
    model.replaced.connect(log, refill);
    model.happened.connect(log, [log](const control::Event& event) { append_event(log, event); });
    return log;
}

wxWindow* make_io_pane(wxWindow* parent, Shell& shell) {
    ControlModel& model = control_of(shell);
    return for_each_machine(parent, model, [&model](wxWindow* panel) { fill_lamps(panel, model); });
}

}  // namespace stanok::gui
