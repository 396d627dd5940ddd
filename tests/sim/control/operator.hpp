// An operator for tests, who waits for each command to finish.
#pragma once

#include <algorithm>
#include <string>

#include "sim/control/control.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

struct Operator {
    control::Control control;

    /// Does not wait.
    void press(const control::Command& command) {
        const auto refusal = control.execute(command);
        INFO(control::name_of(command) << ": " << (refusal ? refusal->finding.text() : ""));
        REQUIRE_FALSE(refusal.has_value());
    }
    void run(const control::Command& command) {
        press(command);
        REQUIRE(control.settle(3600));
    }
    /// The refusal's code, or nothing if the command was accepted.
    std::string refused(const control::Command& command) {
        const auto refusal = control.execute(command);
        return refusal ? refusal->finding.code : "";
    }

    control::Snapshot now() const { return control.snapshot(); }
    std::string mode() const { return std::string(control::name_of(now().mode)); }
    std::string alarm() const { return now().alarm ? now().alarm->code : ""; }
    long count(control::EventKind kind) const {
        return std::ranges::count(control.events_after(), kind, &control::Event::kind);
    }

    /// Jogs one axis until the tip is truly at `value`.
    void jog_to(control::Axis axis, double value) {
        run(control::JogStep{axis, value - control::coordinate(now().tip, axis)});
    }
    void jog_over(double x, double y) {
        jog_to(control::Axis::x, x);
        jog_to(control::Axis::y, y);
    }

    /// A homed Beaver with a flat 6 and a clamped blank of 200 x 100 x 18 at X100 Y50, and no zero.
    void rig() {
        run(control::Home{});
        run(control::PlaceBlank{sim::parse_blank("200x100x18@100,50"), 10});
        run(control::HoldBlank{control::corner_clamps(blank())});
        run(control::FitCutter{sim::Cutter{}});
    }
    /// The same with work zero on the blank's near left top corner, and the program loaded.
    void rig_for(const std::string& program) {
        rig();
        run(control::SetOffset{0, {{100, 50, blank().top()}}});
        run(control::Mdi{"G0 X40 Y50"});
        run(control::Load{"test.nc", program});
    }

    const sim::Blank& blank() const { return *control.workshop().rigging().blank; }
    /// At a place measured from the blank's near left corner.
    double depth_at(double x, double y) const {
        return blank().top() - control.workshop().part_now().height_at(Vec2(blank().box.min) + Vec2(x, y));
    }
};

}  // namespace stanok::test
