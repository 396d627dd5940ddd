// The machine's table from above. The blank and its clamps are dragged into place on it.
#include <algorithm>
#include <cmath>
#include <utility>

#include <wx/dcclient.h>
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::gui {
namespace {

using control::Rigging;

Box2 plan_of(const Box3& box) {
    return {Vec2(box.min), Vec2(box.max)};
}

Box2 moved(const Box2& box, Vec2 by) {
    return {box.min + by, box.max + by};
}

class TablePlan : public wxWindow {
public:
    TablePlan(wxWindow* parent, ControlModel& model)
        : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE,
                   "control.plan"),
          model_(model) {
        SetMinSize(FromDIP(wxSize(120, 120)));
        Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
        Bind(wxEVT_LEFT_DOWN, [this](wxMouseEvent& event) { grab(to_mm(event.GetPosition())); });
        Bind(wxEVT_MOTION, [this](wxMouseEvent& event) { drag(to_mm(event.GetPosition())); });
        Bind(wxEVT_LEFT_UP, [this](wxMouseEvent&) { drop(); });
        Bind(wxEVT_MOUSE_CAPTURE_LOST, [this](wxMouseCaptureLostEvent&) { grip_.reset(); });
        model.changed.connect(this, [this] { Refresh(); });
    }

    bool AcceptsFocus() const override { return false; }

private:
    struct Grip {
        Vec2 start{0};
        std::optional<std::size_t> clamp;
        Vec2 shift{0};
        bool dragged = false;
    };

    const Rigging& rigging() const { return model_.control().workshop().rigging(); }
    Box2 table() const { return plan_of(model_.control().profile().table); }
    double scale() const {
        const Vec2 room = (Vec2(GetClientSize().x, GetClientSize().y) - 2.0 * FromDIP(14)) / table().size();
        return std::max(0.01, std::min(room.x, room.y));
    }
    wxPoint to_px(Vec2 mm) const {
        const Vec2 off = (mm - table().centre()) * scale();
        return {GetClientSize().x / 2 + wxRound(off.x), GetClientSize().y / 2 - wxRound(off.y)};
    }
    wxRect to_px(const Box2& box) const { return {to_px(box.min), to_px(box.max)}; }
    Vec2 to_mm(wxPoint px) const {
        return table().centre() + Vec2(px.x - GetClientSize().x / 2, GetClientSize().y / 2 - px.y) / scale();
    }

    void grab(Vec2 at) {
        if (!rigging().blank || rigging().blank->is_round() || HasCapture()) {
            return;
        }
        const double slack_mm = FromDIP(8) / scale();
        grip_ = Grip{at};
        for (std::size_t i = 0; i < rigging().clamps.size(); ++i) {
            if (plan_of(rigging().clamps[i].box).grown(slack_mm / 4).contains(at)) {
                grip_->clamp = i;
            }
        }
        if (grip_->clamp || rigging().blank->outline().grown(2 * slack_mm).contains(at)) {
            CaptureMouse();
        } else {
            grip_.reset();
        }
    }

    void drag(Vec2 at) {
        if (!grip_ || !rigging().blank) {
            return;
        }
        grip_->dragged = grip_->dragged || glm::distance(at, grip_->start) * scale() > FromDIP(3);
        if (grip_->dragged) {
            const Box2 outline = rigging().blank->outline();
            const Vec2 corner = glm::round((outline.min + at - grip_->start) / 5.0) * 5.0;
            grip_->shift =
                grip_->clamp
                    ? glm::round(at - grip_->start)
                    : glm::min(glm::max(corner, table().min), table().max - outline.size()) - outline.min;
            Refresh();
        }
    }

    void drop() {
        if (HasCapture()) {
            ReleaseMouse();
        }
        const std::optional<Grip> grip = std::exchange(grip_, std::nullopt);
        if (!grip || !rigging().blank) {
            return;
        }
        control::HoldBlank hold{control::clamp_centres(rigging()), rigging().tape};
        if (grip->clamp && *grip->clamp < hold.clamps.size()) {
            hold.clamps[*grip->clamp] += grip->shift;
            if (!grip->dragged) {
                hold.clamps.erase(hold.clamps.begin() + static_cast<std::ptrdiff_t>(*grip->clamp));
            }
        } else if (!grip->dragged) {
            hold.clamps.push_back(control::clamp_near(grip->start, *rigging().blank));
        } else if (!move_blank(grip->shift, hold)) {
            return;
        }
        model_.perform(hold);
    }

    bool move_blank(Vec2 shift, control::HoldBlank& hold) {
        sim::Blank blank = *rigging().blank;
        blank.box = {blank.box.min + Vec3(shift, 0), blank.box.max + Vec3(shift, 0)};
        for (Vec2& centre : hold.clamps) {
            centre += shift;
        }
        return shift != Vec2(0) && model_.perform(control::PlaceBlank{blank, rigging().spoilboard_mm});
    }

    void paint_rigging(wxDC& dc) const {
        const Vec2 shift = grip_ && !grip_->clamp ? grip_->shift : Vec2(0);
        const Box2 outline = moved(rigging().blank->outline(), shift);
        dc.SetPen(colour(Ink::strong));
        dc.SetBrush(colour(Ink::wood));
        dc.DrawRectangle(to_px(outline));
        dc.SetBrush(colour(Ink::soft));
        for (const sim::Fixture& fixture : sim::fixtures_of(model_.control().workshop().setup())) {
            const double y = outline.centre().y;
            dc.DrawRectangle(to_px(Box2{{fixture.from_mm, y - fixture.to_radius_mm},
                                        {fixture.to_mm, y + fixture.to_radius_mm}}));
        }
        for (std::size_t i = 0; i < rigging().clamps.size(); ++i) {
            const Vec2 own_shift = grip_ && grip_->clamp == i ? grip_->shift : shift;
            dc.DrawRoundedRectangle(to_px(moved(plan_of(rigging().clamps[i].box), own_shift)), FromDIP(2));
        }
        dc.SetTextForeground(colour(Ink::strong));
        dc.DrawLabel(ui("blank at X{0:.0f} Y{1:.0f}", outline.min.x, outline.min.y),
                     to_px(table()).Deflate(FromDIP(4)), wxALIGN_RIGHT | wxALIGN_TOP);
    }

    void paint_mark(wxDC& dc, Vec2 at, const wxString& letter, Ink ink) const {
        dc.SetPen(colour(ink));
        dc.SetBrush(colour(ink));
        dc.DrawCircle(to_px(at), FromDIP(3));
        dc.SetTextForeground(colour(ink));
        dc.DrawText(letter, to_px(at) + FromDIP(wxPoint(-13, 0)));
    }

    void paint() {
        wxPaintDC dc(this);
        dc.SetFont(text_font(0.85));
        dc.SetPen(colour(Ink::soft));
        dc.SetBrush(tint(Ink::strong, 0.1));
        dc.DrawRectangle(to_px(table()));
        dc.SetPen(wxPen(colour(Ink::soft), 1, wxPENSTYLE_SHORT_DASH));
        dc.SetBrush(colour(Ink::paper));
        dc.DrawRectangle(to_px(plan_of(model_.control().profile().travel)));
        if (rigging().blank) {
            paint_rigging(dc);
        }
        const control::Snapshot& now = model_.now();
        paint_mark(dc, Vec2(0), "M", Ink::soft);
        if (now.zeroed[control::Axis::x] || now.zeroed[control::Axis::y]) {
            paint_mark(dc, Vec2(now.work_zero), "W", Ink::accent);
        }
        const wxPoint tip = to_px(Vec2(now.tip.xyz));
        const int arm = FromDIP(7);
        dc.SetPen(wxPen(colour(Ink::bad), FromDIP(2)));
        dc.DrawLine(tip.x - arm, tip.y, tip.x + arm, tip.y);
        dc.DrawLine(tip.x, tip.y - arm, tip.x, tip.y + arm);
    }

    ControlModel& model_;
    std::optional<Grip> grip_;
};

}  // namespace

wxWindow* make_table_plan(wxWindow* parent, ControlModel& model) {
    auto* panel = new wxPanel(parent);
    auto* help = new Paragraph(
        panel, ui("Drag the blank or a clamp. Click an edge to add a clamp, and a clamp to take it off."));
    help->SetFont(text_font(0.85));
    help->SetForegroundColour(colour(Ink::soft));
    panel->SetSizer(new wxBoxSizer(wxVERTICAL));
    follow(help, model, [panel, help, &model](const control::Snapshot&) {
        const auto& blank = model.control().workshop().rigging().blank;
        if (help->Show(!blank || !blank->is_round())) {
            panel->Layout();
        }
    });
    panel->GetSizer()->Add(new TablePlan(panel, model), wxSizerFlags(1).Expand());
    panel->GetSizer()->Add(help,
                           wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxBOTTOM, panel->FromDIP(8)));
    return panel;
}

}  // namespace stanok::gui
