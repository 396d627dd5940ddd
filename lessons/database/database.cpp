// Opening, migrating and writing SQLite files. They keep the rollback journal, since a write-ahead log does
// not work in the shared folders of a classroom, and leaves a file that cannot be copied alone.
#include "lessons/database/database.hpp"

#include <SQLiteCpp/SQLiteCpp.h>

#include "base/error.hpp"
#include "base/files.hpp"

namespace stanok::lessons {
namespace {

constexpr int wait_for_lock_ms = 5000;
constexpr int sqlite_not_a_database = 26;

UserError foreign(const std::filesystem::path& file) {
    return {"foreign-database",
            msg("{0} is another kind of file, and was left as it is.", path_to_utf8(file))};
}

}  // namespace

Database::Database(std::filesystem::path file, const Schema& schema, IfMissing if_missing)
    : file_(std::move(file)) {
    try {
        const int flags =
            SQLite::OPEN_READWRITE | (if_missing == IfMissing::create ? SQLite::OPEN_CREATE : 0);
        // An absolute name cannot be taken for one of SQLite's special ones.
        std::error_code ignored;
        connection_ = std::make_unique<SQLite::Database>(
            path_to_utf8(std::filesystem::absolute(file_, ignored)), flags, wait_for_lock_ms);
    } catch (const SQLite::Exception& error) {
        throw UsageError("cannot-open",
                         msg("The database {0} cannot be opened: {1}.", path_to_utf8(file_), error.what()));
    }
    bool current = false;
    read([&](SQLite::Database& sql) {
        sql.exec("PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
        const SQLite::Transaction one_view(sql);
        const int version = checked_version(schema);
        if (version == 0 && if_missing == IfMissing::fail) {
            throw foreign(file_);
        }
        current = version == std::ssize(schema.migrations);
    });
    if (!current) {
        migrate(schema);
    }
}

Database::~Database() = default;

int Database::checked_version(const Schema& schema) const {
    const auto ask = [&](const char* query) { return connection_->execAndGet(query).getInt(); };
    const int version = ask("PRAGMA user_version");
    const int id = ask("PRAGMA application_id");
    const bool blank = id == 0 && version == 0 && ask("SELECT count(*) FROM sqlite_master") == 0;
    if (!blank && (id != schema.application_id || version < 1)) {
        throw foreign(file_);
    }
    if (version > std::ssize(schema.migrations)) {
        throw UserError(
            {.code = "newer-format",
             .what = msg("{0} comes from a newer Stanok, and was left as it is.", path_to_utf8(file_)),
             .mend = msg("Update Stanok to open it.")});
    }
    return version;
}

void Database::migrate(const Schema& schema) {
    write([&](SQLite::Database& sql) {
        // Asked again under the lock: another program may have just done it.
        for (auto version = static_cast<std::size_t>(checked_version(schema));
             version < schema.migrations.size(); ++version) {
            sql.exec(std::string(schema.migrations[version]));
        }
        sql.exec("PRAGMA application_id = " + std::to_string(schema.application_id) +
                 "; PRAGMA user_version = " + std::to_string(schema.migrations.size()));
    });
}

void Database::read(const Work& work) const {
    try {
        work(*connection_);
    } catch (const SQLite::Exception& error) {
        if (error.getErrorCode() == sqlite_not_a_database) {
            throw foreign(file_);
        }
        throw UserError("database-error",
                        msg("The database {0} cannot be used: {1}.", path_to_utf8(file_), error.what()));
    }
}

void Database::write(const Work& work) {
    read([&](SQLite::Database& sql) {
        SQLite::Transaction transaction(sql, SQLite::TransactionBehavior::IMMEDIATE);
        work(sql);
        transaction.commit();
    });
}

void Database::back_up(const std::filesystem::path& copy) const {
    read([&](SQLite::Database& sql) {
        std::error_code ignored;
        if (std::filesystem::equivalent(copy, file_, ignored)) {
            throw UsageError("cannot-write", msg("A backup cannot replace the file that it is a copy of."));
        }
        sql.backup(path_to_utf8(std::filesystem::absolute(copy, ignored)).c_str(), SQLite::Database::Save);
    });
}

}  // namespace stanok::lessons
