#include "base/error.hpp"

namespace stanok {

UserError::UserError(Finding finding)
    : std::runtime_error(finding.what.text("en")), finding_(std::move(finding)) {}

UserError::UserError(std::string code, Message what, int line)
    : UserError(Finding{.code = std::move(code), .line = line, .what = std::move(what)}) {}

Finding finding_of(const std::exception& error) {
    if (const auto* explained = dynamic_cast<const UserError*>(&error)) {
        return explained->finding();
    }
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
        return {.code = "out-of-memory", .what = msg("There is not enough memory for this.")};
    }
    return {.code = "internal-error", .what = msg("Stanok could not go on: {0}", error.what())};
}

}  // namespace stanok
