#include "lessons/kinds/real_start.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/control/job.hpp"

namespace stanok::lessons {
namespace {

using control::Axis;

constexpr double in_place_mm = 0.05;

template <class... Kinds>
bool has(std::span<const Action> actions) {
    return std::ranges::any_of(
        actions, [](const Action& action) { return control::is_one_of<Kinds...>(action.command); });
}

bool feels_paper(const Action& action) {
    const auto* place = std::get_if<control::PlaceGauge>(&action.command);
    return place != nullptr && place->gauge == control::Gauge::paper;
}

bool homes_one_axis(const Action& action) {
    const auto* home = std::get_if<control::Home>(&action.command);
    return home != nullptr && home->axis;
}

bool lists_another_size(const control::Memory& memory) {
    return std::ranges::any_of(memory.rigging.rack, [&](const auto& entry) {
        const auto listed = memory.tools.find(entry.first);
        return listed != memory.tools.end() &&
               std::abs(listed->second.diameter_mm - entry.second.diameter_mm) > 0.001;
    });
}

}  // namespace

RealStart::RealStart(const control::Control& prepared, std::span<const Action> preparation,
                     const Workplace& workplace)
    : memory_(prepared.memory()),
      wanted_(prepared.snapshot()),
      positioned_(has<control::Mdi, control::Jog, control::JogStep>(preparation)) {
    if (wanted_.loaded) {
        load_ = control::Load{wanted_.program_name, *prepared.job().text};
    }
    if (workplace.has_blank) {
        const sim::Blank& blank = workplace.setup.blank;
        blank_size_ = blank.box.size();
        zero_on_blank_ = workplace.setup.work_origin - Vec3(Vec2(blank.box.min), blank.top());
    }
}

Message RealStart::obstacle(std::span<const Action> solution, const sim::MachineProfile& machine,
                            bool homes) const {
    using namespace control;
    const Vec3 travel = machine.travel.size();
    if (std::ranges::any_of(solution, feels_paper)) {
        return msg("The trainer cannot feel the paper under a real cutter.");
    }
    if (has<ChooseMachine, PowerCycle, Rewind, ChangeTool, QuickSetup>(solution) ||
        std::ranges::any_of(solution, homes_one_axis)) {
        return msg("It needs a key that only the simulator has.");
    }
    if (lists_another_size(memory_)) {
        return msg("It pretends that the cutter is worn, and yours is not worn by just that much.");
    }
    if (!homes && (has<Home>(solution) || !(wanted_.zeroed[Axis::x] && wanted_.zeroed[Axis::y]))) {
        return msg("It needs a machine that homes, and this one has no switches.");
    }
    if (blank_size_ &&
        (blank_size_->x > travel.x || blank_size_->y > travel.y || blank_size_->z >= travel.z)) {
        return msg("Its blank is {0} × {1} × {2} mm, and the travel only {3} × {4} × {5} mm.", blank_size_->x,
                   blank_size_->y, blank_size_->z, travel.x, travel.y, travel.z);
    }
    return {};
}

// The blank is drawn where the task has it, or else in the middle of the travel. Real clamps are the
// student's own.
control::Memory RealStart::memory_for(const Box3& travel) const {
    control::Memory memory = memory_;
    memory.offsets = {};
    memory.mdi_history.clear();
    memory.switches.automatic_tool_change = false;
    control::Rigging& rigging = memory.rigging;
    rigging.tape = rigging.held();
    rigging.clamps.clear();
    if (rigging.blank) {
        const Vec3 size = rigging.blank->box.size();
        const bool fits = Box2{Vec2(travel.min), Vec2(travel.max)}.contains(rigging.blank->outline().max);
        const Vec3 low(Vec2(fits ? rigging.blank->box.min : travel.centre() - size / 2.0), travel.min.z);
        rigging.blank->box = {low, low + size};
    }
    return memory;
}

control::Control RealStart::loaded(control::Control control) const {
    if (load_) {
        control.execute(*load_);
    }
    return control;
}

control::Control RealStart::on(std::unique_ptr<control::Machine> machine) const {
    const control::Memory memory = memory_for(machine->profile().travel);
    return loaded({memory, std::move(machine), zero_on_blank_});
}

control::Control RealStart::played_back(const control::Recording& recording) const {
    control::RealSession session = recording.real.value();
    session.zero_on_blank = zero_on_blank_;
    return loaded({memory_for(session.travel), session, recording.commands.size()});
}

Message RealStart::rigging() const {
    const control::Rigging& rigging = memory_.rigging;
    if (!rigging.blank) {
        return {};
    }
    const Vec3 size = rigging.blank->box.size();
    return msg("Clamp a blank of {0} × {1} × {2} mm on a spoilboard, and fit this cutter: {3}.", size.x,
               size.y, size.z, sim::describe(rigging.cutter.value_or(sim::Cutter{})));
}

Message RealStart::left_to_do(const control::Snapshot& now) const {
    const Vec3 corner = -zero_on_blank_;
    const Vec3& place = wanted_.work.xyz;
    const bool has_xy = wanted_.zeroed[Axis::x] && wanted_.zeroed[Axis::y];
    const bool has_z = wanted_.zeroed[Axis::z];
    if (wanted_.all_homed && now.abilities.homing && !now.all_homed) {
        return msg("Home the machine.");
    }
    if (has_xy && !(now.zeroed[Axis::x] && now.zeroed[Axis::y])) {
        return msg("Jog over the blank's near left corner, and set work X to {0} and Y to {1} there.",
                   corner.x, corner.y);
    }
    if (has_z && !now.zeroed[Axis::z]) {
        return msg("Set Z so that the top of the blank is at work Z{0}.", corner.z);
    }
    const Vec3 off = glm::abs(now.work.xyz - place);
    const bool away =
        now.mode != control::Mode::idle || std::max({off.x, off.y, has_z ? off.z : 0}) > in_place_mm;
    if (positioned_ && has_xy && away) {
        return has_z ? msg("Bring the cutter to work X{0} Y{1} Z{2}.", place.x, place.y, place.z)
                     : msg("Bring the cutter to work X{0} Y{1}, well above the blank.", place.x, place.y);
    }
    return {};
}

}  // namespace stanok::lessons
