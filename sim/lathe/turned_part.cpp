#include "sim/lathe/turned_part.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "interpreter/path.hpp"
#include "sim/lathe/collisions.hpp"
#include "sim/lathe/tool_outline.hpp"

namespace stanok::sim {
namespace {

constexpr std::size_t sweeps_in_chapter = 256;
constexpr double finest_pitch_mm = 0.05;
constexpr double most_grooves = 20'000;
constexpr double crumb_mm3 = 0.01;  // a smaller piece is dust, not a part

struct Insert {
    Cutter cutter;
    Convex shape;
};

struct Cut {
    gcode::Motion motion;
    std::shared_ptr<const Insert> insert;
    CutSource source;
    double turns = 0;  ///< Of a thread: how far the spindle has turned since its first move began.
};

/// A run of cuts and the wood before them, from which any moment among them is cut again.
struct Chapter {
    std::size_t begin = 0;
    TurnedProfile before;
    std::vector<Cut> cuts;
};

/// The stretches of Z that hold no wood, between those that do.
std::vector<Span> gaps_in(const std::vector<ProfileLoop>& loops) {
    std::vector<Span> pieces;
    for (const ProfileLoop& loop : loops) {
        if (volume_mm3(loop) > crumb_mm3) {
            const auto [low, high] = std::ranges::minmax(loop, {}, [](Vec2 point) { return point.y; });
            pieces.push_back({low.y, high.y});
        }
    }
    std::ranges::sort(pieces, {}, &Span::from);
    std::vector<Span> gaps;
    for (std::size_t index = 1; index < pieces.size(); ++index) {
        if (pieces[index].from > pieces[index - 1].to) {
            gaps.push_back({pieces[index - 1].to, pieces[index].from});
        }
        pieces[index].to = std::max(pieces[index].to, pieces[index - 1].to);
    }
    return gaps;
}

/// Appends where a line, given from the axis, may pass through the cone or the ring between two points.
void add_crossings(Vec3 origin, Vec3 direction, Vec2 from, Vec2 to, std::vector<double>& distances) {
    const auto add = [&](double distance) {
        const double z = origin.z + distance * direction.z;
        if (z >= std::min(from.y, to.y) - 1e-6 && z <= std::max(from.y, to.y) + 1e-6) {
            distances.push_back(distance);
        }
    };
    if (std::abs(to.y - from.y) <= 1e-5 * std::abs(to.x - from.x)) {
        add((from.y - origin.z) / direction.z);
        return;
    }
    const double slope = (to.x - from.x) / (to.y - from.y);
    const double radius = from.x + slope * (origin.z - from.y);
    const double growth = slope * direction.z;
    const double a = glm::dot(Vec2(direction), Vec2(direction)) - growth * growth;
    const double b = glm::dot(Vec2(origin), Vec2(direction)) - radius * growth;
    const double c = glm::dot(Vec2(origin), Vec2(origin)) - radius * radius;
    const double q = -b - std::copysign(std::sqrt(std::max(b * b - a * c, 0.0)), b);
    add(q / a);
    add(c / q);
}

Outline circle(double radius, double sign) {
    const int sides = std::max(12, static_cast<int>(std::ceil(pi * std::sqrt(radius / 0.002))));
    Outline points;
    for (int side = 0; side < sides; ++side) {
        const double angle = sign * 2 * pi * side / sides;
        points.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
    }
    return points;
}

class TurnedPart final : public RoundPart {
public:
    explicit TurnedPart(const Blank& blank)
        : RoundPart(blank), wood_(blank.radius_mm(), blank.bottom(), blank.top(), blank.bore_mm / 2) {
        open_.before = wood_;
    }

    const TurnedProfile& wood() const { return wood_; }
    std::size_t size() const override { return open_.begin + open_.cuts.size(); }

    std::shared_ptr<RoundPart> first(std::size_t count) const override {
        if (count >= size()) {
            return std::make_shared<TurnedPart>(*this);
        }
        const Chapter& chapter = chapter_of(count);
        auto part = std::make_shared<TurnedPart>(blank());
        part->closed_.assign(closed_.begin(),
                             std::ranges::lower_bound(closed_, chapter.begin, {}, &Chapter::begin));
        part->open_ = {chapter.begin, chapter.before};
        part->wood_ = chapter.before;
        for (const Cut& cut : std::span(chapter.cuts).first(count - chapter.begin)) {
            part->take(cut);
        }
        return part;
    }

