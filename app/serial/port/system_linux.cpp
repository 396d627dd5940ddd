#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <fstream>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "app/serial/port/port.hpp"
#include "app/serial/port/system.hpp"
#include "base/error.hpp"
#include "base/files.hpp"

namespace stanok::serial {
namespace {

std::atomic<bool> interrupted = false;

/// The USB device is a step or two above the terminal, by the kind of driver.
std::string product_of(const std::filesystem::path& terminal) {
    std::string product;
    for (const char* place : {"device/../product", "device/../../product"}) {
        if (std::ifstream file(terminal / place); std::getline(file, product)) {
            break;
        }
    }
    return product;
}

}  // namespace

std::vector<PortName> list_ports() {
    std::vector<PortName> ports;
    for (const std::filesystem::path& terminal : list_folder("/sys/class/tty")) {
        const std::string name = terminal.filename().string();
        if (name.starts_with("ttyUSB") || name.starts_with("ttyACM")) {
            ports.push_back({"/dev/" + name, product_of(terminal)});
        }
    }
    return ports;
}

Finding port_trouble(const std::string& device, int error_number) {
    switch (error_number) {
        case EACCES:
        case EPERM:
            return {
                .code = "port-permission",
                .what = msg("You are not allowed to use {0}.", device),
                .mend = msg("Have an administrator add you to the dialout group (sudo usermod -aG dialout "
                            "$USER), then log out and in again.")};
        case EBUSY:
        case EWOULDBLOCK:
            return {.code = "port-busy",
                    .what = msg("Another program is using {0}.", device),
                    .mend = msg("Close any other G-code sender or serial monitor, and try again.")};
        case ENOTTY:
        case EISDIR:
            return {.code = "not-a-port",
                    .what = msg("{0} is not a serial port.", device),
                    .mend = msg("A machine's port is usually /dev/ttyUSB0 or /dev/ttyACM0.")};
        default:
            return {.code = "no-port",
                    .what = msg("The port {0} is not there.", device),
                    .mend = msg("Plug the machine's USB cable in and switch its controller on.")};
    }
}

DeviceHandle claim_device(const std::string& device) {
    const int handle = open(device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    termios modes{};
    if (handle < 0 || tcgetattr(handle, &modes) != 0 || flock(handle, LOCK_EX | LOCK_NB) != 0) {
        const int cause = errno;
        if (handle >= 0) {
            close(handle);
        }
        throw UsageError(port_trouble(device, cause));
    }
    ioctl(handle, TIOCEXCL);  // also keeps out programs that take no locks
    cfmakeraw(&modes);
    modes.c_cflag |= CLOCAL | CREAD;
    modes.c_cflag &= ~static_cast<tcflag_t>(CSTOPB | CRTSCTS);
    modes.c_iflag &= ~static_cast<tcflag_t>(IXOFF);
    tcsetattr(handle, TCSANOW, &modes);
    tcflush(handle, TCIFLUSH);
    const int ready = TIOCM_DTR;  // boards with their own USB stay mute without it
    ioctl(handle, TIOCMBIS, &ready);
    return handle;
}

void release_device(DeviceHandle handle) {
    ioctl(handle, TIOCNXCL);
}

CatchInterrupts::CatchInterrupts() {
    interrupted = false;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        struct sigaction note{};
        struct sigaction before{};
        note.sa_handler = [](int) { interrupted = true; };
        sigaction(signal, nullptr, &before);
        if (before.sa_handler != SIG_IGN) {  // as under nohup
            sigaction(signal, &note, nullptr);
            undo_.emplace_back([signal, before] { sigaction(signal, &before, nullptr); });
        }
    }
}

CatchInterrupts::~CatchInterrupts() {
    for (const std::function<void()>& undo : undo_) {
        undo();
    }
}

bool CatchInterrupts::caught() {
    return interrupted;
}

// The inhibitor lasts until its input closes, so it cannot outlive this program.
StayAwake::StayAwake()
    : inhibitor_(popen(  // NOLINT(bugprone-command-processor): the command is a constant
          "exec systemd-inhibit --what=sleep:idle --who=Stanok --why=Machining cat >/dev/null 2>&1", "we")) {}

StayAwake::~StayAwake() {
    if (inhibitor_ != nullptr) {
        pclose(inhibitor_);
    }
}

}  // namespace stanok::serial
