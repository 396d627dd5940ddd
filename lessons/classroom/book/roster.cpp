// A roster's header is found here and not by Table: any of several sets of columns will do, or no header.
#include "lessons/classroom/book/roster.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t longest_name = 200;
constexpr std::size_t rows_above_header = 30;

enum class Role : std::uint8_t { unknown, other, group, whole, surname, given, middle, name };
using Roles = std::vector<Role>;

struct Headings {
    Role role;
    std::string_view keys;  ///< As key_of() gives them, each between spaces.
};

constexpr std::array headings{
    Headings{Role::whole,
             " фио фамилияимя фамилияимяотчество фамилияиимя имяфамилия имяифамилия фамилияио фи полноеимя "
             "фамилияинициалы фамилияиинициалы студент студенты ученик ученики учащийся учащиеся обучающийся "
             "обучающиеся слушатель курсант fullname student students pupil pupils learner fio names "
             "displayname surnamename namesurname nameandsurname lastnamefirstname firstandlastname "},
    Headings{Role::surname, " фамилия surname lastname familyname last "},
    Headings{Role::given,
             " firstname givenname forename first имяотчество имяиотчество инициалы ио initials "},
    Headings{Role::middle, " отчество patronymic middlename middle "},
    Headings{Role::name, " имя name "},
    Headings{Role::group, " группа класс group class form section номергруппы учебнаягруппа groupname "},
    Headings{Role::other,
             " № # n no nr пп №пп номер number id studentid studentnumber email почта элпочта телефон phone "
             "примечание note notes оценка mark grade вариант variant датарождения "}};

std::string key_of(std::string_view heading) {
    std::string key = replace_all(lower_case(heading.substr(0, heading.find('('))), "ё", "е");
    key = replace_all(replace_all(replace_all(key, "\u00A0", ""), "’s", ""), "'s", "");
    std::erase_if(key,
                  [](char c) { return std::string_view(" \t\n_-.,:*/").find(c) != std::string_view::npos; });
    return key;
}

Role role_of_key(const std::string& key) {
    for (const Headings& each : headings) {
        if (is_one_of(key, each.keys)) {
            return each.role;
        }
    }
    return Role::unknown;
}

/// "ФИО студента" and "Student's last name" are known without the word for whose it is.
Role role_of(std::string_view heading) {
    std::string key = key_of(heading);
    if (const Role role = role_of_key(key); role != Role::unknown) {
        return role;
    }
    for (const char* whose :
         {"студента", "студентов", "ученика", "учеников", "учащегося", "учащихся", "обучающегося",
          "обучающихся", "слушателя", "полностью", "ofstudent", "student", "pupil"}) {
        key = replace_all(key, whose, "");
    }
    return role_of_key(key);
}

bool is_name(Role role) {
    return role >= Role::whole;
}

bool has_letter(std::string_view text) {
    return std::ranges::any_of(replace_all(text, "№", ""), [](char c) {
        return static_cast<unsigned char>(c) >= 0xC3 || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    });
}

std::string first_word(std::string_view cell) {
    return lower_case(cell.substr(0, cell.find_first_of(" :")));
}

/// A total or a signature under the list, or a title above it.
bool is_remark(std::string_view cell) {
    return is_one_of(first_word(cell),
                     " итого всего total преподаватель куратор староста список ведомость журнал roster ") ||
           cell.ends_with(':') || is_one_of(key_of(cell), " classlist classroster grouplist studentlist ") ||
           lower_case(cell).starts_with("teacher:") || cell.starts_with("```");
}

bool names_a_group(std::string_view cell) {
    return !is_remark(cell) && is_one_of(first_word(cell), " группа класс group class ") &&
           cell.find(' ') != std::string_view::npos;
}

std::ptrdiff_t filled_cells(const TableRow& row) {
    return std::ranges::count_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
}

struct Layout {
    Roles roles;
    std::size_t first_row = 0;
    std::vector<std::string> header;
};

