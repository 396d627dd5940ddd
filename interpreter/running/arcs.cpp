// G02 and G03 by radius and by centre.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.hpp"
#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

// What LinuxCNC allows, and what the looser controls do.
constexpr double short_radius_mm = 0.00127;
constexpr double loose_short_radius_mm = 0.05;
constexpr double mismatch_mm = 0.02 * std::numbers::sqrt2;
constexpr double mismatch_inch = 0.002 * std::numbers::sqrt2;
constexpr double mismatch_share = 0.001;
constexpr double loose_mismatch_mm = 0.1;
constexpr int most_turns = 65535;

class ArcReader {
public:
    ArcReader(Machine& machine, const Block& block, const Motion& motion)
        : machine_(machine),
          block_(block),
          axes_(axes_of(motion.plane)),
          curve_(curve_of(motion, axes_)),
          earlier_fault_(std::exchange(machine.memory.faulty_arc, std::nullopt)),
          doubtful_((machine.memory.doubtful &
                     (bit_of(axis_word(axes_.first)) | bit_of(axis_word(axes_.second)))) != 0) {}

    /// To be made before the target is worked out, which clears the doubts.
    void set_end(const Position& to) { curve_.to = axes_.project(to.xyz); }

    Vec2 centre() {
        const bool has_centre = block_.has(centre_word(axes_.first)) || block_.has(centre_word(axes_.second));
        check_third_word(has_centre);
        if (block_.has('R') && has_centre) {
            machine_.frown("arc-radius-and-centre", block_.span('R'),
                           {msg("The arc has both a radius and a centre; the radius is used."),
                            msg("Keep only one of the two.")});
        }
        if (!block_.has('R') && !has_centre) {
            machine_.log.fail("arc-needs-centre", {},
                              {msg("The arc has neither a radius nor a centre."),
                               msg("Add R, or {0} and {1}. For a straight move write G01: G02 and G03 stay "
                                   "in force until then.",
                                   first_word(), second_word())});
        }
        return block_.has('R') ? centre_by_radius() : centre_by_offsets();
    }

private:
    char first_word() const { return centre_word(std::min(axes_.first, axes_.second)); }
    char second_word() const { return centre_word(std::max(axes_.first, axes_.second)); }

    void check_third_word(bool has_centre) {
        const char word = centre_word(axes_.normal);
        if (!block_.has(word) || (!machine_.rules.strict && block_[word] == 0)) {
            return;
        }
        Remark remark{msg("{0} has no meaning for an arc in the {1} plane.", word,
                          code_name('G', 170 + 10 * static_cast<int>(machine_.modes.plane))),
                      msg("Delete it, or select the arc's plane with G17, G18 or G19.")};
        if (machine_.rules.strict || (!has_centre && !block_.has('R'))) {
            machine_.log.fail("arc-wrong-plane", block_.span(word), std::move(remark));
        }
        machine_.log.warn("arc-wrong-plane", block_.span(word), std::move(remark));
    }

    /// `follows` says that the fault may only come of an earlier one.
    [[noreturn]] void refuse(bool follows, const FaultyArc& arc, std::string_view code, Span span,
                             Remark remark) {
        if (follows || doubtful_) {
            machine_.log.fail_quietly();
        }
        machine_.memory.faulty_arc = arc;
        machine_.log.fail(code, span, std::move(remark));
    }

    Vec2 centre_by_radius() {
        const double radius = std::abs(machine_.length(block_, 'R'));
        const Vec2 chord = curve_.to - curve_.from;
        const double half = glm::length(chord) / 2;
        if (half < tiny_mm) {
            machine_.log.fail("full-circle-by-radius", block_.span('R'),
                              {msg("The arc ends where it starts, and a radius alone does not say where such "
                                   "a circle lies."),
                               msg("Give the centre with {0} and {1}, or cut the circle as two half circles.",
                                   first_word(), second_word())});
        }
        if (half - radius > short_radius_mm) {
            check_reach(radius, half);
        }
        const double height = radius - half < radius * 1e-12 ? 0 : std::sqrt(radius * radius - half * half);
        const double side = block_['R'] < 0 ? -curve_.sense : curve_.sense;
        return curve_.from + chord / 2.0 + left_of(chord) * (side * height / (2 * half));
    }

    void check_reach(double radius, double half) {
        const double unit = machine_.unit_mm();
        const double digits = machine_.modes.inches ? 1e4 : 1e3;
        const std::string least = format_number(std::ceil(half / unit * digits - 1e-6) / digits, 4);
        const std::string written = format_number(block_['R'], 4);
        Remark remark{machine_.modes.inches
                          ? msg("R{0} cannot join points {1} inches apart; the least radius is {2}.", written,
                                format_number(2 * half / unit, 4), least)
                          : msg("R{0} cannot join points {1} mm apart; the least radius is {2}.", written,
                                2 * half, least),
                      msg("Check the end point, or make the radius larger.")};
        if (half - radius <= loose_short_radius_mm) {
            remark.replacement = (block_['R'] < 0 ? "R-" : "R") + least;
            machine_.frown("arc-radius-too-small", block_.span('R'), std::move(remark));
            return;
        }
        const bool follows = earlier_fault_ && glm::distance(earlier_fault_->curve.from, curve_.to) <=
                                                   2 * (earlier_fault_->radius + radius);
        refuse(follows, {curve_, radius, false}, "arc-radius-too-small", block_.span('R'), std::move(remark));
    }

