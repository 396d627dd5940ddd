#include "cam/shaft/repair.hpp"

#include <algorithm>

#include "interpreter/program.hpp"

namespace stanok::cam {
namespace {

constexpr double least_allowance_mm = 0.02;

std::vector<gcode::Move> moves_of(const std::string& program) {
    return gcode::interpret(program, {.lathe = true}).moves;
}

}  // namespace

ShaftRepair::ShaftRepair(const sim::PortableLathe& set_lathe, double radius_mm, const ShaftMode& set_mode)
    : lathe(set_lathe), mode(set_mode), first_radius_mm(radius_mm) {
    lathe.nose_radius_mm = mode.nose_radius_mm;
    const double widest = std::max(radius_mm, glm::length(lathe.tool_at(radius_mm, lathe.length_mm)));
    worn = {widest + least_allowance_mm, 0, lathe.length_mm};
}

void ShaftRepair::cut_first_pass() {
    after_first = lathe.turn(worn, moves_of(write_first_pass(first_radius_mm, lathe.length_mm, mode)));
}

void ShaftRepair::measure(double z_mm, double division_mm) {
    readings.push_back({z_mm, sim::micrometer_mm(after_first.value_or(worn), z_mm, division_mm) / 2});
}

void ShaftRepair::cut_second_pass(const ShaftFit& fit, const std::string& program) {
    sim::PortableLathe rescaled = lathe;
    rescaled.x_offset_mm += first_radius_mm - fit.start_radius_mm;
    after_second = rescaled.turn(after_first.value_or(worn), moves_of(program));
}

}  // namespace stanok::cam
