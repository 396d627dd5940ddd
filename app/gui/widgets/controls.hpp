// Short ways to make the usual controls. `name` is how lessons point at one and tests find it.
#pragma once

#include <functional>
#include <string>

#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

class wxButton;
class wxSizer;
class wxStaticText;
class wxWindow;

namespace stanok::gui {

wxButton* button(wxWindow* parent, const std::string& name, const wxString& label, std::function<void()> run,
                 const std::string& icon_name = {});
wxButton* icon_button(wxWindow* parent, const std::string& name, const std::string& icon_name,
                      const wxString& tip, std::function<void()> run);
/// Sets a button in the accent colour: the one thing to do next.
wxButton* emphasised(wxButton* button);

/// One line; ampersands stay text.
wxStaticText* label(wxWindow* parent, const wxString& text, Ink ink = Ink::strong);
wxStaticText* heading(wxWindow* parent, const wxString& text, double scale = 1.1);

/// A dialog's OK, under the name of its action, and Cancel.
wxSizer* dialog_buttons(wxWindow* dialog, const wxString& action);

}  // namespace stanok::gui
