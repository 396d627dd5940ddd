#include "base/image.hpp"

#include <stdexcept>

#include <png.h>

namespace stanok {

Image::Image(int columns, int rows)
    : width(columns),
      height(rows),
      rgb(3 * static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows)) {}

std::string encode_png(const Image& image) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = static_cast<png_uint_32>(image.width);
    png.height = static_cast<png_uint_32>(image.height);
    png.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.rgb.data(), 0, nullptr) == 0) {
        throw std::runtime_error(png.message);
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace stanok
