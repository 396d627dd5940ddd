// What a coordinate-measuring machine says of a part: points of the model along sections, each with its
// deviation. They are read from CSV and written to it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/finding.hpp"

namespace stanok::cam::mould {

inline constexpr std::size_t max_measured_points = 100'000;
inline constexpr std::size_t max_section_points = 5000;
inline constexpr std::size_t max_sections = 1000;
inline constexpr double max_deviation_mm = 10;
inline constexpr double max_measured_coordinate_mm = 100'000;

struct MeasuredPoint {
    Vec3 at{0};               ///< On the model.
    double deviation_mm = 0;  ///< How far the part lies above it.
    int line = 0;             ///< Of the file.
};

struct Section {
    std::string name;
    std::vector<MeasuredPoint> points;
};

/// In the order of the file. `text` is decoded. Throws UserError, with the line at fault.
std::vector<Section> parse_sections(std::string_view text);
std::vector<Section> read_sections(const std::filesystem::path& path);

std::string sections_csv(std::span<const Section> sections);

}  // namespace stanok::cam::mould
