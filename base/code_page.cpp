#include "base/code_page.hpp"

#include <array>

namespace stanok {
namespace {

enum class Script : std::uint8_t { none, punctuation, rubbish, ascii, accented, cyrillic };

struct Glyph {
    Script script = Script::none;
    bool upper = false;
    int letter = 0;  ///< Cyrillic: its place in the alphabet without Ё.
};

constexpr int letter_ie = 5;
constexpr std::size_t most_letters = 20000;

/// A rough logarithm of how common each Russian letter is, from А to Я.
constexpr std::array<int, 32> commonness{5, 2, 4, 2, 3, 5, 1, 3, 5, 1, 4,  4, 3, 5, 5, 3,
                                         4, 4, 5, 3, 1, 1, 1, 2, 1, 0, -3, 2, 2, 0, 0, 2};
constexpr std::array<int, 32> koi8_order{30, 0,  1,  22, 4,  5,  20, 3, 21, 8,  9, 10, 11, 12, 13, 14,
                                         15, 31, 16, 17, 18, 19, 6,  2, 28, 27, 7, 24, 29, 25, 23, 26};

Glyph cyrillic(int letter, bool upper) {
    return {Script::cyrillic, upper, letter};
}

Glyph symbol(int byte, std::string_view common) {
    return {common.find(static_cast<char>(byte)) == std::string_view::npos ? Script::rubbish
                                                                           : Script::punctuation};
}

Glyph high_glyph(int byte, Encoding page) {
    // Ellipsis, quotes, dashes, the no-break space, degrees, plus-minus, micro and numero.
    constexpr std::string_view windows_signs = "\x85\x91\x92\x93\x94\x96\x97\xA0\xA9\xAB\xB0\xB1\xB5\xB9\xBB";
    switch (page) {
        case Encoding::windows_1251:
            if (byte >= 0xC0) {
                return cyrillic(byte % 32, byte < 0xE0);
            }
            return byte == 0xA8 || byte == 0xB8 ? cyrillic(letter_ie, byte == 0xA8)
                                                : symbol(byte, windows_signs);
        case Encoding::cp866:
            if (byte < 0xB0) {
                return cyrillic(byte % 32, byte < 0xA0);
            }
            if (byte >= 0xE0 && byte < 0xF2) {
                return cyrillic(byte < 0xF0 ? byte - 0xD0 : letter_ie, byte == 0xF0);
            }
            return symbol(byte, "\xF8\xFC\xFF");
        case Encoding::koi8_r:
            if (byte >= 0xC0) {
                return cyrillic(koi8_order.at(static_cast<std::size_t>(byte % 32)), byte >= 0xE0);
            }
            return byte == 0xA3 || byte == 0xB3 ? cyrillic(letter_ie, byte == 0xB3)
                                                : symbol(byte, "\x9A\x9C");
        default:
            if (byte == 0xD7 || byte == 0xD8) {  // the signs of multiplication and diameter
                return {Script::punctuation};
            }
            return byte >= 0xC0 ? Glyph{Script::accented, byte < 0xDF} : symbol(byte, windows_signs);
    }
}

Glyph glyph_at(std::string_view bytes, std::size_t offset, Encoding page) {
    const int byte = offset < bytes.size() ? static_cast<unsigned char>(bytes[offset]) : 0;
    if (byte >= 0x80) {
        return high_glyph(byte, page);
    }
    const bool letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    return {letter ? Script::ascii : Script::none, byte < 'a'};
}

bool is_letter(const Glyph& glyph) {
    return glyph.script >= Script::ascii;
}

bool among(const Glyph& glyph, std::u32string_view letters) {
    return letters.find(static_cast<char32_t>(U'а' + static_cast<unsigned>(glyph.letter))) !=
           std::u32string_view::npos;
}

int cyrillic_score(const Glyph& before, const Glyph& glyph, const Glyph& after, bool digit_follows) {
    int score = commonness.at(static_cast<std::size_t>(glyph.letter));
    if (before.script != Script::cyrillic && after.script != Script::cyrillic) {
        if (digit_follows && among(glyph, U"авсенкмортху")) {  // an address typed on a Russian keyboard
            return glyph.upper ? 6 : 4;
        }
        return before.script == Script::ascii || after.script == Script::ascii ? -3 : score - 3;
    }
    if (before.script != Script::cyrillic) {
        return score - (among(glyph, U"ъыь") ? 8 : 0) - (before.script == Script::ascii ? 4 : 0);
    }
    const bool after_vowel = among(before, U"аеиоуыэюя");
    score += after_vowel != among(glyph, U"аеиоуыэюяь") ? 2 : 0;
    score -= (after_vowel ? among(glyph, U"ъыь") : among(glyph, U"йэ")) ? 6 : 0;
    return score;
}

int score_at(std::string_view bytes, std::size_t offset, Encoding page) {
    const Glyph before = glyph_at(bytes, offset - 1, page);
    const Glyph glyph = glyph_at(bytes, offset, page);
    const Glyph after = glyph_at(bytes, offset + 1, page);
    const int case_slip = is_letter(before) && !before.upper && glyph.upper ? 8 : 0;
    switch (glyph.script) {
        case Script::cyrillic: {
            const bool digit_follows = bytes.substr(offset + 1, 1).find_first_of("0123456789-+.") == 0;
            return cyrillic_score(before, glyph, after, digit_follows) - case_slip;
        }
        case Script::accented:
            if (before.script == Script::ascii || after.script == Script::ascii) {
                return 4 - case_slip;
            }
            return -2;
        case Script::punctuation:
            return before.script == Script::cyrillic && after.script == Script::cyrillic ? -4 : 3;
        default:
            return -10;
    }
}

long score(std::string_view bytes, Encoding page) {
    long total = 0;
    std::size_t seen = 0;
    for (std::size_t offset = 0; offset < bytes.size() && seen < most_letters; ++offset) {
        if (static_cast<unsigned char>(bytes[offset]) >= 0x80) {
            total += score_at(bytes, offset, page);
            ++seen;
        }
    }
    return total;
}

}  // namespace

Encoding guess_code_page(std::string_view bytes) {
    Encoding best = Encoding::windows_1251;
    long best_score = score(bytes, best);
    for (const Encoding page : {Encoding::cp866, Encoding::windows_1252, Encoding::koi8_r}) {
        const long rarity = page == Encoding::koi8_r ? 4 : 0;
        if (const long points = score(bytes, page) - rarity; points > best_score) {
            best = page;
            best_score = points;
        }
    }
    return best;
}

}  // namespace stanok
