// The part of Lua's library that a lesson gets. Lua's hook sees neither the loops inside C functions nor
// finalisers and error handlers, so each of those is metered here, replaced or taken away.
#include <algorithm>
#include <initializer_list>

#include "base/message.hpp"
#include "lessons/script/lua_parts.hpp"

namespace stanok::lessons {
namespace {

void remove_fields(lua_State* lua, std::initializer_list<const char*> names) {
    for (const char* name : names) {
        lua_pushnil(lua);
        lua_setfield(lua, -2, name);
    }
}

/// Puts `guard` in the place of a function of the table on top, which becomes the guard's upvalue.
void guard_field(lua_State* lua, const char* name, lua_CFunction guard) {
    lua_getfield(lua, -1, name);
    lua_pushcclosure(lua, guard, 1);
    lua_setfield(lua, -2, name);
}

/// Not through lua_call, so that errors name the function as the script called it.
int call_guarded(lua_State* lua) {
    return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

/// Calls what is on the stack from `first` on, and leaves a flag and the results there. A limit is passed on.
bool call_protected(lua_State* lua, int first) {
    const int status = lua_pcall(lua, lua_gettop(lua) - first, LUA_MULTRET, 0);
    if (status == LUA_ERRMEM) {
        stop_script(lua, Meter::Limit::memory);
    }
    luaL_checkstack(lua, 3, nullptr);
    charge(lua, 1);
    lua_pushboolean(lua, status == LUA_OK ? 1 : 0);
    lua_insert(lua, first);
    return status == LUA_OK;
}

int safe_pcall(lua_State* lua) {
    luaL_checkany(lua, 1);
    call_protected(lua, 1);
    return lua_gettop(lua);
}

/// The handler runs after the stack has unwound, where the hook is on again.
int safe_xpcall(lua_State* lua) {
    luaL_checktype(lua, 2, LUA_TFUNCTION);
    lua_pushvalue(lua, 2);
    lua_insert(lua, 1);
    lua_remove(lua, 3);
    if (!call_protected(lua, 2)) {
        lua_pushvalue(lua, 1);
        lua_insert(lua, -2);
        lua_call(lua, 1, 1);
    }
    return lua_gettop(lua) - 1;
}

int guard_setmetatable(lua_State* lua) {
    if (lua_istable(lua, 2)) {
        for (const char* name : {"__gc", "__mode"}) {
            lua_pushstring(lua, name);
            if (lua_rawget(lua, 2) != LUA_TNIL) {
                raise(lua, tr("Lessons cannot use {0}.", name));
            }
            lua_pop(lua, 1);
        }
    }
    return call_guarded(lua);
}

int guard_rep(lua_State* lua) {
    charge(lua, std::max<lua_Integer>(luaL_checkinteger(lua, 2), 0) / 8);
    return call_guarded(lua);
}

/// The length of the list that is the first argument. __len could give another one at each asking.
std::int64_t honest_length(lua_State* lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    if (luaL_getmetafield(lua, 1, "__len") != LUA_TNIL) {
        raise(lua, tr("Lessons cannot use {0}.", "__len"));
    }
    return static_cast<std::int64_t>(lua_rawlen(lua, 1));
}

/// For insert and remove, which shift the list when they have `Count` arguments or more.
template <int Count>
int guard_shift(lua_State* lua) {
    const std::int64_t length = honest_length(lua);
    charge(lua, lua_gettop(lua) >= Count ? length : 1);
    return call_guarded(lua);
}

int guard_concat(lua_State* lua) {
    charge(lua, honest_length(lua));
    return call_guarded(lua);
}

int guard_move(lua_State* lua) {
    const double count =
        static_cast<double>(luaL_checkinteger(lua, 3)) - static_cast<double>(luaL_checkinteger(lua, 2));
    charge(lua, static_cast<std::int64_t>(std::clamp(count, 0.0, 1e15)));
    return call_guarded(lua);
}

/// With a function to call, each comparison passes through the hook.
int guard_sort(lua_State* lua) {
    charge(lua, honest_length(lua));
    if (lua_isnoneornil(lua, 2)) {
        lua_settop(lua, 1);
        lua_pushcfunction(lua, [](lua_State* inside) {
            lua_pushboolean(inside, lua_compare(inside, 1, 2, LUA_OPLT));
            return 1;
        });
    }
    return call_guarded(lua);
}

int refuse_unknown_name(lua_State* lua) {
    raise(lua, tr("The name “{0}” is not known.", luaL_tolstring(lua, 2, nullptr)));
}

}  // namespace

void open_safe_library(lua_State* lua) {
    luaL_requiref(lua, LUA_STRLIBNAME, luaopen_string, 1);
    remove_fields(lua, {"dump", "pack", "packsize", "unpack"});
    guard_field(lua, "rep", guard_rep);
    open_metered_patterns(lua);

    luaL_requiref(lua, LUA_TABLIBNAME, luaopen_table, 1);
    guard_field(lua, "insert", guard_shift<3>);
    guard_field(lua, "remove", guard_shift<2>);
    guard_field(lua, "concat", guard_concat);
    guard_field(lua, "move", guard_move);
    guard_field(lua, "sort", guard_sort);

    luaL_requiref(lua, LUA_MATHLIBNAME, luaopen_math, 1);
    remove_fields(lua, {"random", "randomseed"});
    luaL_requiref(lua, LUA_UTF8LIBNAME, luaopen_utf8, 1);

    luaL_requiref(lua, LUA_GNAME, luaopen_base, 1);
    remove_fields(lua, {"collectgarbage", "dofile", "load", "loadfile", "print", "warn"});
    guard_field(lua, "setmetatable", guard_setmetatable);
    lua_register(lua, "pcall", safe_pcall);
    lua_register(lua, "xpcall", safe_xpcall);
    luaL_newmetatable(lua, strict_metatable);
    lua_pushcfunction(lua, refuse_unknown_name);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
    lua_pop(lua, 5);
}

}  // namespace stanok::lessons
