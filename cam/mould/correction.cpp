#include "cam/mould/correction.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "cam/mould/rewriting/block_writer.hpp"
#include "cam/mould/rewriting/cut_reader.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam::mould {
namespace {

/// A shift that no program's digits would show.
constexpr double unseen_mm = 0.0005;
/// A finishing path comes nearer than this to its surface somewhere.
constexpr double on_surface_mm = 5;
constexpr std::size_t parts_of_batch = 8;
constexpr std::size_t most_points_in_part = 2'000'000;

Finding finding_for(Obstacle obstacle, int line) {
    const auto refusal = [line](const char* code, Message what, Message mend) {
        return Finding{.code = code, .line = line, .what = std::move(what), .mend = std::move(mend)};
    };
    const Message post_plainly = msg("Write it as plain lines and arcs, or move it to a program of its own.");
    switch (obstacle) {
        case Obstacle::drilling:
            return {.code = "cycle-not-corrected",
                    .severity = Severity::warning,
                    .line = line,
                    .what = msg("Drilling cycles are left as they were, although the surface moves here."),
                    .mend = msg("Check the depths of the holes.")};
        case Obstacle::compensation:
            return refusal(
                "compensated-cut", msg("A cut under G41 or G42 cannot be corrected."),
                msg("Write the path of the cutter's tip, or move this contour to a program of its own."));
        case Obstacle::rotary:
            return refusal("rotary-cut",
                           msg("A cut that turns A, or is made at another A, cannot be corrected."),
                           msg("Correct each position of the table as a program of its own."));
        case Obstacle::optional_block:
            return refusal("optional-cut", msg("A cut that block delete may skip cannot be corrected."),
                           msg("Remove the slash, or the block."));
        case Obstacle::other_file:
            return refusal("cut-in-other-file",
                           msg("This line calls cuts in another file, which cannot be corrected."),
                           msg("Copy the subprogram into this file."));
        default:
            return refusal(
                "special-cut",
                msg("A cut with polar words, a corner word, a spline, a thread, a pocket cycle or a call "
                    "cannot be corrected."),
                post_plainly);
    }
}

Finding repeated_cut(int line) {
    return {.code = "repeated-cut",
            .line = line,
            .what = msg("This line runs more than once, and needs another correction each time."),
            .mend = msg("Write the loop or the subprogram out in full.")};
}

UserError too_long(int line) {
    return {"too-many-moves", msg("The corrected program would be too long. Allow a wider tolerance."), line};
}

bool has_computed_geometry(const Cut& cut) {
    const auto computed = [&](gcode::Span span) {
        return cut.text.substr(span.begin, span.end - span.begin).find_first_of("#[") !=
               std::string_view::npos;
    };
    return (cut.text.find('#') != std::string_view::npos || cut.text.find('[') != std::string_view::npos) &&
           (std::ranges::any_of(cut.words.axes, computed) || std::ranges::any_of(cut.words.arc, computed));
}

/// Takes the cuts in order, and gathers the edits and what there is to say.
class Corrector {
public:
    explicit Corrector(double tolerance_mm) : writer_(tolerance_mm) {}

    void take(const Cut& cut, const Division& division) {
        if (cut.obstacle == Obstacle::none) {
            record(cut, writer_.write(cut, division));
            return;
        }
        if (cut.words.code.end != 0) {
            writer_.forget_mode();
        }
        if (division.largest_shift_mm > unseen_mm || (cut.motion.is_arc() && writer_.arc_mode_lost())) {
            add_once(finding_for(cut.obstacle, cut.line));
        }
    }

    Correction finish(const CutReader& reader, const Coverage& coverage) {
        for (int line = 1; line <= result_.edits.last_line(); ++line) {
            if (reader.runs_otherwise(line) && !result_.edits.replacement(line).empty()) {
                add_once(repeated_cut(line));
            }
        }
        if (computed_line_ != 0) {
            add_computed(reader.reads_control());
        }
        result_.cuts = coverage.cuts;
        result_.cuts_outside = coverage.cuts - coverage.inside;
        if (coverage.cuts > 0) {
            result_.shift_mm = {coverage.least_shift_mm, coverage.most_shift_mm};
        }
        add_coverage(coverage);
        return std::move(result_);
    }

private:
    void record(const Cut& cut, std::string_view lines) {
        const auto index = static_cast<std::size_t>(cut.line);
        const std::string_view edit = lines == cut.text ? std::string_view() : lines;
        seen_.resize(std::max(seen_.size(), index + 1));
        if (seen_[index] != 0) {
            if (result_.edits.replacement(cut.line) != edit) {
                add_once(repeated_cut(cut.line));
            }
            return;
        }
        seen_[index] = 1;
        if (edit.empty()) {
            return;
        }
        if (result_.edits.bytes() + edit.size() > gcode::max_program_bytes) {
            throw too_long(cut.line);
        }
        result_.edits.replace(cut.line, edit);
        ++result_.lines_changed;
        result_.lines_added += writer_.piece_count() - 1;
        if (computed_line_ == 0 && has_computed_geometry(cut)) {
            computed_line_ = cut.line;
        }
        if (cut.start_assumed) {
            add_once({.code = "start-assumed",
                      .severity = Severity::warning,
                      .line = cut.line,
                      .what = msg("Not every axis has had an absolute position yet, so the program is taken "
                                  "to start at zero."),
                      .mend = msg("Go to an absolute X, Y and Z before it.")});
        }
    }

