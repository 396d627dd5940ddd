// The shaft and its lathe in 3D. Each new pass is played, and a click on the journal measures it there.
#include <algorithm>
#include <chrono>
#include <cmath>

#include <wx/sizer.h>

#include "app/gui/laboratory/shaft/parts.hpp"
#include "app/gui/view/canvas/canvas.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "lessons/laboratories/shaft.hpp"
#include "sim/scenery/laboratories/shaft_scene.hpp"

namespace stanok::gui {
namespace {

constexpr std::chrono::duration<double> pass_time(2.5);

scenery::ShaftScene::Radius radius_of(const sim::TurnedProfile& journal) {
    return [journal](double z) { return journal.radius_at(z); };
}

int passes_of(const lab::ShaftState& state) {
    return !state.repair ? 1 : state.repair->after_second ? 2 : state.repair->after_first ? 1 : 0;
}

scenery::ShaftScene scene_of(const lab::ShaftState& state) {
    scenery::ShaftScene scene{.length_mm = state.length_mm};
    const int passes = passes_of(state);
    if (const std::optional<cam::ShaftRepair>& repair = state.repair) {
        scene.before = radius_of(passes == 2 ? *repair->after_first : repair->worn);
        scene.after = radius_of(repair->after_second.value_or(repair->after_first.value_or(repair->worn)));
    } else {
        scene.before = scene.after = [fit = *state.fit](double z) { return fit.radius_at(z); };
    }
    scene.worn = passes < 2;
    scene.done = passes == 0 ? 0 : 1;
    for (const cam::ShaftReading& reading : passes == 1 ? state.readings : std::vector<cam::ShaftReading>()) {
        scene.measured_z_mm.push_back(reading.z_mm);
    }
    return scene;
}

class ShaftView : public Canvas {
public:
    ShaftView(wxWindow* parent, Shell& shell, Bench& bench, Paragraph* caption)
        : Canvas(parent, shell.workbench().activity), bench_(bench), caption_(caption) {
        SetName("laboratory.shaft.view");
        timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { play(); });
        bench.worked.connect(this, [this] { take_outcome(); });
        take_outcome();
    }

private:
    void take_outcome() {
        const auto state = bench_.detail<lab::ShaftState>();
        if (!state || (!state->repair && !state->fit)) {
            return;
        }
        scene_ = scene_of(*state);
        const int passes = passes_of(*state);
        may_measure_ = state->repair && passes == 1 && !bench_.given().contains("stage");
        caption_->SetLabel(
            passes == 0    ? ui("The worn journal, before the first pass.")
            : may_measure_ ? ui("Differences of radius are magnified {0} times. Click the journal to "
                                "measure it there.",
                                scene_.magnification())
                           : ui("Differences of radius are magnified {0} times.", scene_.magnification()));
        if (std::exchange(passes_, passes) == passes - 1 && state->repair) {
            began_ = std::chrono::steady_clock::now();
            timer_.Start(40);
        }
        frame(scene_.bounds());
        play();
    }

    void play() {
        scenery::ShaftScene scene = scene_;
        if (timer_.IsRunning()) {
            scene.done = std::min(scene.done, (std::chrono::steady_clock::now() - began_) / pass_time);
            std::erase_if(scene.measured_z_mm, [&](double z) { return z > scene.done * scene.length_mm; });
        }
        if (scene.done >= scene_.done) {
            timer_.Stop();
        }
        show([scene](const scenery::Shot&, Progress&) { return scene.stage(); });
    }

    void clicked(Vec2 pixel) override {
        const scenery::Ray ray = camera().ray(pixel);
        const auto distance = may_measure_ ? scene_.stage().items.back().mesh->hit(ray) : std::nullopt;
        if (const double z = distance ? std::round(ray.at(*distance).x) : -1;
            z >= 0 && z <= scene_.length_mm) {
            measure_shaft(bench_, z / scene_.length_mm);
        }
    }

    Bench& bench_;
    Paragraph* caption_;
    scenery::ShaftScene scene_;
    int passes_ = -2;
    bool may_measure_ = false;
    std::chrono::steady_clock::time_point began_;
    wxTimer timer_;
};

}  // namespace

wxWindow* make_shaft_view(wxWindow* parent, Shell& shell, Bench& bench) {
    auto* panel = new wxPanel(parent);
    auto* caption = new Paragraph(panel);
    caption->SetName("laboratory.shaft.caption");
    caption->SetForegroundColour(colour(Ink::soft));
    panel->SetSizer(new wxBoxSizer(wxVERTICAL));
    panel->GetSizer()->Add(new ShaftView(panel, shell, bench, caption), wxSizerFlags(1).Expand());
    panel->GetSizer()->Add(caption, wxSizerFlags().Expand().Border(wxALL, panel->FromDIP(6)));
    return panel;
}

}  // namespace stanok::gui
