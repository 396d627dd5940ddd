// The last word before a real machine starts: what the simulation found, and what to look at first.
#include <algorithm>

#include <wx/button.h>
#include <wx/checkbox.h>
#include <wx/dialog.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/link/dialogs.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {
namespace {

using control::JobKind;

constexpr int dialog_width = 560;
constexpr std::size_t most_findings = 4;

Message verdict_on(const serial::Check& check) {
    const bool blocked = has_errors(check.findings);
    if (const auto* mdi = std::get_if<control::Mdi>(&check.job.command)) {
        return blocked ? msg("The simulation found errors, so {0} is blocked.", mdi->block)
                       : msg("The simulation found no error in {0}, but read this first.", mdi->block);
    }
    if (blocked) {
        return msg("The simulation found errors, so the start is blocked.");
    }
    const std::string time = format_duration(check.time_s);
    return check.job.kind == JobKind::going_on
               ? msg("Simulated again with the zero and the cutter as they are now, the rest runs clear in "
                     "about {0}.",
                     time)
               : msg("Simulated from where the cutter is now, the program runs clear in about {0}.", time);
}

Message wood_of(const serial::Check& check) {
    const Vec3 size = check.setup.blank.box.size();
    const Message cutter = sim::describe(check.setup.default_cutter);
    if (check.job.wood) {
        return msg("It used the {0} × {1} × {2} mm blank as the view shows it, and this cutter: {3}.", size.x,
                   size.y, size.z, cutter);
    }
    return check.job.kind == JobKind::program
               ? msg("It assumed a blank of {0} × {1} × {2} mm at the work zero, and this cutter: {3}.",
                     size.x, size.y, size.z, cutter)
               : msg("It knows of no blank here, so it assumed wood everywhere below the Z zero, and this "
                     "cutter: {0}.",
                     cutter);
}

class StartDialog : public wxDialog {
public:
    StartDialog(wxWindow* parent, const serial::Check& check, bool may_overrule)
        : wxDialog(parent, wxID_ANY, ui("Start the real machine")), column_(new wxBoxSizer(wxVERTICAL)) {
        const bool blocked = has_errors(check.findings);
        column_->SetMinSize(FromDIP(wxSize(dialog_width, -1)));
        add(verdict_on(check), blocked ? Ink::bad : Ink::good, true)->SetName("link.verdict");
        add_findings(check.findings);
        if (check.runnable) {
            add_assumptions(check);
        }
        add(serial::emergency_stop_warning(), Ink::bad, true);
        if (blocked && check.runnable && may_overrule) {
            regardless_ =
                new wxCheckBox(this, wxID_ANY, ui("I understand the risk: start regardless, and log it"));
            regardless_->SetName("link.regardless");
            column_->Add(regardless_, wxSizerFlags().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12)));
        }
        add_buttons(check, blocked);
        SetSizerAndFit(column_);
        CentreOnParent();
    }

    bool regardless() const { return regardless_ != nullptr && regardless_->GetValue(); }

private:
    Paragraph* add(const Message& text, Ink ink, bool bold = false) {
        Paragraph* paragraph = wrapped_paragraph(this, FromDIP(dialog_width - 24), to_wx(text), ink, bold);
        column_->Add(paragraph, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12)));
        return paragraph;
    }

    void add_findings(Findings findings) {
        std::erase_if(findings, [](const Finding& each) { return each.severity == Severity::note; });
        std::ranges::stable_sort(findings, std::greater{}, &Finding::severity);
        for (std::size_t index = 0; index < std::min(findings.size(), most_findings); ++index) {
            const Finding& finding = findings[index];
            const Message text = verbatim(finding.text());
            add(finding.line > 0 ? msg("Line {0}: {1}", finding.line, text) : text, ink_of(finding.severity));
        }
        if (findings.size() > most_findings) {
            add(msg("Findings not shown here: {0}.", findings.size() - most_findings), Ink::soft);
        }
    }

    void add_assumptions(const serial::Check& check) {
        const Vec3 at = check.job.options.start.work_position().xyz;
        add(msg("{0} {1}", wood_of(check),
                msg("It cannot see your clamps: check them, and take the touch plate away.")),
            Ink::strong);
        if (check.job.kind == JobKind::going_on) {
            add(msg("The cutter will rise, cross over and come down where it left off."), Ink::strong);
        } else if (check.job.start.line > 0) {
            add(msg("The cutter will rise, cross over and come down at line {0}.", check.job.start.line),
                Ink::strong);
        } else {
            add(msg("The cutter is at X{0} Y{1} Z{2} from the work zero.", at.x, at.y, at.z), Ink::strong);
        }
        if (check.job.start.lift_mm > 0) {
            add(msg("Air cut: the whole path is raised by {0} mm.", check.job.start.lift_mm), Ink::strong);
        }
    }

    // Cancel has the focus, so that a stray Enter starts nothing.
    void add_buttons(const serial::Check& check, bool blocked) {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        if (check.runnable && check.job.kind == JobKind::program && check.job.start.lift_mm == 0) {
            row->Add(button(this, "link.air", ui("Cut air {0} mm higher", check.air_lift_mm),
                            [this] { EndModal(wxID_APPLY); }));
        }
        row->AddStretchSpacer();
        auto* cancel = new wxButton(this, wxID_CANCEL, ui("Cancel"));
        auto* start = new wxButton(this, wxID_OK, ui("Start"));
        cancel->SetName("dialog.cancel");
        start->SetName("dialog.ok");
        start->Enable(!blocked);
        Bind(wxEVT_CHECKBOX, [this, start](wxCommandEvent&) { start->Enable(regardless()); });
        row->Add(cancel, wxSizerFlags().Border(wxLEFT | wxRIGHT));
        row->Add(start);
        column_->Add(row, wxSizerFlags().Expand().Border(wxALL, FromDIP(12)));
        cancel->SetDefault();
        cancel->SetFocus();
    }

    wxSizer* column_;
    wxCheckBox* regardless_ = nullptr;
};

}  // namespace

Paragraph* wrapped_paragraph(wxWindow* dialog, int width, const wxString& text, Ink ink, bool bold) {
    auto* paragraph = new Paragraph(dialog);
    paragraph->SetFont(text_font(1, bold));
    paragraph->SetForegroundColour(colour(ink));
    paragraph->SetSize(width, 1);
    paragraph->SetLabel(text);
    return paragraph;
}

void ask_to_start(Shell& shell, const serial::Check& check) {
    LinkModel& model = link_of(shell);
    if (!model.connected() || !control_of(shell).is_live()) {
        return;
    }
    StartDialog dialog(shell.window(), check, model.link()->options().allow_regardless);
    const int answer = dialog.ShowModal();
    if (answer == wxID_OK) {
        model.start(check, dialog.regardless());
    } else if (answer == wxID_APPLY) {
        model.cut_air(check);
    }
}

}  // namespace stanok::gui
