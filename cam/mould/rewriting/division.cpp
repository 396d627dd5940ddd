#include "cam/mould/rewriting/division.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/segments.hpp"
#include "interpreter/path.hpp"

namespace stanok::cam::mould {
namespace {

// The tolerance is shared out; what is left over is for rounding the numbers.
constexpr double chord_share = 0.15;
constexpr double sampling_share = 0.15;
constexpr double simplifying_share = 0.45;

constexpr std::size_t most_samples = 500'000;
/// Simplifying is quadratic at worst, so long runs are taken in parts.
constexpr std::size_t longest_run = 2048;
constexpr double steps_in_fade = 8;

}  // namespace

void Coverage::include(const Coverage& other) {
    cuts += other.cuts;
    inside += other.inside;
    nearest_mm = std::min(nearest_mm, other.nearest_mm);
    least_shift_mm = std::min(least_shift_mm, other.least_shift_mm);
    most_shift_mm = std::max(most_shift_mm, other.most_shift_mm);
}

Divider::Divider(const ShiftField& field, double tolerance_mm)
    : field_(&field),
      tolerance_mm_(tolerance_mm),
      shortest_mm_(std::clamp(2 * sampling_share * tolerance_mm / std::max(field.steepest_change(), 1e-9),
                              0.005, field.fade_mm() / steps_in_fade)) {}

Divider::Sample Divider::sample(const Cut& cut, double fraction) {
    const Vec3 base = gcode::point_at(cut.motion, fraction).xyz;
    last_ = field_->at(cut.placing->to_model(base), cut.ball_radius_mm, last_);
    return {fraction, base, cut.placing->back * last_.by, last_};
}

/// Whether the shift is known to change evenly between two samples, with no look at the middle.
bool Divider::is_surely_even(const Sample& from, const Sample& to, double length_mm) const {
    if (length_mm <= shortest_mm_ || length_mm <= from.shift.idle_mm + to.shift.idle_mm) {
        return true;
    }
    // A short step within one patch, where the shift bends no more than a parabola of that slope can.
    const Vec2 step = glm::abs(to.shift.foot.st - from.shift.foot.st);
    return from.shift.foot.patch == to.shift.foot.patch && from.shift.weight == 1 && to.shift.weight == 1 &&
           length_mm * field_->steepest_change() * std::max(step.x, step.y) <
               2 * sampling_share * tolerance_mm_;
}

/// Appends the samples after `from`, up to and with `to`.
void Divider::refine(const Cut& cut, const Sample& from, const Sample& to) {
    if (samples_.size() > most_samples) {
        throw UserError("too-many-moves", msg("This move is too long to be divided so finely."), cut.line);
    }
    const double length_mm = glm::distance(from.shift.tip, to.shift.tip);
    if (!is_surely_even(from, to, length_mm)) {
        const Sample middle = sample(cut, (from.fraction + to.fraction) / 2);
        const auto all = [&](auto holds) {
            return holds(from.shift) && holds(middle.shift) && holds(to.shift);
        };
        const bool is_short = length_mm * steps_in_fade <= field_->fade_mm();
        const bool smooth =
            all([&](const Shift& shift) {
                return shift.foot.patch == from.shift.foot.patch && (is_short || shift.weight == 1);
            }) ||
            (is_short && all([](const Shift& shift) { return shift.weight == 0; }));
        if (!smooth || glm::distance(middle.by, (from.by + to.by) / 2.0) > sampling_share * tolerance_mm_) {
            refine(cut, from, middle);
            refine(cut, middle, to);
            return;
        }
    }
    samples_.push_back(to);
}

/// An arc may rise evenly along its axis, and move as a whole in its plane unless its centre is absolute.
bool Divider::stays_an_arc(const Cut& cut) const {
    const gcode::PlaneAxes axes = gcode::axes_of(cut.motion.plane);
    const Vec3 first = samples_.front().by;
    const Vec3 last = samples_.back().by;
    if (glm::length(axes.project(last - first)) > 1e-9 ||
        (cut.absolute_centres && glm::length(axes.project(first)) > 1e-9)) {
        return false;
    }
    return std::ranges::all_of(samples_, [&](const Sample& each) {
        return glm::distance(each.by, glm::mix(first, last, each.fraction)) <=
               simplifying_share * tolerance_mm_;
    });
}

/// By Douglas and Peucker's method: appends the points that are needed between two samples.
void Divider::simplify(std::size_t first, std::size_t last, std::vector<Vec3>& via) const {
    std::size_t worst = first;
    double largest = simplifying_share * tolerance_mm_;
    if (last - first > longest_run) {
        worst = (first + last) / 2;
    } else {
        for (std::size_t index = first + 1; index < last; ++index) {
            const double distance =
                distance_to_segment(samples_[index].moved(), samples_[first].moved(), samples_[last].moved());
            if (distance > largest) {
                largest = distance;
                worst = index;
            }
        }
    }
    if (worst != first) {
        simplify(first, worst, via);
        via.push_back(samples_[worst].moved());
        simplify(worst, last, via);
    }
}

void Divider::divide(const Cut& cut, Division& division) {
    const bool goes_on = cut.placing == last_placing_ && cut.ball_radius_mm == last_ball_mm_ &&
                         samples_.back().base == cut.motion.from.xyz;
    Sample from = goes_on ? samples_.back() : sample(cut, cut.start_known ? 0 : 1);
    from.fraction = 0;
    last_placing_ = cut.placing;
    last_ball_mm_ = cut.ball_radius_mm;
    samples_.assign(1, from);
    const int chords = gcode::chord_count(cut.motion, chord_share * tolerance_mm_);
    for (int chord = 1; chord <= chords; ++chord) {
        const Sample to = sample(cut, static_cast<double>(chord) / chords);
        refine(cut, cut.start_known ? from : to, to);
        from = to;
    }
    division.start_shift = cut.start_known ? samples_.front().by : Vec3(0);
    division.end_shift = samples_.back().by;
    division.keeps_shape = cut.motion.is_arc() && stays_an_arc(cut);
    division.via.clear();
    simplify(0, samples_.size() - 1, division.via);

    double largest = 0;
    bool inside = false;
    for (const Sample& each : samples_) {
        largest = std::max(largest, glm::dot(each.by, each.by));
        inside = inside || each.shift.weight > 0;
        coverage_.include(
            {0, 0, each.shift.foot.distance_mm, -each.shift.deviation_mm, -each.shift.deviation_mm});
    }
    division.largest_shift_mm = std::sqrt(largest);
    ++coverage_.cuts;
    coverage_.inside += inside ? 1 : 0;
}

}  // namespace stanok::cam::mould
