#include "cam/screw/inspection.hpp"

#include <algorithm>
#include <cmath>

#include "cam/screw/program.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::cam::screw {
namespace {

constexpr double end_face_mm = 0.01;
constexpr double hair_mm = 1e-4;
constexpr double sample_mm = 0.05;

/// The points of the section's upper edge over `range`, from left to right and close together.
std::vector<Vec2> surface_over(const std::vector<sim::Outline>& outlines, sim::Span range) {
    std::vector<Vec2> surface;
    for (sim::Outline outline : outlines) {
        std::ranges::reverse(outline);
        std::ranges::rotate(outline,
                            std::ranges::min_element(outline, {}, [](Vec2 point) { return point.x; }));
        for (std::size_t index = 0; index < outline.size(); ++index) {
            const Vec2 from = outline[index];
            const Vec2 to = outline[(index + 1) % outline.size()];
            if (std::max(from.x, to.x) < range.from || std::min(from.x, to.x) > range.to ||
                std::max(from.y, to.y) < end_face_mm) {
                continue;
            }
            const int pieces = 1 + static_cast<int>(glm::distance(from, to) / sample_mm);
            for (int piece = 0; piece < pieces; ++piece) {
                const Vec2 point = glm::mix(from, to, static_cast<double>(piece) / pieces);
                if (point.x >= range.from && point.x <= range.to) {
                    surface.push_back(point);
                }
            }
        }
    }
    return surface;
}

/// One groove of the part in one half-plane, with its points moved onto the profile.
struct Cut {
    const sim::RoundPart& part;
    double angle_deg;
    double shift_mm;

    /// Where a line through `near` leaves the wood, if it does so just once within `reach` of it.
    std::optional<Vec2> surface_by(Vec2 near, Vec2 direction, double reach) const {
        const Vec2 from = near - direction * reach;
        const sim::RoundAxis axis = sim::axis_of(part.blank());
        const Vec3 radial = axis.radial(angle_deg);
        const std::vector<sim::Span> wood =
            part.wood_spans(axis.point(from.x + shift_mm, Vec2(0)) + radial * from.y,
                            axis.direction * direction.x + radial * direction.y, {0, 2 * reach});
        const bool leaves = wood.size() == 1 && wood[0].from < 1e-9 && wood[0].to < 2 * reach - 1e-9;
        return leaves ? std::optional(from + direction * wood[0].to) : std::nullopt;
    }
};

class Inspector {
public:
    explicit Inspector(const Plan& plan)
        : plan_(plan),
          nominal_(plan.job.groove.repeated(plan.job.pitch_mm(), 1)),
          first_station_(nominal_.nearest_station(plan.job.groove.profile.points().front())) {}

    void measure(const Cut& cut, std::vector<Vec2> surface) {
        const double trough = plan_.job.cusp_mm / 5;
        std::vector<Vec2> deviations;
        std::optional<std::size_t> peak;
        for (Vec2& point : surface) {
            point = confirmed(cut, point);
            const Vec2 deviation = deviations.emplace_back(deviation_of(point));
            const bool bridged = is_bridged(deviation.x);
            result.gouge_mm = std::max(result.gouge_mm, -deviation.y);
            double& highest = bridged ? result.corner_mm : result.cusp_mm;
            highest = std::max(highest, deviation.y);
            if (deviation.y > (peak ? trough / 2 : trough) && !bridged) {
                peak = peak && deviations[*peak].y > deviation.y ? *peak : deviations.size() - 1;
            } else if (const std::optional<std::size_t> top = std::exchange(peak, std::nullopt)) {
                surface[*top] = tip_of_cusp(cut, surface[*top]);
                deviations[*top] = deviation_of(surface[*top]);
                result.cusp_mm = std::max(result.cusp_mm, result.cusps_mm.emplace_back(deviations[*top].y));
            }
        }
        const auto width = [](const std::vector<Vec2>& line) {
            return line.empty() ? 0 : line.back().x - line.front().x;
        };
        if (width(surface) > width(result.section) + 2 * sample_mm) {
            result.section = std::move(surface);
            result.deviations = std::move(deviations);
        }
    }

    Inspection result;

private:
    Vec2 deviation_of(Vec2 point) const {
        return {nominal_.nearest_station(point) - first_station_, nominal_.height_of(point)};
    }

