#include "app/serial/lowering.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/serial/protocol/wire.hpp"
#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"

namespace stanok::serial {
namespace {

constexpr std::string_view modes = "G17G21G40G49G54G90G94\n";
constexpr int decimals = 4;
/// An arc that bulges less is sent as a line: in the controller's single precision it could become a circle.
constexpr double least_bulge_mm = 0.0005;
constexpr double least_feed_mm_min = 0.001;
constexpr std::size_t most_refusals = 20;

Finding refusal(int line, Message what) {
    return {.code = "cannot-lower",
            .line = line,
            .what = std::move(what),
            .mend = msg("This program can run only in the simulator.")};
}

bool nearly_straight(const gcode::Motion& arc) {
    const gcode::ArcShape shape = gcode::arc_shape(arc);
    const double radius_mm = std::max(shape.start_radius, shape.end_radius);
    return radius_mm * (1 - std::cos(std::min(std::abs(shape.sweep), 2 * pi) / 2)) < least_bulge_mm;
}

}  // namespace

void Lowering::restate(const Vec3& origin) {
    origin_ = origin;
    writer_.reset();
}

gcode::Motion Lowering::plain(gcode::Motion motion, int line) const {
    if (motion.from.a_deg != 0 || motion.to.a_deg != 0) {
        throw UserError(refusal(line, msg("The move turns the A axis, which GRBL does not have.")));
    }
    if (motion.kind != gcode::MotionKind::rapid) {
        if (motion.feed_mode == gcode::FeedMode::synchronised) {
            throw UserError(
                refusal(line, msg("The move is locked to the spindle's turning, which GRBL cannot sense.")));
        }
        if (motion.feed_mode == gcode::FeedMode::inverse_time) {
            motion.feed = std::max(motion.feed * gcode::length_mm(motion), least_feed_mm_min);
        } else if (motion.feed_mode == gcode::FeedMode::per_revolution) {
            motion.feed *= spindle_.rpm;
        }
        if (motion.feed < least_feed_mm_min) {
            throw UserError(refusal(line, msg("The move has no feed that GRBL can run at.")));
        }
    }
    motion.feed_mode = gcode::FeedMode::per_minute;
    motion.exact_stop = false;
    if (motion.is_arc() && nearly_straight(motion)) {
        motion.kind = gcode::MotionKind::feed;
    }
    return control::shifted(motion, -origin_);
}

std::string Lowering::text_for(const gcode::Spindle& spindle, int line) {
    if (spindle.surface_speed_m_min > 0) {
        throw UserError(refusal(line, msg("GRBL cannot keep a constant surface speed (G96).")));
    }
    const bool stood = std::exchange(spindle_, spindle).rotation == gcode::Rotation::stopped;
    if (spindle.rotation == gcode::Rotation::stopped) {
        return "M5\n";
    }
    std::string text = spindle.rotation == gcode::Rotation::clockwise ? "M3S" : "M4S";
    text += format_number(spindle.rpm, 0) + '\n';
    return stood && options_.spin_up_s > 0 ? text + "G4P" + format_number(options_.spin_up_s) + '\n' : text;
}

std::string Lowering::text_for(const gcode::Move& move) {
    if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
        return text_for(*spindle, move.line);
    }
    if (const auto* coolant = std::get_if<gcode::Coolant>(&move.action)) {
        const bool mist = coolant->mist && options_.mist;
        const bool clear = options_.mist ? !(mist && coolant->flood) : !coolant->flood;
        return std::string(clear ? "M9\n" : "") + (mist ? "M7\n" : "") + (coolant->flood ? "M8\n" : "");
    }
    if (const gcode::Motion* motion = move.motion()) {
        writer_->write({move.line, plain(*motion, move.line)});
    } else if (std::holds_alternative<gcode::Dwell>(move.action)) {
        writer_->write(move);
    }
    return writer_->take();
}

std::vector<std::string> Lowering::lower(const gcode::Move& move) {
    std::string text;
    if (!writer_) {
        writer_.emplace(
            gcode::WriterOptions{.dialect = gcode::Dialect::grbl, .decimals = decimals, .compact = true});
        text.append(modes).append(last_mode_line) += '\n';
    }
    text += text_for(move);
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        if (may_send(line)) {
            lines.emplace_back(line);
        } else if (!line.empty()) {
            throw UserError(refusal(move.line, msg("The numbers of this block are too long for GRBL.")));
        }
    }
    return lines;
}

void Post::write(const gcode::Move& move) {
    try {
        for (const std::string& line : lowering_.lower(move)) {
            text_ += line + '\n';
            moving_ = true;
        }
    } catch (const UserError& error) {
        if (findings_.size() < most_refusals && (findings_.empty() || findings_.back().line != move.line)) {
            findings_.push_back(error.finding());
        }
    }
}

void Post::drain() {
    if (std::exchange(moving_, false)) {
        text_.append(barrier_line) += '\n';
    }
}

// The first tool is the one that the zero was set with, so it is in the spindle already.
void Post::change_tool(int tool, int line) {
    drain();
    const int before = std::exchange(tool_, tool);
    if (before == tool || (before == 0 && !has_cut_)) {
        return;
    }
    const gcode::Spindle spindle = lowering_.spindle();
    write({line, gcode::Spindle{}});
    write({line, gcode::Coolant{}});
    text_ += "M0\n";
    lowering_.restate(Vec3(0));
    write({line, spindle});
    write({line, coolant_});
}

void Post::add(const gcode::Move& move) {
    if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
        change_tool(change->tool, move.line);
    } else if (const auto* stop = std::get_if<gcode::Stop>(&move.action)) {
        drain();
        text_ += stop->kind == gcode::StopKind::pause ? "M0\n" : "";
    } else {
        write(move);
    }
    if (const auto* coolant = std::get_if<gcode::Coolant>(&move.action)) {
        coolant_ = *coolant;
        has_mist_ = has_mist_ || coolant->mist;
    }
    has_cut_ = has_cut_ || (move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid);
}

Findings Post::finish(const gcode::Summary& summary) {
    drain();
    write({0, gcode::Spindle{}});
    write({0, gcode::Coolant{}});
    drain();
    if (summary.lathe) {
        findings_ = {refusal(0, msg("This is a program for a lathe, and the machine is a router."))};
    }
    if (has_mist_) {
        findings_.push_back({.code = "mist-left-out",
                             .severity = Severity::note,
                             .what = msg("Mist coolant (M07) is sent only to a controller that has it.")});
    }
    Findings all = summary.findings;
    all.insert(all.end(), findings_.begin(), findings_.end());
    sort_by_line(all);
    return all;
}

bool needs_machine_zero(const gcode::Summary& summary) {
    return summary.codes.contains("G28") || summary.codes.contains("G30") || summary.codes.contains("G53");
}

}  // namespace stanok::serial
