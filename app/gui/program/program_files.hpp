// Putting another program into the editor. Each of these first offers to save unsaved text, and gives
// false if the user cancels or a machine is running.
#pragma once

#include <filesystem>
#include <string>

#include "base/document.hpp"

namespace stanok::gui {

class Shell;
struct FileKind;

/// For file dialogs.
FileKind program_kind();

/// Throws, and keeps the present program, if the file cannot be read.
bool open_program(Shell& shell, const std::filesystem::path& path, bool load = true);
/// An example, a generated program or a task's answer; it is loaded, and the workshop page comes forward.
bool open_program_text(Shell& shell, std::string title, std::string text,
                       Document::DraftKeeper keep_draft = nullptr);

}  // namespace stanok::gui
