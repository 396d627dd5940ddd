// The list of findings under the view. Picking one moves the editor, the timeline and the view to it.
#include <fmt/core.h>
#include <wx/htmllbox.h>

#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

std::string_view sign_of(Severity severity) {
    if (severity == Severity::note) {
        return "ℹ";
    }
    return severity == Severity::error ? "✖" : "⚠";
}

std::string row(std::string_view sign, Ink ink, const std::string& html) {
    return fmt::format(
        R"(<table cellspacing=0 cellpadding=2><tr><td valign=top width=20 align=center><font color="{}">{}</font></td>)"
        R"(<td><font color="{}">{}</font></td></tr></table>)",
        colour_code(colour(ink)), sign, colour_code(colour(Ink::strong)), html);
}

class FindingsList : public wxHtmlListBox {
public:
    FindingsList(wxWindow* parent, ProgramModel& program)
        : wxHtmlListBox(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxBORDER_NONE, "findings"),
          program_(program) {
        SetBackgroundColour(colour(Ink::paper));
        SetSelectionBackground(tint(Ink::accent));
        program.findings_changed.connect(this, [this] { refill(); });
        program.finding_picked.connect(this, [this](const Finding& picked) {
            for (std::size_t index = 0; index < findings_.size(); ++index) {
                if (findings_[index].line == picked.line && findings_[index].text() == picked.text()) {
                    SetSelection(static_cast<int>(index));
                }
            }
        });
        Bind(wxEVT_LISTBOX, [this](wxCommandEvent& event) { pick(event.GetInt()); });
        Bind(wxEVT_LEFT_DOWN, [this](wxMouseEvent& event) {  // the one that is selected already, too
            if (VirtualHitTest(event.GetY()) == GetSelection()) {
                pick(GetSelection());
            }
            event.Skip();
        });
        refill();
    }

    /// Every row as plain text.
    wxString GetLabel() const override {
        std::string text = findings_.empty() ? all_clear() : "";
        for (const Finding& finding : findings_) {
            text += fmt::format("{} {} [{}]\n", finding.line, finding.text(), finding.code);
        }
        return to_wx(text);
    }

    void pick_next() {
        if (!findings_.empty()) {
            pick((GetSelection() + 1) % static_cast<int>(findings_.size()));
        }
    }

private:
    void refill() {
        findings_ = program_.findings();
        SetSelection(wxNOT_FOUND);
        SetItemCount(std::max<std::size_t>(findings_.size(), 1));
        RefreshAll();
    }

    void pick(int index) {
        if (index >= 0 && static_cast<std::size_t>(index) < findings_.size()) {
            program_.finding_picked.emit(Finding(findings_[static_cast<std::size_t>(index)]));
        }
    }

    bool has_moves() const { return program_.preview() && program_.preview()->summary.motion_count > 0; }

    std::string all_clear() const {
        if (!has_moves()) {
            return tr(
                "Type a program, or open one from the File menu. The part appears as you type, and any "
                "faults are listed here.");
        }
        const sim::Timeline& timeline = program_.preview()->simulation->timeline;
        return tr("No faults found. The program takes {0}: {1:.0f} mm at feed and {2:.0f} mm at rapid.",
                  format_duration(timeline.duration_s()), timeline.totals().feed_length_mm,
                  timeline.totals().rapid_length_mm);
    }

    wxString OnGetItem(std::size_t index) const override {
        if (index >= findings_.size()) {
            return to_wx(row(has_moves() ? "✔" : "ℹ", has_moves() ? Ink::good : Ink::accent,
                             escape_markup(all_clear())));
        }
        const Finding& finding = findings_[index];
        std::string html = escape_markup(finding.text());
        if (finding.line > 0) {
            const std::string place = finding.file.empty() ? tr("Line {0}:", finding.line)
                                                           : tr("{0}, line {1}:", finding.file, finding.line);
            html = fmt::format("<b>{}</b> {}", escape_markup(place), html);
        }
        if (finding.edit) {
            html += fmt::format(R"( <a href="mend"><font color="{}"><b>{}</b></font></a>)",
                                colour_code(colour(Ink::accent)), tr("Mend"));
        }
        return to_wx(row(sign_of(finding.severity), ink_of(finding.severity), html));
    }

    wxColour GetSelectedTextColour(const wxColour& usual) const override { return usual; }

    void OnLinkClicked(std::size_t index, const wxHtmlLinkInfo& /*link*/) override {
        CallAfter([this, edit = findings_.at(index).edit.value()] { program_.mend_wanted.emit(edit); });
    }

    ProgramModel& program_;
    Findings findings_;
};

void install(Shell& shell) {
    shell.add_pane({.id = "findings", .area = Area::findings, .create = [&shell](wxWindow* parent) {
                        return new FindingsList(parent, shell.workbench().shared<ProgramModel>());
                    }});
    shell.add_command({.id = "edit.next-finding",
                       .label = msg("Next Finding"),
                       .key = "F4",
                       .menu = Menu::edit,
                       .order = 400,
                       .run = [&shell] {
                           shell.reveal("findings");
                           dynamic_cast<FindingsList&>(*shell.window()->FindWindow("findings")).pick_next();
                       }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
