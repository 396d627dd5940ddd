#include "app/gui/course/course_model.hpp"

#include <utility>

#include "base/language.hpp"

namespace stanok::gui {

void CourseModel::when_ready(wxEvtHandler* owner, std::function<void()> use) {
    if (ready_) {
        use();
    } else if (job_.running()) {
        waiting_.connect(owner, std::move(use));
    } else {
        reload(owner, std::move(use));
    }
}

void CourseModel::reload(wxEvtHandler* owner, std::function<void()> then) {
    waiting_.connect(owner, std::move(then));
    job_.start(
        {}, [](Progress&) { return lessons::load_course(); },
        [this](lessons::Course course) {
            course_ = std::move(course);
            ready_ = true;
            glossary_language_.clear();
            loaded.emit();
            std::exchange(waiting_, {}).emit();
        });
}

const lessons::Glossary& CourseModel::glossary() {
    if (glossary_language_ != current_language()) {
        glossary_language_ = current_language();
        glossary_ = lessons::load_glossary(course_, glossary_language_);
    }
    return glossary_;
}

void CourseModel::go_to(CoursePlace place) {
    place_ = std::move(place);
    moved.emit();
}

std::string numbered_title(const lessons::Lesson& lesson) {
    return (lesson.number > 0 ? std::to_string(lesson.number) + ". " : "") + lesson.title.shown();
}

std::string place_in_file(const Finding& finding) {
    return finding.line > 0 ? tr("{0}, line {1}", finding.file, finding.line) : finding.file;
}

}  // namespace stanok::gui
