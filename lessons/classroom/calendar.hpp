// Due dates and the times of hand-ins. A date is text, "2027-03-15", so dates compare as text does.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stanok::lessons::classroom {

/// Takes 2027-03-15 or 15.03.2027; empty stays empty. Throws UsageError "bad-date".
std::string parse_date(std::string_view text);
/// As the current language writes it.
std::string shown_date(const std::string& date);

std::int64_t unix_now_s();
/// In this computer's time zone.
std::string date_of(std::int64_t unix_time_s);
/// "14:05", likewise.
std::string time_of_day(std::int64_t unix_time_s);
/// Whole days past the due date, whose own day is still on time; negative before it, and 0 with no date.
int days_past(const std::string& due, std::int64_t unix_time_s);

}  // namespace stanok::lessons::classroom
