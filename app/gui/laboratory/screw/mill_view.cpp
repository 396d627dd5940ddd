// The four-axis mill with the screw on it, at any moment of the program.
#include <wx/sizer.h>
#include <wx/slider.h>
#include <wx/stattext.h>

#include "app/gui/laboratory/screw/parts.hpp"
#include "app/gui/view/canvas/canvas.hpp"
#include "app/gui/view/scene_stage.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"
#include "sim/run/playback.hpp"

namespace stanok::gui {
namespace {

constexpr int last_notch = 1000;

class MillView : public wxPanel {
public:
    MillView(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent),
          bench_(bench),
          canvas_(new Canvas(this, shell.workbench().activity)),
          slider_(new wxSlider(this, wxID_ANY, last_notch, 0, last_notch)),
          clock_(label(this, " ", Ink::soft)),
          seeking_(shell.workbench().activity),
          simulating_(shell.workbench().activity) {
        SetBackgroundColour(colour(Ink::paper));
        canvas_->SetName("laboratory.screw.view");
        slider_->SetName("laboratory.screw.time");
        slider_->SetToolTip(ui("The moment of the program"));
        slider_->Bind(wxEVT_SLIDER, [this](wxCommandEvent&) { seek(); });
        clock_->SetName("laboratory.screw.clock");
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(slider_, wxSizerFlags(1).CentreVertical());
        row->Add(clock_, wxSizerFlags().CentreVertical().Border(wxLEFT | wxRIGHT, FromDIP(8)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(canvas_, wxSizerFlags(1).Expand());
        GetSizer()->Add(row, wxSizerFlags().Expand());
        bench.worked.connect(this, [this] { simulate(); });
        Bind(wxEVT_IDLE, [this](wxIdleEvent&) { simulate(); });
        simulate();
    }

private:
    /// Only while it is seen, since the other tabs need no grid.
    void simulate() {
        const auto plan = bench_.outcome()->exports.empty() ? nullptr : bench_.detail<cam::screw::Plan>();
        if (!plan || !IsShownOnScreen() || std::exchange(plan_, plan) == plan) {
            return;
        }
        simulating_.start(
            msg("Simulating"),
            [plan](Progress& progress) {
                const auto run = cam::screw::simulate_screw(*plan, {}, &progress);
                return std::pair(run, std::make_shared<sim::Playback>(run));
            },
            [this](auto made) {
                seeking_.cancel();
                std::tie(run_, playback_) = std::move(made);
                shown_notch_ = -1;
                seek();
            });
    }

    /// One at a time, each to where the slider is by then.
    void seek() {
        if (!run_ || seeking_.running() || shown_notch_ == slider_->GetValue()) {
            return;
        }
        shown_notch_ = slider_->GetValue();
        const double time_s = run_->timeline.duration_s() * shown_notch_ / last_notch;
        seeking_.start(
            {},
            [run = run_, playback = playback_, time_s](Progress&) {
                playback->seek(time_s);
                const sim::Pose& pose = playback->pose();
                return Scene{.setup = {run, &run->setup},
                             .stock = std::make_shared<const sim::Stock>(playback->stock()),
                             .tool = pose.position,
                             .cutter = pose.cutter,
                             .spindle = pose.tool_state.spindle};
            },
            [this, time_s](const Scene& scene) {
                show(scene, time_s);
                seek();
            });
    }

    void show(const Scene& scene, double time_s) {
        const bool same_bar = stage_.scene().setup && stage_.scene().setup->blank == scene.setup->blank;
        stage_.set_scene(scene);
        canvas_->show(stage_.composer({.path = false}));
        if (!same_bar) {
            Box3 box = stage_.work_box().grown(scene.setup->blank.radius_mm() / 2);
            box.max.z += scene.setup->blank.radius_mm();  // for the cutter
            canvas_->frame(box);
        }
        clock_->SetLabel(
            to_wx(format_duration(time_s) + " / " + format_duration(run_->timeline.duration_s())));
        Layout();
    }

    Bench& bench_;
    Canvas* canvas_;
    wxSlider* slider_;
    wxStaticText* clock_;
    SceneStage stage_;
    std::shared_ptr<const cam::screw::Plan> plan_;
    std::shared_ptr<const sim::Simulation> run_;
    std::shared_ptr<sim::Playback> playback_;
    int shown_notch_ = -1;
    Job seeking_;
    Job simulating_;
};

}  // namespace

wxWindow* make_screw_mill(wxWindow* parent, Shell& shell, Bench& bench) {
    return new MillView(parent, shell, bench);
}

}  // namespace stanok::gui
