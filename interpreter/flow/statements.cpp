// Conditions and loops: LinuxCNC's O-words, and IF, GOTO and WHILE of Fanuc macro B.
#include <algorithm>
#include <utility>

#include "interpreter/flow/runner.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t most_open_loops = 1000;

Keyword closer_of(Keyword opener) {
    if (opener == Keyword::begin_do) {
        return Keyword::loop_while;
    }
    return opener == Keyword::repeat ? Keyword::end_repeat : Keyword::end_while;
}

}  // namespace

/// A condition that cannot be worked out is false, so that its blocks bring no more findings.
bool Runner::condition() {
    reader_.skip_comments();
    try {
        return or_zero(reader_.evaluator().operand()) != 0;
    } catch (const Fault&) {
        reader_.cursor().skip_rest();
        log_.mute_line();
        return false;
    }
}

void Runner::end_statement() {
    reader_.skip_comments();
    Cursor& cursor = reader_.cursor();
    if (cursor.peek() != '\0') {
        log_.error("stray-text", {cursor.offset(), cursor.line().size()},
                   {msg("Nothing may follow {0} on its line.", keyword_name(keyword_)),
                    msg("Give each block a line of its own.")});
    }
    reader_.check_letters(Severity::warning);
}

Place Runner::closing_line(const std::string& label, std::initializer_list<Keyword> closers) {
    jumped_ = true;
    const Keyword last = *std::prev(closers.end());
    const std::optional<Place> place = library_.find_ahead(
        next_, 2 * static_cast<std::int64_t>(last) + (closers.size() > 1 ? 1 : 0),
        [&](const Heading& heading) {
            return heading.label == label && std::ranges::count(closers, heading.keyword) > 0;
        });
    if (!place) {
        log_.halt("unclosed-statement", {},
                  {msg("{0} is never closed.", keyword_name(keyword_)),
                   msg("End it with {0} and the same number.", rules_.macro_b ? "END" : keyword_name(last))});
    }
    return *place;
}

Runner::Loop* Runner::open_loop(const std::string& label) {
    std::vector<Loop>& loops = calls_.back().loops;
    const auto found = std::find_if(loops.rbegin(), loops.rend(),
                                    [&label](const Loop& loop) { return loop.label == label; });
    return found == loops.rend() ? nullptr : &*found;
}

Runner::Loop& Runner::required_loop(const std::string& label) {
    Loop* loop = open_loop(label);
    if (loop == nullptr) {
        log_.fail("unmatched-statement", {},
                  {msg("{0} belongs to no open loop.", rules_.macro_b ? "END" : keyword_name(keyword_)),
                   msg("Give it the number of the line that opens the loop.")});
    }
    return *loop;
}

void Runner::open(Loop loop) {
    close(loop.label);
    if (calls_.back().loops.size() >= most_open_loops) {
        log_.halt("nesting-too-deep", {},
                  {msg("Loops are nested deeper than the limit of {0}.", most_open_loops)});
    }
    calls_.back().loops.push_back(std::move(loop));
}

void Runner::close(const std::string& label) {
    if (const Loop* loop = open_loop(label)) {
        std::vector<Loop>& loops = calls_.back().loops;
        loops.resize(static_cast<std::size_t>(loop - loops.data()));
    }
}

bool Runner::at_macro_statement() {
    const char first = reader_.cursor().peek();
    if (first != 'G' && first != 'I' && first != 'W' && first != 'D' && first != 'E') {
        return false;
    }
    Cursor ahead = reader_.cursor();
    if (ahead.take("DO") || ahead.take("END")) {
        return rules_.macro_b && is_digit(ahead.peek());
    }
    return ahead.take("GOTO") || ahead.take("IF[") || ahead.take("WHILE[") ||
           (rules_.macro_b && ahead.take("DPRNT"));
}

void Runner::run_macro_statement() {
    Cursor& cursor = reader_.cursor();
    if (!rules_.macro_b) {
        log_.halt(
            "not-in-dialect", {},
            {msg("The {0} dialect has no IF, GOTO or WHILE of this form.", dialect_name(rules_.dialect)),
             msg("If the program is for another control, choose its dialect, such as {0}.",
                 dialect_name(Dialect::fanuc))});
    }
    if (cursor.take("IF")) {
        keyword_ = Keyword::begin_if;
        if (!condition()) {
            return;
        }
        cursor.take("THEN");
    }
    if (cursor.take("GOTO") || (keyword_ == Keyword::begin_if && is_digit(cursor.peek()))) {
        keyword_ = keyword_ == Keyword::none ? Keyword::go_to : keyword_;
        cursor.take('N');
        cursor.peek();
        const std::size_t begin = cursor.offset();
        const double number = or_zero(reader_.evaluator().expression());
        const Span span = cursor.since(begin);
        end_statement();
        next_ = numbered_block(number, span);
    } else if (keyword_ == Keyword::begin_if) {
        run_block();
    } else if (cursor.take("END")) {
        keyword_ = Keyword::end_while;
        next_ = required_loop("do" + take_label(cursor).value_or("")).start;
    } else if (!cursor.take("DPRNT")) {
        keyword_ = Keyword::loop_while;
        run_macro_loop(!cursor.take("WHILE") || condition());
    }
}

