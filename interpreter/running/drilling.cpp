// The drilling cycles G73, G74, G76 and G81 to G89. They drill along the normal of the plane in force.
#include <algorithm>
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

/// After a peck the drill comes back at rapid to this far above the bottom.
constexpr double peck_clearance_mm = 0.254;
constexpr int most_repeats = 1'000'000;

class Drilling {
public:
    Drilling(Machine& machine, const Block& block, Code code)
        : machine_(machine),
          block_(block),
          code_(code),
          memory_(machine.memory.drilling),
          axes_(axes_of(machine.rules.lathe && !machine.rules.nist ? Plane::xy : machine.modes.plane)),
          depth_word_(axis_word(axes_.normal)) {}

    void run() {
        remember_words();

        const double initial = memory_.initial_level.value_or(0);
        r_ = memory_.r.value_or(0) + (memory_.r_relative ? initial : 0);
        bottom_ = memory_.depth.value_or(0) + (memory_.depth_relative ? r_ : 0);
        clear_ = machine_.modes.retract_to_initial || is_back_boring() ? std::max(initial, r_) : r_;
        if (r_ < bottom_ && !is_back_boring()) {
            if (!block_.has('R') && !block_.has(depth_word_) && memory_.refused) {
                machine_.log.fail_quietly();
            }
            memory_.refused = true;
            machine_.log.fail(
                "cycle-r-below-bottom", block_.span('R'),
                {msg("The retract plane, at {0}, lies below the bottom of the hole, at {1}.", r_, bottom_),
                 msg("R is the height just above the part, and {0} the bottom of the hole.", depth_word_)});
        }
        memory_.top = r_;
        memory_.bottom = bottom_;
        const int repeats = read_repeats();
        if (initial < r_ && repeats > 0) {
            rapid(r_);
        }
        for (int repeat = 0; repeat < repeats; ++repeat) {
            machine_.log.count_repeat(repeat == 0 ? 0 : 128);
            Position above = machine_.target(block_);
            const double level = machine_.here().xyz[axes_.normal];
            above.xyz[axes_.normal] = level > r_ || !machine_.rules.nist ? std::max(level, r_) : clear_;
            machine_.rapid_to(above);
            make_hole();
        }
    }

private:
    bool is_back_boring() const { return code_ == 870 && !machine_.rules.nist && !block_.has('K'); }

    void remember_words() {
        const Rules& rules = machine_.rules;
        const double level = machine_.here().xyz[axes_.normal];
        if (memory_.code != code_ && rules.strict) {
            memory_ = {.initial_level = memory_.initial_level};
        }
        memory_.code = code_;
        memory_.initial_level = memory_.initial_level.value_or(level);
        // LinuxCNC reads the remembered numbers afresh after G90 or G91; other controls keep the levels.
        if (block_.has('R') || !memory_.r || rules.nist) {
            memory_.r_relative = machine_.modes.incremental || (rules.lathe && !rules.nist);
        }
        if (block_.has(depth_word_) || !memory_.depth || rules.nist) {
            memory_.depth_relative = machine_.modes.incremental;
        }
        if (block_.has('R')) {
            memory_.r = machine_.length(block_, 'R');
        }
        if (block_.has(depth_word_)) {
            memory_.depth = machine_.axis_mm(axes_.normal, block_[depth_word_]);
        } else if (block_.has('W') && rules.lathe) {
            memory_.depth = level + machine_.length(block_, 'W');
        }
        if (block_.has('Q')) {
            memory_.peck = rules.lathe && rules.point_matters ? machine_.fine_length(block_, 'Q')
                                                              : machine_.length(block_, 'Q');
        }
        if (block_.has('P')) {
            memory_.dwell_s = dwell_seconds(machine_, block_);
        }
        for (int axis = 0; axis < 3; ++axis) {
            const auto address = centre_word(axis);
            memory_.ijk[axis] =
                address == 'K' && k_repeats() ? 0 : machine_.length(block_, address, memory_.ijk[axis]);
        }
        check_words();
    }

    /// A word that is missing gets a harmless value, so that the next holes are not blamed for it again.
    void check_words() {
        const std::string name = code_name('G', code_);
        if (!memory_.depth) {
            memory_.r = memory_.r.value_or(0);
            memory_.depth = machine_.modes.incremental ? 0 : *memory_.r;
            machine_.log.fail("cycle-needs-depth", {},
                              {msg("{0} does not say how deep the hole is.", name),
                               msg("Give the bottom of the hole with {0}.", depth_word_)});
        }
        if (!memory_.r) {
            memory_.r = memory_.r_relative ? 0 : memory_.initial_level;
            machine_.frown(
                "cycle-needs-r", {},
                {msg("{0} has no retract plane, so the feed starts at the tool's present height.", name),
                 msg("Add R with a height just above the part, such as R2.")});
        }
        const bool pecks = code_ == 730 || code_ == 830;
        if (pecks && memory_.peck.value_or(0) <= 0 && memory_.ijk.x <= 0) {
            memory_.peck = infinity;
            machine_.frown("cycle-needs-peck", block_.span('Q'),
                           {msg("{0} has no depth for one peck, so it drills in a single stroke.", name),
                            msg("Give it with Q, such as Q5.")});
        }
        const bool dwells = code_ == 820 || code_ == 860 || code_ == 880 || code_ == 890;
        if (dwells && !memory_.dwell_s && machine_.rules.strict) {
            memory_.dwell_s = 0;
            machine_.require(block_, "P", code_);
        }
        if (machine_.modes.feed_mode == FeedMode::inverse_time) {
            machine_.log.fail("conflicting-codes", {},
                              {msg("A drilling cycle cannot run under G93."), msg("Switch to G94 first.")});
        }
    }

