// The file in which the control's memory outlasts a restart. Trouble with it never stops the control.
#pragma once

#include <filesystem>
#include <optional>
#include <utility>

#include "sim/control/memory.hpp"

namespace stanok::control {

class WorkshopFile {
public:
    /// A file that cannot be used is set aside as *.damaged; one from a newer release is left as it is.
    explicit WorkshopFile(std::filesystem::path path);

    /// Its machine is one that can be loaded.
    const Memory& memory() const { return memory_; }
    /// Writes only what has changed.
    void keep(const Memory& memory);
    std::optional<Finding> take_trouble() { return std::exchange(trouble_, std::nullopt); }

private:
    std::filesystem::path path_;
    Memory memory_;
    std::optional<Finding> trouble_;
    bool writable_ = true;
};

}  // namespace stanok::control
