#include "sim/lathe/collisions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/lathe/band.hpp"
#include "sim/lathe/tool_outline.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

constexpr double graze_mm = 0.01;  // less than this is rounding in the program, and no crash
constexpr double contact_mm = 0.0004;
constexpr double off_axis_mm = 0.05;
constexpr double stride_mm = 0.5;
constexpr int most_strides = 64;

struct Hit {
    double fraction = 0;  ///< Of the motion.
    Vec2 place{0};
};

template <class Found>
void keep_earlier(std::optional<Found>& first, const std::optional<Found>& other) {
    if (other && (!first || other->fraction < first->fraction)) {
        first = other;
    }
}

/// One motion of one tool, whose every side is moved in by a margin.
class Passage {
public:
    Passage(const gcode::Motion& motion, const CutConditions& conditions, double margin_mm)
        : axis_(conditions.setup.blank.box.centre()),
          path_(turning_path(motion, axis_.x, margin_mm / 5)),
          tool_(outline_of(conditions.cutter)),
          whole_insert_(tool_.insert) {
        for (Convex* shape : {&tool_.insert, &tool_.heel, &tool_.holder, &tool_.post}) {
            *shape = shape->shrunk(margin_mm);
        }
        for (const Vec2 point : path_) {
            reach_.include(point);
        }
    }

    const ToolOutline& tool() const { return tool_; }
    bool on_axis() const { return std::max(-reach_.min.x, reach_.max.x) <= off_axis_mm; }
    Vec3 place_of(const Hit& hit) const { return {axis_.x + hit.place.x, axis_.y, hit.place.y}; }

    std::optional<Hit> meets(const Convex& shape, const TurnedProfile& wood) const {
        return along(shape, wood.bounds(), [&](Vec2 from, Vec2 to) { return wood.overlap(shape, from, to); });
    }

    /// Whether all that a straight move meets is the lip over the edge that it leaves along.
    bool shaves_lip(const TurnedProfile& wood, const Cutter& cutter) const {
        const Vec2 from = path_.front();
        const Vec2 to = path_.back();
        const Vec2 out = along_edge(cutter, whole_insert_, from, to);
        return out != to && wood.overlap(tool_.insert, from, out).empty() &&
               wood.overlap(tool_.insert, out, to).empty();
    }

    std::optional<Hit> meets(const Convex& shape, const Band& solid) const {
        return along(shape, solid.bounds(), [&](Vec2 from, Vec2 to) {
            std::vector<Band> remains;
            Box2 met = SweptConvex(shape, from, to).cut(solid, remains);
            met.include(SweptConvex(shape, from, to, true).cut(solid, remains));
            return met;
        });
    }

    /// Only the wood that the cutting edge has not cleared by then counts.
    std::optional<Hit> follows_into(const Convex& shape, TurnedProfile wood) const {
        if (!may_meet(shape, wood.bounds())) {
            return std::nullopt;
        }
        for (std::size_t leg = 1; leg < path_.size(); ++leg) {
            const Vec2 from = path_[leg - 1];
            const Vec2 to = path_[leg];
            const bool near = !wood.overlap(shape, from, to).empty();
            const int strides = near ? static_cast<int>(std::min<double>(
                                           glm::distance(from, to) / stride_mm + 1, most_strides))
                                     : 0;
            for (int stride = 0; stride < strides; ++stride) {
                const Vec2 start = glm::mix(from, to, static_cast<double>(stride) / strides);
                const Vec2 end = glm::mix(from, to, (stride + 1.0) / strides);
                wood.cut(tool_.edge, start, end);
                if (auto hit =
                        first_on(start, end, [&](Vec2 a, Vec2 b) { return wood.overlap(shape, a, b); })) {
                    hit->fraction = fraction_of(leg, (stride + hit->fraction) / strides);
                    return hit;
                }
            }
            if (!near && leg + 1 < path_.size()) {
                wood.cut(tool_.edge, from, to);
            }
        }
        return std::nullopt;
    }

private:
    double fraction_of(std::size_t leg, double share) const {
        return (static_cast<double>(leg - 1) + share) / static_cast<double>(path_.size() - 1);
    }

