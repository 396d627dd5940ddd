#include "app/gui/course/students.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"

namespace stanok::gui {

Students::Students(Workbench& workbench) : workbench_(workbench), language_(current_language()) {
    try {
        if (std::error_code ignored; std::filesystem::exists(lessons::progress_file(), ignored)) {
            take_latest();
        }
    } catch (const UserError& error) {  // the rest of the window must still open
        store_.reset();
        workbench.notify(error.finding());
    }
}

lessons::ProgressStore& Students::store() {
    if (!store_) {
        try {
            store_ = std::make_unique<lessons::ProgressStore>();
        } catch (const UserError& error) {
            const auto spare = lessons::progress_file().replace_filename("progress-spare.sqlite");
            store_ = std::make_unique<lessons::ProgressStore>(spare);
            workbench_.notify(
                Notice{Severity::error, msg("{0} Until that is put right, progress is kept in {1}.",
                                            error.finding().what, path_to_utf8(spare))});
        }
    }
    return *store_;
}

std::vector<lessons::Student> Students::all() const {
    return store_ ? store_->students() : std::vector<lessons::Student>();
}

const lessons::Student& Students::someone() {
    if (!current_) {
        take_latest();
    }
    if (!current_) {
        add(tr("Student"));
    }
    return *current_;
}

void Students::add(const std::string& name) {
    choose(store().add_student(name, current_language()));
}

void Students::choose(const lessons::Student& student) {
    if (current_ && current_->id != student.id) {
        leaving.emit();
    }
    update(student);
}

void Students::rename(const std::string& name) {
    lessons::Student student = someone();
    student.name = name;
    update(student);
}

void Students::remove() {
    leaving.emit();
    store().remove_student(someone().id);
    take_latest();
}

void Students::follow_language() {
    if (std::exchange(language_, current_language()) != current_language() && current_) {
        current_->language = current_language();
        update(*current_);
    }
}

void Students::remember_place(const std::string& lesson, const std::string& task) {
    if (current_ && (current_->lesson != lesson || current_->task != task)) {
        current_->lesson = lesson;
        current_->task = task;
        update(*current_);
    }
}

void Students::read_standings() {
    standings_ = current_ ? store().standings(current_->id) : lessons::Standings();
    changed.emit();
}

void Students::update(const lessons::Student& student) {
    store().update_student(student);
    take_latest();
}

void Students::take_latest() {
    const std::vector<lessons::Student> students = store().students();
    current_ = students.empty() ? std::nullopt : std::optional(students.front());
    read_standings();
}

}  // namespace stanok::gui
