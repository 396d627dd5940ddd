// A machine task on a real router. The task's preparation would move the machine, so it is run on the
// simulator only, and the student brings the real one to the same state by hand.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lessons/kinds/machine_script.hpp"

namespace stanok::lessons {

class RealStart {
public:
    /// `prepared` is the simulator after `preparation`.
    RealStart(const control::Control& prepared, std::span<const Action> preparation,
              const Workplace& workplace);

    /// Why `solution` cannot be followed on this machine; empty if nothing is seen.
    Message obstacle(std::span<const Action> solution, const sim::MachineProfile& machine, bool homes) const;

    /// Each has the task's tools and program, and its blank in the picture. Nothing is moved or zeroed.
    control::Control on(std::unique_ptr<control::Machine> machine) const;
    control::Control played_back(const control::Recording& recording) const;
    /// How many commands those have been given.
    std::size_t commands() const { return load_ ? 1 : 0; }

    /// The next thing that the student must do before the task's own steps; empty if there is none.
    Message left_to_do(const control::Snapshot& now) const;
    /// What must be on the table; empty if the task has no blank there at its start.
    Message rigging() const;

private:
    control::Memory memory_for(const Box3& travel) const;
    control::Control loaded(control::Control control) const;

    control::Memory memory_;
    control::Snapshot wanted_;
    std::optional<control::Command> load_;
    std::optional<Vec3> blank_size_;
    Vec3 zero_on_blank_{0};
    bool positioned_ = false;  ///< The preparation takes the cutter to a place of its own.
};

}  // namespace stanok::lessons
