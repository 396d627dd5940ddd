// The stand-in firmware at the far end of a real pseudo-terminal.
#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "tests/serial/bench/firmware.hpp"

namespace stanok::test {

class Board {
public:
    /// `build` sets the firmware up. Like an Arduino, it restarts and greets when its port is first opened,
    /// unless `greets` is off.
    explicit Board(const std::function<void(Firmware&)>& build = nullptr, bool greets = true);
    /// Fails the test if the firmware has a complaint, such as an overflow.
    ~Board();
    Board(const Board&) = delete;
    Board& operator=(const Board&) = delete;

    const std::string& device() const { return device_; }
    /// A copy of it as it is now.
    Firmware firmware();
    void change(const std::function<void(Firmware&)>& edit);
    /// From now on it hears nothing, and answers each burst of bytes with `reply`.
    void replace_answers(std::string reply);
    void unplug();

private:
    void serve(const std::stop_token& stop);

    std::mutex mutex_;
    Firmware firmware_;
    std::optional<std::string> fixed_reply_;
    bool greets_;
    int terminal_ = -1;
    std::string device_;
    std::jthread thread_;
};

}  // namespace stanok::test
