#include "lessons/classroom/reports/html.hpp"

#include <fmt/core.h>

#include "base/image.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"
#include "lessons/part/design.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::string_view style_sheet = R"(
body { font: 15px/1.4 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 64em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse } th, td { border: 1px solid #c9ced6; padding: .3em .7em; text-align: left }
th { background: #f0f2f5 } small { display: block; color: #57606a } p, h3 { margin: .4em 0 } img { max-width: 100% }
a { color: inherit; text-decoration: none } pre { background: #f0f2f5; padding: .5em } .soft { color: #57606a }
.passed { background: #e3f4e6 } .failed { background: #fdecea } .comment { white-space: pre-wrap; font-style: italic }
.works { display: grid; grid-template-columns: repeat(auto-fill, minmax(15em, 1fr)); gap: 1em }
.work { border: 1px solid #c9ced6; border-radius: 6px; padding: .6em; break-inside: avoid; overflow-wrap: anywhere }
.work h3 { font-size: 1em } h2, h3 { break-after: avoid }
.sheet + .sheet { break-before: page; margin-top: 3em }
@media print { body { margin: 0; font-size: 11pt } .sheet + .sheet { margin-top: 0 } }
)";

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        unsigned group = 0;
        for (std::size_t byte = at; byte < at + 3; ++byte) {
            group = (group << 8U) | (byte < bytes.size() ? static_cast<unsigned char>(bytes[byte]) : 0U);
        }
        for (std::size_t digit = 0; digit < 4; ++digit) {
            text += at + digit <= bytes.size() ? digits[(group >> (18 - 6 * digit)) & 63U] : '=';
        }
    }
    return text;
}

std::string embedded(std::string_view type, std::string_view bytes, std::string_view description) {
    return fmt::format("<img alt=\"{}\" src=\"data:image/{};base64,{}\">\n", escape_markup(description), type,
                       base64(bytes));
}

}  // namespace

std::string element(std::string_view tag, std::string_view text, std::string_view style) {
    return fmt::format("<{0}{1}>{2}</{0}>\n", tag, style.empty() ? "" : fmt::format(" class=\"{}\"", style),
                       escape_markup(text));
}

std::string image_element(const Image& image, std::string_view description) {
    return embedded("png", encode_png(image), description);
}

std::string drawing_element(const Design& design, int width_px, int height_px) {
    return embedded("svg+xml", figure::to_svg(drawing_of(design), {width_px, height_px}), tr("The drawing"));
}

std::string html_page(std::string_view title, std::string_view body) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
        "style-src 'unsafe-inline'\">\n{}<style>{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        escape_markup(current_language()), element("title", title), style_sheet, body);
}

}  // namespace stanok::lessons::classroom
