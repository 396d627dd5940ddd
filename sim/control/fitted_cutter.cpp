#include "sim/control/fitted_cutter.hpp"

#include "sim/control/control.hpp"
#include "sim/shop/listed_cutter.hpp"

namespace stanok::control {

Message describe_fitted_cutter(const Control& control) {
    const Rigging& rigging = control.workshop().rigging();
    if (!rigging.cutter) {
        return {};
    }
    const int tool = control.snapshot().tool;
    const auto racked = rigging.rack.find(tool);
    return racked != rigging.rack.end() && racked->second == *rigging.cutter
               ? sim::describe_as_listed(*rigging.cutter, tool, control.state().tools)
               : sim::describe(*rigging.cutter);
}

}  // namespace stanok::control
