#include "app/gui/widgets/text.hpp"

#include "base/strings.hpp"

namespace stanok::gui {

wxString to_wx(std::string_view utf8) {
    // wxString::FromUTF8 gives nothing at all for one broken byte, as a file's name may have.
    std::wstring wide;
    for (std::size_t at = 0; at < utf8.size();) {
        wide += static_cast<wchar_t>(next_character(utf8, at));
    }
    return wide;
}

wxString to_wx(const Message& message) {
    return to_wx(message.text());
}

}  // namespace stanok::gui
