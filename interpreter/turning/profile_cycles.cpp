#include "interpreter/turning/profile_cycles.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/turning/profile.hpp"

namespace stanok::gcode {
namespace {

constexpr double level_mm = 1e-6;

/// Makes moves given in a ProfileView.
class Pen {
public:
    Pen(Machine& machine, const ProfileView& view) : machine_(machine), view_(view) {}

    void rapid(Vec2 point) { machine_.rapid_to(position(point)); }
    void feed(Vec2 point) { machine_.feed_to(position(point)); }
    void follow(const Curve& curve) {
        machine_.log.count_repeat();
        if (glm::distance(curve.from, curve.to) < level_mm) {
            return;
        }
        Motion motion = machine_.motion_to(kind_of({.sense = view_.sense(curve.sense)}), position(curve.to));
        motion.plane = Plane::xz;
        motion.centre = curve.is_arc() ? position(curve.centre).xyz : Vec3{0};
        machine_.travel(motion);
    }
    void follow(const Profile& profile) {
        for (const Curve& curve : profile) {
            follow(curve);
        }
    }
    Machine& machine() { return machine_; }

private:
    Position position(Vec2 point) const {
        return {axes_of(Plane::xz).lift(view_.to_lathe(point), machine_.here().xyz.y), machine_.here().a_deg};
    }

    Machine& machine_;
    ProfileView view_;
};

struct Roughing {
    Vec2 start{0};
    double step = 1;
    double retract = 0.5;
    bool outside = true;
    bool pockets = true;
    bool slanted_entry =
        true;  ///< Passes start on the line from `start` to the profile, not level with `start`.
    bool feed_entry = false;
};

/// Takes the stock off in level passes, then follows the profile, clearing each pocket as it comes to it.
class Rougher {
public:
    Rougher(Pen& pen, const Profile& profile, const Roughing& job) : pen_(pen), job_(job) {
        for (const Curve& curve : profile) {
            add_pieces(curve);
        }
        if (const Vec2 end = profile.back().to; end.y < job.start.y) {
            pieces_.push_back({end, {end.x, job.start.y}});
        }
    }

    void run() {
        if (job_.outside) {
            cut_outside();
        }
        enter(pieces_.front().from);
        follow_profile();
    }

private:
    struct Reach {
        std::size_t piece = 0;
        Vec2 point{0};
    };

    /// Splits an arc at its top or bottom, so that every piece only rises or only falls.
    void add_pieces(const Curve& curve) {
        const Vec2 extreme = curve.centre - Vec2{0, curve.sense * curve.radius()};
        if (curve.is_arc() && extreme.x > curve.from.x + 1e-3 && extreme.x < curve.to.x - 1e-3) {
            pieces_.push_back({curve.from, extreme, curve.centre, curve.sense});
            pieces_.push_back({extreme, curve.to, curve.centre, curve.sense});
        } else {
            pieces_.push_back(curve);
        }
    }

    static Vec2 at_level(const Curve& piece, double level) {
        if (std::abs(piece.from.y - level) < level_mm || std::abs(piece.to.y - level) < level_mm) {
            return std::abs(piece.from.y - level) < level_mm ? piece.from : piece.to;
        }
        if (!piece.is_arc()) {
            return {std::lerp(piece.from.x, piece.to.x, (level - piece.from.y) / (piece.to.y - piece.from.y)),
                    level};
        }
        const double height = level - piece.centre.y;
        const double half = std::sqrt(std::max(0.0, piece.radius() * piece.radius() - height * height));
        return {piece.centre.x + std::copysign(half, piece.from.x + piece.to.x - 2 * piece.centre.x), level};
    }

    /// Where the profile first comes up to `level`.
    std::optional<Reach> reach(std::size_t first, double level) const {
        for (std::size_t index = first; index < pieces_.size(); ++index) {
            pen_.machine().log.count_repeat();
            if (pieces_[index].to.y > level - level_mm) {
                return Reach{index, at_level(pieces_[index], level)};
            }
        }
        return std::nullopt;
    }

    void enter(Vec2 point) {
        if (job_.feed_entry) {
            pen_.feed(point);
        } else {
            pen_.rapid(point);
        }
    }

