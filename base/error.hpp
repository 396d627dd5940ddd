// The exceptions that carry a reason fit to show. Faults in a program are findings instead,
// because all of them are reported together.
#pragma once

#include <stdexcept>
#include <string>

#include "base/finding.hpp"

namespace stanok {

/// Input that cannot be used. The command line exits with 1.
class UserError : public std::runtime_error {
public:
    explicit UserError(Finding finding);
    UserError(std::string code, Message what, int line = 0);

    const Finding& finding() const { return finding_; }

private:
    Finding finding_;
};

/// Wrong usage, or a file that cannot be opened or written. The command line exits with 2.
class UsageError : public UserError {
public:
    using UserError::UserError;
};

/// What to tell the user about any exception that reached the edge of the program.
Finding finding_of(const std::exception& error);

}  // namespace stanok
