// What teachers and students bring: rosters, names of files, dates and scales.
#include "base/text_file.hpp"
#include "lessons/classroom/book/roster.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/exchange/names.hpp"
#include "tests/lessons/support.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace lessons::classroom;
using test::thrown_by;

namespace {

std::string listed(const std::vector<RosterEntry>& roster) {
    std::string text;
    for (const RosterEntry& entry : roster) {
        text += entry.name + (entry.group.empty() ? "" : '/' + entry.group) + '|';
    }
    return text;
}

}  // namespace

TEST_CASE("Rosters are read however they are laid out", "[classroom]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"name\nAnna Lee\nAnna Lee\n", "Anna Lee|Anna Lee|"},
        {"Список группы ДО-21;;;\n;;;\n№;Фамилия;Имя;Отчество\n1;Иванов;Пётр;Ильич\n;;;\n2;Ким;Ян;\nИтого: "
         "2;;;\n",
         "Иванов Пётр Ильич|Ким Ян|"},
        {"Группа;9А\n№ п/п;Ф.И.О. студента;Класс\n1;  Орлова   Анна ;9А\n2;;\n", "Орлова Анна/9А|"},
        {"Student ID,First name,Last name,E-mail\n17,John,Smith,j@example.org\n", "John Smith|"},
        {"Student,Name,Surname\n4711,John,Smith\n", "John Smith|"},
        {"Students\nName\nSmith, John\n\"O\"\"Neil, Pat\"\n", "Smith, John|O\"Neil, Pat|"},
        {"ФИО\tГруппа\n=1+1\tА\n<b>x</b>\tА\n../x\tБ\n", "=1+1/А|<b>x</b>/А|../x/Б|"},
        {"Group 9A\n1. Anna Lee\n2. Bob Ray\nGroup 9B\nCat Fox\n", "Anna Lee/9A|Bob Ray/9A|Cat Fox/9B|"},
        {"1;Иванов;Пётр;a@example.org\n2;Ким;Ян;b@example.org\n", "Иванов Пётр|Ким Ян|"},
        {"Class list\nAnna Lee\nBob Ray\n", "Anna Lee|Bob Ray|"},
        {"9A 2027\nAnna Lee\nBob Ray\n", "Anna Lee|Bob Ray|"},
        {"name\nStudent 1\nStudent 2\nname\nStudent 3\n", "Student 1|Student 2|Student 3|"}};
    for (const auto& [text, names] : cases) {
        INFO(text);
        CHECK(listed(parse_roster(text)) == names);
        CHECK(listed(parse_roster(format_roster(parse_roster(text)))) == names);
    }
    CHECK(thrown_by([] { parse_roster("Фамилия;Имя\n;\n"); }).code == "empty-roster");
    CHECK(thrown_by([] { parse_roster(""); }).code == "empty-roster");
    CHECK(thrown_by([] { parse_roster("x,y\n1,2\n3,4\n5,6\n"); }).code == "empty-roster");

    const test::ScratchFolder folder;
    for (const Encoding encoding : {Encoding::windows_1251, Encoding::utf16_le}) {
        const TextFormat format{encoding, encoding == Encoding::utf16_le, LineEnd::cr_lf};
        CHECK(listed(read_roster(folder.write("r.csv", encode_text("Фамилия;Имя\nЁлкина;Юлия\n", format)))) ==
              "Ёлкина Юлия|");
    }
}

TEST_CASE("An imported roster is added to the names that were typed", "[classroom]") {
    const std::vector<RosterEntry> imported{{"Anna Lee", "9A"}, {"Cat Fox", "9A"}, {"Anna Lee", "9A"}};
    const std::string all = "Anna Lee/9A|Bob Ray|Cat Fox/9A|Anna Lee/9A|";
    CHECK(listed(extend_roster("Anna Lee\nBob Ray\n", imported)) == all);
    CHECK(listed(extend_roster(" \n", imported)) == listed(imported));
    CHECK(listed(extend_roster("Group 9B\nCat Fox\n", {{"Cat Fox", "9A"}})) == "Cat Fox/9B|Cat Fox/9A|");
    CHECK(listed(extend_roster(format_roster(extend_roster("Anna Lee\nBob Ray\n", imported)), imported)) ==
          all);
}

