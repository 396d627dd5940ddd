// The windows of the link to a real machine.
#pragma once

#include "app/gui/link/link_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {

inline LinkModel& link_of(Shell& shell) {
    return shell.workbench().shared<LinkModel>();
}

/// For a dialog of a fixed width. It is wrapped at once, so that the dialog can be fitted round it.
Paragraph* wrapped_paragraph(wxWindow* dialog, int width, const wxString& text, Ink ink, bool bold = false);

void ask_connection(Shell& shell);
/// Shows what the simulation found, and starts the machine, cuts air, or does nothing.
void ask_to_start(Shell& shell, const serial::Check& check);
/// It is not modal, so the emergency stop stays within reach.
void show_console(Shell& shell);

}  // namespace stanok::gui
