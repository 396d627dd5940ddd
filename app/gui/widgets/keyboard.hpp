// Working without a mouse, in the window and in all its dialogs: the keys that move the focus, the ring
// that shows it, and a new place for it when its widget goes away.
#pragma once

#include <wx/gdicmn.h>

class wxWindow;

namespace stanok::gui {

/// Lasts as long as `main_window`.
void serve_keyboard(wxWindow* main_window);

/// True if a key has been pressed since the last click.
bool keyboard_leads();
/// While the keyboard leads, the focus enters `place` once the window has come to rest. The latest call wins.
void lead_focus_to(wxWindow* place);
/// For `owner`'s PopupMenu: under the focus while the keyboard leads, else at the pointer.
wxPoint menu_place(wxWindow* owner);

}  // namespace stanok::gui
