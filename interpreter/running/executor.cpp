#include "interpreter/running/executor.hpp"

#include <algorithm>
#include <bit>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr Letters always_taken = letters("FST");
constexpr Letters arc_letters = letters("IJKR");

template <class Work>
void attempt(const Work& work) {
    try {
        work();
    } catch (const Fault&) {
        return;  // it is in the log, and the rest of the block still counts
    }
}

bool is_plain_motion(const CodeWord& word) {
    return word.tenths <= 30 || word.tenths == 280 || word.tenths == 530;
}

bool is_cycle(Code code) {
    return code >= 730 && code <= 890;
}

}  // namespace

void Executor::classify(Block& block) {
    groups_ = 0;
    claimed_ = 0;
    for (const CodeWord& word : block.g_words) {
        const GCode* row = index_.find(word.tenths, block.present);
        if (row != nullptr && row->needs != 0 && row->group == Group::motion &&
            std::ranges::any_of(block.g_words, is_plain_motion)) {
            row = index_.find(word.tenths, 0);  // on a lathe, G90 beside G00 is not the turning cycle
        }
        if (row == nullptr) {
            refuse_code(word);
            block.damaged = true;
        } else {
            choose(*row, word);
        }
    }
}

void Executor::choose(const GCode& row, const CodeWord& word) {
    const Rules& rules = machine_.rules;
    const GCode* earlier = chosen(row.group);
    if (earlier != nullptr && row.group != Group::option && (earlier != &row || rules.strict)) {
        machine_.log.add(rules.last_code_wins ? Severity::warning : Severity::error, "conflicting-codes",
                         word.span,
                         {msg("{0} and {1} cannot both act in one block.", code_name('G', earlier->code),
                              code_name('G', row.code)),
                          msg("Keep one of them, or start a new line for the second.")});
    }
    chosen_[static_cast<std::size_t>(row.group)] = &row;
    groups_ |= bit(row.group);
    claimed_ |= row.group == Group::motion ? 0 : row.words;
    g_codes_run_[static_cast<std::size_t>(row.code)] = true;
    const bool beyond_basic = is_cycle(row.code) ? row.code != 800 : row.code > 401 && row.code <= 430;
    if (rules.basic_only && beyond_basic && machine_.log.first("not-on-grbl")) {
        machine_.log.warn("not-on-grbl", word.span,
                          {msg("GRBL itself has no {0}, and would stop here.", code_name('G', row.code)),
                           msg("Send the program from Stanok, which turns it into plain moves.")});
    }
}

void Executor::refuse_code(const CodeWord& word) {
    const std::string name = code_name('G', word.tenths);
    const Dialect own = machine_.rules.dialect;
    for (const Dialect other : all_dialects) {
        const auto has_it = [&](const GCode& row) {
            return row.code == word.tenths && in_dialect(row, other);
        };
        if (other != own && std::ranges::any_of(all_g_codes(), has_it)) {
            machine_.log.error(
                "not-in-dialect", word.span,
                {msg("The {0} dialect has no {1} for this kind of machine.", dialect_name(own), name),
                 msg("If the program is for another control, choose its dialect, such as {0}.",
                     dialect_name(other))});
            return;
        }
    }
    machine_.log.error(
        "unknown-g-code", word.span,
        {msg("{0} is not a code that Stanok can run.", name), msg("Look it up in the reference of codes.")});
}

bool Executor::run(const Block& block) {
    machine_.stop_exactly = false;
    if (block.damaged) {
        machine_.log.mute_line();
    }
    constexpr std::uint32_t early = bit(Group::dwell) - 1;
    run_groups(block, groups_ & early);
    if (machine_.modes.feed_mode == FeedMode::inverse_time) {
        machine_.modes.feed = 0;
    }
    if (block.has_any(letters("FSTDH")) || !block.m_words.empty() || (groups_ & early) != 0) {
        run_machine_words(block);
    }
    run_groups(block, groups_ & ~early & ~bit(Group::motion));
    motion_run_ = motion_for(block);
    const Letters taken = always_taken | claimed_ | (motion_run_ != nullptr ? motion_run_->words : 0);
    if ((block.present & ~taken) != 0) {
        check_words(block, motion_run_);
    }
    if (block.damaged) {
        machine_.memory.feed_reported =
            machine_.memory.feed_reported ||
            machine_.log.site().text.find_first_of("Ff") != std::string_view::npos;
        attempt([&] { machine_.skip_to(machine_.target(block)); });
        machine_.memory.doubtful = letters("XYZ");
    } else if (motion_run_ != nullptr) {
        run_motion(block, *motion_run_);
    }
    return motion_run_ != nullptr && block.has_any(axis_letters);
}