/// Keeps one way of naming: the parts if there is a surname, else the first column with a whole name.
void settle(Roles& roles) {
    const bool in_parts = std::ranges::count(roles, Role::surname) > 0;
    if (in_parts && std::ranges::count(roles, Role::given) == 0) {
        std::ranges::replace(roles, Role::name, Role::given);
    }
    const Role whole =
        std::ranges::count(roles, Role::name) > 0 && std::ranges::count(roles, Role::whole) == 0
            ? Role::name
            : Role::whole;
    const bool parts_suffice =
        std::ranges::count(roles, whole) == 0 || (in_parts && std::ranges::count(roles, Role::given) > 0);
    Roles seen;
    for (Role& role : roles) {
        const bool is_part = role == Role::surname || role == Role::given || role == Role::middle;
        const bool wanted =
            !is_name(role) || (parts_suffice ? is_part : role == whole || role == Role::middle);
        const bool repeated = std::ranges::count(seen, role) > 0;
        seen.push_back(role);
        role = wanted && !repeated ? role : Role::other;
    }
}

/// The row with most headings; of two that follow each other, the first is a title such as "Students".
Layout find_header(const std::vector<TableRow>& rows) {
    Layout best;
    std::ptrdiff_t most = 0;
    for (std::size_t index = 0; index < std::min(rows.size(), rows_above_header); ++index) {
        Roles roles;
        std::ranges::transform(rows[index].cells, std::back_inserter(roles), role_of);
        const std::ptrdiff_t known = std::ssize(roles) - std::ranges::count(roles, Role::unknown);
        const bool under_title = known == most && index == best.first_row && most == 1;
        if (std::ranges::any_of(roles, is_name) && (known > most || under_title)) {
            most = known;
            best = {roles, index + 1, rows[index].cells};
        }
    }
    settle(best.roles);
    return best;
}

/// With no header, the names are the first run of up to three columns that hold words and no digits.
Layout guess_layout(const std::vector<TableRow>& rows) {
    Layout layout;
    const std::ptrdiff_t usual = rows.empty() ? 0 : filled_cells(rows[rows.size() / 2]);
    const auto has_digit = [](const TableRow& row) {
        return row.cells[0].find_first_of("0123456789") != std::string::npos;
    };
    // A title, such as "9A, 2027", stands out from the names by its digits.
    while (layout.first_row < rows.size() / 2 && has_digit(rows[layout.first_row]) &&
           !has_digit(rows[rows.size() / 2]) && !names_a_group(rows[layout.first_row].cells[0])) {
        ++layout.first_row;
    }
    for (std::size_t column = 0; column < 20 && std::ranges::count(layout.roles, Role::whole) < 3; ++column) {
        const auto wordy = std::ranges::count_if(rows, [&](const TableRow& row) {
            return column < row.cells.size() && has_letter(row.cells[column]) &&
                   (usual == 1 || row.cells[column].find_first_of("@0123456789") == std::string::npos);
        });
        const bool names = 2 * wordy >= std::ssize(rows) - static_cast<std::ptrdiff_t>(layout.first_row);
        if (!names && std::ranges::count(layout.roles, Role::whole) > 0) {
            break;
        }
        layout.roles.push_back(names ? Role::whole : Role::other);
    }
    return layout;
}

/// "12. Ivanov" is a numbered line.
std::string_view without_number(std::string_view name) {
    const std::size_t end = name.find_first_not_of("0123456789");
    const bool numbered = end > 0 && end != std::string_view::npos && (name[end] == '.' || name[end] == ')');
    return numbered && has_letter(name) ? name.substr(end + 1) : name;
}

RosterEntry entry_in(const TableRow& row, const Layout& layout) {
    RosterEntry entry;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const Role role = column < layout.roles.size() ? layout.roles[column] : Role::other;
        if (is_name(role) && row.cells[column] != "-" && row.cells[column] != "—") {
            entry.name += ' ' + row.cells[column];
        } else if (role == Role::group) {
            entry.group = tidy_name(row.cells[column]);
        }
    }
    entry.name = tidy_name(without_number(trim(entry.name)));
    return entry;
}

