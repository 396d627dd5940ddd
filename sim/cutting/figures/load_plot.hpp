// The loads along a run, against time.
#pragma once

#include <cstdint>
#include <vector>

#include "base/figure.hpp"
#include "sim/cutting/loads.hpp"

namespace stanok::cutting {

enum class Quantity : std::uint8_t { load, force, power, stress, chip };

/// The greatest value in each of `count` equal slices of the run; 0 in the air. A load is in per cent.
std::vector<double> peaks_over_time(const Loads& loads, Quantity quantity, double duration_s,
                                    std::size_t count);
figure::Figure load_figure(const Loads& loads, Quantity quantity, double duration_s);
Message title_of(Quantity quantity);

}  // namespace stanok::cutting
