// Running what a widget was pressed for.
#pragma once

#include <functional>

#include <wx/window.h>

namespace stanok::gui {

/// Outside the widget's own handler, because the action, or whatever happens while its dialog is open, may
/// destroy the widget. Nothing is run if it is gone or disabled by then.
inline void run_later(wxWindow* widget, std::function<void()> action) {
    widget->CallAfter([widget, action = std::move(action)] {
        if (widget->IsEnabled()) {
            action();
        }
    });
}

}  // namespace stanok::gui
