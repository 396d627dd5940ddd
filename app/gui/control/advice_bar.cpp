// The line under the readout that says what to do next, or what went wrong, with keys that do it.
#include <algorithm>
#include <array>

#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

/// An open task gives its own next step, and may forbid the short cuts that these offer.
constexpr auto setting_up = std::to_array<std::string_view>({"home", "other-machine", "blank", "other-blank",
                                                             "clamp", "cutter", "zero", "zero-z", "zero-x",
                                                             "measure", "diameter", "load", "start", "done"});

class AdviceBar : public wxPanel {
public:
    AdviceBar(wxWindow* parent, Shell& shell) : wxPanel(parent), shell_(shell), text_(new Paragraph(this)) {
        text_->SetName("control.advice");
        text_->SetForegroundColour(colour(Ink::strong));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(text_, wxSizerFlags(1).CentreVertical().Border(wxLEFT | wxRIGHT, FromDIP(8)));
        for (std::size_t i = 0; i < keys_.size(); ++i) {
            keys_[i] = new Key(this, "control.advice." + std::to_string(i + 1), {},
                               [this, i] { std::function{choices_.at(i).run}(); });
            row->Add(keys_[i], wxSizerFlags().CentreVertical().Border(wxRIGHT, FromDIP(6)));
        }
        row->SetMinSize(-1, GetCharHeight() + FromDIP(18));
        SetSizer(row);
        shell.workbench().shared<TaskSession>().opened.connect(this,
                                                               [this] { show(control_of(shell_).now()); });
        follow(this, control_of(shell), [this](const control::Snapshot& now) { show(now); });
    }

private:
    std::vector<Choice> choices_for(const control::Advice& advice) {
        Shell& shell = shell_;
        const bool lathe = control_of(shell).now().lathe;
        std::vector<Choice> choices;
        if (advice.code == "blank") {
            choices.push_back({msg("Choose a blank…"), [&shell] { ask_blank(shell); }});
        } else if (advice.code == "cutter" || (advice.code == "tool-change" && advice.remedies.size() > 1)) {
            choices.push_back(
                {lathe ? msg("Fit a tool…") : msg("Fit a cutter…"), [&shell] { ask_cutter(shell); }});
        } else if (advice.code == "zero" || (lathe && advice.code == "zero-z")) {
            choices.push_back({msg("Show the jog keys"), [&shell] { show_jogging(shell); }});
        } else if (advice.code == "load") {
            choices.push_back({msg("Open a program…"), [&shell] { shell.run("file.open"); }});
        }
        for (const control::Remedy& remedy : advice.remedies) {
            choices.push_back(
                {remedy.label, [&shell, command = remedy.command] { control_of(shell).perform(command); }});
        }
        return choices;
    }

    void show(const control::Snapshot& now) {
        control::Advice advice = control_of(shell_).control().advice();
        if (shell_.workbench().shared<TaskSession>().is_open() &&
            std::ranges::count(setting_up, advice.code) > 0) {
            advice = {"task", msg("Follow the task on the left."), {}};
        }
        choices_ = choices_for(advice);
        wxString whole = to_wx(advice.text);
        for (const Choice& choice : choices_) {
            whole += to_wx(choice.label);
        }
        if (whole == shown_) {
            return;
        }
        shown_ = whole;
        const bool stopped = now.mode == control::Mode::alarm || now.mode == control::Mode::emergency_stop;
        const bool waits = now.mode == control::Mode::paused || now.wanted_tool;
        const Ink ink = stopped ? Ink::bad : (waits ? Ink::warning : Ink::accent);
        SetBackgroundColour(tint(ink, stopped ? 0.22 : 0.12));
        text_->SetBackgroundColour(GetBackgroundColour());
        text_->SetLabel(to_wx(advice.text));
        for (std::size_t i = 0; i < keys_.size(); ++i) {
            keys_[i]->Show(i < choices_.size());
            keys_[i]->SetLabel(i < choices_.size() ? to_wx(choices_[i].label) : wxString());
            keys_[i]->set_look(i == 0 ? KeyLook::solid : KeyLook::plain, stopped ? Ink::bad : Ink::accent);
        }
        Layout();
        Refresh();
    }

    Shell& shell_;
    Paragraph* text_;
    std::array<Key*, 3> keys_{};
    std::vector<Choice> choices_;
    wxString shown_;
};

}  // namespace

wxWindow* make_advice_bar(wxWindow* parent, Shell& shell) {
    return new AdviceBar(parent, shell);
}

}  // namespace stanok::gui
