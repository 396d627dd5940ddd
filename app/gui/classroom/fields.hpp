// Rows of the class's forms that Form itself does not have, and the kinds of file that they ask for.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/form.hpp"

namespace stanok::gui {

FileKind gradebook_kind();
FileKind task_kind();
FileKind assignment_kind();

/// Gives what was typed or chosen, and throws UserError if that is nothing.
using PathField = std::function<std::filesystem::path()>;
PathField add_folder_field(Form& form, const std::string& name, const Message& label,
                           const std::filesystem::path& folder);

wxTextCtrl* add_long_text(Form& form, const std::string& name, const wxString& label,
                          const std::string& value, int height_dip);
/// A few words of explanation under the last row.
void add_remark(Form& form, const wxString& text);
std::string text_in(const wxTextCtrl* input);

}  // namespace stanok::gui
