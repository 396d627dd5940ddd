#include "sim/cutting/load_findings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "sim/run/simulation.hpp"

namespace stanok::cutting {
namespace {

constexpr int most_of_a_kind = 10;
constexpr double advised_load = 0.9;
/// A chip this near a limit counts as on it, so that one feed can suit both long and end grain.
constexpr double chip_slack = 1.06;
constexpr double corner_feed_per_tooth_mm = 0.1;
constexpr double least_wall_mm = 1;

double down_to(double value, double step) {
    return std::floor(value / step) * step;
}

class Judge {
public:
    explicit Judge(const sim::Simulation& simulation) : simulation_(simulation), part_(simulation.part) {}

    Findings run(std::span<const LoadSample> samples) {
        find_missing_speed();
        find_overloads(samples);
        std::size_t looked_at = part_.size();
        for (const LoadSample& sample : samples) {
            if (sample.milling == Milling::plunge) {
                continue;
            }
            judge_chip(sample);
            if (sample.across_grain && sample.sweep != looked_at && wants("corner-split") &&
                sample.feed_per_tooth_mm > corner_feed_per_tooth_mm * chip_slack) {
                looked_at = sample.sweep;
                find_split_corners(sample);
            }
        }
        std::ranges::stable_sort(findings_, {}, &Finding::time_s);
        return std::move(findings_);
    }

private:
    /// Thin or thick, then the tool, the speed and the feed.
    using Setting = std::tuple<bool, int, double, double>;

    bool wants(const std::string& code) { return counts_[code] <= most_of_a_kind; }

    void add(Finding finding, const LoadSample& sample) {
        const auto same = [&](const Finding& other) {
            return other.line == sample.line && other.code == finding.code;
        };
        if (!wants(finding.code) || std::ranges::any_of(findings_, same)) {
            return;
        }
        if (++counts_[finding.code] > most_of_a_kind) {
            finding = {.code = "more-findings",
                       .severity = Severity::note,
                       .what = msg("Further faults of the kind “{0}” are not listed.", finding.code)};
        }
        finding.line = sample.line;
        finding.time_s = finding.time_s.value_or((sample.from_s + sample.to_s) / 2);
        finding.place = finding.place.value_or(sample.place);
        findings_.push_back(std::move(finding));
    }

    /// Such a cut has no samples, and must not pass for a light one.
    void find_missing_speed() {
        const std::vector<sim::ToolState>& states = simulation_.tool_states;
        for (std::size_t index = 0; index < states.size(); ++index) {
            if (states[index].spindle.rotation != gcode::Rotation::clockwise ||
                states[index].spindle.rpm > 0) {
                continue;
            }
            const std::size_t first = part_.sweeps_before(states[index].move);
            if (first <
                (index + 1 < states.size() ? part_.sweeps_before(states[index + 1].move) : part_.size())) {
                const sim::Sweep sweep = part_.sweep(first);
                const double time_s = simulation_.timeline.start_s(sweep.move);
                add({.code = "tool-overload",
                     .what = msg("The spindle is on but has no speed, so the teeth cannot cut."),
                     .mend = msg("Give a speed with S.")},
                    {.from_s = time_s, .to_s = time_s, .line = sweep.line, .place = sweep.to});
            }
        }
    }

    /// One finding for each unbroken stretch, at the worst place of the line on which it begins.
    void find_overloads(std::span<const LoadSample> samples) {
        const auto overloaded = [](const LoadSample& sample) { return sample.load() > 1; };
        for (auto from = std::ranges::find_if(samples, overloaded);
             from != samples.end() && wants("tool-overload");) {
            const auto to = std::find_if_not(from, samples.end(), overloaded);
            const auto line_end =
                std::find_if(from, to, [&](const LoadSample& sample) { return sample.line != from->line; });
            const LoadSample& worst = *std::ranges::max_element(from, line_end, {}, &LoadSample::load);
            add({.code = "tool-overload", .what = overload_of(worst), .mend = relief_of(worst)}, worst);
            from = std::find_if(to, samples.end(), overloaded);
        }
    }

    static Message overload_of(const LoadSample& sample) {
        if (sample.stress_share >= sample.power_share) {
            return msg(
                "The cutter breaks: a force of {0:.0f} N stresses it to {1:.0f} MPa, and it bears {2:.0f}.",
                sample.strain.force_n, sample.strain.stress_mpa, sample.cut.edge.allowed_stress_mpa);
        }
        return msg("The spindle stalls: the cut takes {0:.0f} W, and it gives {1:.0f}.",
                   sample.strain.power_w, sample.strain.power_w / sample.power_share);
    }

    static Message relief_of(const LoadSample& sample) {
        if (sample.milling == Milling::plunge) {
            return msg("Go down more slowly, or on a ramp.");
        }
        const double share = advised_load / sample.load();
        const double pass = sample.cut.width_mm * share;
        const double pass_mm = down_to(pass, pass < 1 ? 0.01 : 0.1);
        const double chip_mm = chip_for_force_mm(sample.cut, sample.strain.force_n * share);
        if (chip_mm >= least_end_grain_chip_mm) {
            return msg("Cut at most {0} mm deep in one pass, or lower the feed to F{1}.", pass_mm,
                       down_to(sample.feed_mm_min * chip_mm / sample.chip_mm, 10));
        }
        return pass_mm >= 0.05
                   ? msg("Cut at most {0} mm deep in one pass: a lower feed helps little here.", pass_mm)
                   : msg("Take a thicker cutter, or one that sticks out less.");
    }

