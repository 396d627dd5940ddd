#include "base/table.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"

namespace stanok {
namespace {

constexpr std::string_view separators = "\t;,";
constexpr std::string_view formula_starts = "=+-@\t\r";
constexpr std::size_t rows_to_judge_by = 100;

bool looks_like_formula(std::string_view cell) {
    return !cell.empty() && formula_starts.find(cell.front()) != std::string_view::npos &&
           !parse_number(cell);
}

/// Cuts text into rows of cells.
class RowReader {
public:
    RowReader(std::string_view text, char separator) : text_(text), separator_(separator) {}

    std::vector<TableRow> read(std::size_t most_rows) {
        std::vector<TableRow> rows;
        while (offset_ < text_.size() && rows.size() < most_rows) {
            TableRow row{line_, {}};
            do {
                row.cells.push_back(read_cell());
            } while (take_character() == separator_);
            ++line_;
            const bool blank = std::ranges::all_of(row.cells, &std::string::empty);
            if (!blank && !(row.cells.size() == 1 && lower_case(row.cells[0]).starts_with("sep=")) &&
                lower_case(row.cells[0]) != "sep=") {
                rows.push_back(std::move(row));
            }
        }
        return rows;
    }

    /// 0 if every quote was closed.
    int unclosed_line() const { return unclosed_line_; }

private:
    char take_character() { return offset_ < text_.size() ? text_[offset_++] : '\n'; }

    std::string read_cell() {
        std::string cell;
        const std::size_t first = text_.find_first_not_of(' ', offset_);
        if (first != std::string_view::npos && text_[first] == '"') {
            offset_ = first + 1;
            cell = read_quoted();
        }
        for (; offset_ < text_.size() && text_[offset_] != separator_ && text_[offset_] != '\n'; ++offset_) {
            cell += text_[offset_];
        }
        std::string_view value = trim(cell);
        if (value.starts_with('\'') && looks_like_formula(value.substr(1))) {
            value.remove_prefix(1);
        }
        return std::string(value);
    }

    std::string read_quoted() {
        const int opened_at = line_;
        std::string cell;
        while (offset_ < text_.size()) {
            const char character = text_[offset_++];
            if (character == '"') {
                if (!text_.substr(offset_).starts_with('"')) {
                    return cell;
                }
                ++offset_;
            }
            line_ += character == '\n' ? 1 : 0;
            cell += character;
        }
        unclosed_line_ = opened_at;
        return cell;
    }

