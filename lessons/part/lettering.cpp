#include "lessons/part/lettering.hpp"

#include <cmath>

#include "cam/drawing/arc_fit.hpp"
#include "cam/milling/areas/region.hpp"
#include "lessons/part/chains.hpp"

namespace stanok::lessons {
namespace {

/// The flanks are straight, so heights this far apart tell as much as more would.
constexpr double rung_mm = 0.5;
constexpr double fit_mm = 0.01;

Edges rim_of(const cam::Region& region) {
    Edges rim;
    for (const cam::Patch& patch : region) {
        for (const cam::Polygon& loop : patch.loops) {
            const Edges edges = edges_along(cam::fit_loop(loop, fit_mm));
            rim.insert(rim.end(), edges.begin(), edges.end());
        }
    }
    return rim;
}

double deepest_mm(const cam::Region& region, double slope) {
    double depth = 0;
    while (!cam::offset(region, -depth / slope, fit_mm).empty()) {
        depth += rung_mm;
    }
    return depth;
}

class CarvedCavity : public Cavity {
public:
    CarvedCavity(Text name, const cam::Region& region, double slope, double top_z)
        : Cavity(std::move(name), top_z - deepest_mm(region, slope)),
          region_(region),
          shape_(Shape::inside(rim_of(region))),
          slope_(slope),
          top_z_(top_z) {}

    Box2 bounds() const override { return shape_.bounds(); }
    double height_at(Vec2 point) const override {
        const double away = bounds().contains(point) ? shape_.distance(point) : infinity;
        return away < 0 ? top_z_ + away * slope_ : infinity;
    }
    double wall_distance(Vec2 point, double z) const override {
        return shape_.distance(point) + (top_z_ - std::max(z, floor_z())) / slope_;
    }

    std::vector<double> narrowings(double tolerance_mm) const override {
        std::vector<double> heights;
        for (int rung = 1; top_z_ - rung * rung_mm >= floor_z() - 2 * tolerance_mm; ++rung) {
            heights.push_back(top_z_ - rung * rung_mm);
        }
        return heights;
    }

    void add_allowed(double z, double tolerance_mm, Shapes& shapes) const override {
        if (Edges rim = section_at(z, tolerance_mm); !rim.empty()) {
            shapes.push_back(Shape::inside(std::move(rim)));
        }
    }

    std::vector<Demand> demands(double tolerance_mm) const override {
        std::vector<Demand> all;
        for (const double z : narrowings(0)) {
            if (const Edges rim = section_at(z, -tolerance_mm); !rim.empty()) {
                add_strokes(all.emplace_back(Demand{.z = z}).wanted, rim, 0);
            }
        }
        return all;
    }

private:
    /// With the flanks moved out by `offset_mm`.
    Edges section_at(double z, double offset_mm) const {
        return rim_of(
            cam::offset(region_, (z - top_z_ + offset_mm * std::hypot(1.0, slope_)) / slope_, fit_mm / 4));
    }

    cam::Region region_;
    Shape shape_;
    double slope_;
    double top_z_;
};

}  // namespace

void add_letters(Target& target, std::span<const cam::Contour> letters, double slope) {
    for (const cam::Patch& patch : cam::region_inside(letters)) {
        const Vec2 middle = glm::round(cam::box_of(patch.loops[0]).centre());
        target.cavities.push_back(
            std::make_shared<CarvedCavity>(text_of(msg("Letter at X{0} Y{1}", middle.x, middle.y)),
                                           cam::Region{patch}, slope, target.blank.top()));
    }
}

}  // namespace stanok::lessons
