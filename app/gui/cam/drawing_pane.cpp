// The picture of the job. A click picks a contour, and a drag with Shift picks all in a box.
#include <algorithm>
#include <iterator>
#include <map>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/utils.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "cam/drawing/picking.hpp"
#include "cam/milling/plan_view.hpp"

namespace stanok::gui {
namespace {

constexpr int pick_radius_dip = 9;
constexpr std::size_t most_listed_contours = 60;

std::string advice_for(const CamModel& model) {
    if (model.job().contours.empty()) {
        return tr("Open a drawing or an example, or draw a shape with the buttons above.");
    }
    if (model.picked().empty()) {
        return tr("Click the contours to cut, or drag round them with Shift. Then add an operation.");
    }
    const Vec2 size = cam::bounds_of(cam::contours_of(model.job(), {.contours = model.picked()})).size();
    return tr_n("{0} contour is picked, {1:.1f} × {2:.1f} mm.",
                "{0} contours are picked, {1:.1f} × {2:.1f} mm in all.", model.picked().size(), size.x,
                size.y);
}

class DrawingPane : public wxPanel {
public:
    DrawingPane(wxWindow* parent, CamModel& model)
        : wxPanel(parent),
          model_(model),
          view_(new FigureView(this)),
          advice_(new Paragraph(this)),
          groups_(new wxChoice(this, wxID_ANY)) {
        view_->SetName("cam.view");
        advice_->SetName("cam.advice");
        groups_->SetName("cam.pick");
        groups_->SetMinSize(FromDIP(wxSize(150, -1)));
        const wxSizerFlags beside = wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(4));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(advice_, wxSizerFlags(beside).Proportion(1));
        row->Add(groups_, beside);
        row->Add(icon_button(this, "cam.fit", "cam-fit", ui("Show All"), [this] { view_->fit(); }), beside);
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(view_, wxSizerFlags(1).Expand());
        column->Add(row, wxSizerFlags().Expand().Border(wxALL, FromDIP(4)));
        column->Add(make_findings_pane(this, model), wxSizerFlags().Expand());
        SetSizer(column);

        listen_to_mouse();
        groups_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
            model_.pick(group_picks_.at(static_cast<std::size_t>(event.GetSelection())));
        });
        model.replaced.connect(this, [this] { view_->fit(); });
        model.changed.connect(this, [this](const std::string& form) {
            if (form.empty()) {
                list_groups();
            }
        });
        model.view_changed.connect(this, [this] { show(); });
        list_groups();
        show();
    }

private:
    void listen_to_mouse() {
        view_->on_click = [this](Vec2 at) {
            const auto near = cam::contour_near(model_.job().contours, at,
                                                FromDIP(pick_radius_dip) / view_->sheet().scale.x);
            CamModel::Picks picks;
            if (near) {
                std::ranges::set_symmetric_difference(model_.picked(), std::array{*near},
                                                      std::back_inserter(picks));
            }
            model_.pick(std::move(picks));
        };
        view_->on_press = [this](Vec2 at) {
            view_->SetFocus();
            corner_ = at;
            picked_before_ = model_.picked();
            return wxGetKeyState(WXK_SHIFT);
        };
        view_->on_drag = [this](Vec2 at) {
            frame_ = {glm::min(corner_, at), glm::max(corner_, at)};
            CamModel::Picks picks;
            std::ranges::set_union(picked_before_, cam::contours_within(model_.job().contours, frame_),
                                   std::back_inserter(picks));
            model_.pick(std::move(picks));
        };
        view_->Bind(wxEVT_LEFT_UP, [this](wxMouseEvent& event) {
            if (!frame_.empty()) {
                frame_ = {};
                show();
            }
            event.Skip();
        });
    }

    /// Whole layers, and single contours for those who pick by keyboard.
    void list_groups() {
        const std::vector<cam::Contour>& contours = model_.job().contours;
        std::vector<wxString> names{ui("Nothing picked"), ui("All contours")};
        group_picks_.assign(2, {});
        std::map<std::string, CamModel::Picks> layers;
        for (std::size_t index = 0; index < contours.size(); ++index) {
            group_picks_[1].push_back(index);
            layers[contours[index].layer].push_back(index);
        }
        for (auto& [layer, picks] : layers) {
            if (layers.size() > 1 && !layer.empty() && names.size() < most_listed_contours) {
                names.push_back(ui("Layer “{0}”", layer));
                group_picks_.push_back(std::move(picks));
            }
        }
        for (std::size_t index = 0; contours.size() <= most_listed_contours && index < contours.size();
             ++index) {
            const Vec2 size = cam::bounds_of(contours[index].segments).size();
            names.push_back(ui("No. {0}: {1:.1f} × {2:.1f} mm", index + 1, size.x, size.y));
            group_picks_.push_back({index});
        }
        groups_->Set(names);
    }

    void show() {
        figure::Figure picture = cam::plan_view(model_.job(), model_.plan(),
                                                {model_.picked(), model_.current(), model_.defects()});
        if (!frame_.empty()) {
            picture.paths.push_back({.points = figure::box_points(frame_),
                                     .closed = true,
                                     .ink = Ink::violet,
                                     .dash = figure::Dash::dashed});
        }
        view_->set_figure(std::move(picture));
        advice_->SetLabel(to_wx(advice_for(model_)));
        const int selected = groups_->GetSelection();
        if (selected == wxNOT_FOUND ||
            group_picks_.at(static_cast<std::size_t>(selected)) != model_.picked()) {
            const auto group = std::ranges::find(group_picks_, model_.picked());
            groups_->SetSelection(
                group == group_picks_.end() ? wxNOT_FOUND : static_cast<int>(group - group_picks_.begin()));
        }
    }

    CamModel& model_;
    FigureView* view_;
    Paragraph* advice_;
    wxChoice* groups_;
    std::vector<CamModel::Picks> group_picks_;
    CamModel::Picks picked_before_;
    Vec2 corner_{0};
    Box2 frame_;
};

}  // namespace

wxWindow* make_drawing_pane(wxWindow* parent, CamModel& model) {
    return new DrawingPane(parent, model);
}

}  // namespace stanok::gui
