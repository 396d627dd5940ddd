// The 1525 in 3D and in section, with the pendant by which the student jogs, touches, starts and stops.
#include <chrono>
#include <cmath>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/laboratory/drive/parts.hpp"
#include "app/gui/laboratory/drive/ticker.hpp"
#include "app/gui/view/canvas/canvas.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "base/numbers.hpp"
#include "cam/profile/roughing_plot.hpp"
#include "lessons/laboratories/drive.hpp"
#include "sim/scenery/laboratories/pattern_scene.hpp"

namespace stanok::gui {
namespace {

namespace drive = sim::drive;
using Phase = drive::PatternLathe::Phase;

constexpr std::array<double, 4> jog_steps_mm{100, 10, 1, 0.1};
constexpr std::array<double, 4> speeds{1, 10, 100, 1000};
/// The faceplate is drawn at this speed however fast time passes, or it would only flicker.
constexpr double shown_deg_s = 180;
constexpr std::chrono::milliseconds work_per_tick(25);

/// The lathe with its half-turned pattern, which outlives the window.
struct PatternShop {
    explicit PatternShop(Workbench& /*workbench*/) {}

    void take_blank() {
        lathe.emplace(experiment->study.contour_points);
        told_touch = experiment->touch;
        if (told_touch) {
            lathe->recall_touch(*told_touch);
        }
    }

    std::shared_ptr<const lab::DriveExperiment> experiment;
    std::optional<drive::PatternLathe> lathe;
    /// What the bench was told. If it comes back with another, a task has opened or the inputs were reset.
    std::optional<Vec2> told_touch;
};

Message state_of(const drive::PatternLathe& lathe, const lab::DriveExperiment& experiment) {
    const std::size_t passes = lathe.roughing().stand_offs_mm.size();
    switch (lathe.phase()) {
        case Phase::running:
            return lathe.pass() + 1 == passes
                       ? msg("Finishing pass.")
                       : msg("Pass {0} of {1}, at a stand-off of {2:.2f} mm.", lathe.pass() + 1, passes,
                             lathe.roughing().stand_offs_mm[lathe.pass()]);
        case Phase::stopping:
        case Phase::stopped:
            return msg("Stopped in pass {0} of {1}. Start goes on from here.", lathe.pass() + 1, passes);
        case Phase::finished:
            return msg("The last pass is done. Time at the lathe: {0}.", format_duration(lathe.time_s()));
        case Phase::idle:
            break;
    }
    if (lathe.tooling().blank.empty()) {
        return msg("No one tool can reach all of this contour. Start follows it in the air.");
    }
    if (lathe.is_touching() &&
        glm::distance(lathe.touch_point().value_or(Vec2(-1)), lathe.state().at) > 0.001) {
        return msg("The tool is on the wood. Press Touch.");
    }
    if (!lathe.touch_point()) {
        return msg("Jog the tool to the blank, where it stands furthest from the contour.");
    }
    const Vec2 touch = *lathe.touch_point();
    return experiment.roughing && experiment.touch == touch
               ? msg("Touched at X{0} Z{1}. Passes to run: {2}. Press Start.", touch.x, touch.y,
                     experiment.roughing->stand_offs_mm.size())
               : msg("Touched at X{0} Z{1}. Enter the depth of cut, and press Start.", touch.x, touch.y);
}

class PatternLatheView : public wxPanel {
public:
    PatternLatheView(wxWindow* parent, Shell& shell, Bench& bench)
        : wxPanel(parent),
          workbench_(shell.workbench()),
          bench_(bench),
          shop_(workbench_.shared<PatternShop>()),
          canvas_(new Canvas(this, workbench_.activity)),
          section_(new FigureView(this)),
          position_(label(this, " ")),
          state_(new Paragraph(this)),
          ticker_([this](double elapsed_s) { tick(elapsed_s); }) {
        SetBackgroundColour(colour(Ink::paper));
        canvas_->SetName("laboratory.drive.machine");
        section_->SetName("laboratory.drive.plot.section");
        position_->SetName("laboratory.drive.position");
        position_->SetFont(fixed_font(1.15, true));
        state_->SetName("laboratory.drive.state");
        state_->SetBackgroundColour(colour(Ink::paper));
        state_->SetMinSize({-1, 2 * GetCharHeight() + FromDIP(4)});

        auto* pictures = new wxBoxSizer(wxHORIZONTAL);
        pictures->Add(canvas_, wxSizerFlags(3).Expand());
        pictures->Add(section_, wxSizerFlags(2).Expand());
        const wxSizerFlags row = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(6));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(pictures, wxSizerFlags(1).Expand());
        GetSizer()->Add(position_, row);
        GetSizer()->Add(state_, row);
        GetSizer()->Add(make_jog_row(), row);
        GetSizer()->Add(make_run_row(), row);
        GetSizer()->AddSpacer(FromDIP(6));
        bench.worked.connect(this, [this] { take_outcome(); });
        // The toolbar's buttons stand right above this lathe, and a hand that reaches for them must stop it
        // too.
        workbench_.shared<ControlModel>().happened.connect(this, [this](const control::Event& event) {
            const std::string& code = event.finding.code;
            if (shop_.lathe && event.kind == control::EventKind::command &&
                (code == "stop" || code == "emergency-stop")) {
                shop_.lathe->stop();
            }
        });
        take_outcome();
    }

private:
    /// What it throws is shown as a notice.
    wxButton* key(const std::string& name, const wxString& title,
                  std::function<void(drive::PatternLathe&)> press, const std::string& icon_name = {}) {
        const auto run = [this, press = std::move(press)] {
            if (scene_) {
                workbench_.notify(Notice{});
                press(*shop_.lathe);
                refresh();
            }
        };
        return button(this, "laboratory.drive." + name, title, run, icon_name);
    }