void Executor::run_groups(const Block& block, std::uint32_t groups) {
    for (; groups != 0; groups &= groups - 1) {
        const GCode& row = *chosen_[static_cast<std::size_t>(std::countr_zero(groups))];
        if (!block.damaged || row.group != Group::data) {
            attempt([&] { row.run(machine_, block, row.code); });
        }
    }
}

void Executor::run_machine_words(const Block& block) {
    if ((claimed_ & bit_of('F')) != 0) {
        return;  // they are a macro's arguments
    }
    const Spindle spindle = machine_.modes.spindle;
    const Coolant coolant = machine_.modes.coolant;
    const GCode* motion = chosen(Group::motion);
    const Code motion_code = motion != nullptr ? motion->code : machine_.modes.motion;
    // The F of a thread is its lead, and the S of a lathe's G50 is a limit
    const bool f_is_lead = motion_code == 320 || motion_code == 340 || motion_code == 350;
    const bool s_is_limit = chosen(Group::data) != nullptr && chosen(Group::data)->run == set_lathe_limits;
    const Letters others = (f_is_lead ? bit_of('F') : 0) | (s_is_limit ? bit_of('S') : 0);
    set_feed_and_speed(machine_, block, block.present & ~others);
    attempt([&] { select_tool(machine_, block); });
    // M06 stops the spindle, so it comes first.
    for (const bool tool_change : {true, false}) {
        for (const CodeWord& word : block.m_words) {
            if ((word.tenths == 60) == tool_change) {
                attempt([&] { run_m_code(machine_, block, word); });
                claimed_ |= words_of_m_code(word.tenths);
                m_codes_run_[static_cast<std::size_t>(std::min(word.tenths, g_code_limit - 1))] = true;
            }
        }
    }
    if (machine_.modes.spindle != spindle || (block.has_m(6) && spindle.rotation != Rotation::stopped &&
                                              machine_.modes.spindle.rotation != Rotation::stopped)) {
        machine_.emit(machine_.modes.spindle);
    }
    if (machine_.modes.coolant != coolant) {
        machine_.emit(machine_.modes.coolant);
    }
    if (!machine_.rules.strict && block.has('H') && (claimed_ & bit_of('H')) == 0 && motion_code != 760) {
        attempt([&] { set_length_compensation(machine_, block, no_code); });
    }
}

const GCode* Executor::motion_for(const Block& block) {
    Modes& modes = machine_.modes;
    const GCode* motion = chosen(Group::motion);
    const bool axes_claimed = (claimed_ & block.present & axis_letters) != 0;
    if (motion != nullptr) {
        modes.motion = motion->code;
        modes.plain_motion = motion->code <= 30 ? motion->code : modes.plain_motion;
        if (!axes_claimed) {
            return motion;
        }
        if (machine_.rules.strict) {
            machine_.log.error("conflicting-codes", {},
                               {msg("Two codes in this block both want its axis words."),
                                msg("Give {0} a block of its own.", code_name('G', motion->code))});
        }
        return nullptr;
    }
    const Letters free = block.present & ~claimed_;
    const bool circle = (modes.motion == 20 || modes.motion == 30) && (free & letters("IJK")) != 0;
    const bool new_level = is_cycle(modes.motion) && !machine_.rules.nist && (free & bit_of('R')) != 0;
    if (axes_claimed || ((free & axis_letters) == 0 && !circle && !new_level)) {
        return nullptr;
    }
    motion = index_.find(modes.motion, ~Letters{0});
    return motion != nullptr && motion->group == Group::motion ? motion : missing_motion(block);
}

