// The repair of a journal on a simulated lathe, step by step. Every size comes from the programs as they
// are written, read back and run on the misaligned lathe.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cam/shaft/program.hpp"
#include "sim/lathe/portable_lathe.hpp"

namespace stanok::cam {

struct ShaftRepair {
    /// The journal starts just large enough for a first pass at `radius_mm` to cut all along it.
    ShaftRepair(const sim::PortableLathe& set_lathe, double radius_mm, const ShaftMode& set_mode = {});

    void cut_first_pass();
    void measure(double z_mm, double division_mm);
    /// Sets the X scale by the fit, as the operator would, and runs the program.
    void cut_second_pass(const ShaftFit& fit, const std::string& program);

    sim::PortableLathe lathe;
    ShaftMode mode;
    double first_radius_mm;
    sim::TurnedProfile worn;
    std::optional<sim::TurnedProfile> after_first;
    std::optional<sim::TurnedProfile> after_second;
    std::vector<ShaftReading> readings;
};

}  // namespace stanok::cam
