// Single precision is enough here because each sweep is first restated, in double precision, in coordinates
// whose origin is in the tile. Highway compiles this file once for each instruction set.
#include "sim/stock/kernel.hpp"

#include <algorithm>
#include <cmath>

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/stock/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// Only after the two above.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace stanok::sim::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, 8>;  // wider vectors mostly overhang a cutter, and measure no faster
using Floats = hn::Vec<Tag>;

constexpr int corner_halvings = 14;

HWY_INLINE Floats all(double value) {
    return hn::Set(Tag(), static_cast<float>(value));
}

HWY_INLINE Floats root(Floats square) {
    return hn::Sqrt(hn::Max(square, all(0)));
}

/// The nodes that one sweep may lower. From here on, positions are measured from the canvas's origin.
struct Brush {
    Canvas& canvas;
    Box2 area;
};

/// Lowers the nodes to `height(x, y)`.
template <class Height>
HWY_INLINE void fill(const Brush& brush, const Height& height) {
    Canvas& canvas = brush.canvas;
    const Box2& box = brush.area;
    const Tag tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    const Vec2 first = glm::clamp(glm::ceil(box.min / canvas.step), 0.0, double{tile_nodes});
    const Vec2 last = glm::clamp(glm::floor(box.max / canvas.step), -1.0, tile_nodes - 1.0);
    if (first.x > last.x) {
        return;
    }
    const int last_row = static_cast<int>(last.y);
    const int last_column = static_cast<int>(last.x);
    const auto step_y = static_cast<float>(canvas.step.y);
    for (int start = static_cast<int>(first.x); start <= last_column; start += lanes) {
        const int column = std::min(start, tile_nodes - lanes);
        const Floats x = hn::Mul(hn::Add(hn::Iota(tag, 0), all(column)), all(canvas.step.x));
        for (int row = static_cast<int>(first.y); row <= last_row; ++row) {
            float* nodes = canvas.heights.data() + std::ptrdiff_t{row} * tile_nodes + column;
            const Floats y = hn::Set(tag, static_cast<float>(row) * step_y);
            hn::StoreU(hn::Min(hn::LoadU(tag, nodes), height(x, y)), tag, nodes);
        }
    }
}

/// A level path needs only each node's squared distance from it.
template <class Distance>
HWY_INLINE void fill_level(const Brush& brush, const Sweep& sweep, const Distance& squared_distance) {
    const Tip& tip = sweep.tip;
    const Floats z = all(sweep.lowest());
    const Floats limit = all(tip.radius_mm * tip.radius_mm);
    const Floats slope = all(tip.slope);
    const Floats corner = all(tip.corner_mm);
    const Floats flat = all(tip.radius_mm - tip.corner_mm);
    if (tip.flat()) {
        fill(brush, [&](Floats x, Floats y) HWY_ATTR {
            return hn::IfThenElse(hn::Le(squared_distance(x, y), limit), z, all(infinity));
        });
        return;
    }
    fill(brush, [&](Floats x, Floats y) HWY_ATTR {
        const Floats squared = squared_distance(x, y);
        const Floats distance = hn::Sqrt(squared);
        const Floats into = hn::Max(hn::Sub(distance, flat), all(0));
        const Floats rise = hn::Sub(corner, root(hn::NegMulAdd(into, into, hn::Mul(corner, corner))));
        return hn::IfThenElse(hn::Le(squared, limit), hn::Add(hn::MulAdd(slope, distance, z), rise),
                              all(infinity));
    });
}

/// Coordinates along a line and across it.
struct LineFrame {
    Floats cosine, sine, along_zero, aside_zero, length;

    HWY_INLINE Floats along(Floats x, Floats y) const {
        return hn::MulAdd(y, sine, hn::MulAdd(x, cosine, along_zero));
    }
    HWY_INLINE Floats aside(Floats x, Floats y) const {
        return hn::MulAdd(y, cosine, hn::NegMulAdd(x, sine, aside_zero));
    }
    HWY_INLINE Floats clamp(Floats distance) const { return hn::Min(hn::Max(distance, all(0)), length); }
};

