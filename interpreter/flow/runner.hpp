// Goes through a program line by line, following its calls, loops and jumps.
// runner.cpp has the straight run, calls.cpp the subprograms, profiles.cpp the turning cycles that read
// other blocks, and statements.cpp the conditions and loops.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "interpreter/flow/parameters.hpp"
#include "interpreter/flow/source.hpp"
#include "interpreter/reading/block_reader.hpp"
#include "interpreter/running/executor.hpp"

namespace stanok::gcode {

inline constexpr std::size_t max_line_bytes = 65536;

class Runner {
public:
    explicit Runner(const Options& options);
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    ~Runner() = default;

    /// Chooses the dialect and stands before the first line. The caller keeps the text alive.
    void load(std::string_view text);
    void rewind();
    /// Reads one line. True if it held a block, and not just a comment or nothing.
    bool step();
    /// Runs a block that is not part of the text.
    void run_typed(std::string_view line);

    bool finished() const { return finished_; }
    /// In the user's file: within another file, the calling line.
    int next_line() const;
    bool in_own_file() const { return next_.source->file.empty(); }
    /// False if the next step only ends a call or the program.
    bool at_line() const { return !next_.at_end() && next_.offset <= calls_.back().last_offset; }
    /// Whether a roughing cycle has read the line at this offset of the user's text as part of its profile.
    bool in_profile(std::size_t offset) const { return profile_lines_.contains(offset); }
    void set_block_delete(bool on) { options_.block_delete = on; }
    Summary summary();

    Log& log() { return log_; }
    Machine& machine() { return machine_; }
    const Machine& machine() const { return machine_; }
    /// What the last line held.
    const Block& block() { return reader_.block(); }
    const Executor& executor() const { return executor_; }
    Keyword keyword() const { return keyword_; }

private:
    static constexpr int last_label = 99'999'999;

    struct Loop {
        std::string label;
        Keyword kind = Keyword::loop_while;
        Place start;  ///< The WHILE line itself, or the line after DO or REPEAT.
        std::int64_t repeats_left = 0;
    };

    enum class CallKind : std::uint8_t { main, subprogram, macro, subroutine, blocks };

    struct Activation {
        CallKind kind = CallKind::main;
        Place start;
        Place back;
        int user_line = 0;
        int repeats_left = 0;
        std::size_t last_offset = std::string_view::npos;  ///< A run of blocks ends after this line.
        std::optional<Position> return_point;              ///< Where Fanuc's G70 leaves the tool.
        std::optional<Modes> saved_modes;                  ///< M73
        bool modal = false;                                ///< Called by G66.
        std::vector<Loop> loops;
    };

    // runner.cpp
    void apply_start_modes();
    bool read_line();
    void run_block();
    bool read_percent();
    void reach_end();
    void finish();
    void check_rest();

    // calls.cpp
    void run_calls(const Block& block);
    void run_m_calls(const Block& block);
    void call_subprogram(const Block& block);
    void call_macro(const Block& block, bool modal);
    void call_subroutine(const std::string& label);
    Place program(const std::string& label, Span span);
    Place numbered_block(double number, Span span);
    Activation& enter(Activation call, const LocalValues* arguments = nullptr);
    void leave();
    void return_from_subprogram(const Block& block);
    void meet_program_number();

    // profiles.cpp
    void run_profile_cycle(const GCode& cycle);
    std::vector<Motion> record(Activation call, const LocalValues* arguments);

    // statements.cpp
    bool at_macro_statement();
    void run_macro_statement();
    void run_macro_loop(bool holds);
    void run_o_statement();
    void run_o_keyword(const std::string& label);
    void run_branch(const std::string& label);
    void run_loop(const std::string& label);
    void leave_loop(const std::string& label);
    void return_from_subroutine();
    bool condition();
    void end_statement();
    Place closing_line(const std::string& label, std::initializer_list<Keyword> closers);
    Loop* open_loop(const std::string& label);
    Loop& required_loop(const std::string& label);
    void open(Loop loop);
    void close(const std::string& label);

    Options options_;
    Rules rules_;
    Log log_;
    Machine machine_;
    Parameters parameters_{machine_};
    BlockReader reader_{rules_, parameters_, log_};
    Executor executor_{machine_};
    Library library_;

    Summary summary_;
    Place current_;
    Place next_;
    std::vector<Activation> calls_;
    std::optional<Block> modal_macro_;
    std::set<std::size_t> profile_lines_;
    Keyword keyword_ = Keyword::none;
    std::size_t furthest_ = 0;  ///< In the main program; lines before it are being read again.
    bool seeking_branch_ = false;
    bool opened_by_percent_ = false;
    bool jumped_ = false;
    bool finished_ = true;
    std::uint32_t lines_read_ = 0;
};

}  // namespace stanok::gcode
