#include "cam/screw/program.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/program.hpp"
#include "interpreter/writer.hpp"
#include "sim/shop/program_header.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::cam::screw {
namespace {

using gcode::Position;

constexpr std::size_t most_blocks = 5'000'000;
constexpr std::size_t sampled_blocks = 20'000;

double travel_mm(const Position& from, const Position& to) {
    const double round = to_radians(to.a_deg - from.a_deg) * (from.xyz.z + to.xyz.z) / 2;
    return std::hypot(glm::distance(from.xyz, to.xyz), round);
}

std::string filled_in(const Job& job, const std::string& pattern) {
    std::string text = replace_all(pattern, "\r", "");
    const auto real = [&](double value) {
        const std::string digits = format_number(value);
        return job.style.dialect == gcode::Dialect::fanuc && digits.find('.') == std::string::npos
                   ? digits + '.'
                   : digits;
    };
    for (const auto& [name, value] : std::initializer_list<std::pair<std::string_view, std::string>>{
             {"{diameter}", real(job.diameter_mm)},
             {"{length}", real(job.length_mm)},
             {"{lead}", real(job.lead_mm)},
             {"{starts}", std::to_string(job.starts)},
             {"{hand}", std::string(hand_names.at(static_cast<std::size_t>(job.hand)))},
             {"{safe_z}", real(job.safe_z_mm())}}) {
        text = replace_all(text, name, value);
    }
    if (const std::size_t open = text.find('{'); open != std::string::npos) {
        const std::size_t close = std::min(text.find_first_of("}\n", open), text.size() - 1);
        throw UserError({.code = "bad-template",
                         .what = msg("The header or the footer has an unknown field, {0}.",
                                     trim(std::string_view(text).substr(open, close - open + 1))),
                         .mend = msg("There are: {0}.", template_fields)});
    }
    return text;
}

/// Writes one program. Positions are for the layout xa until the moment that they are written.
class Scribe {
public:
    /// Past `budget` blocks of cutting, passes are only counted.
    Scribe(const Plan& plan, Style style, std::size_t budget)
        : plan_(plan),
          job_(plan.job),
          style_(std::move(style)),
          budget_(budget),
          writer_({.dialect = style_.dialect,
                   .decimals = job_.cusp_mm < 0.01 ? 4 : 3,
                   .rotary_letter = style_.layout == Layout::yb ? 'B' : 'A'}) {
        const int rougher = plan.roughing.tool ? plan.roughing.tool->number : -1;
        const int finisher = plan.finishing.tool->number;
        const int free = job_.tools.empty() ? 1 : std::ranges::max(job_.tools, {}, &Tool::number).number + 1;
        const int rough_number = rougher == 0 ? free : rougher;
        const int finish_number = finisher > 0 ? finisher : free + (rougher == 0 ? 1 : 0);
        open(rough_number, finish_number);
        if (plan.roughing.tool) {
            writer_.comment(tr("Roughing"));
            stage(plan.roughing, rough_number, job_.rough_feed_mm_min);
        }
        writer_.comment(tr("Finishing"));
        stage(plan.finishing, finish_number, job_.finish_feed_mm_min);
        writer_.write({.action = gcode::Spindle{gcode::Rotation::stopped, job_.rpm}});
        if (style_.feed_words == FeedWords::inverse_time) {
            writer_.raw("G94");
        }
        copy(style_.footer);
        writer_.end();
        text_ += writer_.take();
    }

    std::string take() { return std::move(text_); }

    ProgramSize size() const {
        ProgramSize size = size_;
        size.lines = static_cast<std::size_t>(std::ranges::count(text_, '\n')) + skipped_blocks_;
        size.bytes = text_.size() + skipped_blocks_ * cut_bytes_ / std::max<std::size_t>(1, cut_blocks_);
        return size;
    }

private:
    void open(int rough_number, int finish_number) {
        sim::ProgramHeader header;
        if (style_.layout == Layout::xa) {  // the only one that the simulator has
            header.blank = sim::round_blank(sim::BlankShape::bar, job_.diameter_mm, job_.length_mm, Vec3(0));
        }
        if (plan_.roughing.tool) {
            header.cutters[rough_number] = plan_.roughing.tool->cutter;
        }
        header.cutters[finish_number] = plan_.finishing.tool->cutter;
        writer_.begin(job_.hand == Hand::right
                          ? tr("Right-hand screw {0} x {1}, lead {2}, starts {3}", job_.diameter_mm,
                               job_.length_mm, job_.lead_mm, job_.starts)
                          : tr("Left-hand screw {0} x {1}, lead {2}, starts {3}", job_.diameter_mm,
                               job_.length_mm, job_.lead_mm, job_.starts));
        for (const std::string& comment : sim::header_comments(header)) {
            writer_.comment(comment);
        }
        copy(style_.header);
    }

