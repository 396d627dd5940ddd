#include <array>
#include <chrono>
#include <cstdlib>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "tests/serial/bench/board.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

Board::Board(const std::function<void(Firmware&)>& build, bool greets)
    : greets_(greets), terminal_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    REQUIRE((terminal_ >= 0 && grantpt(terminal_) == 0 && unlockpt(terminal_) == 0));
    device_ = ptsname(terminal_);
    termios modes{};
    tcgetattr(terminal_, &modes);
    cfmakeraw(&modes);
    tcsetattr(terminal_, TCSANOW, &modes);
    close(open(device_.c_str(), O_RDWR | O_NOCTTY));  // from now on, a closed port shows as a hang-up
    if (build) {
        build(firmware_);
    }
    thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
}

Board::~Board() {
    unplug();
    CAPTURE(firmware_.complaints);
    CHECK(firmware_.complaints.empty());
}

void Board::unplug() {
    if (thread_.joinable()) {
        thread_.request_stop();
        thread_.join();
        close(terminal_);
    }
}

Firmware Board::firmware() {
    const std::scoped_lock lock(mutex_);
    return firmware_;
}

void Board::change(const std::function<void(Firmware&)>& edit) {
    const std::scoped_lock lock(mutex_);
    edit(firmware_);
}

void Board::replace_answers(std::string reply) {
    const std::scoped_lock lock(mutex_);
    fixed_reply_ = std::move(reply);
}

void Board::serve(const std::stop_token& stop) {
    int open_turns = 0;
    for (Clock::time_point before = Clock::now(); !stop.stop_requested();) {
        pollfd port{.fd = terminal_, .events = POLLIN};
        poll(&port, 1, 3);
        const bool closed = (port.revents & POLLHUP) != 0;
        if (closed) {
            std::this_thread::sleep_for(3ms);
        }
        std::array<char, 1024> buffer{};
        const auto count =
            static_cast<std::size_t>(std::max<ssize_t>(0, read(terminal_, buffer.data(), buffer.size())));
        const Clock::time_point now = Clock::now();
        // If this thread was kept waiting, the machine waits with it.
        const double seconds =
            std::min(0.02, std::chrono::duration<double>(now - std::exchange(before, now)).count());

        const std::scoped_lock lock(mutex_);
        if (greets_ && !closed && (++open_turns > 10 || count > 0)) {
            greets_ = false;
            firmware_.power_up();
        }
        const std::string said =
            fixed_reply_ ? (count > 0 ? *fixed_reply_ : "") : firmware_.run({buffer.data(), count}, seconds);
        if (!closed && write(terminal_, said.data(), said.size()) != std::ssize(said)) {
            firmware_.complaints.emplace_back("nobody reads the answers");
        }
    }
}

}  // namespace stanok::test
