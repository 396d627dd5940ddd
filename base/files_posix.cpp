#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstring>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.hpp"
#include "base/files.hpp"

namespace stanok {
namespace {

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) {
            close(number_);
        }
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }

private:
    int number_;
};

Message cause_of(int error) {
    switch (error) {
        case ENOENT:
        case ENOTDIR:
            return msg("there is no such file or folder");
        case EACCES:
        case EPERM:
            return msg("you do not have permission");
        case EISDIR:
            return msg("it is a folder");
        case ENOSPC:
        case EDQUOT:
            return msg("the disk is full");
        case EROFS:
            return msg("the disk is read-only");
        case ENAMETOOLONG:
            return msg("the name is too long");
        default:
            return verbatim(std::strerror(error));
    }
}

[[noreturn]] void fail_to_read(const std::filesystem::path& path, int error) {
    throw UsageError({.code = "cannot-open",
                      .what = msg("{0} cannot be opened: {1}.", path_to_utf8(path), cause_of(error)),
                      .file = path_to_utf8(path)});
}

[[noreturn]] void fail_to_write(const std::filesystem::path& path, int error) {
    throw UsageError({.code = "cannot-write",
                      .what = msg("{0} cannot be written: {1}.", path_to_utf8(path), cause_of(error)),
                      .file = path_to_utf8(path)});
}

void refuse_if_over(std::size_t size, std::size_t max_bytes, const std::filesystem::path& path) {
    if (size > max_bytes) {
        throw UserError({.code = "file-too-large",
                         .what = msg("{0} is larger than the limit of {1} MB.", path_to_utf8(path),
                                     static_cast<double>(max_bytes) / mebibyte),
                         .file = path_to_utf8(path)});
    }
}

bool write_all(const Descriptor& file, std::string_view bytes) {
    while (file.number() >= 0 && !bytes.empty()) {
        const ssize_t written = write(file.number(), bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return file.number() >= 0;
}

/// Writes beside the target and renames over it. `old` describes the file being replaced, if any.
void replace_file(const std::filesystem::path& path, std::string_view bytes, const struct stat* old) {
    static std::atomic<unsigned> counter = 0;
    std::error_code ignored;
    const std::filesystem::path target = old != nullptr ? std::filesystem::canonical(path, ignored) : path;
    const auto draft = target.parent_path() / fmt::format(".stanok-{}-{}.tmp", getpid(), counter++);
    const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
    if (file.number() >= 0 && old != nullptr) {
        fchmod(file.number(), old->st_mode & 0777U);  // a flash drive's file system may refuse; no harm
    }
    if (!write_all(file, bytes) || fsync(file.number()) != 0 || rename(draft.c_str(), target.c_str()) != 0) {
        const int error = errno;
        unlink(draft.c_str());
        fail_to_write(path, error);
    }
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t max_bytes) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (file.number() < 0 || fstat(file.number(), &status) != 0) {
        fail_to_read(path, errno);
    }
    const auto stated_size = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
    refuse_if_over(stated_size, max_bytes, path);

    // A pipe states no size, so read until the end whatever was stated.
    std::string bytes(stated_size + 4096, '\0');
    for (std::size_t filled = 0;;) {
        const ssize_t got = read(file.number(), &bytes[filled], bytes.size() - filled);
        if (got == 0) {
            bytes.resize(filled);
            return bytes;
        }
        if (got < 0 && errno != EINTR) {
            fail_to_read(path, errno);
        }
        filled += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
        refuse_if_over(filled, max_bytes, path);
        if (filled == bytes.size()) {
            bytes.resize(filled + std::min(filled, max_bytes - filled + 1));
        }
    }
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
    struct stat old{};
    if (stat(path.c_str(), &old) != 0) {
        replace_file(path, bytes, nullptr);
    } else if (!S_ISREG(old.st_mode)) {  // such as /dev/stdout, which must not be renamed over
        if (!write_all(Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC)), bytes)) {
            fail_to_write(path, errno);
        }
    } else if (access(path.c_str(), W_OK) != 0) {
        fail_to_write(path, errno);
    } else {
        replace_file(path, bytes, &old);
    }
}

}  // namespace stanok
