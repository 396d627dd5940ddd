// Our half of the talk with a GRBL controller, with no port, thread or clock in it: bytes and the time go in,
// and bytes come out. sender.cpp takes orders and streams, sender_jog.cpp jogs, and sender_replies.cpp
// listens and stops the machine.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/serial/lowering.hpp"
#include "app/serial/protocol/controller.hpp"
#include "app/serial/protocol/overrides.hpp"
#include "app/serial/protocol/tracker.hpp"

namespace stanok::serial {

class Sender {
public:
    Sender(Controller controller, const Timing& timing, bool homed, double now_s);

    /// Takes what has arrived, and gives what must be written.
    std::string exchange(std::string_view arrived, double now_s);
    /// The port is gone.
    void lose(const Finding& cause);

    // As in control::Machine.
    void home();
    void jog(const Vec3& target, double feed_mm_min);
    void cancel_jog();
    void send(const gcode::Move& move);
    std::size_t recall();
    void hold();
    void resume();
    void set_overrides(const control::Overrides& overrides) { overrides_.want(overrides); }
    void abort();
    void emergency_stop();
    void unlock();
    /// A tick of the control, which shows that the window is alive.
    void attend();

    /// States every mode again before the next move.
    void restate();
    /// These go alone, since the controller is deaf while it writes its EEPROM.
    void store_offset(std::size_t work_system, const Vec3& origin);
    void type(std::string line);

    control::MachineStatus status() const;
    bool busy() const;
    bool stopping() const { return phase_ != Phase::ready && phase_ != Phase::dead; }
    bool dead() const { return phase_ == Phase::dead; }
    bool locked() const { return locked_; }
    bool probe_proven() const { return probe_proven_; }
    bool settings_changed() const { return settings_changed_; }
    std::size_t backlog() const { return queue_.size(); }
    Findings take_notes() { return std::exchange(notes_, {}); }
    std::deque<Traffic> take_traffic() { return std::exchange(traffic_, {}); }

private:
    enum class Phase : std::uint8_t {
        ready,
        braking,    ///< Waits for the hold to end, so that a reset loses no steps.
        alarmed,    ///< Waits for the controller to reset itself, or to be able to hear our reset.
        resetting,  ///< Waits for the banner.
        waking,     ///< Waits for the first report after it.
        dead
    };
    enum class Purpose : std::uint8_t { move, barrier, jog, home, unlock, offset, typed };

    struct Line {
        std::string text;
        Purpose purpose = Purpose::move;
        int source_line = 0;
        std::uint64_t move = 0;  ///< Its `ok` shows that the moves up to this one are queued.
        bool drains = false;     ///< Its `ok` shows that they are finished.
        double patience_s = 0;   ///< How much longer than others it may wait on a machine at rest.
        std::size_t work_system = 0;
        Vec3 origin{0};
    };
    struct JogLeg {
        Vec3 target{0};
        double feed_mm_min = 0;
    };

    // sender.cpp
    bool takes_orders() const { return !alarm_ && phase_ != Phase::dead; }
    void work();
    void stream();
    void lower_next();
    void poll();
    void put(Line line);
    void put(char byte);
    static std::string axis_word(int axis, double value);
    Vec3 inside(const Vec3& point) const;
    void record(Traffic::Way way, Message text);

    // sender_jog.cpp
    void step_jog();
    void end_jog();

    // sender_replies.cpp
    void hear(const std::string& text);
    void hear_ok(const Line& line);
    void hear_error(const Line& line, int number);
    void hear_alarm(int number);
    void hear_banner();
    void hear_probe(std::string_view value);
    void hear_report(const Report& report);
    void follow_state(State state);
    void follow_hold(State state);
    void watch();
    void latch(Finding cause);
    void fail(Finding cause);
    void drop_work();
    void brake();
    void reset();
    void enter(Phase phase);
    bool awaits(Purpose purpose) const {
        return !unanswered_.empty() && unanswered_.front().purpose == purpose;
    }

    static constexpr char ask_status = '?';
    static constexpr char feed_hold = '!';
    static constexpr char cycle_start = '~';
    static constexpr char soft_reset = '\x18';
    static constexpr char jog_cancel = '\x85';

    Controller controller_;
    sim::MachineProfile profile_;
    Timing timing_;
    Lowering lowering_;
    Tracker tracker_;
    OverrideStepper overrides_;
    LineSplitter splitter_;
    std::string output_;
    Findings notes_;
    std::deque<Traffic> traffic_;

    double now_s_;
    double attended_s_;
    double polled_s_ = 0;
    std::optional<double> unheard_since_s_;  ///< When the oldest unanswered `?` went.
    double active_s_;                        ///< When the controller last answered a line or was not at rest.
    double entered_s_ = 0;
    Phase phase_ = Phase::ready;
    int resets_ = 0;
    int idle_reports_ = 0;

    std::deque<gcode::Move> queue_;
    std::deque<Line> lowered_;
    std::deque<Line> errands_;
    std::deque<Line> postponed_;  ///< Offsets that a stop caught on their way, to be stored before any move.
    std::deque<Line> unanswered_;
    std::size_t unanswered_bytes_ = 0;
    bool fed_ = false;      ///< A move has come since the last tick.
    bool complete_ = true;  ///< A tick has passed with no move, so no more are on their way.
    bool modes_stated_ = false;
    bool needs_barrier_ = false;
    bool needs_report_ = false;

    std::deque<JogLeg> jog_legs_;
    Vec3 jog_from_{0};
    double jog_ends_s_ = 0;
    bool jogging_ = false;
    bool cancel_wanted_ = false;
    bool cancel_sent_ = false;

    bool holding_ = false;
    bool held_ = false;
    bool resume_wanted_ = false;
    int stale_reports_ = 0;  ///< Those that may have been made before `~` took effect.

    std::optional<Finding> alarm_;
    std::size_t dropped_ = 0;
    bool locked_;
    bool unlock_wanted_ = false;
    bool homed_;
    bool probe_proven_ = false;
    bool settings_changed_ = false;
    std::optional<gcode::Position> probed_;
    control::Inputs inputs_;
    double feed_mm_min_ = 0;
};

}  // namespace stanok::serial
