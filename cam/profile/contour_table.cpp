#include "cam/profile/contour_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "base/text_file.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/drawing/reading/dxf_records.hpp"
#include "cam/drawing/reading/iges_records.hpp"
#include "cam/profile/profile_file.hpp"

namespace stanok::cam {
namespace {

struct Row {
    int line = 0;
    Vec2 point{0};
    double radius_mm = 0;
};

bool is_number(std::string_view cell) {
    return parse_number(cell).has_value();
}

std::vector<std::string_view> spaced_cells(std::string_view line) {
    std::vector<std::string_view> cells = split(line, ' ');
    std::erase_if(cells, [](std::string_view cell) {
        return cell.empty() || cell == "mm" || cell == "мм" || cell == "(mm)" || cell == "(мм)";
    });
    return cells;
}

/// People type columns with spaces between them, which no spreadsheet does. Those become tabs.
std::string with_separators(std::string_view typed) {
    const std::string text = replace_all(replace_all(typed, "\u00A0", " "), "\t", " \t");
    const std::vector<std::string_view> lines = split(text, '\n');
    const bool spaced = std::ranges::any_of(lines, [](std::string_view line) {
        const std::vector<std::string_view> cells = spaced_cells(line);
        return cells.size() > 1 && line.find('\t') == std::string_view::npos && !cells[0].ends_with(',') &&
               std::ranges::all_of(cells, is_number);
    });
    if (!spaced) {
        return std::string(typed);
    }
    std::string tabbed;
    for (const std::string_view line : lines) {
        for (const std::string_view cell : spaced_cells(line)) {
            tabbed += trim(cell).empty() ? "" : std::string(trim(cell)) + '\t';
        }
        tabbed += '\n';
    }
    return tabbed;
}

std::vector<Row> rows_under_header(const std::string& text) {
    // "х" is the Cyrillic letter.
    const Table table(text, {{"X", {"х", "x_mm"}},
                             {"Z", {"y", "z_mm", "y_mm"}},
                             {"R", {"r_mm", "arc", "arc radius", "дуга", "радиус дуги"}, false}});
    std::vector<Row> rows;
    for (const TableRow& row : table.rows()) {
        rows.push_back({row.line,
                        {table.number(row, "X"), table.number(row, "Z")},
                        table.optional_number(row, "R").value_or(0)});
    }
    return rows;
}

std::vector<Row> bare_rows(std::span<TableRow> cells) {
    std::vector<Row> rows;
    for (TableRow& row : cells) {
        while (row.cells.back().empty()) {
            row.cells.pop_back();
        }
        if (row.cells.size() != 2 || !std::ranges::all_of(row.cells, is_number)) {
            throw UserError({.code = "bad-row",
                             .line = row.line,
                             .what = msg("Line {0} is not two numbers, X and Z.", row.line),
                             .mend = msg("For more columns, name them in a row above: X, Z and R.")});
        }
        rows.push_back({row.line, {*parse_number(row.cells[0]), *parse_number(row.cells[1])}});
    }
    return rows;
}

std::vector<Row> rows_of(std::string_view typed) {
    const std::string text = with_separators(typed);
    std::vector<TableRow> cells = split_rows(text);
    const auto is_title = [](const TableRow& row) {
        return std::ssize(row.cells) - std::ranges::count(row.cells, "") == 1 && !is_number(row.cells[0]);
    };
    const auto first = std::ranges::find_if_not(cells, is_title);
    try {
        return rows_under_header(text);
    } catch (const UserError& error) {
        if (error.finding().code != "missing-column" || first == cells.end() || !is_number(first->cells[0])) {
            throw;
        }
        return bare_rows({first, cells.end()});
    }
}

Segment segment_to(Vec2 from, const Row& row) {
    if (row.radius_mm == 0) {
        return {from, row.point};
    }
    const double least_mm = glm::distance(from, row.point) / 2;
    if (std::abs(row.radius_mm) < least_mm - 0.001) {
        throw UserError("arc-radius-too-small",
                        msg("The arc in line {0} needs a radius of at least {1} mm to reach its point.",
                            row.line, least_mm),
                        row.line);
    }
    return {from, row.point, -std::tan(std::asin(std::clamp(least_mm / row.radius_mm, -1.0, 1.0)) / 2)};
}

}  // namespace

AxialContour parse_contour_table(std::string_view text) {
    const std::vector<Row> rows = rows_of(text);
    if (std::ssize(rows) > most_profile_segments + 1) {
        throw UserError("profile-too-large",
                        msg("A contour may be given by {0} points at most.", most_profile_segments + 1),
                        rows[most_profile_segments + 1].line);
    }
    Chain chain;
    for (const Row& row : rows) {
        if (std::max(std::abs(row.point.x), std::abs(row.point.y)) > farthest_profile_mm) {
            throw UserError("profile-out-of-range",
                            msg("The point in line {0} lies 10000 mm or more from the origin.", row.line),
                            row.line);
        }
        const Vec2 from = chain.empty() ? rows.front().point : chain.back().to;
        if (glm::distance(from, row.point) > 1e-5) {
            chain.push_back(segment_to(from, row));
        } else if (row.radius_mm != 0 && chain.empty()) {
            throw UserError("bad-row",
                            msg("No arc can reach the first point. Put R in the row of the arc's end."),
                            row.line);
        }
    }
    const bool from_points = std::ranges::none_of(chain, &Segment::is_arc);
    return axial_contour_along(std::move(chain), from_points);
}

std::string format_contour_table(const Chain& chain) {
    const auto cells = [](Vec2 point) {
        return format_number(point.x, 4) + "; " + format_number(point.y, 4);
    };
    std::string text = "X; Z; R\n" + cells(chain.front().from) + "\n";
    for (const Segment& segment : chain) {
        const int pieces = std::abs(segment.bulge) > 0.8 ? 2 : 1;  // R says little of an arc near half a turn
        for (int piece = 1; piece <= pieces; ++piece) {
            text += cells(piece == pieces ? segment.to : segment.at(0.5));
            text += segment.is_arc()
                        ? "; " + format_number(std::copysign(segment.radius(), -segment.bulge), 4)
                        : "";
            text += '\n';
        }
    }
    return text;
}

std::optional<AxialContour> read_contour_text(const std::filesystem::path& path) {
    std::string bytes = read_file(path, 64 * mebibyte);
    if (bytes.empty() || bytes.starts_with("AC1") || bytes.starts_with("AC2") || is_binary_dxf(bytes)) {
        return std::nullopt;
    }
    const std::string text = decode_text(std::move(bytes)).text;
    if (is_profile_file(text)) {
        const ProfileFile file = parse_profile(text);
        AxialContour contour = axial_contour_along(chain_through(file.profile), true);
        contour.findings.insert(contour.findings.end(), file.findings.begin(), file.findings.end());
        return contour;
    }
    const std::string ending = lower_case(path_to_utf8(path.extension()));
    if (is_text_dxf(text) || is_iges(text) || ending == ".dxf" || ending == ".igs" || ending == ".iges") {
        return std::nullopt;
    }
    if (text.size() > 2 * mebibyte) {
        throw UserError("profile-too-large", msg("A contour's table may be 2 MiB long at most."));
    }
    return parse_contour_table(text);
}

AxialContour read_axial_contour(const std::filesystem::path& path, Progress* progress) {
    if (std::optional<AxialContour> contour = read_contour_text(path)) {
        return std::move(*contour);
    }
    const Drawing drawing = read_drawing(path, {}, progress);
    AxialContour contour = axial_contour_of(join_contours(drawing.shown_curves()));
    contour.findings.insert(contour.findings.end(), drawing.findings.begin(), drawing.findings.end());
    return contour;
}

}  // namespace stanok::cam
