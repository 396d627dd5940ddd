// The loads of the preview: a meter and a small plot under the timeline, and a tab with the whole plot.
#include <algorithm>

#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/dcclient.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "sim/cutting/figures/load_plot.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

Ink ink_for(double percent) {
    if (percent > 80) {
        return percent > 100 ? Ink::bad : Ink::warning;
    }
    return percent > 50 ? Ink::accent : Ink::good;
}

wxChoice* make_choice(wxWindow* parent, const char* name, const std::vector<wxString>& items) {
    auto* choice = new wxChoice(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize,
                                static_cast<int>(items.size()), items.data());
    choice->SetName(name);
    choice->SetSelection(items.empty() ? wxNOT_FOUND : 0);
    return choice;
}

/// The meter, and beside it the load at every moment, spread as the timeline above spreads them.
class LoadTrack : public wxWindow {
public:
    LoadTrack(wxWindow* parent, Workbench& workbench)
        : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE,
                   "load.meter"),
          model_(workbench.shared<CuttingModel>()),
          player_(workbench.shared<Player>()),
          scenes_(workbench.shared<SceneModel>()) {
        SetMinSize(FromDIP(wxSize(240, 34)));
        SetToolTip(ui(
            "The load now, and all through the program. At 100 % the cutter breaks or the spindle stalls."));
        const auto follow = [this] {
            if (model_.loads()) {
                Refresh();
            }
        };
        player_.changed.connect(this, follow);
        scenes_.changed.connect(this, follow);
        model_.loads_changed.connect(this, [this] {
            peaks_.clear();
            Refresh();
        });
        Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
        for (const auto& type : {wxEVT_LEFT_DOWN, wxEVT_MOTION}) {
            Bind(type, [this](wxMouseEvent& event) {
                if (event.LeftIsDown() && track().Contains(event.GetPosition())) {
                    player_.pause();
                    player_.seek(player_.duration_s() * (event.GetX() - track().x) / track().width);
                }
            });
        }
    }

    bool AcceptsFocus() const override { return false; }
    wxString GetLabel() const override {
        return at_rest() ? ui("Peak load {0:.0f} %", percent()) : ui("Load {0:.0f} %", percent());
    }

private:
    /// Before and after the program, the meter tells its greatest load.
    bool at_rest() const {
        return scenes_.showing() == Showing::machine
                   ? scenes_.scene().line == 0
                   : player_.time_s() <= 0 || player_.time_s() >= player_.duration_s();
    }

    double percent() const {
        const cutting::LoadSample* sample =
            at_rest() && model_.loads() ? model_.loads()->peak() : model_.sample_now();
        return sample != nullptr ? 100 * sample->load() : 0;
    }

    wxRect track() const {
        wxRect place(FromDIP(190), 0, GetClientSize().x - FromDIP(196), GetClientSize().y - FromDIP(3));
        if (const wxWindow* timeline = FindWindowByName("timeline", wxGetTopLevelParent(GetParent()))) {
            place.x =
                std::max(FromDIP(170), timeline->GetScreenPosition().x - GetScreenPosition().x + FromDIP(9));
            place.width =
                timeline->GetClientSize().x - timeline->GetTextExtent(timeline->GetLabel()).x - FromDIP(27);
        }
        place.width = std::max(place.width, 1);
        return place;
    }

    void paint() {
        wxPaintDC dc(this);
        if (!model_.loads()) {
            return;
        }
        const auto fill = [&](const wxRect& box, const wxColour& ground) {
            dc.SetPen(*wxTRANSPARENT_PEN);
            dc.SetBrush(ground);
            dc.DrawRectangle(box);
        };
        const wxRect plot = track();
        const wxRect meter(FromDIP(8), FromDIP(4), plot.x - FromDIP(18), plot.height - FromDIP(6));
        fill(meter, colour(Ink::paper));
        fill({meter.x, meter.y, static_cast<int>(meter.width * std::min(percent(), 100.0) / 100),
              meter.height},
             tint(ink_for(percent()), 0.45));
        dc.SetTextForeground(colour(Ink::strong));
        dc.DrawLabel(GetLabel(), meter, wxALIGN_CENTRE);

        if (std::ssize(peaks_) != plot.width) {
            peaks_ =
                peaks_over_time(*model_.loads(), cutting::Quantity::load, model_.run()->timeline.duration_s(),
                                static_cast<std::size_t>(plot.width));
        }
        const auto height_of = [&](double load) {
            return static_cast<int>(plot.height * std::min(load / 125, 1.0));
        };
        fill(plot, colour(Ink::paper));
        for (int x = 0; x < plot.width; ++x) {
            const double peak = peaks_[static_cast<std::size_t>(x)];
            if (const int height = height_of(peak); height > 0) {
                fill({plot.x + x, plot.height - height, 1, height}, colour(ink_for(peak)));
            }
        }
        fill({plot.x, plot.height - height_of(100), plot.width, 1}, colour(Ink::soft));
        const double done = std::min(1.0, player_.time_s() / std::max(player_.duration_s(), 1e-9));
        fill({plot.x + static_cast<int>(done * plot.width) - 1, 0, FromDIP(2), plot.height},
             colour(Ink::strong));
    }

    CuttingModel& model_;
    Player& player_;
    SceneModel& scenes_;
    std::vector<double> peaks_;
};

