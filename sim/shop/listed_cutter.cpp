#include "sim/shop/listed_cutter.hpp"

#include <cmath>

#include "interpreter/state.hpp"

namespace stanok::sim {

Cutter as_listed(Cutter cutter, int number, const gcode::ToolTable& table) {
    if (const auto found = table.tools.find(number);
        found != table.tools.end() && found->second.diameter_mm > 0) {
        cutter.diameter_mm = found->second.diameter_mm;
    }
    return cutter;
}

Message describe_as_listed(const Cutter& cutter, int number, const gcode::ToolTable& table) {
    const Cutter listed = as_listed(cutter, number, table);
    return std::abs(listed.diameter_mm - cutter.diameter_mm) < 0.0005
               ? describe(cutter)
               : msg("{0} by the table", describe(listed));
}

}  // namespace stanok::sim
