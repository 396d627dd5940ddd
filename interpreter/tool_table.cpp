#include "interpreter/tool_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "base/text_file.hpp"

namespace stanok::gcode {
namespace {

constexpr double largest_mm = 10000;
constexpr int last_tool = 99999;

constexpr std::array<std::string_view, 6> shape_names{"flat", "ball", "bull", "vee", "drill", "turning"};
constexpr std::array<std::string_view, 6> russian_shape_names{"концевая", "сферическая", "тороидальная",
                                                              "гравёр",   "сверло",      "резец"};

struct Field {
    std::string_view name;
    std::string_view aliases;
    double Tool::* member;
    bool may_be_negative = false;
};

constexpr std::array<Field, 8> fields{{
    {"diameter_mm", "diameter|dia|d|диаметр|диаметр мм", &Tool::diameter_mm},
    {"length_mm", "length|l|длина|длина мм", &Tool::length_mm, true},
    {"diameter_wear_mm", "diameter wear|wear|wear_mm|износ|износ диаметра", &Tool::diameter_wear_mm, true},
    {"length_wear_mm", "length wear|износ длины", &Tool::length_wear_mm, true},
    {"angle_deg", "angle|угол", &Tool::angle_deg},
    {"corner_radius_mm", "corner radius|радиус скругления", &Tool::corner_radius_mm},
    {"flute_length_mm", "flute length|flute_mm|длина режущей части", &Tool::flute_length_mm},
    {"stickout_mm", "stickout|вылет", &Tool::stickout_mm},
}};

std::optional<ToolShape> shape_named(std::string_view name) {
    const std::string lower = lower_case(trim(name));
    for (std::size_t index = 0; index < shape_names.size(); ++index) {
        if (lower == shape_names.at(index) || lower == russian_shape_names.at(index)) {
            return static_cast<ToolShape>(index);
        }
    }
    return std::nullopt;
}

std::vector<Column> columns() {
    std::vector<Column> list{{"tool", {"t", "number", "tool number", "инструмент", "номер", "№"}},
                             {"shape", {"форма"}, false},
                             {"orientation", {"ориентация"}, false}};
    for (const Field& field : fields) {
        const std::vector<std::string_view> aliases = split(field.aliases, '|');
        list.push_back(
            {std::string(field.name), {aliases.begin(), aliases.end()}, field.member == &Tool::diameter_mm});
    }
    return list;
}

[[noreturn]] void refuse(const Table& table, const TableRow& row, std::string_view column) {
    throw UserError("bad-tool",
                    msg("Line {0} of the tool table has “{2}” in the column “{1}”, which no tool can have.",
                        row.line, column, table.text(row, column)),
                    row.line);
}

Tool read_tool(const Table& table, const TableRow& row) {
    Tool tool{.diameter_mm = table.number(row, "diameter_mm")};
    for (const Field& field : fields) {
        const double value = table.optional_number(row, field.name).value_or(0);
        if (std::abs(value) > largest_mm || (value < 0 && !field.may_be_negative)) {
            refuse(table, row, field.name);
        }
        tool.*field.member = value;
    }
    const std::optional<ToolShape> shape = shape_named(table.text(row, "shape"));
    if (!shape && !table.text(row, "shape").empty()) {
        refuse(table, row, "shape");
    }
    tool.shape = shape.value_or(ToolShape::flat);
    const double orientation = table.optional_number(row, "orientation").value_or(0);
    if (orientation < 0 || orientation > 9) {
        refuse(table, row, "orientation");
    }
    tool.orientation = static_cast<int>(orientation);
    return tool;
}

}  // namespace

std::string_view shape_name(ToolShape shape) {
    return shape_names.at(static_cast<std::size_t>(shape));
}

std::optional<Tool> parse_tool(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() < 2 || parts.size() > 3) {
        return std::nullopt;
    }
    const std::optional<ToolShape> shape = shape_named(parts[0]);
    const double diameter = parse_number(parts[1]).value_or(0);
    if (!shape || diameter <= 0 || diameter > largest_mm) {
        return std::nullopt;
    }
    Tool tool{.diameter_mm = diameter, .shape = *shape};
    if (parts.size() == 2) {
        return shape == ToolShape::bull || shape == ToolShape::vee ? std::nullopt : std::optional(tool);
    }
    const double detail = parse_number(parts[2]).value_or(0);
    if (shape == ToolShape::bull && detail > 0 && detail <= diameter / 2) {
        tool.corner_radius_mm = detail;
    } else if ((shape == ToolShape::vee || shape == ToolShape::drill) && detail > 0 && detail < 180) {
        tool.angle_deg = detail;
    } else {
        return std::nullopt;
    }
    return tool;
}

std::string format_tool(const Tool& tool) {
    std::string text = std::string(shape_name(tool.shape)) + ':' + format_number(tool.diameter_mm, 4);
    if (tool.shape == ToolShape::bull) {
        text += ':' + format_number(tool.corner_radius_mm, 4);
    } else if ((tool.shape == ToolShape::vee || tool.shape == ToolShape::drill) && tool.angle_deg > 0) {
        text += ':' + format_number(tool.angle_deg, 4);
    }
    return text;
}

ToolTable parse_tool_table(std::string_view csv) {
    const Table table(csv, columns());
    ToolTable result;
    for (const TableRow& row : table.rows()) {
        std::string_view label = table.text(row, "tool");
        label.remove_prefix(label.starts_with('T') || label.starts_with('t') ? 1 : 0);
        const double number = parse_number(label).value_or(-1);
        if (number < 0 || number > last_tool || number != std::floor(number)) {
            refuse(table, row, "tool");
        }
        const Tool tool = read_tool(table, row);
        if (result.tools.emplace(static_cast<int>(number), tool).first->second != tool) {
            throw UserError("bad-tool",
                            msg("The tool table describes tool {0} twice, in different ways.", number),
                            row.line);
        }
    }
    return result;
}

ToolTable read_tool_table(const std::filesystem::path& path) {
    return parse_tool_table(read_text_file(path, max_table_bytes).text);
}

std::string format_tool_table(const ToolTable& table) {
    std::vector<std::string> cells{"tool"};
    for (const Field& field : fields) {
        cells.emplace_back(field.name);
    }
    cells.insert(cells.end(), {"shape", "orientation"});
    std::string text = csv_row(cells);
    for (const auto& [number, tool] : table.tools) {
        cells = {std::to_string(number)};
        for (const Field& field : fields) {
            cells.push_back(format_number(tool.*field.member, 6));
        }
        cells.insert(cells.end(), {std::string(shape_name(tool.shape)), std::to_string(tool.orientation)});
        text += csv_row(cells);
    }
    return text;
}

}  // namespace stanok::gcode
