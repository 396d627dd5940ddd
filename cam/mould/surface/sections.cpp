#include "cam/mould/surface/sections.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "base/text_file.hpp"

namespace stanok::cam::mould {
namespace {

Column coordinate_column(const std::string& axis, const std::string& cyrillic) {
    Column column{axis, {}};
    for (const std::string& letter : {axis, cyrillic}) {
        for (const char* word : {"", "mm", "мм", "nom", "nominal", "model", "ном", "номинал", "модели"}) {
            column.aliases.push_back(letter + word);
            column.aliases.push_back(word + letter);
        }
        column.aliases.push_back("координата" + letter);
    }
    return column;
}

/// The section's name, then the four lengths.
const std::vector<Column>& columns() {
    static const std::vector<Column> all{{"section",
                                          {"section no", "section number", "section id", "section name",
                                           "sec", "station", "сечение", "номер сечения", "№ сечения", "сеч"}},
                                         coordinate_column("x", "х"),
                                         coordinate_column("y", "у"),
                                         coordinate_column("z", "z"),
                                         {"deviation",
                                          {"deviation mm", "dev", "dev mm", "delta", "Δ", "отклонение",
                                           "отклонение мм", "откл", "погрешность"}}};
    return all;
}

std::optional<double> unit_in_mm(std::string_view name) {
    static const std::map<std::string, double> units{
        {"mm", 1},    {"мм", 1},      {"um", 0.001},    {"µm", 0.001},  {"μm", 0.001},     {"мкм", 0.001},
        {"cm", 10},   {"см", 10},     {"m", 1000},      {"м", 1000},    {"micron", 0.001}, {"microns", 0.001},
        {"in", 25.4}, {"inch", 25.4}, {"inches", 25.4}, {"дюйм", 25.4}, {"дюймы", 25.4}};
    const std::size_t begin = std::min(name.size(), name.find_first_not_of("([, "));
    const auto found =
        units.find(lower_case(trim(name.substr(begin, name.find_first_of(")].", begin) - begin))));
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

/// A table passes over the unit in a heading such as "deviation (µm)", and here it matters.
double unit_of(Column column, const TableRow& header) {
    column.required = false;
    for (const std::string& cell : header.cells) {
        const std::size_t mark = cell.find_first_of("([,");
        const auto unit = mark == std::string::npos ? std::nullopt : unit_in_mm(cell.substr(mark));
        const std::array<std::string, 2> headings{cell, "other"};
        if (unit && Table(csv_row(headings, ';'), {column, {"other", {}}}).has(column.name)) {
            return *unit;
        }
    }
    return 1;
}

/// The text before a line.
std::string_view text_above(std::string_view text, int line) {
    std::size_t end = 0;
    for (int passed = 1; passed < line; ++passed) {
        end = text.find('\n', end) + 1;
    }
    return text.substr(0, end);
}

class SectionReader {
public:
    explicit SectionReader(std::string_view text) : table_(text, columns()), rows_(table_.rows()) {
        if (rows_.size() > max_measured_points) {
            throw UserError("too-many-points",
                            msg("The table has more than the limit of {0} points.", max_measured_points),
                            rows_[max_measured_points].line);
        }
        if (!rows_.empty()) {
            read_units(text);
        }
        std::set<std::string_view> names;
        merged_cells_ = std::ranges::all_of(rows_, [&](const TableRow& row) {
            const std::string_view name = table_.text(row, "section");
            return name.empty() || names.insert(name).second;
        });
    }

    std::vector<Section> read() {
        for (const TableRow& row : rows_) {
            const MeasuredPoint point{
                {length(row, 0), length(row, 1), length(row, 2)}, length(row, 3), row.line};
            Section& section = section_of(row);
            if (section.points.size() == max_section_points) {
                throw UserError("too-many-points",
                                msg("The section “{0}” has more than the limit of {1} points.", section.name,
                                    max_section_points),
                                row.line);
            }
            section.points.push_back(point);
        }
        return std::move(sections_);
    }

private:
    /// They stand in the headings, or in a row of their own under them.
    void read_units(std::string_view text) {
        const std::vector<TableRow> above = split_rows(text_above(text, rows_.front().line));
        std::size_t in_own_row = 0;
        for (std::size_t index = 0; index < units_mm_.size(); ++index) {
            const Column& column = columns()[index + 1];
            const std::string_view cell = table_.text(rows_.front(), column.name);
            const auto own = unit_in_mm(cell);
            in_own_row += own || cell == "-" ? 1U : 0U;
            units_mm_.at(index) = own.value_or(above.empty() ? 1 : unit_of(column, above.back()));
        }
        rows_ = rows_.subspan(in_own_row == units_mm_.size() ? 1 : 0);
    }

    double length(const TableRow& row, std::size_t index) const {
        const std::string& column = columns()[index + 1].name;
        const double value_mm = table_.number(row, column) * units_mm_.at(index);
        const double limit_mm = column == "deviation" ? max_deviation_mm : max_measured_coordinate_mm;
        if (std::abs(value_mm) > limit_mm) {
            throw UserError("measurement-too-large",
                            msg("Line {0} has {2} in the column “{1}”, which is beyond the limit of {3} mm.",
                                row.line, column, table_.text(row, column), limit_mm),
                            row.line);
        }
        return value_mm;
    }

    Section& section_of(const TableRow& row) {
        const std::string_view name = table_.text(row, "section");
        if (name.empty()) {
            if (!merged_cells_ || sections_.empty()) {
                throw UserError("missing-section", msg("Line {0} does not name its section.", row.line),
                                row.line);
            }
            return sections_.back();
        }
        const std::optional<double> number = parse_number(name);
        const auto [place, is_new] =
            places_.emplace(number ? format_number(*number, 6) : lower_case(name), sections_.size());
        if (is_new && sections_.size() == max_sections) {
            throw UserError("too-many-points",
                            msg("The table has more than the limit of {0} sections.", max_sections),
                            row.line);
        }
        if (is_new) {
            sections_.push_back({std::string(name), {}});
        }
        return sections_[place->second];
    }

    Table table_;
    std::span<const TableRow> rows_;
    std::array<double, 4> units_mm_{1, 1, 1, 1};
    bool merged_cells_ = false;  ///< A spreadsheet saves them as one name, with blanks under it.
    std::vector<Section> sections_;
    std::map<std::string, std::size_t> places_;
};

}  // namespace

std::vector<Section> parse_sections(std::string_view text) {
    return SectionReader(text).read();
}

std::vector<Section> read_sections(const std::filesystem::path& path) {
    return parse_sections(read_text_file(path, max_table_bytes).text);
}

std::string sections_csv(std::span<const Section> sections) {
    std::string text = "section,x,y,z,deviation\n";
    for (const Section& section : sections) {
        for (const MeasuredPoint& point : section.points) {
            text +=
                csv_row(std::array{section.name, format_number(point.at.x, 4), format_number(point.at.y, 4),
                                   format_number(point.at.z, 4), format_number(point.deviation_mm, 4)});
        }
    }
    return text;
}

}  // namespace stanok::cam::mould