TEST_CASE("A file's name finds its student, or nobody, but never the wrong one", "[classroom]") {
    const std::vector<Pupil> pupils{{1, "Иванов Пётр Сергеевич"},
                                    {2, "Иванова Анна"},
                                    {3, "Щербаков Юрий"},
                                    {4, "Ким Ян", "9А"},
                                    {5, "Ким Ян", "9Б"},
                                    {6, "Student 1"},
                                    {7, "Student 12"},
                                    {8, "Pat O'Neil"},
                                    {9, "=1+1"},
                                    {10, "Иванов Алексей"},
                                    {11, "José Müller"},
                                    {12, "../x"}};
    const NameMatcher matcher(pupils, "tray Лоток");
    const std::vector<std::pair<std::string, std::vector<Id>>> cases{{"Иванов Пётр Сергеевич", {1}},
                                                                     {"иванов_петр", {1}},
                                                                     {"ПЕТР ИВАНОВ", {1}},
                                                                     {"Иванов П.С.", {1}},
                                                                     {"ИвановПС", {1}},
                                                                     {"Иванов Пе\u0308тр", {1}},
                                                                     {"Ивaнов Пётр", {1}},
                                                                     {"Ivanov_Pyotr", {1}},
                                                                     {"ivanovpetr", {1}},
                                                                     {"Иванов Пётр паз", {1}},
                                                                     {"01-Иванов Пётр (2)", {1}},
                                                                     {"Иванов А", {10}},
                                                                     {"Иванов", {1, 10}},
                                                                     {"Иванов Олег", {}},
                                                                     {"Иванов Пётр Ильич", {}},
                                                                     {"Иванов В", {}},
                                                                     {"ivanova", {2}},
                                                                     {"Иванова - копия", {2}},
                                                                     {"Иванова_лоток_v2", {2}},
                                                                     {"Иванова Анна Ильинична", {2}},
                                                                     {"Иванова Ольга", {}},
                                                                     {"Shcherbakov Yuriy", {3}},
                                                                     {"scherbakov-iurii", {3}},
                                                                     {"Щербаков Юрии\u0306", {3}},
                                                                     {"Ким Ян", {4, 5}},
                                                                     {"Ким Ян (2)", {4, 5}},
                                                                     {"Ким Ян #5", {5}},
                                                                     {"9Б Ким Ян", {5}},
                                                                     {"student_01", {6}},
                                                                     {"Student12", {7}},
                                                                     {"Student 99", {}},
                                                                     {"oneil", {8}},
                                                                     {"=1+1", {9}},
                                                                     {"jose.muller", {11}},
                                                                     {"___x", {12}},
                                                                     {"program", {}},
                                                                     {"", {}}};
    for (const auto& [name, owners] : cases) {
        INFO(name);
        CHECK(matcher.match(name) == owners);
    }
}

TEST_CASE("Any name makes one harmless file name", "[classroom]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"../x", "___x"}, {"a/b\\c:d", "a_b_c_d"}, {"<b>\"x\"", "_b__x_"},
        {"NUL", "_NUL"},  {"com1.x", "_com1.x"},   {"Иванов П.С.", "Иванов П.С"},
        {"", "_"},        {"-rf", "_rf"}};
    for (const auto& [name, file] : cases) {
        CHECK(safe_file_name(name) == file);
    }
    CHECK(safe_file_name(std::string(999, 'a')).size() == 100);
}

TEST_CASE("Scales and dates", "[classroom]") {
    const Scale school = parse_scale("2-5");
    CHECK(school.mark_for(100) + school.mark_for(90) + school.mark_for(89) + school.mark_for(50) +
              school.mark_for(49) ==
          "55432");
    CHECK(parse_scale("percent").mark_for(73) == "73");
    CHECK(format_scale(parse_scale("незачёт=0; зачёт = 60")) == "зачёт=60, незачёт=0");
    for (const char* bad : {"5=90", "a=0,b=0", "5=101,2=0", "five", "=0"}) {
        CHECK(thrown_by([&] { parse_scale(bad); }).code == "bad-scale");
    }
    CHECK(parse_date("1.3.2028") == "2028-03-01");
    CHECK(thrown_by([] { parse_date("2027-02-29"); }).code == "bad-date");
    const std::int64_t noon = 1'835'524'800;
    CHECK(days_past(date_of(noon), noon) == 0);
    CHECK(days_past(date_of(noon), noon + std::int64_t{3} * 86'400) == 3);
    CHECK(days_past("", noon) == 0);
}
