// Where the single drive's contour comes from: a file, or a table that is drawn as it is typed.
#include <wx/button.h>
#include <wx/dialog.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "app/gui/laboratory/drive/parts.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "cam/profile/contour_table.hpp"
#include "cam/profile/plots.hpp"
#include "lessons/laboratories/drive.hpp"

namespace stanok::gui {
namespace {

class TableDialog : public wxDialog {
public:
    TableDialog(wxWindow* parent, const std::string& table)
        : wxDialog(parent, wxID_ANY, ui("The Contour as a Table")),
          text_(new wxTextCtrl(this, wxID_ANY, to_wx(table), wxDefaultPosition, FromDIP(wxSize(260, 340)),
                               wxTE_MULTILINE | wxTE_DONTWRAP)),
          preview_(new FigureView(this)),
          fault_(new Paragraph(this)) {
        text_->SetName("laboratory.drive.table.text");
        text_->SetFont(fixed_font());
        text_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { read(); });
        preview_->SetMinSize(FromDIP(wxSize(380, 340)));
        fault_->SetName("laboratory.drive.table.fault");
        fault_->SetForegroundColour(colour(Ink::bad));
        fault_->SetMinSize({-1, 2 * GetCharHeight() + FromDIP(4)});
        auto* help = new Paragraph(
            this, ui("One point a row, in the order of travel: X is the radius and Z the height. "
                     "R, if given, is the radius of the arc that reaches the point, positive "
                     "clockwise."));
        help->SetMinSize(fault_->GetMinSize());
        reverse_ = button(this, "laboratory.drive.table.reverse", ui("Reverse the Direction"), [this] {
            text_->SetValue(to_wx(cam::format_contour_table(cam::reversed(chain_))));
        });

        auto* middle = new wxBoxSizer(wxHORIZONTAL);
        middle->Add(text_, wxSizerFlags().Expand().Border(wxRIGHT, FromDIP(12)));
        middle->Add(preview_, wxSizerFlags(1).Expand());
        auto* buttons = new wxBoxSizer(wxHORIZONTAL);
        buttons->Add(reverse_, wxSizerFlags().Bottom());
        buttons->Add(dialog_buttons(this, ui("Use This Contour")), wxSizerFlags(1).Bottom());
        auto* column = new wxBoxSizer(wxVERTICAL);
        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12));
        column->Add(help, flags);
        column->Add(middle, flags);
        column->Add(fault_, flags);
        column->Add(buttons, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxBOTTOM, FromDIP(12)));
        SetSizerAndFit(column);
        CentreOnParent();
        text_->SetFocus();
        read();
    }

    std::string table() const { return to_utf8(text_->GetValue()); }

private:
    void read() {
        try {
            chain_ = cam::parse_contour_table(table()).chain;
            preview_->set_figure(cam::contour_figure(chain_, {}));
            fault_->SetLabel({});
        } catch (const UserError& error) {
            chain_.clear();
            fault_->SetLabel(to_wx(error.finding().text()));
        }
        reverse_->Enable(!chain_.empty());
        FindWindow(wxID_OK)->Enable(!chain_.empty());
    }

    wxTextCtrl* text_;
    FigureView* preview_;
    Paragraph* fault_;
    wxWindow* reverse_ = nullptr;
    cam::Chain chain_;
};

class ContourSource : public wxPanel {
public:
    ContourSource(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent), shell_(shell), bench_(bench), job_(shell.workbench().activity) {
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        GetSizer()->Add(button(
                            this, "laboratory.drive.open", ui("Open…"), [this] { ask_file(); }, "open"),
                        wxSizerFlags(1).Expand().Border(wxRIGHT, FromDIP(6)));
        GetSizer()->Add(button(this, "laboratory.drive.type", ui("Type a Table…"), [this] { ask_table(); }),
                        wxSizerFlags(1).Expand());
        bench.inputs_changed.connect(this, [this] { follow_locks(); });
        follow_locks();
        accept_dropped_files(parent, [this](const std::filesystem::path& path) { open(path); });
    }

private:
    void follow_locks() { Enable(!bench_.given().contains("contour")); }

    void ask_file() {
        if (const auto path = ask_file_to_open(
                this, msg("Open a Contour"),
                {msg("Drawings, tables and profile files"), "*.dxf;*.igs;*.iges;*.csv;*.tsv;*.txt;*.prf"})) {
            open(*path);
        }
    }

    void open(const std::filesystem::path& path) {
        job_.start(
            msg("Reading the contour"),
            [path](Progress& progress) { return cam::read_axial_contour(path, &progress); },
            [this](const cam::AxialContour& contour) {
                bench_.set(
                    lab::drive_inputs_for(cam::format_contour_table(contour.chain), contour.from_points));
                show_view(this, "contour");
                if (!contour.findings.empty()) {
                    shell_.workbench().notify(contour.findings.front());
                }
            });
    }

    void ask_table() {
        TableDialog dialog(this, lab::drive_contour_table(bench_.typed()));
        if (dialog.ShowModal() == wxID_OK) {
            bench_.set(lab::drive_inputs_for(dialog.table(), bench_.typed().at("contour") == "points"));
        }
    }

    Shell& shell_;
    Bench& bench_;
    Job job_;
};

void install(Shell& shell) {
    add_laboratory(shell, "drive", 1,
                   {.above_inputs = [](wxWindow* parent, Shell& owner, Bench& bench) -> wxWindow* {
                        return new ContourSource(parent, owner, bench);
                    },
                    .views = {{"tracking", make_tracking_view}, {"lathe", make_pattern_lathe_view}}});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
