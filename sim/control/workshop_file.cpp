#include "sim/control/workshop_file.hpp"

#include <system_error>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text_file.hpp"

namespace stanok::control {

WorkshopFile::WorkshopFile(std::filesystem::path path) : path_(std::move(path)) {
    std::error_code ignored;
    if (!std::filesystem::exists(path_, ignored)) {
        return;
    }
    try {
        const Memory stored = parse_memory(read_text_file(path_, 4 * mebibyte).text);
        sim::load_machine(stored.machine_id);
        memory_ = stored;
    } catch (const UserError& error) {
        trouble_ = error.finding();
        trouble_->severity = Severity::warning;
        writable_ = trouble_->code != "newer-format";
        if (writable_) {
            const std::filesystem::path aside = std::filesystem::path(path_) += ".damaged";
            std::filesystem::rename(path_, aside, ignored);
            trouble_->mend =
                msg("The workshop starts empty, and the old file is kept as {0}.", path_to_utf8(aside));
        } else {
            trouble_->mend = msg("The workshop starts empty, and will not be saved.");
        }
    }
}

void WorkshopFile::keep(const Memory& memory) {
    if (!writable_ || memory == memory_) {
        return;
    }
    memory_ = memory;
    try {
        write_file(path_, format_memory(memory));
    } catch (const UserError& error) {
        trouble_ = error.finding();
    }
}

}  // namespace stanok::control
