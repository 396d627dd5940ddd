// Where the keyboard's focus can go, and in what order. The order is that of the sizers, as the eye reads
// them. The toolkit's own is that of construction, and it ends in any control that wants Tab for itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <wx/gdicmn.h>

class wxWindow;

namespace stanok::gui {

/// For a window with several stops in it, such as a text with links.
class FocusParts {
public:
    /// In the window's own coordinates.
    virtual std::vector<wxRect> focus_parts() const = 0;

    std::size_t focused_part = 0;

protected:
    ~FocusParts() = default;
};

enum class FocusRole : std::uint8_t {
    area,      ///< Ctrl+Tab goes from one to the next.
    entrance,  ///< Gets the focus when its area or page is entered; without one, the first stop does.
    aside,     ///< Is passed over on entering, as a tab is.
};

void set_role(wxWindow* window, FocusRole role);

/// To the next stop of `root` after `from`, which may be hidden or null, and round the end.
void move_focus(wxWindow* root, wxWindow* from, bool forward);
void move_to_next_area(wxWindow* root, wxWindow* from, bool forward);
/// To its entrance, unless the focus is in it already. False if it has no stop.
bool enter(wxWindow* place);
/// Also for a column that is only to be scrolled.
void give_focus(wxWindow* window);

/// The whole control of which `window` is a piece, such as a grid for its cells.
wxWindow* whole_control(wxWindow* window);
/// What shows of a stop, in the coordinates of `ancestor`; empty for a mere panel.
wxRect visible_place(wxWindow* stop, const wxWindow* ancestor);
/// Scrolls as little as will do.
void bring_into_sight(wxWindow* stop);
/// By lines of text, or for `whole_pages` by its height, the nearest window round `inside` that scrolls.
/// False if there is none.
bool scroll_round(wxWindow* inside, int steps, bool whole_pages);

}  // namespace stanok::gui
