#include "app/serial/link.hpp"

#include <algorithm>
#include <utility>

#include "app/serial/protocol/sender.hpp"
#include "base/error.hpp"
#include "base/strings.hpp"
#include "sim/control/wording.hpp"

namespace stanok::serial {
namespace {

using control::is_one_of;
using control::Refusal;
using control::refuse;
using control::remedy;

constexpr double turn_s = 0.01;  // the longest that an order waits for the thread
/// At the most that the line carries, this many moves last over ten seconds without the window.
constexpr std::size_t most_backlog = 8000;

bool drives(const control::Command& command) {
    using namespace control;
    return is_one_of<Jog, JogStep, SetSpindle, SetCoolant, TouchOff, Mdi, Start, StepBlock, Resume>(command);
}

/// Upper case and without spaces, as the controller reads it. Throws UserError.
std::string console_line(std::string_view typed) {
    if (!may_send(trim(typed))) {
        throw UserError("bad-console-line",
                        msg("A line for the controller has up to 79 Latin letters, digits and signs, with no "
                            "comment and none of ! ? ~."));
    }
    std::string line = replace_all(trim(typed), " ", "");
    std::ranges::transform(line, line.begin(), [](char letter) {
        return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    });
    const std::size_t equals = line.find('=');
    const std::string name = line.substr(0, equals);
    const bool numbered = name.size() > 1 && name.find_first_not_of("0123456789", 1) == std::string::npos;
    const bool harmless = std::ranges::count(std::array<std::string_view, 9>{"$", "$$", "$#", "$G", "$I",
                                                                             "$N", "$X", "$N0=", "$N1="},
                                             line) > 0;
    if (!harmless && !(line.starts_with('$') && numbered)) {
        throw UserError(
            "bad-console-line",
            msg("The console takes $$, $#, $G, $I, $N, $X and settings such as $110=800. Move the "
                "machine from Manual or MDI, so that the control knows of it."));
    }
    return line;
}

}  // namespace

Link::Link(LinkOptions options, Progress* progress)
    : options_(std::move(options)),
      port_(open_port(options_.device, options_.baud)),
      controller_(identify(*port_, options_.timing, progress)),
      profile_(profile_of(controller_)),
      offsets_(controller_.offsets),
      gate_(options_.allow_regardless, options_.log, options_.device) {
    profile_.touch_plate_mm = options_.touch_plate_mm;
    offsets_.at(static_cast<std::size_t>(controller_.work_system)) += controller_.passing_offset;
    const bool homed = options_.trust_position && controller_.homes() && !controller_.locked;
    sender_ = std::make_unique<Sender>(controller_, options_.timing, homed, clock_s());
    status_ = sender_->status();
    thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
}

Link::~Link() {
    give([](Sender& sender) { sender.abort(); });
    thread_.request_stop();
    thread_.join();
}

void Link::serve(const std::stop_token& stop) {
    try {
        for (bool last = false; !last;) {
            const std::string arrived = port_->read(turn_s);
            std::unique_lock lock(mutex_);
            const std::string leaving = sender_->exchange(arrived, clock_s());
            last = sender_->dead() || (stop.stop_requested() && !sender_->stopping());
            lock.unlock();
            if (!leaving.empty()) {
                port_->write(leaving);
            }
        }
    } catch (const std::exception& error) {
        const std::scoped_lock lock(mutex_);
        sender_->lose(finding_of(error));
    }
    port_.reset();
}

template <class Order>
void Link::give(Order order) {
    const std::scoped_lock lock(mutex_);
    order(*sender_);
    status_ = sender_->status();
}

bool Link::alive() const {
    const std::scoped_lock lock(mutex_);
    return !sender_->dead();
}

std::vector<control::Command> Link::adoption() const {
    std::vector<control::Command> commands;
    for (std::size_t system = 0; system < offsets_.size(); ++system) {
        if (offsets_[system] != Vec3(0)) {
            commands.emplace_back(control::SetOffset{static_cast<int>(system), {offsets_[system]}});
        }
    }
    if (controller_.work_system != 0) {
        commands.emplace_back(control::SelectWorkSystem{controller_.work_system});
    }
    return commands;
}

void Link::keep_offsets(const gcode::State& state) {
    give([&](Sender& sender) {
        if (sender.busy() || sender.locked() || sender.dead() || status_.alarm) {
            return;
        }
        for (std::size_t system = 0; system < offsets_.size(); ++system) {
            const Vec3& origin = state.work_systems.at(system).origin.xyz;
            if (std::exchange(offsets_[system], origin) != origin) {
                sender.store_offset(system, origin);
            }
        }
    });
}

std::optional<Refusal> Link::gate(const control::Job& job) {
    std::unique_lock lock(mutex_);
    const bool probe_proven = sender_->probe_proven();
    lock.unlock();
    if (auto refused = gate_.pass(job, probe_proven)) {
        return refused;
    }
    give([](Sender& sender) { sender.restate(); });
    return std::nullopt;
}

std::optional<Refusal> Link::objection(const control::Command& command) const {
    if (const auto* place = std::get_if<control::PlaceGauge>(&command);
        place != nullptr && place->gauge == control::Gauge::paper) {
        return refuse("real-machine", msg("Only the simulator can do that."),
                      msg("On a real machine, do it by hand."));
    }
    const std::scoped_lock lock(mutex_);
    if (sender_->settings_changed() && (drives(command) || is_one_of<control::Home>(command))) {
        return refuse("settings-changed", msg("Connect again for the new settings to take effect."));
    }
    if (sender_->locked() && drives(command)) {
        if (controller_.homes()) {
            return refuse("locked", msg("The controller is locked until the machine is homed."),
                          msg("Home it. To jog first, unlock it with Reset."), {remedy(control::Home{})});
        }
        return refuse("locked", msg("The controller has locked itself with an alarm."),
                      msg("Press Reset, then home the machine or set the zero anew."),
                      {remedy(control::Reset{})});
    }
    if (status_.activity == control::Activity::held && status_.unfinished == 0 &&
        is_one_of<control::Jog, control::JogStep, control::Home, control::TouchOff, control::Mdi>(command)) {
        return refuse("machine-held", msg("The machine is held by its own button or door switch."), {},
                      {remedy(control::Reset{})});
    }
    if (is_one_of<control::TouchOff>(command) && !sender_->probe_proven()) {
        return probe_unproven();
    }
    return std::nullopt;
}

void Link::type(std::string_view line) {
    std::string text = console_line(line);
    give([&](Sender& sender) {
        if (sender.busy() || sender.dead()) {
            throw UserError("busy", msg("This command needs a machine at rest."));
        }
        sender.type(std::move(text));
    });
}

std::deque<Traffic> Link::take_traffic() {
    const std::scoped_lock lock(mutex_);
    return sender_->take_traffic();
}

Findings Link::take_notes() {
    Findings notes = gate_.take_notes();
    const std::scoped_lock lock(mutex_);
    std::ranges::move(sender_->take_notes(), std::back_inserter(notes));
    return notes;
}

control::Abilities Link::abilities() const {
    return {.real = true, .homing = controller_.homes(), .homing_by_axis = false};
}

bool Link::wants_move() const {
    const std::scoped_lock lock(mutex_);
    return sender_->backlog() < most_backlog && !status_.alarm;
}

void Link::advance(double /*seconds*/) {
    give([](Sender& sender) { sender.attend(); });
}

void Link::home(const std::vector<control::Axis>& /*axes*/) {
    give([](Sender& sender) { sender.home(); });
}

void Link::jog(const gcode::Position& target, double feed_mm_min) {
    give([&](Sender& sender) { sender.jog(target.xyz, feed_mm_min); });
}

void Link::cancel_jog() {
    give([](Sender& sender) { sender.cancel_jog(); });
}

void Link::send(const gcode::Move& move) {
    give([&](Sender& sender) { sender.send(move); });
}

std::size_t Link::recall() {
    std::size_t dropped = 0;
    give([&](Sender& sender) { dropped = sender.recall(); });
    return dropped;
}

void Link::hold() {
    give([](Sender& sender) { sender.hold(); });
}

void Link::resume() {
    give([](Sender& sender) { sender.resume(); });
}

void Link::set_overrides(const control::Overrides& overrides) {
    give([&](Sender& sender) { sender.set_overrides(overrides); });
}

void Link::abort() {
    give([](Sender& sender) { sender.abort(); });
}

void Link::emergency_stop() {
    give([](Sender& sender) { sender.emergency_stop(); });
}

void Link::unlock() {
    give([](Sender& sender) { sender.unlock(); });
}

}  // namespace stanok::serial
