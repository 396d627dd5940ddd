// A text being edited: where it came from, whether it is saved, and a copy that outlives a crash.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "base/file_lock.hpp"
#include "base/text_file.hpp"

namespace stanok {

class Document {
public:
    /// Background work keeps the pointer, so a text is never changed in place.
    using Text = std::shared_ptr<const std::string>;
    using DraftKeeper = std::function<void(const std::string& text)>;

    /// Each running program takes a slot of its own in `recovery_folder`. If the slot's last owner was
    /// killed with unsaved text, the document starts as that text.
    explicit Document(const std::filesystem::path& recovery_folder);

    const Text& text() const { return text_; }
    /// The file's name, or the title that it was opened under; empty for a new one.
    const std::string& title() const { return title_; }
    /// Empty until it has a file.
    const std::filesystem::path& path() const { return path_; }
    const TextFormat& format() const { return format_; }
    bool recovered() const { return recovered_; }
    bool is_draft() const { return keep_draft_ != nullptr; }
    /// True if replacing the text would lose work.
    bool unsaved() const { return !is_draft() && (recovered_ || *text_ != *saved_text_); }

    void open_file(const std::filesystem::path& path, DecodedText content);
    /// With `keep_draft`, as for a task's answer, edits go there instead of to a recovery file.
    void open_text(std::string title, std::string text, DraftKeeper keep_draft = nullptr);
    void edit(std::string text);

    /// Throws, leaving the file as it was, if it cannot be written or `format` lacks a character.
    void save_as(const std::filesystem::path& path, const TextFormat& format);
    /// Call a moment after edits. Writes the draft or the recovery file.
    void keep_safe();
    /// The user gave up the unsaved text, so it must not come back at the next start.
    void abandon();

private:
    void recover();

    std::unique_ptr<FileLock> slot_;
    std::filesystem::path recovery_file_;
    Text text_ = std::make_shared<const std::string>();
    Text saved_text_ = text_;
    Text kept_text_ = text_;
    std::string title_;
    std::filesystem::path path_;
    TextFormat format_;
    DraftKeeper keep_draft_;
    bool recovered_ = false;
};

}  // namespace stanok
