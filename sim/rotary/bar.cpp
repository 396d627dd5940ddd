// As for a block, the path is its own spatial sort, and the index is sectors round runs of cuts.
#include "sim/rotary/bar.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double exact_mm = 2e-6;
constexpr double stretch_mm = 8;  // of a line, so that each has few cuts near it

/// The stretch of a line within `radius_mm` of the axis; `from` > `to` if there is none.
Span within_radius(const Line& line, double radius_mm) {
    const Vec2 origin(line.origin.y, line.origin.z);
    const Vec2 run(line.direction.y, line.direction.z);
    const double square = glm::dot(run, run);
    if (square < 1e-24) {
        return glm::length(origin) <= radius_mm ? Span{-infinity, infinity} : Span{1, 0};
    }
    const double middle = -glm::dot(origin, run) / square;
    const Vec2 nearest = origin + run * middle;
    const double half = (radius_mm * radius_mm - glm::dot(nearest, nearest)) / square;
    return half < 0 ? Span{1, 0} : Span{middle - std::sqrt(half), middle + std::sqrt(half)};
}

Span between_ends(const Line& line, Span along) {
    if (line.direction.x == 0) {
        return line.origin.x >= along.from && line.origin.x <= along.to ? Span{-infinity, infinity}
                                                                        : Span{1, 0};
    }
    const double first = (along.from - line.origin.x) / line.direction.x;
    const double second = (along.to - line.origin.x) / line.direction.x;
    return {std::min(first, second), std::max(first, second)};
}

}  // namespace

Bar::Bar(const Blank& blank) : axis_(axis_of(blank)), radii_{blank.bore_mm / 2, blank.radius_mm()} {}

void Bar::add(Cut cut) {
    const Span times = cut.times_at(along());
    if (times.from > times.to || !cut.measure_reach(radii_.to)) {
        return;
    }
    if (size_ % chunk_size == 0) {
        chunks_.push_back(std::make_shared<Chunk>());
    } else if (chunks_.back().use_count() > 1) {
        chunks_.back() = std::make_shared<Chunk>(*chunks_.back());
    }
    Chunk& chunk = *chunks_.back();
    chunk.leaves[chunk.cuts.size() / leaf_size].include(cut.bounds());
    chunk.bounds.include(cut.bounds());
    chunk.cuts.push_back(cut);
    ++size_;
}

Bar Bar::first(std::size_t count) const {
    Bar earlier = *this;
    if (count < size_) {
        earlier.chunks_.resize(count / chunk_size);
        earlier.size_ = count - count % chunk_size;
        for (std::size_t index = earlier.size_; index < count; ++index) {
            earlier.add((*this)[index]);
        }
    }
    return earlier;
}

std::vector<std::uint32_t> Bar::near(const Sector& sector, std::size_t begin) const {
    std::vector<std::uint32_t> found;
    for (std::size_t index = begin; index < size_;) {
        const Chunk& chunk = *chunks_[index / chunk_size];
        if (!meet(chunk.bounds, sector)) {
            index += chunk_size - index % chunk_size;
            continue;
        }
        const std::size_t stop = std::min(size_, index + leaf_size - index % leaf_size);
        if (meet(chunk.leaves[index % chunk_size / leaf_size], sector)) {
            for (; index < stop; ++index) {
                const Cut& cut = chunk.cuts[index % chunk_size];
                bool visits = false;
                if (cut.least_radius_mm <= sector.max.z) {
                    cut.for_each_visit(sector, [&](Span, double) { visits = true; });
                }
                if (visits) {
                    found.push_back(static_cast<std::uint32_t>(index));
                }
            }
        }
        index = stop;
    }
    return found;
}

Wood Bar::on_radius(double x, double angle, std::span<const std::uint32_t> cuts) const {
    Wood wood = whole_radius();
    const Line line{{x, 0, 0}, radial(angle)};
    for (const std::uint32_t index : cuts) {
        const Cut& cut = (*this)[index];
        if (wood.empty() || wood.back().to <= cut.least_radius_mm + exact_mm) {
            continue;
        }
        for_each_passage(cut, Sector{{x, angle, 0}, {x, angle, radii_.to}}, [&](const Passage& passage) {
            passage.subtract(line, {cut.least_radius_mm, radii_.to}, exact_mm, wood, index);
        });
    }
    return wood;
}

Wood Bar::on_line(const Line& line, Span limits) const {
    const Span round = within_radius(line, radii_.to);
    const Span ends = between_ends(line, along());
    limits = {std::max({limits.from, round.from, ends.from}), std::min({limits.to, round.to, ends.to})};
    if (limits.length() <= 0) {
        return {};
    }
    Wood wood{{limits.from, limits.to}};
    if (radii_.from > 0) {
        remove(wood, within_radius(line, radii_.from), uncut);
    }
    const int stretches = 1 + static_cast<int>(limits.length() / stretch_mm);
    for (int stretch = 0; stretch < stretches; ++stretch) {
        const Span part{limits.from + limits.length() * stretch / stretches,
                        limits.from + limits.length() * (stretch + 1) / stretches};
        const Sector sector = sector_round(line.at(part.from), line.at(part.to), exact_mm);
        for (const std::uint32_t index : near(sector)) {
            for_each_passage((*this)[index], sector, [&](const Passage& passage) {
                passage.subtract(line, part, exact_mm, wood, index);
            });
        }
    }
    return wood;
}

Clearance Bar::depth_in_blank(Vec3 point) const {
    const double radius = radius_of(point);
    const Vec3 outward = radius > 0 ? Vec3(0, point.y, point.z) / radius : Vec3(0, 1, 0);
    const bool by_bore = radii_.from > 0 && radius - radii_.from < radii_.to - radius;
    return by_bore ? Clearance{radius - radii_.from, outward} : Clearance{radii_.to - radius, -outward};
}

void Bar::lower(std::span<const std::uint32_t> cuts, Vec3 point, double range_mm, Nearest& least) const {
    const Sector sector = sector_round(point, point, range_mm);
    for (const std::uint32_t cut : cuts) {
        if (cut != uncut) {
            for_each_passage((*this)[cut], sector, [&](const Passage& passage) {
                least.cut = passage.lower(point, least) ? cut : least.cut;
            });
        }
    }
}

Nearest Bar::depth_in_wood(Vec3 point, double range_mm) const {
    Nearest least{depth_in_blank(point)};
    lower(near(sector_round(point, point, range_mm)), point, range_mm, least);
    return least;
}

}  // namespace stanok::sim::rotary
