#include "base/text_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <optional>

#include <iconv.h>

#include "base/code_page.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"

namespace stanok {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::string_view replacement_character = "\xEF\xBF\xBD";
constexpr char ctrl_z = '\x1A';
constexpr std::size_t sample_bytes = 65536;

class Converter {
public:
    Converter(Encoding from, Encoding to)
        : handle_(
              iconv_open(std::string(encoding_name(to)).c_str(), std::string(encoding_name(from)).c_str())) {
        if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
            throw UserError("cannot-encode", msg("This system cannot convert text from {0} to {1}.",
                                                 encoding_name(from), encoding_name(to)));
        }
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() { iconv_close(handle_); }

    /// Converts as far as it can, and gives the number of bytes that it took.
    std::size_t append(std::string_view input, std::string& output) const {
        std::array<char, 16384> buffer{};
        char* next = const_cast<char*>(input.data());  // iconv does not write to it
        std::size_t left = input.size();
        bool more = true;
        while (more) {
            char* free = buffer.data();
            std::size_t room = buffer.size();
            more =
                iconv(handle_, &next, &left, &free, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
            output.append(buffer.data(), free);
        }
        return input.size() - left;
    }

private:
    iconv_t handle_;
};

bool is_utf16(Encoding encoding) {
    return encoding == Encoding::utf16_le || encoding == Encoding::utf16_be;
}

std::string to_utf8(std::string_view bytes, Encoding encoding) {
    const Converter converter(encoding, Encoding::utf8);
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        bytes.remove_prefix(converter.append(bytes, text));
        if (!bytes.empty()) {
            text += replacement_character;
            bytes.remove_prefix(std::min<std::size_t>(bytes.size(), is_utf16(encoding) ? 2 : 1));
        }
    }
    return text;
}

void refuse_known_format(std::string_view bytes) {
    struct Signature {
        std::string_view start;
        const char* sentence;
    };
    static constexpr auto picture = N_("This is a picture, not a text file.");
    static constexpr auto archive = N_("This is an archive, not a text file. Unpack it first.");
    static constexpr std::array signatures{
        Signature{"\x89PNG", picture},
        Signature{"\xFF\xD8\xFF", picture},
        Signature{"GIF87a", picture},
        Signature{"GIF89a", picture},
        Signature{"%PDF-", N_("This is a PDF document, not a text file.")},
        Signature{"PK\3\4",
                  N_("This is a ZIP archive or an office document (DOCX, XLSX, ODT), not a text file. "
                     "Save it as plain text or CSV.")},
        Signature{"\xD0\xCF\x11\xE0", N_("This is an office document (DOC, XLS), not a text file. "
                                         "Save it as plain text or CSV.")},
        Signature{"{\\rtf", N_("This is an RTF document, not a text file. Save it as plain text.")},
        Signature{"\x1F\x8B", archive},
        Signature{"Rar!\x1A", archive},
        Signature{"7z\xBC\xAF", archive},
        Signature{"\177ELF", N_("This is an application, not a text file.")},
        Signature{"MZ\x90", N_("This is an application, not a text file.")},
        Signature{"SQLite format 3\0"sv, N_("This is a database, not a text file.")},
        Signature{"\xFF\xFE\0\0"sv, N_("This text is in UTF-32. Save it as UTF-8.")},
        Signature{"\0\0\xFE\xFF"sv, N_("This text is in UTF-32. Save it as UTF-8.")},
    };
    for (const Signature& signature : signatures) {
        if (bytes.starts_with(signature.start)) {
            throw UserError("binary-file", msg(signature.sentence));
        }
    }
    if (bytes.starts_with("AC10") && bytes.substr(0, 16).find('\0') != std::string_view::npos) {
        throw UserError("binary-file", msg("This is a DWG drawing, not a text file. Save it as DXF."));
    }
}

void refuse_binary(std::string_view text) {
    const std::string_view sample = text.substr(0, sample_bytes);
    const auto controls = std::ranges::count_if(sample, [](unsigned char byte) {
        return byte < ' ' && (byte < '\t' || byte > '\r') && byte != ctrl_z;
    });
    if (text.find('\0') != std::string_view::npos ||
        static_cast<std::size_t>(controls) * 20 > sample.size() + 20) {
        throw UserError("binary-file", msg("This is a binary file, not a text file."));
    }
}

/// Without a mark, UTF-16 shows in its high bytes: nearly all are 0 (Latin) or 4 (Cyrillic).
std::optional<Encoding> unmarked_utf16(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, sample_bytes);
    std::array<std::size_t, 2> high{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        high.at(i % 2) += sample[i] == 0 || sample[i] == 4 ? 1U : 0U;
    }
    const std::size_t units = sample.size() / 2;
    if (high[1] * 4 > units * 3 && high[0] * 4 < units) {
        return Encoding::utf16_le;
    }
    if (high[0] * 4 > units * 3 && high[1] * 4 < units) {
        return Encoding::utf16_be;
    }
    return std::nullopt;
}

