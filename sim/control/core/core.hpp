// The state machine behind Control, whose parts are in the core_*.cpp files beside this one. A command
// reaches its apply() only after the interlocks passed it.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "sim/control/control.hpp"
#include "sim/control/feeding/feeder.hpp"
#include "sim/control/job.hpp"
#include "sim/control/memory.hpp"
#include "sim/control/real/real_table.hpp"
#include "sim/control/simulated/virtual_machine.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::control {

class RecordedMachine;

class Core {
public:
    using Outcome = std::optional<Refusal>;

    Core(const Memory& memory, const sim::MachineProfile& profile);

    Outcome execute(const Command& command);
    Outcome refusal(const Command& command) const;
    void advance(double seconds);
    void run_ticks(std::int64_t ticks);
    bool busy() const;
    void attach(std::unique_ptr<Machine> machine);
    std::unique_ptr<Machine> lend();
    void begin_task(std::unique_ptr<Machine> machine, const Vec3& zero_on_blank);
    void play_back(const RealSession& session, std::size_t commands);
    void let_go();

    Snapshot snapshot() const;
    Memory memory() const;
    Job job(const Start& start) const;
    const sim::MachineProfile& profile() const { return machine_->profile(); }
    const Workshop& workshop() const { return workshop_; }
    const gcode::State& state() const { return feeder_.state(); }
    const std::deque<Event>& events() const { return events_; }
    const Recording& recording() const { return recording_; }
    const sim::ProgramHeader& header() const { return header_; }
    /// What the program means by this T number.
    sim::Cutter cutter_for(int tool) const;
    bool has_lathe_program() const { return lathe_program_; }
    /// Whether a program has run to its end on this blank.
    bool part_done() const { return done_wood_ == workshop_.wood_serial(); }

private:
    enum class Run : std::uint8_t { none, block, program };
    enum class ProbeStage : std::uint8_t { seek, back_off, measure, retract };

    static constexpr double tick_s = tick_ms / 1000.0;

    // core.cpp
    static gcode::State state_from(const Memory& memory);
    Outcome apply(const ChooseMachine& choose);
    Outcome apply(const PowerCycle&);
    Outcome apply(const EmergencyStop&);
    Outcome apply(const ReleaseEmergencyStop&);
    Outcome apply(const Reset&);
    Outcome apply(const Rewind&);
    Outcome apply(const Stop&);
    Outcome apply(const OverrideFeed& feed);
    Outcome apply(const OverrideSpindle& spindle);
    void change_machine(const sim::MachineProfile& chosen);
    void use_simulator(const sim::MachineProfile& profile);
    void tick();
    void supervise();
    void come_to_rest();
    void raise_alarm(Finding cause);
    void clear_alarm();
    void log(EventKind kind, Finding finding);
    const MachineStatus& status() const { return machine_->status(); }

    // core_readings.cpp
    gcode::Position true_tip() const;
    gcode::Position believed_tip() const;
    std::optional<Box3> soft_limits() const;

    // core_manual.cpp
    Outcome apply(const Home& home);
    Outcome apply(const Jog& jog);
    Outcome apply(const StopJog&);
    Outcome apply(const JogStep& step);
    Outcome apply(const SetSpindle& spindle);
    Outcome apply(const SetCoolant& coolant);
    Outcome apply(const PlaceBlank& place);
    Outcome apply(const RemoveBlank&);
    Outcome apply(const HoldBlank& hold);
    Outcome apply(const FitCutter& fit);
    Outcome apply(const PlaceGauge& place);
    Outcome apply(const Zero& zero);
    Outcome apply(const TouchOff&);
    Outcome apply(const SetOffset& set);
    Outcome apply(const SelectWorkSystem& select);
    Outcome apply(const SetTool& set);
    Outcome apply(const QuickSetup& quick);
    Outcome jog_by(Axis axis, double distance_mm, double feed_mm_min, bool held);
    void rig(Rigging rigging, bool fresh_blank);
    void start_errand(const gcode::Move& move);
    void probe_down(double distance_mm, double feed_mm_min);
    void go_on_probing();
    void log_homing();

