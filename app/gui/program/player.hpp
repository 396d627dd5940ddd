// Plays and scrubs the program's preview, and keeps the preview's Scene at that moment.
// Get it with workbench.shared<Player>().
#pragma once

#include <array>
#include <chrono>

#include <wx/timer.h>

#include "app/gui/program/scene_model.hpp"

namespace stanok::sim {
class Playback;
}

namespace stanok::gui {

class ProgramModel;

class Player : public wxEvtHandler {
public:
    static constexpr std::array speeds{0.2, 1.0, 2.0, 5.0, 10.0, 30.0, 100.0, 1000.0};

    explicit Player(Workbench& workbench);

    double time_s() const { return time_s_; }
    double duration_s() const;
    bool playing() const { return timer_.IsRunning(); }
    /// Simulated seconds to a real one. The virtual machine runs a program at this speed too.
    double speed() const { return speed_; }
    void set_speed(double speed);

    /// Each of these also brings the preview into the view. From the end, play() starts again.
    void play();
    void pause();
    void seek(double time_s);
    /// To the end of the next block that takes time, or of the one before.
    void step_block(bool forward);

    Signal<> changed;

private:
    void take_preview();
    void seek_line(int line);
    void tick();
    void show_moment();
    void catch_up_stock();

    Settings& settings_;
    ProgramModel& program_;
    SceneModel& scenes_;
    std::shared_ptr<const sim::Simulation> run_;
    std::shared_ptr<sim::Playback> playback_;  ///< Only the job touches it.
    std::shared_ptr<const sim::Stock> stock_;
    double stock_time_s_ = 0;
    double time_s_ = 0;
    double speed_;
    bool play_when_ready_ = false;
    std::chrono::steady_clock::time_point last_tick_;
    wxTimer timer_;
    Job job_;
};

}  // namespace stanok::gui
