// A scratch folder that is the user's data folder for as long as it lives.
#pragma once

#include <cstdlib>
#include <string>

#include "tests/support/files.hpp"

namespace stanok::test {

class ScratchData : public ScratchFolder {
public:
    ScratchData() {
        if (const char* before = std::getenv("STANOK_DATA")) {
            before_ = before;
        }
        setenv("STANOK_DATA", path().c_str(), 1);
    }
    ~ScratchData() { before_.empty() ? unsetenv("STANOK_DATA") : setenv("STANOK_DATA", before_.c_str(), 1); }

private:
    std::string before_;
};

}  // namespace stanok::test
