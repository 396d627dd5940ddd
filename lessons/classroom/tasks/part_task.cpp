// Making a teacher's task, and making an exercise of it.
#include "lessons/classroom/tasks/part_task.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/classroom/tasks/carving.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/task/spec.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t most_codes = 6;
constexpr std::size_t longest_title = 200;
constexpr std::size_t longest_text = 20'000;

/// The rules are those of a lesson, so they are read as a lesson gives them. Only checked numbers and codes
/// go into the script.
std::string script_of(const Rules& rules) {
    std::string checks = rules.no_crashes ? "no_crashes()," : "";
    if (rules.max_minutes) {
        checks += fmt::format("finishes_in {{ minutes = {} }},", *rules.max_minutes);
    }
    if (rules.max_blocks) {
        checks += fmt::format("at_most_blocks({}),", *rules.max_blocks);
    }
    if (rules.feed_mm_min) {
        checks += fmt::format("feed_between({}, {}),", rules.feed_mm_min->x, rules.feed_mm_min->y);
    }
    if (rules.speed_rpm) {
        checks += fmt::format("speed_between({}, {}),", rules.speed_rpm->x, rules.speed_rpm->y);
    }
    for (const std::string& code : rules.uses) {
        checks += fmt::format("uses('{}'),", code);
    }
    for (const std::string& code : rules.avoids) {
        checks += fmt::format("avoids('{}'),", code);
    }
    return "return task { check = {" + checks + "} }";
}

Workplace workplace_of(const PartVariant& variant) {
    Workplace workplace = workplace_for(variant.setup);
    workplace.dialect = variant.dialect;
    return workplace;
}

Exercise exercise_of(const Wording& wording, const PartVariant& variant, const Workplace& workplace) {
    Exercise exercise{.kind = "program",
                      .statement = wording.text.empty()
                                       ? text_of(msg("Write a program that cuts the part in the drawing."))
                                       : Text{.original = wording.text},
                      .workplace = workplace,
                      .design = std::make_shared<Design>(design_of(variant.part, variant.setup)),
                      .target = target_of(variant.part, variant.setup.blank)};
    exercise.tolerance_mm = wording.within_mm;
    std::vector<Check> checks{is_carving(variant.part)
                                  ? carving_check(variant.part, variant.setup.blank, wording.within_mm)
                                  : part_check(exercise, wording.within_mm)};
    const Task rules{.source = script_of(wording.rules), .translations = std::make_shared<Translations>()};
    std::ranges::move(read_checks(Spec::of(rules, default_seed)["check"], exercise),
                      std::back_inserter(checks));
    judge_by(std::move(checks), exercise);
    return exercise;
}

/// Grades the program against the variant as a file would give it back.
MadeVariant proven(std::string_view program, const Wording& wording, const PartVariant& made,
                   Progress* progress) {
    PartVariant variant = parse_part_task(format_part_task({wording, {made}})).variants.front();
    const Exercise exercise = exercise_of(wording, variant, workplace_of(variant));
    if (const Grade idle = grade(exercise, "G91 G00 Z1.\nM30\n", progress);
        !idle.marks.empty() && idle.marks.front().passed) {
        return {
            .findings = {
                {.code = "nothing-cut",
                 .what = msg("The program cuts nothing from the blank that is deeper than the tolerance."),
                 .mend = msg("Check where the blank lies, and that its top is at Z0.")}}};
    }
    Grade verdict = grade(exercise, program, progress);
    return {verdict.passed ? std::optional(std::move(variant)) : std::nullopt, std::move(verdict.findings)};
}

std::string numbers_for(const PartTask& task, Seed seed) {
    return task.variants.size() == 1 ? "" : fmt::format("variant={}", seed % task.variants.size() + 1);
}

Text title_of(const PartTask& part_task, const Task& task) {
    return {.original = part_task.wording.title.empty() ? task.id : part_task.wording.title};
}

void require(bool holds, Message what) {
    if (!holds) {
        throw UsageError("bad-rule", std::move(what));
    }
}

}  // namespace

std::vector<std::string> parse_codes(std::string_view text) {
    std::vector<std::string> codes;
    const std::string spaced = replace_all(replace_all(text, ",", " "), ";", " ");
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) {
            require(!codes.emplace_back(code_in(word)).empty(), msg("“{0}” is not a G or M code.", word));
        }
    }
    return codes;
}