std::vector<RosterEntry> entries_in(std::string_view text) {
    std::vector<TableRow> rows = split_rows(text);
    Layout layout = find_header(rows);
    if (layout.header.size() == 1) {  // one column has no separator, so its commas are part of the names
        rows = split_rows("sep=\t\n" + std::string(text));
        layout = find_header(rows);
    }
    if (layout.header.empty()) {
        layout = guess_layout(rows);
    }
    std::vector<RosterEntry> entries;
    std::string group;
    for (std::size_t index = layout.first_row; index < rows.size(); ++index) {
        const TableRow& row = rows[index];
        const std::string& first = *std::ranges::find_if_not(row.cells, &std::string::empty);
        if (filled_cells(row) == 1 && names_a_group(first)) {
            group = tidy_name(std::string_view(first).substr(first.find(' ')));
        } else if (row.cells != layout.header && !is_remark(first)) {
            RosterEntry entry = entry_in(row, layout);
            entry.group = entry.group.empty() ? group : entry.group;
            if (!entry.name.empty()) {
                entries.push_back(std::move(entry));
            }
        }
    }
    return entries;
}

}  // namespace

void require_room_for(std::size_t students) {
    if (students > most_students) {
        throw UserError("too-many-students", msg("A gradebook holds at most {0} students.", most_students));
    }
}

std::string tidy_name(std::string_view name) {
    std::string tidied;
    for (std::size_t at = 0; at < name.size();) {
        const char32_t letter = next_character(name, at);
        if (letter <= ' ' || letter == U'\u00A0' || letter == U'\u202F') {
            tidied += tidied.empty() || tidied.back() == ' ' ? "" : " ";
        } else if (letter != U'\uFEFF' && letter != U'\u200B') {
            append_character(tidied, letter);
        }
    }
    if (count_characters(tidied) > longest_name) {
        throw UserError("bad-name", msg("A name may have at most {0} characters.", longest_name));
    }
    return std::string(trim(tidied));
}

std::vector<RosterEntry> parse_roster(std::string_view text) {
    std::vector<RosterEntry> entries = entries_in(text);
    if (entries.empty()) {
        throw UserError({.code = "empty-roster",
                         .what = msg("The roster has no students."),
                         .mend = msg("Put a name on each row, under a heading such as Name or Surname.")});
    }
    require_room_for(entries.size());
    return entries;
}

std::vector<RosterEntry> extend_roster(std::string_view typed, const std::vector<RosterEntry>& imported) {
    std::vector<RosterEntry> roster = entries_in(typed);
    std::vector<bool> matched(roster.size());  // each stands for one, since a list may have namesakes
    for (const RosterEntry& entry : imported) {
        const auto is_same = [&](std::size_t index) {
            const RosterEntry& known = roster[index];
            return !matched[index] && known.name == entry.name &&
                   (known.group == entry.group || known.group.empty() || entry.group.empty());
        };
        std::size_t index = 0;
        while (index < matched.size() && !is_same(index)) {
            ++index;
        }
        if (index == matched.size()) {
            roster.push_back(entry);
        } else {
            matched[index] = true;
            roster[index].group = entry.group.empty() ? roster[index].group : entry.group;
        }
    }
    return roster;
}

std::string format_roster(const std::vector<RosterEntry>& roster) {
    const bool grouped =
        std::ranges::any_of(roster, [](const RosterEntry& entry) { return !entry.group.empty(); });
    const auto row = [&](const std::string& name, const std::string& group) {
        return csv_row(grouped ? std::vector{name, group} : std::vector{name}, ';');
    };
    std::string text = row(tr("Full name"), tr("Group"));
    for (const RosterEntry& entry : roster) {
        text += row(entry.name, entry.group);
    }
    return text;
}

std::vector<RosterEntry> read_roster(const std::filesystem::path& file) {
    return parse_roster(read_text_file(file, max_table_bytes).text);
}

}  // namespace stanok::lessons::classroom
