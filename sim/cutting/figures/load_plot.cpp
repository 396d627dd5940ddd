#include "sim/cutting/figures/load_plot.hpp"

#include <algorithm>
#include <array>

#include "sim/cutting/figures/strokes.hpp"

namespace stanok::cutting {
namespace {

using figure::Dash;
using figure::Figure;
using figure::Ink;

double value_of(const LoadSample& sample, Quantity quantity) {
    const std::array values{100 * sample.load(), sample.strain.force_n, sample.strain.power_w,
                            sample.strain.stress_mpa, sample.chip_mm};
    return values.at(static_cast<std::size_t>(quantity));
}

}  // namespace

std::vector<double> peaks_over_time(const Loads& loads, Quantity quantity, double duration_s,
                                    std::size_t count) {
    std::vector<double> peaks(count);
    const auto slice = [&](double time_s) {
        return static_cast<std::size_t>(std::max(0.0, time_s) / std::max(duration_s, 1e-9) *
                                        static_cast<double>(count));
    };
    for (const LoadSample& sample : loads.samples) {
        for (std::size_t index = slice(sample.from_s); index <= slice(sample.to_s) && index < count;
             ++index) {
            peaks[index] = std::max(peaks[index], value_of(sample, quantity));
        }
    }
    return peaks;
}

Message title_of(Quantity quantity) {
    constexpr std::array titles{N_("Load, %"), N_("Force, N"), N_("Power, W"), N_("Stress, MPa"),
                                N_("Chip, mm")};
    return msg(titles.at(static_cast<std::size_t>(quantity)));
}

Figure load_figure(const Loads& loads, Quantity quantity, double duration_s) {
    constexpr std::size_t slices = 600;
    const std::vector<double> peaks = peaks_over_time(loads, quantity, duration_s, slices);
    figure::Path curve{.points = {Vec2(0)}, .ink = Ink::accent, .fill = Ink::faint};
    for (std::size_t index = 0; index < slices; ++index) {
        const double from_s = duration_s * static_cast<double>(index) / slices;
        append(curve.points, {{from_s, peaks[index]}, {from_s + duration_s / slices, peaks[index]}});
    }
    curve.points.emplace_back(duration_s, 0);
    const double mark = quantity == Quantity::load ? 100 : quantity == Quantity::chip ? thin_chip_mm : 0;
    const double top = 1.1 * std::max({std::ranges::max(peaks), mark, 0.01});
    Figure figure{.paths = {curve},
                  .axes = figure::Axes{tr("Time, s"), title_of(quantity).text()},
                  .equal_scales = false,
                  .window = {{0, 0}, {std::max(duration_s, 0.1), top}}};
    if (mark > 0) {
        figure.paths.push_back(
            {.points = {{0, mark}, {duration_s, mark}}, .ink = Ink::bad, .dash = Dash::dashed});
    }
    return figure;
}

}  // namespace stanok::cutting