    void add_computed(bool from_control) {
        add_once(
            {.code = "computed-cut",
             .severity = from_control ? Severity::error : Severity::warning,
             .line = computed_line_,
             .what = from_control
                         ? msg("This cut is computed, in a program that probes or reads the control's "
                               "own parameters, so its place is not known.")
                         : msg("Computed cuts are corrected for the values that the parameters have now."),
             .mend =
                 from_control
                     ? msg("Write its coordinates as numbers.")
                     : msg("If you change a parameter, change it in the original and correct that again.")});
    }

    void add_coverage(const Coverage& coverage) {
        const Message check_zero =
            msg("Check that the measurements and the program have the same zero and units.");
        if (coverage.inside == 0) {
            add_once({.code = "nothing-measured",
                      .severity = Severity::warning,
                      .what = msg("No cut of the program lies in the measured area."),
                      .mend = check_zero});
        } else if (coverage.nearest_mm > on_surface_mm) {
            add_once({.code = "path-off-surface",
                      .severity = Severity::warning,
                      .what = msg("The path never comes nearer than {0:.1f} mm to the measured surface.",
                                  coverage.nearest_mm),
                      .mend = check_zero});
        }
    }

    void add_once(Finding finding) {
        if (std::ranges::find(result_.findings, finding.code, &Finding::code) == result_.findings.end()) {
            result_.findings.push_back(std::move(finding));
        }
    }

    BlockWriter writer_;
    Correction result_;
    std::vector<char> seen_;  ///< By line.
    int computed_line_ = 0;
};

struct Batch {
    std::vector<Cut> cuts;
    std::vector<Division> divisions;

    /// One of several equal parts.
    void divide(std::size_t part, std::size_t parts, Divider& divider, const Progress* progress) {
        std::size_t points = 0;
        for (std::size_t index = cuts.size() * part / parts; index < cuts.size() * (part + 1) / parts;
             ++index) {
            if (progress != nullptr && progress->cancelled()) {
                throw Cancelled();
            }
            divider.divide(cuts[index], divisions[index]);
            points += divisions[index].via.size();
            if (points > most_points_in_part) {
                throw too_long(cuts[index].line);
            }
        }
    }
};

/// While one batch is divided, the next is read and the last is written.
Correction correct_cuts(CutReader& reader, const ShiftField& field, double tolerance_mm, Progress* progress) {
    Corrector corrector(tolerance_mm);
    std::vector<Divider> dividers(parts_of_batch, Divider(field, tolerance_mm));
    Batch next;
    Batch current;
    Batch last;
    reader.read(current.cuts);
    while (!current.cuts.empty() || !last.cuts.empty()) {
        current.divisions.resize(current.cuts.size());
        sim::for_each_in_parallel(dividers.size() + 2, [&](std::size_t job) {
            if (job == 0) {
                reader.read(next.cuts);
            } else if (job <= dividers.size()) {
                current.divide(job - 1, dividers.size(), dividers[job - 1], progress);
            } else {
                for (std::size_t index = 0; index < last.cuts.size(); ++index) {
                    corrector.take(last.cuts[index], last.divisions[index]);
                }
            }
        });
        std::swap(last, current);
        std::swap(current, next);
    }
    Coverage coverage;
    for (const Divider& divider : dividers) {
        coverage.include(divider.coverage());
    }
    Correction result = corrector.finish(reader, coverage);
    result.sink_mm = field.sink_mm();
    return result;
}

}  // namespace

Correction correct_program(std::string_view text, const Net& net, const CorrectionSettings& settings,
                           const gcode::Options& options) {
    const ShiftField field(net, settings.shift);
    Correction result;
    try {
        CutReader reader(text, options,
                         settings.ball_mm ? std::optional(*settings.ball_mm / 2) : std::nullopt);
        result = correct_cuts(reader, field, settings.tolerance_mm, options.progress);
        const Findings read = reader.findings();
        if (has_errors(read)) {  // what was made of a faulty program means nothing
            return {.findings = read};
        }
        for (const Findings& more : {read, field.warnings()}) {
            result.findings.insert(result.findings.end(), more.begin(), more.end());
        }
    } catch (const UserError& error) {
        result.findings = {error.finding()};
    }
    sort_by_line(result.findings);
    if (has_errors(result.findings)) {
        return {.findings = std::move(result.findings)};
    }
    if (result.sink_mm > 0) {
        result.findings.push_back(
            {.code = "surface-sunk",
             .severity = Severity::note,
             .what = msg("Milling only removes, so the whole surface is sunk by {0} mm.", result.sink_mm),
             .mend =
                 msg("Lower the parting face and the stops by as much, if this program does not cut them.")});
    }
    return result;
}

}  // namespace stanok::cam::mould
