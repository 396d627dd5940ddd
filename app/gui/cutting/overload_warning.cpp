// The control knows nothing of forces, so a run that begins is warned of the overload that the preview found.
#include <algorithm>

#include <wx/window.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/program/scene_model.hpp"
#include "app/gui/shell/shell.hpp"

namespace stanok::gui {
namespace {

/// Null too while the loads are still those of an older text.
const Finding* first_overload(Workbench& workbench) {
    const CuttingModel& forces = workbench.shared<CuttingModel>();
    const ProgramModel& program = workbench.shared<ProgramModel>();
    if (!forces.loads() || !program.preview_is_current() || forces.run() != program.preview()->simulation) {
        return nullptr;
    }
    const Findings& findings = forces.loads()->findings;
    const auto found = std::ranges::find(findings, "tool-overload", &Finding::code);
    return found != findings.end() ? &*found : nullptr;
}

void warn(Workbench& workbench, const Finding& overload) {
    const auto stop = [&workbench, overload] {
        if (ControlModel& machine = workbench.shared<ControlModel>(); machine.now().line > 0) {
            machine.perform(control::Stop{});
        }
        workbench.shared<SceneModel>().show(Showing::preview);
        workbench.shared<ProgramModel>().finding_picked.emit(overload);
    };
    workbench.notify(Notice{
        Severity::error,
        msg("Line {0} overloads the cutter or the spindle, and the machine will not stop for that. {1} {2}",
            overload.line, overload.what, overload.mend),
        {{msg("Stop and show the line"), stop}}});
}

void install(Shell& shell) {
    Workbench& workbench = shell.workbench();
    ControlModel& machine = workbench.shared<ControlModel>();
    // The loads may arrive after the start. Either way, a run is warned once.
    const auto watch = [&workbench, &machine, warned = std::make_shared<bool>(false)] {
        if (machine.now().mode != control::Mode::running) {
            *warned = *warned && machine.now().line > 0;
        } else if (const Finding* overload = *warned ? nullptr : first_overload(workbench)) {
            *warned = true;
            warn(workbench, *overload);
        }
    };
    machine.changed.connect(shell.window(), watch);
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
