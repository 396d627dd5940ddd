#include "app/gui/laboratory/exports.hpp"

#include <wx/menu.h>
#include <wx/window.h>

#include "app/gui/program/program_files.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/files.hpp"
#include "base/text_file.hpp"

namespace stanok::gui {
namespace {

void save(Shell& shell, const lab::Export& file, Job& job) {
    const std::filesystem::path suggestion = path_from_utf8(file.file_name);
    const FileKind kind{file.title, "*" + path_to_utf8(suggestion.extension())};
    if (const auto path = ask_file_to_save(shell.window(), file.title, kind, suggestion)) {
        job.start(
            msg("Saving"),
            [path = *path, bytes = file.bytes](Progress&) {
                write_file(path, bytes());
                return path;
            },
            [&workbench = shell.workbench()](const std::filesystem::path& saved) {
                workbench.notify(Notice{.text = msg("It is saved as {0}.", path_to_utf8(saved))});
            });
    }
}

void open_in_workshop(Shell& shell, const lab::Export& file, Job& job) {
    job.start(
        msg("Saving"), [bytes = file.bytes](Progress&) { return decode_text(bytes()).text; },
        [&shell, title = file.title](std::string text) {
            open_program_text(shell, title.text(), std::move(text));
        });
}

}  // namespace

void offer_exports(wxWindow* button, Shell& shell, const Bench& bench, Job& job) {
    const lab::Laboratory& laboratory = bench.laboratory();
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a new one may come while the menu is up
    const std::shared_ptr<const lab::Outcome> outcome = bench.outcome();
    std::vector<lab::Export> files = outcome->exports;
    files.push_back({msg("Report with Plots"), laboratory.id + ".html",
                     [&laboratory, outcome] { return lab::report_html(laboratory, *outcome); }});
    files.push_back({msg("Table of Results"), laboratory.id + "-results.csv",
                     [outcome] { return lab::results_csv(*outcome); }});

    wxMenu menu;
    std::vector<std::function<void()>> actions;
    const auto add = [&](const wxString& title, std::function<void()> action) {
        actions.push_back(std::move(action));
        menu.Append(wxID_HIGHEST + static_cast<int>(actions.size()), title);
    };
    for (const lab::Export& file : files) {
        add(ui("{0}…", file.title), [&] { save(shell, file, job); });
    }
    for (const lab::Export& file : files) {
        if (file.file_name.ends_with(".nc")) {
            if (actions.size() == files.size()) {
                menu.AppendSeparator();
            }
            add(ui("Open in the Workshop: {0}", file.title), [&] { open_in_workshop(shell, file, job); });
        }
    }
    const int chosen = button->GetPopupMenuSelectionFromUser(menu, {0, button->GetSize().y});
    if (chosen != wxID_NONE) {
        actions.at(static_cast<std::size_t>(chosen - wxID_HIGHEST - 1))();
    }
}

}  // namespace stanok::gui
