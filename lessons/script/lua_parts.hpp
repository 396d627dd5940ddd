// What the sandbox's own files share. Nothing outside lessons/script includes this.
#pragma once

#include <chrono>
#include <cstdint>
#include <ctime>
#include <set>
#include <string>

#include <lua.hpp>

#include "lessons/script/value.hpp"

namespace stanok::lessons {

/// The name of the chunk that holds the task's own source.
inline constexpr const char* task_chunk = "=task";
inline constexpr const char* strict_metatable = "strict";

/// What a sandbox has used. It is the user data of its allocator, so every Lua function can reach it.
struct Meter {
    enum class Limit : std::uint8_t { none, time, memory };

    std::size_t bytes = 0;
    bool running = false;  ///< Memory is refused only while there is a script to tell.
    std::int64_t steps = 0;
    std::chrono::steady_clock::time_point started;
    std::clock_t started_cpu = 0;
    Limit passed = Limit::none;
    std::set<std::string> marked_texts;
};

Meter& meter_of(lua_State* lua);
/// Counts work done outside Lua's own loop, and raises the error that ends the script once it is too much.
void charge(lua_State* lua, std::int64_t steps);
[[noreturn]] void stop_script(lua_State* lua, Meter::Limit limit);
[[noreturn]] void raise(lua_State* lua, const std::string& text);
/// The line of the task's file that is running; 0 if none is.
int running_line(lua_State* lua);

Value pull_value(lua_State* lua, int index);
void push_value(lua_State* lua, const Value& value);
/// Labels the table on top of the stack with its constructor and the running line.
void label_table(lua_State* lua, const char* constructor);
bool is_labelled(lua_State* lua, int index);

/// Opens the harmless part of Lua's library, with the loops in it metered.
void open_safe_library(lua_State* lua);
/// Replaces find, match, gmatch and gsub in the table on top of the stack.
void open_metered_patterns(lua_State* lua);
/// Defines the registered functions and constructors, then runs the Lua helpers of content/api.
void open_lesson_api(lua_State* lua);

/// Lua prints numbers and compares strings through the C locale. This makes it the plain one, on this thread.
class PlainLocale {
public:
    PlainLocale();
    ~PlainLocale();
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;

private:
    void* previous_;
};

}  // namespace stanok::lessons
