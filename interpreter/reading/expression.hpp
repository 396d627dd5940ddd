// Parameters and expressions, of LinuxCNC and of Fanuc macro B, worked out as they are read.
#pragma once

#include <cmath>
#include <limits>

#include "interpreter/reading/block.hpp"
#include "interpreter/reading/log.hpp"
#include "interpreter/rules.hpp"

namespace stanok::gcode {

/// Macro B's value of a variable that was never set. It counts as 0 in arithmetic, and drops a word.
inline constexpr double vacant = std::numeric_limits<double>::quiet_NaN();
inline constexpr int max_bracket_depth = 100;
inline constexpr double max_number = 1e15;

inline double or_zero(double value) {
    return std::isnan(value) ? 0 : value;
}

class ParameterSource {
public:
    virtual ~ParameterSource() = default;
    /// Nothing for a name that was never set.
    virtual std::optional<double> read(const ParameterName& name) = 0;
};

/// Every reading function reports a fault to the log and throws Fault.
class Evaluator {
public:
    Evaluator(Cursor& cursor, const Rules& rules, ParameterSource& parameters, Log& log)
        : cursor_(cursor), rules_(rules), parameters_(parameters), log_(log) {}

    /// A number, a parameter, a function or something in brackets, with any signs before it.
    double operand(int depth = 0);
    /// Operands joined by operators.
    double expression(int depth = 0, int least_precedence = 0);
    /// At a '#'.
    ParameterName parameter_name(int depth = 0);
    bool at_function();
    void require_parameters(Span span);

private:
    double bracketed(int depth);
    double parameter(int depth);
    double function(int depth);
    double arc_tangent(int depth);
    double checked(double value, std::size_t begin);
    [[noreturn]] void fail_here(Message what);

    Cursor& cursor_;
    const Rules& rules_;
    ParameterSource& parameters_;
    Log& log_;
    std::set<std::string> unknown_names_;
};

}  // namespace stanok::gcode
