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
#include <utility>
#include <vector>

#include "app/serial/check.hpp"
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

/// In the user's data folder.
inline constexpr std::string_view log_name = "real-machine.log";
/// Whether an administrator has ruled out starting in spite of errors, by setting STANOK_NO_REGARDLESS.
bool regardless_forbidden();

/// A start that was refused with "check-first".
struct WantedStart {
    control::Job job;
    bool one_block = false;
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

    std::optional<WantedStart> take_wanted_start() { return std::exchange(wanted_, std::nullopt); }
    /// Lets the job of this check start once. Gives the commands that lay its blank in the view and start it.
    std::vector<control::Command> approve(Check check, bool regardless, bool one_block = false);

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
    void log_regardless(const Findings& findings);

    LinkOptions options_;
    std::unique_ptr<Port> port_;  ///< The thread's own, once that runs.
    Controller controller_;       ///< As it was found.
    sim::MachineProfile profile_;
    Offsets offsets_{};  ///< The control's, as they were last stored.
    control::MachineStatus status_;
    Findings notes_;
    mutable bool asked_for_one_block_ = false;
    std::optional<WantedStart> wanted_;
    std::optional<Check> approved_;
    bool regardless_ = false;
    std::shared_ptr<Link> self_{this, [](Link*) {}};

    mutable std::mutex mutex_;
    std::unique_ptr<Sender> sender_;
    std::jthread thread_;
};

}  // namespace stanok::serial
