// A picture in memory, and its PNG form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace stanok {

struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb;  ///< Three bytes a pixel, the top row first.

    Image() = default;
    Image(int columns, int rows);

    std::uint8_t* pixel(int x, int y) { return &rgb[offset(x, y)]; }
    const std::uint8_t* pixel(int x, int y) const { return &rgb[offset(x, y)]; }

private:
    std::size_t offset(int x, int y) const { return 3 * static_cast<std::size_t>(y * width + x); }
};

/// The bytes of a PNG file.
std::string encode_png(const Image& image);

}  // namespace stanok