void validate(const Wording& wording) {
    const Rules& rules = wording.rules;
    require(wording.within_mm >= 0.005 && wording.within_mm <= 10,
            msg("The tolerance must be from 0.005 to 10 mm."));
    require(
        count_characters(wording.title) <= longest_title && count_characters(wording.text) <= longest_text,
        msg("A title may have {0} characters, and a text {1}.", longest_title, longest_text));
    const double minutes = rules.max_minutes.value_or(1);
    const int blocks = rules.max_blocks.value_or(1);
    require(minutes >= 0.01 && minutes <= 1e5 && blocks >= 1 && blocks <= 1'000'000,
            msg("The limits on time and on blocks must be above 0, and within reason."));
    for (const Vec2 range : {rules.feed_mm_min.value_or(Vec2(0)), rules.speed_rpm.value_or(Vec2(0))}) {
        require(range.x >= 0 && range.x <= range.y && range.y <= 1e6,
                msg("A range goes from its least value to its greatest, as in 200-1500."));
    }
    require(rules.uses.size() <= most_codes && rules.avoids.size() <= most_codes,
            msg("A task may require {0} codes, and forbid as many.", most_codes));
}

MadeVariant make_variant(std::string_view program, const gcode::Options& options,
                         const sim::JobChoices& choices, const Wording& wording, Progress* progress) {
    validate(wording);
    // A student's program is read with these limits and with no other file, so the teacher's is too.
    gcode::Options reading = options;
    reading.limits = Workplace().options().limits;
    reading.subprogram_folder.clear();
    reading.progress = progress;
    sim::Job job = sim::read_job(program, reading, choices);
    if (has_errors(job.program.findings)) {
        return {.findings = std::move(job.program.findings)};
    }
    if (job.setup.blank.is_round()) {
        return {
            .findings = {
                {.code = "round-stock",
                 .what = msg(
                     "A task is made only from a program that mills a block. This one works on round stock."),
                 .mend = msg("The laboratories have tasks on turning and on the fourth axis.")}}};
    }
    PartVariant variant{.setup = std::move(job.setup), .dialect = options.dialect};
    if (variant.setup.cutters.empty()) {  // so that the student is told what cuts
        variant.setup.cutters[1] = variant.setup.default_cutter;
        variant.setup.first_tool = 1;
    }
    const sim::Part part = sim::simulate(gcode::interpret(program, workplace_of(variant).options()).moves,
                                         variant.setup, {.grid = false, .most_sweeps = 300'000}, progress)
                               .part;
    try {
        variant.part = as_recesses(part);
        if (MadeVariant made = proven(program, wording, variant, progress); made.variant) {
            return made;
        }
    } catch (const UserError&) {  // NOLINT(bugprone-empty-catch): the plainer form is tried next
    }
    variant.part = as_hollows(part);
    MadeVariant made = proven(program, wording, variant, progress);
    if (!made.variant && made.findings.front().code != "nothing-cut") {
        made.findings.push_back(
            {.code = "fails-own-task",
             .what = msg("The program would not pass its own task, so no task was made.")});
    }
    return made;
}

bool is_part_task(const Task& task) {
    return looks_like_json(task.source);  // no Lua script begins with a brace
}

std::optional<Task> load_part_task(const std::filesystem::path& file) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) {
        return {};
    }
    try {
        Task task{.id = path_to_utf8(file.stem()),
                  .kind = "program",
                  .file = file,
                  .source = read_text_file(file, task_format.max_bytes).text,
                  .translations = std::make_shared<Translations>()};
        if (!is_part_task(task) && file.extension() != task_format.ending()) {
            return {};
        }
        task.title = title_of(parse_part_task(task.source), task);
        return task;
    } catch (const UsageError&) {
        throw;
    } catch (const UserError& error) {
        throw UserError(in_file(error.finding(), file));
    }
}

std::shared_ptr<const Exercise> make_part_exercise(const Task& task, Seed seed,
                                                   const std::function<void(Workplace&)>& adjust) {
    const PartTask part_task = parse_part_task(task.source);
    const PartVariant& variant = part_task.variants[seed % part_task.variants.size()];
    Workplace workplace = workplace_of(variant);
    adjust(workplace);
    auto exercise = std::make_shared<Exercise>(exercise_of(part_task.wording, variant, workplace));
    exercise->task_id = task.id;
    exercise->seed = seed;
    exercise->numbers = numbers_for(part_task, seed);
    exercise->title = title_of(part_task, task);
    return exercise;
}

std::string part_task_numbers(const Task& task, Seed seed) {
    return numbers_for(parse_part_task(task.source), seed);
}

}  // namespace stanok::lessons::classroom
