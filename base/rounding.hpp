// Numbers that are stored or printed as JSON, where all their digits show.
#pragma once

#include <cmath>

namespace stanok {

/// To six decimals, a nanometre for a length, which drops the noise of arithmetic. Never -0.
inline double rounded(double value) {
    return std::round(value * 1e6) / 1e6 + 0.0;
}

}  // namespace stanok
