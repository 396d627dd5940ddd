// Decides whether a part is right. A gouge is a cutter's section that the allowed region does not cover; a
// leftover is a wanted region that the cutters' sections do not cover.
#include "lessons/grading/comparison.hpp"

#include <algorithm>
#include <functional>

#include "lessons/grading/flaws.hpp"
#include "lessons/part/seams.hpp"

namespace stanok::lessons {
namespace {

/// Enough to find the worst; a path that is wrong all over need not be measured all over.
constexpr int most_gouges_for_a_level = 300;

std::vector<Swath> swaths_at(const sim::Part& part, const Box2& area, double z, Lean lean, Effort& effort) {
    std::vector<Swath> swaths;
    for (const std::size_t index : part.near(area, z)) {
        const std::size_t first = swaths.size();
        add_section(part.sweep(index), z, lean, swaths);
        for (std::size_t added = first; added < swaths.size(); ++added) {
            swaths[added].sweep = index;
            effort.spend(40);  // which also bounds the memory
        }
    }
    drop_repeats(swaths);
    return swaths;
}

Box2 common_part(const Box2& a, const Box2& b) {
    return {glm::max(a.min, b.min), glm::min(a.max, b.max)};
}

/// Whether a demand is unmet, in which case it is added to `flaws`.
bool add_unmet(const Cavity& cavity, const Demand& demand, const sim::Part& part, Flaws& flaws,
               Effort& effort) {
    Box2 area;
    for (const Shape& shape : demand.wanted) {
        area.include(shape.bounds());
    }
    area = common_part(area.grown(demand.reach_mm + slack_mm), part.blank().outline());
    Shapes gone = demand.excused;
    for (const Swath& swath : swaths_at(part, area, demand.z, Lean::outward, effort)) {
        gone.push_back(Shape::stroke(swath.core, swath.radius + demand.reach_mm + slack_mm));
    }
    const Edges pieces = Cover(std::move(gone)).uncovered(demand.wanted, effort);
    if (!pieces.empty()) {
        flaws.add_leftover(cavity, demand.z, pieces,
                           swaths_at(part, part.blank().outline(), demand.z, Lean::outward, effort));
    }
    return !pieces.empty();
}

}  // namespace

Gauge::Gauge(std::shared_ptr<const Target> target, double tolerance_mm)
    : target_(std::move(target)), tolerance_mm_(tolerance_mm) {
    const sim::Blank& blank = target_->blank;
    const Shape beyond = Shape::outside(box_edges(blank.outline().grown(-tolerance_mm)));
    const double highest = blank.top() - tolerance_mm - slack_mm;
    std::map<double, Box2, std::greater<>> areas{{highest, blank.outline()}};
    const std::vector<std::vector<Demand>> seams = seam_demands(*target_, tolerance_mm);
    for (const auto& cavity : target_->cavities) {
        for (const double z : cavity->narrowings(tolerance_mm)) {
            if (z > blank.bottom() && z < highest) {
                areas[z].include(common_part(cavity->bounds().grown(2 * tolerance_mm), blank.outline()));
            }
        }
        std::vector<Demand> all = cavity->demands(tolerance_mm);
        std::ranges::copy(seams[demands_.size()], std::back_inserter(all));
        std::vector<Demand>& demands = demands_.emplace_back();
        for (Demand& demand : all) {
            demand.z += slack_mm;
            demand.excused.push_back(beyond);
            if (demand.z > blank.bottom() + tolerance_mm && demand.z < blank.top()) {
                demands.push_back(std::move(demand));
            }
        }
    }
    Effort effort;
    for (const auto& [z, area] : areas) {
        Shapes allowed;
        for (const auto& cavity : target_->cavities) {
            cavity->add_allowed(z, tolerance_mm, allowed);
        }
        allowed.push_back(beyond);
        effort.spend(100 * std::ssize(allowed));  // which also bounds the memory
        levels_.push_back({z, area, Cover(std::move(allowed))});
    }
}

Comparison Gauge::compare(const sim::Part& part, Progress* progress) const {
    Flaws flaws(*target_, part, tolerance_mm_);
    Effort effort;
    const auto rounds = static_cast<double>(levels_.size() + demands_.size());
    double done = 0;
    for (const Level& level : levels_) {
        int found = 0;
        for (const Swath& swath : swaths_at(part, level.area, level.z, Lean::inward, effort)) {
            report(progress, done / rounds);
            const Shape cut = Shape::stroke(swath.core, std::max(swath.radius - slack_mm, 0.0));
            if (const Edges pieces = level.allowed.uncovered({&cut, 1}, effort); !pieces.empty()) {
                flaws.add_gouge(swath, level.z, pieces);
                if (++found == most_gouges_for_a_level) {
                    break;
                }
            }
        }
        ++done;
    }
    for (std::size_t index = 0; index < demands_.size(); ++index, ++done) {
        for (const Demand& demand : demands_[index]) {
            report(progress, done / rounds);
            if (add_unmet(*target_->cavities[index], demand, part, flaws, effort)) {
                break;
            }
        }
    }
    return flaws.conclude();
}

}  // namespace stanok::lessons
