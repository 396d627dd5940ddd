// The windows of the link to a real machine.
#pragma once

#include "app/gui/link/link_model.hpp"
#include "app/gui/shell/shell.hpp"

namespace stanok::gui {

inline LinkModel& link_of(Shell& shell) {
    return shell.workbench().shared<LinkModel>();
}

void ask_connection(Shell& shell);
/// Shows what the simulation found, and starts the machine, cuts air, or does nothing.
void ask_to_start(Shell& shell, const serial::Check& check);
/// It is not modal, so the emergency stop stays within reach.
void show_console(Shell& shell);

}  // namespace stanok::gui
