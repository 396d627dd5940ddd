#include "app/serial/port/port.hpp"

#include <array>
#include <chrono>
#include <utility>

#include <asio/io_context.hpp>
#include <asio/serial_port.hpp>
#include <asio/write.hpp>

#include "app/serial/port/system.hpp"
#include "app/serial/protocol/faults.hpp"
#include "base/error.hpp"

namespace stanok::serial {
namespace {

constexpr std::chrono::seconds longest_write{1};

class AsioPort : public Port {
public:
    explicit AsioPort(const std::string& device) : port_(events_, claim_device(device)) {}
    ~AsioPort() override { release_device(port_.native_handle()); }
    AsioPort(const AsioPort&) = delete;
    AsioPort& operator=(const AsioPort&) = delete;

    bool set_speed(int baud) {
        asio::error_code error;
        return baud > 0 &&
               !port_.set_option(asio::serial_port::baud_rate(static_cast<unsigned>(baud)), error);
    }

    std::string read(double wait_s) override {
        if (arrived_.empty() && !lost_) {
            listen();
            events_.restart();
            if (events_.poll() == 0) {
                events_.run_one_for(std::chrono::microseconds(static_cast<std::int64_t>(wait_s * 1e6)));
            }
        }
        if (arrived_.empty() && lost_) {
            throw UserError(link_lost());
        }
        return std::exchange(arrived_, {});
    }

    void write(std::string_view bytes) override {
        if (!lost_) {
            leaving_ = bytes;
            writing_ = true;
            asio::async_write(port_, asio::buffer(leaving_), [this](asio::error_code error, std::size_t) {
                writing_ = false;
                lost_ = lost_ || error;
            });
            events_.restart();
            while (writing_ && events_.run_one_for(longest_write) > 0) {
            }
            events_.poll();
        }
        lost_ = lost_ || writing_;
        if (lost_) {
            throw UserError(link_lost());
        }
    }

private:
    void listen() {
        if (std::exchange(listening_, true)) {
            return;
        }
        port_.async_read_some(asio::buffer(buffer_), [this](asio::error_code error, std::size_t count) {
            listening_ = false;
            lost_ = lost_ || error;
            arrived_.append(buffer_.data(), count);
        });
    }

    std::array<char, 4096> buffer_{};
    std::string arrived_;
    std::string leaving_;
    bool listening_ = false;
    bool writing_ = false;
    bool lost_ = false;
    asio::io_context events_;
    asio::serial_port port_;
};

}  // namespace

std::unique_ptr<Port> open_port(const std::string& device, int baud) {
    auto port = std::make_unique<AsioPort>(device);
    if (!port->set_speed(baud)) {
        throw UsageError(
            Finding{.code = "bad-speed",
                    .what = msg("The port cannot run at {0} baud.", baud),
                    .mend = msg("GRBL 1.1 talks at 115200 baud unless it was built otherwise.")});
    }
    return port;
}

}  // namespace stanok::serial