    void cut_level(Vec2 from, Vec2 to, double return_shift) {
        pen_.machine().log.count_repeat(128);
        pen_.feed(to);
        const double retract = return_shift > 0 ? std::min(job_.retract, (to.x - from.x) / 2) : job_.retract;
        pen_.rapid(to + Vec2{-retract, retract});
        pen_.rapid(from + Vec2{std::min(return_shift, retract), retract});
    }

    void cut_outside() {
        const Vec2 first = pieces_.front().from;
        for (double level = job_.start.y - (job_.slanted_entry ? 0 : job_.step);
             level > first.y + level_mm;) {
            const Vec2 entry =
                job_.slanted_entry ? at_level({job_.start, first}, level) : Vec2{job_.start.x, level};
            enter(entry);
            cut_level(entry, reach(0, level).value_or(Reach{0, entry}).point,
                      job_.slanted_entry ? job_.retract : 0);
            if (job_.slanted_entry) {
                pen_.rapid(entry);
            }
            level -= job_.step;
        }
    }

    double level_at_or_below(double height) const {
        const double level =
            job_.start.y - job_.step * std::ceil((job_.start.y - height - level_mm) / job_.step);
        return std::min(level, height);
    }

    void follow_profile() {
        bool falling = false;
        bool risen = false;  // until then, a hollow is open to the front and counts as outside
        double level = 0;
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
            Curve piece = pieces_[index];
            const bool was_falling = std::exchange(falling, piece.to.y < piece.from.y - level_mm);
            risen = risen || !falling;
            if (falling && !was_falling) {
                level =
                    (job_.outside && job_.pockets) || !risen ? level_at_or_below(piece.from.y) : piece.from.y;
            }
            while (falling && level > piece.to.y + level_mm) {
                pen_.machine().log.count_repeat();
                const Vec2 edge = at_level(piece, level);
                const std::optional<Reach> wall = reach(index + 1, level);
                level -= job_.step;
                if (!wall) {
                    continue;
                }
                pen_.follow({piece.from, edge, piece.centre, piece.sense});
                piece.from = edge;
                if (job_.pockets || !risen) {
                    cut_level(edge, wall->point, job_.retract);
                    pen_.feed(edge);
                } else {
                    pen_.feed(wall->point);
                    index = wall->piece;
                    piece = {wall->point, pieces_[index].to, pieces_[index].centre, pieces_[index].sense};
                    falling = false;
                }
            }
            if (falling && index + 1 < pieces_.size() && piece.sense > 0 && pieces_[index + 1].sense > 0 &&
                pieces_[index + 1].centre == piece.centre) {
                piece.to = pieces_[++index].to;  // the two halves of a hollow are one arc again
                falling = false;
            }
            pen_.follow(piece);
        }
    }

    Pen& pen_;
    Roughing job_;
    Profile pieces_;
};

void check_profile(Machine& machine, const Profile& profile, Code code) {
    if (machine.modes.plane != Plane::xz) {
        machine.log.fail("wrong-plane", {},
                         {msg("{0} cannot work in this plane.", code_name('G', code)),
                          msg("Select the plane with G18 first.")});
    }
    if (profile.empty()) {
        machine.log.fail(
            "bad-profile", {},
            {msg("The profile has nothing to cut."), msg("It needs a move to its first point, then at least "
                                                         "one line or arc wider than the allowance.")});
    }
}

void require_forward(Machine& machine, const Profile& seen, const ProfileView& view) {
    if (!runs_forward(seen)) {
        machine.log.fail(
            "bad-profile", {},
            {msg("The profile turns back along {0}, so this cycle cannot cut it.", view.facing ? 'X' : 'Z'),
             msg("Cut the undercut with moves of its own.")});
    }
}

double depth_of_cut(Machine& machine, double depth) {
    if (depth < level_mm) {
        machine.log.fail("bad-value", {},
                         {msg("The depth of one pass must be greater than zero."),
                          msg("Look it up in the reference of codes.")});
    }
    return depth;
}

void finish(Pen& pen, const Block& block, const Profile& seen, Vec2 start) {
    Machine& machine = pen.machine();
    const int passes = block.has('P') ? machine.whole(block, 'P', 1, 9999) : 1;
    const double last = machine.length(block, 'E');
    for (int left = passes - 1; left >= 0; --left) {
        const Profile pass = offset_profile(seen, last + left * (machine.length(block, 'D') - last) / passes);
        check_profile(machine, pass, 700);
        pen.rapid(start);
        pen.rapid(pass.front().from);
        pen.follow(pass);
    }
}

void repeat_pattern(Machine& machine, const Block& block, const Profile& profile, Vec2 allowance) {
    const TurningMemory& memory = machine.memory.turning;
    const Position start = machine.here();
    const Vec2 relief{machine.length(block, 'K', memory.relief.x),
                      machine.length(block, 'I', memory.relief.y)};
    const int passes = block.has('D') ? machine.whole(block, 'D', 1, 9999) : memory.pattern_passes;
    Pen pen(machine, {});
    for (int left = passes - 1; left >= 0; --left) {
        const Vec2 shift = allowance + relief * (static_cast<double>(left) / std::max(1, passes - 1));
        pen.rapid(axes_of(Plane::xz).project(start.xyz) + shift);
        pen.rapid(profile.front().from + shift);
        pen.follow(shifted_profile(profile, shift));
    }
    machine.rapid_to(start);
}

}  // namespace

