#include "sim/rotary/probe.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double spacing_mm = 0.5;  // of the points on the skin
constexpr double least_stride_mm = 0.1;
constexpr double most_strides = 10'000;
constexpr double precision_mm = 0.0002;
constexpr double most_rings = 60;

/// A spot on the skin is (distance along the outline from the tip, azimuth).
class Probe {
public:
    Probe(const Cut& cut, const ToolPiece& piece, const Solid& solid, Span times)
        : cut_(cut),
          piece_(piece),
          solid_(solid),
          times_(times),
          turned_(solid.turns ? cut.angle.length() : 0) {
        const Tip& tip = piece.tip;
        flat_mm_ = tip.slope > 0 ? 0 : tip.radius_mm - tip.corner_mm;
        end_mm_ =
            flat_mm_ + (tip.slope > 0 ? tip.radius_mm * std::hypot(1.0, tip.slope) : tip.corner_mm * pi / 2);
        const double highest = std::min(piece.rise.to, solid.radius_mm - std::min(cut.from.y, cut.to.y));
        const Vec3 move = cut.to - cut.from;
        const bool only_upright = turned_ == 0 && move.x == 0 && move.z == 0;
        side_mm_ = only_upright ? 0 : std::max(0.0, highest - piece.rise.from - tip.rise_at(tip.radius_mm));
        heading_ = std::atan2(move.z + turned_ * std::max(cut.from.y, cut.to.y), move.x);
    }

    std::optional<Touch> run() {
        // The rim, where the end meets the side, has a ring of its own.
        const double end_rings = std::min(std::ceil(end_mm_ / spacing_mm), most_rings);
        const double side_rings = std::min(std::ceil(side_mm_ / (2 * spacing_mm)), most_rings);
        for (int ring = 0; ring <= end_rings + side_rings; ++ring) {
            const double length = ring <= end_rings ? end_mm_ * ring / end_rings
                                                    : end_mm_ + side_mm_ * (ring - end_rings) / side_rings;
            const int spots =
                std::clamp(4 * static_cast<int>(std::ceil(outline(length).x * pi / 2 / spacing_mm)), 1, 64);
            for (int spot = 0; spot < spots; ++spot) {
                follow({length, heading_ + turn * spot / spots});
            }
        }
        Vec2 step(spacing_mm, turn / 16);
        for (int halving = 0; halving < 8 && first_; ++halving) {
            const Vec2 middle = first_spot_;
            for (int index = 0; index < 9; ++index) {
                const Vec2 spot = middle + step * Vec2(glm::ivec2(index % 3 - 1, index / 3 - 1));
                follow({std::clamp(spot.x, 0.0, end_mm_ + side_mm_), spot.y});
            }
            step /= 2;
        }
        return first_;
    }

private:
    /// The distance from the cutter's axis, and the height above the piece's lowest point.
    Vec2 outline(double length) const {
        const Tip& tip = piece_.tip;
        if (length >= end_mm_) {
            return {tip.radius_mm, tip.rise_at(tip.radius_mm) + length - end_mm_};
        }
        if (tip.slope > 0) {
            return glm::normalize(Vec2(1, tip.slope)) * length;
        }
        if (length <= flat_mm_) {
            return {length, 0};
        }
        const double angle = (length - flat_mm_) / tip.corner_mm;
        return Vec2(flat_mm_, 0) + Vec2(std::sin(angle), 1 - std::cos(angle)) * tip.corner_mm;
    }

    void follow(Vec2 spot) {
        const Vec2 on_outline = outline(spot.x);
        const Vec3 offset(on_outline.x * std::cos(spot.y), piece_.rise.from + on_outline.y,
                          on_outline.x * std::sin(spot.y));
        const auto place = [&](double time) { return glm::mix(cut_.from, cut_.to, time) + offset; };
        const auto gap = [&](double time) {
            const double angle = cut_.angle.from + turned_ * time;
            return solid_.gap_mm(solid_.turns ? fixed_at(place(time), radial(angle)) : place(time));
        };
        const double speed = glm::distance(cut_.from, cut_.to) + std::abs(turned_) * solid_.radius_mm + 1e-9;
        const double last = first_ ? first_->fraction : times_.to;
        Span bracket{times_.from, times_.from};
        double mm = gap(bracket.to);
        while (mm >= 0) {
            if (bracket.to >= last) {
                return;
            }
            bracket = {bracket.to, std::min(last, bracket.to + std::max(std::max(mm, least_stride_mm) / speed,
                                                                        1 / most_strides))};
            mm = gap(bracket.to);
        }
        while (bracket.length() * speed > precision_mm) {
            const double middle = (bracket.from + bracket.to) / 2;
            (gap(middle) < 0 ? bracket.to : bracket.from) = middle;
        }
        if (!first_ || bracket.from < first_->fraction) {
            first_ = Touch{bracket.from, place(bracket.from)};
            first_spot_ = spot;
        }
    }

