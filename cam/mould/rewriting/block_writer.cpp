#include "cam/mould/rewriting/block_writer.hpp"

#include <algorithm>
#include <cmath>

#include "interpreter/path.hpp"

namespace stanok::cam::mould {
namespace {

using gcode::Span;

/// Words keep this many decimals of the old path at the most.
constexpr int most_decimals = 6;
constexpr std::array<double, most_decimals + 1> powers_of_ten{1, 10, 100, 1e3, 1e4, 1e5, 1e6};
constexpr double finest = 0.5 / powers_of_ten.back();

bool present(Span span) {
    return span.end != 0;
}

/// Rounding may take a quarter of the tolerance.
int decimals_for(double tolerance_mm, double unit_mm) {
    int decimals = 3;
    while (decimals < most_decimals &&
           unit_mm / powers_of_ten.at(static_cast<std::size_t>(decimals)) > 0.51 * tolerance_mm) {
        ++decimals;
    }
    return decimals;
}

/// "G1X5Y7" gets its new words with no spaces too.
bool is_packed(const Cut& cut) {
    return std::ranges::any_of(cut.words.axes, [&](Span span) {
        return span.begin > 0 &&
               (gcode::is_digit(cut.text[span.begin - 1]) || cut.text[span.begin - 1] == '.');
    });
}

/// Where the first of the words that give the move's geometry begins.
std::size_t geometry_begin(const Words& words) {
    std::size_t begin = std::string_view::npos;
    const auto take = [&](Span span) { begin = present(span) ? std::min(begin, span.begin) : begin; };
    std::ranges::for_each(words.axes, take);
    std::ranges::for_each(words.arc, take);
    return begin;
}

/// "G1", or "G01" where the line writes its code so.
std::string code_word(const Cut& cut, char digit) {
    return std::string(cut.words.code.end - cut.words.code.begin > 2 ? "G0" : "G") + digit;
}

}  // namespace

Vec3 BlockWriter::rounded(Vec3 point_mm) const {
    const double step = unit_mm_ / powers_of_ten.at(static_cast<std::size_t>(decimals_));
    return glm::round(point_mm / step) * step;
}

/// Always with a point, which some controls need.
std::string BlockWriter::word(char address, double value) const {
    long long digits = std::llround(std::abs(value) * powers_of_ten.back());
    const bool negative = value < 0 && digits != 0;
    int decimals = most_decimals;
    for (; decimals > decimals_ && digits % 10 == 0; --decimals) {
        digits /= 10;
    }
    std::string text;
    for (int place = 0; digits != 0 || place <= decimals; ++place, digits /= 10) {
        if (place == decimals) {
            text += '.';
        }
        text += static_cast<char>('0' + digits % 10);
    }
    if (negative) {
        text += '-';
    }
    text += address;
    std::ranges::reverse(text);
    return text;
}

/// Fills `targets_`. True if the first piece is still an arc.
bool BlockWriter::choose_targets(const Cut& cut, const Division& division) {
    const Vec3 from = cut.motion.from.xyz;
    const Vec3 to = cut.motion.to.xyz;
    const Vec3 start_shift = rounded(division.start_shift);
    Vec3 end_shift = rounded(division.end_shift);
    const bool upright = !cut.motion.is_arc() && Vec2(from) == Vec2(to) && Vec2(offset_) == Vec2(0) &&
                         Vec2(start_shift) == Vec2(0) && Vec2(end_shift) == Vec2(0);
    const bool steps_in = !upright && glm::distance(start_shift, offset_) > tolerance_mm_ / 2;
    const bool as_arc = division.keeps_shape && !steps_in &&
                        glm::length(gcode::axes_of(cut.motion.plane).project(end_shift - offset_)) < 1e-9;
    const bool steps_out =
        cut.leaving == Leaving::returns || (cut.leaving == Leaving::rises && Vec2(end_shift) != Vec2(0));
    if (steps_out && upright && to.z >= from.z) {  // a retract at feed ends where it always did
        end_shift = Vec3(0);
    }
    targets_.clear();
    if (steps_in) {
        targets_.push_back(from + start_shift);
    }
    if (!as_arc && !upright) {
        for (const Vec3 point : division.via) {
            // An axis that the old move did not use keeps its old digits.
            targets_.push_back(glm::mix(rounded(point), from + rounded(point - from), glm::equal(from, to)));
        }
    }
    targets_.push_back(to + end_shift);
    if (steps_out && end_shift != Vec3(0)) {
        targets_.push_back(to);
    }
    targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
    return as_arc;
}

/// The tool is then taken to be where the word really leads, so that increments gather no error.
std::string BlockWriter::axis_word(const Cut& cut, int axis, Vec3 target) {
    const double base = cut.incremental ? at_[axis] : 0;
    const double value =
        std::round((target[axis] - base) / unit_mm_ * powers_of_ten.back()) / powers_of_ten.back();
    at_[axis] = base + value * unit_mm_;
    return word(static_cast<char>('X' + axis), value);
}

/// Under G93 each piece gets the time that keeps the old speed.
std::string BlockWriter::inverse_time_word(const Cut& cut, Vec3 target) const {
    const double whole = gcode::length_mm(cut.motion);
    return word('F', cut.motion.feed * (whole > 0 ? whole / std::max(glm::distance(at_, target), 0.001) : 1));
}

void BlockWriter::splice_axes(const Cut& cut) {
    const Vec3 target = targets_.front();
    const Vec3 change = target - cut.motion.to.xyz - (cut.incremental ? offset_ : Vec3(0));
    std::size_t after = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const Span span = cut.words.axes.at(static_cast<std::size_t>(axis));
        if (present(span) && std::abs(change[axis]) > finest * unit_mm_) {
            splices_.push_back({span, axis_word(cut, axis, target)});
        } else if (present(span)) {
            at_[axis] = target[axis] - change[axis];
        } else if (std::abs(target[axis] - at_[axis]) > finest * unit_mm_) {
            const std::size_t place = after != 0 ? after : geometry_begin(cut.words);
            const std::string text = axis_word(cut, axis, target);
            splices_.push_back(
                {{place, place}, after != 0 ? std::string(gap_) + text : text + std::string(gap_)});
        }
        after = std::max(after, span.end);
    }
}

