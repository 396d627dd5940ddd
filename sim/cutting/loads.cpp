#include "sim/cutting/loads.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/cutting/load_findings.hpp"
#include "sim/cutting/sampling.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/engagement.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cutting {
namespace {

constexpr double least_depth_mm = 0.005;
constexpr double end_grain_deg = 70;
constexpr std::size_t samples_per_task = 64;

Milling milling_by(double climbing_share) {
    if (std::abs(climbing_share - 0.5) < 0.03) {
        return Milling::slot;
    }
    return climbing_share > 0.5 ? Milling::climb : Milling::conventional;
}

/// Works out one sample at a time, from any thread.
class Gauge {
public:
    Gauge(const sim::Simulation& simulation, const Material& material, const Library& library)
        : simulation_(simulation),
          material_(material),
          library_(library),
          machine_(simulation.setup.machine.value_or(sim::MachineProfile{.max_rpm = infinity})) {}

    void measure(LoadSample& sample) const {
        const sim::Sweep sweep = simulation_.part.sweep(sample.sweep);
        const sim::ToolState& state = simulation_.tool_state(sweep.move);
        if (state.spindle.rotation != gcode::Rotation::clockwise || state.spindle.rpm <= 0) {
            return;
        }
        const sim::Engagement met = sim::engagement(simulation_.part, sample.sweep, sample.fraction);
        if (met.area_mm2 <= 0 || met.depth_mm < least_depth_mm) {
            return;
        }
        const sim::Cutter& cutter = simulation_.setup.cutter(state.tool);
        sample.line = sweep.line;
        sample.place = sweep.at(sample.fraction);
        sample.feed_mm_min = 60.0 * simulation_.timeline.profile(sweep.move).cruise_mm_s;
        sample.cut = {.diameter_mm = cutter.diameter_mm,
                      .teeth = cutter.teeth,
                      .rpm = std::min(std::max(state.spindle.rpm, machine_.min_rpm), machine_.max_rpm),
                      .factor = material_.factor.value,
                      .edge = library_.edge_of(cutter)};
        sample.feed_per_tooth_mm = sample.feed_mm_min / (sample.cut.rpm * cutter.teeth);
        if (met.plunge) {
            sample.milling = Milling::plunge;
            sample.chip_mm = sample.feed_per_tooth_mm;
            sample.strain = plunge_strain(cutter, sample.cut.edge, sample.cut.factor, sample.cut.rpm,
                                          sample.chip_mm, met.area_mm2);
        } else {
            shape_side_cut(sweep, met, sample);
            sample.strain = side_strain(cutter, sample.cut, sample.chip_mm);
        }
        sample.stress_share = sample.strain.stress_mpa / sample.cut.edge.allowed_stress_mpa;
        sample.power_share = sample.strain.power_w / machine_.spindle_power_w;
    }

private:
    /// Any cross-section is taken as the rectangle of the same area and breadth.
    void shape_side_cut(const sim::Sweep& sweep, const sim::Engagement& met, LoadSample& sample) const {
        const double right = sweep.tip.radius_mm * std::sin(to_radians(met.from_deg));
        const double left = sweep.tip.radius_mm * std::sin(to_radians(met.to_deg));
        // A ball or a cone that is not sunk to its full width cuts as a smaller cutter does.
        const double radius = std::max({sweep.tip.radius_at(met.depth_mm), -right, left});
        const double from = std::asin(std::clamp(right / radius, -1.0, 1.0));
        const double to = std::asin(std::clamp(left / radius, -1.0, 1.0));
        const Vec3 way = sweep.at(sample.fraction + 0.01) - sweep.at(sample.fraction - 0.01);
        const double off_grain_deg = to_degrees(std::atan2(way.y, way.x)) - simulation_.setup.blank.grain_deg;
        // Under M03 the teeth on the right of the travel run backwards, and so climb.
        const double climbing_share = std::clamp(-right / (left - right), 0.0, 1.0);

        SideCut& cut = sample.cut;
        cut.diameter_mm = 2 * radius;
        cut.depth_mm = left - right;
        cut.width_mm = met.area_mm2 / cut.depth_mm;
        // An arc turns against the grain within its stretch, and the worst angle there counts.
        const double swing_deg =
            sweep.turn == 0
                ? 0
                : to_degrees(sample.length_mm / 2 / glm::distance(Vec2(sweep.from), sweep.centre));
        const double meeting_deg = folded_deg(off_grain_deg + 90 + to_degrees(from + to) / 2);
        cut.grain_deg = material_.has_grain ? std::min(90.0, meeting_deg + swing_deg) : mean_grain_deg;
        cut.factor *= climb_factor(climbing_share);
        sample.milling = milling_by(climbing_share);
        sample.across_grain = material_.has_grain && folded_deg(off_grain_deg) >= end_grain_deg;
        sample.feed_per_tooth_mm *= glm::length(Vec2(way)) / glm::length(way);
        sample.chip_mm = sample.feed_per_tooth_mm * chip_per_feed(cut.diameter_mm, cut.depth_mm, to - from);
    }

