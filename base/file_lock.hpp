// An exclusive claim on a file, which the system drops if the program is killed.
#pragma once

#include <filesystem>

namespace stanok {

class FileLock {
public:
    /// Makes the file if need be, and does not wait.
    explicit FileLock(const std::filesystem::path& file);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    bool held_elsewhere() const { return held_elsewhere_; }

private:
    int descriptor_;
    bool held_elsewhere_;
};

}  // namespace stanok