    wxSizer* make_jog_row() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxRIGHT, FromDIP(4));
        for (const drive::Axis axis : {drive::Axis::x, drive::Axis::z}) {
            for (const double sign : {-1, 1}) {
                const bool is_x = axis == drive::Axis::x;
                wxButton* jog = key(
                    std::string(is_x ? "jog.x" : "jog.z") + (sign < 0 ? "-" : "+"),
                    to_wx(std::string(is_x ? "X" : "Z") + (sign < 0 ? "−" : "+")),
                    [this, axis, sign](drive::PatternLathe& lathe) {
                        lathe.jog(axis,
                                  sign * jog_steps_mm.at(static_cast<std::size_t>(step_->GetSelection())));
                    });
                jog->SetMinSize({FromDIP(56), -1});
                row->Add(jog, flags);
            }
        }
        step_ = add_choice("jog.step", jog_steps_mm, N_("{0} mm"), ui("How far each press moves the tool"));
        row->Add(step_, flags);
        row->Add(key("touch", ui_in("lathe", "Touch"), [this](drive::PatternLathe& lathe) { touch(lathe); }),
                 wxSizerFlags(1).Expand());
        return row;
    }

    wxSizer* make_run_row() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        const wxSizerFlags flags = wxSizerFlags(1).Expand().Border(wxRIGHT, FromDIP(4));
        row->Add(
            key("start", ui("Start"), [this](drive::PatternLathe& lathe) { start(lathe); }, "start"), flags);
        row->Add(key("stop", ui("Stop"), &drive::PatternLathe::stop, "stop"), flags);
        speed_ = add_choice("speed", speeds, N_("×{0}"), ui("How fast time passes"));
        speed_->SetSelection(2);
        row->Add(speed_, wxSizerFlags(flags).Proportion(0));
        row->Add(key(
                     "blank", ui("New Blank"), [this](drive::PatternLathe&) { shop_.take_blank(); }, "blank"),
                 wxSizerFlags(1).Expand());
        return row;
    }

    wxChoice* add_choice(const std::string& name, std::span<const double> values, const char* pattern,
                         const wxString& tip) {
        auto* choice = new wxChoice(this, wxID_ANY);
        choice->SetName(to_wx("laboratory.drive." + name));
        choice->SetToolTip(tip);
        for (const double value : values) {
            choice->Append(ui(pattern, value));
        }
        choice->SetSelection(0);
        return choice;
    }

    /// The laboratory's results are those of a fresh blank, so only a touch on one goes to it.
    void touch(drive::PatternLathe& lathe) {
        lathe.touch();
        if (lathe.is_uncut() && !bench_.given().contains("touch")) {
            shop_.told_touch = lathe.touch_point();
            bench_.set(lab::drive_inputs_for(*shop_.told_touch));
        }
    }

    void start(drive::PatternLathe& lathe) {
        const auto experiment = bench_.detail<lab::DriveExperiment>();
        if (!experiment) {
            throw UserError("bad-input", bench_.outcome()->verdict);
        }
        start_when_worked_ = bench_.is_working();  // a depth that was just typed must count
        if (!start_when_worked_) {
            lathe.start(experiment->study.profile, experiment->study.settings, experiment->infeed);
        }
    }

    void take_outcome() {
        const bool starts = std::exchange(start_when_worked_, false);
        const auto experiment = bench_.detail<lab::DriveExperiment>();
        if (!experiment) {
            return;
        }
        const auto before = std::exchange(shop_.experiment, experiment);
        const bool other_contour = !before || before->study.contour != experiment->study.contour;
        if (other_contour || experiment->touch != shop_.told_touch) {
            shop_.take_blank();
        }
        if (other_contour || !scene_) {
            canvas_->frame(scene_.emplace(*shop_.lathe).work_box());
        }
        if (starts) {
            CallAfter([this] {
                start(*shop_.lathe);
                refresh();
            });
        }
        refresh();
    }

    void tick(double elapsed_s) {
        drive::PatternLathe& lathe = *shop_.lathe;
        const auto deadline = std::chrono::steady_clock::now() + work_per_tick;
        const double slice_s = 20 * shop_.experiment->study.settings.tau_s;
        double left_s = elapsed_s * speeds.at(static_cast<std::size_t>(speed_->GetSelection()));
        while (left_s > 0 && std::chrono::steady_clock::now() < deadline) {
            lathe.advance(std::min(left_s, slice_s));
            left_s -= slice_s;
        }
        faceplate_deg_ = std::fmod(faceplate_deg_ + shown_deg_s * elapsed_s, 360);
        if (IsShownOnScreen() || !lathe.is_moving()) {
            refresh();
        }
    }

    void refresh() {
        const drive::PatternLathe& lathe = *shop_.lathe;
        const lab::DriveExperiment& experiment = *shop_.experiment;
        const drive::State& state = lathe.state();
        ticker_.run(lathe.is_moving());
        const auto lamp = [&](std::size_t axis) { return state.engaged.at(axis) != 0 ? "●" : "○"; };
        position_->SetLabelText(to_wx(std::string(lamp(0)) + " X" + format_fixed(state.at.x, 3) + "   " +
                                      lamp(1) + " Z" + format_fixed(state.at.y, 3) + "   " +
                                      format_duration(lathe.time_s())));
        wxString text = to_wx(state_of(lathe, experiment));
        if (const std::optional<Vec2> travel = lathe.travel()) {
            const int sector = drive::sector_of(*travel);
            text +=
                '\n' + ui("Segment {0} of {1}. Sector {2}, quadrant {3}: {4}.", state.segment + 1,
                          lathe.segments(), sector, drive::quadrant_of(*travel), drive::motion_in(sector));
        }
        state_->SetLabel(text);
        section_->set_figure(
            cam::section_figure(lathe, experiment.study.profile,
                                lathe.phase() == Phase::idle ? experiment.roughing : lathe.roughing()));
        canvas_->show(scene_->composer(lathe, faceplate_deg_));
    }

    Workbench& workbench_;
    Bench& bench_;
    PatternShop& shop_;
    Canvas* canvas_;
    FigureView* section_;
    wxStaticText* position_;
    Paragraph* state_;
    wxChoice* step_ = nullptr;
    wxChoice* speed_ = nullptr;
    std::optional<scenery::PatternScene> scene_;
    double faceplate_deg_ = 0;
    bool start_when_worked_ = false;
    Ticker ticker_;
};

}  // namespace

wxWindow* make_pattern_lathe_view(wxWindow* parent, Shell& shell, Bench& bench) {
    return new PatternLatheView(parent, shell, bench);
}

}  // namespace stanok::gui
