#include <algorithm>
#include <cstdlib>

#include "base/files.hpp"
#include "cam/drawing/fonts.hpp"

namespace stanok::cam {
namespace {

void add_fonts(const std::filesystem::path& folder, int levels, std::vector<std::filesystem::path>& fonts) {
    for (const std::filesystem::path& entry : list_folder(folder)) {
        if (entry.extension() == ".ttf" || entry.extension() == ".otf") {
            fonts.push_back(entry);
        } else if (levels > 0) {
            add_fonts(entry, levels - 1, fonts);
        }
    }
}

}  // namespace

std::vector<std::filesystem::path> installed_fonts() {
    constexpr int levels = 3;
    std::vector<std::filesystem::path> fonts;
    add_fonts("/usr/share/fonts", levels, fonts);
    add_fonts("/usr/local/share/fonts", levels, fonts);
    if (const char* home = std::getenv("HOME")) {
        add_fonts(std::filesystem::path(home) / ".local/share/fonts", levels, fonts);
    }
    std::ranges::sort(fonts, {}, [](const std::filesystem::path& font) {
        return std::pair(font.stem() != "DejaVuSans-Bold", font.stem().string());
    });
    return fonts;
}

}  // namespace stanok::cam
