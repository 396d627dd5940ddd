// Stands in for systemd-inhibit while it lives, so that no test asks anything of the real system.
#pragma once

#include <cstdlib>
#include <string>

#include "tests/support/files.hpp"

namespace stanok::test {

class SleepGuard {
public:
    SleepGuard() {
        const std::string script = folder_.write("systemd-inhibit", "#!/bin/sh\n: >\"$0.asked\"\nexec cat\n");
        std::filesystem::permissions(script, std::filesystem::perms::owner_all);
        setenv("PATH", (folder_.path().string() + ':' + path_).c_str(), 1);
    }
    ~SleepGuard() { setenv("PATH", path_.c_str(), 1); }
    SleepGuard(const SleepGuard&) = delete;
    SleepGuard& operator=(const SleepGuard&) = delete;

    bool was_asked() const { return exists(folder_.path() / "systemd-inhibit.asked"); }

private:
    ScratchFolder folder_;
    std::string path_ = std::getenv("PATH");
};

}  // namespace stanok::test
