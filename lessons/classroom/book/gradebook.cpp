#include "lessons/classroom/book/gradebook.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/parcels.hpp"
#include "lessons/classroom/keys.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/database/database.hpp"
#include "lessons/database/query.hpp"

namespace stanok::lessons::classroom {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

constexpr std::size_t longest_comment = 2000;

Schema schema() {
    return {0x53744762,  // "StGb"
            {R"(
    CREATE TABLE book (key TEXT NOT NULL, title TEXT NOT NULL, scale TEXT NOT NULL);
    CREATE TABLE student (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        group_name TEXT NOT NULL,
        key TEXT NOT NULL);
    CREATE TABLE task (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL UNIQUE,
        course_id TEXT NOT NULL,
        origin TEXT NOT NULL,
        title TEXT NOT NULL,
        source TEXT NOT NULL);
    CREATE TABLE entry (
        student INTEGER NOT NULL REFERENCES student ON DELETE CASCADE,
        task INTEGER NOT NULL REFERENCES task ON DELETE CASCADE,
        seed INTEGER,
        due TEXT NOT NULL DEFAULT '',
        comment TEXT NOT NULL DEFAULT '',
        score INTEGER,
        PRIMARY KEY (student, task));
    CREATE TABLE submission (
        id INTEGER PRIMARY KEY,
        student INTEGER NOT NULL REFERENCES student ON DELETE CASCADE,
        task INTEGER NOT NULL REFERENCES task ON DELETE CASCADE,
        digest TEXT NOT NULL,
        file TEXT NOT NULL,
        unix_time_s INTEGER NOT NULL,
        score INTEGER NOT NULL,
        passed INTEGER NOT NULL,
        faults TEXT NOT NULL,
        path TEXT NOT NULL,
        answer TEXT NOT NULL,
        UNIQUE (student, task, digest));)"}};
}

std::string format_faults(const std::vector<Fault>& faults) {
    json stored = json::array();
    for (const Fault& fault : faults) {
        stored.push_back({{"code", fault.code}, {"line", fault.line}, {"text", text_to_json(fault.text)}});
    }
    return compact(stored);
}

std::vector<Fault> parse_faults(const std::string& text) {
    std::vector<Fault> faults;
    for (const json& fault : json::parse(text)) {
        faults.push_back({fault.at("code"), fault.at("line"), text_from_json(fault.at("text"))});
    }
    return faults;
}

Id insert_pupil(SQLite::Database& sql, const RosterEntry& entry) {
    require_room_for(sql.execAndGet("SELECT count(*) FROM student").getUInt() + 1);
    query(sql, "INSERT INTO student (name, group_name, key) VALUES (?, ?, ?)", entry.name, entry.group,
          random_key())
        .exec();
    return sql.getLastInsertRowid();
}

RosterEntry checked(const RosterEntry& entry) {
    RosterEntry tidied{tidy_name(entry.name), tidy_name(entry.group)};
    if (tidied.name.empty()) {
        throw UserError("bad-name", msg("A student needs a name."));
    }
    return tidied;
}

std::vector<BookTask> read_tasks(SQLite::Database& sql) {
    std::vector<BookTask> tasks;
    for (auto row = query(sql, "SELECT name, course_id, title, source, id, origin FROM task ORDER BY id");
         row.executeStep();) {
        const json title = json::parse(row.getColumn(2).getString(), nullptr, false);
        if (!title.is_object()) {
            refuse_as_damaged();
        }
        tasks.push_back({{row.getColumn(0).getString(), row.getColumn(1).getString(), text_from_json(title),
                          row.getColumn(3).getString()},
                         row.getColumn(4).getInt64(),
                         row.getColumn(5).getString()});
    }
    return tasks;
}

void read_entries(SQLite::Database& sql, ClassRecord& record) {
    for (auto row = query(sql, "SELECT student, task, seed, due, comment, score FROM entry");
         row.executeStep();) {
        record.entries[{row.getColumn(0).getInt64(), row.getColumn(1).getInt64()}] = {
            .seed = row.getColumn(2).getUInt(),
            .assigned = !row.isColumnNull(2),
            .due = row.getColumn(3).getString(),
            .remark = {row.getColumn(4).getString(),
                       row.isColumnNull(5) ? std::nullopt : std::optional(row.getColumn(5).getInt())}};
    }
    for (auto row = query(sql,
                          "SELECT student, task, id, file, unix_time_s, score, passed, faults, path "
                          "FROM submission ORDER BY unix_time_s, id");
         row.executeStep();) {
        record.entries[{row.getColumn(0).getInt64(), row.getColumn(1).getInt64()}].submissions.push_back(
            {row.getColumn(2).getInt64(), row.getColumn(3).getString(),
             std::clamp<std::int64_t>(row.getColumn(4).getInt64(), 0, std::int64_t{1} << 36),
             row.getColumn(5).getInt(), row.getColumn(6).getInt() != 0,
             parse_faults(row.getColumn(7).getString()), row.getColumn(8).getString()});
    }
}

/// Two files of one name are one task if they hold the same, or if the old one is no longer apart from this.
bool is_same_task(const BookTask& known, const PackedTask& task, const std::string& origin) {
    if (!task.course_id.empty() || !known.course_id.empty()) {
        return known.course_id == task.course_id;
    }
    std::error_code ignored;
    const fs::path old_file = path_from_utf8(known.origin);
    return old_file.filename() == path_from_utf8(origin).filename() &&
           (known.source == task.source || known.origin == origin || !fs::exists(old_file, ignored));
}

/// A lesson's own words come in the language of the day, so only the codes tell whether a verdict is new.
bool same_verdict(const SQLite::Statement& row, const Submission& now) {
    return row.getColumn(1).getInt() == now.score && row.getColumn(2).getString() == now.path &&
           std::ranges::equal(parse_faults(row.getColumn(3).getString()), now.faults, {}, &Fault::code,
                              &Fault::code);
}

}  // namespace

Gradebook::Gradebook(const fs::path& file)
    : file_(file), database_(std::make_unique<Database>(file, schema(), Database::IfMissing::fail)) {}

Gradebook::~Gradebook() = default;

void Gradebook::create(const fs::path& file, const std::string& title, const Scale& scale,
                       std::span<const RosterEntry> roster) {
    std::error_code ignored;
    if (fs::exists(file, ignored) && fs::file_size(file, ignored) != 0) {
        throw UsageError("book-exists", msg("{0} exists already, and was left as it is. Choose another name.",
                                            path_to_utf8(file)));
    }
    // All that can be refused is refused before there is a file, which would stand in the way of another try.
    const std::string tidy_title = tidy_name(title);
    require_room_for(roster.size());
    std::vector<RosterEntry> pupils;
    std::ranges::transform(roster, std::back_inserter(pupils), checked);
    Database(file, schema()).write([&](SQLite::Database& sql) {
        query(sql, "INSERT INTO book VALUES (?, ?, ?)", random_key(), tidy_title, format_scale(scale)).exec();
        for (const RosterEntry& entry : pupils) {
            insert_pupil(sql, entry);
        }
    });
}

ClassRecord Gradebook::read() const {
    ClassRecord record;
    database_->read([&](SQLite::Database& sql) {
        const SQLite::Transaction one_view(sql);
        auto book = query(sql, "SELECT key, title, scale FROM book");
        if (!book.executeStep()) {
            refuse_as_damaged();
        }
        record = {book.getColumn(0).getString(), book.getColumn(1).getString(),
                  parse_scale(book.getColumn(2).getString())};
        for (auto row = query(sql, "SELECT id, name, group_name, key FROM student ORDER BY id");
             row.executeStep();) {
            record.pupils.push_back({row.getColumn(0).getInt64(), row.getColumn(1).getString(),
                                     row.getColumn(2).getString(), row.getColumn(3).getString()});
        }
        try {
            record.tasks = read_tasks(sql);
            read_entries(sql, record);
        } catch (const json::exception&) {
            refuse_as_damaged();
        }
    });
    return record;
}

std::string Gradebook::answer_of(Id submission) const {
    std::string answer;
    database_->read([&](SQLite::Database& sql) {
        auto row = query(sql, "SELECT answer FROM submission WHERE id = ?", submission);
        answer = row.executeStep() ? row.getColumn(0).getString() : "";
    });
    return answer;
}

int Gradebook::add_pupils(std::span<const RosterEntry> roster) {
    std::vector<Pupil> unmatched = read().pupils;
    int added = 0;
    database_->write([&](SQLite::Database& sql) {
        for (const RosterEntry& listed : roster) {
            const RosterEntry entry = checked(listed);
            const auto known = std::ranges::find_if(unmatched, [&](const Pupil& pupil) {
                return pupil.name == entry.name && (pupil.group == entry.group || entry.group.empty());
            });
            if (known != unmatched.end()) {
                unmatched.erase(known);
            } else {
                insert_pupil(sql, entry);
                ++added;
            }
        }
    });
    return added;
}

Id Gradebook::add_pupil(const RosterEntry& entry) {
    Id id = 0;
    database_->write([&](SQLite::Database& sql) { id = insert_pupil(sql, checked(entry)); });
    return id;
}

void Gradebook::change_pupil(Id pupil, const RosterEntry& entry) {
    const RosterEntry tidied = checked(entry);
    database_->write([&](SQLite::Database& sql) {
        query(sql, "UPDATE student SET name = ?, group_name = ? WHERE id = ?", tidied.name, tidied.group,
              pupil)
            .exec();
    });
}

void Gradebook::remove_pupil(Id pupil) {
    database_->write(
        [&](SQLite::Database& sql) { query(sql, "DELETE FROM student WHERE id = ?", pupil).exec(); });
}

void Gradebook::set_scale(const Scale& scale) {
    database_->write(
        [&](SQLite::Database& sql) { query(sql, "UPDATE book SET scale = ?", format_scale(scale)).exec(); });
}

Id Gradebook::put_task(const Task& task) {
    const PackedTask packed = pack(task);
    std::error_code ignored;
    const std::string origin =
        packed.course_id.empty() ? path_to_utf8(fs::weakly_canonical(fs::absolute(task.file), ignored)) : "";
    const std::string title = compact(text_to_json(packed.title));
    Id id = 0;
    database_->write([&](SQLite::Database& sql) {
        std::vector<BookTask> tasks = read_tasks(sql);
        std::ranges::stable_partition(tasks, [&](const BookTask& each) { return each.origin == origin; });
        const auto known = std::ranges::find_if(
            tasks, [&](const BookTask& each) { return is_same_task(each, packed, origin); });
        if (known != tasks.end()) {
            id = known->id;
            if (known->source != packed.source) {
                query(sql, "UPDATE task SET origin = ?, title = ?, source = ? WHERE id = ?", origin, title,
                      packed.source, id)
                    .exec();
            }
            return;
        }
        std::string name = packed.name;
        for (int number = 2; std::ranges::count(tasks, name, &BookTask::name) > 0; ++number) {
            name = packed.name + '-' + std::to_string(number);
        }
        query(sql, "INSERT INTO task (name, course_id, origin, title, source) VALUES (?, ?, ?, ?, ?)", name,
              packed.course_id, origin, title, packed.source)
            .exec();
        id = sql.getLastInsertRowid();
    });
    return id;
}

void Gradebook::remove_task(Id task) {
    database_->write(
        [&](SQLite::Database& sql) { query(sql, "DELETE FROM task WHERE id = ?", task).exec(); });
}

void Gradebook::deal(std::span<const Deal> deals) {
    database_->write([&](SQLite::Database& sql) {
        for (const Deal& deal : deals) {
            query(sql,
                  "INSERT INTO entry (student, task, seed, due) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE "
                  "SET seed = ifnull(seed, excluded.seed), due = excluded.due "
                  "WHERE seed IS NULL OR due != excluded.due",
                  deal.pupil, deal.task, deal.seed, deal.due)
                .exec();
        }
    });
}

StoredCounts Gradebook::store(std::span<const GradedAnswer> answers) {
    StoredCounts counts;
    database_->write([&](SQLite::Database& sql) {
        for (const auto& [pupil, task, answer, now] : answers) {
            const std::string digest = digest_of(answer);
            auto known = query(sql,
                               "SELECT id, score, path, faults FROM submission "
                               "WHERE student = ? AND task = ? AND digest = ?",
                               pupil, task, digest);
            const int passed = now.passed ? 1 : 0;
            if (!known.executeStep()) {
                query(sql, "INSERT INTO submission VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", pupil, task,
                      digest, now.file, now.unix_time_s, now.score, passed, format_faults(now.faults),
                      now.path, answer)
                    .exec();
                ++counts.added;
            } else if (!same_verdict(known, now)) {
                query(sql, "UPDATE submission SET score = ?, passed = ?, faults = ?, path = ? WHERE id = ?",
                      now.score, passed, format_faults(now.faults), now.path, known.getColumn(0).getInt64())
                    .exec();
                ++counts.regraded;
            }
        }
    });
    return counts;
}

void Gradebook::set_remark(Id pupil, Id task, const Remark& remark) {
    if (remark.score.value_or(0) < 0 || remark.score.value_or(0) > 100 ||
        count_characters(remark.comment) > longest_comment) {
        throw UsageError(
            "bad-remark",
            msg("A score is from 0 to 100, and a comment has at most {0} characters.", longest_comment));
    }
    database_->write([&](SQLite::Database& sql) {
        query(sql,
              "INSERT INTO entry (student, task, comment, score) VALUES (?, ?, ?, nullif(?, -1)) "
              "ON CONFLICT DO UPDATE SET comment = excluded.comment, score = excluded.score",
              pupil, task, remark.comment, remark.score.value_or(-1))
            .exec();
    });
}

fs::path Gradebook::back_up(fs::path copy) const {
    std::error_code ignored;
    if (copy.empty()) {
        const std::int64_t now = unix_now_s();
        const std::string stem =
            path_to_utf8(file_.stem()) + ' ' + date_of(now) + ' ' + replace_all(time_of_day(now), ":", "-");
        for (int number = 1; copy.empty() || fs::exists(copy, ignored); ++number) {
            const std::string mark = number == 1 ? "" : " (" + std::to_string(number) + ')';
            copy = file_.parent_path() / path_from_utf8(stem + mark + path_to_utf8(file_.extension()));
        }
    }
    database_->back_up(copy);
    return copy;
}

}  // namespace stanok::lessons::classroom
