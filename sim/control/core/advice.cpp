#include "sim/control/core/advice.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "sim/control/core/core.hpp"
#include "sim/control/round_work.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

Advice on_alarm(const Snapshot& now) {
    const Finding& cause = *now.alarm;
    Advice advice{
        "alarm", cause.mend.empty() ? cause.what : msg("{0} {1}", cause.what, cause.mend), {remedy(Reset{})}};
    if (cause.line > 0) {
        advice.text = msg("Line {0}: {1}", cause.line, advice.text);
    }
    if (now.can_rewind) {
        advice.code = "crash";
        advice.text = msg("Crash! {0}", advice.text);
        advice.remedies.insert(advice.remedies.begin(), remedy(Rewind{}));
    }
    return advice;
}

Advice on_pause(const Snapshot& now) {
    switch (now.pause) {
        case PauseReason::single_block:
            return {"paused", msg("Line {0} is next.", now.line), {remedy(StepBlock{}), remedy(Stop{})}};
        case PauseReason::button:
            return {"paused", msg("Paused at line {0}.", now.line), {remedy(Resume{}), remedy(Stop{})}};
        default:
            return {"paused",
                    msg("The program waits at {0} in line {1}.",
                        now.pause == PauseReason::program_stop ? "M00" : "M01", now.line),
                    {remedy(Resume{}), remedy(Stop{})}};
    }
}

/// How far what a gauge lies on is above Z zero, which for a bar is on its axis.
double surface_z(const Rigging& rigging) {
    return rigging.blank && rigging.blank->is_round() ? rigging.blank->radius_mm() : 0;
}

std::optional<Advice> on_gauge(const Snapshot& now, const Core& core) {
    const double surface = surface_z(core.workshop().rigging());
    if (now.gauge == Gauge::paper) {
        Advice advice{"paper", describe(now.paper), {}};
        if (now.paper == PaperFeel::dragging) {
            if (std::abs(now.work.xyz.z - surface - paper_mm) < 1e-6) {
                return std::nullopt;
            }
            advice.remedies = {remedy(Zero{Axis::z, surface + paper_mm})};
        }
        return advice;
    }
    if (const auto& plate = core.workshop().plate()) {
        if (std::abs(now.work_zero.z + surface - plate->min.z) < 0.01) {
            return Advice{"plate",
                          msg("Z is set. Take the plate away."),
                          {remedy(PlaceGauge{Gauge::none}), remedy(TouchOff{})}};
        }
        return Advice{"plate",
                      msg("The plate lies under the cutter. Touch off to set Z."),
                      {remedy(TouchOff{}), remedy(PlaceGauge{Gauge::none})}};
    }
    return std::nullopt;
}

Advice on_tool_change(const Snapshot& now, const Core& core) {
    if (now.tool == *now.wanted_tool) {
        return {"tool-change",
                now.lathe ? msg("T{0} is fitted. Resume when you are ready.", now.tool)
                          : msg("T{0} is fitted. Make sure that Z is set for it, then resume.", now.tool),
                {remedy(Resume{})}};
    }
    const Message tool = sim::describe(core.cutter_for(*now.wanted_tool));
    Advice advice{"tool-change",
                  now.lathe ? msg("Fit T{0} ({1}), then resume.", *now.wanted_tool, tool)
                            : msg("Fit T{0} ({1}), set Z anew, then resume.", *now.wanted_tool, tool),
                  {remedy(Resume{})}};
    if (!now.abilities.real) {
        advice.remedies.insert(advice.remedies.begin(), remedy(ChangeTool{}));
    }
    return advice;
}

bool suits_header(const Rigging& rigging, const sim::ProgramHeader& header) {
    if (header.blank && header.blank->is_round()) {  // it may be longer, for the jaws
        return rigging.blank->shape == header.blank->shape &&
               std::abs(rigging.blank->radius_mm() - header.blank->radius_mm()) < 0.01 &&
               length_of(*rigging.blank) > length_of(*header.blank) - 0.01;
    }
    return !header.blank || glm::distance(header.blank->box.size(), rigging.blank->box.size()) < 0.01;
}

/// The first thing that the simulated workshop lacks.
std::optional<Advice> on_rigging(const Snapshot& now, const Core& core) {
    const Rigging& rigging = core.workshop().rigging();
    const Remedy quick = remedy(QuickSetup{});
    if (!rigging.blank) {
        return Advice{"blank",
                      now.lathe ? msg("Put a blank in the chuck, on the Setup page.")
                                : msg("Lay a blank on the table, on the Setup page."),
                      {quick}};
    }
    if (now.resume_line == 0 && !suits_header(rigging, core.header())) {
        const sim::Blank& wanted = *core.header().blank;
        const Vec3 size = wanted.box.size();
        return Advice{"other-blank",
                      wanted.is_round() ? msg("This program is written for a round blank of Ø{0} × {1} mm.",
                                              size.y, length_of(wanted))
                                        : msg("This program is written for a blank of {0} × {1} × {2} mm.",
                                              size.x, size.y, size.z),
                      {quick}};
    }
    if (!rigging.held()) {
        return Advice{"clamp",
                      msg("Hold the blank down, or the cutter will snatch it."),
                      {remedy(HoldBlank{corner_clamps(*rigging.blank)}), quick}};
    }
    if (!rigging.cutter) {
        return Advice{"cutter",
                      now.lathe ? msg("Fit a turning tool, on the Setup page.")
                                : msg("Fit a cutter, on the Setup page."),
                      {quick}};
    }
    return std::nullopt;
}

