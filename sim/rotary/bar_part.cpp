// The cutting and the measuring. What a motion runs into is in bar_faults.cpp.
#include "sim/rotary/bar_part.hpp"

#include "sim/rotary/rays.hpp"
#include "sim/rotary/sections.hpp"

namespace stanok::sim {
namespace rotary {

std::shared_ptr<RoundPart> BarPart::first(std::size_t count) const {
    return std::make_shared<BarPart>(blank(), bar_.first(count));
}

void BarPart::cut(const gcode::Motion& motion, const Cutter& cutter, CutSource source) {
    for (Cut& piece : cuts_of(motion, tip_of(cutter), bar_.axis())) {
        piece.source = source;
        bar_.add(piece);
    }
}

std::vector<Span> BarPart::wood_spans(Vec3 origin, Vec3 direction, Span limits) const {
    const RoundAxis& axis = bar_.axis();
    const Vec3 way(glm::dot(direction, axis.direction), glm::dot(direction, axis.zero),
                   glm::dot(direction, axis.quarter()));
    std::vector<Span> spans;
    for (const WoodSpan& span : bar_.on_line({bar_point(axis, origin), way}, limits)) {
        spans.push_back({span.from, span.to});
    }
    return spans;
}

std::vector<Outline> BarPart::axial_section(double angle_deg) const {
    return rotary::axial_section(bar_, to_radians(angle_deg));
}

std::vector<Outline> BarPart::cross_section(double along) const {
    return rotary::cross_section(bar_, along);
}

double BarPart::removed_mm3() const {
    return bar_.size() == 0 ? 0 : rotary::removed_mm3(bar_);
}

std::vector<Parting> BarPart::partings() const {
    return rotary::partings(bar_);
}

}  // namespace rotary

std::shared_ptr<RoundPart> make_bar_part(const Blank& blank) {
    return std::make_shared<rotary::BarPart>(blank, rotary::Bar(blank));
}

}  // namespace stanok::sim
