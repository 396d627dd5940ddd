#include "sim/control/real/lent_machine.hpp"

#include <utility>

namespace stanok::control {

namespace {

Vec3 corner_of(const sim::MachineProfile& profile) {
    return {Vec2(profile.travel.min), profile.travel.max.z};
}

class LentMachine : public Machine {
public:
    explicit LentMachine(std::shared_ptr<Machine> machine)
        : machine_(std::move(machine)),
          corner_(corner_of(machine_->profile())),
          profile_(counted_from_corner(machine_->profile())) {}
    ~LentMachine() override {
        machine_->abort();
        machine_->set_overrides({});
    }
    LentMachine(const LentMachine&) = delete;
    LentMachine& operator=(const LentMachine&) = delete;

    const sim::MachineProfile& profile() const override { return profile_; }
    const MachineStatus& status() const override {
        status_ = machine_->status();
        status_.position.xyz = from_corner(status_.position.xyz);
        if (status_.probed) {
            status_.probed->xyz = from_corner(status_.probed->xyz);
        }
        return status_;
    }
    void jog(const gcode::Position& target, double feed_mm_min) override {
        machine_->jog({target.xyz + corner_, target.a_deg}, feed_mm_min);
    }
    void send(const gcode::Move& move) override {
        const gcode::Motion* motion = move.motion();
        machine_->send(motion != nullptr ? gcode::Move{move.line, shifted(*motion, corner_)} : move);
    }

    Abilities abilities() const override { return machine_->abilities(); }
    void advance(double seconds) override { machine_->advance(seconds); }
    Findings take_notes() override { return machine_->take_notes(); }
    std::optional<Refusal> objection(const Command& command) const override {
        return machine_->objection(command);
    }
    std::optional<Refusal> gate(const Job& job) override { return machine_->gate(job); }
    void home(const std::vector<Axis>& axes) override { machine_->home(axes); }
    void cancel_jog() override { machine_->cancel_jog(); }
    bool wants_move() const override { return machine_->wants_move(); }
    std::size_t recall() override { return machine_->recall(); }
    void hold() override { machine_->hold(); }
    void resume() override { machine_->resume(); }
    void set_overrides(const Overrides& overrides) override { machine_->set_overrides(overrides); }
    void abort() override { machine_->abort(); }
    void emergency_stop() override { machine_->emergency_stop(); }
    void unlock() override { machine_->unlock(); }

private:
    /// To the six decimals of a recording, so that it plays back exactly.
    Vec3 from_corner(const Vec3& place) const { return glm::round((place - corner_) * 1e6) / 1e6; }

    std::shared_ptr<Machine> machine_;
    Vec3 corner_;
    sim::MachineProfile profile_;
    mutable MachineStatus status_;
};

}  // namespace

std::unique_ptr<Machine> lent_machine(std::shared_ptr<Machine> machine) {
    return std::make_unique<LentMachine>(std::move(machine));
}

sim::MachineProfile counted_from_corner(sim::MachineProfile profile) {
    const Vec3 corner = corner_of(profile);
    for (Box3* box : {&profile.travel, &profile.table}) {
        *box = {box->min - corner, box->max - corner};
    }
    return profile;
}

}  // namespace stanok::control