    void copy(const std::string& pattern) {
        const std::string text = filled_in(job_, pattern);
        for (const std::string_view line : split(text, '\n')) {
            if (!trim(line).empty()) {
                writer_.raw(trim(line));
            }
        }
    }

    Position laid_out(const Position& place) const {
        const bool along_y = style_.layout == Layout::yb || style_.layout == Layout::ya;
        return {along_y ? Vec3(0, place.xyz.x, place.xyz.z) : place.xyz,
                style_.layout == Layout::xa_reversed ? -place.a_deg : place.a_deg};
    }

    void rapid(const Position& to) {
        size_.idle_mm += at_ ? travel_mm(*at_, to) : 0;
        writer_.rapid_to(laid_out(to));
        at_ = to;
    }

    void lift() {
        if (at_) {
            rapid({{at_->xyz.x, 0, job_.safe_z_mm()}, at_->a_deg});
        }
    }

    void stage(const Stage& stage, int number, double feed_mm_min) {
        writer_.write({.action = gcode::ToolChange{number}});
        writer_.rapid_to_height(job_.safe_z_mm());
        writer_.write({.action = gcode::Spindle{gcode::Rotation::clockwise, job_.rpm}});
        const double half = std::max(stage.tool->cutter.radius_mm(), stage.tool->cutter.shank_radius_mm());
        bool above = true;
        for (int start = 0; start < job_.starts; ++start) {
            if (job_.starts > 1) {
                writer_.comment(tr("Start {0} of {1}", start + 1, job_.starts));
            }
            for (const Vec2 tip : stage.passes) {
                const Vec2 shifted = tip + Vec2(start * job_.pitch_mm(), 0);
                const Position from = on_helix(shifted, beyond(!forward_, half + job_.lead_in_mm));
                if (above || style_.one_way) {
                    lift();
                    rapid({{from.xyz.x, 0, job_.safe_z_mm()}, from.a_deg});
                }
                rapid(from);
                cut(on_helix(shifted, beyond(forward_, half + job_.overrun_mm)), half, feed_mm_min);
                forward_ = style_.one_way || !forward_;
                above = false;
            }
        }
        lift();
    }

    double beyond(bool far_end, double distance) const {
        return far_end ? job_.length_mm + distance : -distance;
    }

    Position on_helix(Vec2 tip, double x) {
        const double angle = (job_.hand == Hand::right ? 360 : -360) * (x - tip.x) / job_.lead_mm;
        if (!at_ && !turn_deg_) {  // the writer would leave out a first A0
            const double first = std::remainder(angle, 360);
            turn_deg_ = first - angle + (std::abs(first) < 0.001 ? 360 : 0);
        }
        return {{x, 0, tip.y}, angle + *turn_deg_};
    }

    /// F for a piece of a pass, such that the tip moves over the bar at `speed`.
    double feed_for(const Position& from, const Position& to, double speed) const {
        const double per_minute = speed / travel_mm(from, to);
        const double along = std::abs(to.xyz.x - from.xyz.x);
        if (style_.feed_words == FeedWords::inverse_time) {
            return per_minute;
        }
        // Under G94 Fanuc counts degrees as millimetres; the others time the move by the linear axes alone.
        return per_minute *
               (style_.dialect == gcode::Dialect::fanuc ? std::hypot(along, to.a_deg - from.a_deg) : along);
    }

