#include "sim/control/advice.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "sim/control/core.hpp"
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

std::optional<Advice> on_gauge(const Snapshot& now, const Core& core) {
    if (now.gauge == Gauge::paper) {
        Advice advice{"paper", describe(now.paper), {}};
        if (now.paper == PaperFeel::dragging) {
            if (std::abs(now.work.xyz.z - paper_mm) < 1e-6) {
                return std::nullopt;
            }
            advice.remedies = {remedy(Zero{Axis::z, paper_mm})};
        }
        return advice;
    }
    if (const auto& plate = core.workshop().plate()) {
        if (std::abs(now.work_zero.z - plate->min.z) < 0.01) {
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
                msg("T{0} is fitted. Make sure that Z is set for it, then resume.", now.tool),
                {remedy(Resume{})}};
    }
    Advice advice{"tool-change",
                  msg("Fit T{0} ({1}), set Z anew, then resume.", *now.wanted_tool,
                      sim::describe(core.cutter_for(*now.wanted_tool))),
                  {remedy(Resume{})}};
    if (!now.abilities.real) {
        advice.remedies.insert(advice.remedies.begin(), remedy(ChangeTool{}));
    }
    return advice;
}

bool suits_header(const Rigging& rigging, const sim::ProgramHeader& header) {
    return !header.blank || glm::distance(header.blank->box.size(), rigging.blank->box.size()) < 0.01;
}

/// The first thing that the simulated workshop lacks.
std::optional<Advice> on_rigging(const Snapshot& now, const Core& core) {
    const Rigging& rigging = core.workshop().rigging();
    const Remedy quick = remedy(QuickSetup{});
    if (!rigging.blank) {
        return Advice{"blank", msg("Lay a blank on the table, on the Setup page."), {quick}};
    }
    if (now.resume_line == 0 && !suits_header(rigging, core.header())) {
        const Vec3 size = core.header().blank->box.size();
        return Advice{
            "other-blank",
            msg("This program is written for a blank of {0} × {1} × {2} mm.", size.x, size.y, size.z),
            {quick}};
    }
    if (!rigging.held()) {
        return Advice{"clamp",
                      msg("Hold the blank down, or the cutter will snatch it."),
                      {remedy(HoldBlank{corner_clamps(*rigging.blank)}), quick}};
    }
    if (!rigging.cutter) {
        return Advice{"cutter", msg("Fit a cutter, on the Setup page."), {quick}};
    }
    return std::nullopt;
}

Advice at_rest(const Snapshot& now, const Core& core) {
    const bool real = now.abilities.real;
    const std::vector<Remedy> quick = real ? std::vector<Remedy>{} : std::vector{remedy(QuickSetup{})};
    if (!now.all_homed && now.abilities.homing) {
        Advice advice{"home", msg("Home the machine: it does not know where it is."), {remedy(Home{})}};
        advice.remedies.insert(advice.remedies.end(), quick.begin(), quick.end());
        return advice;
    }
    if (auto advice = real ? std::nullopt : on_rigging(now, core)) {
        return *advice;
    }
    if (!real && !now.zeroed[Axis::x] && !now.zeroed[Axis::y] && !now.zeroed[Axis::z]) {
        return {"zero", msg("Jog the cutter over the blank's zero, then click the work X and Y."), quick};
    }
    if (!real && !now.zeroed[Axis::z]) {
        return {"zero-z",
                msg("Set Z on the top of the blank, with the plate or with paper."),
                {remedy(PlaceGauge{})}};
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
