#include "lessons/classroom/exchange/collecting.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <set>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/examiner.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/exchange/names.hpp"
#include "lessons/classroom/exchange/parcels.hpp"
#include "lessons/classroom/keys.hpp"
#include "lessons/classroom/stored.hpp"

namespace stanok::lessons::classroom {
namespace {

namespace fs = std::filesystem;

constexpr int deepest_folder = 3;
constexpr std::size_t most_files = 20'000;
constexpr std::size_t max_program_bytes = 4 * mebibyte;
/// Graded together and stored in one transaction.
constexpr std::size_t batch_size = 24;

/// An archive made on Windows may leave names in a code page.
std::string name_of(const fs::path& path) {
    try {
        return decode_text(path_to_utf8(path)).text;
    } catch (const UserError&) {
        return safe_file_name(path_to_utf8(path));
    }
}

/// What systems and editors leave in folders.
bool is_litter(const fs::path& path) {
    const std::string name = lower_case(path_to_utf8(path.filename()));
    return name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') ||
           is_one_of(name, " thumbs.db desktop.ini __macosx $recycle.bin ") ||
           name == "system volume information";
}

void add_files(const fs::path& folder, int depth, std::vector<fs::path>& files) {
    for (const fs::path& path : list_folder(folder)) {
        std::error_code ignored;
        if (is_litter(path)) {
            continue;
        }
        if (fs::is_directory(fs::symlink_status(path, ignored)) && depth < deepest_folder) {
            add_files(path, depth + 1, files);
        } else {
            files.push_back(path);
        }
        if (files.size() > most_files) {
            throw UsageError(
                "too-many-files",
                msg("The folder holds more than {0} files. Choose the one with the work.", most_files));
        }
    }
}

/// A student's clock is not asked, and a date in the future is no later than now.
std::int64_t time_of(const fs::path& file) {
    std::error_code error;
    const fs::file_time_type written = fs::last_write_time(file, error);
    const auto age =
        std::chrono::duration_cast<std::chrono::seconds>(fs::file_time_type::clock::now() - written);
    return unix_now_s() - (error ? 0 : std::clamp<std::int64_t>(age.count(), 0, unix_now_s()));
}

std::string task_words(const ClassRecord& record) {
    std::string words;
    for (const BookTask& task : record.tasks) {
        words += ' ' + task.name + ' ' + task.title.original + ' ' + task.title.in("ru");
    }
    return words;
}

class Collector {
public:
    Collector(Gradebook& book, fs::path folder, const CollectOptions& options, Progress* progress)
        : book_(book),
          folder_(std::move(folder)),
          options_(options),
          progress_(progress),
          record_(book.read()),
          names_(record_.pupils, task_words(record_)),
          examiner_(record_) {}

    Collection run() {
        std::vector<fs::path> files;
        add_files(folder_, 0, files);
        std::erase_if(files, [&](const fs::path& file) { return is_the_teachers(file); });
        steps_ = files.size() + record_.entries.size();
        for (const fs::path& file : files) {
            take(file);
            step();
        }
        for (const auto& [place, entry] : record_.entries) {
            for (const Submission& old :
                 wanted(place.second) ? entry.submissions : std::vector<Submission>()) {
                add({place.first, place.second, book_.answer_of(old.id), old}, false);
            }
            step();
        }
        flush();
        std::ranges::stable_sort(result_.findings, {}, &Finding::file);
        return std::move(result_);
    }

private:
    bool wanted(Id task) const { return options_.all_tasks || task == options_.task; }

    bool is_the_teachers(const fs::path& file) const {
        std::error_code ignored;
        const std::string ending = path_to_utf8(file.extension());
        return ending == gradebook_ending || ending == task_format.ending() ||
               fs::equivalent(file, book_.file(), ignored);
    }

    void step() {
        if (batch_.size() >= batch_size) {
            flush();
        }
        report(progress_, static_cast<double>(++steps_done_) / static_cast<double>(steps_));
    }

    void list(const std::string& name, const std::string& code, const Message& cause, int line = 0) {
        result_.findings.push_back({.code = code,
                                    .severity = Severity::warning,
                                    .line = line,
                                    .what = msg("{0}: {1}", name, cause),
                                    .file = path_to_utf8(folder_ / path_from_utf8(name))});
    }

    void take(const fs::path& file) {
        const std::string name = name_of(file.lexically_relative(folder_));
        try {
            std::error_code ignored;
            if (!fs::is_regular_file(fs::symlink_status(file, ignored))) {
                throw UserError("not-a-file",
                                msg("This is a link, a device or a folder too deep, and was not read."));
            }
            const std::string text = read_text_file(file, hand_in_format.max_bytes).text;
            if (trim(text).empty()) {
                throw UserError("empty-file", msg("There is nothing in the file."));
            }
            const Submission submission{.file = name, .unix_time_s = time_of(file)};
            if (looks_like_json(text) || file.extension() == hand_in_format.ending()) {
                take_hand_in(parse_hand_in(text), submission);
            } else {
                take_program(text, submission);
            }
            ++result_.files_taken;
        } catch (const UserError& error) {
            list(name, error.finding().code, verbatim(error.finding().text()));
        }
    }