    bool may_meet(const Convex& shape, const Box2& box) const {
        const Box2 own = shape.bounds();
        return Box2{own.min + reach_.min, own.max + reach_.max}.overlaps({{-box.max.x, box.min.y}, box.max});
    }

    /// `overlap` gives the bounds of what is met between two points.
    template <class Overlap>
    static std::optional<Hit> first_on(Vec2 from, Vec2 to, const Overlap& overlap) {
        Box2 met = overlap(from, to);
        if (met.empty()) {
            return std::nullopt;
        }
        double clear = 0;
        for (double touching = 1; (touching - clear) * glm::distance(from, to) > contact_mm;) {
            const double middle = (clear + touching) / 2;
            const Box2 so_far = overlap(from, glm::mix(from, to, middle));
            (so_far.empty() ? clear : touching) = middle;
            met = so_far.empty() ? met : so_far;
        }
        return Hit{clear, met.centre()};
    }

    template <class Overlap>
    std::optional<Hit> along(const Convex& shape, const Box2& box, const Overlap& overlap) const {
        for (std::size_t leg = may_meet(shape, box) ? 1 : path_.size(); leg < path_.size(); ++leg) {
            if (auto hit = first_on(path_[leg - 1], path_[leg], overlap)) {
                hit->fraction = fraction_of(leg, hit->fraction);
                return hit;
            }
        }
        return std::nullopt;
    }

    Vec3 axis_;
    std::vector<Vec2> path_;
    ToolOutline tool_;
    Convex whole_insert_;
    Box2 reach_;
};

/// The jaws close round the blank, so a bore may pass between them.
Band solid_of(const Fixture& fixture, const Blank& blank) {
    Band solid = band_under({fixture.from_radius_mm, fixture.from_mm}, {fixture.to_radius_mm, fixture.to_mm});
    solid.inner.radius = fixture.kind == Fixture::Kind::jaws ? blank.radius_mm() : 0;
    return solid;
}

/// A fault that has been found, before it is put on the motion's list.
struct Mishap : Hit {
    Finding finding;
};

std::optional<Mishap> mishap(const std::optional<Hit>& hit, const char* code, const char* what,
                             const char* mend) {
    return hit ? std::optional(Mishap{*hit, {.code = code, .what = msg(what), .mend = msg(mend)}})
               : std::nullopt;
}

std::optional<Mishap> in_cutting(FaultKind kind, const Passage& passage, const TurnedProfile& wood,
                                 const Cutter& cutter) {
    const std::optional<Hit> hit = passage.meets(passage.tool().insert, wood);
    if (!hit || (kind == FaultKind::rapid_cut && passage.shaves_lip(wood, cutter))) {
        return std::nullopt;
    }
    switch (kind) {
        case FaultKind::rapid_cut:
            return mishap(hit, "rapid-cut", N_("The tool runs into the work at rapid."),
                          N_("Cut with G01 and F, and take the tool clear of the work before a rapid."));
        case FaultKind::spindle_off:
            return mishap(hit, "spindle-off-cut",
                          N_("The tool meets the work while the spindle stands still."),
                          N_("Start the spindle with M03 and S before cutting."));
        default:
            return mishap(hit, "drill-sideways", N_("The drill is off the lathe's axis, and would snap."),
                          N_("Drill at X0, and take the drill out of the hole before X moves."));
    }
}