    const sim::Simulation& simulation_;
    const Material& material_;
    const Library& library_;
    sim::MachineProfile machine_;
};

std::vector<MoveLoad> loads_of_moves(const sim::Simulation& simulation,
                                     const std::vector<LoadSample>& samples) {
    std::vector<MoveLoad> moves(simulation.moves.size());
    std::array<double, 5> lengths_mm{};  // of the latest move, by the way of milling
    std::size_t latest = 0;
    for (const LoadSample& sample : samples) {
        const std::size_t last = simulation.part.sweep(sample.last_sweep).move;
        for (std::size_t move = simulation.part.sweep(sample.first_sweep).move; move <= last; ++move) {
            if (move != latest) {
                latest = move;
                lengths_mm = {};
            }
            lengths_mm.at(static_cast<std::size_t>(sample.milling)) += sample.length_mm;
            moves[move] = {std::max(moves[move].load, static_cast<float>(sample.load())),
                           static_cast<Milling>(std::ranges::max_element(lengths_mm) - lengths_mm.begin())};
        }
    }
    return moves;
}

}  // namespace

const LoadSample* Loads::at(double time_s) const {
    const auto found = std::ranges::lower_bound(samples, time_s, {}, &LoadSample::to_s);
    return found != samples.end() && found->from_s <= time_s ? &*found : nullptr;
}

const LoadSample* Loads::peak() const {
    return samples.empty() ? nullptr : &*std::ranges::max_element(samples, {}, &LoadSample::load);
}

Loads loads_of(const sim::Simulation& simulation, const Material& material, const Library& library,
               Progress* progress) {
    if (simulation.setup.blank.is_round()) {
        return {
            .moves = std::vector<MoveLoad>(simulation.moves.size()),
            .findings = {{.code = "forces-not-judged",
                          .severity = Severity::note,
                          .what = msg("Cutting forces are judged only in a block, not in round stock.")}}};
    }
    Loads loads{.samples = choose_samples(simulation)};
    const Gauge gauge(simulation, material, library);
    const std::size_t count = loads.samples.size();
    sim::for_each_in_parallel((count + samples_per_task - 1) / samples_per_task, [&](std::size_t task) {
        report(progress, 0);
        for (std::size_t index = task * samples_per_task;
             index < std::min(count, (task + 1) * samples_per_task); ++index) {
            gauge.measure(loads.samples[index]);
        }
    });
    std::erase_if(loads.samples, [](const LoadSample& sample) { return sample.milling == Milling::none; });
    loads.moves = loads_of_moves(simulation, loads.samples);
    loads.findings = load_findings(simulation, loads.samples);
    return loads;
}

Message describe(Milling milling) {
    constexpr std::array names{N_("no cutting"), N_("conventional milling"), N_("climb milling"),
                               N_("full slot"), N_("plunging")};
    return msg(names.at(static_cast<std::size_t>(milling)));
}

Message describe_cut(const LoadSample& sample) {
    if (sample.milling == Milling::plunge) {
        return msg("Line {0}: plunging, with a chip of {1:.3f} mm.", sample.line, sample.chip_mm);
    }
    return msg("Line {0}: {1}, t = {2:.2f} mm, b = {3:.2f} mm, ψ = {4:.0f}°, with a chip of {5:.3f} mm.",
               sample.line, describe(sample.milling), sample.cut.depth_mm, sample.cut.width_mm,
               sample.cut.grain_deg, sample.chip_mm);
}

Message describe_strain(const LoadSample& sample) {
    return msg("Force {0:.1f} N; stress {1:.0f} MPa ({2:.0f} % of the limit); power {3:.0f} W ({4:.0f} %).",
               sample.strain.force_n, sample.strain.stress_mpa, 100 * sample.stress_share,
               sample.strain.power_w, 100 * sample.power_share);
}

}  // namespace stanok::cutting