/// The next step in setting the zeros of the simulated lathe.
std::optional<Advice> on_lathe_zero(const Snapshot& now, const Workshop& workshop) {
    const Remedy quick = remedy(QuickSetup{});
    if (!now.zeroed[Axis::z]) {
        return Advice{
            "zero-z",
            msg("Start the spindle, touch the face of the blank with the tool, and click the work Z."),
            {quick}};
    }
    if (now.zeroed[Axis::x]) {
        return std::nullopt;
    }
    const double diameter_mm = end_diameter_mm(workshop).value_or(0);
    const double turned_mm = 2 * (now.tip.xyz.x - workshop.setup().blank.box.centre().x);
    if (diameter_mm == 0 || std::abs(diameter_mm - turned_mm) > 0.002) {
        return Advice{
            "zero-x", msg("For X, take a light cut along the blank, and come back along Z alone."), {quick}};
    }
    if (now.spindle_on) {
        return Advice{"measure",
                      msg("Come back along Z alone, and stop the spindle to measure the cut."),
                      {remedy(SetSpindle{.on = false})}};
    }
    const double reading_mm = std::round(diameter_mm * 1000) / 1000;
    return Advice{"diameter",
                  msg("The cut measures Ø{0}. Click the work X and enter that.", reading_mm),
                  {remedy(Zero{Axis::x, reading_mm})}};
}

std::optional<Advice> on_zero(const Snapshot& now, const Workshop& workshop) {
    if (now.lathe) {
        return on_lathe_zero(now, workshop);
    }
    const bool bar = workshop.rigging().blank->is_round();
    if (!now.zeroed[Axis::x] && !now.zeroed[Axis::y] && !now.zeroed[Axis::z]) {
        return Advice{
            "zero",
            bar ? msg("Jog the cutter over the bar's axis where X0 is to be, then click the work X and Y.")
                : msg("Jog the cutter over the blank's zero, then click the work X and Y."),
            {remedy(QuickSetup{})}};
    }
    if (!now.zeroed[Axis::z]) {
        return Advice{"zero-z",
                      bar ? msg("Touch off on top of the bar: Z0 is then set on its axis.")
                          : msg("Set Z on the top of the blank, with the plate or with paper."),
                      {remedy(PlaceGauge{})}};
    }
    return std::nullopt;
}

Advice at_rest(const Snapshot& now, const Core& core) {
    const bool real = now.abilities.real;
    const std::vector<Remedy> quick = real ? std::vector<Remedy>{} : std::vector{remedy(QuickSetup{})};
    if (!real && !now.lathe && core.has_lathe_program()) {
        return {"other-machine", msg("This program is for a lathe. Choose one on the Setup page."), quick};
    }
    if (!now.all_homed && now.abilities.homing) {
        Advice advice{"home", msg("Home the machine: it does not know where it is."), {remedy(Home{})}};
        advice.remedies.insert(advice.remedies.end(), quick.begin(), quick.end());
        return advice;
    }
    if (auto advice = real ? std::nullopt : on_rigging(now, core)) {
        return *advice;
    }
    if (auto advice = real ? std::nullopt : on_zero(now, core.workshop())) {
        return *advice;
    }
    if (!now.loaded) {
        return {"load", msg("Open a program with File, Open and Load, or write one."), {}};
    }
    if (now.resume_line > 0) {
        return {"resume",
                msg("The program stopped at line {0}. Resume goes on from there.", now.resume_line),
                {remedy(Resume{})}};
    }
    if (const Rigging& rigging = core.workshop().rigging(); !real && core.part_done() && rigging.blank) {
        return {"done",
                msg("The part is cut. Measure it, or lay a fresh blank and run again."),
                {remedy(PlaceBlank{*rigging.blank, rigging.spoilboard_mm})}};
    }
    return {"start", msg("Ready. Simulate to check the path, then start."), {remedy(Start{})}};
}

}  // namespace

Advice advise(const Core& core) {
    const Snapshot now = core.snapshot();
    switch (now.mode) {
        case Mode::emergency_stop:
            return {"emergency-stop",
                    msg("The emergency stop is pressed: nothing can move."),
                    {remedy(ReleaseEmergencyStop{})}};
        case Mode::alarm:
            return on_alarm(now);
        case Mode::paused:
            return on_pause(now);
        case Mode::homing:
            return {"homing", msg("The axes are looking for their switches."), {}};
        case Mode::probing:
            return {"probing", msg("The cutter is feeling for the plate."), {}};
        case Mode::running:
            return {"running", msg("The program is running. F10 pauses it, and F11 stops it."), {}};
        default:
            break;
    }
    if (auto advice = on_gauge(now, core)) {
        return *advice;
    }
    return now.wanted_tool ? on_tool_change(now, core) : at_rest(now, core);
}

}  // namespace stanok::control