    Vec2 centre_from(Vec2 start) const {
        const Vec2 origin = machine_.modes.absolute_centres ? Vec2{0} : start;
        const char first = centre_word(axes_.first);
        const char second = centre_word(axes_.second);
        return {block_.has(first) ? origin.x + machine_.length(block_, first) : start.x,
                block_.has(second) ? origin.y + machine_.length(block_, second) : start.y};
    }

    double mismatch_from(Vec2 start) const {
        return std::abs(glm::distance(start, centre_from(start)) -
                        glm::distance(curve_.to, centre_from(start)));
    }

    /// Whether this arc would be right had one coordinate of the faulty arc before it been right.
    bool follows_earlier_fault() const {
        if (!earlier_fault_ || !earlier_fault_->has_centre) {
            return earlier_fault_.has_value();
        }
        const Curve circle{earlier_fault_->curve.from, earlier_fault_->curve.from,
                           earlier_fault_->curve.centre, 1};
        return std::ranges::any_of(std::array{Vec2{1, 0}, Vec2{0, 1}}, [&](Vec2 along) {
            return std::ranges::any_of(crossings(circle, {curve_.from, curve_.from + along}),
                                       [this](Vec2 start) { return mismatch_from(start) < mismatch_mm; });
        });
    }

    Vec2 centre_by_offsets() {
        curve_.centre = centre_from(curve_.from);
        const double start_radius = curve_.radius();
        const double end_radius = glm::distance(curve_.to, curve_.centre);
        const double mismatch = std::abs(start_radius - end_radius);
        const double allowed = machine_.modes.inches ? mismatch_inch * mm_per_inch : mismatch_mm;
        if (std::min(start_radius, end_radius) < (machine_.rules.strict ? short_radius_mm : tiny_mm)) {
            refuse(false, {curve_, start_radius, false}, "arc-zero-radius", {},
                   {msg("The arc's centre lies on one of its ends, so it has no radius."), centre_advice()});
        }
        if (mismatch > allowed &&
            (mismatch > 100 * allowed || mismatch > mismatch_share * std::max(start_radius, end_radius))) {
            const double unit = machine_.unit_mm();
            Remark remark{msg("The arc's start is {0} from its centre, but its end is {1} from it.",
                              format_number(start_radius / unit, 4), format_number(end_radius / unit, 4)),
                          centre_advice()};
            const Span span = block_.span(block_.has(first_word()) ? first_word() : second_word());
            if (machine_.rules.strict || mismatch > loose_mismatch_mm) {
                refuse(follows_earlier_fault(), {curve_, start_radius, true}, "arc-radii-differ", span,
                       std::move(remark));
            }
            machine_.log.warn("arc-radii-differ", span, std::move(remark));
        }
        return curve_.centre;
    }

    /// Recognises the two usual slips: the centre's own coordinates, and offsets with the wrong sign.
    Message centre_advice() const {
        const Vec2 given = curve_.centre - curve_.from;
        for (const Vec2 meant :
             {given - curve_.from, -given, Vec2{-given.x, given.y}, Vec2{given.x, -given.y}}) {
            const double radius = glm::length(meant);
            if (!machine_.modes.absolute_centres && radius > mismatch_mm &&
                std::abs(radius - glm::distance(curve_.from + meant, curve_.to)) < mismatch_mm) {
                const Vec3 offsets = axes_.lift(meant / machine_.unit_mm(), 0);
                return msg("{0} and {1} lead from the arc's start to its centre: {0}{2} {1}{3} would fit.",
                           first_word(), second_word(), offsets[first_word() - 'I'],
                           offsets[second_word() - 'I']);
            }
        }
        return msg("Check the end point, and {0} and {1}, which give the centre.", first_word(),
                   second_word());
    }

    Machine& machine_;
    const Block& block_;
    PlaneAxes axes_;
    Curve curve_;
    std::optional<FaultyArc> earlier_fault_;
    bool doubtful_;
};

}  // namespace

void arc_move(Machine& machine, const Block& block, Code code) {
    if (!block.has_any(axis_letters | letters("IJKR")) && !machine.rules.strict) {
        return;
    }
    if (machine.modes.no_plane) {
        machine.modes.no_plane = false;
        machine.log.fail("wrong-plane", {},
                         {msg("After G16 no plane is selected, and an arc needs one."),
                          msg("Select the plane with G17 or G18 first.")});
    }
    Motion motion =
        machine.motion_to(code == 20 ? MotionKind::clockwise : MotionKind::counterclockwise, machine.here());
    ArcReader reader(machine, block, motion);
    motion.to = machine.target(block);
    reader.set_end(motion.to);
    const PlaneAxes axes = axes_of(motion.plane);
    motion.centre = axes.lift(reader.centre(), motion.from.xyz[axes.normal]);
    const bool p_is_offset =
        !machine.rules.strict && std::ranges::any_of(block.g_words, [](const CodeWord& word) {
            return word.tenths == 410 || word.tenths == 420;
        });
    if (block.has('P') && !p_is_offset) {
        motion.turns = static_cast<std::uint16_t>(machine.whole(block, 'P', 1, most_turns));
    }
    if (machine.memory.off_contour && !machine.compensator.active()) {
        machine.memory.off_contour = false;
        machine.log.fail(
            "lead-out-on-arc", {},
            {msg("The first move after G40 is an arc, but the cutter still stands beside the contour."),
             msg("Leave the contour with a straight move first.")});
    }
    machine.memory.last_arc = motion;
    travel_with_corner(machine, block, motion);
}

}  // namespace stanok::gcode
