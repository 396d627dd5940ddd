// What a lesson's text holds besides words, as cells of the toolkit's HTML layout.
#pragma once

#include <string>

class wxHtmlCell;
class wxString;
class wxWindow;

namespace stanok::lessons {
struct Picture;
}

namespace stanok::gui {

/// Centred, at `zoom` times its size where there is room.
wxHtmlCell* picture_cell(wxWindow* window, const lessons::Picture& picture, double zoom);
/// Highlighted G-code; long lines wrap.
wxHtmlCell* listing_cell(wxWindow* window, const std::string& program, double text_scale, bool numbered);
/// A link that looks like a button that plays something.
wxHtmlCell* run_cell(wxWindow* window, const wxString& label);

}  // namespace stanok::gui
