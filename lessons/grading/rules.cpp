// Checks on how a program is written and run: time, codes, length, feeds, speeds, and a task's own rules.
#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"
#include "interpreter/editing/tokens.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/task/spec.hpp"

namespace stanok::lessons {
namespace {

using Fault = std::optional<Finding>;

/// A check that is kept or broken as a whole.
Check rule_of(Text rule, std::function<Fault(const Run&)> find_fault) {
    return {.rule = std::move(rule),
            .judge = [find = std::move(find_fault)](const Run& run, Findings& findings) {
                const Fault fault = find(run);
                if (fault) {
                    findings.push_back(*fault);
                }
                return fault ? 0.0 : 1.0;
            }};
}

std::vector<std::string> read_codes(const Spec& spec) {
    std::vector<std::string> codes;
    for (std::size_t index = 0; index == 0 || spec.item(index); ++index) {
        if (codes.emplace_back(code_in(spec.item(index).word())).empty()) {
            spec.fail(msg("“{0}” is not a G or M code.", spec.item(index).word()));
        }
    }
    return codes;
}

/// The first line on which a code is written; 0 if none.
int line_of(std::string_view text, const std::string& code) {
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        for (const gcode::Token& token : gcode::tokenize(line)) {
            if ((token.kind == gcode::TokenKind::g_code || token.kind == gcode::TokenKind::m_code) &&
                code_in(line.substr(token.begin, token.end - token.begin)) == code) {
                return number;
            }
        }
    }
    return 0;
}

/// Comments, labels and empty lines are free.
std::int64_t written_blocks(const Run& run) {
    std::int64_t count = 0;
    for (const std::string_view line : split(run.text, '\n')) {
        const bool does_something = std::ranges::any_of(gcode::tokenize(line), [](const gcode::Token& token) {
            return token.kind != gcode::TokenKind::comment && token.kind != gcode::TokenKind::label;
        });
        count += does_something ? 1 : 0;
    }
    return count;
}

Check any_code(const std::vector<std::string>& codes, const Message& rule, const Message& fault) {
    return rule_of(text_of(rule), [codes, fault](const Run& run) -> Fault {
        if (std::ranges::any_of(codes,
                                [&](const std::string& code) { return run.program.codes.contains(code); })) {
            return {};
        }
        return Finding{.code = "code-missing", .what = fault};
    });
}

const CheckRegistration uses("uses", [](const Spec& spec, Exercise& /*exercise*/) {
    const std::vector<std::string> codes = read_codes(spec);
    const std::string names = join(codes, ", ");
    return codes.size() == 1 ? any_code(codes, msg("The program uses {0}.", names),
                                        msg("The program does not use {0}.", names))
                             : any_code(codes, msg("The program uses one of {0}.", names),
                                        msg("The program uses none of {0}.", names));
});

const CheckRegistration uses_cycle("uses_cycle", [](const Spec& /*spec*/, Exercise& /*exercise*/) {
    return any_code({"G73", "G81", "G82", "G83", "G84", "G85", "G86", "G87", "G88", "G89"},
                    msg("The program uses a drilling cycle."), msg("The program uses no drilling cycle."));
});

const CheckRegistration avoids("avoids", [](const Spec& spec, Exercise& /*exercise*/) {
    const std::vector<std::string> codes = read_codes(spec);
    return rule_of(text_of(msg("The program does without {0}.", join(codes, ", "))),
                   [codes](const Run& run) -> Fault {
                       for (const std::string& code : codes) {
                           if (run.program.codes.contains(code)) {
                               return Finding{.code = "code-forbidden",
                                              .line = line_of(run.text, code),
                                              .what = msg("{0} is not allowed in this task.", code)};
                           }
                       }
                       return {};
                   });
});

const CheckRegistration finishes_in("finishes_in", [](const Spec& spec, Exercise& /*exercise*/) {
    spec.allow({"minutes", "seconds"});
    const double budget_s = spec["seconds"] ? 60 * spec["minutes"].positive_or(0) + spec["seconds"].positive()
                                            : 60 * spec["minutes"].positive();
    const std::string budget = format_duration(budget_s);
    return rule_of(text_of(msg("The run takes at most {0}.", budget)), [=](const Run& run) -> Fault {
        const double time_s = run.simulation.timeline.duration_s();
        if (time_s <= budget_s) {
            return {};
        }
        return Finding{
            .code = "too-slow",
            .what = msg("The run takes {0}, and {1} is allowed.", format_duration(std::ceil(time_s)), budget),
            .mend = msg("Look for slow feeds, and for feed moves through air.")};
    });
});

const CheckRegistration at_most_blocks("at_most_blocks", [](const Spec& spec, Exercise& /*exercise*/) {
    const int most = spec.item(0).integer(1, 1'000'000);
    return rule_of(text_of(msg("Blocks in the program: at most {0}.", most)),
                   [most](const Run& run) -> Fault {
                       const std::int64_t count = written_blocks(run);
                       if (count <= most) {
                           return {};
                       }
                       return Finding{.code = "too-many-blocks",
                                      .what = msg("Blocks in the program: {0}; allowed: {1}.", count, most)};
                   });
});

/// The first feed move at which `measure` is out of range.
Fault out_of_range(const Run& run, Vec2 range, double (*measure)(const Run&, std::size_t), const char* code,
                   const char* pattern) {
    const std::vector<gcode::Move>& moves = run.simulation.moves;
    for (std::size_t index = 0; index < moves.size(); ++index) {
        const gcode::Motion* motion = moves[index].motion();
        if (motion != nullptr && motion->kind != gcode::MotionKind::rapid) {
            if (const double value = measure(run, index); value < range.x - 1e-6 || value > range.y + 1e-6) {
                return Finding{
                    .code = code, .line = moves[index].line, .what = msg(pattern, value, range.x, range.y)};
            }
        }
    }
    return {};
}

double rpm_at(const Run& run, std::size_t move) {
    const gcode::Spindle& spindle = run.simulation.tool_state(move).spindle;
    return spindle.rotation == gcode::Rotation::stopped ? 0 : spindle.rpm;
}

/// In mm/min, whatever the feed mode.
double feed_at(const Run& run, std::size_t move) {
    const gcode::Motion& motion = *run.simulation.moves[move].motion();
    if (motion.feed_mode == gcode::FeedMode::per_minute) {
        return motion.feed;
    }
    return motion.feed * (motion.feed_mode == gcode::FeedMode::inverse_time
                              ? static_cast<double>(run.simulation.timeline.profile(move).length_mm)
                              : rpm_at(run, move));
}

const CheckRegistration feed_between("feed_between", [](const Spec& spec, Exercise& /*exercise*/) {
    const Vec2 range(spec.item(0).number(), spec.item(1).number());
    return rule_of(text_of(msg("Feeds are from {0} to {1} mm/min.", range.x, range.y)),
                   [range](const Run& run) {
                       return out_of_range(run, range, feed_at, "feed-out-of-range",
                                           N_("The feed is {0} mm/min; it should be from {1} to {2}."));
                   });
});

const CheckRegistration speed_between("speed_between", [](const Spec& spec, Exercise& /*exercise*/) {
    const Vec2 range(spec.item(0).number(), spec.item(1).number());
    return rule_of(text_of(msg("The spindle turns at {0} to {1} rpm.", range.x, range.y)),
                   [range](const Run& run) {
                       return out_of_range(run, range, rpm_at, "speed-out-of-range",
                                           N_("The spindle turns at {0} rpm; it should be from {1} to {2}."));
                   });
});

Value moves_for_script(const Run& run) {
    constexpr std::array kinds{"rapid", "feed", "cw", "ccw"};
    Value moves = Value::table();
    double length_mm = 0;
    for (std::size_t index = 0; index < run.simulation.moves.size(); ++index) {
        if (const auto* frame = std::get_if<gcode::Frame>(&run.simulation.moves[index].action)) {
            length_mm = frame->tool_length_mm;
        }
        if (const gcode::Motion* motion = run.simulation.moves[index].motion()) {
            moves.items.emplace_back(Value::table())
                .set("line", Value::of(run.simulation.moves[index].line))
                .set("kind", Value::of(kinds.at(static_cast<std::size_t>(motion->kind))))
                .set("from", Value::of(motion->from.xyz).set("a", Value::of(motion->from.a_deg)))
                .set("to", Value::of(motion->to.xyz).set("a", Value::of(motion->to.a_deg)))
                .set("feed", Value::of(feed_at(run, index)))
                .set("rpm", Value::of(rpm_at(run, index)))
                .set("tool", Value::of(run.simulation.tool_state(index).tool))
                .set("length", Value::of(length_mm));
        }
    }
    return moves;
}

Value run_for_script(const Run& run) {
    Value codes = Value::table();
    for (const std::string& code : run.program.codes) {
        codes.set(code, Value::flag(true));
    }
    Value table = Value::table();
    table.set("moves", moves_for_script(run))
        .set("codes", std::move(codes))
        .set("seconds", Value::of(run.simulation.timeline.duration_s()))
        .set("blocks", Value::of(static_cast<double>(written_blocks(run))));
    return table;
}

const CheckRegistration own_rule("rule", [](const Spec& spec, Exercise& /*exercise*/) {
    spec.allow({"test", "finding", "mend"}, 1);
    const Text rule = spec.item(0).text();
    return rule_of(rule,
                   [rule, test = spec.callback("test"), code = spec["finding"].word_or("rule-broken"),
                    mend = spec["mend"].text()](const Run& run) -> Fault {
                       const Value argument = run_for_script(run);
                       const Value verdict = test({&argument, 1});
                       const bool names_line = verdict.is(Value::Type::number);
                       if (verdict.is_true() && !names_line) {
                           return {};
                       }
                       return Finding{.code = code,
                                      .line = names_line && verdict.number > 0
                                                  ? static_cast<int>(std::min(verdict.number, 1e9))
                                                  : 0,
                                      .what = msg("This rule is not kept: {0}", rule.message()),
                                      .mend = mend.message()};
                   });
});

}  // namespace
}  // namespace stanok::lessons
