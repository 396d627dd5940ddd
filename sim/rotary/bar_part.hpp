// A bar on a mill's A axis, as a RoundPart.
#pragma once

#include "sim/rotary/bar.hpp"

namespace stanok::sim::rotary {

class BarPart final : public RoundPart {
public:
    BarPart(Blank blank, Bar bar) : RoundPart(std::move(blank)), bar_(std::move(bar)) {}

    const Bar& bar() const { return bar_; }

    std::shared_ptr<RoundPart> first(std::size_t count) const override;
    void cut(const gcode::Motion& motion, const Cutter& cutter, CutSource source) override;
    std::size_t size() const override { return bar_.size(); }
    CutSource source(std::size_t cut) const override { return bar_[cut].source; }

    std::vector<Fault> faults(const gcode::Motion& motion, const CutConditions& conditions) const override;
    std::optional<Contact> first_contact(const gcode::Motion& motion,
                                         const CutConditions& conditions) const override;

    std::vector<Span> wood_spans(Vec3 origin, Vec3 direction, Span limits) const override;
    std::vector<Outline> axial_section(double angle_deg) const override;
    std::vector<Outline> cross_section(double along) const override;
    double removed_mm3() const override;
    std::vector<Parting> partings() const override;

private:
    Bar bar_;
};

}  // namespace stanok::sim::rotary
