#include "interpreter/flow/runner.hpp"

#include <algorithm>

#include "interpreter/description.hpp"
#include "interpreter/reading/lexer.hpp"
#include "interpreter/reading/survey.hpp"
#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr std::uint32_t lines_between_reports = 8192;

}  // namespace

Runner::Runner(const Options& options)
    : options_(options),
      rules_(rules_for(options.dialect.value_or(Dialect::iso), options.lathe.value_or(false), false)),
      log_(options.limits),
      machine_(options, rules_, log_),
      library_(options.subprogram_folder, log_),
      current_(library_.open({})),
      next_(current_),
      calls_(1) {
    summary_.dialect = rules_.dialect;
}

void Runner::load(std::string_view text) {
    const Survey found = options_.dialect && options_.lathe ? Survey{} : survey(text);
    rules_ = rules_for(options_.dialect.value_or(found.choice.dialect), options_.lathe.value_or(found.lathe),
                       !options_.dialect && !found.certain && found.choice.dialect != Dialect::iso);
    executor_.reload();
    const Description description = read_description(text);
    if (options_.use_described_tools) {
        ToolTable& table = machine_.state.tools;
        for (const auto& [number, tool] : description.tools) {
            if (!options_.start.tools.tools.contains(number)) {
                table.tools[number] = tool;
            }
        }
    }
    summary_ = {.dialect = rules_.dialect,
                .dialect_reason = options_.dialect ? Message{} : found.choice.reason,
                .lathe = rules_.lathe,
                .tools = machine_.state.tools,
                .stock = description.stock};
    library_.open(text);
    apply_start_modes();
    rewind();
}

/// Modes that differ between controls at power-up are set only while no program has chosen its own.
void Runner::apply_start_modes() {
    Modes& modes = machine_.modes;
    if (modes.motion != no_code) {
        return;
    }
    modes.retract_to_initial = !rules_.nist;
    if (rules_.lathe && !rules_.strict) {
        modes.plane = rules_.o_words ? modes.plane : Plane::xz;
        modes.diameter = rules_.lathe_in_diameters;
        modes.feed_mode = rules_.lathe_in_diameters ? FeedMode::per_revolution : modes.feed_mode;
    }
}

void Runner::rewind() {
    current_ = next_ = library_.start();
    calls_.assign(1, {});
    parameters_.leave_all_calls();
    modal_macro_.reset();
    profile_lines_.clear();
    log_.restart();
    machine_.reset();
    furthest_ = 0;
    summary_.block_count = 0;
    seeking_branch_ = opened_by_percent_ = jumped_ = finished_ = false;
}

int Runner::next_line() const {
    return in_own_file() ? next_.line : calls_.back().user_line;
}

bool Runner::step() {
    if (finished_) {
        return false;
    }
    try {
        try {
            return read_line();
        } catch (const Fault&) {
            return true;
        }
    } catch (const Halt&) {
        finished_ = true;
        machine_.reset();
        return true;
    }
}

bool Runner::read_line() {
    keyword_ = Keyword::none;
    if (next_.offset > calls_.back().last_offset) {
        leave();
        return false;
    }
    if (next_.at_end()) {
        reader_.block().clear();
        reach_end();
        return false;
    }
    current_ = next_;
    const std::string_view line = current_.text();
    log_.move_to({line, current_.line, current_.source->file, next_line()});
    next_.offset += line.size() + 1;
    ++next_.line;
    if (calls_.size() > 1 || current_.offset < furthest_) {
        log_.count_repeat(line.size());
    } else {
        furthest_ = next_.offset;
    }
    if (++lines_read_ % lines_between_reports == 0) {
        report(options_.progress, in_own_file()
                                      ? std::min(1.0, static_cast<double>(furthest_) /
                                                          static_cast<double>(next_.source->text.size()))
                                      : 0);
    }
    if (line.size() > max_line_bytes) {
        log_.halt("line-too-long", {0, 1},
                  {msg("The line is longer than the limit of {0} bytes.", max_line_bytes),
                   msg("Give each block a line of its own.")});
    }
    if (!reader_.start(line, options_.block_delete)) {
        jumped_ = true;
        return false;
    }
    const char first = reader_.cursor().peek();
    if (first == '%') {
        return read_percent();
    }
    if (first == 'O' || (first == ':' && !rules_.strict)) {
        run_o_statement();
        return keyword_ != Keyword::none || !reader_.block().empty();
    }
    if (!reader_.cursor().digit_follows() && at_macro_statement()) {
        ++summary_.block_count;
        run_macro_statement();
        return true;
    }
    run_block();
    return !reader_.block().empty();
}