    /// Every cut thins out as it enters and leaves the wood, so only a long spell counts.
    void judge_chip(const LoadSample& sample) {
        const bool thin =
            sample.chip_mm * chip_slack < (sample.across_grain ? least_end_grain_chip_mm : thin_chip_mm);
        const bool thick = sample.across_grain && sample.chip_mm > most_end_grain_chip_mm * chip_slack;
        const std::size_t move = part_.sweep(sample.sweep).move;
        const Setting setting{thin, simulation_.tool_state(move).tool, sample.cut.rpm,
                              simulation_.moves[move].motion()->feed};
        if (!thin && !thick) {
            spells_mm_.erase({true, std::get<1>(setting), std::get<2>(setting), std::get<3>(setting)});
            return;
        }
        const double spell_mm = spells_mm_[setting] += sample.length_mm;
        if (spell_mm < sample.cut.diameter_mm * (thin ? 8 : 2) || !told_.insert(setting).second) {
            return;
        }
        const double feed = down_to(sample.feed_mm_min * thin_chip_mm / sample.chip_mm, 10);
        if (thin) {
            add({.code = "thin-chip",
                 .severity = Severity::warning,
                 .what = msg(
                     "The chip is only {0:.3f} mm thick: the edge rubs more than it cuts, and soon dulls.",
                     sample.chip_mm),
                 .mend = msg("Raise the feed or lower the speed: 0.1 mm takes F{0} at S{1}.", feed,
                             sample.cut.rpm)},
                sample);
        } else {
            add({.code = "end-grain-too-fast",
                 .severity = Severity::warning,
                 .what = msg("End grain is cut with a chip of {0:.2f} mm, which tears the fibres out.",
                             sample.chip_mm),
                 .mend = msg("Across the grain, keep the chip to 0.1 mm: lower the feed to F{0}.", feed)},
                sample);
        }
    }

    /// At a wall of end grain the teeth push the fibres forwards on the left of the travel, and backwards on
    /// the right. Where the wall ends in that direction, nothing holds the last of them.
    void find_split_corners(const LoadSample& sample) {
        const sim::Sweep sweep = part_.sweep(sample.sweep);
        if (sweep.turn != 0) {
            return;
        }
        constexpr double margin_mm = 0.3;
        const double length = glm::distance(Vec2(sweep.from), Vec2(sweep.to));
        const Vec2 ahead = (Vec2(sweep.to) - Vec2(sweep.from)) / length;
        const double floor = std::max(sweep.lowest(), part_.blank().bottom());
        const double radius = sweep.tip.radius_at(part_.blank().top() - sweep.lowest());
        const sim::SweepRange before{.end = sample.sweep};
        for (const double side : {1.0, -1.0}) {
            const Vec2 pushed = side * ahead;
            const Vec2 outward = side * left_of(ahead);
            const Vec2 start = Vec2(side > 0 ? sweep.from : sweep.to) + outward * (radius + margin_mm);
            const auto stands = [&](Vec2 point, sim::SweepRange range) {
                return part_.surface_at(point, range).z > floor + least_wall_mm;
            };
            const std::optional<double> end = end_of_wall(length + margin_mm, radius, [&](double along) {
                return stands(start + pushed * along, before);
            });
            const Vec2 corner = start + pushed * (end.value_or(0) - margin_mm);
            // The corner must be one that the part keeps, and this sweep must be what bares it.
            if (end && stands(corner, {}) && stands(corner - outward * (margin_mm + 0.02), before)) {
                const double fraction = std::clamp(side > 0 ? *end / length : 1 - *end / length, 0.0, 1.0);
                add({.code = "corner-split",
                     .severity = Severity::warning,
                     .what =
                         msg("The corner is likely to split: the teeth push end grain outwards, and no wood "
                             "backs it."),
                     .mend = msg(
                         "Cut across the grain while the wood beyond is still there, or pass the corner "
                         "at F{0} or less.",
                         down_to(corner_feed_per_tooth_mm * sample.cut.teeth * sample.cut.rpm + 1e-6, 10)),
                     .time_s = simulation_.timeline.time_at(sweep.move, fraction),
                     .place = Vec3(corner, part_.height_at(corner))},
                    sample);
            }
        }
    }

    /// The first distance at which `stands` turns false, to 0.1 mm.
    template <class Stands>
    static std::optional<double> end_of_wall(double length, double step, Stands stands) {
        const int steps = static_cast<int>(std::clamp(std::ceil(length / step), 1.0, 200.0));
        bool stood = stands(0);
        for (int index = 1; index <= steps; ++index) {
            double air = length * index / steps;
            const bool stands_here = stands(air);
            if (stood && !stands_here) {
                for (double wood = air - length / steps; air - wood > 0.1;) {
                    const double middle = (wood + air) / 2;
                    (stands(middle) ? wood : air) = middle;
                }
                return air;
            }
            stood = stands_here;
        }
        return std::nullopt;
    }

    const sim::Simulation& simulation_;
    const sim::Part& part_;
    Findings findings_;
    std::map<std::string, int> counts_;
    std::map<Setting, double> spells_mm_;
    std::set<Setting> told_;
};

}  // namespace

Findings load_findings(const sim::Simulation& simulation, std::span<const LoadSample> samples) {
    return Judge(simulation).run(samples);
}

}  // namespace stanok::cutting
