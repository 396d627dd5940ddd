#include "app/gui/widgets/dialogs.hpp"

#include <wx/dirdlg.h>
#include <wx/dnd.h>
#include <wx/filedlg.h>
#include <wx/msgdlg.h>

#include "app/gui/widgets/text.hpp"
#include "base/files.hpp"

namespace stanok::gui {
namespace {

wxString wildcard(const FileKind& kind) {
    const wxString patterns = to_wx(kind.patterns);
    return to_wx(kind.name) + "|" + patterns + ";" + patterns.Upper() + "|" + ui("All files") + "|*";
}

template <class Dialog>
std::optional<std::filesystem::path> path_from(Dialog& dialog) {
    return dialog.ShowModal() == wxID_OK ? std::optional(path_from_utf8(to_utf8(dialog.GetPath())))
                                         : std::nullopt;
}

class DropTarget : public wxFileDropTarget {
public:
    DropTarget(wxWindow* window, std::function<void(const std::filesystem::path&)> open)
        : window_(window), open_(std::move(open)) {}

    bool OnDropFiles(wxCoord /*x*/, wxCoord /*y*/, const wxArrayString& names) override {
        if (!names.empty()) {  // later, so that a question does not freeze the drag
            window_->CallAfter([open = open_, path = path_from_utf8(to_utf8(names[0]))] { open(path); });
        }
        return !names.empty();
    }

private:
    wxWindow* window_;
    std::function<void(const std::filesystem::path&)> open_;
};

}  // namespace

std::optional<std::filesystem::path> ask_file_to_open(wxWindow* parent, const Message& title,
                                                      const FileKind& kind) {
    wxFileDialog dialog(parent, to_wx(title), {}, {}, wildcard(kind), wxFD_OPEN);
    return path_from(dialog);
}

std::optional<std::filesystem::path> ask_file_to_save(wxWindow* parent, const Message& title,
                                                      const FileKind& kind,
                                                      const std::filesystem::path& suggestion) {
    wxFileDialog dialog(parent, to_wx(title), to_wx(path_to_utf8(suggestion.parent_path())),
                        to_wx(path_to_utf8(suggestion.filename())), wildcard(kind), wxFD_SAVE);
    auto path = path_from(dialog);
    if (path && !path->has_extension()) {
        *path += path_from_utf8(kind.patterns.substr(0, kind.patterns.find(';'))).extension();
    }
    // Asked here and not by the dialog, which has not seen the added ending.
    if (path && std::filesystem::exists(*path) &&
        !confirm(parent, msg("{0} already exists. Replace it?", path_to_utf8(path->filename())),
                 msg("Replace"))) {
        return std::nullopt;
    }
    return path;
}

std::optional<std::filesystem::path> ask_folder(wxWindow* parent, const Message& title) {
    wxDirDialog dialog(parent, to_wx(title));
    return path_from(dialog);
}

void accept_dropped_files(wxWindow* window, std::function<void(const std::filesystem::path&)> open) {
    window->SetDropTarget(new DropTarget(window, std::move(open)));
}

bool confirm(wxWindow* parent, const Message& question, const Message& action) {
    wxMessageDialog dialog(parent, to_wx(question), "Stanok",
                           wxOK | wxCANCEL | wxCANCEL_DEFAULT | wxICON_WARNING);
    dialog.SetOKCancelLabels(to_wx(action), ui("Cancel"));
    return dialog.ShowModal() == wxID_OK;
}

void show_error(wxWindow* parent, const Finding& finding) {
    wxMessageDialog dialog(parent, to_wx(finding.text()), "Stanok", wxOK | wxICON_ERROR);
    dialog.SetOKLabel(ui("Close"));
    dialog.ShowModal();
}

}  // namespace stanok::gui