    void cut(const gcode::Motion& motion, const Cutter& cutter, CutSource source) override {
        Cut cut{.motion = motion, .source = source};
        if (size() > 0) {
            const Cut& last = at(size() - 1);
            cut.insert = last.insert;
            if (cuts_thread(last.motion, cutter) && last.motion.to == motion.from) {
                cut.turns = last.turns + gcode::length_mm(last.motion) / last.motion.feed;
            }
        }
        if (!cut.insert || cut.insert->cutter != cutter) {
            cut.insert = std::make_shared<const Insert>(Insert{cutter, outline_of(cutter).insert});
        }
        take(cut);
    }

    CutSource source(std::size_t cut) const override { return at(cut).source; }

    std::vector<Fault> faults(const gcode::Motion& motion, const CutConditions& conditions) const override {
        return turning_faults(wood_before(motion), motion, conditions);
    }
    std::optional<Contact> first_contact(const gcode::Motion& motion,
                                         const CutConditions& conditions) const override {
        return turning_contact(wood_before(motion), motion, conditions);
    }

    std::vector<Span> wood_spans(Vec3 origin, Vec3 direction, Span limits) const override {
        origin -= Vec3(Vec2(blank().box.centre()), 0);
        const std::vector<double> distances = crossings(origin, direction, limits);
        std::vector<Span> spans;
        for (std::size_t index = 1; index < distances.size(); ++index) {
            const Span span{distances[index - 1], distances[index]};
            if (span.length() < 1e-9 || !holds(origin + direction * ((span.from + span.to) / 2))) {
                continue;
            }
            if (!spans.empty() && span.from - spans.back().to < 1e-6) {
                spans.back().to = span.to;
            } else {
                spans.push_back(span);
            }
        }
        return spans;
    }

    std::vector<Outline> axial_section(double /*angle_deg*/) const override {
        std::vector<Outline> outlines = loops();
        for (Outline& outline : outlines) {
            std::ranges::transform(outline, outline.begin(),
                                   [](Vec2 point) { return Vec2(point.y, point.x); });
            std::ranges::reverse(outline);
        }
        return outlines;
    }

    std::vector<Outline> cross_section(double along) const override {
        std::vector<Outline> outlines;
        for (const Vec2 ring : wood_.rings_at(along)) {
            outlines.push_back(circle(ring.y, 1));
            if (ring.x > 0) {
                outlines.push_back(circle(ring.x, -1));
            }
        }
        return outlines;
    }

    double removed_mm3() const override { return chapter_of(0).before.volume_mm3() - wood_.volume_mm3(); }

    std::vector<Parting> partings() const override {
        std::vector<Parting> found;
        for (const Span gap : gaps_in(loops())) {
            std::size_t whole = 0;
            for (std::size_t parted = size(); parted - whole > 1;) {
                const std::size_t middle = (whole + parted) / 2;
                const bool open = std::ranges::any_of(
                    gaps_in(profile_of(*first(middle)).outline()),
                    [&](Span other) { return other.from < gap.to && other.to > gap.from; });
                (open ? parted : whole) = middle;
            }
            found.push_back({gap, whole});
        }
        return found;
    }

private:
    struct Traced {
        std::once_flag once;
        std::vector<ProfileLoop> loops;
    };

    const Chapter& chapter_of(std::size_t cut) const {
        return cut >= open_.begin ? open_
                                  : **std::prev(std::ranges::upper_bound(closed_, cut, {}, &Chapter::begin));
    }
    const Cut& at(std::size_t cut) const {
        const Chapter& chapter = chapter_of(cut);
        return chapter.cuts.at(cut - chapter.begin);
    }
    const std::vector<ProfileLoop>& loops() const {
        std::call_once(traced_->once, [&] { traced_->loops = wood_.outline(); });
        return traced_->loops;
    }

    /// A thread's last groove is where the tool stops, so it is known only once the next motion comes.
    TurnedProfile wood_before(const gcode::Motion& motion) const {
        TurnedProfile wood = wood_;
        if (const Cut* last = size() > 0 ? &at(size() - 1) : nullptr;
            last != nullptr && cuts_thread(last->motion, last->insert->cutter) &&
            glm::distance(last->motion.to.xyz, motion.from.xyz) < 0.001) {
            const Vec2 stop = turning_path(last->motion, blank().box.centre().x).back();
            wood.cut(last->insert->shape, stop, stop);
        }
        return wood;
    }

