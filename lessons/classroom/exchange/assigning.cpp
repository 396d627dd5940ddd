#include "lessons/classroom/exchange/assigning.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/task/chance.hpp"

namespace stanok::lessons::classroom {
namespace {

namespace fs = std::filesystem;

/// After this many seeds in a row that give nothing new, the task has no more variants.
constexpr int patience = 24;

/// Up to `count` seeds whose variants all differ.
std::vector<Seed> different_seeds(const Task& task, std::size_t count) {
    std::vector<Seed> seeds;
    std::set<std::string> seen;
    int in_vain = 0;
    for (Seed seed = default_seed; seeds.size() < count && in_vain < patience; ++seed) {
        const std::string numbers = numbers_of(task, seed);
        if (seen.insert(numbers).second) {
            seeds.push_back(seed);
            in_vain = numbers.empty() ? patience : 0;
        } else {
            ++in_vain;
        }
    }
    return seeds;
}

void deal_variants(Gradebook& book, const Task& task, Id id, const AssignOptions& options) {
    const ClassRecord everyone = book.read();
    const std::vector<Seed> seeds = different_seeds(task, options.one_variant ? 1 : everyone.pupils.size());
    std::size_t turn = Chance(0, everyone.key + task.id).below(seeds.size());
    for (const Pupil& pupil : everyone.pupils) {
        turn += everyone.entry(pupil.id, id).assigned ? 1U : 0U;
    }
    std::vector<Deal> deals;
    for (const Pupil& pupil : everyone.of_group(options.group).pupils) {
        const Entry& entry = everyone.entry(pupil.id, id);
        // Work that was collected before stays an answer to the variant that it was graded by.
        const bool settled = entry.assigned || !entry.submissions.empty();
        deals.push_back({pupil.id, id, settled ? entry.seed : seeds[turn++ % seeds.size()],
                         options.due.value_or(entry.due)});
    }
    book.deal(deals);
}

/// Names that differ may still make one file name, on a drive that ignores case.
std::map<Id, std::string> file_names(const ClassRecord& record) {
    std::map<std::string, int> uses;
    for (const Pupil& pupil : record.pupils) {
        ++uses[lower_case(safe_file_name(pupil.name))];
    }
    std::map<Id, std::string> names;
    for (const Pupil& pupil : record.pupils) {
        const std::string name = safe_file_name(pupil.name);
        const bool clashes = uses[lower_case(name)] > 1 || name.find('#') != std::string::npos;
        names[pupil.id] = clashes ? name + " #" + std::to_string(pupil.id) : name;
    }
    return names;
}

}  // namespace

std::vector<HandedOut> assign(Gradebook& book, std::span<const Task> tasks, const fs::path& folder,
                              const AssignOptions& options, Progress* progress) {
    if (tasks.empty() || tasks.size() > most_tasks_in_assignment) {
        throw UsageError("usage", msg("An assignment has from 1 to {0} tasks.", most_tasks_in_assignment));
    }
    if (book.read().of_group(options.group).pupils.empty()) {
        throw UserError("empty-roster", msg("The roster has no students."));
    }
    const std::string title = tidy_name(options.title.empty() ? tasks.front().title.shown() : options.title);
    std::error_code error;
    if (fs::create_directories(folder, error); !fs::is_directory(folder, error)) {
        throw UsageError("cannot-write", msg("The folder {0} cannot be made.", path_to_utf8(folder)));
    }
    std::vector<Id> ids;
    for (const Task& task : tasks) {
        make_exercise(task, default_seed);  // a broken task is refused before anybody gets it
    }
    for (const Task& task : tasks) {
        if (const Id id = book.put_task(task); std::ranges::count(ids, id) == 0) {
            deal_variants(book, task, ids.emplace_back(id), options);
        }
    }

    const ClassRecord record = book.read();
    const std::map<Id, std::string> names = file_names(record);
    const std::string ending =
        " - " + safe_file_name(options.title.empty() ? record.find_task(ids[0])->name : title) +
        assignment_format.ending();
    std::vector<HandedOut> all;
    for (const Pupil& pupil : record.of_group(options.group).pupils) {
        Assignment assignment{record.key, pupil, title, record.entry(pupil.id, ids[0]).due, options.hints};
        assignment.pupil.name = record.label(pupil);
        for (const Id id : ids) {
            assignment.tasks.push_back({*record.find_task(id), record.entry(pupil.id, id).seed});
        }
        const fs::path file = folder / path_from_utf8(names.at(pupil.id) + ending);
        write_file(file, format_assignment(assignment));
        all.push_back({std::move(assignment), file});
        report(progress, static_cast<double>(all.size()) / static_cast<double>(record.pupils.size()));
    }
    return all;
}

}  // namespace stanok::lessons::classroom