HWY_INLINE LineFrame frame_of(const Sweep& line, double length) {
    const Vec2 heading = length > 0 ? (Vec2(line.to) - Vec2(line.from)) / length : Vec2(1, 0);
    return {all(heading.x), all(heading.y), all(-glm::dot(heading, Vec2(line.from))),
            all(-cross(heading, Vec2(line.from))), all(length)};
}

/// As Sweep::height_at does it: `lead` finds where the falling cutter is lowest over a node, and `rise`
/// gives its shape from the squared distance.
template <class Lead, class Rise>
HWY_INLINE void fill_ramp(const Brush& brush, const Sweep& ramp, double length, const Lead& lead,
                          const Rise& rise) {
    const LineFrame frame = frame_of(ramp, length);
    const Floats top = all(ramp.from.z);
    const Floats descent = all((ramp.from.z - ramp.to.z) / length);
    const Floats limit = all(ramp.tip.radius_mm * ramp.tip.radius_mm);
    fill(brush, [&](Floats x, Floats y) HWY_ATTR {
        const Floats along = frame.along(x, y);
        const Floats aside = frame.aside(x, y);
        const Floats aside_squared = hn::Mul(aside, aside);
        const Floats beyond = hn::Sub(frame.clamp(along), along);
        const Floats at = frame.clamp(hn::Add(along, lead(aside, root(hn::Sub(limit, aside_squared)))));
        const Floats past = hn::Sub(at, along);
        const Floats z =
            hn::Add(hn::NegMulAdd(descent, at, top), rise(hn::MulAdd(past, past, aside_squared)));
        return hn::IfThenElse(hn::Le(hn::MulAdd(beyond, beyond, aside_squared), limit), z, all(infinity));
    });
}

void paint_bull_ramp(const Brush& brush, const Sweep& ramp, double length) {
    const Floats descent = all((ramp.from.z - ramp.to.z) / length);
    const Floats corner = all(ramp.tip.corner_mm);
    const Floats flat = all(ramp.tip.radius_mm - ramp.tip.corner_mm);
    const auto into_corner = [&](Floats distance)
                                 HWY_ATTR { return hn::Max(hn::Sub(distance, flat), all(0)); };
    const auto lead = [&](Floats aside, Floats reach) HWY_ATTR {
        Floats low = all(0);
        Floats stride = reach;
        for (int step = 0; step < corner_halvings; ++step) {
            stride = hn::Mul(stride, all(0.5));
            const Floats trial = hn::Add(low, stride);
            const Floats distance = hn::Sqrt(hn::MulAdd(trial, trial, hn::Mul(aside, aside)));
            const Floats into = into_corner(distance);
            const Floats rising = hn::Mul(into, trial);
            const Floats falling = hn::Mul(descent, distance);
            const Floats depth_squared = hn::NegMulAdd(into, into, hn::Mul(corner, corner));
            low = hn::IfThenElse(
                hn::Le(hn::Mul(rising, rising), hn::Mul(hn::Mul(falling, falling), depth_squared)), trial,
                low);
        }
        return low;
    };
    fill_ramp(brush, ramp, length, lead, [&](Floats squared) HWY_ATTR {
        const Floats into = into_corner(hn::Sqrt(squared));
        return hn::Sub(corner, root(hn::NegMulAdd(into, into, hn::Mul(corner, corner))));
    });
}

