// An SQLite file of ours: marked with its kind and version, migrated on opening, safe against being killed
// mid-write, and with errors fit to show.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

namespace SQLite {  // NOLINT(readability-identifier-naming): the library's name
class Database;
}

namespace stanok::lessons {

struct Schema {
    std::int32_t application_id = 0;  ///< Tells this kind of file from every other.
    /// SQL: the one at index N turns version N into version N + 1. Add to the end; never edit one.
    std::vector<std::string_view> migrations;
};

class Database {
public:
    enum class IfMissing : std::uint8_t { create, fail };
    using Work = std::function<void(SQLite::Database&)>;

    /// Throws UsageError "cannot-open", or UserError "foreign-database", "newer-format" or "database-error",
    /// and then leaves the file as it was.
    Database(std::filesystem::path file, const Schema& schema, IfMissing if_missing = IfMissing::create);
    ~Database();

    /// SQLite's exceptions leave these as UserError "database-error".
    void read(const Work& work) const;
    /// One transaction: all of it is stored, or none.
    void write(const Work& work);
    /// A whole and consistent copy, which replaces `copy`.
    void back_up(const std::filesystem::path& copy) const;

private:
    void migrate(const Schema& schema);
    int checked_version(const Schema& schema) const;

    std::filesystem::path file_;
    std::unique_ptr<SQLite::Database> connection_;
};

}  // namespace stanok::lessons
