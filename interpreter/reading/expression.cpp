#include "interpreter/reading/expression.hpp"

#include <algorithm>

namespace stanok::gcode {
namespace {

constexpr double equal_within = 0.0001;
constexpr int max_parameter_number = 99999;

enum class Operation : std::uint8_t {
    power,
    times,
    divide,
    modulo,
    plus,
    minus,
    eq,
    ne,
    gt,
    ge,
    lt,
    le,
    both,
    either,
    one_of
};

struct Operator {
    std::string_view text;
    Operation operation;
    int precedence;
};

constexpr std::array<Operator, 15> operators{{
    {"+", Operation::plus, 3},
    {"-", Operation::minus, 3},
    {"**", Operation::power, 5},
    {"*", Operation::times, 4},
    {"/", Operation::divide, 4},
    {"LT", Operation::lt, 2},
    {"LE", Operation::le, 2},
    {"GT", Operation::gt, 2},
    {"GE", Operation::ge, 2},
    {"EQ", Operation::eq, 2},
    {"NE", Operation::ne, 2},
    {"MOD", Operation::modulo, 4},
    {"AND", Operation::both, 1},
    {"OR", Operation::either, 1},
    {"XOR", Operation::one_of, 1},
}};

struct Function {
    std::string_view name;
    double (*nist)(double);
    double (*macro_b)(double) = nullptr;  ///< Where it differs.
};

constexpr std::array<Function, 12> functions{{
    {"ABS", [](double x) { return std::abs(x); }},
    {"ACOS", [](double x) { return to_degrees(std::acos(x)); }},
    {"ASIN", [](double x) { return to_degrees(std::asin(x)); }},
    {"COS", [](double x) { return std::cos(to_radians(x)); }},
    {"EXP", [](double x) { return std::exp(x); }},
    {"FIX", [](double x) { return std::floor(x); }, [](double x) { return std::trunc(x); }},
    {"FUP", [](double x) { return std::ceil(x); },
     [](double x) { return std::copysign(std::ceil(std::abs(x)), x); }},
    {"LN", [](double x) { return std::log(x); }},
    {"ROUND", [](double x) { return std::round(x); }},
    {"SIN", [](double x) { return std::sin(to_radians(x)); }},
    {"SQRT", [](double x) { return std::sqrt(x); }},
    {"TAN", [](double x) { return std::tan(to_radians(x)); }},
}};

bool equal(double a, double b) {
    return std::abs(a - b) < equal_within || (std::isnan(a) && std::isnan(b));
}

/// Macro B works bit by bit, LinuxCNC on truth.
double logic(Operation operation, double a, double b, bool bitwise) {
    const auto bits = [bitwise](double x) {
        return static_cast<std::uint64_t>(bitwise ? std::llround(x) : x != 0);
    };
    std::uint64_t result = bits(a) ^ bits(b);
    if (operation != Operation::one_of) {
        result = operation == Operation::both ? bits(a) & bits(b) : bits(a) | bits(b);
    }
    return static_cast<double>(static_cast<std::int64_t>(result));
}

double apply(Operation operation, double left, double right, bool macro_b) {
    const double a = or_zero(left);
    const double b = or_zero(right);
    const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
    switch (operation) {
        case Operation::power:
            return std::pow(a, b);
        case Operation::times:
            return a * b;
        case Operation::divide:
            return a / b;
        case Operation::modulo: {
            const double rest = std::fmod(a, b);
            return rest < 0 && !macro_b ? rest + std::abs(b) : rest;
        }
        case Operation::plus:
            return a + b;
        case Operation::minus:
            return a - b;
        case Operation::eq:
            return truth(equal(left, right));
        case Operation::ne:
            return truth(!equal(left, right));
        case Operation::gt:
            return truth(a > b);
        case Operation::ge:
            return truth(a >= b);
        case Operation::lt:
            return truth(a < b);
        case Operation::le:
            return truth(a <= b);
        default:
            return logic(operation, a, b, macro_b);
    }
}

}  // namespace

void Evaluator::require_parameters(Span span) {
    if (!rules_.parameters) {
        log_.halt("not-in-dialect", span,
                  {msg("The {0} dialect has no parameters or expressions.", dialect_name(rules_.dialect)),
                   msg("Write the numbers out, or choose the fanuc or linuxcnc dialect.")});
    }
}

void Evaluator::fail_here(Message what) {
    cursor_.peek();
    log_.fail("bad-expression", {cursor_.offset(), cursor_.offset() + 1},
              {std::move(what), msg("An expression looks like [#1 + 2 * SIN[30]].")});
}

double Evaluator::checked(double value, std::size_t begin) {
    if (std::isnan(value)) {
        log_.fail("math-error", cursor_.since(begin),
                  {msg("{0} has no value.", cursor_.text(cursor_.since(begin))),
                   msg("SQRT and LN need a positive number; ASIN and ACOS need one from -1 to 1.")});
    }
    if (std::abs(value) > max_number) {
        log_.fail("number-too-large", cursor_.since(begin),
                  {msg("This number is beyond the limit of {0}.", static_cast<std::int64_t>(max_number))});
    }
    return value;
}

double Evaluator::operand(int depth) {
    const char first = cursor_.peek();
    const std::size_t begin = cursor_.offset();
    if (depth > max_bracket_depth) {
        log_.fail("nesting-too-deep", {begin, begin + 1},
                  {msg("Brackets are nested deeper than the limit of {0}.", max_bracket_depth),
                   msg("Split the expression, keeping its parts in parameters.")});
    }
    if (first == '-' || first == '+') {
        cursor_.next();
        const double value = operand(depth + 1);
        return first == '-' ? -value : value;
    }
    if (first == '[') {
        return bracketed(depth);
    }
    if (first == '#') {
        return parameter(depth);
    }
    if (const auto number = cursor_.number()) {
        return checked(number->value, begin);
    }
    return function(depth);
}

double Evaluator::expression(int depth, int least_precedence) {
    cursor_.peek();
    const std::size_t begin = cursor_.offset();
    double value = operand(depth);
    for (char c = cursor_.peek(); c != ']' && c != '\0'; c = cursor_.peek()) {
        Cursor ahead = cursor_;
        const auto* found = std::ranges::find_if(operators, [&](const Operator& candidate) {
            return candidate.text[0] == c && ahead.take(candidate.text);
        });
        if (found == operators.end() || found->precedence < least_precedence) {
            break;
        }
        cursor_ = ahead;
        const double right = expression(depth, found->precedence + 1);
        if (or_zero(right) == 0 &&
            (found->operation == Operation::divide || found->operation == Operation::modulo)) {
            log_.fail("division-by-zero", cursor_.since(begin),
                      {msg("{0} divides by zero.", cursor_.text(cursor_.since(begin))),
                       msg("Check that the divisor was given a value.")});
        }
        value = checked(apply(found->operation, value, right, rules_.macro_b), begin);
    }
    return value;
}

double Evaluator::bracketed(int depth) {
    if (!cursor_.take('[')) {
        fail_here(msg("An opening square bracket is missing here."));
    }
    const double value = expression(depth + 1);
    if (!cursor_.take(']')) {
        fail_here(msg("An operator or a closing square bracket is missing here."));
    }
    return value;
}

ParameterName Evaluator::parameter_name(int depth) {
    cursor_.peek();
    const std::size_t begin = cursor_.offset();
    if (!cursor_.take('#')) {
        fail_here(msg("A parameter is missing here."));
    }
    if (cursor_.take('<')) {
        std::optional<std::string> name = cursor_.name();
        if (!name || name->empty()) {
            fail_here(msg("The name must be closed by “>”."));
        }
        return {0, std::move(*name)};
    }
    const double number = or_zero(operand(depth + 1));
    const double whole = std::round(number);
    if (!equal(number, whole) || whole < (rules_.macro_b ? 0 : 1) || whole > max_parameter_number) {
        log_.fail("bad-parameter", cursor_.since(begin),
                  {msg("There is no parameter #{0}.", number),
                   msg("Parameters are numbered from 1 to {0}.", max_parameter_number)});
    }
    return {static_cast<int>(whole), {}};
}

double Evaluator::parameter(int depth) {
    const std::size_t begin = cursor_.offset();
    const ParameterName name = parameter_name(depth);
    if (const std::optional<double> value = parameters_.read(name)) {
        return *value;
    }
    if (!unknown_names_.insert(name.name).second && log_.error_count() > 0) {
        log_.fail_quietly();
    }
    log_.fail("undefined-parameter", cursor_.since(begin),
              {msg("#<{0}> has no value yet.", name.name),
               msg("Check its spelling, or set it first: #<{0}> = 1.", name.name)});
}

bool Evaluator::at_function() {
    Cursor ahead = cursor_;
    int length = 0;
    for (; is_letter(ahead.peek()); ahead.next()) {
        ++length;
    }
    return length >= 2 && ahead.peek() == '[';
}

double Evaluator::arc_tangent(int depth) {
    if (!cursor_.take('[')) {
        fail_here(msg("An opening square bracket is missing here."));
    }
    const double y = or_zero(expression(depth + 1));
    std::optional<double> x;
    if (cursor_.take(',')) {
        x = expression(depth + 1);
    }
    if (!cursor_.take(']')) {
        fail_here(msg("An operator or a closing square bracket is missing here."));
    }
    if (Cursor ahead = cursor_; !x && ahead.take("/[")) {
        cursor_.take('/');
        x = bracketed(depth);
    }
    if (!x && rules_.strict) {
        fail_here(msg("ATAN takes two values: ATAN[y]/[x]."));
    }
    const double angle = to_degrees(std::atan2(y, or_zero(x.value_or(1))));
    return angle < 0 && x && rules_.macro_b ? angle + 360 : angle;
}

double Evaluator::function(int depth) {
    cursor_.peek();
    const std::size_t begin = cursor_.offset();
    if (cursor_.take("ATAN")) {
        return arc_tangent(depth);
    }
    if (cursor_.take("EXISTS[")) {
        const bool exists = parameters_.read(parameter_name(depth + 1)).has_value();
        if (!cursor_.take(']')) {
            fail_here(msg("An operator or a closing square bracket is missing here."));
        }
        return exists ? 1 : 0;
    }
    for (const Function& candidate : functions) {
        if (cursor_.take(candidate.name)) {
            const auto compute =
                rules_.macro_b && candidate.macro_b != nullptr ? candidate.macro_b : candidate.nist;
            return checked(compute(or_zero(bracketed(depth))), begin);
        }
    }
    fail_here(at_function() ? msg("There is no function of this name.") : msg("A number is missing here."));
}

}  // namespace stanok::gcode
