#include "app/gui/program/player.hpp"

#include <algorithm>
#include <utility>

#include "app/gui/program/program_model.hpp"
#include "sim/run/blocks.hpp"
#include "sim/run/playback.hpp"

namespace stanok::gui {

Player::Player(Workbench& workbench)
    : settings_(workbench.settings),
      program_(workbench.shared<ProgramModel>()),
      scenes_(workbench.shared<SceneModel>()),
      speed_(std::clamp(settings_.number("speed", 10), speeds.front(), speeds.back())),
      job_(workbench.activity) {
    timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { tick(); });
    program_.previewed.connect(this, [this] { take_preview(); });
    program_.edited.connect(this, [this] { scenes_.show(Showing::preview); });
    program_.line_picked.connect(this, [this](int line) { seek_line(line); });
    program_.finding_picked.connect(this, [this](const Finding& finding) {
        if (scenes_.showing() == Showing::preview && finding.time_s) {
            pause();
            seek(*finding.time_s);
        }
    });
    if (program_.preview()) {
        take_preview();
    }
}

double Player::duration_s() const {
    return run_ ? run_->timeline.duration_s() : 0;
}

void Player::set_speed(double speed) {
    speed_ = speed;
    settings_.set_number("speed", speed);
    changed.emit();
}

// A new preview shows the finished part, so that an edit's effect is seen at once.
void Player::take_preview() {
    timer_.Stop();
    job_.cancel();
    run_ = program_.preview()->simulation;
    playback_ = nullptr;
    stock_ = {run_, run_->stock ? &*run_->stock : nullptr};
    stock_time_s_ = time_s_ = duration_s();
    show_moment();
    if (std::exchange(play_when_ready_, false)) {
        play();
    }
}

void Player::play() {
    if (!program_.preview_is_current()) {
        play_when_ready_ = true;
        return;
    }
    last_tick_ = std::chrono::steady_clock::now();
    timer_.Start(25);
    seek(time_s_ < duration_s() ? time_s_ : 0);
}

void Player::pause() {
    play_when_ready_ = false;
    timer_.Stop();
    changed.emit();
}

void Player::tick() {
    const auto now = std::chrono::steady_clock::now();
    const std::chrono::duration<double> passed = now - std::exchange(last_tick_, now);
    time_s_ = std::min(time_s_ + speed_ * passed.count(), duration_s());
    if (time_s_ == duration_s() || scenes_.showing() != Showing::preview) {
        timer_.Stop();
    }
    show_moment();
}

void Player::seek(double time_s) {
    time_s_ = std::clamp(time_s, 0.0, duration_s());
    show_moment();
    scenes_.show(Showing::preview);
}

void Player::step_block(bool forward) {
    pause();
    if (run_) {
        seek(forward ? sim::next_block_end_s(*run_, time_s_) : sim::previous_block_end_s(*run_, time_s_));
    }
}

void Player::seek_line(int line) {
    if (run_ && scenes_.showing() == Showing::preview && program_.preview_is_current()) {
        pause();
        seek(sim::line_end_s(*run_, line));
    }
}

void Player::show_moment() {
    if (!run_) {
        return;
    }
    const sim::Pose pose = sim::pose_at(*run_, time_s_);
    const bool finished = time_s_ >= duration_s();
    scenes_.set_scene(Showing::preview, {.setup = {run_, &run_->setup},
                                         .stock = stock_,
                                         .run = run_,
                                         .moves_done = finished ? run_->moves.size() : pose.moment.move,
                                         .line = finished ? 0 : sim::line_at(*run_, time_s_),
                                         .tool = pose.position,
                                         .cutter = pose.cutter,
                                         .spindle = pose.tool_state.spindle,
                                         .work_origin = run_->setup.work_origin});
    changed.emit();
    catch_up_stock();
}

// One seek at a time, each to the latest moment: on a huge program the wood lags, but the window does not.
void Player::catch_up_stock() {
    if (job_.running() || stock_time_s_ == time_s_ || !stock_) {
        return;
    }
    if (!playback_) {
        playback_ = std::make_shared<sim::Playback>(run_);
    }
    job_.start(
        {},
        [playback = playback_, time_s = time_s_](Progress&) {
            playback->seek(time_s);
            return std::make_shared<const sim::Stock>(playback->stock());
        },
        [this, time_s = time_s_](std::shared_ptr<const sim::Stock> stock) {
            stock_ = std::move(stock);
            stock_time_s_ = time_s;
            show_moment();
        });
}

}  // namespace stanok::gui
