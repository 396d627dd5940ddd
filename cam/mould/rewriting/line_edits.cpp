#include "cam/mould/rewriting/line_edits.hpp"

#include <algorithm>

#include "base/strings.hpp"

namespace stanok::cam::mould {
namespace {

/// The line end that `rest` begins with, as decode_text counts them; empty if there is none.
std::string_view line_end_at(std::string_view rest) {
    for (const std::string_view end : {"\n", "\r\n", "\r\r\n", "\r"}) {
        if (rest.starts_with(end)) {
            return end;
        }
    }
    return {};
}

/// Past the marks and the blank tape that decode_text takes off.
std::size_t text_begin(std::string_view file) {
    std::size_t begin = 0;
    while (file.substr(begin).starts_with("\xEF\xBB\xBF")) {
        begin += 3;
    }
    return std::min(file.size(), file.find_first_not_of('\0', begin));
}

}  // namespace

void LineEdits::replace(int line, std::string_view text) {
    const auto index = static_cast<std::size_t>(line);
    places_.resize(std::max(places_.size(), index + 1));
    places_[index] = {static_cast<std::uint32_t>(texts_.size()), static_cast<std::uint32_t>(text.size())};
    texts_ += text;
}

std::string_view LineEdits::replacement(int line) const {
    const Place place = line <= last_line() ? places_[static_cast<std::size_t>(line)] : Place{};
    return std::string_view(texts_).substr(place.begin, place.length);
}

std::string LineEdits::spliced(std::string_view file, Encoding encoding) const {
    std::string result;
    result.reserve(file.size() + texts_.size());
    std::size_t copied = 0;
    std::size_t begin = text_begin(file);
    std::string_view ending = "\n";
    for (int line = 1; line <= last_line(); ++line) {
        const std::string_view rest = file.substr(begin);
        std::string_view old(rest.begin(),
                             std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }));
        const std::string_view own_ending = line_end_at(rest.substr(old.size()));
        ending = own_ending.empty() ? ending : own_ending;
        if (const std::string_view text = replacement(line); !text.empty()) {
            result += file.substr(copied, begin - copied);
            if (encoding == Encoding::utf8 && (ending == "\n" || text.find('\n') == std::string_view::npos)) {
                result += text;
            } else {
                const bool plain = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
                result +=
                    replace_all(plain ? std::string(text) : encode_text(text, {encoding}), "\n", ending);
            }
            copied = begin + old.find_last_not_of(std::string_view("\0\x1A", 2)) + 1;
        }
        begin += old.size() + own_ending.size();
    }
    result += file.substr(copied);
    return result;
}

std::string LineEdits::applied_to(std::string_view file, const TextFormat& format) const {
    if (format.encoding == Encoding::utf16_le || format.encoding == Encoding::utf16_be) {
        return encode_text(spliced(decode_text(std::string(file)).text, Encoding::utf8), format);
    }
    return spliced(file, format.encoding);
}

}  // namespace stanok::cam::mould
