// Text in, moves and findings out. A faulty block is reported and the reading goes on, so one pass
// finds every independent fault; the moves of a program with errors are fit to plot, not to cut.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "base/text_file.hpp"
#include "interpreter/dialect.hpp"
#include "interpreter/move.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {

/// Passing one ends the reading with an error that names it.
struct Limits {
    std::int64_t repeated_blocks = 12'000'000;  ///< Blocks run again by loops and calls.
    std::int64_t moves = 50'000'000;
    int call_depth = 64;
    int findings = 200;  ///< Errors. Of each kind of warning or note, the first 20 are kept.

    /// For students' hand-ins: a runaway program is stopped in a fraction of a second.
    static constexpr Limits for_grading() { return {.repeated_blocks = 200'000, .moves = 1'000'000}; }
};

inline constexpr std::size_t max_program_bytes = std::size_t{450} << 20;

struct Options {
    std::optional<Dialect> dialect;  ///< Empty: chosen from the text.
    /// Position, offsets, tool table and modes at the start. Tools that `start.tools` does not list are taken
    /// from the program's own description, if `use_described_tools`, and else are its fallback.
    State start;
    bool use_described_tools = true;
    /// Added to the targets of G53, G28 and G30, for a run that has no real machine round the work zero.
    Position machine_zero;
    bool block_delete = false;  ///< Skip blocks that begin with a slash.
    /// Outside linuxcnc a lathe starts in G18; a fanuc one reads X as a diameter. Empty: judged from the
    /// text.
    std::optional<bool> lathe;
    /// Where M98 and calls look for programs that are not in the text. Empty: no file is ever read.
    std::filesystem::path subprogram_folder;
    Limits limits;
    Progress* progress = nullptr;
};

/// All that a reading gives besides the moves.
struct Summary {
    Findings findings;  ///< In the order of their lines.
    Dialect dialect = Dialect::iso;
    Message dialect_reason;  ///< Empty when Options named the dialect.
    bool lathe = false;
    std::int64_t motion_count = 0;  ///< Lines and arcs.
    std::int64_t block_count = 0;   ///< Blocks run, repeats included.
    /// The G and M codes of blocks that really ran, as code_name() writes them: "G02", "G41", "M98".
    std::set<std::string> codes;
    ToolTable tools;    ///< As at the start, the described ones included.
    std::string stock;  ///< From the program's description; may be empty.
    State end;
};

struct Program : Summary {
    std::vector<Move> moves;
};

/// `text` is UTF-8 with LF line ends, as decode_text gives it. Throws only Cancelled.
Program interpret(std::string_view text, const Options& options = {});

/// The same, but hands over each move as it is made and keeps none. The sink may be empty.
using MoveSink = std::function<void(const Move&)>;
Summary interpret(std::string_view text, const Options& options, const MoveSink& sink);

/// Throws UsageError if it cannot be opened, and UserError if it is empty ("empty-file"), binary or too long.
DecodedText load_program(const std::filesystem::path& path);

}  // namespace stanok::gcode
