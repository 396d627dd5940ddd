// Typed access to a script's description, and the drawing of a variant's numbers.
#include "lessons/task/spec.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/task/chance.hpp"

namespace stanok::lessons {
namespace {

constexpr double largest_number = 1e12;
constexpr double farthest_mm = 100'000;

const ConstructorRegistration task_constructor("task");
const ConstructorRegistration range_constructor("range");
const ConstructorRegistration pick_constructor("pick");

const FunctionRegistration number_formatter("format_number", [](std::span<const Value> arguments) {
    if (arguments.empty() || !arguments[0].is(Value::Type::number) || !std::isfinite(arguments[0].number)) {
        throw UserError("bad-task", msg("“{0}” must be a number.", "format_number"));
    }
    const double decimals = arguments.size() > 1 && arguments[1].number >= 0 ? arguments[1].number : 3;
    return Value::of(format_number(arguments[0].number, static_cast<int>(std::min(decimals, 9.0))));
});

Value draw(const Spec& choice, std::string_view name, Seed seed) {
    const auto index_below = [&](std::uint64_t count) {
        return seed == default_seed ? 0 : Chance(seed, name).below(count);
    };
    if (choice.made_by() == "pick" && !choice.value().items.empty()) {
        return choice.value().items[index_below(choice.value().items.size())];
    }
    if (choice.made_by() != "range") {
        choice.fail(msg("“{0}” must be a range or a pick.", name));
    }
    const double first = choice.item(0).number();
    const double step = choice.item(2).number_or(1);
    const double steps = std::floor((choice.item(1).number() - first) / step + 1e-9);
    if (!std::isfinite(steps) || steps < 0 || steps > largest_number) {
        choice.fail(msg("The steps of this range never reach its end."));
    }
    const double number =
        first + step * static_cast<double>(index_below(static_cast<std::uint64_t>(steps) + 1));
    return Value::of(std::round(number * 1e9) / 1e9);
}

/// The end of the expression whose opening brace is at `open`.
std::size_t closing_brace(std::string_view text, std::size_t open) {
    int depth = 0;
    for (std::size_t at = open; at < text.size(); ++at) {
        depth += (text[at] == '{' ? 1 : 0) - (text[at] == '}' ? 1 : 0);
        if (depth == 0) {
            return at;
        }
    }
    return std::string_view::npos;
}

}  // namespace

Script::Script(const Task& task)
    : sandbox(path_to_utf8(task.file)),
      translations(task.translations ? task.translations : std::make_shared<Translations>()) {}

Spec Spec::of(const Task& task, Seed seed) {
    Spec spec;
    spec.script_ = std::make_shared<Script>(task);
    spec.script_->sandbox.share_budget(true);
    spec.value_ = std::make_shared<Value>(spec.script_->sandbox.run(task.source));
    spec.name_ = "task";
    spec.line_ = spec.value_->line;
    if (spec.made_by() != "task") {
        spec.fail(msg("The script must end with “return task { … }”."));
    }
    const auto numbers =
        std::make_shared<Value>(Value{.type = Value::Type::table, .text = std::string(strict_table)});
    spec.numbers_ = numbers;
    const Spec vary = spec["vary"];
    for (const Value::Field& field : vary.value().fields) {
        numbers->set(field.name, draw(vary[field.name], field.name, seed));
    }
    spec.derive_numbers(*numbers);
    return spec;
}

void Spec::derive_numbers(Value& numbers) const {
    const Spec derived = (*this)["derive"];
    for (const Value::Field& field : derived.value().fields) {
        numbers.set(field.name, field.value);
    }
}

Spec Spec::with_numbers(const Spec& changes) const {
    if (!changes) {
        return *this;
    }
    Value changed = Value::table();
    for (const Value::Field& field : changes.value().fields) {
        if (numbers_->find(field.name) == nullptr) {
            changes.fail(msg("The name “{0}” is not known.", field.name));
        }
        changed.set(field.name, changes[field.name].value());
    }
    const auto numbers = std::make_shared<Value>(*numbers_);
    const auto apply = [&] {
        for (const Value::Field& field : changed.fields) {
            numbers->set(field.name, field.value);
        }
    };
    Spec other = *this;
    other.numbers_ = numbers;
    apply();
    other.derive_numbers(*numbers);
    apply();  // a derived number may itself be the one that is changed
    return other;
}

std::string_view Spec::made_by() const {
    return value_->is(Value::Type::table) ? std::string_view(value_->text) : std::string_view();
}

Spec Spec::holding(Value value) const {
    Spec other = *this;
    other.line_ = value.line > 0 ? value.line : line_;
    other.value_ = std::make_shared<Value>(std::move(value));
    return other;
}

Spec Spec::child(const Value* value, std::string name) const {
    static const Value nil;
    Spec inner = *this;
    inner.name_ = std::move(name);
    inner.value_ = {value_, value == nullptr ? &nil : value};
    inner.line_ = inner.value_->line > 0 ? inner.value_->line : line_;
    if (!inner.value_->is(Value::Type::function)) {
        return inner;
    }
    try {
        return inner.holding(script_->sandbox.call(*inner.value_, {numbers_.get(), 1}));
    } catch (const UserError& error) {
        Finding finding = error.finding();
        finding.line = finding.line > 0 ? finding.line : inner.line_;  // a tail call leaves no line
        throw UserError(std::move(finding));
    }
}

Spec Spec::operator[](std::string_view key) const {
    return child(value_->find(key), std::string(key));
}

Spec Spec::item(std::size_t index) const {
    const std::string owner = made_by().empty() ? name_ : std::string(made_by());
    return child(index < value_->items.size() ? &value_->items[index] : nullptr,
                 owner + '[' + std::to_string(index + 1) + ']');
}

std::vector<Spec> Spec::items() const {
    constexpr std::size_t longest_list = 500;
    if (value_->items.size() > longest_list) {
        fail(msg("“{0}” has more than {1} items.", name_, longest_list));
    }
    std::vector<Spec> all;
    all.reserve(value_->items.size());
    for (std::size_t index = 0; index < value_->items.size(); ++index) {
        all.push_back(item(index));
    }
    return all;
}

std::vector<Spec> Spec::list() const {
    if (*this && (!value_->is(Value::Type::table) || !made_by().empty())) {
        return {*this};
    }
    return items();
}

void Spec::allow(const std::vector<std::string_view>& keys, std::size_t max_items) const {
    expect(Value::Type::table, N_("“{0}” must be a table."));
    for (const Value::Field& field : value_->fields) {
        if (std::ranges::find(keys, field.name) == keys.end()) {
            fail(keys.empty()
                     ? msg("There is no key “{0}” here.", field.name)
                     : msg("There is no key “{0}” here; there are: {1}.", field.name, join(keys, ", ")));
        }
    }
    if (value_->items.size() > max_items) {
        fail(msg("“{0}” has more than {1} items.", made_by().empty() ? name_ : made_by(), max_items));
    }
}

Spec::Callback Spec::callback(std::string_view key) const {
    const Value* function = value_->find(key);
    if (function == nullptr || !function->is(Value::Type::function)) {
        fail(msg("“{0}” must be a function.", key));
    }
    return [script = script_, function = *function, numbers = numbers_](std::span<const Value> arguments) {
        std::vector<Value> all(arguments.begin(), arguments.end());
        all.push_back(*numbers);
        return script->sandbox.call(function, all);
    };
}

void Spec::expect(Value::Type type, const char* complaint) const {
    if (!value_->is(type)) {
        fail(msg(*this ? complaint : N_("“{0}” is missing."), name_));
    }
}

double Spec::number() const {
    expect(Value::Type::number, N_("“{0}” must be a number."));
    if (!std::isfinite(value_->number) || std::abs(value_->number) > largest_number) {
        fail(msg("“{0}” must be a number.", name_));
    }
    return value_->number;
}

double Spec::between(double least, double most) const {
    if (number() < least || number() > most) {
        fail(msg("“{0}” must be from {1} to {2}.", name_, least, most));
    }
    return number();
}

double Spec::positive() const {
    return between(0.001, farthest_mm);
}

int Spec::integer(int least, int most) const {
    return static_cast<int>(std::lround(between(least, most)));
}

bool Spec::flag_or(bool fallback) const {
    if (*this) {
        expect(Value::Type::boolean, N_("“{0}” must be true or false."));
    }
    return *this ? value_->is_true() : fallback;
}

double Spec::coordinate() const {
    return between(-farthest_mm, farthest_mm);
}

Vec2 Spec::point() const {
    expect(Value::Type::table, N_("“{0}” must be a point, such as { 20, 40 }."));
    return {item(0).coordinate(), item(1).coordinate()};
}

std::string Spec::word() const {
    expect(Value::Type::string, N_("“{0}” must be a text."));
    return value_->text;
}

std::size_t Spec::one_of(std::initializer_list<std::string_view> words) const {
    std::size_t index = 0;
    for (const std::string_view candidate : words) {
        if (!*this || candidate == word()) {
            return index;
        }
        ++index;
    }
    fail(msg("“{0}” must be one of: {1}.", name_, join(words, ", ")));
}

Text Spec::text() const {
    if (!*this) {
        return {};
    }
    if (value_->is(Value::Type::number)) {
        return {.original = format_number(number())};
    }
    const std::string pattern = tidy_text(word());
    if (has_words(pattern)) {
        script_->wording.insert(pattern);
    }
    return fill(pattern);
}

Text Spec::program() const {
    std::string lines;
    add_lines(*value_, lines);
    return fill(lines);
}

Text Spec::fragment() const {
    return fill(word());
}

void Spec::add_lines(const Value& lines, std::string& text) const {
    if (lines.is(Value::Type::string)) {
        text += tidy_text(lines.text) + '\n';
    } else if (!lines.is(Value::Type::table) && !lines.is(Value::Type::nil)) {
        fail(msg("“{0}” must be a text.", name_));
    }
    for (const Value& item : lines.items) {
        add_lines(item, text);
    }
}

Text Spec::fill(const std::string& pattern) const {
    Text text{.original = fill_in(pattern, "")};
    for (const std::string& language : script_->translations->languages()) {
        std::string translated = fill_in(script_->translations->translate(pattern, language), language);
        if (translated != text.original) {
            text.translations[language] = std::move(translated);
        }
    }
    return text;
}

Value Spec::evaluate(std::string_view expression) const {
    try {
        return script_->sandbox.evaluate(expression, *numbers_);
    } catch (const UserError& error) {
        Finding finding = error.finding();
        finding.line = finding.line > 0 ? finding.line : line_;
        finding.mend = msg("Look at {0} in “{1}”.", '{' + std::string(expression) + '}', name_);
        throw UserError(std::move(finding));
    }
}

std::string Spec::fill_in(std::string_view pattern, std::string_view language) const {
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (pattern[at] != '{' || pattern.substr(at).starts_with("{{")) {
            text += pattern[at];
            at += pattern[at] == '{' ? 1U : 0U;
            continue;
        }
        const std::size_t close = closing_brace(pattern, at);
        if (close == std::string_view::npos) {
            fail(msg("A brace in “{0}” is not closed.", name_));
        }
        const Spec result = holding(evaluate(pattern.substr(at + 1, close - at - 1)));
        if (result.value().is(Value::Type::string)) {
            text += script_->translations->translate(result.word(), language);
        } else if (result.value().is(Value::Type::table)) {
            std::string lines;
            add_lines(result.value(), lines);
            text += trim(lines);
        } else {
            text += format_number(result.number());
        }
        at = close;
    }
    return text;
}

void Spec::fail(Message what) const {
    throw UserError(
        {.code = "bad-task", .line = line_, .what = std::move(what), .file = script_->sandbox.file_name()});
}

}  // namespace stanok::lessons
