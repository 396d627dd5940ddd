#include "app/gui/shell/notice_bar.hpp"

#include <algorithm>

#include <wx/button.h>
#include <wx/gauge.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/statbmp.h>
#include <wx/stattext.h>
#include <wx/timer.h>

#include "app/gui/shell/workbench.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

class NoticeBar : public wxPanel {
public:
    NoticeBar(wxWindow* parent, Workbench& workbench) : wxPanel(parent) {
        Hide();
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        set_role(this, FocusRole::area);
        // Later, because the notice may come from one of the buttons that it replaces.
        workbench.noticed.connect(
            this, [this](const Notice& notice) { CallAfter([this, notice] { show(notice); }); });
        workbench.activity.failed.connect(
            this, [&workbench](const Finding& finding) { workbench.notify(finding); });
        fade_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { show({}); });
    }

private:
    void show(const Notice& notice) {
        fade_timer_.Stop();
        GetSizer()->Clear(true);
        if (!notice.text.empty()) {
            fill(notice);
        }
        Show(!notice.text.empty());
        InvalidateBestSize();
        GetParent()->Layout();
        Layout();
        Refresh();
    }

    void fill(const Notice& notice) {
        const Ink ink = ink_of(notice.severity);
        const wxSizerFlags centred = wxSizerFlags().CentreVertical().Border(wxALL, FromDIP(4));
        SetBackgroundColour(tint(ink));
        GetSizer()->AddSpacer(FromDIP(6));
        GetSizer()->Add(
            new wxStaticBitmap(this, wxID_ANY, icon(std::string(severity_name(notice.severity)), ink)),
            centred);
        auto* text = new Paragraph(this, to_wx(notice.text));
        text->SetName("notice");
        GetSizer()->Add(text, wxSizerFlags(centred).Proportion(1));
        const auto dismiss = [this] { CallAfter([this] { show({}); }); };
        for (const Choice& choice : notice.choices) {
            const std::string name = "notice.choice." + std::to_string(&choice - notice.choices.data());
            GetSizer()->Add(button(this, name, to_wx(choice.label),
                                   [dismiss, run = choice.run] {
                                       dismiss();
                                       run();
                                   }),
                            centred);
        }
        GetSizer()->Add(icon_button(this, "notice.close", "close", ui("Close"), dismiss), centred);
        if (notice.severity == Severity::note && notice.choices.empty()) {
            fade_timer_.StartOnce(8000);
        }
    }

    wxTimer fade_timer_;
};

class ProgressBar : public wxPanel {
public:
    ProgressBar(wxWindow* parent, Activity& activity)
        : wxPanel(parent),
          activity_(activity),
          label_(new wxStaticText(this, wxID_ANY, {})),
          gauge_(new wxGauge(this, wxID_ANY, 1000)) {
        Hide();
        const wxSizerFlags centred = wxSizerFlags().CentreVertical().Border(wxLEFT | wxRIGHT, FromDIP(8));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(label_, centred);
        row->Add(gauge_, wxSizerFlags(centred).Proportion(1));
        row->Add(button(this, "progress.cancel", ui("Cancel"),
                        [this] {
                            if (Job* job = shown_job()) {
                                job->cancel();
                            }
                        }),
                 centred);
        SetSizer(row);
        set_role(this, FocusRole::area);
        timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { tick(); });
        activity.started.connect(this, [this] { timer_.Start(200); });
        timer_.Start(200);
    }

private:
    Job* shown_job() const {
        const auto found = std::ranges::find_if(
            activity_.jobs, [](Job* job) { return job->running() && !job->label().empty(); });
        return found == activity_.jobs.end() ? nullptr : *found;
    }

    void tick() {
        const Job* job = shown_job();
        busy_ticks_ = job != nullptr ? busy_ticks_ + 1 : 0;
        if (job == nullptr) {
            timer_.Stop();
        } else {
            label_->SetLabelText(to_wx(job->label()));
            gauge_->SetValue(static_cast<int>(1000 * std::clamp(job->fraction(), 0.0, 1.0)));
            Layout();
        }
        if (Show(busy_ticks_ > 2)) {  // short work would only make the window jump
            GetParent()->Layout();
        }
    }

    Activity& activity_;
    wxStaticText* label_;
    wxGauge* gauge_;
    int busy_ticks_ = 0;
    wxTimer timer_;
};

}  // namespace

wxWindow* make_notice_bar(wxWindow* parent, Workbench& workbench) {
    return new NoticeBar(parent, workbench);
}

wxWindow* make_progress_bar(wxWindow* parent, Workbench& workbench) {
    return new ProgressBar(parent, workbench.activity);
}

}  // namespace stanok::gui
