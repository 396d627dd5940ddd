// Also the RoundStock of a turned part, which is one such surface.
#include "sim/lathe/revolved.hpp"

#include <algorithm>
#include <cmath>

#include "sim/lathe/turned_part.hpp"

namespace stanok::sim {
namespace {

constexpr double on_axis_mm = 1e-5;
constexpr double least_smooth_cosine = 0.9;
constexpr std::size_t most_points = 1'500'000;

class Revolver {
public:
    Revolver(int sides, Vec2 axis) : axis_(axis) {
        for (int side = 0; side < sides; ++side) {
            spokes_.emplace_back(std::cos(2 * pi * side / sides), std::sin(2 * pi * side / sides));
        }
    }

    void add(const ProfileLoop& loop) {
        const auto step_from = [&](std::size_t index) {
            return loop[(index + 1) % loop.size()] - loop[index % loop.size()];
        };
        // The shorter of two faces follows the longer, so that a cylinder stays straight up to its fillet.
        const auto normal_beside = [](Vec2 own, Vec2 other) {
            const bool smooth = glm::dot(glm::normalize(own), glm::normalize(other)) > least_smooth_cosine;
            return -left_of(glm::normalize(smooth ? own + other : own));
        };
        for (std::size_t index = 0; index < loop.size(); ++index) {
            const Vec2 from = loop[index];
            const Vec2 to = loop[(index + 1) % loop.size()];
            if (from.x > on_axis_mm || to.x > on_axis_mm) {
                const std::uint32_t first =
                    add_ring(from, normal_beside(to - from, step_from(index + loop.size() - 1)));
                const std::uint32_t second = add_ring(to, normal_beside(to - from, step_from(index + 1)));
                join(first, second);
            }
        }
    }

    PatchMesh take() { return std::move(mesh_); }

private:
    std::uint32_t add_ring(Vec2 point, Vec2 normal) {
        const auto first = static_cast<std::uint32_t>(mesh_.points.size());
        for (const Vec2 spoke : spokes_) {
            mesh_.points.emplace_back(point.x > on_axis_mm ? axis_ + spoke * point.x : axis_, point.y);
            mesh_.normals.emplace_back(spoke * normal.x, normal.y);
        }
        return first;
    }

    void add_triangle(std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        const std::vector<glm::vec3>& points = mesh_.points;
        if (points[a] != points[b] && points[b] != points[c] && points[c] != points[a]) {
            mesh_.corners.insert(mesh_.corners.end(), {a, b, c});
        }
    }

    void join(std::uint32_t first, std::uint32_t second) {
        const auto sides = static_cast<std::uint32_t>(spokes_.size());
        for (std::uint32_t side = 0; side < sides; ++side) {
            const std::uint32_t next = (side + 1) % sides;
            add_triangle(first + side, first + next, second + next);
            add_triangle(first + side, second + next, second + side);
        }
    }

    Vec2 axis_;
    std::vector<Vec2> spokes_;
    PatchMesh mesh_;
};

class TurnedStock final : public RoundStock {
public:
    TurnedStock(std::shared_ptr<const TurnedProfile> wood, Vec2 axis, double stray_mm)
        : wood_(std::move(wood)), axis_(axis), stray_mm_(stray_mm) {}

    std::shared_ptr<const RoundStock> showing(const RoundPart& part, std::size_t /*common*/,
                                              Progress* /*progress*/) const override {
        const TurnedProfile& wood = profile_of(part);
        return std::make_shared<const TurnedStock>(
            wood.same_as(*wood_) ? wood_ : std::make_shared<const TurnedProfile>(wood), axis_, stray_mm_);
    }
    std::size_t patches() const override { return 1; }
    std::shared_ptr<const void> stamp(std::size_t /*patch*/) const override {
        return wood_->bounds().empty() ? nullptr : wood_;
    }

    PatchMesh mesh(std::size_t /*patch*/) const override { return revolved(*wood_, stray_mm_, axis_); }

private:
    std::shared_ptr<const TurnedProfile> wood_;
    Vec2 axis_;
    double stray_mm_;
};

}  // namespace

PatchMesh revolved(const TurnedProfile& profile, double stray_mm, Vec2 axis) {
    const double fine_sides = pi * std::sqrt(std::max(profile.bounds().max.x, 0.0) / (2 * stray_mm));
    const int sides = 8 * static_cast<int>(std::clamp(std::ceil(fine_sides / 8), 6.0, 45.0));
    std::vector<ProfileLoop> loops;
    for (std::size_t points = most_points + 1; points > most_points; stray_mm *= 2) {
        loops = profile.outline(stray_mm);
        points = 0;
        for (const ProfileLoop& loop : loops) {
            points += 2 * loop.size() * static_cast<std::size_t>(sides);
        }
    }
    Revolver revolver(sides, axis);
    for (const ProfileLoop& loop : loops) {
        revolver.add(loop);
    }
    return revolver.take();
}

std::shared_ptr<const RoundStock> make_turned_stock(const Blank& blank, double step_mm) {
    constexpr double steps_to_stray = 10;
    return std::make_shared<const TurnedStock>(
        std::make_shared<const TurnedProfile>(profile_of(*make_turned_part(blank))), Vec2(blank.box.centre()),
        std::max(step_mm / steps_to_stray, 0.0002));
}

}  // namespace stanok::sim