void paint_ramp(const Brush& brush, const Sweep& ramp, double length) {
    const Tip& tip = ramp.tip;
    const double descent = (ramp.from.z - ramp.to.z) / length;
    const auto at_the_rim = [](Floats, Floats reach) HWY_ATTR { return reach; };
    const auto cone = [&](Floats squared) HWY_ATTR { return hn::Mul(all(tip.slope), hn::Sqrt(squared)); };
    if (tip.flat()) {
        fill_ramp(brush, ramp, length, at_the_rim, [](Floats) HWY_ATTR { return all(0); });
    } else if (tip.slope > descent) {
        const Floats factor = all(descent / std::sqrt(tip.slope * tip.slope - descent * descent));
        const auto lead = [&](Floats aside, Floats reach)
                              HWY_ATTR { return hn::Min(reach, hn::Mul(hn::Abs(aside), factor)); };
        fill_ramp(brush, ramp, length, lead, cone);
    } else if (tip.slope > 0) {
        fill_ramp(brush, ramp, length, at_the_rim, cone);
    } else if (tip.corner_mm >= tip.radius_mm) {
        const Floats sine = all(descent / std::sqrt(1 + descent * descent));
        const Floats radius = all(tip.radius_mm);
        const Floats limit = all(tip.radius_mm * tip.radius_mm);
        fill_ramp(
            brush, ramp, length, [&](Floats, Floats reach) HWY_ATTR { return hn::Mul(reach, sine); },
            [&](Floats squared) HWY_ATTR { return hn::Sub(radius, root(hn::Sub(limit, squared))); });
    } else {
        paint_bull_ramp(brush, ramp, length);
    }
}

/// The stretch of a long line that can reach the canvas.
Sweep nearby_portion(const Canvas& canvas, const Sweep& line, double length) {
    const Vec2 half = canvas.step * (tile_nodes / 2.0);
    const double reach = glm::length(half) + line.tip.radius_mm;
    const double along = glm::dot(half - Vec2(line.from), Vec2(line.to) - Vec2(line.from)) / length;
    return line.portion((along - reach) / length, (along + reach) / length);
}

void paint_line(const Brush& brush, Sweep line) {
    double length = glm::distance(Vec2(line.from), Vec2(line.to));
    if (length > brush.canvas.step.x * tile_nodes) {
        line = nearby_portion(brush.canvas, line, length);
        length = glm::distance(Vec2(line.from), Vec2(line.to));
    }
    if (line.from.z < line.to.z) {
        std::swap(line.from, line.to);
    }
    if (line.from.z != line.to.z && length > 1e-5) {
        paint_ramp(brush, line, length);
        return;
    }
    const LineFrame frame = frame_of(line, length);
    fill_level(brush, line, [&](Floats x, Floats y) HWY_ATTR {
        const Floats along = frame.along(x, y);
        const Floats aside = frame.aside(x, y);
        const Floats beyond = hn::Sub(frame.clamp(along), along);
        return hn::MulAdd(beyond, beyond, hn::Mul(aside, aside));
    });
}

/// Where nodes lie in relation to an arc.
class ArcFrame {
public:
    HWY_INLINE explicit ArcFrame(const Sweep& arc)
        : ArcFrame(arc, glm::distance(Vec2(arc.from), arc.centre)) {}

    /// How far a node is outside the arc's circle: (distance^2 - arm^2) / (distance + arm), which keeps its
    /// digits however long the arm.
    HWY_INLINE Floats radial(Floats x, Floats y) const {
        const Floats excess =
            hn::MulAdd(y, hn::Sub(y, twice_y_), hn::MulAdd(x, hn::Sub(x, twice_x_), excess_zero_));
        return hn::Div(excess, hn::Add(root(hn::MulAdd(arm, arm, excess)), arm));
    }

    HWY_INLINE Floats squared_distance(Floats x, Floats y) const {
        const Floats outside = radial(x, y);
        const auto abreast = hn::And(hn::Gt(start.inward(x, y), all(0)), hn::Gt(end.inward(x, y), all(0)));
        return hn::IfThenElse(abreast, hn::Mul(outside, outside),
                              hn::Min(start.squared_distance(x, y), end.squared_distance(x, y)));
    }

    /// One end, with the tangent that leads into the arc and the spoke that leads away from the centre.
    struct End {
        Floats at_x, at_y, spoke_x, spoke_y, sense;

