// Between our UTF-8 and wxString. A plain char* would be read in the locale's encoding, so any text
// that is not ASCII goes through here.
#pragma once

#include <string>
#include <string_view>

#include <wx/string.h>

#include "base/message.hpp"

namespace stanok::gui {

wxString to_wx(std::string_view utf8);
wxString to_wx(const Message& message);
inline std::string to_utf8(const wxString& text) {
    return text.utf8_string();
}

/// As tr, tr_n and tr_in, for widgets.
template <class... Values>
wxString ui(Values&&... values) {
    return to_wx(msg(std::forward<Values>(values)...));
}
template <class... Values>
wxString ui_n(Values&&... values) {
    return to_wx(msg_n(std::forward<Values>(values)...));
}
template <class... Values>
wxString ui_in(Values&&... values) {
    return to_wx(msg_in(std::forward<Values>(values)...));
}

}  // namespace stanok::gui
