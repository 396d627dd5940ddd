#include "sim/cutting/sampling.hpp"

#include <algorithm>
#include <cmath>

#include "interpreter/path.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::cutting {
namespace {

constexpr double usual_samples = 3000;
constexpr double most_sweeps_per_sample = 350;
/// Up to here, sweeps share a sample only within one diameter of path.
constexpr std::size_t most_sweeps_seen_closely = 50'000;

double length_of(const sim::Sweep& sweep) {
    const double chord = glm::distance(Vec2(sweep.from), Vec2(sweep.to));
    const double radius = glm::distance(Vec2(sweep.from), sweep.centre);
    const double plan = sweep.turn == 0 ? chord : 2 * radius * std::asin(std::min(1.0, chord / (2 * radius)));
    const double rise = sweep.to.z - sweep.from.z;
    return std::sqrt(plan * plan + rise * rise);
}

/// How far along its move a sweep's ends lie; an arc is several sweeps.
sim::Span span_in_move(const sim::Simulation& simulation, const sim::Sweep& sweep, double not_before) {
    const gcode::Motion& motion = *simulation.moves[sweep.move].motion();
    if (!motion.is_arc()) {
        return {0, 1};
    }
    const gcode::ArcShape arc = gcode::arc_shape(motion);
    const Vec2 arm = arc.axes.project(sweep.at(0.5)) - arc.centre;
    const double turn = 2 * pi / std::abs(arc.sweep);
    double middle = (std::atan2(arm.y, arm.x) - arc.start_angle) / arc.sweep;
    middle += turn * std::ceil((not_before - middle) / turn);
    const double half = length_of(sweep) / gcode::length_mm(motion) / 2;
    return {std::clamp(middle - half, 0.0, 1.0), std::clamp(middle + half, 0.0, 1.0)};
}

class Sampler {
public:
    explicit Sampler(const sim::Simulation& simulation) : simulation_(simulation), part_(simulation.part) {
        const auto sweeps = static_cast<double>(part_.size());
        const std::size_t stride = part_.size() / 2000 * 2 + 1;
        double length_mm = 0;
        for (std::size_t index = 0; index < part_.size(); index += stride) {
            const sim::Sweep sweep = part_.sweep(index);
            length_mm += is_fed(sweep) ? length_of(sweep) * static_cast<double>(stride) : 0;
        }
        spacing_mm_ = length_mm / std::max(usual_samples, sweeps / most_sweeps_per_sample);
    }

    std::vector<LoadSample> run() {
        for (std::size_t index = 0; index < part_.size(); ++index) {
            const sim::Sweep sweep = part_.sweep(index);
            if (is_fed(sweep)) {
                take(index, sweep);
            }
        }
        return std::move(samples_);
    }

private:
    bool is_fed(const sim::Sweep& sweep) const {
        return simulation_.moves[sweep.move].motion()->kind != gcode::MotionKind::rapid;
    }

    static bool is_upright(const sim::Sweep& sweep) { return Vec2(sweep.from) == Vec2(sweep.to); }

    /// Nothing but the path has changed since the last sweep.
    bool carries_on(const sim::Sweep& sweep) const {
        const auto feed = [&](const sim::Sweep& each) { return simulation_.moves[each.move].motion()->feed; };
        return open_ && sweep.move - last_.move <= 1 && is_upright(sweep) == is_upright(last_) &&
               feed(sweep) == feed(last_);
    }

    void take(std::size_t index, const sim::Sweep& sweep) {
        span_ = span_in_move(simulation_, sweep, sweep.move == last_.move ? span_.to : 0);
        const double length = length_of(sweep);
        const double spacing = std::max(spacing_mm_, sweep.tip.radius_mm / 2);
        const double shared =
            part_.size() > most_sweeps_seen_closely ? spacing : std::min(spacing, 2 * sweep.tip.radius_mm);
        if (carries_on(sweep) && samples_.back().length_mm + length <= shared) {
            LoadSample& sample = samples_.back();
            sample.last_sweep = index;
            sample.length_mm += length;
            sample.to_s = time_at(sweep, 1);
            if (sweep.lowest() < lowest_) {  // the deepest speaks for them all
                lowest_ = sweep.lowest();
                sample.sweep = index;
                sample.fraction = 0.5;
            }
        } else {
            add_samples(index, sweep, length, spacing);
        }
        last_ = sweep;
    }

    void add_samples(std::size_t index, const sim::Sweep& sweep, double length, double spacing) {
        // Most of a plunge is air, and its wood is at the end.
        const bool plunge = is_upright(sweep);
        const double drop = sweep.from.z - sweep.to.z;
        const double start =
            plunge && drop > 0 ? std::max(0.0, (sweep.from.z - part_.blank().top()) / drop) : 0;
        const int count =
            static_cast<int>(std::clamp(std::round(length * (1 - start) / spacing), 1.0, 10'000.0));
        const double step = (1 - start) / count;
        for (int piece = 0; piece < count; ++piece) {
            const double from = start + step * piece;
            samples_.push_back({.first_sweep = index,
                                .last_sweep = index,
                                .sweep = index,
                                .fraction = from + step * (plunge ? 0.95 : 0.5),
                                .length_mm = length * step,
                                .from_s = time_at(sweep, from),
                                .to_s = time_at(sweep, from + step)});
        }
        open_ = count == 1;
        lowest_ = sweep.lowest();
    }

    double time_at(const sim::Sweep& sweep, double fraction) const {
        const double in_move = span_.from + fraction * span_.length();
        return in_move >= 1 ? simulation_.timeline.end_s(sweep.move)
                            : simulation_.timeline.time_at(sweep.move, in_move);
    }

    const sim::Simulation& simulation_;
    const sim::Part& part_;
    double spacing_mm_ = 0;
    std::vector<LoadSample> samples_;
    sim::Sweep last_;
    sim::Span span_;
    bool open_ = false;  ///< The last sample may take in more sweeps.
    double lowest_ = 0;
};

}  // namespace

std::vector<LoadSample> choose_samples(const sim::Simulation& simulation) {
    return Sampler(simulation).run();
}

}  // namespace stanok::cutting