void Runner::run_block() {
    reader_.read_words();
    Block& block = reader_.block();
    if (block.empty()) {
        return;
    }
    ++summary_.block_count;
    executor_.classify(block);
    for (const Assignment& assignment : block.assignments) {
        parameters_.write(assignment);
    }
    const bool moved = executor_.run(block);
    if (!block.m_words.empty() || executor_.chosen(Group::data) != nullptr || modal_macro_) {
        run_calls(block);
        if (moved && modal_macro_ && std::ranges::none_of(calls_, &Activation::modal)) {
            call_macro(*modal_macro_, true);
        }
    }
}

void Runner::run_typed(std::string_view line) {
    log_.restart();
    log_.move_to({line});
    try {
        reader_.start(line.substr(0, max_line_bytes), false);
        reader_.read_words();
        Block& block = reader_.block();
        executor_.classify(block);
        const GCode* data = executor_.chosen(Group::data);
        if ((data != nullptr && data->call != Call::none) || block.has_m(97) || block.has_m(98) ||
            block.has_m(99)) {
            log_.fail("not-in-mdi", {},
                      {msg("A typed block cannot call or leave a program."), msg("Run it from a program.")});
        }
        for (const Assignment& assignment : block.assignments) {
            parameters_.write(assignment);
        }
        executor_.run(block);
        run_stops(machine_, block);
        machine_.flush();
    } catch (const Fault&) {
        return;
    } catch (const Halt&) {
        return;
    }
}

bool Runner::read_percent() {
    if (summary_.block_count == 0) {
        opened_by_percent_ = true;
    } else if (opened_by_percent_ && calls_.size() == 1 && in_own_file()) {
        if (!rules_.nist) {
            reach_end();
        }
        finish();
    }
    return false;
}

void Runner::reach_end() {
    if (calls_.size() > 1) {
        if (calls_.back().kind != CallKind::blocks) {
            log_.error("missing-return", {},
                       {msg("The subprogram ends without returning to its caller."),
                        calls_.back().kind == CallKind::subroutine ? msg("End it with ENDSUB.")
                                                                   : msg("End it with M99.")});
        }
        calls_.back().repeats_left = 0;
        leave();
        return;
    }
    if (summary_.block_count == 0 && !jumped_ && log_.error_count() == 0) {
        log_.move_to({{}, 1, {}, 1});
        log_.error("empty-program", {}, {msg("The program has no blocks: there is nothing to run.")});
    } else if (summary_.block_count > 0) {
        const std::string_view line = log_.site().text;
        const bool percent = line.starts_with('%');
        log_.move_to(Site(log_.site()));
        log_.warn("missing-end", percent ? Span{0, 1} : Span{line.size(), line.size()},
                  {msg("The program has no end."), msg("Finish it with M30."), percent ? "M30\n%" : "\nM30"});
    }
    finish();
}

void Runner::finish() {
    finished_ = true;
    machine_.flush();
}

/// Blocks after the end are often a slip, such as M30 for M03.
void Runner::check_rest() {
    for (Place place = next_; !jumped_ && !place.at_end() && place.line < next_.line + 20;
         place = place.following()) {
        Lexer lexer(place.text().substr(0, max_line_bytes));
        while (const auto lexeme = lexer.next()) {
            if (lexeme->kind == TokenKind::label && lexeme->address != 'N') {
                return;
            }
            if (lexeme->kind == TokenKind::g_code || lexeme->kind == TokenKind::axis) {
                log_.warn(
                    "blocks-after-end", {},
                    {msg("The program ends here, so line {0} and those after it never run.", place.line),
                     msg("Move the end code to the last block.")});
                return;
            }
        }
    }
}

Summary Runner::summary() {
    Summary summary = summary_;
    summary.findings = log_.take();
    sort_by_line(summary.findings);
    summary.motion_count = machine_.output.motion_count();
    summary.codes = executor_.codes_run();
    summary.end = machine_.state;
    return summary;
}

}  // namespace stanok::gcode
