// Where the measurements come from: the places of the panel's sections, or the user's own two files.
#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/laboratory/mould/parts.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/files.hpp"
#include "base/table.hpp"
#include "lessons/laboratories/mould.hpp"

namespace stanok::gui {
namespace {

std::string name_of(const char* part) {
    return std::string("laboratory.mould.") + part;
}

class MouldSources : public wxPanel {
public:
    MouldSources(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent), shell_(shell), bench_(bench) {
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(panel_ = make_places(), wxSizerFlags().Expand());
        GetSizer()->Add(own_ = make_files(), wxSizerFlags().Expand());
        bench.inputs_changed.connect(this, [this] { show_inputs(); });
        show_inputs();
    }

private:
    wxWindow* make_places() {
        auto* panel = new wxPanel(this);
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(label(panel, ui("Or put the sections at these X:")));
        places_ = new wxTextCtrl(panel, wxID_ANY);
        places_->SetName(to_wx(name_of("places")));
        places_->SetHint("10 80 150 220 290");
        places_->Bind(wxEVT_TEXT,
                      [this](wxCommandEvent&) { bench_.set({{"places", to_utf8(places_->GetValue())}}); });
        panel->GetSizer()->Add(places_, wxSizerFlags().Expand().Border(wxTOP, FromDIP(4)));
        return panel;
    }

    wxWindow* make_files() {
        auto* panel = new wxPanel(this);
        files_ = new Paragraph(panel);
        files_->SetName(to_wx(name_of("files")));
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        for (wxWindow* row : std::initializer_list<wxWindow*>{
                 files_,
                 button(panel, name_of("open-program"), ui("Open a Program…"),
                        [this] { open_own_program(); }),
                 button(panel, name_of("take-program"), ui("Take It from the Editor"),
                        [this] { take_program(); }),
                 button(panel, name_of("open-table"), ui("Open Measurements…"), [this] { open_table(); })}) {
            panel->GetSizer()->Add(row, wxSizerFlags().Expand().Border(wxTOP, FromDIP(4)));
        }
        return panel;
    }

    void set_program(const std::string& title, const std::string& text, const TextFormat& format) {
        bench_.set(
            {{"program", text}, {"program-name", title}, {"program-format", lab::format_word(format)}});
    }

    void open_own_program() {
        if (const auto path = ask_file_to_open(this, msg("Open a Program…"), program_kind())) {
            const DecodedText file = read_text_file(*path, lab::max_mould_program_bytes);
            set_program(path_to_utf8(path->filename()), file.text, file.format);
        }
    }

    void take_program() {
        auto& program = shell_.workbench().shared<ProgramModel>();
        set_program(program.title(), program.text(), program.document().format());
    }

    void open_table() {
        if (const auto path =
                ask_file_to_open(this, msg("Open Measurements…"), {msg("Tables"), "*.csv;*.txt;*.tsv"})) {
            bench_.set({{"table", read_text_file(*path, max_table_bytes).text},
                        {"table-name", path_to_utf8(path->filename())}});
        }
    }

    void show_inputs() {
        const lab::Typed& typed = bench_.typed();
        if (to_utf8(places_->GetValue()) != typed.at("places")) {
            places_->ChangeValue(to_wx(typed.at("places")));
        }
        const auto title = [&](const char* key) {
            return typed.at(key).empty() ? msg("the example") : verbatim(typed.at(key));
        };
        files_->SetLabel(ui("Program: {0}", title("program-name")) + "\n" +
                         ui("Measurements: {0}", title("table-name")));
        const bool own = typed.at("source") == "own";
        const bool places_changed = panel_->Show(!own && !bench_.given().contains("places"));
        if (own_->Show(own && !bench_.given().contains("table")) || places_changed) {
            lay_out_upward(this);
        }
    }

    Shell& shell_;
    Bench& bench_;
    wxWindow* panel_ = nullptr;
    wxWindow* own_ = nullptr;
    wxTextCtrl* places_ = nullptr;
    Paragraph* files_ = nullptr;
};

}  // namespace

wxWindow* make_mould_sources(wxWindow* parent, Shell& shell, Bench& bench) {
    return new MouldSources(parent, shell, bench);
}

}  // namespace stanok::gui
