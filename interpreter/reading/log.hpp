// Where the interpreter's findings go, and the count of work that stops a runaway program.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>

#include "base/finding.hpp"
#include "interpreter/program.hpp"
#include "interpreter/reading/cursor.hpp"

namespace stanok::gcode {

/// Abandons part of a block. Its finding is already in the log.
struct Fault : std::exception {};
/// Abandons the program. Its finding is already in the log.
struct Halt : std::exception {};

struct Remark {
    Message what;
    Message mend;
    std::optional<std::string> replacement;  ///< For the marked text, where the mend is certain.
};

/// The line being read.
struct Site {
    std::string_view text;
    int line = 0;
    std::string_view file;  ///< Empty for the user's own file.
    int user_line = 0;      ///< `line`, or the calling line if this is another file.
};

class Log {
public:
    explicit Log(const Limits& limits) : limits_(limits) {}

    void move_to(const Site& site) {
        site_ = site;
        muted_ = false;
    }
    const Site& site() const { return site_; }
    /// Further findings on this line would only follow from the one already made.
    void mute_line() { muted_ = true; }

    /// An empty span marks the whole line. `code` must be a literal.
    void add(Severity severity, std::string_view code, Span span, Remark remark);
    void error(std::string_view code, Span span, Remark remark) {
        add(Severity::error, code, span, std::move(remark));
    }
    void warn(std::string_view code, Span span, Remark remark) {
        add(Severity::warning, code, span, std::move(remark));
    }
    void note(std::string_view code, Span span, Remark remark) {
        add(Severity::note, code, span, std::move(remark));
    }
    /// An error on a line that was read earlier.
    void error_at(const Site& site, std::string_view code, Remark remark);
    [[noreturn]] void fail(std::string_view code, Span span, Remark remark);
    [[noreturn]] void fail_quietly();
    [[noreturn]] void halt(std::string_view code, Span span, Remark remark);
    /// True until a finding with this code was made: for what is said once in a program.
    bool first(std::string_view code) const { return !counts_.contains(code); }

    /// Counts a line that is read again; a long one counts as several.
    void count_repeat(std::size_t bytes = 0) {
        work_ += static_cast<std::int64_t>(bytes > block_bytes ? bytes : block_bytes);
        if (work_ > next_check_) {
            check_work();
        }
    }
    /// Called once, when the repeated work first becomes large.
    void on_long_run(std::function<void()> look_ahead) { look_ahead_ = std::move(look_ahead); }
    /// Ends the program for a reason found by another reading of it.
    [[noreturn]] void halt_with(Finding reason);
    const std::optional<Finding>& halt_reason() const { return halt_reason_; }

    const Limits& limits() const { return limits_; }
    int error_count() const { return errors_; }
    Findings take();
    /// Forgets the findings and the work, for a new run.
    void restart();

private:
    static constexpr std::size_t block_bytes = 32;

    Finding make(Severity severity, std::string_view code, Span span, Remark remark) const;
    void check_work();

    Limits limits_;
    Site site_;
    bool muted_ = false;
    Findings findings_;
    std::set<std::tuple<std::string_view, std::string_view, int, std::size_t>> seen_;
    std::map<std::string_view, int> counts_;
    int errors_ = 0;
    std::int64_t work_ = 0;
    std::int64_t next_check_ = 0;
    std::function<void()> look_ahead_;
    std::optional<Finding> halt_reason_;
};

}  // namespace stanok::gcode
