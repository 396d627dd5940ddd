// The Lua state, its meter, and the one way in. Each call runs on a Lua thread of its own, because a failed
// thread keeps its stack, and so even running out of memory can be traced to a line.
#include "lessons/script/sandbox.hpp"

#include <charconv>
#include <cstdlib>
#include <functional>
#include <mutex>

#include "base/error.hpp"
#include "lessons/script/lua_parts.hpp"

namespace stanok::lessons {
namespace {

constexpr int steps_between_checks = 100;

void* allocate(void* user_data, void* block, std::size_t old_size, std::size_t new_size) {
    Meter& meter = *static_cast<Meter*>(user_data);
    const std::size_t others = meter.bytes - (block == nullptr ? 0 : old_size);
    if (new_size == 0) {
        std::free(block);
        meter.bytes = others;
        return nullptr;
    }
    if (meter.running &&
        (new_size > max_script_memory_bytes || others + new_size > max_script_memory_bytes)) {
        return nullptr;
    }
    void* moved = std::realloc(block, new_size);
    if (moved != nullptr) {
        meter.bytes = others + new_size;
    }
    return moved;
}

/// Calls count too, so that a library function which only calls other library functions is metered.
void on_hook(lua_State* lua, lua_Debug* event) {
    charge(lua, event->event == LUA_HOOKCOUNT ? steps_between_checks : 1);
}

/// The wall clock is cheap to read; the processor's has the last word, since a busy computer is no fault.
bool out_of_time(const Meter& meter) {
    return std::chrono::steady_clock::now() - meter.started >
               std::chrono::duration<double>(max_script_seconds) &&
           static_cast<double>(std::clock() - meter.started_cpu) > max_script_seconds * CLOCKS_PER_SEC;
}

void restart(Meter& meter) {
    meter.steps = 0;
    meter.started = {};
    meter.started_cpu = 0;
    meter.passed = Meter::Limit::none;
}

/// Between calls the meter holds the time used, and during one the moment it counts from. This turns either
/// into the other.
void turn_clocks(Meter& meter) {
    meter.started = std::chrono::steady_clock::now() - meter.started.time_since_epoch();
    meter.started_cpu = std::clock() - meter.started_cpu;
}

/// Takes "task:12: " off the front of Lua's message, and gives the line if it is one of the task's.
int take_position(std::string& text) {
    for (const std::string_view chunk : {"task:", "api:", "text:"}) {
        int line = 0;
        if (text.starts_with(chunk)) {
            const char* end =
                std::from_chars(text.data() + chunk.size(), text.data() + text.size(), line).ptr;
            if (std::string_view(end).starts_with(": ")) {
                text.erase(0, static_cast<std::size_t>(end - text.data()) + 2);
                return chunk == "task:" ? line : 0;
            }
        }
    }
    return 0;
}

Finding describe_failure(lua_State* thread, int status) {
    const Meter::Limit limit = status == LUA_ERRMEM ? Meter::Limit::memory : meter_of(thread).passed;
    Finding finding{.code = "script-limit", .line = running_line(thread)};
    if (limit == Meter::Limit::memory) {
        finding.what = msg("The script needs more than {0} MB of memory.", max_script_memory_bytes >> 20);
    } else if (limit == Meter::Limit::time) {
        finding.what = msg("The script runs for too long.");
        finding.mend = msg("Look for a loop that never ends.");
    } else {
        std::string text = lua_type(thread, -1) == LUA_TSTRING ? lua_tostring(thread, -1) : "error";
        if (const int line = take_position(text); line > 0) {
            finding.line = line;
        }
        constexpr std::size_t longest_reason = 500;
        finding.code = "script-error";
        if (text.find("near '<\\") != std::string::npos) {
            finding.mend =
                msg("Outside quotes, Lua takes only Latin letters, plain spaces and straight quotes.");
        }
        finding.what = msg("The script fails: {0}", text.substr(0, longest_reason));
    }
    return finding;
}

void load_text(lua_State* lua, std::string_view source, const char* chunk) {
    if (source.size() > max_script_bytes) {
        raise(lua, tr("It is longer than {0} KB.", max_script_bytes >> 10));
    }
    if (luaL_loadbufferx(lua, source.data(), source.size(), chunk, "t") != LUA_OK) {
        lua_error(lua);
    }
}

}  // namespace

Meter& meter_of(lua_State* lua) {
    void* meter = nullptr;
    lua_getallocf(lua, &meter);
    return *static_cast<Meter*>(meter);
}

void charge(lua_State* lua, std::int64_t steps) {
    Meter& meter = meter_of(lua);
    if (meter.passed != Meter::Limit::none) {
        stop_script(lua, meter.passed);
    }
    if (steps < 0 || steps > max_script_steps - meter.steps || out_of_time(meter)) {
        stop_script(lua, Meter::Limit::time);
    }
    meter.steps += steps;
}

void stop_script(lua_State* lua, Meter::Limit limit) {
    meter_of(lua).passed = limit;
    lua_sethook(lua, on_hook, LUA_MASKCOUNT | LUA_MASKCALL, 1);  // not one more step, even in a __close
    raise(lua, "limit");
}

void raise(lua_State* lua, const std::string& text) {
    lua_pushlstring(lua, text.data(), text.size());
    lua_error(lua);
    std::abort();  // lua_error throws, but is not declared so
}

int running_line(lua_State* lua) {
    constexpr int deepest = 50;
    lua_Debug frame;
    for (int level = 0; level < deepest && lua_getstack(lua, level, &frame) != 0; ++level) {
        if (lua_getinfo(lua, "Sl", &frame) != 0 && std::string_view(frame.source) == task_chunk) {
            return frame.currentline;
        }
    }
    return 0;
}

struct Sandbox::State {
    using Work = std::function<void(lua_State*)>;