    /// Fanuc counts repeats with K; Haas uses I, J and K together for pecks that shrink.
    bool k_repeats() const { return !machine_.rules.nist && !block_.has('I') && !block_.has('J'); }

    int read_repeats() {
        const char address = block_.has('K') && k_repeats() ? 'K' : 'L';
        return block_.has(address)
                   ? machine_.whole(block_, address, machine_.rules.strict ? 1 : 0, most_repeats)
                   : 1;
    }

    Position at(double level, Vec2 aside = {0, 0}) const {
        return {axes_.lift(axes_.project(machine_.here().xyz) + aside, level), machine_.here().a_deg};
    }
    void rapid(double level) { machine_.rapid_to(at(level)); }
    void step_aside(Vec2 aside) { machine_.rapid_to(at(machine_.here().xyz[axes_.normal], aside)); }
    void feed(double level) {
        Motion motion = machine_.motion_to(MotionKind::feed, at(level));
        motion.exact_stop = true;
        machine_.travel(motion);
    }
    void pause() {
        if (memory_.dwell_s.value_or(0) > 0) {
            machine_.emit(Dwell{memory_.dwell_s.value_or(0)});
        }
    }
    void feed_out() { feed(machine_.rules.nist && code_ != 850 ? clear_ : r_); }

    void make_hole() {
        const Rotation rotation = machine_.modes.spindle.rotation;
        if (code_ == 870) {
            bore_from_behind(rotation);
            return;
        }
        rapid(r_);
        if (code_ == 730 || code_ == 830) {
            peck();
        }
        feed(bottom_);
        if (code_ == 740 || code_ == 840) {
            machine_.set_rotation(
                rotation == Rotation::stopped
                    ? rotation
                    : (rotation == Rotation::clockwise ? Rotation::counterclockwise : Rotation::clockwise));
        }
        if (code_ != 810 && code_ != 850) {
            pause();
        }
        withdraw();
        machine_.set_rotation(rotation);
    }

    void withdraw() {
        if (code_ == 740 || code_ == 840 || code_ == 850 || code_ == 890) {
            feed_out();
        } else if (code_ == 760 || code_ == 860 || code_ == 880) {
            machine_.set_rotation(Rotation::stopped);
        }
        if (code_ == 880) {  // the operator draws the tool out by hand
            machine_.emit(Stop{StopKind::pause});
            if (machine_.rules.strict) {
                machine_.assume_at(at(clear_));
                return;
            }
        }
        const Vec2 aside = code_ == 760 ? boring_shift() : Vec2{0};
        step_aside(aside);
        rapid(clear_);
        step_aside(-aside);
    }

    /// Every peck but the last.
    void peck() {
        const bool shrinking = memory_.ijk.x > 0 && !machine_.rules.nist;
        double step = shrinking ? memory_.ijk.x : memory_.peck.value_or(infinity);
        double depth = r_ - step;
        while (depth > bottom_ + (machine_.rules.strict ? 0 : tiny_mm)) {
            machine_.log.count_repeat(96);
            feed(depth);
            if (code_ == 830) {
                rapid(r_);
            }
            rapid(depth + peck_clearance_mm);
            step = shrinking ? std::max({step - memory_.ijk.y, memory_.ijk.z, peck_clearance_mm}) : step;
            depth -= step;
        }
    }

    Vec2 boring_shift() const {
        const Vec2 given = axes_.project(memory_.ijk);
        return given != Vec2{0} || machine_.rules.nist ? given : Vec2{memory_.peck.value_or(0), 0};
    }

    /// The tool slips through the hole off centre, and cuts on the way up.
    void bore_from_behind(Rotation rotation) {
        const Vec2 aside = boring_shift();
        const double start = is_back_boring() ? r_ : bottom_;
        const double top = is_back_boring()
                               ? bottom_
                               : memory_.ijk[axes_.normal] + (machine_.modes.incremental ? bottom_ : 0);
        if (!is_back_boring()) {
            rapid(r_);
        }
        step_aside(aside);
        machine_.set_rotation(Rotation::stopped);
        rapid(start);
        step_aside(-aside);
        machine_.set_rotation(rotation);
        feed(top);
        if (!is_back_boring()) {
            feed(start);
        }
        machine_.set_rotation(Rotation::stopped);
        step_aside(aside);
        rapid(clear_);
        step_aside(-aside);
        machine_.set_rotation(rotation);
    }

    Machine& machine_;
    const Block& block_;
    Code code_;
    DrillingMemory& memory_;
    PlaneAxes axes_;
    char depth_word_;
    double r_ = 0;
    double bottom_ = 0;
    double clear_ = 0;
};

}  // namespace

void drilling_cycle(Machine& machine, const Block& block, Code code) {
    refuse_under_compensation(machine, code_name('G', code));
    Drilling(machine, block, code).run();
}

}  // namespace stanok::gcode
