// Subprograms, macros and subroutines.
#include <algorithm>
#include <utility>

#include "interpreter/flow/runner.hpp"
#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

/// Macro B's addresses, each at the number of the variable that it sets.
constexpr std::string_view argument_order = " ABCIJKDEF H M   QRSTUVWXYZ";

}  // namespace

void Runner::run_calls(const Block& block) {
    const GCode* option = executor_.chosen(Group::option);
    const GCode* data = block.damaged ? nullptr : executor_.chosen(Group::data);
    if (option != nullptr && option->call == Call::cancel_macro) {
        modal_macro_.reset();
    }
    if (data == nullptr || data->call == Call::none) {
        run_m_calls(block);
    } else if (data->call == Call::macro) {
        call_macro(block, false);
    } else if (data->call == Call::modal_macro) {
        modal_macro_ = block;
    } else {
        run_profile_cycle(*data);
    }
}

void Runner::run_m_calls(const Block& block) {
    if (block.has_m(73) && rules_.o_words) {
        calls_.back().saved_modes = machine_.modes;
    }
    if (run_stops(machine_, block)) {
        check_rest();
        finish();
        return;
    }
    const bool calls = block.has_m(98) || (block.has_m(97) && rules_.macro_b);
    const bool returns = block.has_m(99) || (block.has_m(17) && !rules_.nist && calls_.size() > 1);
    if ((calls || returns) && !rules_.subprograms) {
        jumped_ = true;
        log_.fail("not-in-dialect", {},
                  {msg("The {0} dialect has no subprograms.", dialect_name(rules_.dialect)),
                   msg("If the program is for another control, choose its dialect, such as {0}.",
                       dialect_name(Dialect::iso))});
    }
    if (calls && !block.damaged) {
        call_subprogram(block);
    } else if (returns) {
        return_from_subprogram(block);
    }
}

Place Runner::program(const std::string& label, Span span) {
    jumped_ = true;
    const std::optional<Place> place = library_.find_program(label, *current_.source);
    if (!place) {
        log_.fail("subprogram-not-found", span,
                  {msg("There is no subprogram O{0}.", is_digit(label[0]) ? label : '<' + label + '>'),
                   options_.subprogram_folder.empty()
                       ? msg("Check its number, and write it in this file.")
                       : msg("Check its number. It must be in this file, or in a file of the same folder.")});
    }
    return *place;
}

Place Runner::numbered_block(double number, Span span) {
    jumped_ = true;
    const std::optional<Place> place = library_.find_block(next_, std::round(number));
    if (!place) {
        log_.fail("block-not-found", span,
                  {msg("There is no block N{0}.", number),
                   msg("Check the number, or give that block its N word.")});
    }
    return *place;
}

Runner::Activation& Runner::enter(Activation call, const LocalValues* arguments) {
    if (std::ssize(calls_) > log_.limits().call_depth) {
        log_.halt("calls-too-deep", {},
                  {msg("Calls are nested deeper than the limit of {0}.", log_.limits().call_depth),
                   msg("Check that the subprogram does not call itself without end.")});
    }
    if (arguments != nullptr) {
        parameters_.enter_call(*arguments);
    }
    call.back = std::exchange(next_, call.start);
    call.user_line = log_.site().user_line;
    return calls_.emplace_back(std::move(call));
}

void Runner::leave() {
    if (calls_.back().repeats_left-- > 0) {
        next_ = calls_.back().start;
        return;
    }
    const Activation call = std::move(calls_.back());
    calls_.pop_back();
    next_ = call.back;
    if (call.kind == CallKind::macro || call.kind == CallKind::subroutine) {
        parameters_.leave_call();
    }
    if (call.saved_modes) {
        restore_modes(machine_, *call.saved_modes);
    }
    if (call.return_point) {
        log_.move_to({{}, call.user_line, {}, call.user_line});
        machine_.rapid_to(*call.return_point);
    }
}

void Runner::call_subprogram(const Block& block) {
    const char address = !block.has('P') && block.has('Q') && !rules_.strict ? 'Q' : 'P';
    if (!block.has(address)) {
        log_.fail("missing-word", {},
                  {msg("{0} needs the word {1}.", block.has_m(97) ? "M97" : "M98", 'P'),
                   msg("Add it to this block.")});
    }
    int number = machine_.whole(block, address, 0, last_label);
    int repeats = block.has('L') ? machine_.whole(block, 'L', 0, last_label) : 1;
    Place start;
    if (address == 'Q' || block.has_m(97)) {
        start = numbered_block(number, block.span(address));
    } else {
        if (number > 9999 && !block.has('L') && !rules_.strict &&
            !library_.find_program(std::to_string(number), *current_.source)) {
            repeats = number / 10000;  // P30100 runs O0100 three times
            number %= 10000;
        }
        start = program(std::to_string(number), block.span(address));
    }
    if (repeats > 0) {
        enter({.kind = CallKind::subprogram, .start = start, .repeats_left = repeats - 1});
    }
}

void Runner::call_macro(const Block& block, bool modal) {
    machine_.require(block, "P", modal ? 660 : 650);
    const Place start =
        program(std::to_string(machine_.whole(block, 'P', 0, last_label)), modal ? Span{} : block.span('P'));
    LocalValues arguments;
    arguments.fill(vacant);
    for (std::size_t number = 1; number < argument_order.size(); ++number) {
        if (argument_order[number] != ' ') {
            arguments.at(number) = block.get(argument_order[number], vacant);
        }
    }
    if (!block.m_words.empty()) {
        arguments.at(argument_order.find('M')) = block.m_words.front().tenths / 10.0;
    }
    if (const int repeats = block.has('L') ? machine_.whole(block, 'L', 0, last_label) : 1; repeats > 0) {
        enter({.kind = CallKind::macro, .start = start, .repeats_left = repeats - 1, .modal = modal},
              &arguments);
    }
}

void Runner::call_subroutine(const std::string& label) {
    LocalValues arguments{};
    reader_.skip_comments();
    for (std::size_t number = 1; number < arguments.size() && reader_.cursor().peek() == '['; ++number) {
        arguments.at(number) = reader_.evaluator().operand();
        reader_.skip_comments();
    }
    end_statement();
    enter({.kind = CallKind::subroutine, .start = program(label, {}).following()}, &arguments);
}

void Runner::return_from_subprogram(const Block& block) {
    const bool in_call = calls_.size() > 1;
    if (in_call && calls_.back().kind != CallKind::blocks) {
        leave();
    }
    if (block.has('P') && !rules_.strict) {
        next_ = numbered_block(block['P'], block.span('P'));
    } else if (!in_call) {
        log_.warn("m99-in-main", {},
                  {msg("M99 in the main program would start it again without end; here it runs once."),
                   msg("Finish it with M30.")});
        finish();
    }
}

/// A subprogram that stands in the main program's way is passed over, or ends it.
void Runner::meet_program_number() {
    if (calls_.size() > 1) {
        const Place& start = calls_.back().start;
        if (current_.offset != start.offset && !heading_of(start.text()).label.empty()) {
            reach_end();
        }
    } else if (const std::optional<Place> after = library_.after_subprograms(next_)) {
        if (!after->at_end()) {
            next_ = *after;
        } else if (summary_.block_count > 0) {
            reach_end();
        }
    }
}

}  // namespace stanok::gcode
