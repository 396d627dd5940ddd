// The screw's page: the buttons that bring in a drawing or a tool table, and the list of cutters tried.
#include <wx/button.h>
#include <wx/sizer.h>

#include "app/gui/laboratory/screw/parts.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/input_form.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "lessons/laboratories/screw.hpp"

namespace stanok::gui {
namespace {

const char* const name = "laboratory.screw.";

class ScrewButtons : public wxPanel {
public:
    ScrewButtons(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent), shell_(shell), bench_(bench), job_(shell.workbench().activity) {
        open_ = button(this, std::string(name) + "open", ui("Drawing…"), [this] { open_drawing(); }, "open");
        workshop_ = button(
            this, std::string(name) + "workshop", ui("To the Workshop"), [this] { open_in_workshop(); },
            "simulate");
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        GetSizer()->Add(open_, wxSizerFlags(1).Border(wxRIGHT, FromDIP(6)));
        GetSizer()->Add(workshop_, wxSizerFlags(1));
        bench.worked.connect(this, [this] { enable(); });
        enable();
    }

private:
    void enable() {
        open_->Enable(!bench_.given().contains("groove"));
        workshop_->Enable(!bench_.outcome()->exports.empty());
    }

    void open_drawing() {
        const auto path =
            ask_file_to_open(this, msg("Open the Groove's Drawing"), {msg("Drawings"), "*.dxf;*.igs;*.iges"});
        if (!path) {
            return;
        }
        job_.start(
            msg("Reading the drawing"),
            [path = *path](Progress& progress) {
                return lab::format_contours(
                    cam::join_contours(cam::read_drawing(path, {}, &progress).shown_curves()));
            },
            [this](const std::string& contours) {
                bench_.set({{"groove", "drawing"}, {"drawing", contours}});
            });
    }

    void open_in_workshop() {
        const lab::Export& program = bench_.outcome()->exports.front();
        open_program_text(shell_, program.title.text(), program.bytes());
    }

    Shell& shell_;
    Bench& bench_;
    wxButton* open_ = nullptr;
    wxButton* workshop_ = nullptr;
    Job job_;
};

class CuttersView : public wxPanel {
public:
    CuttersView(wxWindow* parent, Bench& bench)
        : wxPanel(parent), bench_(bench), trials_(new Column(this, 12)) {
        SetBackgroundColour(colour(Ink::paper));
        trials_->SetMinSize(FromDIP(wxSize(200, 100)));
        wxWindow* form = make_screw_form(this, bench, lab::screw_cutter_inputs());
        form->SetMinSize({form->GetMinWidth(), form->GetSizer()->GetMinSize().y});
        auto* buttons = new wxBoxSizer(wxVERTICAL);
        table_ = button(this, std::string(name) + "table", ui("From a Table…"), [this] { open_table(); });
        library_ = button(this, std::string(name) + "library", ui("From the Library"),
                          [this] { bench_.set({{"cutters", ""}}); });
        buttons->Add(table_, wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(6)));
        buttons->Add(library_, wxSizerFlags().Expand());
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(form, wxSizerFlags().Expand());
        row->Add(buttons, wxSizerFlags().Border(wxTOP | wxRIGHT, FromDIP(12)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(trials_, wxSizerFlags(1).Expand());
        GetSizer()->Add(row, wxSizerFlags().Expand());
        bench.worked.connect(this, [this] { show_trials(); });
        show_trials();
    }

private:
    void open_table() {
        if (const auto path =
                ask_file_to_open(this, msg("Open a Tool Table"), {msg("Tables"), "*.csv;*.txt;*.tsv"})) {
            bench_.set({{"cutters", gcode::format_tool_table(gcode::read_tool_table(*path))}});
        }
    }

    void show_trials() {
        const bool locked = bench_.given().contains("cutters");
        table_->Enable(!locked);
        library_->Enable(!locked);
        trials_->cut_back();
        if (const auto plan = bench_.detail<cam::screw::Plan>()) {
            trials_->add(new Prose(trials_, lab::cutters_html(*plan), {}, 1), 0)
                ->SetName(to_wx(std::string(name) + "trials"));
        }
        trials_->arrange();
    }

    Bench& bench_;
    Column* trials_;
    wxButton* table_ = nullptr;
    wxButton* library_ = nullptr;
};

LaboratoryParts::Maker stepping_through(cam::screw::Construction construction) {
    return [construction](wxWindow* parent, Shell&, Bench& bench) {
        return make_screw_construction(parent, bench, construction);
    };
}

void install(Shell& shell) {
    add_laboratory(shell, "screw", 3,
                   {.below_inputs = [](wxWindow* parent, Shell& owner,
                                       Bench& bench) { return new ScrewButtons(parent, owner, bench); },
                    .views = {{"machine", make_screw_mill},
                              {"roughing", stepping_through(cam::screw::Construction::roughing)},
                              {"finishing", stepping_through(cam::screw::Construction::finishing)},
                              {"cutters", [](wxWindow* parent, Shell&,
                                             Bench& bench) { return new CuttersView(parent, bench); }},
                              {"program", make_screw_program}}});
}

const Feature feature(install);

}  // namespace

wxWindow* make_screw_form(wxWindow* parent, Bench& bench, std::span<const worksheet::Input> inputs) {
    auto* form = new InputForm(parent, "laboratory.screw", inputs);
    form->SetBackgroundColour(colour(Ink::paper));
    for (const worksheet::Input& input : inputs) {
        if (input.kind == worksheet::InputKind::choice) {
            wxWindow* choice = form->FindWindow(to_wx(name + input.key));
            choice->SetMinSize({form->FromDIP(150), -1});
            choice->GetParent()->InvalidateBestSize();
        }
    }
    form->SetMinSize({form->GetSizer()->GetMinSize().x + form->FromDIP(14), form->FromDIP(100)});
    const auto show_inputs = [form, &bench] {
        form->fill(bench.typed());
        form->lock(bench.given());
    };
    form->changed.connect(
        form, [form, &bench](const std::string& key) { bench.set({{key, form->typed().at(key)}}); });
    bench.inputs_changed.connect(form, show_inputs);
    show_inputs();
    return form;
}

}  // namespace stanok::gui
