// A dialog that only shows something long, and has one button, Close.
#pragma once

#include <functional>

class wxString;
class wxWindow;

namespace stanok::gui {

/// `make` gives the dialog's content, which scrolls.
void show_reading(wxWindow* parent, const wxString& title, const std::function<wxWindow*(wxWindow*)>& make);

}  // namespace stanok::gui
