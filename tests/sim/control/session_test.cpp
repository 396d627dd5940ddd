// Random sessions, their replay, the stored formats, and a machine that is not the simulator.
#include <deque>
#include <map>
#include <random>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "sim/control/job.hpp"
#include "sim/shop/round_blank.hpp"
#include "tests/sim/control/operator.hpp"

using namespace stanok;
using namespace stanok::control;

namespace {

class Monkey {
public:
    explicit Monkey(unsigned seed) : random_(seed) {}

    double number(double low, double high) {
        return low + (high - low) * static_cast<double>(random_() % 10'000) / 10'000;
    }
    int whole(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
    bool coin() { return whole(2) == 0; }
    template <class Value>
    Value one_of(const std::vector<Value>& values) {
        return values[random_() % values.size()];
    }

    Command command() {
        const auto axis = static_cast<Axis>(whole(4));
        const sim::Blank blank{
            {{number(0, 100), number(0, 60), 0}, {number(120, 280), number(80, 170), number(3, 25)}}};
        const std::vector<std::string> blocks{"G0 X0 Y0",
                                              "G91 G1 X-90 F900",
                                              "G90",
                                              "G0 Z-200",
                                              "G2 I60 F3000",
                                              "G53 G0 Z0",
                                              "G43 H1",
                                              "G49",
                                              "G92 X0",
                                              "G55",
                                              "M3 S5000",
                                              "T2 M6",
                                              "G38.3 Z-9 F99",
                                              "G20",
                                              "G21",
                                              "G18 G3 K9 F999",
                                              "nonsense",
                                              "G41 D1 G1 X5 F900",
                                              "M30"};
        const std::vector<std::string> programs{
            "(STOCK 100x60x12)\nG21 G90 G0 X10 Y10 Z5 M3 S9000\nG1 Z-2 F900\nG2 X50 R20\nM1\n/G1 Y40\nG0 "
            "Z5\nT2 M6\nM3\nG81 X70 Y30 Z-5 R2\nG80\nM30\n",
            "G91 G0 X40\nG4 P0.1\nT1 M6\nG0 Y60\nM0\nG3 J30 F2000\nG0 Z-9\nM2\n", "G0 X5 Y5\nG0 Z-5\nX50\n"};
        return one_of<Command>({ChooseMachine{coin() ? "beaver" : "3018"},
                                PowerCycle{},
                                EmergencyStop{},
                                ReleaseEmergencyStop{},
                                Reset{},
                                Reset{},
                                Rewind{},
                                Home{},
                                Home{axis},
                                Jog{axis, coin() ? 1 : -1, number(0, 9000)},
                                StopJog{},
                                JogStep{axis, number(-300, 300), 4000},
                                SetSpindle{coin(), 0},
                                SetCoolant{coin()},
                                PlaceBlank{blank, number(0, 12)},
                                RemoveBlank{},
                                HoldBlank{corner_clamps(blank), coin()},
                                FitCutter{},
                                FitCutter{sim::Cutter{.stickout_mm = 40.0 + whole(30)}},
                                PlaceGauge{static_cast<Gauge>(whole(3))},
                                Zero{axis, number(-50, 50)},
                                TouchOff{},
                                SetOffset{whole(7), {{number(0, 300), number(0, 200), number(-80, 0)}}},
                                SelectWorkSystem{whole(2)},
                                SetTool{whole(3), gcode::Tool{.length_mm = number(-20, 20)}},
                                QuickSetup{},
                                QuickSetup{},
                                Mdi{one_of(blocks)},
                                Mdi{one_of(blocks)},
                                Load{"p", one_of(programs)},
                                Load{"q", one_of(programs)},
                                Unload{},
                                Simulate{},
                                Start{},
                                Start{},
                                Start{},
                                Start{whole(12), coin() ? 0.0 : 8.0},
                                StepBlock{},
                                Pause{},
                                Stop{},
                                Resume{},
                                Resume{},
                                ChangeTool{},
                                SetSwitch{static_cast<Switch>(whole(4)), coin()},
                                OverrideFeed{whole(220)},
                                OverrideSpindle{whole(220)}});
    }

    /// The same on a lathe or on the mill with a rotary table, which it keeps coming back to.
    Command round_command(bool lathe) {
        const std::vector<std::string> blocks{"G0 X30 Z2",   "G95 G1 Z-20 F0.5", "G96 S90 M4",
                                              "G1 X-3 F900", "G94 G97 S900 M3",  "G33 Z-9 K2",
                                              "G0 A400",     "G1 X20 A90 F900",  "T3 M6"};
        const std::string program =
            lathe ? "(STOCK turned:30x70)\n(TOOL T1 turning:0.8)\n(TOOL T2 drill:6)\nG18 G7 G90 G94 M3 "
                    "S900\nG0 X26 Z2\nG1 Z-9 "
                    "F2000\nG2 X30 Z-11 R2\nG0 Z9\nM1\nT2 M6\nG0 X0\nG1 Z-8\nG0 Z9\nM30\n"
                  : "(STOCK round:30x70)\nG90 G94 M3 S9000\nG0 X30 Y0 Z20\nG1 Z14 F2000\nX40 A90\nM1\nG0 "
                    "Z20\nT2 M6\nA0\nM30\n";
        if (whole(4) > 0) {
            const Command usual = command();
            if (std::holds_alternative<Load>(usual)) {
                return Load{"r", program};
            }
            return std::holds_alternative<ChooseMachine>(usual)
                       ? ChooseMachine{lathe ? "bench" : "rotary-mill"}
                       : usual;
        }
        const std::vector<std::string> tools{"turning:0.8", "boring:0.8", "parting:3", "threading:0.2",
                                             "drill:8"};
        const sim::Blank blank = sim::round_blank(lathe ? sim::BlankShape::turned : sim::BlankShape::bar,
                                                  number(5, 120), number(20, 300), Vec3(0));
        return one_of<Command>({PlaceBlank{blank}, HoldBlank{.grip_mm = number(0, 40), .tailstock = coin()},
                                FitCutter{sim::parse_cutter(one_of(tools))}, Mdi{one_of(blocks)},
                                Mdi{one_of(blocks)}, Load{"r", program}, QuickSetup{}, Start{}, PlaceGauge{},
                                TouchOff{}});
    }

private:
    std::mt19937 random_;
};

Vec3 axes_of(const Control& control) {
    return control.snapshot().tip.xyz + Vec3(0, 0, control.workshop().rigging().overhang_mm());
}

/// What is wrong with `seconds` of the machine's behaviour; empty if nothing is.
std::string watch(Control& control, double seconds) {
    const Snapshot before = control.snapshot();
    const Vec3 from = axes_of(control);
    const bool homed_moves = before.all_homed && before.mode != Mode::homing;
    control.advance(seconds);
    const Snapshot after = control.snapshot();
    const Vec3 moved = glm::abs(axes_of(control) - from);
    if (before.mode == Mode::emergency_stop &&
        (after.tip != before.tip || after.spindle_on || after.mode != before.mode)) {
        return "something moved during an emergency stop";
    }
    if (!control.profile().travel.grown(1e-9).contains(axes_of(control))) {
        return "an axis passed its limit";
    }
    if (homed_moves && after.alarm && after.alarm->code == "limit-switch") {
        return "a homed machine passed its soft limit";
    }
    const Vec3 most = control.profile().dynamics.rapid_mm_min / 60.0 * (seconds + 0.005) * 1.01;
    const double most_deg = control.profile().dynamics.a_rapid_deg_min / 60 * (seconds + 0.005) * 1.01;
    if (moved.x > most.x || moved.y > most.y || moved.z > most.z ||
        std::abs(after.tip.a_deg - before.tip.a_deg) > most_deg) {
        return "an axis jumped";
    }
    return before.mode == Mode::idle && after.tip != before.tip ? "an idle machine moved" : "";
}

/// Moves one order at a time, a moment late, and has no homing switches.
class LateMachine : public Machine {
public:
    const sim::MachineProfile& profile() const override { return profile_; }
    Abilities abilities() const override { return {.real = true, .homing = false}; }
    const MachineStatus& status() const override { return status_; }
    Findings take_notes() override { return {}; }
    std::optional<Refusal> gate(const Job& job) override {
        return job.start.regardless ? std::nullopt : std::optional(Refusal{{.code = "gate"}, {}});
    }
    void advance(double /*seconds*/) override {
        if (++ticks_ % 7 != 0 || status_.alarm) {
            return;
        }
        status_.activity = moves_.empty() ? Activity::idle : Activity::busy;
        status_.unfinished = moves_.size();
        if (!moves_.empty()) {
            if (const gcode::Motion* motion = moves_.front().motion()) {
                status_.position = motion->to;
                if (motion->probe != gcode::Probe::none) {
                    status_.probed = {{0, 0, -12}};
                    status_.position.xyz.z = -12.3;
                }
            }
            moves_.pop_front();
        }
    }
    void send(const gcode::Move& move) override {
        moves_.push_back(move);
        status_.activity = Activity::busy;
        ++status_.unfinished;
    }
    bool wants_move() const override { return moves_.size() < 3; }
    void jog(const gcode::Position& target, double feed) override {
        send({0, straight(status_.position, target, feed)});
    }
    void home(const std::vector<Axis>& /*axes*/) override {}
    void cancel_jog() override { moves_.clear(); }
    void hold() override {}
    void resume() override {}
    void set_overrides(const Overrides& /*overrides*/) override {}
    void abort() override { moves_.clear(); }
    void emergency_stop() override { moves_.clear(); }
    void unlock() override { status_.alarm.reset(); }
    void fail() {
        status_.alarm = Finding{.code = "cable"};
        status_.activity = Activity::idle;
        moves_.clear();
    }

private:
    sim::MachineProfile profile_ = sim::load_machine("3018");
    MachineStatus status_;
    std::deque<gcode::Move> moves_;
    int ticks_ = 0;
};

template <class Read>
std::string error_of(Read read) {
    try {
        read();
    } catch (const UserError& error) {
        return error.finding().code;
    }
    return "";
}

}  // namespace

TEST_CASE("Under random commands nothing moves in an emergency stop or passes a limit", "[control]") {
    const std::string machine = GENERATE("beaver-9at", "bench-lathe", "rotary-mill");
    const bool round = machine != "beaver-9at";
    const bool lathe = machine == "bench-lathe";
    std::map<Mode, int> seen;
    for (unsigned seed = 1; seed <= (round ? 25 : 60); ++seed) {
        Monkey monkey(seed);
        Control control(Memory{.machine_id = machine});
        for (int step = 0; step < 400; ++step) {
            const Command command = round ? monkey.round_command(lathe) : monkey.command();
            const Snapshot before = control.snapshot();
            const auto refusal = control.execute(command);
            std::string fault = refusal && refusal->finding.what.empty() ? "a refusal gave no reason" : "";
            if (before.mode == Mode::emergency_stop && control.snapshot().tip != before.tip) {
                fault = "a command moved the machine during an emergency stop";
            }
            ++seen[control.snapshot().mode];
            for (int slice = monkey.whole(6); slice > 0 && fault.empty(); --slice) {
                fault = watch(control, monkey.coin() ? 0.01 : monkey.number(0, 1.5));
            }
            if (!fault.empty() || control.advice().text.empty()) {
                FAIL(machine << ", seed " << seed << ", step " << step << ", "
                             << command_to_json(command).dump() << ": " << fault);
            }
        }
    }
    CAPTURE(machine);
    CHECK(seen.size() ==
          static_cast<std::size_t>(Mode::emergency_stop) + (lathe ? 0 : 1));  // it never probes
}

TEST_CASE("A recorded session replays to the same events and the same wood", "[control]") {
    const unsigned seed = GENERATE(range(101U, 109U));
    Monkey monkey(seed);
    Control control;
    for (int step = 0; step < 300; ++step) {
        control.execute(seed > 104 ? monkey.round_command(seed % 2 == 0) : monkey.command());
        control.advance(monkey.number(0, 2));
        control.advance(monkey.number(0, 0.01));
    }
    const Control again = replay(parse_recording(format_recording(control.recording())));
    const auto history = [](const Control& of) {
        std::string text;
        for (const Event& event : of.events_after()) {
            text += std::to_string(event.time_s) + event.finding.code + event.finding.text() + "\n";
        }
        return text;
    };
    CHECK(history(again) == history(control));
    CHECK(again.snapshot().tip == control.snapshot().tip);
    CHECK(again.workshop().part_now().size() == control.workshop().part_now().size());
    CHECK(again.memory() == control.memory());
}

TEST_CASE("The set-up survives switching off, but the home position does not", "[control]") {
    test::Operator op;
    op.rig_for("");
    op.run(SetTool{3, gcode::Tool{.diameter_mm = 8, .length_wear_mm = -0.05}});
    test::Operator next{Control(parse_memory(format_memory(op.control.memory())))};
    CHECK(next.control.memory() == op.control.memory());
    CHECK_FALSE(next.now().all_homed);
    next.run(Home{});
    CHECK(next.now().work.xyz.x == -100);
    CHECK(next.control.workshop().rigging().held());
}

TEST_CASE("Stored states and commands that cannot be used name their fault", "[control]") {
    for (const std::string& text :
         {std::string(), std::string("[1]"), std::string(100'000, '['),
          std::string(R"({"format":1,"tool":"x"})"),
          std::string(R"({"format":1,"rigging":{"blank":{"min":[0,0,0],"max":[1,1,0]}}})")}) {
        CHECK(error_of([&] { parse_memory(text); }) == "bad-workshop");
    }
    CHECK(error_of([] { parse_memory(R"({"format":2,"novel":1})"); }) == "newer-format");
    for (const char* text :
         {"7", R"({"do":"fly"})", R"({"do":"jog","axis":"q"})", R"({"do":"zero","vaule":1})",
          R"({"do":"start","line":1e11})", R"({"do":"fit-cutter","cutter":"spoon"})"}) {
        CHECK(error_of([&] { command_from_json(nlohmann::json::parse(text)); }) == "bad-command");
    }
    const Command place =
        command_from_json(nlohmann::json::parse(R"({"do":"place-blank","blank":"30x20x10@5,6"})"));
    CHECK(std::get<PlaceBlank>(place).blank.box.max.y == 26);
}

TEST_CASE("The same control drives a machine that answers late and has no switches", "[control]") {
    test::Operator op;
    op.rig_for("G0 X10\nX20\nX30\nX40\nX50\nX60\nM30\n");
    const Memory simulated = op.control.memory();
    auto owned = std::make_unique<LateMachine>();
    LateMachine& machine = *owned;
    op.control.attach(std::move(owned));
    CHECK(op.refused(Home{}) == "no-switches");
    CHECK(op.refused(QuickSetup{}) == "real-machine");

    op.run(PlaceGauge{});
    op.run(TouchOff{});
    CHECK(op.control.state().frame().origin.xyz.z == near(-16));  // by the touch, not by where it stopped
    op.run(JogStep{Axis::x, -5});
    op.run(Zero{Axis::x});
    CHECK(op.refused(Start{}) == "gate");
    op.press(Start{.regardless = true});
    while (op.now().line < 3) {
        op.control.advance(0.005);
    }
    machine.fail();
    op.control.advance(1);
    CHECK(op.alarm() == "cable");
    CHECK(op.now().resume_line == 3);
    op.run(Reset{});
    op.run(Start{.line = 3, .regardless = true});
    CHECK(op.now().machine.xyz.x == near(55));

    op.control.attach(nullptr);
    CHECK(op.control.memory() == simulated);
}
