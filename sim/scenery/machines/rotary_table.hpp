// A mill's fourth axis round a bar: the headstock with its chuck, and the tailstock if one is used.
#pragma once

#include <vector>

#include "sim/scenery/machines/props.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::scenery {

/// Takes what is given in the part's own frame to where it stands while A is at `a_deg`.
glm::dmat4 turned_with(const sim::Blank& blank, double a_deg);

class RotaryTable {
public:
    /// It stands on `table_z`. Where the setup has no chuck, one is drawn behind `free_from_x`, with a
    /// mandrel that carries the bar, so that the cutter does not seem to run into it.
    RotaryTable(const sim::Setup& setup, double table_z, double free_from_x);

    std::vector<Prop> props_at(double a_deg) const;
    /// From the axis to the underside of the headstock.
    static double height_mm(const sim::Setup& setup);

private:
    sim::Blank blank_;
    std::vector<Prop> standing_;
    Prop turning_;
};

}  // namespace stanok::scenery