    void take_hand_in(const HandIn& hand_in, const Submission& submission) {
        if (hand_in.book_key != record_.key) {
            throw UserError(
                "foreign-hand-in",
                msg("This work of {0} answers an assignment from another gradebook.", hand_in.pupil.name));
        }
        const Pupil* pupil = record_.find_pupil(hand_in.pupil.id);
        if (pupil == nullptr || pupil->key != hand_in.pupil.key) {
            throw UserError("unknown-student",
                            msg("The student was removed from the gradebook, or the file was edited."));
        }
        std::set<Id> answered;
        for (const HandIn::Work& work : hand_in.works) {
            const auto task = std::ranges::find(record_.tasks, work.task, &BookTask::name);
            if (task != record_.tasks.end() && wanted(task->id) && !work.answers.empty() &&
                answered.insert(task->id).second) {
                for (const std::string& answer : work.answers) {
                    add({pupil->id, task->id, answer, submission}, true);
                }
            }
        }
        if (answered.empty()) {
            throw UserError("other-task", msg("The hand-in has no answer to what is being collected."));
        }
    }

    void take_program(const std::string& text, const Submission& submission) {
        const fs::path file = path_from_utf8(submission.file);
        const std::string ending = lower_case(path_to_utf8(file.extension()));
        if (is_one_of(
                ending,
                " .csv .html .htm .md .rtf .xml .svg .dxf .json .lua .bak .log .pdf .doc .docx .zip ") ||
            options_.task == 0) {
            throw UserError("foreign-file",
                            msg("This is neither a hand-in nor a program for the chosen task."));
        }
        if (text.size() > max_program_bytes) {
            throw UserError("file-too-large",
                            msg("An answer may be at most {0} MB long.", max_program_bytes >> 20));
        }
        add({owner_of(file), options_.task, text, submission}, true);
    }

    /// By the file's name, else with its folders' names too, else by theirs alone.
    Id owner_of(const fs::path& file) const {
        const std::string stem = path_to_utf8(file.stem());
        const std::string folders = path_to_utf8(file.parent_path());
        std::vector<Id> several;
        for (const std::string& name :
             {stem, folders + ' ' + stem, path_to_utf8(file.parent_path().filename())}) {
            const std::vector<Id> fitting = names_.match(name);
            if (fitting.size() == 1) {
                return fitting.front();
            }
            several = several.empty() ? fitting : several;
        }
        if (several.empty()) {
            throw UserError({.code = "unknown-student",
                             .what = msg("No student in the gradebook has this name."),
                             .mend = msg("Name the file after its student.")});
        }
        const Pupil& first = *record_.find_pupil(several.front());
        throw UserError({.code = "ambiguous-student",
                         .what = msg("The name fits several students: {0}.", record_.labels(several)),
                         .mend = msg("Add the student's number to the file's name, as in “{0} #{1}”.",
                                     safe_file_name(first.name), first.id)});
    }

    void add(GradedAnswer graded, bool from_folder) {
        if (seen_.emplace(graded.pupil, graded.task, digest_of(graded.answer)).second) {
            batch_.push_back(std::move(graded));
            from_folder_.push_back(from_folder);
        }
    }

    void flush() {
        examiner_.grade_all(batch_, progress_);
        const StoredCounts counts = book_.store(batch_);
        result_.answers.added += counts.added;
        result_.answers.regraded += counts.regraded;
        for (std::size_t index = 0; index < batch_.size(); ++index) {
            for (const Fault& fault : batch_[index].submission.faults) {
                if (from_folder_[index] &&
                    is_one_of(fault.code,
                              " endless-loop too-many-moves calls-too-deep too-many-passes too-long "
                              "too-complex bad-command bad-workshop newer-format ")) {
                    list(batch_[index].submission.file, fault.code, fault.text.message(), fault.line);
                }
            }
        }
        batch_.clear();
        from_folder_.clear();
    }

    Gradebook& book_;
    fs::path folder_;
    CollectOptions options_;
    Progress* progress_;
    ClassRecord record_;
    NameMatcher names_;
    Examiner examiner_;
    std::vector<GradedAnswer> batch_;
    std::vector<bool> from_folder_;
    std::set<std::tuple<Id, Id, std::string>> seen_;
    std::size_t steps_ = 0;
    std::size_t steps_done_ = 0;
    Collection result_;
};

}  // namespace

Message summary_of(const Collection& collection) {
    return msg("Files taken: {0}. New answers: {1}. Changed verdicts: {2}. Files that need a look: {3}.",
               collection.files_taken, collection.answers.added, collection.answers.regraded,
               collection.findings.size());
}

void require_folder(const fs::path& folder) {
    std::error_code error;
    if (const fs::directory_iterator listing(folder, error); error) {
        throw UsageError("cannot-open", msg("The folder {0} cannot be opened.", path_to_utf8(folder)));
    }
}

Collection collect(Gradebook& book, const fs::path& folder, const CollectOptions& options,
                   Progress* progress) {
    require_folder(folder);
    return Collector(book, folder, options, progress).run();
}

}  // namespace stanok::lessons::classroom
