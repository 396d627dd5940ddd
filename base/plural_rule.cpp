#include "base/plural_rule.hpp"

#include <array>
#include <charconv>

namespace stanok {
namespace {

using Number = std::int64_t;

struct Operator {
    std::string_view sign;
    int strength;
    Number (*apply)(Number, Number);
};

// A sign stands before any that is its prefix. No rule of a real language needs arithmetic beyond %.
constexpr std::array<Operator, 9> operators{{
    {"||", 1, [](Number a, Number b) -> Number { return a != 0 || b != 0 ? 1 : 0; }},
    {"&&", 2, [](Number a, Number b) -> Number { return a != 0 && b != 0 ? 1 : 0; }},
    {"==", 3, [](Number a, Number b) -> Number { return a == b ? 1 : 0; }},
    {"!=", 3, [](Number a, Number b) -> Number { return a != b ? 1 : 0; }},
    {"<=", 4, [](Number a, Number b) -> Number { return a <= b ? 1 : 0; }},
    {">=", 4, [](Number a, Number b) -> Number { return a >= b ? 1 : 0; }},
    {"<", 4, [](Number a, Number b) -> Number { return a < b ? 1 : 0; }},
    {">", 4, [](Number a, Number b) -> Number { return a > b ? 1 : 0; }},
    {"%", 5, [](Number a, Number b) -> Number { return b > 0 ? a % b : 0; }},
}};

class Evaluator {
public:
    Evaluator(std::string_view rule, Number count) : rest_(rule), count_(count) {}

    std::optional<Number> whole() {
        const Number value = conditional();
        return take("") && rest_.empty() && !malformed_ ? std::optional(value) : std::nullopt;
    }

private:
    bool take(std::string_view sign) {
        while (rest_.starts_with(' ')) {
            rest_.remove_prefix(1);
        }
        const bool found = rest_.starts_with(sign);
        rest_.remove_prefix(found ? sign.size() : 0);
        return found;
    }

    Number conditional() {
        const Number condition = binary(1);
        if (!take("?")) {
            return condition;
        }
        const Number if_true = conditional();
        malformed_ |= !take(":");
        const Number if_false = conditional();
        return condition != 0 ? if_true : if_false;
    }

    const Operator* take_operator(int least_strength) {
        for (const Operator& candidate : operators) {
            if (candidate.strength >= least_strength && take(candidate.sign)) {
                return &candidate;
            }
        }
        return nullptr;
    }

    Number binary(int least_strength) {
        Number value = operand();
        while (const Operator* found = take_operator(least_strength)) {
            value = found->apply(value, binary(found->strength + 1));
        }
        return value;
    }

    Number operand() {
        if (take("n")) {
            return count_;
        }
        Number value = 0;
        if (take("(")) {
            value = conditional();
            malformed_ |= !take(")");
            return value;
        }
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        malformed_ |= error != std::errc();
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }

    std::string_view rest_;
    Number count_;
    bool malformed_ = false;
};

}  // namespace

std::optional<std::int64_t> plural_form(std::string_view rule, std::int64_t count) {
    constexpr std::size_t longest_rule = 500;  // also bounds the recursion
    return rule.size() > longest_rule ? std::nullopt : Evaluator(rule, count).whole();
}

}  // namespace stanok
