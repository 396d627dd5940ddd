// The commands that belong to the window as a whole: language, about, exit.
#include <wx/msgdlg.h>

#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/language.hpp"

namespace stanok::gui {
namespace {

std::vector<Choice> languages(Shell& shell) {
    std::vector<Choice> choices;
    for (const std::string& code : available_languages()) {
        choices.push_back({verbatim(language_name(code)), [&shell, code] { shell.switch_language(code); },
                           code == current_language()});
    }
    return choices;
}

void show_about(Shell& shell) {
    wxMessageDialog dialog(shell.window(), "Stanok " STANOK_VERSION, ui("About Stanok"));
    dialog.SetExtendedMessage(
        ui("A trainer for CNC machining.\nFree software under the GNU GPL, version 3 or later."));
    dialog.SetOKLabel(ui("Close"));
    dialog.ShowModal();
}

void install(Shell& shell) {
    shell.add_command({.id = "file.exit",
                       .label = msg("Exit"),
                       .key = "Ctrl+Q",
                       .menu = Menu::file,
                       .order = 900,
                       .run = [&shell] { shell.window()->Close(); }});
    shell.add_command({.id = "view.language",
                       .label = msg("Language / Язык"),
                       .menu = Menu::view,
                       .order = 900,
                       .choices = [&shell] { return languages(shell); }});
    shell.add_command(
        {.id = "help.about", .label = msg("About Stanok"), .menu = Menu::help, .order = 900, .run = [&shell] {
             show_about(shell);
         }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
