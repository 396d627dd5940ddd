#include "cam/profile/profile_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "sim/lathe/drive/sector.hpp"

namespace stanok::cam {
namespace {

namespace drive = sim::drive;

constexpr std::size_t line_width = 126;
constexpr double widest_gap_mm = 0.001;

/// Four reals, an integer and a real.
using Fields = std::array<double, 6>;
constexpr std::size_t sector_field = 4;
constexpr std::size_t angle_field = 5;

struct Record {
    int line = 0;
    Fields fields{};

    Vec2 from() const { return {fields[0], fields[1]}; }
    Vec2 to() const { return {fields[2], fields[3]}; }
};

std::string line_of(const Fields& fields) {
    std::string line;
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const std::string number = format_fixed(fields[index], index == sector_field ? 0 : 4);
        line += number.starts_with('-') ? number : "+" + number;
    }
    line.resize(line_width, ' ');
    return line + "\r\n";
}

Fields limits_of(const Profile& profile) {
    const Box2 box = bounds_of(chain_through(profile));
    return {box.min.x, box.min.y, box.max.x};
}

/// Each sign begins a number, and so does anything after a space.
std::vector<std::string> words_of(std::string_view line) {
    std::vector<std::string> words(1);
    for (std::size_t at = 0; at < line.size() && words.size() < 100;) {
        const char32_t letter = next_character(line, at);
        const bool is_space = letter == ' ' || letter == '\t' || letter == '\r' || letter == U'\u00A0';
        const bool is_sign = letter == '+' || letter == '-' || letter == U'−' || letter == U'–';
        if ((is_space || is_sign) && !words.back().empty()) {
            words.emplace_back();
        }
        if (!is_space) {
            append_character(words.back(), letter);
        }
    }
    return words;
}

Record record_of(std::string_view text, int line) {
    const std::vector<std::string> words = words_of(text);
    Record record{line};
    for (std::size_t index = 0; index < std::min(words.size(), record.fields.size()); ++index) {
        const std::optional<double> number = parse_number(words[index]);
        if (!number || std::abs(*number) > farthest_profile_mm) {
            throw UserError("profile-line",
                            msg("Line {0} has “{1}” where a number under 10000 is due.", line,
                                words[index].size() > 60 ? "…" : words[index]),
                            line);
        }
        record.fields[index] = *number;
    }
    if (words.size() != record.fields.size()) {
        throw UserError(
            "profile-line",
            msg("Line {0} must have six numbers, each with its sign, and it has {1}.", line, words.size()),
            line);
    }
    return record;
}

/// All but the first line, of which there are at least three, and as many as the second says.
std::vector<Record> records_of(std::string_view text) {
    std::vector<Record> records;
    int line = 0;
    int last_line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        if (!trim(row).empty() && std::exchange(last_line, line) != 0) {
            records.push_back(record_of(trim(row), line));
        }
    }
    const double stated = records.empty() ? 0 : records[0].fields[0];
    if (stated < 1 || stated != std::floor(stated)) {
        const int at = records.empty() ? last_line : records[0].line;
        throw UserError("profile-count",
                        msg("The line after “LLLLI L” must begin with the number of segments, from 1 to {0}.",
                            most_profile_segments),
                        at);
    }
    const auto due = static_cast<std::size_t>(stated) + 2;
    if (records.size() != due) {
        throw UserError("profile-count",
                        msg("Line {0} gives the number of segments as {1}, but the file holds {2}.",
                            records[0].line, stated, std::max<std::size_t>(records.size(), 2) - 2),
                        records.size() > due ? records[due].line : last_line);
    }
    return records;
}