    std::string file_name;
    Meter meter;
    std::unique_ptr<lua_State, decltype(&lua_close)> lua{lua_newstate(allocate, &meter), lua_close};
    bool budget_shared = false;
    std::mutex mutex;

    /// `work` leaves one value on the stack.
    Value enter(const Work& work) {
        const std::scoped_lock lock(mutex);
        const PlainLocale locale;
        Value result;
        Work whole = [&](lua_State* thread) {
            work(thread);
            result = pull_value(thread, -1);
        };
        lua_settop(lua.get(), 0);
        lua_State* thread = lua_newthread(lua.get());
        lua_pushcfunction(thread, [](lua_State* inside) {
            (*static_cast<Work*>(lua_touserdata(inside, 1)))(inside);
            return 0;
        });
        lua_pushlightuserdata(thread, &whole);
        lua_sethook(thread, on_hook, LUA_MASKCOUNT | LUA_MASKCALL, steps_between_checks);
        if (!budget_shared) {
            restart(meter);
        }
        turn_clocks(meter);
        int results = 0;
        meter.running = true;
        const int status = lua_resume(thread, nullptr, 1, &results);
        meter.running = false;
        turn_clocks(meter);
        if (status != LUA_OK) {
            Finding finding = describe_failure(thread, status);
            finding.file = file_name;
            throw UserError(std::move(finding));
        }
        return result;
    }
};

Sandbox::Sandbox(std::string file_name) : state_(std::make_unique<State>()) {
    state_->file_name = std::move(file_name);
    state_->enter([](lua_State* lua) {
        open_safe_library(lua);
        open_lesson_api(lua);
        lua_pushnil(lua);
    });
}

Sandbox::~Sandbox() = default;

Value Sandbox::run(std::string_view source) {
    return state_->enter([&](lua_State* lua) {
        load_text(lua, source, task_chunk);
        lua_call(lua, 0, 1);
    });
}

Value Sandbox::call(const Value& function, std::span<const Value> arguments) {
    return state_->enter([&](lua_State* lua) {
        push_value(lua, function);
        for (const Value& argument : arguments) {
            push_value(lua, argument);
        }
        lua_call(lua, static_cast<int>(arguments.size()), 1);
    });
}

Value Sandbox::evaluate(std::string_view expression, const Value& names) {
    return state_->enter([&](lua_State* lua) {
        load_text(lua, "return " + std::string(expression), "=text");
        push_value(lua, names);
        lua_newtable(lua);
        lua_pushglobaltable(lua);
        lua_setfield(lua, -2, "__index");
        lua_setmetatable(lua, -2);
        lua_setupvalue(lua, -2, 1);
        lua_call(lua, 0, 1);
    });
}

void Sandbox::share_budget(bool shared) {
    const std::scoped_lock lock(state_->mutex);
    state_->budget_shared = shared;
    restart(state_->meter);
}

std::vector<std::string> Sandbox::marked_texts() const {
    const std::scoped_lock lock(state_->mutex);
    return {state_->meter.marked_texts.begin(), state_->meter.marked_texts.end()};
}

const std::string& Sandbox::file_name() const {
    return state_->file_name;
}

}  // namespace stanok::lessons
