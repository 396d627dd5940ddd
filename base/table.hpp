// CSV as spreadsheets save it: any encoding; commas, semicolons or tabs; a "sep=" line; quotes; a title
// above the header; empty rows; decimal commas; headings in Russian or English.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace stanok {

struct Column {
    std::string name;
    /// Other headings for it. Case, spaces, punctuation and a unit in brackets or after a comma do not count.
    std::vector<std::string> aliases;
    bool required = true;
};

struct TableRow {
    int line = 0;                    ///< Where it starts in the file, from 1.
    std::vector<std::string> cells;  ///< Trimmed.
};

class Table {
public:
    /// The header is the first row that names all required columns (any one column, if none is required).
    /// Throws UserError "empty-file", "missing-column", "duplicate-column", "extra-cells" or
    /// "unclosed-quote".
    Table(std::string_view text, const std::vector<Column>& columns);

    /// The rows below the header, without the empty ones and repeats of the header.
    const std::vector<TableRow>& rows() const { return rows_; }
    bool has(std::string_view column) const;
    /// Empty if the cell or the column is absent.
    std::string_view text(const TableRow& row, std::string_view column) const;
    /// Throws UserError "bad-number", naming the line, the column and the value, also for an empty cell.
    double number(const TableRow& row, std::string_view column) const;
    /// Nothing for an empty cell or an absent column.
    std::optional<double> optional_number(const TableRow& row, std::string_view column) const;

private:
    std::vector<std::string> names_;  ///< For each place in a row, its column's name or nothing.
    std::vector<TableRow> rows_;
};

inline constexpr std::size_t max_table_bytes = std::size_t{32} << 20;

/// Every row that is not empty, for a file that may have no header. `text` is already decoded.
std::vector<TableRow> split_rows(std::string_view text);

/// One line of CSV with its LF. A cell that a spreadsheet would run as a formula gets an apostrophe before
/// it, which the readers above take off again.
std::string csv_row(std::span<const std::string> cells, char separator = ',');

}  // namespace stanok
