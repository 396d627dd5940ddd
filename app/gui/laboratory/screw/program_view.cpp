// The screw's program: its size beside the same path in short moves, its text, and its header and footer.
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/laboratory/screw/parts.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "lessons/laboratories/screw.hpp"

namespace stanok::gui {
namespace {

const char* const name = "laboratory.screw.";

class ProgramView : public wxPanel {
public:
    ProgramView(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent), bench_(bench), sizes_(new Column(this, 8)), job_(shell.workbench().activity) {
        SetBackgroundColour(colour(Ink::paper));
        sizes_->SetMinSize({FromDIP(200), FromDIP(150)});
        listing_ = add_text("listing", wxTE_READONLY);
        auto* texts = new wxBoxSizer(wxVERTICAL);
        texts->Add(listing_, wxSizerFlags(4).Expand().Border(wxBOTTOM, FromDIP(6)));
        header_ = add_template(texts, "header", ui("Header"));
        footer_ = add_template(texts, "footer", ui("Footer"));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(texts, wxSizerFlags(1).Expand());
        row->Add(make_screw_form(this, bench, lab::screw_program_inputs()), wxSizerFlags().Expand());
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(sizes_, wxSizerFlags().Expand());
        GetSizer()->Add(row, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT, FromDIP(8)));
        bench.inputs_changed.connect(this, [this] { show_templates(); });
        bench.worked.connect(this, [this] { take_outcome(); });
        show_templates();
        take_outcome();
    }

private:
    wxTextCtrl* add_text(const std::string& key, long style) {
        auto* text = new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(100, 40)),
                                    wxTE_MULTILINE | wxTE_DONTWRAP | style);
        text->SetName(to_wx(name + key));
        text->SetFont(fixed_font());
        return text;
    }

    wxTextCtrl* add_template(wxSizer* column, const std::string& key, const wxString& title) {
        column->Add(label(this, title, Ink::soft));
        wxTextCtrl* text = add_text(key, 0);
        text->SetToolTip(ui("G-code, in which these are filled in: {0}", cam::screw::template_fields));
        text->Bind(wxEVT_TEXT,
                   [this, key, text](wxCommandEvent&) { bench_.set({{key, to_utf8(text->GetValue())}}); });
        column->Add(text, wxSizerFlags(1).Expand().Border(wxBOTTOM, FromDIP(8)));
        return text;
    }

    void show_templates() {
        for (const auto& [key, text] : {std::pair("header", header_), {"footer", footer_}}) {
            if (to_utf8(text->GetValue()) != bench_.typed().at(key)) {
                text->ChangeValue(to_wx(bench_.typed().at(key)));
            }
            text->Enable(!bench_.given().contains(key));
        }
    }

    void take_outcome() {
        const std::vector<lab::Export>& files = bench_.outcome()->exports;
        listing_->ChangeValue(files.empty() ? wxString() : to_wx(files.front().bytes()));
        job_.start(
            {},
            [plan = files.empty() ? nullptr : bench_.detail<cam::screw::Plan>()](Progress&) {
                return plan ? lab::comparison_html(cam::screw::compare_programs(*plan)) : std::string();
            },
            [this](const std::string& html) {
                sizes_->cut_back();
                sizes_->add(new Prose(sizes_, html, {}, 1), 0)->SetName(to_wx(std::string(name) + "sizes"));
                sizes_->arrange();
            });
    }

    Bench& bench_;
    Column* sizes_;
    wxTextCtrl* listing_ = nullptr;
    wxTextCtrl* header_ = nullptr;
    wxTextCtrl* footer_ = nullptr;
    Job job_;
};

}  // namespace

wxWindow* make_screw_program(wxWindow* parent, Shell& shell, Bench& bench) {
    return new ProgramView(parent, shell, bench);
}

}  // namespace stanok::gui
