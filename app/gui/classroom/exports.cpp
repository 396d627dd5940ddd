// Files that are made of the gradebook: the sheet, the report and the backup.
#include <wx/utils.h>
#include <wx/window.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/reports/reports.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;
namespace fs = std::filesystem;

std::optional<fs::path> ask_export(Shell& shell, const Message& title, const FileKind& kind) {
    ClassModel& model = class_of(shell);
    const std::string name =
        safe_file_name(model.shown().title + ' ' + model.group()) + kind.patterns.substr(1);
    auto file =
        ask_file_to_save(shell.window(), title, kind, model.folder_for("export") / path_from_utf8(name));
    if (file) {
        if (std::error_code ignored; fs::equivalent(*file, model.book().file(), ignored)) {
            throw UsageError("usage", msg("The export would replace the gradebook."));
        }
        model.remember_folder("export", file->parent_path());
    }
    return file;
}

void announce(Shell& shell, const fs::path& file) {
    offer_file(shell, msg("{0} is written.", path_to_utf8(file)), msg("Open It"), file);
}

}  // namespace

void offer_file(Shell& shell, const Message& text, const Message& action, const fs::path& file) {
    const auto open = [file] {
        if (!wxLaunchDefaultApplication(to_wx(path_to_utf8(file)))) {
            throw UserError("cannot-open", msg("No program on this computer opens {0}.", path_to_utf8(file)));
        }
    };
    shell.workbench().notify(Notice{Severity::note, text, {{action, open}}});
}

void export_scores(Shell& shell) {
    if (const auto file = ask_export(shell, msg("Export the Scores"), {msg("Tables"), "*.csv"})) {
        // Where the decimal sign is a comma, Excel splits a row only at semicolons.
        write_file(*file,
                   scores_csv(class_of(shell).shown(), {current_language() == "en" ? ',' : ';', true, true}));
        announce(shell, *file);
    }
}

void export_report(Shell& shell) {
    ClassModel& model = class_of(shell);
    if (const auto file = ask_export(shell, msg("Export a Report"), {msg("Web pages"), "*.html"})) {
        model.idle_job().start(
            msg("Writing the report"),
            [book = model.book().file(), record = model.shown(), file = *file](Progress& progress) {
                write_file(file, class_report(Gradebook(book), record, &progress));
                return file;
            },
            [&workbench = shell.workbench()](const fs::path& written) {
                announce(present_shell(workbench), written);
            });
    }
}

void back_up_gradebook(Shell& shell) {
    shell.workbench().notify(Notice{Severity::note, msg("The backup is {0}. It opens as any gradebook does.",
                                                        path_to_utf8(class_of(shell).book().back_up()))});
}

}  // namespace stanok::gui