    // core_auto.cpp
    Outcome apply(const Mdi& mdi);
    Outcome apply(const Load& load);
    Outcome apply(const Unload&);
    Outcome apply(const Simulate&) { return std::nullopt; }
    Outcome apply(const Start& start);
    Outcome apply(const StepBlock&);
    Outcome apply(const Pause&);
    Outcome apply(const Resume&);
    Outcome apply(const SetSwitch& set);
    gcode::Options reading_options() const;
    Outcome start_program(const Start& start, bool one_block);
    Outcome unready_for(const Survey& survey) const;
    Approach approach() const;
    Outcome try_going_on(bool one_block);
    void go_on(bool one_block);
    void allow_blocks();
    void feed();
    void pause(PauseReason reason);
    void finish();
    void end_run();
    int line() const;

    // core_tool_change.cpp
    Outcome apply(const ChangeTool&);
    void begin_tool_change(int tool);
    void await_tool();
    void end_tool_change();

    // core_lathe.cpp
    void reload();
    void use_readout_modes();
    void use_program_modes(gcode::Modes& modes) const;
    int leaving_axis() const;
    Approach lathe_approach() const;

    // core_real.cpp
    void draw_real_setup(const sim::Setup& setup);
    Outcome real_refusal(const Command& command) const;
    bool played_out() const;
    void follow_reports();
    void follow_real_cut(const gcode::Position& from);
    Outcome keep_jog_clear(const gcode::Position& from, gcode::Position& target, bool held);
    bool moved_in_pause() const;
    Job real_job(JobKind kind, Command command, const Start& start) const;
    Job going_on_job(bool one_block) const;

    Workshop workshop_;
    std::shared_ptr<Machine> machine_;     ///< Shared with a task that it is lent to.
    VirtualMachine* simulator_ = nullptr;  ///< The machine, unless that is a real one.
    Memory simulator_memory_;              ///< Put aside while it is a real one.
    RecordedMachine* recorded_ = nullptr;  ///< The machine, if it is a recording of a real one.
    RealTable real_table_;
    Feeder feeder_;

    Mode mode_ = Mode::idle;
    Run run_ = Run::none;
    PauseReason pause_ = PauseReason::none;
    gcode::Position paused_at_;
    bool errand_ = false;  ///< The machine is doing moves of the control's own, not the feeder's.
    bool one_block_ = false;
    Switches switches_;
    Overrides overrides_;
    std::optional<Finding> alarm_;

    std::vector<Axis> homing_;
    gcode::Position jog_target_;
    bool jog_held_ = false;
    bool jog_cancelled_ = false;
    ProbeStage probe_stage_ = ProbeStage::seek;

    int tool_ = 0;
    std::optional<int> wanted_tool_;
    bool tool_asked_ = false;  ///< The operator has been told of it.
    Vec3 zero_before_change_{0};
    double stickout_before_change_mm_ = 0;
    std::set<int>
        described_tools_;  ///< Entries of the table that came from a program, not from the operator.

    std::optional<std::string> program_name_;
    std::string program_folder_;
    std::optional<gcode::Dialect> dialect_;
    std::shared_ptr<const std::string> text_ = std::make_shared<const std::string>();
    sim::ProgramHeader header_;
    bool lathe_program_ = false;
    gcode::Modes program_modes_;               ///< As the program's dialect has them at power-up on a lathe.
    std::optional<gcode::State> first_start_;  ///< As the program last began from its top.
    double highest_z_ = 0;
    double lift_mm_ = 0;
    int resume_line_ = 0;
    std::int64_t run_ticks_ = 0;
    std::uint64_t done_wood_ = 0;
    std::vector<std::string> mdi_history_;

    std::int64_t ticks_ = 0;
    double spare_s_ = 0;
    std::deque<Event> events_;
    std::uint64_t event_serial_ = 0;
    Recording recording_;
    bool recording_on_ = true;
};

}  // namespace stanok::control
