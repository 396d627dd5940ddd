// An interpreter that can be copied in the middle of a program. It notes all that it is told, and a copy
// does the same again when it is first used, which may be on another thread.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "interpreter/interpreter.hpp"

namespace stanok::control {

class Reader {
public:
    Reader();
    Reader(const std::string& text, gcode::Options options);
    Reader(const Reader& other);
    Reader(Reader&&) = default;
    Reader& operator=(const Reader&) = delete;
    Reader& operator=(Reader&&) = default;
    ~Reader() = default;

    // As in gcode::Interpreter.
    bool finished() const { return interpreter().finished(); }
    int next_line() const { return interpreter().next_line(); }
    const gcode::State& state() const { return interpreter().state(); }
    void rewind();
    gcode::Step step();
    gcode::Step run_block(std::string_view text);
    Findings skip_to(int line);
    void set_state(gcode::State state);
    void set_position(const gcode::Position& position);
    void set_probe_result(const gcode::Position& stopped_at, bool touched);
    void set_block_delete(bool on);

private:
    using Order = std::function<void(gcode::Interpreter&)>;
    struct Note {
        Order order;
        std::int64_t steps_after = 0;
    };

    gcode::Interpreter& interpreter() const;
    void give(Order order);

    std::shared_ptr<const std::string> text_;  ///< Null until a program is loaded.
    gcode::Options options_;
    bool block_delete_ = false;
    std::vector<Note> notes_;  ///< Since the last rewind; never empty.
    mutable std::optional<gcode::Interpreter> interpreter_;
};

}  // namespace stanok::control