    std::string_view text_;
    char separator_;
    std::size_t offset_ = 0;
    int line_ = 1;
    int unclosed_line_ = 0;
};

std::vector<TableRow> read_all_rows(std::string_view text, char separator) {
    RowReader reader(text, separator);
    std::vector<TableRow> rows = reader.read(text.size());
    if (const int line = reader.unclosed_line(); line != 0) {
        throw UserError("unclosed-quote", msg("The quotation mark opened in line {0} is never closed.", line),
                        line);
    }
    return rows;
}

/// The separators to try, the likeliest first: the one that splits most rows, and a comma last among equals,
/// because it may be a decimal one.
std::string ranked_separators(std::string_view text) {
    const std::string_view start = text.substr(text.starts_with('"') ? 1 : 0, 5);
    if (start.size() == 5 && lower_case(start.substr(0, 4)) == "sep=" && start[4] != '\n') {
        return {start[4]};
    }
    const auto split_count = [text](char separator) {
        return std::ranges::count_if(RowReader(text, separator).read(rows_to_judge_by),
                                     [](const TableRow& row) { return row.cells.size() > 1; });
    };
    std::string ranked(separators);
    std::ranges::stable_sort(ranked, std::greater{}, [&](char separator) {
        return split_count(separator) * (separator == ',' ? 2 : 3);
    });
    return ranked;
}

/// "Диаметр, мм", "diameter (mm)" and "Diameter_mm" lose what does not count.
std::string heading_key(std::string_view heading, bool drop_unit) {
    if (drop_unit) {
        heading = heading.substr(0, heading.find_first_of("([,"));
    }
    std::string key = replace_all(replace_all(lower_case(heading), "ё", "е"), "\u00A0", "");
    std::erase_if(
        key, [](char c) { return std::string_view(" \t\n_-.,:*/()[]").find(c) != std::string_view::npos; });
    return key;
}

const Column* column_for(std::string_view heading, const std::vector<Column>& columns, bool drop_unit) {
    const std::string key = heading_key(heading, drop_unit);
    const auto fits = [&](const std::string& name) {
        return !key.empty() && heading_key(name, false) == key;
    };
    const auto found = std::ranges::find_if(columns, [&](const Column& column) {
        return fits(column.name) || std::ranges::any_of(column.aliases, fits);
    });
    return found == columns.end() ? nullptr : &*found;
}

std::vector<std::string> names_in(const TableRow& row, const std::vector<Column>& columns) {
    std::vector<std::string> names;
    for (const std::string& cell : row.cells) {
        const Column* column = column_for(cell, columns, false);
        if (column == nullptr) {
            column = column_for(cell, columns, true);
        }
        names.push_back(column == nullptr ? "" : column->name);
    }
    return names;
}

struct Header {
    char separator = ',';
    TableRow row;
    std::vector<std::string> names;
    long known = 0;
    bool complete = false;
};

const Column* first_missing(const std::vector<std::string>& names, const std::vector<Column>& columns) {
    const auto found = std::ranges::find_if(columns, [&](const Column& column) {
        return column.required && std::ranges::count(names, column.name) == 0;
    });
    return found == columns.end() ? nullptr : &*found;
}

/// The first complete row under the separator that names most columns, or else the row nearest to complete.
Header find_header(std::string_view text, const std::vector<Column>& columns) {
    Header best;
    for (const char separator : ranked_separators(text)) {
        for (const TableRow& row : RowReader(text, separator).read(rows_to_judge_by)) {
            Header header{separator, row, names_in(row, columns)};
            header.known = std::ssize(header.names) - std::ranges::count(header.names, "");
            header.complete = header.known > 0 && first_missing(header.names, columns) == nullptr;
            if (best.row.line == 0 ||
                std::pair(header.complete, header.known) > std::pair(best.complete, best.known)) {
                best = header;
            }
        }
    }
    return best;
}

void check_header(const Header& header, const std::vector<Column>& columns) {
    if (header.row.line == 0) {
        throw UserError("empty-file", msg("The table is empty."));
    }
    if (!header.complete) {
        const Column* missing = first_missing(header.names, columns);
        throw UserError("missing-column",
                        msg("The table has no column “{0}”. Name the columns in a row above the data.",
                            (missing == nullptr ? columns.at(0) : *missing).name),
                        header.row.line);
    }
    for (const std::string& name : header.names) {
        if (!name.empty() && std::ranges::count(header.names, name) > 1) {
            throw UserError("duplicate-column",
                            msg("The table has two columns for “{0}”. Keep one of them.", name),
                            header.row.line);
        }
    }
}

}  // namespace

Table::Table(std::string_view text, const std::vector<Column>& columns) {
    Header header = find_header(text, columns);
    check_header(header, columns);
    names_ = std::move(header.names);
    // A single column has no separator to go by, so a comma in it is part of the text.
    for (TableRow& row : read_all_rows(text, names_.size() == 1 ? '\t' : header.separator)) {
        if (row.line <= header.row.line || row.cells == header.row.cells) {
            continue;
        }
        while (row.cells.size() > names_.size() && row.cells.back().empty()) {
            row.cells.pop_back();
        }
        if (row.cells.size() > names_.size() && header.separator == ',') {
            throw UserError("extra-cells",
                            msg("Line {0} has more cells than the header. Write decimals with a point, or "
                                "separate the cells with semicolons.",
                                row.line),
                            row.line);
        }
        rows_.push_back(std::move(row));
    }
}

bool Table::has(std::string_view column) const {
    return std::ranges::find(names_, column) != names_.end();
}

std::string_view Table::text(const TableRow& row, std::string_view column) const {
    const auto place = static_cast<std::size_t>(std::ranges::find(names_, column) - names_.begin());
    return place < std::min(names_.size(), row.cells.size()) ? std::string_view(row.cells[place]) : "";
}

double Table::number(const TableRow& row, std::string_view column) const {
    if (const auto value = optional_number(row, column)) {
        return *value;
    }
    throw UserError("bad-number", msg("Line {0} has nothing in the column “{1}”.", row.line, column),
                    row.line);
}

std::optional<double> Table::optional_number(const TableRow& row, std::string_view column) const {
    const std::string_view cell = text(row, column);
    const std::optional<double> value = parse_number(cell);
    if (!value && !cell.empty()) {
        throw UserError(
            "bad-number",
            msg("Line {0} has “{2}” in the column “{1}”, which is not a number.", row.line, column, cell),
            row.line);
    }
    return value;
}

std::vector<TableRow> split_rows(std::string_view text) {
    return read_all_rows(text, ranked_separators(text).front());
}

std::string csv_row(std::span<const std::string> cells, char separator) {
    std::string line;
    for (const std::string& cell : cells) {
        const std::string text = looks_like_formula(cell) ? "'" + cell : cell;
        const bool quoted = text.find_first_of("\",;\t\r\n") != std::string::npos ||
                            text.find(separator) != std::string::npos;
        if (&cell != cells.data()) {
            line += separator;
        }
        line += quoted ? '"' + replace_all(text, "\"", "\"\"") + '"' : text;
    }
    return line + '\n';
}

}  // namespace stanok