    void cut(const Position& to, double half, double speed) {
        const Position from = *at_;
        const double chord_deg = to_degrees(2 * std::acos(1 - short_move_tolerance_mm / to.xyz.z));
        const auto pieces = static_cast<std::size_t>(
            style_.short_moves ? std::ceil(std::abs(to.a_deg - from.a_deg) / chord_deg) : 1);
        const auto after = [&](std::size_t piece) {
            const double share = static_cast<double>(piece) / static_cast<double>(pieces);
            return Position{glm::mix(from.xyz, to.xyz, share), glm::mix(from.a_deg, to.a_deg, share)};
        };
        const double feed = feed_for(from, after(1), speed);
        const std::size_t written =
            std::clamp<std::size_t>(budget_ - std::min(budget_, cut_blocks_), 1, pieces);
        text_ += writer_.take();
        const std::size_t before = text_.size();
        for (std::size_t piece = pieces - written; piece < pieces; ++piece) {
            writer_.write({.action = gcode::Motion{.kind = gcode::MotionKind::feed,
                                                   .feed_mode = style_.feed_words == FeedWords::inverse_time
                                                                    ? gcode::FeedMode::inverse_time
                                                                    : gcode::FeedMode::per_minute,
                                                   .from = laid_out(after(piece)),
                                                   .to = laid_out(after(piece + 1)),
                                                   .feed = feed}});
        }
        text_ += writer_.take();
        cut_bytes_ += text_.size() - before;
        cut_blocks_ += written;
        skipped_blocks_ += pieces - written;
        const double travel = travel_mm(from, to);
        const double cutting = travel * (job_.length_mm + 2 * half) / std::abs(to.xyz.x - from.xyz.x);
        size_.cutting_mm += cutting;
        size_.idle_mm += travel - cutting;
        size_.feed_time_s += 60 * travel / speed;
        at_ = to;
    }

    const Plan& plan_;
    const Job& job_;
    Style style_;
    std::size_t budget_;
    gcode::Writer writer_;
    std::string text_;
    std::optional<Position> at_;
    std::optional<double> turn_deg_;  ///< Whole turns, which bring the first A near 0.
    bool forward_ = true;
    ProgramSize size_;
    std::size_t cut_blocks_ = 0;
    std::size_t cut_bytes_ = 0;
    std::size_t skipped_blocks_ = 0;
};

void require_passes(const Plan& plan) {
    const auto error = std::ranges::find(plan.findings, Severity::error, &Finding::severity);
    if (error != plan.findings.end()) {
        throw UserError(*error);
    }
}

/// Reads the program back with the user's lines in it, so that a slip there is found before the machine does.
void check_templates(const Plan& plan) {
    Style style = plan.job.style;
    if (style.header == Style().header && style.footer == Style().footer) {
        return;
    }
    const bool uses_b = style.layout == Layout::yb;
    style.layout = Layout::xa;
    style.short_moves = false;
    std::string text = Scribe(plan, style, 0).take();
    const gcode::Summary read =
        gcode::interpret(uses_b ? replace_all(text, " B", " A") : text,
                         {.dialect = style.dialect, .limits = gcode::Limits::for_grading()}, {});
    const auto error = std::ranges::find(read.findings, Severity::error, &Finding::severity);
    if (error != read.findings.end() && error->line > 0) {
        throw UserError(
            {.code = "bad-template",
             .what = msg("With this header and footer the line “{0}” is at fault: {1}",
                         split(text, '\n').at(static_cast<std::size_t>(error->line - 1)), error->what),
             .mend = error->mend});
    }
}

}  // namespace

std::string write_screw_program(const Plan& plan) {
    require_passes(plan);
    check_templates(plan);
    if (const std::size_t lines = size_of_program(plan).lines; lines > most_blocks) {
        throw UserError(
            "screw-too-large",
            msg("The program would have {0} blocks, and at most {1} are written.", lines, most_blocks));
    }
    return Scribe(plan, plan.job.style, most_blocks).take();
}

ProgramSize size_of_program(const Plan& plan) {
    require_passes(plan);
    return Scribe(plan, plan.job.style, sampled_blocks).size();
}

std::array<std::pair<ProgramSize, Message>, 3> titled(const Comparison& comparison) {
    return {{{comparison.whole_passes, msg("A block for each pass")},
             {comparison.short_moves, msg("In short moves")},
             {comparison.short_moves_one_way, msg("In short moves, cutting one way")}}};
}

Comparison compare_programs(const Plan& plan) {
    require_passes(plan);
    const auto size_with = [&](bool short_moves, bool one_way) {
        Style style = plan.job.style;
        style.short_moves = short_moves;
        style.one_way = one_way;
        return Scribe(plan, style, sampled_blocks).size();
    };
    return {size_with(false, false), size_with(true, false), size_with(true, true)};
}

}  // namespace stanok::cam::screw
