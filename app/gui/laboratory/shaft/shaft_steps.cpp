// The buttons that take the repair of the shaft from stage to stage, or the table of the user's own readings.
#include <algorithm>

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/laboratory/shaft/parts.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/text_file.hpp"
#include "lessons/laboratories/shaft.hpp"

namespace stanok::gui {
namespace {

const char* const name = "laboratory.shaft.";

class ShaftSteps : public wxPanel {
public:
    ShaftSteps(wxWindow* parent, Bench& bench) : wxPanel(parent), bench_(bench) {
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(stages_ = make_stages(), wxSizerFlags().Expand());
        GetSizer()->Add(own_ = make_table(), wxSizerFlags().Expand());
        bench.inputs_changed.connect(this, [this] { show_inputs(); });
        bench.worked.connect(this, [this] { show_readings(); });
        show_inputs();
        show_readings();
    }

private:
    wxWindow* make_stages() {
        auto* panel = new wxPanel(this);
        const auto stage_button = [&](const char* stage, const wxString& title, const char* view) {
            return button(panel, std::string(name) + stage, title, [this, stage, view] {
                const bool afresh = stage == lab::shaft_stages[1];
                bench_.set({{"stage", stage}, {"places", afresh ? "" : bench_.typed().at("places")}});
                show_view(this, view);
            });
        };
        buttons_[0] = stage_button("cut", ui("1. Cut the First Pass"), "machine");
        buttons_[1] =
            button(panel, std::string(name) + "measure", ui("2. Measure at z ="), [this] { measure(); });
        place_ = new wxTextCtrl(panel, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(70, -1)),
                                wxTE_PROCESS_ENTER);
        place_->SetName(to_wx(std::string(name) + "place"));
        place_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { measure(); });
        readings_ = new Paragraph(panel);
        readings_->SetName(to_wx(std::string(name) + "readings"));
        buttons_[2] = stage_button("written", ui("3. Write the Corrected Pass"), "second");
        buttons_[3] = stage_button("run", ui("4. Run It on the Same Lathe"), "machine");

        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(buttons_[1], wxSizerFlags(1).Border(wxRIGHT, FromDIP(6)));
        row->Add(place_, wxSizerFlags().Expand());
        row->Add(label(panel, ui("mm"), Ink::soft),
                 wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(6)));
        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxTOP, FromDIP(4));
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(buttons_[0], wxSizerFlags().Expand());
        panel->GetSizer()->Add(row, flags);
        panel->GetSizer()->Add(readings_, flags);
        panel->GetSizer()->Add(buttons_[2], flags);
        panel->GetSizer()->Add(buttons_[3], flags);
        return panel;
    }

    wxWindow* make_table() {
        auto* panel = new wxPanel(this);
        table_ =
            new wxTextCtrl(panel, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(-1, 130)), wxTE_MULTILINE);
        table_->SetName(to_wx(std::string(name) + "table"));
        table_->SetFont(fixed_font());
        table_->Bind(wxEVT_TEXT,
                     [this](wxCommandEvent&) { bench_.set({{"table", to_utf8(table_->GetValue())}}); });
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(table_, wxSizerFlags().Expand());
        panel->GetSizer()->Add(
            button(panel, std::string(name) + "open", ui("Open Readings…"), [this] { open_table(); }),
            wxSizerFlags().Expand().Border(wxTOP, FromDIP(4)));
        return panel;
    }

    void open_table() {
        if (const auto path =
                ask_file_to_open(this, msg("Open Readings…"), {msg("Tables"), "*.csv;*.txt;*.tsv"})) {
            bench_.set({{"table", read_text_file(*path, mebibyte).text}});
        }
    }

    double length_mm() const { return parse_number(bench_.typed().at("length")).value_or(0); }

    void measure() {
        const double z = parse_number(to_utf8(place_->GetValue())).value_or(-1);
        if (z < 0 || z > length_mm() || length_mm() <= 0) {
            throw UserError("bad-input", msg("Measure at a place from 0 to {0} mm.", length_mm()));
        }
        measure_shaft(bench_, z / length_mm());
    }

    void show_inputs() {
        const lab::Typed& typed = bench_.typed();
        if (to_utf8(table_->GetValue()) != typed.at("table")) {
            table_->ChangeValue(to_wx(typed.at("table")));
        }
        const bool own = typed.at("setting") == "own";
        if (own_->Show(own) || stages_->IsShown() == own) {
            stages_->Show(!own);
            lay_out_upward(this);
        }
    }

    void show_readings() {
        const auto state = bench_.detail<lab::ShaftState>();
        if (!state || !state->repair) {
            return;
        }
        std::vector<double> places;
        std::string text;
        for (const auto& [z, radius] : state->readings) {
            places.push_back(z / state->length_mm);
            text +=
                (text.empty() ? "" : ";  ") + format_number(z, 1) + ":\u00a0Ø" + format_number(2 * radius, 6);
        }
        readings_->SetLabel(text.empty() ? ui("Nothing is measured yet.") : to_wx(text));
        place_->ChangeValue(to_wx(format_number(lab::next_shaft_place(places) * state->length_mm, 1)));
        const std::size_t next = !state->repair->after_first ? 0
                                 : !state->fit               ? 1
                                 : state->program.empty()    ? 2
                                                             : 3;
        const bool locked = bench_.given().contains("stage");
        for (std::size_t index = 0; index < buttons_.size(); ++index) {
            buttons_.at(index)->Enable(index <= next && !locked);
            buttons_.at(index)->SetFont(
                text_font(1, index == next && !state->repair->after_second && !locked));
        }
        place_->Enable(next >= 1 && !locked);
        lay_out_upward(readings_);
    }

    Bench& bench_;
    wxWindow* stages_ = nullptr;
    wxWindow* own_ = nullptr;
    std::array<wxButton*, 4> buttons_{};
    wxTextCtrl* place_ = nullptr;
    wxTextCtrl* table_ = nullptr;
    Paragraph* readings_ = nullptr;
};

void install(Shell& shell) {
    add_laboratory(shell, "shaft", 2,
                   {.above_inputs = make_shaft_steps, .views = {{"machine", make_shaft_view}}});
}

const Feature feature(install);

}  // namespace

wxWindow* make_shaft_steps(wxWindow* parent, Shell& /*shell*/, Bench& bench) {
    return new ShaftSteps(parent, bench);
}

void measure_shaft(Bench& bench, double share) {
    const std::string places = bench.typed().at("places") + ' ' + format_number(share, 6);
    lab::shaft_places(places);  // refuses too many before they are kept
    bench.set({{"stage", "cut"}, {"places", places}});
}

}  // namespace stanok::gui
