// The interpreter as an operator's control uses it: one block at a time, with typed blocks, jogging and
// new offsets in between.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/program.hpp"

namespace stanok::gcode {

struct Step {
    int line = 0;  ///< Of the block that was read; 0 for a typed one.
    /// Under G41 and G42 a move is held back until the next one is known, so these may be of earlier lines.
    std::vector<Move> moves;
    Findings findings;
};

class Interpreter {
public:
    explicit Interpreter(Options options = {});
    Interpreter(Interpreter&& other) noexcept;
    Interpreter& operator=(Interpreter&& other) noexcept;
    ~Interpreter();

    /// Takes a program and stands before its first block. The state is kept.
    void load(std::string text);
    /// Back to the first block, as Reset does: calls are forgotten; compensation, cycles, scaling and
    /// rotation are cancelled.
    void rewind();
    Dialect dialect() const;

    /// True after M02, M30, the end of the text or a limit, and when nothing is loaded.
    bool finished() const;
    /// The line that step() reads next.
    int next_line() const;
    /// Runs the next block, passing over empty lines and comments.
    Step step();
    /// Runs one typed block (MDI) with the same modes. If it has an error, nothing changes.
    Step run_block(std::string_view text);
    /// Rewinds, then runs without moving until `line` is next, so that state() has the modes and the position
    /// that the program would have there. Gives the errors on the way, or "line-not-reached".
    Findings skip_to(int line);

    const State& state() const;
    /// Takes edited offsets, tools, modes or position. The next move starts from `state.position`.
    void set_state(State state);
    /// The tool was jogged or stopped short: the next move starts here.
    void set_position(const Position& position);
    /// Ends a probing move, which the interpreter otherwise takes to touch at its very end.
    void set_probe_result(const Position& stopped_at, bool touched);
    void set_block_delete(bool on);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace stanok::gcode
