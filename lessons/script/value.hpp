// A Lua value copied out of its sandbox, so that the code which reads tasks never touches Lua itself.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::lessons {

/// In the place of a constructor's name, it makes reading a field that the table lacks an error.
inline constexpr std::string_view strict_table = "(strict)";

struct Value {
    enum class Type : std::uint8_t { nil, boolean, number, string, table, function };
    struct Field;

    Type type = Type::nil;
    double number = 0;          ///< 0 or 1 for a boolean; the sandbox's handle for a function.
    std::string text;           ///< A string, or the name of the constructor that made a table.
    int line = 0;               ///< Where that constructor was called, or where a function begins.
    std::vector<Value> items;   ///< A table's list part.
    std::vector<Field> fields;  ///< Its named part.

    static Value of(double number);
    static Value of(std::string text);
    /// With the fields x, y and z.
    static Value of(const Vec3& point);
    static Value flag(bool on);
    static Value table();

    bool is(Type wanted) const { return type == wanted; }
    bool is_true() const { return !is(Type::nil) && !(is(Type::boolean) && number == 0); }
    /// Null if the table has no such field.
    const Value* find(std::string_view name) const;
    Value& set(std::string_view name, Value value);
    /// As "{depth=4 {1 2}}". Equal values give equal text.
    std::string describe() const;
};

struct Value::Field {
    std::string name;
    Value value;
};

}  // namespace stanok::lessons
