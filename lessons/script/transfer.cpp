// Copies values between Lua and C++. A table can hold itself, or one big string many times over, so the
// copy has limits of its own.
#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "lessons/script/lua_parts.hpp"
#include "lessons/script/sandbox.hpp"

namespace stanok::lessons {
namespace {

constexpr const char* constructor_key = "_constructor";
constexpr const char* line_key = "_line";
constexpr int deepest_table = 24;
constexpr std::size_t most_fields = 1000;

class Puller {
public:
    explicit Puller(lua_State* lua) : lua_(lua) {}

    Value pull(int index, int depth) {
        count(sizeof(Value::Field));
        switch (lua_type(lua_, index)) {
            case LUA_TBOOLEAN:
                return Value::flag(lua_toboolean(lua_, index) != 0);
            case LUA_TNUMBER:
                return Value::of(lua_tonumber(lua_, index));
            case LUA_TSTRING:
                return Value::of(string_at(index));
            case LUA_TFUNCTION:
                return pull_function(index);
            case LUA_TTABLE:
                return pull_table(lua_absindex(lua_, index), depth);
            default:
                return {};
        }
    }

private:
    /// The copies outlive the call, so they are paid for in steps too: that bounds their sum.
    void count(std::size_t bytes) {
        bytes_ += bytes;
        if (bytes_ > max_script_memory_bytes) {
            stop_script(lua_, Meter::Limit::memory);
        }
        charge(lua_, static_cast<std::int64_t>(bytes / 4));
    }

    std::string string_at(int index) {
        std::size_t size = 0;
        const char* text = lua_tolstring(lua_, index, &size);
        count(size);
        return {text, size};
    }

    Value pull_function(int index) {
        lua_Debug about;
        lua_pushvalue(lua_, index);
        lua_getinfo(lua_, ">S", &about);
        const int line = std::string_view(about.source) == task_chunk ? about.linedefined : 0;
        lua_pushvalue(lua_, index);
        const int handle = luaL_ref(lua_, LUA_REGISTRYINDEX);
        return {.type = Value::Type::function, .number = static_cast<double>(handle), .line = line};
    }

    Value pull_table(int index, int depth) {
        if (depth > deepest_table) {
            raise(lua_, tr("Tables lie more than {0} deep, or one holds itself.", deepest_table));
        }
        luaL_checkstack(lua_, 4, nullptr);
        Value table = Value::table();
        while (lua_rawgeti(lua_, index, static_cast<lua_Integer>(table.items.size()) + 1) != LUA_TNIL) {
            table.items.push_back(pull(-1, depth + 1));
            lua_pop(lua_, 1);
        }
        for (; lua_next(lua_, index) != 0; lua_pop(lua_, 1)) {  // starts from the nil that ended the list
            if (lua_type(lua_, -2) == LUA_TSTRING) {
                if (table.fields.size() == most_fields) {
                    raise(lua_, tr("A table has more than {0} names.", most_fields));
                }
                add_field(table, string_at(-2), pull(-1, depth + 1));
            } else if (lua_isinteger(lua_, -2) == 0 || lua_tointeger(lua_, -2) < 1 ||
                       lua_tointeger(lua_, -2) > std::ssize(table.items)) {
                raise(lua_, tr("A list has a gap: one of its items is nil."));
            }
        }
        std::ranges::sort(table.fields, {}, &Value::Field::name);
        return table;
    }

    static void add_field(Value& table, std::string name, Value value) {
        if (name == constructor_key) {
            table.text = std::move(value.text);
        } else if (name == line_key) {
            table.line =
                value.number >= 0 && value.number < max_script_bytes ? static_cast<int>(value.number) : 0;
        } else {
            table.fields.push_back({std::move(name), std::move(value)});
        }
    }

    lua_State* lua_;
    std::size_t bytes_ = 0;
};

/// Whole numbers go in as integers, so that "X" .. 70 is not "X70.0".
void push_number(lua_State* lua, double number) {
    if (number == std::floor(number) && std::abs(number) < 1e15) {
        lua_pushinteger(lua, static_cast<lua_Integer>(number));
    } else {
        lua_pushnumber(lua, number);
    }
}

void push_table(lua_State* lua, const Value& table) {
    lua_createtable(lua, static_cast<int>(table.items.size()), static_cast<int>(table.fields.size()));
    lua_Integer index = 0;
    for (const Value& item : table.items) {
        push_value(lua, item);
        lua_rawseti(lua, -2, ++index);
    }
    for (const Value::Field& field : table.fields) {
        push_value(lua, field.value);
        lua_setfield(lua, -2, field.name.c_str());
    }
    if (table.text == strict_table) {
        luaL_setmetatable(lua, strict_metatable);
    } else if (!table.text.empty()) {
        label_table(lua, table.text.c_str());
    }
}

}  // namespace

Value pull_value(lua_State* lua, int index) {
    return Puller(lua).pull(index, 0);
}

void push_value(lua_State* lua, const Value& value) {
    luaL_checkstack(lua, 4, nullptr);
    charge(lua, 1 + std::ssize(value.text) / 16);
    switch (value.type) {
        case Value::Type::nil:
            lua_pushnil(lua);
            break;
        case Value::Type::boolean:
            lua_pushboolean(lua, value.is_true() ? 1 : 0);
            break;
        case Value::Type::number:
            push_number(lua, value.number);
            break;
        case Value::Type::string:
            lua_pushlstring(lua, value.text.data(), value.text.size());
            break;
        case Value::Type::function:
            lua_rawgeti(lua, LUA_REGISTRYINDEX, static_cast<lua_Integer>(value.number));
            break;
        case Value::Type::table:
            push_table(lua, value);
            break;
    }
}

void label_table(lua_State* lua, const char* constructor) {
    lua_pushstring(lua, constructor);
    lua_setfield(lua, -2, constructor_key);
    lua_pushinteger(lua, running_line(lua));
    lua_setfield(lua, -2, line_key);
}

bool is_labelled(lua_State* lua, int index) {
    const bool labelled = lua_getfield(lua, index, constructor_key) != LUA_TNIL;
    lua_pop(lua, 1);
    return labelled;
}

}  // namespace stanok::lessons
