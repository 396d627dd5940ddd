// Reads what a task's script describes. Wherever a value is read, the script may give a function of the
// variant instead. Anything amiss is thrown as UserError "bad-task", with the file and the line.
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"
#include "lessons/script/sandbox.hpp"
#include "lessons/task/task.hpp"

namespace stanok::lessons {

/// One run of a task's source.
struct Script {
    explicit Script(const Task& task);

    Sandbox sandbox;
    std::shared_ptr<const Translations> translations;
    std::set<std::string> wording;  ///< The texts read so far that have words in them.
};

class Spec {
public:
    using Callback = std::function<Value(std::span<const Value> arguments)>;

    /// Runs the script, and draws the variant's numbers.
    static Spec of(const Task& task, Seed seed);

    /// False for nil.
    explicit operator bool() const { return !value_->is(Value::Type::nil); }
    const Value& value() const { return *value_; }
    /// The constructor that made it, such as "groove"; empty for anything else.
    std::string_view made_by() const;
    int line() const { return line_; }

    Spec operator[](std::string_view key) const;
    /// From 0.
    Spec item(std::size_t index) const;
    /// The list part of a table, whatever made it.
    std::vector<Spec> items() const;
    /// The items of a plain table. Nil is an empty list, and any other value a list of one.
    std::vector<Spec> list() const;
    /// Refuses every other key, and more than `max_items` unnamed items.
    void allow(const std::vector<std::string_view>& keys, std::size_t max_items = 0) const;
    /// The function under `key`, to be called later. It gets the variant after its own arguments.
    Callback callback(std::string_view key) const;

    double number() const;
    double number_or(double fallback) const { return *this ? number() : fallback; }
    double between(double least, double most) const;
    double coordinate() const;
    /// A size: from 0.001 to 100,000.
    double positive() const;
    double positive_or(double fallback) const { return *this ? positive() : fallback; }
    int integer(int least, int most) const;
    bool flag_or(bool fallback) const;
    Vec2 point() const;
    /// A string as it is written.
    std::string word() const;
    std::string word_or(std::string_view fallback) const { return *this ? word() : std::string(fallback); }
    /// The index of the word among `words`; 0 for nil.
    std::size_t one_of(std::initializer_list<std::string_view> words) const;

    /// Translated, with each {expression} worked out. Empty for nil.
    Text text() const;
    /// The same for G-code, which may be a list of lines and of such lists.
    Text program() const;
    /// The same for a piece of G-code, whose spaces are kept.
    Text fragment() const;

    /// Another value at the same place, such as a callback's result.
    Spec holding(Value value) const;
    /// The same description, read with some of the variant's numbers changed.
    Spec with_numbers(const Spec& changes) const;
    const Value& numbers() const { return *numbers_; }
    Script& script() const { return *script_; }

    [[noreturn]] void fail(Message what) const;

private:
    Spec child(const Value* value, std::string name) const;
    void derive_numbers(Value& numbers) const;
    void expect(Value::Type type, const char* complaint) const;
    Text fill(const std::string& pattern) const;
    std::string fill_in(std::string_view pattern, std::string_view language) const;
    Value evaluate(std::string_view expression) const;
    void add_lines(const Value& lines, std::string& text) const;

    std::shared_ptr<Script> script_;
    std::shared_ptr<const Value> value_;
    std::shared_ptr<const Value> numbers_;
    std::string name_;
    int line_ = 0;
};

}  // namespace stanok::lessons
