// The File menu, and the title bar that names the program.
#include "app/gui/program/program_files.hpp"

#include <wx/msgdlg.h>

#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"

namespace stanok::gui {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t recent_files_kept = 8;

ProgramModel& program_of(Shell& shell) {
    return shell.workbench().shared<ProgramModel>();
}

std::string recent_key(bool loaded) {
    return loaded ? "recent.loaded" : "recent.edited";
}

void remember(Settings& settings, const fs::path& path, bool loaded) {
    const std::string newest = path_to_utf8(fs::absolute(path));
    const std::string before = settings.text(recent_key(loaded));
    std::string list = newest;
    std::size_t count = 1;
    for (const std::string_view older : split(before, '\n')) {
        if (!older.empty() && older != newest && count++ < recent_files_kept) {
            list.append("\n").append(older);
        }
    }
    settings.set_text(recent_key(loaded), list);
}

std::vector<Choice> recent_files(Shell& shell, bool loaded) {
    std::vector<Choice> choices;
    const std::string list = shell.workbench().settings.text(recent_key(loaded));
    for (const std::string_view name : split(list, '\n')) {
        if (!name.empty()) {
            choices.push_back({verbatim(std::string(name)), [&shell, path = path_from_utf8(name), loaded] {
                                   open_program(shell, path, loaded);
                               }});
        }
    }
    return choices;
}

std::vector<Choice> examples(Shell& shell) {
    std::vector<Choice> choices;
    for (const fs::path& path : list_folder(content_folder() / "examples")) {
        if (path.extension() == ".nc") {
            // As text, so that saving cannot overwrite the bundled file.
            const std::string name = path_to_utf8(path.filename());
            choices.push_back({verbatim(name), [&shell, name, path] {
                                   open_program_text(shell, name, gcode::load_program(path).text);
                               }});
        }
    }
    return choices;
}

bool save(Shell& shell, bool ask_name) {
    ProgramModel& program = program_of(shell);
    Document& document = program.document();
    std::optional<fs::path> path = document.path();
    if (ask_name || path->empty()) {
        const fs::path name = path_from_utf8(replace_all(program.title(), "/", "-"));
        path = ask_file_to_save(shell.window(), msg("Save the Program"), program_kind(),
                                path->empty() ? fs::path(name).replace_extension(".nc") : *path);
    }
    if (!path) {
        return false;
    }
    try {
        document.save_as(*path, document.format());
    } catch (const UserError& error) {
        if (error.finding().code != "cannot-encode") {
            throw;
        }
        if (!confirm(shell.window(), verbatim(error.finding().what.text()), msg("Save as UTF-8"))) {
            return false;
        }
        document.save_as(*path, {.line_end = document.format().line_end});
    }
    remember(shell.workbench().settings, *path, false);
    program.state_changed.emit();
    return true;
}

bool may_discard(Shell& shell) {
    ProgramModel& program = program_of(shell);
    if (!program.document().unsaved()) {
        return true;
    }
    wxMessageDialog dialog(shell.window(), ui("Save the changes to “{0}”?", program.title()), "Stanok",
                           wxYES_NO | wxCANCEL | wxICON_WARNING);
    dialog.SetYesNoCancelLabels(ui("&Save"), ui("&Don't Save"), ui("Cancel"));
    const int answer = dialog.ShowModal();
    return answer == wxID_NO || (answer == wxID_YES && save(shell, false));
}

bool is_free(Shell& shell) {
    if (program_of(shell).locked()) {
        shell.workbench().notify(
            Notice{Severity::warning, msg("The machine is running this program. Press Stop first.")});
    }
    return !program_of(shell).locked();
}

void ask_and_open(Shell& shell, bool load) {
    if (const auto path = ask_file_to_open(shell.window(), msg("Open a Program"), program_kind())) {
        open_program(shell, *path, load);
    }
}

void show_title(Shell& shell) {
    ProgramModel& program = program_of(shell);
    const std::string name = (program.document().unsaved() ? "*" : "") + program.title();
    shell.window()->SetLabel(program.loaded() || program.text().empty()
                                 ? ui("{0} — Stanok", name)
                                 : ui("{0} (not loaded) — Stanok", name));
}

void add_opening_commands(Shell& shell) {
    ProgramModel& program = program_of(shell);
    shell.add_command({.id = "file.open",
                       .label = msg("Open and Load…"),
                       .tip = msg("Open a program and load it into the control"),
                       .icon = "open",
                       .key = "Ctrl+O",
                       .menu = Menu::file,
                       .order = 100,
                       .run = [&shell] { ask_and_open(shell, true); }});
    shell.add_command({.id = "file.unload",
                       .label = msg("Unload"),
                       .menu = Menu::file,
                       .order = 110,
                       .run = [&] { program.set_loaded(!is_free(shell)); },
                       .enabled = [&program] { return program.loaded(); }});
    shell.add_command({.id = "file.new",
                       .label = msg("New Program"),
                       .icon = "new",
                       .key = "Ctrl+N",
                       .menu = Menu::file,
                       .order = 200,
                       .run = [&shell] { open_program_text(shell, "", ""); }});
    shell.add_command({.id = "file.open-edit",
                       .label = msg("Open and Edit…"),
                       .key = "Ctrl+E",
                       .menu = Menu::file,
                       .order = 210,
                       .run = [&shell] { ask_and_open(shell, false); }});
    shell.add_command({.id = "file.edit-loaded",
                       .label = msg("Edit Loaded File"),
                       .key = "Ctrl+P",
                       .menu = Menu::file,
                       .order = 220,
                       .run =
                           [&shell] {
                               if (is_free(shell)) {
                                   shell.run("edit.focus");
                               }
                           },
                       .enabled = [&program] { return program.loaded(); }});
    shell.add_command({.id = "file.examples",
                       .label = msg("Examples"),
                       .icon = "examples",
                       .menu = Menu::file,
                       .order = 400,
                       .choices = [&shell] { return examples(shell); }});
    shell.add_command({.id = "file.recent-loaded",
                       .label = msg("Recent Loaded Files"),
                       .menu = Menu::file,
                       .order = 410,
                       .choices = [&shell] { return recent_files(shell, true); }});
    shell.add_command({.id = "file.recent-edited",
                       .label = msg("Recent Edited Files"),
                       .menu = Menu::file,
                       .order = 420,
                       .choices = [&shell] { return recent_files(shell, false); }});
    shell.add_file_kind("", [&shell](const fs::path& path) { open_program(shell, path); });
}

void add_saving_commands(Shell& shell) {
    ProgramModel& program = program_of(shell);
    shell.add_command({.id = "file.save",
                       .label = msg("Save"),
                       .icon = "save",
                       .key = "Ctrl+S",
                       .menu = Menu::file,
                       .order = 300,
                       .run = [&shell] { save(shell, false); }});
    shell.add_command({.id = "file.save-as",
                       .label = msg("Save As…"),
                       .key = "Ctrl+Shift+S",
                       .menu = Menu::file,
                       .order = 310,
                       .run = [&shell] { save(shell, true); }});
    shell.add_command({.id = "file.load",
                       .label = msg("Save and Load"),
                       .tip = msg("Save the program and load it into the control"),
                       .icon = "load",
                       .key = "Ctrl+L",
                       .menu = Menu::file,
                       .order = 320,
                       .run = [&] {
                           if (!program.document().unsaved() || save(shell, false)) {
                               program.set_loaded(true);
                           }
                       }});
    shell.before_closing([&] {
        if (!may_discard(shell)) {
            return false;
        }
        program.document().abandon();
        return true;
    });
}

void install(Shell& shell) {
    ProgramModel& program = program_of(shell);
    add_opening_commands(shell);
    add_saving_commands(shell);
    show_title(shell);
    program.state_changed.connect(shell.window(), [&shell] { show_title(shell); });
    shell.started.connect(shell.window(), [&](bool) {
        if (program.document().recovered()) {
            shell.workbench().notify(
                Notice{Severity::warning,
                       msg("Stanok was not closed properly. Your unsaved program is back in the editor."),
                       {{msg("Save"), [&shell] { save(shell, false); }}}});
        }
    });
}

const Feature feature(install);

}  // namespace

FileKind program_kind() {
    return {msg("G-code programs"), "*.nc;*.tap;*.ngc;*.gcode;*.cnc;*.gc;*.txt"};
}

bool open_program(Shell& shell, const std::filesystem::path& path, bool load) {
    ProgramModel& program = program_of(shell);
    if (!is_free(shell) || !may_discard(shell)) {
        return false;
    }
    program.document().open_file(path, gcode::load_program(path));
    remember(shell.workbench().settings, path, load);
    program.document_opened(load);
    shell.reveal("auto");
    return true;
}

bool open_program_text(Shell& shell, std::string title, std::string text, Document::DraftKeeper keep_draft) {
    ProgramModel& program = program_of(shell);
    if (!is_free(shell) || !may_discard(shell)) {
        return false;
    }
    program.document().open_text(std::move(title), std::move(text), std::move(keep_draft));
    program.document_opened(true);
    shell.reveal("auto");
    return true;
}

}  // namespace stanok::gui
