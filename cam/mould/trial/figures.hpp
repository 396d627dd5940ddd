// Deviations as drawings: the colour map, the diagram of one section, and the plots along the part.
#pragma once

#include <array>
#include <span>

#include "base/figure.hpp"
#include "cam/mould/trial/trial.hpp"

namespace stanok::cam::mould {

/// The limits between the colours of a map, from the lowest.
inline constexpr std::array band_limits_mm{-0.2, -panel_tolerance_mm, panel_tolerance_mm, 0.2};
inline constexpr std::array band_inks{figure::Ink::violet, figure::Ink::accent, figure::Ink::faint,
                                      figure::Ink::warning, figure::Ink::bad};
std::string band_name(std::size_t band);

/// From above, with the sections, and the highest and the lowest place marked.
figure::Figure deviation_map(const Survey& survey, std::span<const Section> sections);

/// A round factor that makes a deviation of this size plain on a section of this width.
double magnification_for(double deviation_mm, double width_mm);
/// The model's section, with the deviations stood on it. The window has room for deviations of `room_mm`.
figure::Figure deviation_diagram(std::span<const MeasuredPoint> section, double room_mm);

/// The deviations along the panel's middle, before and after, and what the sections made of them.
figure::Figure lengthwise_plot(const Trial& trial);
/// The same across any sections.
figure::Figure lengthwise_plot(const Survey& survey);
/// How far the middle pass has moved, block by block, as the interpreter reads the two programs.
figure::Figure pass_plot(const Trial& trial);

}  // namespace stanok::cam::mould
