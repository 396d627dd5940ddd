#include "app/gui/widgets/theme.hpp"

#include <wx/settings.h>

#include "app/gui/widgets/text.hpp"
#include "base/figure_sheet.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"

namespace stanok::gui {
namespace {

wxColour from_rgb(std::uint32_t rgb) {
    using Byte = unsigned char;
    return {static_cast<Byte>(rgb >> 16U), static_cast<Byte>(rgb >> 8U), static_cast<Byte>(rgb)};
}

}  // namespace

bool is_dark() {
    return wxSystemSettings::GetAppearance().IsDark();
}

wxColour colour(Ink ink) {
    return from_rgb(figure::colour_of(ink, is_dark()));
}

wxColour tint(Ink ink, double strength) {
    const wxColour front = colour(ink);
    const wxColour back = colour(Ink::paper);
    return {wxColour::AlphaBlend(front.Red(), back.Red(), strength),
            wxColour::AlphaBlend(front.Green(), back.Green(), strength),
            wxColour::AlphaBlend(front.Blue(), back.Blue(), strength)};
}

std::string colour_code(const wxColour& colour) {
    return to_utf8(
        wxColour(colour.Red(), colour.Green(), colour.Blue()).GetAsString(wxC2S_HTML_SYNTAX).Lower());
}

Ink ink_of(Severity severity) {
    if (severity == Severity::note) {
        return Ink::accent;
    }
    return severity == Severity::error ? Ink::bad : Ink::warning;
}

wxColour pointer_colour() {
    return from_rgb(is_dark() ? 0x8a6d00 : 0xffd84d);
}

wxFont text_font(double scale, bool bold) {
    const wxFont font = wxSystemSettings::GetFont(wxSYS_DEFAULT_GUI_FONT).Scaled(static_cast<float>(scale));
    return bold ? font.Bold() : font;
}

wxFont fixed_font(double scale, bool bold) {
    return wxFontInfo(text_font(scale).GetFractionalPointSize()).Family(wxFONTFAMILY_TELETYPE).Bold(bold);
}

wxBitmapBundle icon(const std::string& name, Ink ink, int size) {
    std::string svg = read_file(content_folder() / "icons" / (name + ".svg"), mebibyte);
    for (const Ink themed : {Ink::accent, Ink::good, Ink::warning, Ink::bad}) {
        svg = replace_all(svg, colour_code(from_rgb(figure::colour_of(themed, false))),
                          colour_code(colour(themed)));
    }
    return wxBitmapBundle::FromSVG(replace_all(svg, "currentColor", colour_code(colour(ink))).c_str(),
                                   wxSize(size, size));
}

}  // namespace stanok::gui
