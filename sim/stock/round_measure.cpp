#include "sim/stock/round_measure.hpp"

namespace stanok::sim {
namespace {

std::vector<Span> wood_through_axis(const RoundPart& part, double along, double angle_deg, double from_mm) {
    const RoundAxis axis = axis_of(part.blank());
    return part.wood_spans(axis.point(along, Vec2(0)), axis.radial(angle_deg),
                           {from_mm, part.blank().radius_mm() + 1});
}

}  // namespace

double radius_at(const RoundPart& part, double along, double angle_deg) {
    const std::vector<Span> wood = wood_through_axis(part, along, angle_deg, 0);
    return wood.empty() ? 0 : wood.back().to;
}

double diameter_at(const RoundPart& part, double along, double angle_deg) {
    const std::vector<Span> wood = wood_through_axis(part, along, angle_deg, -part.blank().radius_mm() - 1);
    return wood.empty() ? 0 : wood.back().to - wood.front().from;
}

}  // namespace stanok::sim
