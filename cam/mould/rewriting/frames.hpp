// Relates a program's coordinates to those of the measurements, which are the work coordinates of its first
// cut. Later shifts, rotation and scaling are followed.
#pragma once

#include <deque>
#include <optional>

#include "cam/mould/rewriting/cut.hpp"
#include "interpreter/running/placement.hpp"

namespace stanok::cam::mould {

class Frames {
public:
    /// True if programmed points now lie elsewhere.
    bool follow(const gcode::State& state);
    int work_system() const { return now_.work_system; }
    const gcode::Placement& placement() const { return placement_; }

    /// To be called for each cut of the surface. Throws UserError "several-work-offsets".
    void cut_surface(double a_deg, int line);
    /// The next cut will be taken as the first.
    void forget_model();
    /// Whether the rotary table stands otherwise than at the first cut.
    bool is_turned(double a_deg) const { return model_ && a_deg != model_a_deg_; }

    /// These last as long as this object does.
    const Placing* from_program();
    const Placing* from_machine();

private:
    struct Zero {
        int work_system = 0;
        gcode::WorkSystem system;
        Vec3 shift{0};

        bool operator==(const Zero&) const = default;
    };

    const Placing* add_placing(const gcode::Placement& to_machine);

    Zero now_;
    gcode::Shaping shaping_;
    gcode::Placement placement_;
    std::optional<Zero> model_;
    double model_a_deg_ = 0;
    std::deque<Placing> placings_;
    const Placing* from_program_ = nullptr;
    const Placing* from_machine_ = nullptr;
};

}  // namespace stanok::cam::mould
