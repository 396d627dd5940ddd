// Asking the user for a file or an answer. Buttons are labelled here, because the toolkit's own follow
// the desktop's language and not the one chosen in Stanok.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "base/finding.hpp"

class wxWindow;

namespace stanok::gui {

struct FileKind {
    Message name;
    std::string patterns;  ///< "*.nc;*.tap"; upper case is matched too.
};

std::optional<std::filesystem::path> ask_file_to_open(wxWindow* parent, const Message& title,
                                                      const FileKind& kind);
/// A name typed with no ending gets the kind's first.
std::optional<std::filesystem::path> ask_file_to_save(wxWindow* parent, const Message& title,
                                                      const FileKind& kind,
                                                      const std::filesystem::path& suggestion);
std::optional<std::filesystem::path> ask_folder(wxWindow* parent, const Message& title);
void accept_dropped_files(wxWindow* window, std::function<void(const std::filesystem::path&)> open);

/// True for `action`, false for Cancel, which is the default.
bool confirm(wxWindow* parent, const Message& question, const Message& action);
/// For where a notice would not be seen, as over a dialog.
void show_error(wxWindow* parent, const Finding& finding);

}  // namespace stanok::gui
