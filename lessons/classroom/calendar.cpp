#include "lessons/classroom/calendar.hpp"

#include <charconv>
#include <chrono>
#include <optional>

#include <fmt/chrono.h>

#include "base/error.hpp"
#include "base/strings.hpp"

namespace stanok::lessons::classroom {
namespace {

using std::chrono::year_month_day;

int whole_number(std::string_view text) {
    int number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? number : 0;
}

std::optional<year_month_day> day_in(std::string_view text) {
    const bool dotted = text.find('.') != std::string_view::npos;
    const std::vector<std::string_view> parts = split(text, dotted ? '.' : '-');
    if (parts.size() != 3) {
        return {};
    }
    const int year = whole_number(parts[dotted ? 2 : 0]);
    const auto month = static_cast<unsigned>(whole_number(parts[1]));
    const auto day = static_cast<unsigned>(whole_number(parts[dotted ? 0 : 2]));
    if (year < 1900 || year > 9999 || month > 12 || day > 31) {
        return {};
    }
    const year_month_day date{std::chrono::year(year), std::chrono::month(month), std::chrono::day(day)};
    return date.ok() ? std::optional(date) : std::nullopt;
}

}  // namespace

std::string parse_date(std::string_view text) {
    if (trim(text).empty()) {
        return {};
    }
    const std::optional<year_month_day> date = day_in(trim(text));
    if (!date) {
        throw UsageError("bad-date", msg("“{0}” is not a date. Write it as 2027-03-15 or 15.03.2027.", text));
    }
    return fmt::format("{}-{:02}-{:02}", static_cast<int>(date->year()), static_cast<unsigned>(date->month()),
                       static_cast<unsigned>(date->day()));
}

std::string shown_date(const std::string& date) {
    const std::vector<std::string_view> parts = split(date, '-');
    return parts.size() == 3 ? tr_in("year, month, day", "{0}-{1}-{2}", parts[0], parts[1], parts[2]) : date;
}

std::int64_t unix_now_s() {
    return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
}

std::string date_of(std::int64_t unix_time_s) {
    const std::tm time = fmt::localtime(unix_time_s);
    return fmt::format("{}-{:02}-{:02}", time.tm_year + 1900, time.tm_mon + 1, time.tm_mday);
}

std::string time_of_day(std::int64_t unix_time_s) {
    const std::tm time = fmt::localtime(unix_time_s);
    return fmt::format("{:02}:{:02}", time.tm_hour, time.tm_min);
}

int days_past(const std::string& due, std::int64_t unix_time_s) {
    const std::optional<year_month_day> last = day_in(due);
    const std::optional<year_month_day> then = day_in(date_of(unix_time_s));
    using std::chrono::sys_days;
    return last && then ? static_cast<int>((sys_days(*then) - sys_days(*last)).count()) : 0;
}

}  // namespace stanok::lessons::classroom
