// Calls back some twenty times a second with the time that has passed, for views that play a run.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>

#include <wx/timer.h>

namespace stanok::gui {

class Ticker : public wxTimer {
public:
    explicit Ticker(std::function<void(double elapsed_s)> tick) : tick_(std::move(tick)) {}

    void run(bool running) {
        if (!running) {
            Stop();
        } else if (!IsRunning()) {
            last_ = Clock::now();
            Start(45);
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    /// A slow computer plays more slowly, and does not leap.
    void Notify() override {
        const Clock::time_point now = Clock::now();
        tick_(std::min(std::chrono::duration<double>(now - std::exchange(last_, now)).count(), 0.2));
    }

    std::function<void(double)> tick_;
    Clock::time_point last_;
};

}  // namespace stanok::gui
