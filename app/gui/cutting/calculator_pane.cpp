// One calculator: its inputs on the left, and the answer, the figures and the working as they change.
#include <algorithm>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/course/reading/prose.hpp"
#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/editor/editor_pane.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/form.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/course/document.hpp"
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
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(make_inputs(), wxSizerFlags().Expand());
        row->Add(make_results(), wxSizerFlags(1).Expand());
        SetSizer(row);
        form_->changed.connect(this, [this] { update(); });
        model_.library_changed.connect(this, [this] {
            for (Field& field : fields_) {
                fill_choice(field, text_of(field));
            }
            update();
        });
        update();
    }

private:
    struct Field {
        const cutting::Input* input = nullptr;
        NumberField* number = nullptr;
        wxChoice* choice = nullptr;
        std::vector<cutting::Option> options;
    };

    wxWindow* make_inputs() {
        auto* scroller = new wxScrolledWindow(this, wxID_ANY, wxDefaultPosition, wxDefaultSize,
                                              wxVSCROLL | wxTAB_TRAVERSAL);
        form_ = new Form(scroller);
        const cutting::Typed& remembered = model_.typed[calculator_.id];
        for (const cutting::Input& input : calculator_.inputs) {
            add_field(input, remembered.contains(input.key) ? remembered.at(input.key) : input.usual);
        }
        scroller->SetSizer(new wxBoxSizer(wxVERTICAL));
        scroller->GetSizer()->Add(form_, wxSizerFlags().Expand().Border(wxALL, FromDIP(12)));
        scroller->SetScrollRate(0, FromDIP(16));
        scroller->SetMinSize({std::max(FromDIP(320), form_->GetBestSize().x + FromDIP(42)), FromDIP(100)});
        return scroller;
    }

    void add_field(const cutting::Input& input, const std::string& text) {
        if (!input.heading.empty()) {
            form_->add_heading(to_wx(input.heading));
        }
        Field& field = fields_.emplace_back(Field{.input = &input});
        const std::string name = name_ + "." + input.key;
        if (input.is_number()) {
            field.number = &form_->add_number(
                name, to_wx(input.label), *input.unit == '\0' ? wxString() : ui(input.unit), input.least,
                {input.least, input.most, input.kind == cutting::InputKind::whole});
            field.number->input()->ChangeValue(to_wx(text));
            return;
        }
        field.choice = form_->add_choice(name, to_wx(input.label), {});
        fill_choice(field, text);
        field.choice->SetMinSize({FromDIP(calculator_.inputs.size() > 10 ? 150 : 250), -1});
        if (input.kind == cutting::InputKind::cutter) {
            field.choice->Bind(wxEVT_CHOICE, [this, index = fields_.size() - 1](wxCommandEvent& event) {
                take_cutter(text_of(fields_[index]));
                event.Skip();
            });
        }
    }

    void fill_choice(Field& field, const std::string& word) {
        if (field.choice == nullptr) {
            return;
        }
        field.options = cutting::options_of(*field.input, model_.library());
        field.choice->Clear();
        for (const cutting::Option& option : field.options) {
            const int index = field.choice->Append(to_wx(option.label));
            if (index == 0 || option.word == word) {
                field.choice->SetSelection(index);
            }
        }
    }

    void take_cutter(const std::string& id) {
        const cutting::Typed sizes =
            id.empty() ? cutting::Typed() : cutting::inputs_from(model_.library().cutter(id));
        for (const Field& field : fields_) {
            if (field.number != nullptr && sizes.contains(field.input->key)) {
                field.number->input()->ChangeValue(to_wx(sizes.at(field.input->key)));
            }
        }
    }

    static std::string text_of(const Field& field) {
        if (field.number != nullptr) {
            return to_utf8(field.number->input()->GetValue());
        }
        return field.options.empty()
                   ? ""
                   : field.options.at(static_cast<std::size_t>(field.choice->GetSelection())).word;
    }

    wxWindow* make_results() {
        auto* panel = new wxPanel(this);
        panel->SetBackgroundColour(colour(Ink::paper));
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
        cutting::Typed typed;
        for (const Field& field : fields_) {
            const bool used = field.input->used_with(text_of(fields_.front()));
            form_->show_row(
                field.number != nullptr ? static_cast<wxWindow*>(field.number->input()) : field.choice, used);
            model_.typed[calculator_.id][field.input->key] = text_of(field);
            if (used) {
                typed[field.input->key] = text_of(field);
            }
        }
        worked_ = cutting::calculate(calculator_, typed, model_.library());
        Message verdict = worked_.verdict;
        for (const Field& field : fields_) {
            const auto fault = worked_.faults.find(field.input->key);
            if (field.number != nullptr) {
                field.number->set_fault(fault == worked_.faults.end() ? Message() : fault->second);
            }
            if (verdict.empty() && fault != worked_.faults.end()) {
                verdict = msg("Mend the field “{0}”. {1}", field.input->label, fault->second);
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
        column_->add(new Prose(column_, cutting::steps_html(worked_), {}, 1))
            ->SetName(to_wx(name_ + ".steps"));
        column_->GetParent()->Layout();
        column_->arrange();
        form_->GetParent()->FitInside();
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
    std::vector<Field> fields_;
    cutting::Worked worked_;
    bool offers_feed_ = false;
    Form* form_ = nullptr;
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
