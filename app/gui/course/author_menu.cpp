// For one who writes lessons: reading them again, proving them, and listing their texts for translation.
#include <algorithm>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/reading_dialog.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"
#include "lessons/authoring/texts_to_translate.hpp"
#include "lessons/authoring/verify.hpp"

namespace stanok::gui {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_faults_listed = 100;

struct Proving {
    explicit Proving(Workbench& workbench) : job(workbench.activity) {}

    Job job;
};

struct Proof {
    Message summary;
    Findings faults;
};

void reload(Shell& shell) {
    shell.workbench().shared<CourseModel>().reload(shell.window(), [&shell] {
        const auto& session = shell.workbench().shared<TaskSession>();
        if (session.is_open() && session.in_course()) {
            open_course_task(shell, session.request().task.id);
        }
    });
}

lessons::Course lessons_in(const fs::path& folder) {
    lessons::Course course = lessons::load_course({&folder, 1});
    if (course.lessons.empty() && course.findings.empty()) {
        throw UserError("no-lessons", msg("The folder {0} holds no lessons or tasks.", path_to_utf8(folder)));
    }
    return course;
}

Proof prove(const fs::path& folder, Progress& progress) {
    const lessons::Course course = lessons_in(folder);
    const lessons::Course built_in = lessons_in(lessons::built_in_course_folder());
    const lessons::Verification result = lessons::verify(course, {.background = &built_in}, &progress);
    return {
        msg("Tasks: {0}. Variants: {1}. Attempts graded: {2}. Examples run: {3}. Faults: {4}.",
            result.tasks.size(), result.variants, result.attempts, result.examples, result.findings.size()),
        result.findings};
}

void show_faults(Shell& shell, const Findings& faults) {
    show_reading(shell.window(), ui("Faults in the Lessons"), [&](wxWindow* dialog) {
        auto* column = new Column(dialog, 12);
        for (std::size_t index = 0; index < std::min(faults.size(), most_faults_listed); ++index) {
            column->add(
                new Tile(column, "course.fault",
                         {"error", Ink::bad, place_in_file(faults[index]), faults[index].text(), true}));
        }
        return column;
    });
}

void verify(Workbench& workbench, const fs::path& folder) {
    workbench.shared<Proving>().job.start(
        msg("Verifying the lessons"), [folder](Progress& progress) { return prove(folder, progress); },
        [&workbench](const Proof& proof) {
            Notice notice{proof.faults.empty() ? Severity::note : Severity::error, proof.summary};
            if (!proof.faults.empty()) {
                notice.choices.push_back({msg("Show the Faults"), [&workbench, faults = proof.faults] {
                                              show_faults(present_shell(workbench), faults);
                                          }});
            }
            workbench.notify(notice);
        });
}

void add_texts(Workbench& workbench, const fs::path& folder, const std::string& language) {
    std::size_t added = 0;
    for (const lessons::Lesson& lesson : lessons_in(folder).lessons) {
        added += add_untranslated_texts(lesson, language);
    }
    workbench.notify(Notice{Severity::note, msg("Texts added for translation: {0}.", added)});
}

std::vector<Choice> author_choices(Shell& shell) {
    Workbench& workbench = shell.workbench();
    const auto with_folder = [&shell](const std::function<void(const fs::path&)>& use) {
        return [&shell, use] {
            if (const auto folder = ask_folder(shell.window(), msg("The Folder of a Lesson or a Course"))) {
                use(*folder);
            }
        };
    };
    std::vector<Choice> choices{
        {msg("Verify My Lessons"), [&workbench] { verify(workbench, lessons::user_lessons_folder()); }},
        {msg("Verify a Folder…"),
         with_folder([&workbench](const fs::path& folder) { verify(workbench, folder); })}};
    for (const std::string& language : available_languages()) {
        choices.push_back({msg("List Texts to Translate: {0}…", language_name(language)),
                           with_folder([&workbench, language](const fs::path& folder) {
                               add_texts(workbench, folder, language);
                           })});
    }
    return choices;
}

void install(Shell& shell) {
    shell.add_command({.id = "course.reload",
                       .label = msg("Reload Lesson Files"),
                       .menu = Menu::course,
                       .order = 900,
                       .run = [&shell] { reload(shell); }});
    shell.add_command({.id = "course.author",
                       .label = msg("For a Lesson's Author"),
                       .menu = Menu::course,
                       .order = 910,
                       .choices = [&shell] { return author_choices(shell); }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