        HWY_INLINE Floats inward(Floats x, Floats y) const {
            return hn::Mul(sense,
                           hn::NegMulAdd(hn::Sub(x, at_x), spoke_y, hn::Mul(hn::Sub(y, at_y), spoke_x)));
        }
        HWY_INLINE Floats outward(Floats x, Floats y) const {
            return hn::MulAdd(hn::Sub(x, at_x), spoke_x, hn::Mul(hn::Sub(y, at_y), spoke_y));
        }
        HWY_INLINE Floats squared_distance(Floats x, Floats y) const {
            const Floats across = hn::Sub(x, at_x);
            const Floats up = hn::Sub(y, at_y);
            return hn::MulAdd(up, up, hn::Mul(across, across));
        }
    };

    Floats arm;
    End start;
    End end;

private:
    HWY_INLINE ArcFrame(const Sweep& arc, double arm_mm)
        : arm(all(arm_mm)),
          start(end_at(arc.from, (Vec2(arc.from) - arc.centre) / arm_mm, arc.turn)),
          end(end_at(arc.to, (Vec2(arc.to) - arc.centre) / arm_mm, -arc.turn)),
          excess_zero_(all(glm::dot(arc.centre, arc.centre) - arm_mm * arm_mm)),
          twice_x_(all(2 * arc.centre.x)),
          twice_y_(all(2 * arc.centre.y)) {}

    static HWY_INLINE End end_at(Vec2 point, Vec2 spoke, int sense) {
        return {all(point.x), all(point.y), all(spoke.x), all(spoke.y), all(sense)};
    }

    Floats excess_zero_, twice_x_, twice_y_;
};

/// A flat end is lowest over a node where it last covers it: back from the foot by the node's own angle, less
/// the angle that the cutter spans at the node's distance from the centre.
void paint_helix(const Brush& brush, const Sweep& helix) {
    const ArcFrame frame(helix);
    const ArcFrame::End& foot = helix.to.z < helix.from.z ? frame.end : frame.start;
    const double chord = glm::distance(Vec2(helix.from), Vec2(helix.to));
    const double half_turn = std::asin(chord / (2 * glm::distance(Vec2(helix.from), helix.centre)));
    const Floats lowest = all(helix.lowest());
    const Floats rise = all(std::abs(helix.to.z - helix.from.z));
    const Floats per_half_angle = all(std::abs(helix.to.z - helix.from.z) / half_turn);
    const Floats limit = all(helix.tip.radius_mm * helix.tip.radius_mm);
    fill(brush, [&](Floats x, Floats y) HWY_ATTR {
        const Floats radial = frame.radial(x, y);
        const Floats distance = hn::Max(hn::Add(frame.arm, radial), all(1e-6));
        const Floats half_squared =
            hn::Div(hn::NegMulAdd(radial, radial, limit), hn::Mul(hn::Mul(all(4), frame.arm), distance));
        const Floats span_cosine = hn::NegMulAdd(all(2), half_squared, all(1));
        const Floats span_sine =
            hn::Mul(all(2), root(hn::NegMulAdd(half_squared, half_squared, half_squared)));
        const Floats inward = foot.inward(x, y);
        const Floats outward = hn::Add(foot.outward(x, y), frame.arm);
        const Floats sine = hn::NegMulAdd(outward, span_sine, hn::Mul(inward, span_cosine));
        const Floats cosine = hn::MulAdd(inward, span_sine, hn::Mul(outward, span_cosine));
        const Floats half_angle = hn::Atan(Tag(), hn::Div(sine, hn::Add(distance, hn::Abs(cosine))));
        const Floats above = hn::Min(hn::Max(hn::Mul(half_angle, per_half_angle), all(0)), rise);
        const Floats z =
            hn::IfThenElse(hn::Le(foot.squared_distance(x, y), limit), lowest, hn::Add(lowest, above));
        return hn::IfThenElse(hn::Le(frame.squared_distance(x, y), limit), z, all(infinity));
    });
}

void paint_arc(const Brush& brush, const Sweep& arc) {
    if (arc.from.z != arc.to.z) {
        paint_helix(brush, arc);
        return;
    }
    const ArcFrame frame(arc);
    fill_level(brush, arc, [&](Floats x, Floats y) HWY_ATTR { return frame.squared_distance(x, y); });
}

/// A sweep in the canvas's coordinates.
struct Link {
    Sweep sweep;
    bool chains = false;  ///< A ball on a line that is far from upright.
    Vec3 heading{0};
};

