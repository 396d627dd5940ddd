// One moment of the run, which can be played or stepped: the staircase, the clutches' signals and the sector.
#include <cmath>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/slider.h>

#include "app/gui/laboratory/drive/parts.hpp"
#include "app/gui/laboratory/drive/ticker.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "cam/profile/plots.hpp"
#include "lessons/laboratories/drive.hpp"

namespace stanok::gui {
namespace {

namespace drive = sim::drive;

constexpr int slider_steps = 10000;
constexpr std::array<double, 3> speeds{0.2, 1, 5};

class TrackingView : public wxPanel {
public:
    TrackingView(wxWindow* parent, Bench& bench)
        : wxPanel(parent), bench_(bench), ticker_([this](double elapsed_s) { play(elapsed_s); }) {
        SetBackgroundColour(colour(Ink::paper));
        staircase_ = add_figure("staircase");
        sector_ = add_figure("sector");
        sector_->SetMinSize(FromDIP(wxSize(180, 170)));
        reading_ = new Paragraph(this);
        reading_->SetName("laboratory.drive.moment");
        reading_->SetBackgroundColour(colour(Ink::paper));
        reading_->SetMinSize(FromDIP(wxSize(180, 60)));
        clutches_ = add_figure("clutches");

        auto* side = new wxBoxSizer(wxVERTICAL);
        side->Add(sector_);
        side->Add(reading_, wxSizerFlags(1).Expand());
        auto* top = new wxBoxSizer(wxHORIZONTAL);
        top->Add(staircase_, wxSizerFlags(1).Expand());
        top->Add(side, wxSizerFlags().Expand().Border(wxRIGHT, FromDIP(6)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(top, wxSizerFlags(5).Expand());
        GetSizer()->Add(clutches_, wxSizerFlags(2).Expand());
        GetSizer()->Add(make_transport(), wxSizerFlags().Expand().Border(wxALL, FromDIP(6)));
        bench.worked.connect(this, [this] { take_outcome(); });
        take_outcome();
    }

private:
    FigureView* add_figure(const std::string& name) {
        auto* view = new FigureView(this);
        view->SetName(to_wx("laboratory.drive.plot." + name));
        view->SetMinSize(FromDIP(wxSize(120, 90)));
        return view;
    }

    wxSizer* make_transport() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        const auto add = [&](const std::string& name, const char* icon_name, const wxString& tip,
                             std::function<void()> run) {
            wxButton* made = icon_button(this, "laboratory.drive." + name, icon_name, tip, std::move(run));
            row->Add(made, wxSizerFlags().CentreVertical());
            return made;
        };
        play_ = add("play", "play", ui("Play or pause"), [this] { set_playing(!ticker_.IsRunning()); });
        add("earlier", "block-back", ui("To the segment before"), [this] { go_by_segments(-1); });
        add("later", "block-forward", ui("To the next segment"), [this] { go_by_segments(1); });
        add("worst", "find", ui("To the greatest deviation"), [this] {
            if (study_ != nullptr) {
                set_playing(false);
                go_to(study_->deviation.worst_time_s);
            }
        });
        slider_ = new wxSlider(this, wxID_ANY, 0, 0, slider_steps);
        slider_->SetName("laboratory.drive.time");
        slider_->SetPageSize(slider_steps / 50);
        slider_->Bind(wxEVT_SLIDER,
                      [this](wxCommandEvent&) { go_to(end_s() * slider_->GetValue() / slider_steps); });
        row->Add(slider_, wxSizerFlags(1).CentreVertical());
        speed_ = new wxChoice(this, wxID_ANY);
        for (const double speed : speeds) {
            speed_->Append(ui("×{0}", speed));
        }
        speed_->SetSelection(1);
        speed_->SetToolTip(ui("How fast time passes"));
        row->Add(speed_, wxSizerFlags().CentreVertical());
        return row;
    }

    double end_s() const { return study_ != nullptr ? study_->run.time_s() : 0; }

    /// New inputs keep the same place on the profile, so that their staircases can be compared.
    void take_outcome() {
        const auto experiment = bench_.detail<lab::DriveExperiment>();
        if (!experiment) {
            return;
        }
        const double share = end_s() > 0 ? time_s_ / end_s() : 0.45;
        study_ = {experiment, &experiment->study};
        staircase_->fit();
        go_to(share * end_s());
    }

    void set_playing(bool playing) {
        ticker_.run(playing);
        play_->SetBitmap(icon(playing ? "pause" : "play"));
        if (playing) {
            staircase_->fit();
            go_to(time_s_ >= end_s() ? 0 : time_s_);
        }
    }

    void play(double elapsed_s) {
        go_to(time_s_ + elapsed_s * speeds.at(static_cast<std::size_t>(speed_->GetSelection())));
        if (time_s_ >= end_s() || !IsShownOnScreen()) {
            set_playing(false);
        }
    }

    /// To the middle of that segment.
    void go_by_segments(int count) {
        if (study_ != nullptr) {
            const drive::Run& run = study_->run;
            const int segment = std::clamp(run.state_at(time_s_).segment + count, 0, study_->segments() - 1);
            const auto within = std::ranges::equal_range(run.states, segment, {}, &drive::State::segment);
            const auto time_of = [&](auto state) {
                return state == run.states.end() ? end_s() : state->time_s;
            };
            go_to((time_of(within.begin()) + time_of(within.end())) / 2);
        }
    }

    void go_to(double time_s) {
        if (study_ == nullptr) {
            return;
        }
        time_s_ = std::clamp(time_s, 0.0, end_s());
        slider_->SetValue(end_s() > 0 ? static_cast<int>(std::lround(slider_steps * time_s_ / end_s())) : 0);
        const drive::State state = study_->run.state_at(time_s_);
        const Vec2 travel = study_->travel_of(state.segment);
        staircase_->set_figure(cam::staircase_figure(*study_, time_s_));
        clutches_->set_figure(cam::clutch_figure(*study_, time_s_));
        sector_->set_figure(cam::sector_figure(travel));
        reading_->SetLabel(
            ui("Segment {0} of {1}", state.segment + 1, study_->segments()) + '\n' +
            ui("Sector {0}, quadrant {1}", drive::sector_of(travel), drive::quadrant_of(travel)) + '\n' +
            to_wx(drive::motion_in(drive::sector_of(travel))) + '\n' +
            ui("Slope {0:.1f}°", drive::slope_deg(travel)) + '\n' + ui("Time {0:.2f} s", time_s_));
    }

    Bench& bench_;
    std::shared_ptr<const cam::TrackingStudy> study_;
    double time_s_ = 0;
    FigureView* staircase_ = nullptr;
    FigureView* sector_ = nullptr;
    FigureView* clutches_ = nullptr;
    Paragraph* reading_ = nullptr;
    wxButton* play_ = nullptr;
    wxSlider* slider_ = nullptr;
    wxChoice* speed_ = nullptr;
    Ticker ticker_;
};

}  // namespace

wxWindow* make_tracking_view(wxWindow* parent, Shell& /*shell*/, Bench& bench) {
    return new TrackingView(parent, bench);
}

}  // namespace stanok::gui
