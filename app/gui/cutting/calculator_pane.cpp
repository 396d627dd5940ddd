// One calculator: its inputs on the left, and the answer, the figures and the working as they change.
#include <algorithm>

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/editor/editor_pane.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/input_form.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/course/document.hpp"
#include "sim/cutting/calculators/into_program.hpp"
#include "sim/cutting/calculators/report.hpp"

namespace stanok::gui {
namespace {

class CalculatorPane : public wxPanel {
public:
    CalculatorPane(wxWindow* parent, Shell& shell, const cutting::Calculator& calculator)
        : wxPanel(parent),
          shell_(shell),
          model_(shell.workbench().shared<CuttingModel>()),
          calculator_(calculator),
          name_("calc." + calculator.id) {
        form_ = new InputForm(this, name_, calculator.inputs, [this](const cutting::Input& input) {
            return cutting::options_of(input, model_.library());
        });
        form_->fill(model_.typed[calculator_.id]);
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(form_, wxSizerFlags().Expand());
        row->Add(make_results(), wxSizerFlags(1).Expand());
        SetSizer(row);
        form_->changed.connect(this, [this](const std::string& key) {
            take_cutter(key);
            update();
        });
        model_.library_changed.connect(this, [this] {
            form_->renew_options();
            update();
        });
        update();
    }

private:
    /// Choosing a cutter of the library fills in its sizes.
    void take_cutter(const std::string& key) {
        const std::string id = form_->typed().at(key);
        const auto input = std::ranges::find(calculator_.inputs, key, &cutting::Input::key);
        if (input->kind == cutting::InputKind::cutter && !id.empty()) {
            form_->fill(cutting::inputs_from(model_.library().cutter(id)));
        }
    }

    wxWindow* make_results() {
        auto* panel = new wxPanel(this);
        panel->SetBackgroundColour(colour(Ink::paper));
        set_role(panel, FocusRole::area);
        verdict_ = new Paragraph(panel);
        verdict_->SetName(to_wx(name_ + ".verdict"));
        verdict_->SetFont(text_font(1.2, true));
        verdict_->SetBackgroundColour(colour(Ink::paper));
        block_ = label(panel, " ", Ink::violet);
        block_->SetName(to_wx(name_ + ".block"));
        block_->SetFont(fixed_font(1.05, true));
        insert_ = button(panel, name_ + ".insert", ui("Insert F and S"), [this] { insert(); });
        insert_->SetToolTip(ui("Puts this feed and speed into the program, at the editor's cursor"));
        save_ = button(panel, name_ + ".save", ui("Save a Report…"), [this] { save_report(); });
        auto* actions = new wxBoxSizer(wxHORIZONTAL);
        actions->Add(insert_, wxSizerFlags().Border(wxRIGHT, FromDIP(6)));
        actions->Add(save_, wxSizerFlags().Border(wxRIGHT, FromDIP(12)));
        actions->Add(block_, wxSizerFlags(1).CentreVertical());

        column_ = new Column(panel, 12);
        auto* figures = new wxBoxSizer(wxHORIZONTAL);
        for (std::size_t index = 0; index < figures_.size(); ++index) {
            FigureView*& view = figures_.at(index) = new FigureView(column_);
            view->SetName(to_wx(name_ + ".figure." + std::to_string(index)));
            view->SetMinSize(FromDIP(wxSize(120, 240)));
            view->leave_wheel_to_parent();
            figures->Add(view, wxSizerFlags(index == 0 ? 4 : 3).Expand());
        }
        column_->add_row(figures, 0);

        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12));
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(verdict_, flags);
        panel->GetSizer()->Add(actions, flags);
        panel->GetSizer()->Add(column_, wxSizerFlags(1).Expand().Border(wxTOP, FromDIP(8)));
        return panel;
    }

    void update() {
        form_->show_used();
        cutting::Typed typed = model_.typed[calculator_.id] = form_->typed();
        const std::string first_word = typed.at(calculator_.inputs.front().key);
        for (const cutting::Input& input : calculator_.inputs) {
            if (!input.used_with(first_word)) {
                typed.erase(input.key);
            }
        }
        worked_ = cutting::calculate(calculator_, typed, model_.library());
        form_->show_faults(worked_.faults);
        Message verdict = worked_.verdict;
        for (const cutting::Input& input : calculator_.inputs) {
            if (verdict.empty() && worked_.faults.contains(input.key)) {
                verdict = msg("Mend the field “{0}”. {1}", input.label, worked_.faults.at(input.key));
            }
        }
        show_results(verdict);
    }

    void show_results(const Message& verdict) {
        const bool sound = worked_.faults.empty();
        verdict_->SetForegroundColour(colour(sound && !worked_.hopeless ? Ink::strong : Ink::bad));
        verdict_->SetLabel(to_wx(verdict));
        block_->SetLabelText(to_wx(worked_.block));
        offers_feed_ = offers_feed_ || worked_.feed_mm_min > 0;
        insert_->Show(offers_feed_);
        insert_->Enable(worked_.feed_mm_min > 0);
        save_->Enable(sound);
        for (std::size_t index = 0; index < figures_.size(); ++index) {
            figures_.at(index)->Show(index < worked_.figures.size());
            if (index < worked_.figures.size()) {
                figures_.at(index)->set_figure(worked_.figures[index]);
            }
        }
        column_->cut_back(1);
        column_->add(new Prose(column_, worksheet::steps_html(worked_), {}, 1))
            ->SetName(to_wx(name_ + ".steps"));
        column_->GetParent()->Layout();
        column_->arrange();
    }

    void insert() {
        if (shell_.workbench().shared<ProgramModel>().locked()) {
            throw UserError("program-locked",
                            msg("The program cannot be changed while the machine runs it."));
        }
        EditorPane& editor = EditorPane::of(shell_);
        editor.replace_text(cutting::with_feed_and_speed(editor.view().text(), editor.view().caret_line(),
                                                         worked_.feed_mm_min, worked_.rpm));
    }

    void save_report() {
        if (const auto path =
                ask_file_to_save(this, msg("Save the worked calculation"),
                                 {msg_in("calculator", "Web pages"), "*.html"}, calculator_.id + ".html")) {
            write_file(*path, cutting::report_html(calculator_, worked_));
            shell_.workbench().notify(Notice{.text = msg("The calculation is in {0}.", path_to_utf8(*path))});
        }
    }

    Shell& shell_;
    CuttingModel& model_;
    const cutting::Calculator& calculator_;
    std::string name_;
    cutting::Worked worked_;
    bool offers_feed_ = false;
    InputForm* form_ = nullptr;
    Paragraph* verdict_ = nullptr;
    wxStaticText* block_ = nullptr;
    wxButton* insert_ = nullptr;
    wxButton* save_ = nullptr;
    Column* column_ = nullptr;
    std::array<FigureView*, 2> figures_{};
};

}  // namespace

wxWindow* make_calculator_pane(wxWindow* parent, Shell& shell, const cutting::Calculator& calculator) {
    return new CalculatorPane(parent, shell, calculator);
}

}  // namespace stanok::gui
