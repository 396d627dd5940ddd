// A person at the control of a board on a pseudo-terminal, in real time.
#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

#include "app/serial/link.hpp"
#include "sim/control/control.hpp"
#include "tests/serial/bench/board.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

inline void require_accepted(const std::string& refusal) {
    INFO(refusal);
    REQUIRE(refusal.empty());
}

/// Brisk, and slow to take a starved thread for a dead controller.
inline serial::LinkOptions options_for(const Board& board) {
    return {.device = board.device(),
            .timing = {.banner_s = 0.3, .silence_s = 10, .poll_s = 0.01, .window_s = 10, .spin_up_s = 2}};
}

class LinkOperator {
public:
    explicit LinkOperator(const serial::LinkOptions& options) { connect(options); }

    void connect(const serial::LinkOptions& options) {
        auto made = std::make_unique<serial::Link>(options);
        link = made.get();
        control.attach(std::move(made));
        std::ranges::for_each(link->adoption(), [this](const control::Command& each) { press(each); });
    }

    control::Snapshot now() const { return control.snapshot(); }
    std::string alarm() const { return now().alarm ? now().alarm->code : ""; }
    /// The code of the refusal; empty if the command was taken.
    std::string refused(const control::Command& command) {
        const std::optional<control::Refusal> refusal = control.execute(command);
        if (in_task) {
            in_task();
        }
        return refusal ? refusal->finding.code : "";
    }
    void press(const control::Command& command) { require_accepted(refused(command)); }
    void run(const control::Command& command) {
        press(command);
        rest();
    }

    void until(const std::function<bool()>& condition) {
        const double deadline_s = serial::clock_s() + 60;
        while (!condition()) {
            if (serial::clock_s() > deadline_s) {
                FAIL("still " << control::name_of(now().mode) << " at line " << now().line << ' ' << alarm());
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(3));
            control.advance(0.02);
            follow();
        }
    }
    void rest() {
        follow();
        until([this] { return !control.busy(); });
    }
    void wait(double seconds) {
        until([end_s = serial::clock_s() + seconds] { return serial::clock_s() > end_s; });
    }

    /// Presses a key that sets the machine going, has it simulated, and agrees. Gives the last refusal's
    /// code.
    std::string start(const control::Command& key = control::Start{}, bool regardless = false) {
        REQUIRE(refused(key) == "check-first");
        checked = serial::check_job(link->checks().take_wanted().value());
        std::string code;
        for (const auto& command : link->checks().approve(checked, regardless)) {
            code = refused(command);
        }
        return code;
    }
    void start_program(const std::string& text) {
        press(control::Load{"part.nc", text});
        require_accepted(start());
    }

    void prove_probe(Board& board) {
        for (const bool touching : {true, false}) {
            board.change([&](Firmware& firmware) { firmware.probe_shorted = touching; });
            until([&] { return now().inputs.probe == touching; });
        }
    }

    bool logged(const std::string& code) const {
        return std::ranges::any_of(control.events_after(),
                                   [&](const control::Event& event) { return event.finding.code == code; });
    }

    control::Control control;
    serial::Link* link = nullptr;
    serial::Check checked;          ///< By the last start().
    std::function<void()> in_task;  ///< If set, it follows each command and tick, and no zero is stored.

private:
    void follow() const {
        if (in_task) {
            in_task();
        } else {
            link->keep_offsets(control.state());
        }
    }
};

inline bool close_to(const Vec3& one, const Vec3& other, double tolerance_mm = 0.0011) {
    UNSCOPED_INFO(one.x << ' ' << one.y << ' ' << one.z << " against " << other.x << ' ' << other.y << ' '
                        << other.z);
    return glm::distance(one, other) <= tolerance_mm;
}

/// Line N cuts to X = N, zigzagging in Y.
inline std::string zigzag(int lines, int feed_mm_min) {
    std::string text =
        "(STOCK 3000x10x5)\nG21 G90 M3 S900\nG1 X3 Y0 Z-1 F" + std::to_string(feed_mm_min) + '\n';
    for (int line = 4; line <= lines; ++line) {
        text += 'X' + std::to_string(line) + (line % 2 == 0 ? " Y1\n" : " Y0\n");
    }
    return text + "G0 Z5\nM30\n";
}

}  // namespace stanok::test
