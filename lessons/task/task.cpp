// Makes an exercise from a task's script: first what all kinds share, then the kind's own part.
#include "lessons/task/task.hpp"

#include <algorithm>
#include <cmath>

#include "base/files.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"
#include "lessons/classroom/tasks/part_task.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/kinds/laboratory.hpp"
#include "lessons/part/target.hpp"
#include "lessons/task/kind.hpp"
#include "lessons/task/readers.hpp"

namespace stanok::lessons {
namespace {

constexpr std::string_view shared_keys =
    "kind title text hints explanation page vary derive mistakes stock tools clamps machine dialect start "
    "offsets part laboratory given conceal";

std::map<std::string_view, Kind>& kinds() {
    static std::map<std::string_view, Kind> all;
    return all;
}

const Kind& kind_of(const Spec& task) {
    const auto found = kinds().find(task["kind"].word_or("program"));
    if (found == kinds().end()) {
        const std::string known = join(kinds(), ", ", [](const auto& each) { return each.first; });
        task.fail(msg("“{0}” must be one of: {1}.", "kind", known));
    }
    std::vector<std::string_view> keys = split(shared_keys, ' ');
    std::ranges::copy(split(found->second.keys, ' '), std::back_inserter(keys));
    task.allow(keys);
    return found->second;
}

Text title_of(const Spec& task) {
    Text title = task["title"].text();
    if (title.empty()) {
        task.fail(msg("“{0}” is missing.", "title"));
    }
    return title;
}

std::string numbers_in(const Spec& task) {
    const std::string braced = task.numbers().describe();
    return braced.substr(1, braced.size() - 2);
}

void read_shop(const Spec& task, Exercise& exercise) {
    Workplace workplace = read_workplace(task);
    if (const Spec features = task["part"]) {
        if (!workplace.has_blank) {
            task.fail(msg("“{0}” is missing.", "stock"));
        }
        if (workplace.setup.blank.is_round()) {
            features.fail(msg("A part can be described only on a board."));
        }
        exercise.design = std::make_shared<Design>(read_design(features, workplace.setup));
        exercise.target = target_of(*exercise.design);
    }
    exercise.workplace = std::move(workplace);
}

}  // namespace

KindRegistration::KindRegistration(Kind kind) noexcept {
    kinds()[kind.name] = kind;
}

void read_heading(Task& task) {
    const Spec spec = Spec::of(task, default_seed);
    task.kind = kind_of(spec).name;
    task.title = title_of(spec);
}

Task load_task(const std::filesystem::path& file) {
    if (std::optional<Task> task = classroom::load_part_task(file)) {
        return std::move(*task);
    }
    std::error_code ignored;
    std::filesystem::path folder = std::filesystem::absolute(file, ignored).parent_path();
    if (folder.filename() == "tasks") {
        folder = folder.parent_path();
    }
    Findings broken_catalogues;
    Task task{.id = split_number(file.stem()).name,
              .file = file,
              .folder = folder,
              .source = read_lesson_file(file),
              .translations = std::make_shared<Translations>(folder, broken_catalogues)};
    read_heading(task);
    return task;
}

std::string numbers_of(const Task& task, Seed seed) {
    return classroom::is_part_task(task) ? classroom::part_task_numbers(task, seed)
                                         : numbers_in(Spec::of(task, seed));
}

std::shared_ptr<const Exercise> make_exercise(const Task& task, Seed seed) {
    return make_exercise(task, seed, [](Workplace& /*workplace*/) {});
}

std::shared_ptr<const Exercise> make_exercise(const Task& task, Seed seed,
                                              const std::function<void(Workplace&)>& adjust) {
    if (classroom::is_part_task(task)) {
        return classroom::make_part_exercise(task, seed, adjust);
    }
    const Spec spec = Spec::of(task, seed);
    const Kind& kind = kind_of(spec);
    auto exercise = std::make_shared<Exercise>(Exercise{.task_id = task.id,
                                                        .kind = std::string(kind.name),
                                                        .seed = seed,
                                                        .numbers = numbers_in(spec),
                                                        .title = title_of(spec),
                                                        .statement = spec["text"].text(),
                                                        .explanation = spec["explanation"].text(),
                                                        .page = spec["page"].word_or("")});
    for (const Spec& hint : spec["hints"].list()) {
        exercise->hints.push_back(hint.text());
    }
    try {
        read_shop(spec, *exercise);
        read_laboratory(spec, *exercise);
        adjust(exercise->workplace);
        kind.build(spec, *exercise);
    } catch (const UserError& error) {
        Finding finding = error.finding();
        finding.line = finding.file.empty() ? spec.line() : finding.line;
        throw UserError(in_file(std::move(finding), task.file));
    }
    Script& script = spec.script();
    for (const std::string& marked : script.sandbox.marked_texts()) {
        script.wording.insert(tidy_text(marked));
    }
    script.wording.erase("");
    exercise->wording.assign(script.wording.begin(), script.wording.end());
    script.sandbox.share_budget(false);
    return exercise;
}

}  // namespace stanok::lessons