void Runner::run_macro_loop(bool holds) {
    Cursor& cursor = reader_.cursor();
    if (cursor.peek() == '\0') {  // the condition had a fault
        cursor = Cursor(cursor.line().substr(cursor.line().rfind(']') + 1));
    }
    const std::optional<std::string> number = cursor.take("DO") ? take_label(cursor) : std::nullopt;
    if (!number) {
        log_.move_to(Site(log_.site()));
        log_.halt("unclosed-statement", {},
                  {msg("WHILE needs DO and a number after its condition."),
                   msg("Write it as WHILE [#1 LT 5] DO1.")});
    }
    const std::string label = "do" + *number;
    const Place end = closing_line(label, {Keyword::end_while});
    if (holds) {
        open({label, Keyword::loop_while, current_});
    } else {
        close(label);
        next_ = end.following();
    }
}

void Runner::run_o_statement() {
    Cursor& cursor = reader_.cursor();
    const Cursor start = cursor;
    cursor.next();
    std::optional<std::string> label = take_label(cursor);
    if (!label && rules_.o_words && (cursor.peek() == '[' || cursor.peek() == '#')) {
        label = std::to_string(std::llround(reader_.evaluator().operand()));
    }
    if (!label || label->empty()) {
        cursor = start;
        run_block();
        return;
    }
    keyword_ = take_keyword(cursor);
    if (keyword_ == Keyword::none) {
        reader_.check_letters(Severity::note);
        if (rules_.o_words && is_letter(cursor.peek()) && !is_digit((*label)[0])) {
            log_.fail("stray-text", {cursor.offset(), cursor.line().size()},
                      {msg("This is not a word that may follow an O label."),
                       msg("Write SUB, CALL, IF, WHILE, DO, REPEAT or one of their ends.")});
        }
        meet_program_number();
        return;
    }
    if (!rules_.o_words) {
        log_.halt("not-in-dialect", {},
                  {msg("The {0} dialect has no {1} after an O word.", dialect_name(rules_.dialect),
                       keyword_name(keyword_)),
                   msg("If the program is for another control, choose its dialect, such as {0}.",
                       dialect_name(Dialect::linuxcnc))});
    }
    ++summary_.block_count;
    run_o_keyword(*label);
}

void Runner::run_o_keyword(const std::string& label) {
    switch (keyword_) {
        case Keyword::sub:
            next_ = closing_line(label, {Keyword::end_sub}).following();
            break;
        case Keyword::end_sub:
        case Keyword::leave_sub:
            return_from_subroutine();
            break;
        case Keyword::call:
            call_subroutine(label);
            return;
        case Keyword::begin_if:
        case Keyword::else_if:
        case Keyword::otherwise:
            run_branch(label);
            break;
        case Keyword::end_if:
            seeking_branch_ = false;
            break;
        case Keyword::leave_loop:
        case Keyword::next_round:
            leave_loop(label);
            break;
        default:
            run_loop(label);
    }
    end_statement();
}

void Runner::run_branch(const std::string& label) {
    const Place end = closing_line(label, {Keyword::end_if});
    if (keyword_ != Keyword::begin_if && !std::exchange(seeking_branch_, false)) {
        reader_.cursor().skip_rest();
        next_ = end.following();  // the branch before it has run
    } else if (keyword_ != Keyword::otherwise && !condition()) {
        next_ = closing_line(label, {Keyword::else_if, Keyword::otherwise, Keyword::end_if});
        seeking_branch_ = true;
    }
}

void Runner::run_loop(const std::string& label) {
    if (keyword_ == Keyword::end_while || keyword_ == Keyword::end_repeat) {
        Loop& loop = required_loop(label);
        if (loop.kind == Keyword::loop_while || --loop.repeats_left > 0) {
            next_ = loop.start;
        } else {
            close(label);
        }
        return;
    }
    if (const Loop* loop = open_loop(label);
        keyword_ == Keyword::loop_while && loop != nullptr && loop->kind == Keyword::begin_do) {
        if (condition()) {
            next_ = loop->start;
        } else {
            close(label);
        }
        return;
    }
    const Place end = closing_line(label, {closer_of(keyword_)});
    Loop loop{label, keyword_, keyword_ == Keyword::loop_while ? current_ : next_, 1};
    if (keyword_ == Keyword::repeat) {
        const Place body = std::exchange(next_, end.following());  // stays so if the count has a fault
        loop.repeats_left = std::llround(reader_.evaluator().operand());
        next_ = body;
    }
    if (loop.repeats_left > 0 && (keyword_ != Keyword::loop_while || condition())) {
        open(std::move(loop));
    } else {
        close(label);
        next_ = end.following();
    }
}

void Runner::leave_loop(const std::string& label) {
    const Place end = closing_line(label, {closer_of(required_loop(label).kind)});
    next_ = keyword_ == Keyword::leave_loop ? end.following() : end;
    if (keyword_ == Keyword::leave_loop) {
        close(label);
    }
}

void Runner::return_from_subroutine() {
    if (calls_.back().kind != CallKind::subroutine) {
        log_.fail("unmatched-statement", {},
                  {msg("{0} stands outside any subroutine.", keyword_name(keyword_)),
                   msg("Check the number of the SUB line.")});
    }
    const bool returns_value = reader_.cursor().peek() == '[';
    std::map<std::string, double>& globals = machine_.state.named_parameters;
    double value = 0;
    try {
        value = returns_value ? reader_.evaluator().operand() : 0;
    } catch (const Fault&) {
        reader_.cursor().skip_rest();
        value = infinity;
    }
    if (returns_value || globals.contains("_value")) {
        globals["_value"] = value;
        globals["_value_returned"] = returns_value ? 1 : 0;
    }
    leave();
}

}  // namespace stanok::gcode