std::optional<Mishap> of_holder(const Passage& passage, const TurnedProfile& wood, const Cutter& cutter) {
    const ToolOutline& tool = passage.tool();
    std::optional<Mishap> first;
    if (cutter.blade_mm > 0) {
        first = mishap(passage.follows_into(tool.heel, wood), "holder-collision",
                       N_("The side of the blade hits the work."),
                       N_("Take the blade out of the groove before it moves sideways."));
    } else if (cutter.shape == CutterShape::turning) {
        first = mishap(passage.follows_into(tool.heel, wood), "holder-collision",
                       N_("The back edge of the insert digs into the work."),
                       N_("Go in less steeply or less deep, or take an insert with a sharper angle."));
    }
    keep_earlier(first, is_on_bar(cutter)
                            ? mishap(passage.follows_into(tool.holder, wood), "holder-collision",
                                     N_("The boring bar hits the work."),
                                     N_("Drill a wider or deeper hole first, or take a thinner bar."))
                            : mishap(passage.follows_into(tool.holder, wood), "holder-collision",
                                     N_("The tool's holder hits the work."),
                                     N_("Cut less deep, or take a tool with a longer edge.")));
    keep_earlier(first, mishap(passage.follows_into(tool.post, wood), "holder-collision",
                               N_("The tool post hits the work."), N_("Let the tool stick out further.")));
    return first;
}

std::optional<Mishap> of_fixtures(const Passage& passage, const Setup& setup) {
    const ToolOutline& tool = passage.tool();
    std::optional<Mishap> first;
    for (const Fixture& fixture : fixtures_of(setup)) {
        const bool chuck = fixture.kind == Fixture::Kind::chuck || fixture.kind == Fixture::Kind::jaws;
        for (const Convex* shape : {&tool.insert, &tool.holder, &tool.post}) {
            keep_earlier(
                first, mishap(passage.meets(*shape, solid_of(fixture, setup.blank)), "clamp-collision",
                              chuck ? N_("The tool hits the chuck.") : N_("The tool hits the tailstock."),
                              chuck ? N_("Check the Z zero, or take a longer blank.")
                                    : N_("Keep the tool clear of the centre, or draw the tailstock back.")));
        }
    }
    return first;
}

}  // namespace

std::vector<Fault> turning_faults(const TurnedProfile& wood, const gcode::Motion& motion,
                                  const CutConditions& conditions) {
    const Passage passage(motion, conditions, graze_mm);
    std::vector<Fault> faults;
    const auto look = [&](FaultKind kind, const auto& find) {
        const auto index = static_cast<std::size_t>(kind);
        if (index < conditions.ignored.size() && conditions.ignored[index]) {
            return;
        }
        if (std::optional<Mishap> found = find()) {
            found->finding.place = passage.place_of(*found);
            faults.push_back({kind, std::move(found->finding), found->fraction});
        }
    };
    const auto look_at_cutting = [&](FaultKind kind) {
        look(kind, [&] { return in_cutting(kind, passage, wood, conditions.cutter); });
    };
    if (motion.kind == gcode::MotionKind::rapid) {
        look_at_cutting(FaultKind::rapid_cut);
    } else if (conditions.rotation == gcode::Rotation::stopped) {
        look_at_cutting(FaultKind::spindle_off);
    } else if (conditions.cutter.shape == CutterShape::drill && !passage.on_axis()) {
        look_at_cutting(FaultKind::drill_sideways);
    }
    look(FaultKind::holder, [&] { return of_holder(passage, wood, conditions.cutter); });
    look(FaultKind::clamp, [&] { return of_fixtures(passage, conditions.setup); });
    return faults;
}

std::optional<Contact> turning_contact(const TurnedProfile& wood, const gcode::Motion& motion,
                                       const CutConditions& conditions) {
    const Passage passage(motion, conditions, contact_mm);
    const ToolOutline& tool = passage.tool();
    std::optional<Contact> first;
    for (const Convex* shape : {&tool.insert, &tool.holder, &tool.post}) {
        const auto offer = [&](const std::optional<Hit>& hit, Obstacle obstacle) {
            if (hit) {
                keep_earlier<Contact>(
                    first, Contact{hit->fraction, passage.place_of(*hit), obstacle, shape != &tool.insert});
            }
        };
        offer(passage.meets(*shape, wood), Obstacle::wood);
        for (const Fixture& fixture : fixtures_of(conditions.setup)) {
            offer(passage.meets(*shape, solid_of(fixture, conditions.setup.blank)), Obstacle::clamp);
        }
    }
    return first;
}

}  // namespace stanok::sim
