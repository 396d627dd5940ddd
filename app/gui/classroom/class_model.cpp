#include "app/gui/classroom/class_model.hpp"

#include <algorithm>

#include <wx/stdpaths.h>

#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"

namespace stanok::gui {

ClassModel::ClassModel(Workbench& workbench)
    : workbench_(workbench),
      side_(workbench.settings.flag("class.teaching", false) ? ClassSide::teacher : ClassSide::student),
      job_(workbench.activity) {}

void ClassModel::open(const std::filesystem::path& file) {
    idle_job();
    auto book = std::make_unique<classroom::Gradebook>(std::filesystem::absolute(file));
    book->read();  // a damaged one must not displace the present one
    book_ = std::move(book);
    workbench_.settings.set_text("class.book", path_to_utf8(book_->file()));
    group_.clear();
    cell_ = {};
    collection.reset();
    reread();
}

void ClassModel::reopen() {
    if (const std::string last = workbench_.settings.text("class.book"); !is_open() && !last.empty()) {
        try {
            open(path_from_utf8(last));
        } catch (const UserError& error) {
            workbench_.notify(error.finding());
        }
    }
}

void ClassModel::close() {
    job_.cancel();
    book_.reset();
    collection.reset();
    workbench_.settings.set_text("class.book", "");
    reread();
}

void ClassModel::reread() {
    everyone_ = is_open() ? book_->read() : classroom::ClassRecord();
    show_group(std::ranges::count(everyone_.groups(), group_) > 0 ? group_ : "");
}

void ClassModel::show_group(std::string group) {
    group_ = std::move(group);
    shown_ = everyone_.of_group(group_);
    if (shown_.find_pupil(cell_.pupil) == nullptr) {
        cell_.pupil = shown_.pupils.empty() ? 0 : shown_.pupils.front().id;
    }
    if (shown_.find_task(cell_.task) == nullptr) {
        cell_.task = shown_.tasks.empty() ? 0 : shown_.tasks.back().id;
    }
    changed.emit();
}

void ClassModel::select(Cell cell) {
    if (std::exchange(cell_, cell) != cell) {
        selected.emit();
    }
}

void ClassModel::show_side(ClassSide side) {
    side_ = side;
    workbench_.settings.set_flag("class.teaching", side == ClassSide::teacher);
    side_changed.emit();
}

std::filesystem::path ClassModel::folder_for(const std::string& purpose) const {
    std::filesystem::path usual = is_open()
                                      ? book_->file().parent_path()
                                      : path_from_utf8(to_utf8(wxStandardPaths::Get().GetDocumentsDir()));
    if (purpose == "assign") {  // students get this folder whole, so not the one with the marks and solutions
        usual /= path_from_utf8(tr("For the students"));
    } else if (std::error_code ignored;
               purpose == "collect" && std::filesystem::exists(folder_for("assign"), ignored)) {
        usual = folder_for("assign");  // students hand in beside their assignment
    }
    return path_from_utf8(workbench_.settings.text("class.folder." + purpose, path_to_utf8(usual)));
}

void ClassModel::remember_folder(const std::string& purpose, const std::filesystem::path& folder) {
    workbench_.settings.set_text("class.folder." + purpose, path_to_utf8(folder));
}

Job& ClassModel::idle_job() {
    if (job_.running()) {
        throw UserError("busy", msg("Wait for the work that is under way, or cancel it."));
    }
    return job_;
}

}  // namespace stanok::gui
