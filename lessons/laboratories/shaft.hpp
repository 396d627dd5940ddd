// What the shaft's laboratory has come to, for its plots and its 3D view.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/figure.hpp"
#include "cam/shaft/repair.hpp"

namespace stanok::lab {

/// The words of the input "stage", in order.
inline constexpr std::array<std::string_view, 4> shaft_stages{"set", "cut", "written", "run"};

struct ShaftState {
    double length_mm = 0;
    double target_radius_mm = 0;
    std::optional<cam::ShaftRepair> repair;  ///< None for the user's own readings.
    bool lathe_known = false;                ///< The student may see the true misalignment.
    std::vector<cam::ShaftReading> readings;
    std::optional<cam::ShaftFit> fit;
    std::string program;  ///< The corrected pass, once it is written.
};

/// The input "places" holds shares of the length, with spaces between.
std::vector<double> shaft_places(std::string_view text);
/// The start, the middle and the end, and from then on the middle of the widest gap.
double next_shaft_place(std::vector<double> places);

figure::Figure first_pass_plot(const ShaftState& state);
figure::Figure correction_plot(const ShaftState& state);
figure::Figure second_pass_plot(const ShaftState& state);
/// The tool's drift as seen along the shaft.
figure::Figure drift_plot(const ShaftState& state);

}  // namespace stanok::lab
