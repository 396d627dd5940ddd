// The program's parameters: its own, those local to a call, and those that mirror the control's state.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "interpreter/reading/expression.hpp"
#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

inline constexpr std::size_t most_local_numbers = 33;
/// By number, so the first is unused.
using LocalValues = std::array<double, most_local_numbers + 1>;

class Parameters : public ParameterSource {
public:
    explicit Parameters(Machine& machine) : machine_(machine) {}

    std::optional<double> read(const ParameterName& name) override;
    void write(const Assignment& assignment);

    /// A call gets its own #1 to #30 (#33 in macro B), and its own names except those that begin with "_".
    void enter_call(const LocalValues& arguments) { scopes_.push_back({arguments, {}}); }
    void leave_call() { scopes_.pop_back(); }
    void leave_all_calls() { scopes_.clear(); }

private:
    struct Scope {
        LocalValues numbered{};
        std::map<std::string, double> named;
    };

    bool is_local(int number) const;
    std::map<std::string, double>& table_of(const std::string& name);
    std::optional<double> read_own(const ParameterName& name);

    Machine& machine_;
    std::vector<Scope> scopes_;
};

}  // namespace stanok::gcode