class LoadPane : public wxPanel {
public:
    LoadPane(wxWindow* parent, Workbench& workbench)
        : wxPanel(parent),
          model_(workbench.shared<CuttingModel>()),
          player_(workbench.shared<Player>()),
          switch_(new wxCheckBox(this, wxID_ANY, ui("Judge the forces"))),
          material_(make_choice(this, "load.material", {})),
          colouring_(make_choice(this, "load.colouring",
                                 {ui("Path by load"), ui("Path by milling direction"), ui("Plain path")})),
          quantity_(make_choice(this, "load.quantity", {})),
          plot_(new FigureView(this)),
          words_(new Paragraph(this)) {
        switch_->SetName("load.switch");
        plot_->SetName("load.plot");
        plot_->SetMinSize(FromDIP(wxSize(100, 60)));
        words_->SetName("load.words");
        words_->SetMinSize({1, 3 * (GetCharHeight() + FromDIP(1))});
        for (int quantity = 0; quantity <= static_cast<int>(cutting::Quantity::chip); ++quantity) {
            quantity_->Append(to_wx(title_of(static_cast<cutting::Quantity>(quantity))));
        }
        quantity_->SetSelection(0);
        colouring_->SetSelection(static_cast<int>(model_.colouring()));

        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(switch_, wxSizerFlags().CentreVertical());
        for (wxChoice* choice : {material_, quantity_, colouring_}) {
            choice->SetMinSize({FromDIP(70), -1});
            row->Add(choice, wxSizerFlags(choice == colouring_ ? 4 : 3).Border(wxLEFT, FromDIP(6)));
        }
        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(6));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(row, flags);
        GetSizer()->Add(plot_, wxSizerFlags(flags).Proportion(1));
        GetSizer()->Add(words_, flags);
        connect();
        fill_materials();
        take_loads();
    }

private:
    void connect() {
        switch_->Bind(wxEVT_CHECKBOX,
                      [this](wxCommandEvent& event) { model_.switch_forces(event.IsChecked()); });
        material_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
            const auto index = static_cast<std::size_t>(event.GetSelection());
            model_.choose_material(index == 0 ? "" : model_.library().materials.at(index - 1).id);
        });
        colouring_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
            model_.set_colouring(static_cast<PathColouring>(event.GetSelection()));
        });
        quantity_->Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { take_loads(); });
        plot_->on_click = [this](Vec2 at) {
            player_.pause();
            player_.seek(std::max(0.0, at.x));
        };
        model_.library_changed.connect(this, [this] { fill_materials(); });
        model_.loads_changed.connect(this, [this] { take_loads(); });
        player_.changed.connect(this, [this] {
            if (IsShownOnScreen()) {
                show_moment();
            }
        });
    }

    void fill_materials() {
        material_->Clear();
        material_->Append(ui("As the blank"));
        for (const cutting::Material& material : model_.library().materials) {
            material_->Append(to_wx(material.name.text()));
        }
    }

    void take_loads() {
        const std::vector<cutting::Material>& materials = model_.library().materials;
        const auto chosen = std::ranges::find(materials, model_.chosen_material(), &cutting::Material::id);
        material_->SetSelection(chosen == materials.end() ? 0
                                                          : static_cast<int>(chosen - materials.begin()) + 1);
        material_->Enable(!model_.forces_set_by_task());
        switch_->SetValue(model_.forces_on());
        switch_->Enable(!model_.forces_set_by_task());
        curve_ = !model_.loads()
                     ? figure::Figure()
                     : load_figure(*model_.loads(), static_cast<cutting::Quantity>(quantity_->GetSelection()),
                                   model_.run()->timeline.duration_s());
        show_moment();
    }

    void show_moment() {
        figure::Figure figure = curve_;
        if (model_.loads()) {
            figure.paths.push_back(
                {.points = {{player_.time_s(), 0}, {player_.time_s(), figure.window.max.y}}, .width_px = 1});
        }
        plot_->set_figure(std::move(figure));
        words_->SetLabel(to_wx(words()));
    }

    Message words() const {
        if (!model_.loads()) {
            return msg("Switch the forces on to see how hard each move works the cutter and the spindle.");
        }
        if (const cutting::LoadSample* now = model_.sample_now()) {
            return verbatim(describe_cut(*now).text() + " " + describe_strain(*now).text());
        }
        const cutting::LoadSample* peak = model_.loads()->peak();
        return peak == nullptr
                   ? msg("Nothing is cut at a feed with the spindle running.")
                   : msg("In {0}, the greatest load is {1:.0f} %. {2} {3}", model_.material().name.text(),
                         100 * peak->load(), describe_cut(*peak), describe_strain(*peak));
    }

    CuttingModel& model_;
    Player& player_;
    wxCheckBox* switch_;
    wxChoice* material_;
    wxChoice* colouring_;
    wxChoice* quantity_;
    FigureView* plot_;
    Paragraph* words_;
    figure::Figure curve_;
};

}  // namespace

wxWindow* make_load_strip(wxWindow* parent, Shell& shell) {
    CuttingModel& model = shell.workbench().shared<CuttingModel>();
    auto* strip = new LoadTrack(parent, shell.workbench());
    strip->Show(model.loads() != nullptr);
    model.loads_changed.connect(strip, [strip, &model] {
        if (strip->Show(model.loads() != nullptr)) {
            lay_out_upward(strip);
        }
    });
    return strip;
}

wxWindow* make_load_pane(wxWindow* parent, Shell& shell) {
    return new LoadPane(parent, shell.workbench());
}

}  // namespace stanok::gui
