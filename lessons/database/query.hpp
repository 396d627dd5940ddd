// Statements with their values bound, so that users' text never becomes SQL.
#pragma once

#include <SQLiteCpp/SQLiteCpp.h>
#include <SQLiteCpp/VariadicBind.h>

namespace stanok::lessons {

/// The values go where `text` has question marks.
SQLite::Statement query(SQLite::Database& sql, const char* text, const auto&... values) {
    SQLite::Statement statement(sql, text);
    if constexpr (sizeof...(values) > 0) {
        SQLite::bind(statement, values...);
    }
    return statement;
}

}  // namespace stanok::lessons
