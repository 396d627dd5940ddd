// What a link needs from the operating system beyond reading and writing.
#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <vector>

#include "base/finding.hpp"

namespace stanok::serial {

using DeviceHandle = int;

/// Opens the device in raw mode and locks it before anything about it is changed. Throws as open_port does.
DeviceHandle claim_device(const std::string& device);
/// Lifts the lock; the caller closes the handle.
void release_device(DeviceHandle handle);
/// The cause and the advice for an error number from opening `device`.
Finding port_trouble(const std::string& device, int error_number);

/// Asks the system not to suspend the computer while this lives. Does nothing where nobody listens.
class StayAwake {
public:
    StayAwake();
    ~StayAwake();
    StayAwake(const StayAwake&) = delete;
    StayAwake& operator=(const StayAwake&) = delete;

private:
    std::FILE* inhibitor_;
};

/// While this lives, Ctrl+C, a closed terminal and a request to end only set a flag and cut short a wait for
/// the keyboard, so that the machine can be stopped first.
class CatchInterrupts {
public:
    CatchInterrupts();
    ~CatchInterrupts();
    CatchInterrupts(const CatchInterrupts&) = delete;
    CatchInterrupts& operator=(const CatchInterrupts&) = delete;

    static bool caught();

private:
    std::vector<std::function<void()>> undo_;
};

}  // namespace stanok::serial