/// Another converter may draw the sectors' borders, and round the angle, a little differently.
void check_direction(const Record& record, Findings& findings) {
    const Vec2 travel = record.to() - record.from();
    const double slope_deg = drive::slope_deg(travel);
    const double slack_deg = 0.01 + to_degrees(3 * drive::resolution_mm / glm::length(travel));
    const auto off_by_deg = [&](double angle_deg) {
        return std::abs(std::remainder(angle_deg - slope_deg, 180));
    };
    const double stated = record.fields[sector_field];
    const int sector = static_cast<int>(stated);
    if (stated != sector || sector < 1 || sector > 8 ||
        off_by_deg((sector - 1) * 22.5) > slack_deg + (drive::is_pulsed(sector) ? 22.5 : 0)) {
        throw UserError("profile-sector",
                        msg("Line {0} names sector {1}, but a slope of {2}° lies in sector {3}.", record.line,
                            stated, slope_deg, drive::sector_of(travel)),
                        record.line);
    }
    if (off_by_deg(record.fields[angle_field]) > slack_deg && findings.size() < 10) {
        findings.push_back(
            {.code = "profile-angle",
             .severity = Severity::warning,
             .line = record.line,
             .what = msg("Line {0} gives a slope of {1}°, but its ends give {2}°. The ends are followed.",
                         record.line, record.fields[angle_field], slope_deg)});
    }
}

void add_segment(const Record& record, ProfileFile& file) {
    const Vec2 last = file.profile.back();
    if (glm::distance(record.from(), last) > widest_gap_mm) {
        throw UserError(
            "profile-gap",
            msg("The segment in line {0} begins at X{1} Z{2}, but the one before it ends at X{3} Z{4}.",
                record.line, record.from().x, record.from().y, last.x, last.y),
            record.line);
    }
    if (std::min(glm::distance(last, record.to()), glm::distance(record.from(), record.to())) <
        drive::resolution_mm / 2) {
        throw UserError("profile-line", msg("The segment in line {0} has no length.", record.line),
                        record.line);
    }
    check_direction(record, file.findings);
    file.profile.push_back(record.to());
}

}  // namespace

std::string format_profile(const Profile& profile) {
    std::string text =
        "LLLLI L\r\n" + line_of({static_cast<double>(profile.size() - 1)}) + line_of(limits_of(profile));
    for (const Segment& segment : chain_through(profile)) {
        const Vec2 travel = segment.to - segment.from;
        text += line_of({segment.from.x, segment.from.y, segment.to.x, segment.to.y,
                         static_cast<double>(drive::sector_of(travel)), drive::slope_deg(travel)});
    }
    return text;
}

bool is_profile_file(std::string_view text) {
    text = trim(text);
    std::string letters;
    for (const std::string& word : words_of(text.substr(0, text.find('\n')))) {
        letters += word;
    }
    return lower_case(letters) == "llllil";
}

ProfileFile parse_profile(std::string_view text) {
    if (trim(text).empty()) {
        throw UserError("not-a-profile", msg("The file is empty."));
    }
    if (!is_profile_file(text)) {
        throw UserError({.code = "not-a-profile",
                         .line = 1,
                         .what = msg("This is not a profile file: its first line is not “LLLLI L”."),
                         .mend = msg("The command “profile” makes one from a drawing or a table.")});
    }
    const std::vector<Record> records = records_of(text);
    ProfileFile file{{records[2].from()}, {}};
    for (const Record& record : std::span(records).subspan(2)) {
        add_segment(record, file);
    }
    const Fields limits = limits_of(file.profile);
    const Fields& stated = records[1].fields;
    // Wider limits may be those of the contour itself, which bulges past its chords.
    if (std::max({stated[0] - limits[0], stated[1] - limits[1], limits[2] - stated[2]}) > widest_gap_mm) {
        file.findings.push_back(
            {.code = "profile-limits",
             .severity = Severity::warning,
             .line = records[1].line,
             .what =
                 msg("The segments leave the limits in line {0}: they need Xmin {1}, Zmin {2} and Xmax {3}.",
                     records[1].line, limits[0], limits[1], limits[2])});
    }
    return file;
}

ProfileFile read_profile(const std::filesystem::path& path) {
    return parse_profile(read_text_file(path, 8 * mebibyte).text);
}

}  // namespace stanok::cam
