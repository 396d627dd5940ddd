#include "cam/drawing/reading/dxf_records.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <optional>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cam/drawing/reading/builder.hpp"

namespace stanok::cam {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view binary_sentinel = "AutoCAD Binary DXF\r\n\x1a\0"sv;
constexpr int comment_code = 999;

std::optional<int> parse_integer(std::string_view text, int base = 10) {
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return trim(line);
}

std::string capitals(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return upper;
}

/// False once the file's last record has come.
bool gather(std::vector<DxfRecord>& records, const DxfGroup& group) {
    if (group.code == 0) {
        records.push_back({.type = capitals(group.text), .line = group.line});
    } else if (group.code != comment_code && !records.empty()) {
        records.back().groups.push_back(group);
    }
    return records.empty() || records.back().type != "EOF";
}

/// Some scripts leave out the last record, so a file is whole if it has closed its entities.
void check_whole(const std::vector<DxfRecord>& records, int line) {
    const auto is_entities = [](const DxfRecord& record) {
        return record.type == "SECTION" && capitals(record.text(2)) == "ENTITIES";
    };
    if (records.empty() || records.back().type != "ENDSEC" || std::ranges::none_of(records, is_entities)) {
        refuse_truncated(line);
    }
}

/// The bytes that a group's value takes in a binary file; text where no range holds its code.
struct BinaryRange {
    int first;
    int last;
    std::size_t bytes;  ///< 0 for a chunk that states its own length.
    bool real = false;
};

constexpr auto binary_ranges = std::to_array<BinaryRange>({{10, 59, 8, true},
                                                           {60, 79, 2},
                                                           {90, 99, 4},
                                                           {110, 149, 8, true},
                                                           {160, 169, 8},
                                                           {170, 179, 2},
                                                           {210, 239, 8, true},
                                                           {270, 289, 2},
                                                           {290, 299, 1},
                                                           {310, 319, 0},
                                                           {370, 389, 2},
                                                           {400, 409, 2},
                                                           {420, 429, 4},
                                                           {440, 459, 4},
                                                           {460, 469, 8, true},
                                                           {1004, 1004, 0},
                                                           {1010, 1059, 8, true},
                                                           {1060, 1070, 2},
                                                           {1071, 1071, 4}});

std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
    if (count > bytes.size()) {
        refuse_truncated(0);
    }
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

std::uint64_t take_unsigned(std::string_view& bytes, std::size_t count) {
    std::uint64_t value = 0;
    int shift = 0;
    for (const char byte : take_bytes(bytes, count)) {
        value |= std::uint64_t{static_cast<unsigned char>(byte)} << shift;
        shift += 8;
    }
    return value;
}

DxfGroup take_binary_group(std::string_view& bytes, bool short_codes) {
    DxfGroup group{.code = static_cast<int>(take_unsigned(bytes, short_codes ? 1 : 2))};
    if (short_codes && group.code == 255) {
        group.code = static_cast<int>(take_unsigned(bytes, 2));
    }
    const auto* range = std::ranges::find_if(binary_ranges, [&](const BinaryRange& each) {
        return each.first <= group.code && group.code <= each.last;
    });
    if (range == binary_ranges.end()) {
        group.text = take_bytes(bytes, bytes.find('\0'));
        take_bytes(bytes, 1);
    } else if (range->bytes == 0) {
        take_bytes(bytes, take_unsigned(bytes, 1));
    } else if (const std::uint64_t bits = take_unsigned(bytes, range->bytes); range->real) {
        group.binary_number = std::bit_cast<double>(bits);
    } else {
        group.binary_number =
            range->bytes == 2 ? static_cast<std::int16_t>(bits) : static_cast<std::int32_t>(bits);
    }
    return group;
}

}  // namespace

double DxfGroup::number() const {
    const std::optional<double> value = line == 0 ? binary_number : parse_number(text);
    if (!value) {
        refuse_damaged(msg("The drawing has “{0}” where a number must be.", text.substr(0, 40)), line);
    }
    return *value;
}

int DxfGroup::integer() const {
    const double value = number();
    return value > -1e9 && value < 1e9 ? static_cast<int>(value) : 0;
}

const DxfGroup* DxfRecord::find(int code) const {
    const auto found = std::ranges::find(groups, code, &DxfGroup::code);
    return found == groups.end() ? nullptr : &*found;
}

double DxfRecord::number(int code, double otherwise) const {
    const DxfGroup* group = find(code);
    return group != nullptr ? group->number() : otherwise;
}

int DxfRecord::integer(int code, int otherwise) const {
    const DxfGroup* group = find(code);
    return group != nullptr ? group->integer() : otherwise;
}

std::string DxfRecord::text(int code) const {
    const DxfGroup* group = find(code);
    const std::string_view raw = group != nullptr ? group->text : "";
    std::string plain;
    for (std::size_t offset = 0; offset < raw.size();) {
        const bool escape = raw.substr(offset).starts_with("\\U+") && offset + 7 <= raw.size();
        const int character = escape ? parse_integer(raw.substr(offset + 3, 4), 16).value_or(0) : 0;
        if (character > 0 && character < 0xD800) {
            append_character(plain, static_cast<char32_t>(character));
            offset += 7;
        } else {
            append_character(plain, next_character(raw, offset));
        }
    }
    return plain;
}

Vec3 DxfRecord::point(int code, Vec3 otherwise) const {
    return {number(code, otherwise.x), number(code + 10, otherwise.y), number(code + 20, otherwise.z)};
}

std::vector<Vec3> DxfRecord::points(int code) const {
    std::vector<Vec3> found;
    for (const DxfGroup& group : groups) {
        if (group.code == code) {
            found.emplace_back(group.number(), 0, 0);
        } else if (!found.empty() && (group.code == code + 10 || group.code == code + 20)) {
            found.back()[(group.code - code) / 10] = group.number();
        }
    }
    return found;
}

std::vector<double> DxfRecord::numbers(int code) const {
    std::vector<double> found;
    for (const DxfGroup& group : groups) {
        if (group.code == code) {
            found.push_back(group.number());
        }
    }
    return found;
}

bool is_text_dxf(std::string_view text) {
    text = trim(text);
    std::optional<int> code = parse_integer(take_line(text));
    while (code == comment_code) {
        take_line(text);
        code = parse_integer(take_line(text));
    }
    return code == 0 && capitals(take_line(text)) == "SECTION";
}

bool is_binary_dxf(std::string_view bytes) {
    return bytes.starts_with(binary_sentinel);
}

std::vector<DxfRecord> read_text_records(std::string_view text) {
    std::vector<DxfRecord> records;
    int line = 0;
    while (!text.empty()) {
        const std::string_view first = take_line(text);
        ++line;
        if (first.empty()) {
            continue;
        }
        const std::optional<int> code = parse_integer(first);
        if (!code) {
            refuse_damaged(msg("The drawing has “{0}” where a group code must be.", first.substr(0, 40)),
                           line);
        }
        if (!gather(records, {.code = *code, .line = ++line, .text = take_line(text)})) {
            return records;
        }
    }
    check_whole(records, line);
    return records;
}

std::vector<DxfRecord> read_binary_records(std::string_view bytes) {
    bytes.remove_prefix(binary_sentinel.size());
    const bool short_codes = !bytes.starts_with("\0\0"sv);  // before release 13
    std::vector<DxfRecord> records;
    while (!bytes.empty()) {
        if (!gather(records, take_binary_group(bytes, short_codes))) {
            return records;
        }
    }
    check_whole(records, 0);
    return records;
}

}  // namespace stanok::cam
