// The blank, cutters and dialect that the preview assumes, and the dialog that changes them.
#pragma once

class wxWindow;

namespace stanok::gui {

class Shell;

/// Its label says what is assumed now.
wxWindow* make_setup_button(wxWindow* parent, Shell& shell);

}  // namespace stanok::gui
