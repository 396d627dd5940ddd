#include <clocale>
#include <cstdlib>
#include <string_view>

#include <langinfo.h>

#include "app/gui/shell/application.hpp"
#include "base/language.hpp"

namespace stanok::gui {

void prepare_toolkit() {
    // The window is tried on X11 only, which Wayland desktops serve through XWayland.
    if (std::getenv("DISPLAY") != nullptr) {
        setenv("GDK_BACKEND", "x11", 0);
    }
    // Scrollbars that appear only under the pointer hide from a beginner that there is more.
    setenv("GTK_OVERLAY_SCROLLING", "0", 0);
    // Under the C locale, wxWidgets and GTK would refuse Cyrillic file names.
    if (std::setlocale(LC_CTYPE, "") == nullptr ||
        std::string_view(nl_langinfo(CODESET)) == "ANSI_X3.4-1968") {
        setenv("LANGUAGE", system_language().c_str(), 1);  // a locale that is not installed still names one
        setenv("LC_ALL", "C.UTF-8", 1);
        std::setlocale(LC_CTYPE, "");
    }
}

}  // namespace stanok::gui