const GCode* Executor::missing_motion(const Block& block) {
    Modes& modes = machine_.modes;
    const Span first = block.spans[static_cast<std::size_t>(std::countr_zero(block.present & axis_letters)) %
                                   addresses.size()];
    if (modes.motion == 800) {
        machine_.log.error(
            "no-motion-mode", first,
            {msg("After G80 this control has no motion mode, so it cannot use these coordinates."),
             msg("Begin the block with G00 or G01.")});
    } else if (machine_.recording == nullptr &&
               (chosen(Group::machine_frame) == nullptr || machine_.rules.strict)) {
        machine_.frown(
            "no-motion-mode", first,
            {msg("No G00 or G01 has come before these coordinates, so they are taken as a rapid move."),
             msg("Begin the block with G00 or G01.")});
    }
    modes.motion = 0;
    return index_.find(0, 0);
}

void Executor::run_motion(const Block& block, const GCode& motion) {
    Memory& memory = machine_.memory;
    if (motion.run != drilling_cycle && memory.drilling.code != no_code) {
        memory.drilling = {};
    }
    if (machine_.rules.point_matters && !point_noted_) {
        note_missing_point(block);
    }
    const Position start = machine_.here();
    try {
        if (chosen(Group::machine_frame) != nullptr) {
            move_in_machine_frame(machine_, block, motion.code);
        } else {
            motion.run(machine_, block, motion.code);
        }
    } catch (const Fault&) {
        if (machine_.here() == start && motion.code < 700) {
            machine_.log.mute_line();
            attempt([&] { machine_.skip_to(machine_.target(block)); });
        }
    }
}

void Executor::note_missing_point(const Block& block) {
    for (const char address : {'X', 'Y', 'Z'}) {
        if (block.get(address, 0) != 0 && !block.has_point(address) && !point_noted_) {
            point_noted_ = true;
            const Span span = block.span(address);
            const std::string word(machine_.log.site().text.substr(span.begin, span.end - span.begin));
            machine_.log.note(
                "no-decimal-point", span,
                {msg("{0} has no decimal point. It is read as {1}, but some controls read it as {2}.", word,
                     block[address], block[address] / 1000),
                 msg("Write a point in every coordinate."), word + '.'});
        }
    }
}

void Executor::check_words(const Block& block, const GCode* motion) {
    Letters unused = block.present & ~(always_taken | claimed_ | (motion != nullptr ? motion->words : 0));
    const Rules& rules = machine_.rules;
    if (!rules.strict) {
        unused &= ~letters("DH");
        unused &= is_cycle(machine_.modes.motion) ? ~letters("PQ") : ~Letters{0};
    }
    if (unused == 0) {
        return;
    }
    const char address = addresses[static_cast<std::size_t>(std::countr_zero(unused))];
    const Span span = block.span(address);
    const std::string_view word = machine_.log.site().text.substr(span.begin, span.end - span.begin);
    bool harmless = !rules.strict;
    for (const char other : std::string_view("EIJKORXYZABCUVW<>")) {
        harmless = harmless && ((unused & bit_of(other)) == 0 || block[other] == 0);
    }
    const bool arc_meant = (bit_of(address) & arc_letters) != 0 && motion != nullptr && motion->code <= 10;
    machine_.log.add(harmless ? Severity::warning : Severity::error, "unused-word", span,
                     {msg("No code in this block uses {0}.", word),
                      arc_meant ? msg("For an arc, write G02 or G03; otherwise delete the word.")
                                : msg("Delete the word, or add the code that it belongs to.")});
}

std::set<std::string> Executor::codes_run() const {
    std::set<std::string> names;
    for (int tenths = 0; tenths < g_code_limit - 1; ++tenths) {
        if (g_codes_run_[static_cast<std::size_t>(tenths)]) {
            names.insert(code_name('G', tenths));
        }
        if (m_codes_run_[static_cast<std::size_t>(tenths)]) {
            names.insert(code_name('M', tenths));
        }
    }
    return names;
}

}  // namespace stanok::gcode
