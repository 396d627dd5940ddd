#include "base/document.hpp"

#include <nlohmann/json.hpp>

#include "base/files.hpp"

namespace stanok {
namespace {

constexpr int recovery_format = 1;
constexpr std::size_t max_recovery_bytes = 1024 * mebibyte;

}  // namespace

Document::Document(const std::filesystem::path& recovery_folder) {
    std::error_code ignored;
    std::filesystem::create_directories(recovery_folder, ignored);
    const auto take = [&](std::filesystem::path file) {
        recovery_file_ = file;
        slot_ = std::make_unique<FileLock>(file.replace_extension(".lock"));
        return !slot_->held_elsewhere();
    };
    for (const auto& file : list_folder(recovery_folder)) {
        if (file.extension() == ".unsaved" && take(file)) {
            recover();
            return;
        }
    }
    for (int slot = 0; !take(recovery_folder / (std::to_string(slot) + ".unsaved"));) {
        ++slot;
    }
}

// A recovery file is one line of JSON, then the text as it is.
void Document::recover() {
    try {
        const std::string bytes = read_file(recovery_file_, max_recovery_bytes);
        const std::size_t head_end = bytes.find('\n');
        const auto head = nlohmann::json::parse(bytes.substr(0, head_end));
        title_ = head.at("title");
        path_ = path_from_utf8(head.at("path").get<std::string>());
        format_ = {head.at("encoding"), head.at("byte_order_mark"), head.at("line_end")};
        kept_text_ = text_ = std::make_shared<const std::string>(bytes.substr(head_end + 1));
        recovered_ = true;
    } catch (const std::exception&) {
        std::error_code ignored;
        std::filesystem::rename(recovery_file_, std::filesystem::path(recovery_file_) += ".damaged", ignored);
    }
}

void Document::open_file(const std::filesystem::path& path, DecodedText content) {
    open_text(path_to_utf8(path.filename()), std::move(content.text));
    path_ = std::filesystem::absolute(path);
    format_ = content.format;
}

void Document::open_text(std::string title, std::string text, DraftKeeper keep_draft) {
    abandon();
    kept_text_ = saved_text_ = text_ = std::make_shared<const std::string>(std::move(text));
    title_ = std::move(title);
    path_.clear();
    format_ = {};
    keep_draft_ = std::move(keep_draft);
}

void Document::edit(std::string text) {
    text_ = std::make_shared<const std::string>(std::move(text));
}

void Document::save_as(const std::filesystem::path& path, const TextFormat& format) {
    write_file(path, encode_text(*text_, format));
    path_ = std::filesystem::absolute(path);
    format_ = format;
    title_ = is_draft() ? title_ : path_to_utf8(path.filename());
    abandon();
}

void Document::keep_safe() {
    if (kept_text_ == text_) {
        return;
    }
    if (is_draft()) {
        keep_draft_(*text_);
    } else if (unsaved()) {
        const nlohmann::json head{{"format", recovery_format},
                                  {"title", title_},
                                  {"path", path_to_utf8(path_)},
                                  {"encoding", format_.encoding},
                                  {"byte_order_mark", format_.byte_order_mark},
                                  {"line_end", format_.line_end}};
        write_file(recovery_file_,
                   head.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n" + *text_);
    } else {
        abandon();
    }
    kept_text_ = text_;
}

void Document::abandon() {
    if (is_draft()) {
        keep_safe();
    }
    std::error_code ignored;
    std::filesystem::remove(recovery_file_, ignored);
    kept_text_ = saved_text_ = text_;
    recovered_ = false;
}

}  // namespace stanok