struct Utf8Census {
    std::size_t good = 0;  ///< Characters beyond ASCII.
    std::size_t broken = 0;
};

Utf8Census count_utf8(std::string_view bytes) {
    Utf8Census census;
    for (std::size_t offset = 0; offset < bytes.size();) {
        std::uint64_t eight = 0;
        if (offset + sizeof eight <= bytes.size()) {
            std::memcpy(&eight, bytes.data() + offset, sizeof eight);
            if ((eight & 0x8080808080808080U) == 0) {
                offset += sizeof eight;
                continue;
            }
        }
        const std::size_t start = offset;
        if (next_character(bytes, offset) >= 0x80) {
            ++(offset - start > 1 ? census.good : census.broken);
        }
    }
    return census;
}

/// Turns the bytes into UTF-8 in place, and says what they were.
TextFormat transcode(std::string& bytes) {
    TextFormat format;
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        format = {bytes[0] == '\xFF' ? Encoding::utf16_le : Encoding::utf16_be, true};
    } else {
        format = {unmarked_utf16(bytes).value_or(Encoding::utf8), bytes.starts_with(utf8_mark)};
    }
    if (format.encoding == Encoding::utf8) {
        const Utf8Census census = count_utf8(bytes);
        if (census.broken == 0) {
            return format;
        }
        // A few broken bytes among many good characters mean damaged UTF-8, not a code page.
        if (!format.byte_order_mark && census.good < 3 * census.broken + 3) {
            format.encoding = guess_code_page(bytes);
        }
    }
    bytes = to_utf8(bytes, format.encoding);
    return format;
}

LineEnd unify_line_ends(std::string& text) {
    const std::size_t first = text.find('\r');
    if (first == std::string::npos) {
        return LineEnd::lf;
    }
    LineEnd kind = LineEnd::cr;
    std::size_t kept = first;
    for (std::size_t i = first; i < text.size(); ++i) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
            continue;
        }
        // CR CR LF is one line end that was converted twice.
        if (text[i + 1] == '\r' && text[i + 2] == '\n') {
            ++i;
        }
        if (text[i + 1] == '\n') {
            ++i;
            kind = LineEnd::cr_lf;
        }
        text[kept++] = '\n';
    }
    text.resize(kept);
    return kind;
}

/// Takes off the marks, a final Ctrl-Z, and the zero bytes that pad a tape or a disk block.
void strip_ends(std::string& text) {
    while (text.starts_with(utf8_mark)) {
        text.erase(0, utf8_mark.size());
    }
    const std::size_t last = text.find_last_not_of("\0\x1A\r\n"sv);
    if (last != std::string::npos) {
        text.resize(std::min(text.size(), text.find_first_of("\0\x1A"sv, last)));
        text.erase(
            0, text.starts_with('\0') && text.find('\0', text.find_first_not_of('\0')) == std::string::npos
                   ? text.find_first_not_of('\0')
                   : 0);
    } else if (text.find('\0') == std::string::npos) {
        std::erase(text, ctrl_z);
    }
}

}  // namespace

std::string_view encoding_name(Encoding encoding) {
    static constexpr std::array<std::string_view, 7> names{"UTF-8", "UTF-16LE", "UTF-16BE",    "Windows-1251",
                                                           "CP866", "KOI8-R",   "Windows-1252"};
    return names.at(static_cast<std::size_t>(encoding));
}

DecodedText decode_text(std::string bytes) {
    refuse_known_format(bytes);
    TextFormat format = transcode(bytes);
    strip_ends(bytes);
    refuse_binary(bytes);
    format.line_end = unify_line_ends(bytes);
    return {std::move(bytes), format};
}

std::string encode_text(std::string_view text, const TextFormat& format) {
    const bool unicode = format.encoding == Encoding::utf8 || is_utf16(format.encoding);
    const std::string_view line_end = format.line_end == LineEnd::cr ? "\r" : "\r\n";
    std::string plain(format.byte_order_mark && unicode ? utf8_mark : "");
    plain += format.line_end == LineEnd::lf ? std::string(text) : replace_all(text, "\n", line_end);
    if (format.encoding == Encoding::utf8) {
        return plain;
    }
    std::string bytes;
    const std::size_t taken = Converter(Encoding::utf8, format.encoding).append(plain, bytes);
    if (taken < plain.size()) {
        const char line_mark = format.line_end == LineEnd::lf ? '\n' : '\r';
        const int line =
            1 + static_cast<int>(std::ranges::count(std::string_view(plain).substr(0, taken), line_mark));
        std::string character;
        std::size_t offset = taken;
        append_character(character, next_character(plain, offset));
        throw UserError("cannot-encode",
                        msg("The character “{0}” in line {1} does not exist in {2}. Save the file as UTF-8.",
                            character, line, encoding_name(format.encoding)),
                        line);
    }
    return bytes;
}

DecodedText read_text_file(const std::filesystem::path& path, std::size_t max_bytes) {
    return decode_text(read_file(path, max_bytes));
}

}  // namespace stanok