    const Cut& cut_;
    const ToolPiece& piece_;
    const Solid& solid_;
    Span times_;
    double turned_;
    double flat_mm_;  ///< Lengths along the outline.
    double end_mm_;
    double side_mm_;
    double heading_;  ///< The spots square to it run along the cut's walls.
    std::optional<Touch> first_;
    Vec2 first_spot_{0};
};

/// Of a fine helix, only the turns that pass nearest count here, so this may be more than the true clearance.
Clearance from_nearest_turns(const Cut& cut, Vec3 point) {
    const double lead_mm = turn * std::abs(cut.to.x - cut.from.x) / (std::abs(cut.angle.length()) + 1e-9);
    const double inset = lead_mm > 0 ? std::max(0.0, cut.tip.radius_mm - lead_mm) : 0;
    Sector sector = sector_round(point, point, 0);
    sector.min.x += inset;
    sector.max.x -= inset;
    Clearance least;
    for_each_passage(cut, sector, [&](const Passage& passage) { passage.lower(point, least); });
    return least;
}

}  // namespace

ToolPiece ToolPiece::shrunk(double mm) const {
    mm = std::min(mm, tip.radius_mm / 2);
    return {{tip.radius_mm - mm, std::max(0.0, tip.corner_mm - mm), tip.slope},
            {rise.from + mm * std::hypot(1.0, tip.slope), rise.to}};
}

Solid wood_of(const Bar& bar) {
    // The cut that cleared one point mostly cleared the next as well.
    const auto gap = [&bar, last = uncut](Vec3 point) mutable {
        const double outside =
            std::max({-bar.depth_in_blank(point).mm, bar.along().from - point.x, point.x - bar.along().to});
        if (outside > 0) {
            return outside;
        }
        Nearest least{last == uncut ? Clearance() : from_nearest_turns(bar[last], point)};
        if (least.mm > 0) {
            least = bar.depth_in_wood(point, 0);
            last = least.cut;
        }
        return -least.mm;
    };
    return {bar.along(), bar.radii().to, true, gap};
}

Solid solid_of(const Fixture& fixture) {
    const auto gap = [fixture](Vec3 point) {
        const Vec2 flank = glm::normalize(
            Vec2(fixture.to_mm - fixture.from_mm, fixture.to_radius_mm - fixture.from_radius_mm));
        return std::max(
            {cross(flank, Vec2(point.x - fixture.from_mm, radius_of(point) - fixture.from_radius_mm)),
             fixture.from_mm - point.x, point.x - fixture.to_mm});
    };
    return {
        {fixture.from_mm, fixture.to_mm}, std::max(fixture.from_radius_mm, fixture.to_radius_mm), false, gap};
}

Solid solid_of(const Clamp& clamp, const RoundAxis& axis) {
    Box3 box;
    box.include(bar_point(axis, clamp.box.min));
    box.include(bar_point(axis, clamp.box.max));
    const auto gap = [box](Vec3 point) {
        return std::max({box.min.x - point.x, point.x - box.max.x, box.min.z - point.z, point.z - box.max.z,
                         point.y - box.max.y});
    };
    return {{box.min.x, box.max.x}, radius_of(glm::max(glm::abs(box.min), glm::abs(box.max))), false, gap};
}

std::optional<Touch> first_touch(const Cut& cut, const ToolPiece& piece, const Solid& solid) {
    Cut raised = cut;
    raised.tip = piece.tip;
    raised.from.y += piece.rise.from;
    raised.to.y += piece.rise.from;
    const Span times = raised.times_at(solid.along);
    if (times.from > times.to || !raised.measure_reach(solid.radius_mm)) {
        return std::nullopt;
    }
    return Probe(cut, piece, solid, times).run();
}

}  // namespace stanok::sim::rotary
