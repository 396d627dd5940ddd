// The few pieces of HTML that the report and the task sheets share.
#pragma once

#include <string>
#include <string_view>

namespace stanok {
struct Image;
}
namespace stanok::lessons {
struct Design;
}

namespace stanok::lessons::classroom {

/// `text` is escaped; `style` is a class of the page's style sheet.
std::string element(std::string_view tag, std::string_view text, std::string_view style = {});
std::string image_element(const Image& image, std::string_view description);
std::string drawing_element(const Design& design, int width_px, int height_px);
/// A whole page round `body`, which is HTML already.
std::string html_page(std::string_view title, std::string_view body);

}  // namespace stanok::lessons::classroom
