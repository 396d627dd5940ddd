// The limits of a setting, stated once for the engine, the command line and the window.
#pragma once

#include <string>

#include "base/error.hpp"

namespace stanok {

struct Range {
    double least = 0;
    double most = 0;

    /// Gives the value back, or throws UsageError with this code, naming the setting and its range.
    double require(double value, const Argument& name, std::string code = "bad-option") const {
        if (!(value >= least && value <= most)) {
            throw UsageError(std::move(code),
                             msg("“{0}” must be from {1} to {2}, not {3}.", name, least, most, value));
        }
        return value;
    }
};

}  // namespace stanok
