// The paper's finishing: the largest ball that leaves nothing above the cusp line, stepped along the line of
// its centres from cusp to cusp. The corrected method is the same construction with another measure of
// distance: in space, from the cutter to the helix through a point.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "cam/screw/stages.hpp"

namespace stanok::cam::screw {
namespace {

constexpr double smallest_ball_radius_mm = 0.5;  // a corner that this one cannot clear counts as sharp
constexpr std::size_t most_steps = 20'000;

/// A corner of the line of centres, where the ball touches the groove twice.
struct Bend {
    double station = 0;
    Vec2 centre{0};
    Vec2 second_touch{0};
    Leftover leftover;
};

/// The last station from `from` on, up to `to`, before `holds` first fails.
template <class Holds>
double last_holding(const Profile& line, double from, double to, double stride, Holds holds) {
    double good = from;
    while (good < to) {
        const std::size_t point = line.point_after(good);
        double bad = std::min({good + stride, to, point < line.points().size() ? line.station(point) : to});
        if (!holds(line.at(bad))) {
            while (bad - good > 1e-7) {
                const double middle = (good + bad) / 2;
                (holds(line.at(middle)) ? good : bad) = middle;
            }
            break;
        }
        good = bad;
    }
    return good;
}

/// One ball in one groove.
class Ball {
public:
    Ball(const Job& job, const Profile& cusp_line, double diameter)
        : job_(job),
          helix_(job.helix()),
          cusp_line_(cusp_line),
          radius_(diameter / 2),
          centres_(job.groove.profile.offset(radius_, helix_, margin_for(job, radius_))) {
        for (std::size_t index = 1; index + 1 < centres_.points().size(); ++index) {
            if (radius_ * centres_.turn_rad(index) > job.cusp_mm) {
                add_bend(index);
            }
        }
    }

    const Profile& centres() const { return centres_; }
    Vec2 tip_under(Vec2 centre) const { return centre - Vec2(0, radius_); }

    std::vector<Leftover> leftovers() const {
        std::vector<Leftover> found;
        for (const Bend& bend : bends_) {
            if (bend.leftover.thickness_mm > job_.cusp_mm) {
                found.push_back(bend.leftover);
            }
        }
        return found;
    }

    /// The thickest leftover that is not allowed, one outside a sharp corner first; null if the ball fits.
    const Bend* fault() const {
        const auto gravity = [&](const Bend& bend) {
            const Leftover& left = bend.leftover;
            const bool allowed =
                left.thickness_mm <= job_.cusp_mm || (left.sharp && radius_ <= job_.corner_mm);
            return std::tuple(!allowed, !allowed && !left.sharp, left.thickness_mm);
        };
        const auto worst = std::ranges::max_element(bends_, {}, gravity);
        return worst != bends_.end() && std::get<0>(gravity(*worst)) ? &*worst : nullptr;
    }

    /// Where it has least room.
    Vec2 tightest_centre() const {
        return bends_.empty() ? std::ranges::min(centres_.points(), {}, [](Vec2 centre) { return centre.y; })
                              : std::ranges::max(bends_, {}, [](const Bend& bend) {
                                    return bend.leftover.thickness_mm;
                                }).centre;
    }

    std::vector<Vec2> crossings(Vec2 centre) const {
        std::vector<Vec2> found;
        bool inside = false;
        for (double station = 0;; inside = !inside) {
            station = last_holding(cusp_line_, station, cusp_line_.length(), stride(),
                                   [&](Vec2 point) { return clears(centre, point) == inside; });
            if (station >= cusp_line_.length()) {
                return found;
            }
            found.push_back(cusp_line_.at(station));
            station += 1e-6;
        }
    }