void BlockWriter::splice_code(const Cut& cut, bool as_arc) {
    const char digit = cut.motion.kind == gcode::MotionKind::clockwise ? '2' : '3';
    const std::string code = code_word(cut, as_arc ? digit : '1');
    if (present(cut.words.code) && !as_arc) {
        splices_.push_back({cut.words.code, code});
    } else if (!present(cut.words.code) && (!as_arc || arc_mode_lost_)) {
        const std::size_t place = geometry_begin(cut.words);
        splices_.push_back({{place, place}, code + std::string(gap_)});
    }
}

void BlockWriter::write_own_line(const Cut& cut, bool as_arc) {
    splices_.clear();
    const auto remove = [&](Span span) {
        if (present(span)) {
            splices_.push_back({span, {}});
        }
    };
    if (cut.motion.is_arc()) {
        splice_code(cut, as_arc);
    }
    if (targets_.size() > 1 && !as_arc && cut.motion.feed_mode == gcode::FeedMode::inverse_time &&
        present(cut.words.feed)) {
        splices_.push_back({cut.words.feed, inverse_time_word(cut, targets_.front())});
    }
    splice_axes(cut);
    if (cut.motion.is_arc() && !as_arc) {
        std::ranges::for_each(cut.words.arc, remove);
    }
    if (targets_.size() > 1) {
        std::ranges::for_each(cut.words.late, remove);
    }
    if (splices_.size() > 1) {
        std::ranges::stable_sort(
            splices_, {}, [](const Splice& splice) { return std::pair(splice.span.begin, splice.span.end); });
    }
    std::size_t copied = 0;
    for (const Splice& splice : splices_) {
        lines_ += cut.text.substr(copied, splice.span.begin - copied);
        if (splice.word.empty() && lines_.ends_with(' ')) {
            lines_.pop_back();
        }
        lines_ += splice.word;
        copied = splice.span.end;
    }
    lines_ += cut.text.substr(copied);
}

void BlockWriter::write_further_line(const Cut& cut, Vec3 target) {
    const bool timed = cut.motion.feed_mode == gcode::FeedMode::inverse_time;
    const std::string feed = timed ? inverse_time_word(cut, target) : "";
    lines_ += '\n';
    lines_ += code_word(cut, '1');
    for (int axis = 0; axis < 3; ++axis) {
        if (std::abs(target[axis] - at_[axis]) > finest * unit_mm_) {
            lines_ += gap_;
            lines_ += axis_word(cut, axis, target);
        }
    }
    if (timed) {
        lines_ += gap_;
        lines_ += feed;
    }
}

std::string_view BlockWriter::write(const Cut& cut, const Division& division) {
    unit_mm_ = cut.inches ? 25.4 : 1;
    decimals_ = decimals_for(tolerance_mm_, unit_mm_);
    gap_ = is_packed(cut) ? "" : " ";
    at_ = cut.motion.from.xyz + offset_;
    const bool as_arc = choose_targets(cut, division);
    lines_.clear();
    write_own_line(cut, as_arc);
    for (std::size_t piece = 1; piece < targets_.size(); ++piece) {
        write_further_line(cut, targets_[piece]);
    }
    for (const Span span : cut.words.late) {
        if (present(span) && targets_.size() > 1) {
            lines_ += gap_;
            lines_ += cut.text.substr(span.begin, span.end - span.begin);
        }
    }
    arc_mode_lost_ = cut.motion.is_arc() && (!as_arc || targets_.size() > 1);
    offset_ = cut.leaving == Leaving::stays ? at_ - cut.motion.to.xyz : Vec3(0);
    offset_ = glm::mix(offset_, Vec3(0), glm::lessThan(glm::abs(offset_), Vec3(1e-9)));
    return lines_;
}

}  // namespace stanok::cam::mould
