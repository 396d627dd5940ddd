// Making and reading copied Lua values.
#include "lessons/script/value.hpp"

#include <algorithm>

#include "base/numbers.hpp"

namespace stanok::lessons {

Value Value::of(double number) {
    return {.type = Type::number, .number = number};
}

Value Value::of(std::string text) {
    return {.type = Type::string, .text = std::move(text)};
}

Value Value::of(const Vec3& point) {
    return {.type = Type::table, .fields = {{"x", of(point.x)}, {"y", of(point.y)}, {"z", of(point.z)}}};
}

Value Value::flag(bool on) {
    return {.type = Type::boolean, .number = on ? 1.0 : 0.0};
}

Value Value::table() {
    return {.type = Type::table};
}

const Value* Value::find(std::string_view name) const {
    const auto found = std::ranges::find(fields, name, &Field::name);
    return found == fields.end() ? nullptr : &found->value;
}

Value& Value::set(std::string_view name, Value value) {
    const auto found = std::ranges::find(fields, name, &Field::name);
    if (found == fields.end()) {
        fields.push_back({std::string(name), std::move(value)});
    } else {
        found->value = std::move(value);
    }
    return *this;
}

std::string Value::describe() const {
    switch (type) {
        case Type::nil:
            return "nil";
        case Type::boolean:
            return is_true() ? "true" : "false";
        case Type::number:
            return format_number(number, 9);
        case Type::string:
            return text;
        case Type::function:
            return "function:" + std::to_string(line);
        case Type::table:
            break;
    }
    std::string inside;
    for (const Value& item : items) {
        inside += item.describe() + ' ';
    }
    for (const Field& field : fields) {
        inside += field.name + '=' + field.value.describe() + ' ';
    }
    if (!inside.empty()) {
        inside.pop_back();
    }
    return '{' + inside + '}';
}

}  // namespace stanok::lessons
