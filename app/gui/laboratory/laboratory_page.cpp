#include "app/gui/laboratory/laboratory_page.hpp"

#include <algorithm>

#include <wx/button.h>
#include <wx/sizer.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/laboratory/exports.hpp"
#include "app/gui/laboratory/view_pane.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/input_form.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/tabs.hpp"

namespace stanok::gui {
namespace {

constexpr std::size_t most_findings_shown = 2;  // the tab of results has them all

class LaboratoryPage : public wxPanel {
public:
    LaboratoryPage(wxWindow* parent, Shell& shell, Bench& bench, const LaboratoryParts& parts)
        : wxPanel(parent),
          shell_(shell),
          bench_(bench),
          name_(std::string(lab::page_prefix) + bench.laboratory().id),
          export_job_(shell.workbench().activity) {
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        GetSizer()->Add(make_inputs(parts), wxSizerFlags().Expand());
        GetSizer()->Add(make_results(parts), wxSizerFlags(1).Expand());
        form_->changed.connect(
            this, [this](const std::string& key) { bench_.set({{key, form_->typed().at(key)}}); });
        bench.inputs_changed.connect(this, [this] { show_inputs(); });
        bench.worked.connect(this, [this] { show_outcome(); });
        tabs_->changed.connect(this, [this] { catch_up(); });
        show_inputs();
        show_outcome();
    }

    void show_view(const std::string& view) { tabs_->select(views_.at(view)); }

private:
    wxSizer* make_inputs(const LaboratoryParts& parts) {
        auto* column = new wxBoxSizer(wxVERTICAL);
        const wxSizerFlags beside = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12));
        if (parts.above_inputs) {
            column->Add(parts.above_inputs(this, shell_, bench_), beside);
        }
        form_ = new InputForm(this, name_, bench_.laboratory().inputs);
        column->Add(form_, wxSizerFlags(1).Expand());
        if (parts.below_inputs) {
            column->Add(parts.below_inputs(this, shell_, bench_), beside);
        }
        column->Add(make_buttons(), wxSizerFlags().Expand().Border(wxALL, FromDIP(12)));
        return column;
    }

    wxSizer* make_buttons() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        export_ = button(this, name_ + ".export", ui("Export…"),
                         [this] { offer_exports(export_, shell_, bench_, export_job_); });
        row->Add(export_, wxSizerFlags(1).Border(wxRIGHT, FromDIP(6)));
        row->Add(button(this, name_ + ".lesson", ui_in("laboratory", "Lesson"),
                        [this] { show_course(shell_, {CourseSection::lesson, bench_.laboratory().lesson}); }),
                 wxSizerFlags(1).Border(wxRIGHT, FromDIP(6)));
        row->Add(icon_button(this, name_ + ".reset", "start-over", ui("Back to the example's inputs"),
                             [this] { bench_.reset(); }),
                 wxSizerFlags().Expand());
        return row;
    }

    wxWindow* make_results(const LaboratoryParts& parts) {
        auto* panel = new wxPanel(this);
        panel->SetBackgroundColour(colour(Ink::paper));
        verdict_ = add_paragraph(panel, ".verdict");
        verdict_->SetFont(text_font(1.1, true));
        tabs_ = new Tabs(panel);
        for (const auto& [key, title] : bench_.laboratory().views) {
            const auto own = parts.views.find(key);
            views_[key] =
                new ViewPane(tabs_, shell_, bench_, key, own == parts.views.end() ? nullptr : own->second);
            tabs_->add(views_[key], to_wx(title), name_ + ".tab." + key);
        }
        results_ = new Column(tabs_, 12);
        tabs_->add(results_, ui_in("laboratory", "Results"), name_ + ".tab.results");
        findings_ = add_paragraph(panel, ".findings");
        findings_->SetForegroundColour(colour(Ink::warning));

        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(verdict_, wxSizerFlags().Expand().Border(wxALL, FromDIP(10)));
        panel->GetSizer()->Add(tabs_, wxSizerFlags(1).Expand());
        panel->GetSizer()->Add(findings_, wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        return panel;
    }

    Paragraph* add_paragraph(wxWindow* panel, const char* suffix) const {
        auto* paragraph = new Paragraph(panel);
        paragraph->SetName(to_wx(name_ + suffix));
        paragraph->SetBackgroundColour(colour(Ink::paper));
        return paragraph;
    }

    void show_inputs() {
        form_->fill(bench_.typed());
        form_->lock(bench_.given());
        form_->show_used([this](const std::string& key) { return lab::is_concealed(bench_.given(), key); });
    }

    void show_outcome() {
        const lab::Outcome& outcome = *bench_.outcome();
        form_->show_faults(outcome.faults);
        verdict_->SetForegroundColour(colour(outcome.missed ? Ink::bad : Ink::strong));
        verdict_->SetLabel(to_wx(outcome.verdict.empty() ? bench_.laboratory().summary : outcome.verdict));
        export_->Enable(!outcome.steps.empty() || !outcome.exports.empty());

        std::string lines;
        std::size_t count = 0;
        for (const Finding& finding : outcome.findings) {
            const bool in_verdict = outcome.verdict.text().find(finding.what.text()) != std::string::npos;
            if (!in_verdict && finding.severity != Severity::note && count++ < most_findings_shown) {
                lines += (lines.empty() ? "⚠ " : "\n⚠ ") + finding.text();
            }
        }
        findings_->SetLabel(to_wx(lines));
        findings_->Show(!lines.empty());
        findings_->GetParent()->Layout();
        catch_up();
    }

    void catch_up() {
        for (const auto& [key, view] : views_) {
            if (tabs_->selected() == view) {
                view->catch_up();
                return;
            }
        }
        const std::string html = lab::results_html(bench_.laboratory(), *bench_.outcome());
        results_->cut_back();
        results_->add(new Prose(results_, html, {}, 1), 0)->SetName(to_wx(name_ + ".results"));
        results_->arrange();
    }

    Shell& shell_;
    Bench& bench_;
    std::string name_;
    InputForm* form_ = nullptr;
    wxButton* export_ = nullptr;
    Paragraph* verdict_ = nullptr;
    Paragraph* findings_ = nullptr;
    Tabs* tabs_ = nullptr;
    Column* results_ = nullptr;
    std::map<std::string, ViewPane*> views_;
    Job export_job_;
};

}  // namespace

void add_laboratory(Shell& shell, const std::string& id, int order, LaboratoryParts parts) {
    const lab::Laboratory& laboratory = lab::laboratory(id);
    const std::string page = std::string(lab::page_prefix) + id;
    shell.add_pane({.id = page,
                    .area = Area::laboratory,
                    .order = order,
                    .title = laboratory.title,
                    .create = [&shell, id, parts = std::move(parts)](wxWindow* parent) -> wxWindow* {
                        return new LaboratoryPage(parent, shell, Bench::of(shell.workbench(), id), parts);
                    }});
    shell.add_command({.id = "tools." + page,
                       .label = laboratory.title,
                       .tip = laboratory.summary,
                       .menu = Menu::tools,
                       .order = 900 + order,
                       .run = [&shell, page] { shell.reveal(page); }});
}

void show_view(wxWindow* on_page, const std::string& view) {
    for (wxWindow* window = on_page; window != nullptr; window = window->GetParent()) {
        if (auto* page = dynamic_cast<LaboratoryPage*>(window)) {
            page->show_view(view);
        }
    }
}

}  // namespace stanok::gui
