#include "cam/mould/trial/trial.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"

namespace stanok::cam::mould {
namespace {

/// A point this near to a measured one does not count as unmeasured.
constexpr double beside_mm = 0.5;

/// Back and forth, as a probe goes.
std::vector<Section> measure(const Moulding& part, const TrialPlan& plan) {
    std::mt19937 chance(~plan.seed);
    std::vector<Section> sections;
    for (const double x : plan.sections_x_mm) {
        const double share = panel::half_width_mm(x) / panel::half_width_mm(panel::tail_mm);
        Section section{"X" + format_number(x, 2),
                        part.section(x, std::max(2, static_cast<int>(std::lround(share * plan.points))))};
        if (sections.size() % 2 == 1) {
            std::ranges::reverse(section.points);
        }
        for (MeasuredPoint& point : section.points) {
            point.deviation_mm += plan.noise_mm * panel::draw(chance);
        }
        sections.push_back(std::move(section));
    }
    return sections;
}

double largest_unmeasured_mm(const Survey& survey, const TrialPlan& plan, const Net& net) {
    const auto [first, last] = std::ranges::minmax(plan.sections_x_mm);
    const auto is_measured = [&](Vec3 place) {
        return std::ranges::any_of(net.sections(), [&](const Section& section) {
            return std::abs(section.points.front().at.x - place.x) < beside_mm &&
                   std::ranges::any_of(
                       section.points,
                       [&](const MeasuredPoint& point) {
                           return glm::distance(point.at, place) < beside_mm;
                       });
        });
    };
    double largest = 0;
    for (const MeasuredPoint& point : survey.points) {
        if (point.at.x >= first && point.at.x <= last && !is_measured(point.at)) {
            largest = std::max(largest, std::abs(point.deviation_mm));
        }
    }
    return largest;
}

}  // namespace

std::vector<double> even_sections(int count) {
    std::vector<double> places;
    places.reserve(static_cast<std::size_t>(count));
    for (int index = 0; index < count; ++index) {
        places.push_back(std::lerp(panel::nose_mm, panel::tail_mm, index / (count - 1.0)));
    }
    return places;
}

MeasuredPoint Moulding::probe(Vec3 model_point) const {
    const Vec2 place(model_point);
    return {model_point, mould.height_at(place) + sink_mm + warp.at(place) - model_point.z};
}

std::vector<MeasuredPoint> Moulding::section(double x, int points) const {
    std::vector<MeasuredPoint> found;
    found.reserve(static_cast<std::size_t>(points));
    for (int index = 0; index < points; ++index) {
        found.push_back(probe(panel::model_point(x, 2.0 * index / (points - 1) - 1)));
    }
    return found;
}

Survey Moulding::survey(Progress* progress) const {
    // Counts that share no factor with those of the passes and the usual sections, so that cusps and the
    // middles of patches are met.
    Survey survey{.columns = 60, .rows = 23};
    for (const double x : even_sections(survey.columns)) {
        report(progress, static_cast<double>(survey.points.size()) / (survey.columns * survey.rows));
        std::ranges::copy(section(x, survey.rows), std::back_inserter(survey.points));
    }
    return survey;
}

Trial run_trial(const TrialPlan& plan, Progress* progress) {
    const Moulding first{panel::first_mould(), panel::Warp(plan.seed, plan.warp_mm)};
    std::string measurements = sections_csv(measure(first, plan));
    Net net(parse_sections(measurements));
    Correction correction =
        correct_program(panel::finishing_program(), net, plan.settings, {.progress = progress});
    if (const auto error = std::ranges::find(correction.findings, Severity::error, &Finding::severity);
        error != correction.findings.end()) {
        throw UserError(*error);
    }
    std::string program = correction.edits.applied_to(panel::finishing_program());
    const Moulding second{panel::mill(first.mould, program), first.warp, correction.sink_mm};
    Trial trial{first,          first.survey(progress), std::move(measurements),
                std::move(net), std::move(correction),  std::move(program),
                second,         second.survey(progress)};
    trial.before_mm = largest_deviation_mm(trial.before.points);
    trial.after_mm = largest_unmeasured_mm(trial.after, plan, trial.net);
    return trial;
}

}  // namespace stanok::cam::mould
