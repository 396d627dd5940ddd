// A serial port, held by this program alone: 8 bits, no parity, one stop bit, no flow control.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace stanok::serial {

inline constexpr int default_baud = 115'200;

/// Both calls throw UserError "link-lost" once the device is gone.
class Port {
public:
    virtual ~Port() = default;

    /// What has arrived, waiting up to `wait_s` for the first byte.
    virtual std::string read(double wait_s) = 0;
    virtual void write(std::string_view bytes) = 0;
};

/// Throws UsageError "no-port", "port-permission", "port-busy", "not-a-port" or "bad-speed", with advice.
std::unique_ptr<Port> open_port(const std::string& device, int baud = default_baud);

struct PortName {
    std::string device;   ///< "/dev/ttyUSB0"
    std::string product;  ///< What the adapter calls itself; may be empty.
};

/// The USB serial ports. None is opened, since opening one restarts most boards.
std::vector<PortName> list_ports();

}  // namespace stanok::serial
