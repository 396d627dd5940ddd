// One block with its expressions worked out. It is reused from line to line, so reading allocates nothing.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/reading/cursor.hpp"

namespace stanok::gcode {

/// The addresses, in the order of their bits. '<' stands for ",C" and '>' for ",R".
inline constexpr std::string_view addresses = "ABCDEFGHIJKLMNOPQRSTUVWXYZ@^<>$";

/// A set of addresses.
using Letters = std::uint32_t;

constexpr std::size_t slot_of(char address) {
    switch (address) {
        case '@':
            return 26;
        case '^':
            return 27;
        case '<':
            return 28;
        case '>':
            return 29;
        default:
            return is_letter(address) ? static_cast<std::size_t>(address - 'A') : 30;
    }
}
constexpr Letters bit_of(char address) {
    return Letters{1} << slot_of(address);
}
consteval Letters letters(std::string_view list) {
    Letters set = 0;
    for (const char address : list) {
        set |= bit_of(address);
    }
    return set;
}

inline constexpr Letters axis_letters = letters("XYZABCUVW@^");

struct CodeWord {
    int tenths = 0;
    Span span;
};

/// #5 has a number, #<depth> a name.
struct ParameterName {
    int number = 0;
    std::string name;

    auto operator<=>(const ParameterName&) const = default;
};

struct Assignment {
    ParameterName target;
    double value = 0;
    Span span;
};

struct Block {
    Letters present = 0;
    Letters pointed = 0;  ///< Written with a decimal point, or as an expression.
    std::array<double, addresses.size()> values{};
    std::array<Span, addresses.size()> spans{};
    std::vector<CodeWord> g_words;
    std::vector<CodeWord> m_words;
    std::vector<Assignment> assignments;
    bool damaged = false;  ///< Part of it could not be read, so where it goes is unknown.

    bool has(char address) const { return (present & bit_of(address)) != 0; }
    bool has_any(Letters set) const { return (present & set) != 0; }
    bool has_point(char address) const { return (pointed & bit_of(address)) != 0; }
    double operator[](char address) const { return values[slot_of(address)]; }
    double get(char address, double otherwise) const { return has(address) ? (*this)[address] : otherwise; }
    /// Empty, which marks the whole line, if the word is absent.
    Span span(char address) const { return has(address) ? spans[slot_of(address)] : Span{}; }
    bool has_m(int number) const {
        for (const CodeWord& word : m_words) {
            if (word.tenths == number * 10) {
                return true;
            }
        }
        return false;
    }
    bool empty() const {
        return present == 0 && g_words.empty() && m_words.empty() && assignments.empty() && !damaged;
    }

    void clear() {
        present = pointed = 0;
        g_words.clear();
        m_words.clear();
        assignments.clear();
        damaged = false;
    }
};

}  // namespace stanok::gcode
