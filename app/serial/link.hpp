// A real GRBL machine behind the control. It streams from a thread of its own, so a busy window starves
// nothing; every member is for the control's thread.
#pragma once

#include <deque>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "app/serial/gate.hpp"
#include "app/serial/protocol/controller.hpp"

namespace stanok::serial {

class Sender;

struct LinkOptions {
    std::string device;
    int baud = default_baud;
    double touch_plate_mm = 4;
    /// Takes a machine that homes, and is found unlocked, to be homed.
    bool trust_position = false;
    bool allow_regardless = true;  ///< Whether a start in spite of the simulation's errors can be had at all.
    std::filesystem::path log;     ///< Such starts are added to this file, if one is named.
    Timing timing;
};

class Link : public control::Machine {
public:
    /// Opens the port and asks who is there, which takes a few seconds. Throws as open_port and identify do.
    explicit Link(LinkOptions options, Progress* progress = nullptr);
    /// Stops the machine first.
    ~Link() override;
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    /// The control owns the link; this expires with it.
    std::weak_ptr<Link> handle() const { return self_; }
    const LinkOptions& options() const { return options_; }
    const Controller& controller() const { return controller_; }
    /// False once the port is closed for good.
    bool alive() const;

    /// Gives the control the zeros that the controller has stored. Execute them right after attaching.
    std::vector<control::Command> adoption() const;
    /// Stores the zeros that have changed since, so that they outlast this program. Call it often.
    void keep_offsets(const gcode::State& state);

    /// Where a job that was refused with "check-first" waits, and is approved.
    Gate& checks() { return gate_; }

    /// Sends a `$` command of the console. Throws UserError "bad-console-line" or "busy".
    void type(std::string_view line);
    /// Everything but the status reports, since the last call.
    std::deque<Traffic> take_traffic();

    const sim::MachineProfile& profile() const override { return profile_; }
    control::Abilities abilities() const override;
    void advance(double seconds) override;
    const control::MachineStatus& status() const override { return status_; }
    Findings take_notes() override;
    std::optional<control::Refusal> objection(const control::Command& command) const override;
    std::optional<control::Refusal> gate(const control::Job& job) override;
    void home(const std::vector<control::Axis>& axes) override;
    void jog(const gcode::Position& target, double feed_mm_min) override;
    void cancel_jog() override;
    bool wants_move() const override;
    void send(const gcode::Move& move) override;
    std::size_t recall() override;
    void hold() override;
    void resume() override;
    void set_overrides(const control::Overrides& overrides) override;
    void abort() override;
    void emergency_stop() override;
    void unlock() override;

private:
    template <class Order>
    void give(Order order);
    void serve(const std::stop_token& stop);

    LinkOptions options_;
    std::unique_ptr<Port> port_;  ///< The thread's own, once that runs.
    Controller controller_;       ///< As it was found.
    sim::MachineProfile profile_;
    Offsets offsets_{};  ///< The control's, as they were last stored.
    control::MachineStatus status_;
    Gate gate_;
    std::shared_ptr<Link> self_{this, [](Link*) {}};

    mutable std::mutex mutex_;
    std::unique_ptr<Sender> sender_;
    std::jthread thread_;
};

}  // namespace stanok::serial