    /// From where it touches the groove's first point to where it touches the last, stopping at each bend.
    std::vector<BallStep> march() const {
        const Profile& groove = job_.groove.profile;
        const auto touching = [&](Vec2 point, Vec2 normal) {
            return centres_.nearest_station(helix_.ball_centre(point, normal, radius_));
        };
        double station = touching(groove.points().front(), groove.normal(0));
        double end = touching(groove.points().back(), groove.normal(groove.points().size() - 2));
        for (const Bend& bend : bends_) {
            station = std::min(station, bend.station);
            end = std::max(end, bend.station);
        }
        std::vector<BallStep> steps{{centres_.at(station)}};
        double cusp = cusp_line_.nearest_station(groove.points().front() + groove.normal(0) * job_.cusp_mm);
        for (const Bend& bend : bends_) {
            march_to(bend.station, station, cusp, steps);
            cusp = cusp_line_.nearest_station(bend.second_touch);
        }
        march_to(end, station, cusp, steps);
        return steps;
    }

private:
    /// Shorter than the stretch of the cusp line that the ball clears in one pass.
    double stride() const { return std::sqrt(radius_ * job_.cusp_mm) / 2; }

    double distance(Vec2 centre, Vec2 point) const {
        return job_.method == Method::paper ? helix_.distance_to_centre(point, centre)
                                            : helix_.distance_to_axis(point, centre);
    }
    bool clears(Vec2 centre, Vec2 point) const { return distance(centre, point) <= radius_ + 1e-9; }

    void march_to(double end, double& station, double& cusp, std::vector<BallStep>& steps) const {
        while (station < end - 1e-4) {
            const Vec2 centre = centres_.at(station);
            if (!clears(centre, cusp_line_.at(cusp))) {
                const std::size_t piece = centres_.point_after(station) - 1;
                const Vec2 touch = helix_.ball_centre(centre, centres_.normal(piece), -radius_);
                cusp = cusp_line_.nearest_station(touch + centres_.normal(piece) * job_.cusp_mm / 2.0);
            }
            cusp = last_holding(cusp_line_, cusp, cusp_line_.length(), stride(),
                                [&](Vec2 point) { return clears(centre, point); });
            const Vec2 peak = cusp_line_.at(cusp);
            // It moves on by a little in any case, since its own edge passes through the cusp.
            station = last_holding(centres_, std::min(end, station + job_.cusp_mm / 20), end, stride(),
                                   [&](Vec2 next) { return clears(next, peak); });
            steps.push_back({centres_.at(station), station < end ? std::optional(peak) : std::nullopt});
            if (steps.size() > most_steps) {
                throw UserError("screw-too-large",
                                msg("The groove would take more than {0} passes. Allow higher "
                                    "cusps, or use a larger cutter.",
                                    most_steps));
            }
        }
    }

    bool is_sharp(double turn_rad) const {
        return turn_rad > 0 && smallest_ball_radius_mm * (1 / std::cos(turn_rad / 2) - 1) > job_.cusp_mm;
    }

    void add_bend(std::size_t index) {
        const Profile& groove = job_.groove.profile;
        const Vec2 centre = centres_.points()[index];
        const auto touch = [&](std::size_t piece) {
            return helix_.ball_centre(centre, centres_.normal(piece), -radius_);
        };
        Leftover left{.from = groove.nearest_station(touch(index - 1)),
                      .to = groove.nearest_station(touch(index))};
        double farthest = 0;
        int corners = 0;
        for (std::size_t point = groove.point_after(left.from + 1e-4);
             point < groove.points().size() && groove.station(point) < left.to - 1e-4; ++point) {
            corners += is_sharp(groove.turn_rad(point)) ? 1 : 0;
            if (const double gap = distance(centre, groove.points()[point]) - radius_; gap > farthest) {
                farthest = gap;
                left.deepest = groove.points()[point];
            }
        }
        if (farthest < job_.cusp_mm / 8) {
            return;
        }
        left.thickness_mm = thickness_over(left.deepest, centre, farthest);
        left.sharp = corners == 1 && left.thickness_mm < job_.groove.depth_mm() / 2;
        bends_.push_back({centres_.station(index), centre,
                          touch(index) + centres_.normal(index) * job_.cusp_mm / 2.0, left});
    }

    /// A gap in space is a little wider in the axial section, where the screw is measured.
    double thickness_over(Vec2 point, Vec2 centre, double gap) const {
        constexpr double nudge = 1e-4;
        const double here = distance(centre, point);
        const Vec2 slope{distance(centre, point + Vec2(nudge, 0)) - here,
                         distance(centre, point + Vec2(0, nudge)) - here};
        return gap * nudge / glm::length(slope);
    }

