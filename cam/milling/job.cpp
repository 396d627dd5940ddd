#include "cam/milling/job.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "cam/drawing/joining.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::cam {
namespace {

sim::Cutter usual_cutter(Strategy strategy, const std::vector<sim::Cutter>& at_hand) {
    const auto suits = [&](const sim::Cutter& cutter) {
        switch (cutter.shape) {
            case sim::CutterShape::drill:
                return strategy == Strategy::drill;
            case sim::CutterShape::vee:
            case sim::CutterShape::ball:
                return strategy == Strategy::engrave;
            default:
                return strategy == Strategy::pocket || strategy == Strategy::outline;
        }
    };
    std::vector<sim::Cutter> cutters = at_hand;
    cutters.insert(cutters.end(), {sim::parse_cutter("flat:6"), sim::parse_cutter("vee:12:90"),
                                   sim::parse_cutter("drill:6")});
    return *std::ranges::find_if(cutters, suits);
}

}  // namespace

std::optional<int> find_cutter(const std::map<int, sim::Cutter>& cutters, const sim::Cutter& cutter) {
    for (const auto& [number, known] : cutters) {
        if (known.shape == cutter.shape && sim::tip_of(known) == sim::tip_of(cutter)) {
            return number;
        }
    }
    return std::nullopt;
}

std::vector<std::size_t> places_from(std::size_t first, std::size_t count) {
    std::vector<std::size_t> places(count);
    std::iota(places.begin(), places.end(), first);
    return places;
}

Operation new_operation(const MillingJob& job, Strategy strategy, std::vector<std::size_t> contours) {
    std::vector<sim::Cutter> at_hand;
    for (const auto& [number, cutter] : job.magazine) {
        at_hand.push_back(cutter);
    }
    for (const Operation& earlier : job.operations) {
        at_hand.insert(at_hand.begin(), earlier.cutter);
    }
    const bool through = strategy == Strategy::outline || strategy == Strategy::drill;
    return {.strategy = strategy,
            .contours = std::move(contours),
            .cutter = usual_cutter(strategy, at_hand),
            .depth_mm = std::min(through ? 500 : 3.0, job.thickness_mm)};
}

std::vector<Contour> contours_of(const MillingJob& job, const Operation& operation) {
    std::vector<Contour> picked;
    for (const std::size_t index : operation.contours) {
        picked.push_back(job.contours.at(index));
    }
    return picked;
}

void remove_contours(MillingJob& job, std::span<const std::size_t> picked) {
    const auto goes = [&](std::size_t index) { return std::ranges::binary_search(picked, index); };
    for (Operation& operation : job.operations) {
        std::erase_if(operation.contours, goes);
        for (std::size_t& index : operation.contours) {
            index -= static_cast<std::size_t>(std::ranges::lower_bound(picked, index) - picked.begin());
        }
    }
    std::vector<Contour> kept;
    for (std::size_t index = 0; index < job.contours.size(); ++index) {
        if (!goes(index)) {
            kept.push_back(std::move(job.contours[index]));
        }
    }
    job.contours = std::move(kept);
}

void join_ends(MillingJob& job, std::span<const std::size_t> picked, double tolerance_mm) {
    Operation pieces{.contours = {picked.begin(), picked.end()}};
    std::erase_if(pieces.contours, [&](std::size_t index) { return job.contours.at(index).closed; });
    for (Contour& whole : join_contours(contours_of(job, pieces), tolerance_mm)) {
        const auto is_its_piece = [&](std::size_t index) {
            const Vec2 middle = job.contours[index].segments.front().at(0.5);
            return std::ranges::binary_search(pieces.contours, index) &&
                   std::ranges::any_of(whole.segments, [&](const Segment& segment) {
                       return segment.distance_to(middle) <= tolerance_mm / 2 + 1e-3;
                   });
        };
        for (Operation& operation : job.operations) {
            if (std::ranges::any_of(operation.contours, is_its_piece)) {
                operation.contours.push_back(job.contours.size());
            }
        }
        job.contours.push_back(std::move(whole));
    }
    remove_contours(job, pieces.contours);
}

bool can_merge(const Operation& first, const Operation& second) {
    Operation renamed = second;
    renamed.name = first.name;
    renamed.enabled = first.enabled;
    renamed.contours = first.contours;
    return renamed == first;
}

void merge_with_next(MillingJob& job, std::size_t index) {
    std::vector<std::size_t> both;
    std::ranges::set_union(job.operations.at(index).contours, job.operations.at(index + 1).contours,
                           std::back_inserter(both));
    job.operations[index].contours = std::move(both);
    job.operations.erase(job.operations.begin() + static_cast<std::ptrdiff_t>(index) + 1);
}

}  // namespace stanok::cam
