// Runs a lesson's Lua with no way out: no files, processes, modules or bytecode, and with caps on work and
// memory that the script cannot catch. What it computes is the same on every computer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lessons/script/value.hpp"

namespace stanok::lessons {

inline constexpr std::size_t max_script_bytes = std::size_t{128} << 10;
inline constexpr std::size_t max_script_memory_bytes = std::size_t{16} << 20;
/// For each call into the script. The seconds catch single steps that are slow, such as joining long strings.
inline constexpr std::int64_t max_script_steps = 10'000'000;
inline constexpr double max_script_seconds = 2;

/// Adds a function to every sandbox. Declare one as a constant in any file of this library.
struct FunctionRegistration {
    /// May throw UserError, which gets the script's file and line.
    using Body = Value (*)(std::span<const Value> arguments);
    FunctionRegistration(const char* name, Body body) noexcept;
};

/// Adds a function that only labels its arguments: `groove { depth = 4 }` gives that table, and `flat(6)`
/// gives `{ 6 }`, each with the constructor's name and line.
struct ConstructorRegistration {
    explicit ConstructorRegistration(const char* name) noexcept;
};

/// Faults are thrown as UserError "script-error" or "script-limit", with the file and the line. Calls from
/// several threads take turns.
class Sandbox {
public:
    explicit Sandbox(std::string file_name);
    ~Sandbox();

    /// What the script returns.
    Value run(std::string_view source);
    Value call(const Value& function, std::span<const Value> arguments);
    /// An expression, in which the fields of `names` are variables.
    Value evaluate(std::string_view expression, const Value& names);

    /// Gives all later calls together the budget of one, until it is called with false.
    void share_budget(bool shared);
    /// The strings given to `_` so far.
    std::vector<std::string> marked_texts() const;
    const std::string& file_name() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace stanok::lessons