    /// Where the tool is at each whole turn.
    std::vector<Vec2> groove_places(const Cut& cut) const {
        const double turns = gcode::length_mm(cut.motion) / cut.motion.feed;
        std::vector<Vec2> places;
        const auto add = [&](double fraction) {
            const Vec3 point = gcode::point_at(cut.motion, fraction).xyz;
            places.emplace_back(point.x - blank().box.centre().x, point.z);
        };
        const double first_turn = std::ceil(cut.turns) - cut.turns;
        for (int groove = 0; first_turn + groove < turns; ++groove) {
            add((first_turn + groove) / turns);
        }
        return places;
    }

    void take(const Cut& cut) {
        const bool thread = cuts_thread(cut.motion, cut.insert->cutter);
        const std::vector<Vec2> path =
            thread ? groove_places(cut) : turning_path(cut.motion, blank().box.centre().x);
        bool changed = false;
        for (std::size_t index = thread ? 0 : 1; index < path.size(); ++index) {
            changed = wood_.cut(cut.insert->shape, path[thread ? index : index - 1], path[index]) || changed;
        }
        if (!changed && !thread) {  // a thread's lead-in is kept for its turns
            return;
        }
        if (!thread) {
            drop_chip(wood_, cut.insert->cutter, cut.insert->shape, path.back());
        }
        traced_ = std::make_shared<Traced>();
        open_.cuts.push_back(cut);
        open_sweeps_ += path.size();
        if (open_sweeps_ >= sweeps_in_chapter) {
            const std::size_t count = size();
            closed_.push_back(std::make_shared<const Chapter>(std::exchange(open_, {count, wood_})));
            open_sweeps_ = 0;
        }
    }

    /// For a point given from the axis.
    bool holds(Vec3 point) const {
        const double radius = glm::length(Vec2(point));
        return std::ranges::any_of(wood_.rings_at(point.z),
                                   [&](Vec2 ring) { return ring.x <= radius && radius <= ring.y; });
    }

    /// In order, with both limits. A line across the axis is measured on the arcs themselves.
    std::vector<double> crossings(Vec3 origin, Vec3 direction, Span limits) const {
        std::vector<double> distances;
        if (direction.z == 0) {
            for (const Vec2 ring : wood_.rings_at(origin.z)) {
                for (const double radius : {ring.x, ring.y}) {
                    add_crossings(origin, direction, {radius, origin.z - 1}, {radius, origin.z + 1},
                                  distances);
                }
            }
        } else {
            for (const ProfileLoop& loop : loops()) {
                for (std::size_t index = 0; index < loop.size(); ++index) {
                    add_crossings(origin, direction, loop[index], loop[(index + 1) % loop.size()], distances);
                }
            }
        }
        distances.insert(distances.end(), {limits.from, limits.to});
        std::erase_if(distances, [&](double each) {
            return !std::isfinite(each) || each < limits.from || each > limits.to;
        });
        std::ranges::sort(distances);
        return distances;
    }

    TurnedProfile wood_;
    std::vector<std::shared_ptr<const Chapter>> closed_;
    Chapter open_;
    std::size_t open_sweeps_ = 0;
    std::shared_ptr<Traced> traced_ = std::make_shared<Traced>();
};

}  // namespace

std::shared_ptr<RoundPart> make_turned_part(const Blank& blank) {
    return std::make_shared<TurnedPart>(blank);
}

const TurnedProfile& profile_of(const RoundPart& part) {
    return dynamic_cast<const TurnedPart&>(part).wood();
}

void drop_chip(TurnedProfile& wood, const Cutter& cutter, const Convex& insert, Vec2 tip) {
    constexpr double weakest_neck_mm = 0.05;
    const Vec2 nose = tip + insert.core.front();
    const Box2 box = wood.bounds();
    if (cutter.shape == CutterShape::turning && cutter.blade_mm == 0 &&
        nose.x < cutter.radius_mm() + weakest_neck_mm && box.max.y - nose.y <= cutter.flute_length_mm &&
        wood.radius_at(nose.y) < weakest_neck_mm && box.max.y > nose.y) {
        wood.cut({{{-1, nose.y}, {box.max.x + 1, nose.y}, box.max + 1.0, {-1, box.max.y + 1}}}, Vec2(0),
                 Vec2(0));
    }
}

bool cuts_thread(const gcode::Motion& motion, const Cutter& cutter) {
    return motion.feed_mode == gcode::FeedMode::synchronised && motion.kind != gcode::MotionKind::rapid &&
           cutter.shape == CutterShape::turning && motion.feed >= finest_pitch_mm &&
           gcode::length_mm(motion) < most_grooves * motion.feed;
}

}  // namespace stanok::sim
