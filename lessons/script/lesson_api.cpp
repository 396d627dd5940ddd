// The names that a task can use: those registered in C++, and the helpers written in Lua under content/api.
#include <algorithm>
#include <filesystem>
#include <map>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "lessons/script/lua_parts.hpp"
#include "lessons/script/sandbox.hpp"

namespace stanok::lessons {
namespace {

/// A constructor has no body.
std::map<std::string, FunctionRegistration::Body>& registered() {
    static std::map<std::string, FunctionRegistration::Body> functions;
    return functions;
}

int call_registered(lua_State* lua) {
    std::vector<Value> arguments;
    for (int index = 1; index <= lua_gettop(lua); ++index) {
        arguments.push_back(pull_value(lua, index));
    }
    try {
        push_value(lua, registered().at(lua_tostring(lua, lua_upvalueindex(1)))(arguments));
    } catch (const UserError& error) {
        raise(lua, error.finding().text());
    }
    return 1;
}

int construct(lua_State* lua) {
    const int count = lua_gettop(lua);
    if (count != 1 || !lua_istable(lua, 1) || is_labelled(lua, 1)) {
        lua_createtable(lua, count, 2);
        for (int index = 1; index <= count; ++index) {
            lua_pushvalue(lua, index);
            lua_rawseti(lua, -2, index);
        }
    }
    label_table(lua, lua_tostring(lua, lua_upvalueindex(1)));
    return 1;
}

/// `_`: the text is translated later, where it is shown.
int mark_text(lua_State* lua) {
    std::size_t size = 0;
    const char* text = luaL_checklstring(lua, 1, &size);
    constexpr std::size_t steps_for_an_entry = 50;
    charge(lua, static_cast<std::int64_t>(size + steps_for_an_entry));
    meter_of(lua).marked_texts.emplace(text, size);
    lua_settop(lua, 1);
    return 1;
}

int append_bytes(lua_State* /*lua*/, const void* bytes, std::size_t size, void* text) {
    static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), size);
    return 0;
}

/// Compiled once for all sandboxes. Files that only annotate begin with ---@meta.
std::vector<std::string> compile_helpers(lua_State* lua) {
    std::vector<std::string> chunks;
    for (const std::filesystem::path& file : list_folder(content_folder() / "api")) {
        if (file.extension() != ".lua") {
            continue;
        }
        const std::string source = read_file(file, max_script_bytes);
        if (!source.starts_with("---@meta")) {
            if (luaL_loadbufferx(lua, source.data(), source.size(), "=api", "t") != LUA_OK) {
                raise(lua, path_to_utf8(file) + ": " + lua_tostring(lua, -1));
            }
            lua_dump(lua, append_bytes, &chunks.emplace_back(), 0);
            lua_pop(lua, 1);
        }
    }
    return chunks;
}

}  // namespace

FunctionRegistration::FunctionRegistration(const char* name, Body body) noexcept {
    registered()[name] = body;
}

ConstructorRegistration::ConstructorRegistration(const char* name) noexcept {
    registered()[name] = nullptr;
}

void open_lesson_api(lua_State* lua) {
    lua_register(lua, "_", mark_text);
    for (const auto& [name, body] : registered()) {
        lua_pushstring(lua, name.c_str());
        lua_pushcclosure(lua, body == nullptr ? construct : call_registered, 1);
        lua_setglobal(lua, name.c_str());
    }
    static const std::vector<std::string> helpers = compile_helpers(lua);
    for (const std::string& chunk : helpers) {
        if (luaL_loadbufferx(lua, chunk.data(), chunk.size(), "=api", "b") != LUA_OK) {
            lua_error(lua);
        }
        lua_call(lua, 0, 0);
    }
}

}  // namespace stanok::lessons