    bool is_bridged(double station) const {
        return std::ranges::any_of(plan_.finishing.leftovers, [&](const Leftover& left) {
            return station > left.from - sample_mm && station < left.to + sample_mm;
        });
    }

    /// A chord of the traced section may stray from the surface, so what would set a record is probed.
    Vec2 confirmed(const Cut& cut, Vec2 point) const {
        const double height = nominal_.height_of(point);
        if (height > -result.gouge_mm - hair_mm && height < result.cusp_mm + hair_mm) {
            return point;
        }
        const Vec2 up = (point - nominal_.at(nominal_.nearest_station(point))) / height;
        return cut.surface_by(point, up, sample_mm / 2).value_or(point);
    }

    /// A traced section may cut across the very tip, so the model is probed round the highest point.
    Vec2 tip_of_cusp(const Cut& cut, Vec2 tip) const {
        const Vec2 foot = nominal_.at(nominal_.nearest_station(tip));
        const Vec2 up = glm::normalize(tip - foot);
        const double reach = 2 * glm::distance(tip, foot);
        double height = reach / 2;
        for (int halving = 0; halving < 7; ++halving) {
            const Vec2 aside = left_of(up) * std::ldexp(sample_mm, -halving);
            for (const Vec2 beside : {tip + aside, tip - aside}) {
                const Vec2 found = cut.surface_by(beside, up, reach).value_or(foot);
                if (const Vec2 there = deviation_of(found); there.y > height && !is_bridged(there.x)) {
                    tip = found;
                    height = there.y;
                    break;
                }
            }
        }
        return tip;
    }

    const Plan& plan_;
    Profile nominal_;  ///< With its neighbours, since an overcut may go right through a thin flight.
    double first_station_;
};

sim::Job read_back(Plan plan) {
    plan.job.style = {.dialect = plan.job.style.dialect, .one_way = plan.job.style.one_way};
    return sim::read_job(write_screw_program(plan));
}

}  // namespace

std::shared_ptr<const sim::Simulation> simulate_screw(const Plan& plan, const sim::SimulationOptions& options,
                                                      Progress* progress) {
    sim::Job read = read_back(plan);
    return std::make_shared<const sim::Simulation>(
        sim::simulate(std::move(read.program.moves), std::move(read.setup), options, progress));
}

Inspection inspect(const Plan& plan, const sim::RoundPart& part) {
    const Job& job = plan.job;
    const double pitch = job.pitch_mm();
    const double middle = (job.groove.from_mm() + job.groove.to_mm()) / 2;
    // One section of a long bar holds every start. A short one is turned to bring each into it, part by part.
    const int together = job.length_mm >= job.lead_mm ? job.starts : 1;
    Inspector inspector(plan);
    for (int start = 0; start < job.starts; start += together) {
        for (const double aside : {0.0, -1.0, 1.0}) {
            const double first_shift =
                job.length_mm / 2 - middle - (together - 1) * pitch / 2 + aside * job.groove.width_mm() / 3;
            const double angle_deg = (job.hand == Hand::right ? 360 : -360) *
                                     std::remainder((first_shift - start * pitch) / job.lead_mm, 1);
            const std::vector<sim::Outline> outlines = part.axial_section(angle_deg);
            for (int next = 0; next < together; ++next) {
                const double shift = first_shift + next * pitch;
                std::vector<Vec2> surface = surface_over(
                    outlines, {std::max(end_face_mm, middle + shift - pitch / 2),
                               std::min(job.length_mm - end_face_mm, middle + shift + pitch / 2)});
                for (Vec2& point : surface) {
                    point.x -= shift;
                }
                inspector.measure({part, angle_deg, shift}, std::move(surface));
            }
        }
    }
    return std::move(inspector.result);
}

Inspection cut_and_inspect(const Plan& plan, Progress* progress) {
    const sim::Job read = read_back(plan);
    sim::Part part(read.setup.blank);
    int tool = read.setup.first_tool;
    for (const gcode::Move& move : read.program.moves) {
        report(progress, 0.5);
        if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            tool = change->tool;
        } else if (const gcode::Motion* motion = move.motion()) {
            part.cut(*motion, read.setup.cutter(tool), move.line);
        }
    }
    return inspect(plan, *part.round());
}

}  // namespace stanok::cam::screw
