#include "lessons/classroom/tasks/carving.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "lessons/part/section.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr double points_per_mm2 = 16;
constexpr double most_points = 200'000;

struct Probe {
    Vec2 at{0};
    double lowest = 0;
    double highest = 0;
};

struct Worst {
    double excess_mm = slack_mm;
    std::optional<Vec3> place;
    int line = 0;

    void note(double excess, Vec2 at, const sim::Surface& surface, const sim::Part& part) {
        if (excess > excess_mm) {
            *this = {excess, Vec3(at, surface.z), surface.sweep ? part.sweep(*surface.sweep).line : 0};
        }
    }
};

/// The band that a right surface lies in: between the part cut a tolerance larger, and a tolerance smaller.
class Band {
public:
    Band(const CutPart& part, const sim::Blank& blank, double tolerance_mm)
        : most_(blank), least_(blank), tolerance_mm_(tolerance_mm) {
        for (const sim::Sweep& hollow : part.hollows) {
            most_.cut(hollow.grown(tolerance_mm));
            if (hollow.tip.radius_mm > tolerance_mm) {
                least_.cut(hollow.grown(-tolerance_mm));
            }
            area_.include(hollow.bounds());
        }
        for (const Recess& recess : part.recesses) {
            Edges walls;
            for (const Edges& wall : recess.walls) {
                walls.insert(walls.end(), wall.begin(), wall.end());
            }
            area_.include(
                recesses_.emplace_back(recess.floor_z, Shape::inside(std::move(walls))).second.bounds());
        }
        const Box2 near = area_.grown(tolerance_mm + 2);
        area_ = {glm::max(near.min, blank.outline().min), glm::min(near.max, blank.outline().max)};
    }

    double judge(const sim::Part& part, Findings& findings, Progress* progress) {
        std::call_once(probed_, [this] { lay_probes(); });
        Worst gouge;
        Worst leftover;
        double wanted = 0;
        double reached = 0;
        for (const Probe& probe : probes_) {
            const sim::Surface surface = part.surface_at(probe.at);
            gouge.note(probe.lowest - surface.z, probe.at, surface, part);
            leftover.note(surface.z - probe.highest, probe.at, surface, part);
            wanted += probe.highest < part.blank().top() ? 1 : 0;
            reached += probe.highest < part.blank().top() && surface.sweep ? 1 : 0;
            report(progress,
                   static_cast<double>(&probe - probes_.data()) / static_cast<double>(probes_.size()));
        }
        for (std::size_t index = 0; index < part.size(); ++index) {  // stray cuts lie anywhere
            for (const double along : {0.0, 0.25, 0.5, 0.75, 1.0}) {
                const Vec2 outline_min = part.blank().outline().min;
                const Vec2 at =
                    glm::clamp(Vec2(part.sweep(index).at(along)), outline_min, part.blank().outline().max);
                const sim::Surface surface = part.surface_at(at);
                gouge.note(probe_at(at).lowest - surface.z, at, surface, part);
            }
        }
        add("gouge", gouge, N_("Wood that should stay is cut away at X{0:.1f} Y{1:.1f}."), findings);
        add("leftover", leftover, N_("Wood that should go is left at X{0:.1f} Y{1:.1f}."), findings);
        return gouge.place || leftover.place ? reached / std::max(wanted, 1.0) / 2 : 1;
    }

private:
    static void add(const char* code, const Worst& worst, const char* pattern, Findings& findings) {
        if (worst.place) {
            findings.push_back({.code = code,
                                .line = worst.line,
                                .what = msg(pattern, worst.place->x, worst.place->y),
                                .place = worst.place});
        }
    }

    Probe probe_at(Vec2 point) const {
        Probe probe{point, std::min(most_.height_at(point), most_.blank().top() - tolerance_mm_),
                    least_.height_at(point)};
        for (const auto& [floor_z, shape] : recesses_) {
            const double away =
                shape.bounds().grown(tolerance_mm_).contains(point) ? shape.distance(point) : infinity;
            probe.lowest =
                away < tolerance_mm_ ? std::min(probe.lowest, floor_z - tolerance_mm_) : probe.lowest;
            probe.highest =
                away < -tolerance_mm_ ? std::min(probe.highest, floor_z + tolerance_mm_) : probe.highest;
        }
        return probe;
    }

    /// Each row and each point of it is shifted by another share of a step, so that no straight wall runs
    /// between the points.
    void lay_probes() {
        constexpr double golden = 0.6180339887498949;
        const Vec2 size = glm::max(area_.size(), Vec2(0));
        const double step = std::sqrt(std::max(1 / points_per_mm2, size.x * size.y / most_points));
        const auto columns = static_cast<int>(size.x / step);
        for (int row = 0; row < static_cast<int>(size.y / step); ++row) {
            for (int column = 0; column < columns; ++column) {
                const Vec2 cell(column + std::fmod(row * golden, 1), row + std::fmod(column * golden, 1));
                probes_.push_back(probe_at(area_.min + cell * step));
            }
        }
    }

    sim::Part most_;
    sim::Part least_;
    std::vector<std::pair<double, Shape>> recesses_;
    double tolerance_mm_;
    Box2 area_;
    std::once_flag probed_;
    std::vector<Probe> probes_;
};

}  // namespace

bool is_carving(const CutPart& part) {
    return std::ranges::any_of(part.hollows, [](const sim::Sweep& hollow) {
        return !hollow.tip.flat() && hollow.from.z != hollow.to.z && Vec2(hollow.from) != Vec2(hollow.to);
    });
}

Check carving_check(const CutPart& part, const sim::Blank& blank, double tolerance_mm) {
    const auto band = std::make_shared<Band>(part, blank, tolerance_mm);
    return {.rule = part_rule(tolerance_mm),
            .judge =
                [band](const Run& run, Findings& findings) {
                    return band->judge(run.simulation.part, findings, run.progress);
                },
            .is_goal = true};
}

}  // namespace stanok::lessons::classroom