void run_linuxcnc_profile(Machine& machine, const Block& block, Code code, std::span<const Motion> motions) {
    const Profile profile = profile_of(motions);
    check_profile(machine, profile, code);
    const Vec2 start = axes_of(Plane::xz).project(machine.here().xyz);
    ProfileView view = ProfileView::of(profile, start, code >= 720);
    if (code == 700 &&
        (!runs_forward(view.to_view(profile)) || profile.front().from.x == profile.back().to.x)) {
        view = ProfileView::of(profile, start, true);
    }
    const Profile seen = view.to_view(profile);
    require_forward(machine, seen, view);
    const Vec2 ahead{std::min(view.to_view(start).x, seen.front().from.x), view.to_view(start).y};
    Pen pen(machine, view);
    if (code == 700) {
        finish(pen, block, seen, ahead);
        return;
    }
    const Profile rough = offset_profile(seen, machine.length(block, 'D'));
    check_profile(machine, rough, code);
    pen.rapid(ahead);
    Rougher(pen, rough,
            {.start = ahead,
             .step = depth_of_cut(machine, block.get('I', 1) * machine.unit_mm()),
             .retract = block.get('R', 0.5) * machine.unit_mm(),
             .outside = code % 10 != 2,
             .pockets = code % 10 != 1})
        .run();
}

void run_fanuc_profile(Machine& machine, const Block& block, Code code, std::span<const Motion> motions) {
    // Many profiles end with the way back to the start, which is no part of the shape.
    while (motions.size() > 2 && motions.back().kind == MotionKind::rapid) {
        motions = motions.first(motions.size() - 1);
    }
    const Profile profile = profile_of(motions);
    check_profile(machine, profile, code);
    machine.compensator.stop();  // roughing leaves its allowance instead
    machine.modes.compensation = Side::none;
    const Vec2 allowance{machine.length(block, 'W'), machine.axis_mm(0, block.get('U', 0))};
    if (code == 730) {
        repeat_pattern(machine, block, profile, allowance);
        return;
    }
    const TurningMemory& memory = machine.memory.turning;
    const Position start = machine.here();
    const Vec2 from = axes_of(Plane::xz).project(start.xyz);
    const ProfileView view = ProfileView::of(profile, from, code == 720);
    const Profile rough = view.to_view(shifted_profile(profile, allowance));
    require_forward(machine, rough, view);
    Pen pen(machine, view);
    Rougher(pen, rough,
            {.start = view.to_view(from),
             .step = depth_of_cut(machine,
                                  block.has('D') ? machine.fine_length(block, 'D') : memory.depth_of_cut),
             .retract = memory.retract,
             .slanted_entry = false,
             .feed_entry = motions.front().kind != MotionKind::rapid})
        .run();
    machine.rapid_to(start);
}

}  // namespace stanok::gcode
