// What depends on the clock, with the sender and the stand-in joined directly and time passed in.
#include "app/serial/protocol/sender.hpp"

#include <algorithm>
#include <functional>

#include "tests/serial/bench/firmware.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {
namespace {

struct Pair {
    Firmware firmware;
    serial::Sender sender{{.settings = {{110, 2000}}}, {}, false, 0};
    double now_s = 0;
    std::string answers;
    bool cut = false;

    /// How long it took; 100 s at most.
    double until(const std::function<bool()>& condition) {
        const double start_s = now_s;
        for (; !condition() && now_s < start_s + 100; now_s += 0.01) {
            sender.attend();
            answers = firmware.run(sender.exchange(cut ? "" : answers, now_s), 0.01);
        }
        return now_s - start_s;
    }
    void wait(double seconds) {
        until([&, end_s = now_s + seconds] { return now_s >= end_s; });
    }
    double until_alarm() {
        return until([&] { return sender.status().alarm.has_value(); });
    }
    double until_rest() {
        return until([&] { return !sender.busy(); });
    }
    void cut_along_x(int moves) {
        sender.send({1, gcode::Spindle{gcode::Rotation::clockwise, 500}});
        for (int move = 0; move < moves; ++move) {
            sender.send({move + 2, control::straight({Vec3(move, 0, 0)}, {Vec3(move + 1, 0, 0)}, 600)});
        }
    }
};

TEST_CASE("Silence is told within two seconds, and the machine is stopped in case it still hears",
          "[sender]") {
    Pair pair;
    pair.cut_along_x(500);
    pair.wait(4);
    pair.cut = true;
    CHECK(pair.until_alarm() < 2);
    CHECK(pair.sender.status().alarm.value().code == "controller-silent");
    pair.until_rest();
    CHECK((pair.sender.dead() && !pair.firmware.spindle && pair.firmware.state == "Idle"));
}

TEST_CASE("A lost answer does not leave the spindle turning for ever", "[sender]") {
    Pair pair;
    pair.firmware.unanswered = "X7";
    pair.cut_along_x(20);
    pair.until([&] { return pair.firmware.position.x == 20; });
    CHECK(pair.until_alarm() < 2);
    CHECK(pair.sender.status().alarm.value().code == "controller-stuck");
    pair.until_rest();
    CHECK_FALSE(pair.firmware.spindle);
}

TEST_CASE("Long dwells, long moves and mute homing are no faults", "[sender]") {
    Pair pair;
    pair.sender.send({1, gcode::Dwell{30}});
    pair.sender.send({2, control::straight({}, {Vec3(5, 0, 0)}, 10)});
    CHECK(pair.until_rest() > 60);
    pair.firmware.settings[22] = "1";
    pair.sender.home();
    pair.until([&] { return pair.firmware.state == "Home"; });
    pair.firmware.speed = 0.005;
    CHECK(pair.until_rest() > 15);
    CHECK((!pair.sender.status().alarm && pair.sender.status().homed[control::Axis::z]));
}

TEST_CASE("After a limit alarm, the reset waits until the controller can hear it", "[sender]") {
    Pair pair;
    pair.cut_along_x(100);
    pair.wait(3);
    pair.firmware.hit_limit();
    CHECK(pair.until_alarm() < 0.1);
    pair.wait(20);
    CHECK((pair.firmware.signals == "\x18" && pair.firmware.state == "Alarm" && !pair.sender.dead()));
}

TEST_CASE("A released jog runs on no further than the braking, at any moment of release", "[sender]") {
    for (int ticks = 1; ticks < 40; ++ticks) {
        Pair pair;
        pair.sender.jog({200, 0, 0}, 1200);
        pair.wait(0.01 * ticks);
        CHECK(pair.firmware.planned() <= 5);
        const double released_x = pair.firmware.position.x;
        pair.sender.cancel_jog();
        CHECK(pair.until_rest() < 0.5);
        CHECK(pair.firmware.position.x - released_x < 1);
        CHECK((pair.firmware.signals == "\x85" && pair.firmware.lines.back() == "G4P0"));
    }
}

TEST_CASE("The planner stays full on moves of five milliseconds", "[sender]") {
    Pair pair;
    pair.firmware.speed = 20;
    pair.cut_along_x(1000);
    pair.until([&] { return pair.firmware.position.x > 20; });
    std::size_t least = 15;
    pair.until([&] {
        least = std::min(least, pair.firmware.planned());
        return pair.firmware.position.x > 950;
    });
    CHECK(least == 15);
    CHECK((pair.firmware.complaints.empty() && pair.firmware.position.x > 950));
}

TEST_CASE("A zero that a stop catches on its way to the controller does not shift the next move",
          "[sender]") {
    Pair pair;
    pair.sender.store_offset(0, {10, 20, 30});
    pair.until([&] { return !pair.firmware.lines.empty(); });
    pair.sender.abort();
    pair.until_rest();
    pair.sender.send({1, control::straight({}, {Vec3(1, 2, 3)})});
    pair.until_rest();
    CHECK(pair.firmware.position == Vec3(1, 2, 3));
    CHECK_FALSE(pair.sender.status().alarm);
}

TEST_CASE("A zero that a startup line has moved stops the job", "[sender]") {
    Pair pair;
    pair.firmware.offsets[0] = {0, 0, -5};
    pair.cut_along_x(100);
    CHECK(pair.until_alarm() < 2);
    CHECK(pair.sender.status().alarm.value().code == "zero-changed");
}

TEST_CASE("Closing the door starts nothing, and Resume then does", "[sender]") {
    Pair pair;
    pair.cut_along_x(30);
    pair.wait(3);
    pair.firmware.state = "Door:1";
    pair.wait(1);
    pair.sender.resume();
    pair.wait(1);
    pair.firmware.state = "Door:0";
    pair.wait(5);
    CHECK((pair.sender.status().activity == control::Activity::held && pair.firmware.signals.empty()));
    pair.sender.resume();
    pair.until_rest();
    CHECK(pair.firmware.position.x == 30);
}

TEST_CASE("A path that crosses itself is never taken as further on than it is", "[sender]") {
    Pair pair;
    constexpr std::size_t strokes = 60;
    for (std::size_t stroke = 0; stroke < strokes; ++stroke) {
        const auto end = [](std::size_t number) {
            return gcode::Position{Vec3(0, 0, number % 2 == 0 ? 0 : -0.4)};
        };
        pair.sender.send({1, control::straight(end(stroke), end(stroke + 1), 600)});
    }
    bool honest = true;
    pair.until([&] {
        honest = honest && pair.sender.status().unfinished >= strokes - pair.firmware.path.size();
        return !pair.sender.busy();
    });
    CHECK((honest && pair.sender.status().unfinished == 0));
}

}  // namespace
}  // namespace stanok::test