    const Job& job_;
    Helix helix_;
    const Profile& cusp_line_;
    double radius_;
    Profile centres_;
    std::vector<Bend> bends_;  ///< Those that leave enough to matter, from left to right.
};

void reject(const Job& job, const Bend& fault, Trial& trial) {
    const Leftover& left = fault.leftover;
    trial.verdict = left.sharp ? Verdict::rounds_corner : Verdict::leaves_uncut;
    trial.why = left.sharp ? msg("It leaves R{0} in a sharp corner, where R{1} is allowed.",
                                 trial.tool.cutter.radius_mm(), job.corner_mm)
                           : msg("It bridges a hollow and leaves {0:.3f} mm uncut, where {1} mm is allowed.",
                                 left.thickness_mm, job.cusp_mm);
}

void warn_of_leftovers(const Finishing& finishing, Findings& findings) {
    for (const bool sharp : {true, false}) {
        const auto thickness = [&](const Leftover& left) {
            return left.sharp == sharp ? left.thickness_mm : 0;
        };
        const auto worst = std::ranges::max_element(finishing.leftovers, {}, thickness);
        if (worst == finishing.leftovers.end() || worst->sharp != sharp) {
            continue;
        }
        findings.push_back(
            {.code = sharp ? "corner-rounded" : "groove-not-cleared",
             .severity = Severity::warning,
             .what =
                 sharp ? msg("No ball can cut a sharp corner: this one leaves R{0}, up to {1:.2f} mm thick.",
                             finishing.tool->cutter.radius_mm(), worst->thickness_mm)
                       : msg("The finishing cutter leaves up to {0:.3f} mm uncut near X{1:.2f} Y{2:.2f}.",
                             worst->thickness_mm, worst->deepest.x, worst->deepest.y),
             .mend = sharp ? msg("Draw a fillet there, or allow a smaller radius to get a smaller ball.")
                           : msg("Name a smaller one, or leave the choice to the program.")});
    }
}

}  // namespace

Finishing plan_finishing(const Job& job, const Roughing& roughing, Findings& findings, Progress* progress) {
    Finishing finishing;
    finishing.cusp_line =
        job.groove.profile.offset(job.cusp_mm, Helix(), margin_for(job, job.groove.depth_mm()));
    const auto judge = [&](Trial& trial) {
        report(progress, 0.5);
        const Ball ball(job, finishing.cusp_line, trial.tool.cutter.diameter_mm);
        const Bend* fault = job.finisher ? nullptr : ball.fault();
        const Vec2 centre = fault != nullptr ? fault->centre : ball.tightest_centre();
        trial.tip = ball.tip_under(centre);
        trial.crossings = ball.crossings(centre);
        if (fault != nullptr) {
            reject(job, *fault, trial);
            return;
        }
        std::vector<BallStep> steps = ball.march();
        std::vector<Vec2> tips;
        for (const BallStep& step : steps) {
            tips.push_back(ball.tip_under(step.centre));
        }
        tips = from_both_ends(tips);
        judge_reach(job, roughing, tips,
                    job.finisher ? msg("It was asked for by name.")
                    : ball.leftovers().empty()
                        ? msg("It is the largest that leaves nothing above the cusp line.")
                        : msg("It is the largest that leaves material only in sharp "
                              "corners, within the radius allowed."),
                    trial);
        if (trial.verdict == Verdict::chosen) {
            finishing.centre_line = ball.centres();
            finishing.steps = std::move(steps);
            finishing.passes = std::move(tips);
            finishing.leftovers = ball.leftovers();
        }
    };
    choose_cutter(job, sim::CutterShape::ball, job.finisher, judge, finishing);
    if (finishing.tool) {
        warn_of_leftovers(finishing, findings);
    } else {
        const auto fits = [&](double diameter) {
            report(progress, 0.8);
            return Ball(job, finishing.cusp_line, diameter).fault() == nullptr;
        };
        findings.push_back(
            no_cutter_fits(job, sim::CutterShape::ball, largest_fitting(job.groove.width_mm(), fits)));
    }
    return finishing;
}

}  // namespace stanok::cam::screw