HWY_INLINE Link link_of(Sweep sweep, Vec2 origin) {
    sweep.from -= Vec3(origin, 0);
    sweep.to -= Vec3(origin, 0);
    sweep.centre -= origin;
    const Vec3 run = sweep.to - sweep.from;
    const bool chains = sweep.turn == 0 && sweep.tip.corner_mm >= sweep.tip.radius_mm &&
                        std::abs(run.z) < std::abs(run.x) + std::abs(run.y);
    return {sweep, chains, chains ? run * (1 / glm::length(run)) : run};
}

/// Inside a chain of lines, a ball leaves its mark only with the half-circle that is square to its travel,
/// and with the wedge by which that turns at the next corner. Its neighbours cut deeper than the rest of it
/// does.
HWY_INLINE Box2 band_of(const Link& link, const Link& next) {
    const Sweep& line = link.sweep;
    const double radius = line.tip.radius_mm + 1e-4;
    const double secant = 1 / glm::length(Vec2(link.heading));
    const Vec2 ahead = Vec2(link.heading) * secant;
    const double turn = glm::distance(link.heading, next.heading);
    const Vec2 back =
        Vec2(line.from) + ahead * (radius * std::max(-1.0, secant * std::min(0.0, link.heading.z)));
    const Vec2 front =
        Vec2(line.to) + ahead * (radius * std::min(1.0, secant * (turn + std::max(0.0, link.heading.z))));
    const Vec2 aside = radius * glm::abs(Vec2(ahead.y, ahead.x)) + 1e-4;
    return {glm::min(back, front) - aside, glm::max(back, front) + aside};
}

}  // namespace

void paint_sweeps(Canvas& canvas, const Part& part, std::span<const std::size_t> sweeps) {
    const auto link_at = [&](std::size_t place) {
        return place < sweeps.size() ? link_of(part.sweep(sweeps[place]), canvas.origin) : Link{};
    };
    bool follows = false;
    Link next = link_at(0);
    for (std::size_t place = 0; place < sweeps.size(); ++place) {
        const Link link = std::exchange(next, link_at(place + 1));
        const Sweep& sweep = link.sweep;
        const bool leads =
            link.chains && next.chains && sweep.to == next.sweep.from && sweep.tip == next.sweep.tip;
        if (std::exchange(follows, leads) && leads) {
            paint_line({canvas, band_of(link, next)}, sweep);
        } else if (sweep.turn == 0) {
            paint_line({canvas, sweep.bounds()}, sweep);
        } else {
            paint_arc({canvas, sweep.bounds()}, sweep);
        }
    }
    const Tag tag;
    const Floats bottom = all(part.blank().bottom());
    for (std::size_t node = 0; node < canvas.heights.size(); node += hn::Lanes(tag)) {
        hn::Store(hn::Max(hn::Load(tag, &canvas.heights[node]), bottom), tag, &canvas.heights[node]);
    }
}

std::pair<float, float> find_range(const Canvas& canvas) {
    const Tag tag;
    Floats low = all(infinity);
    Floats high = all(-infinity);
    for (std::size_t node = 0; node < canvas.heights.size(); node += hn::Lanes(tag)) {
        const Floats heights = hn::Load(tag, &canvas.heights[node]);
        low = hn::Min(low, heights);
        high = hn::Max(high, heights);
    }
    return {hn::GetLane(hn::MinOfLanes(tag, low)), hn::GetLane(hn::MaxOfLanes(tag, high))};
}

}  // namespace stanok::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stanok::sim {

HWY_EXPORT(paint_sweeps);
HWY_EXPORT(find_range);

std::pair<float, float> height_range(const Canvas& canvas) {
    return HWY_DYNAMIC_DISPATCH(find_range)(canvas);
}

void paint(Canvas& canvas, const Part& part, std::span<const std::size_t> sweeps) {
    HWY_DYNAMIC_DISPATCH(paint_sweeps)(canvas, part, sweeps);
}

}  // namespace stanok::sim
#endif
