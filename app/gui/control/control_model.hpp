// The operator's control as the window runs it: on the clock, loaded with the editor's program, shown in the
// view and kept on disk. Get it with workbench.shared<ControlModel>().
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include <wx/timer.h>

#include "app/gui/shell/workbench.hpp"
#include "sim/control/control.hpp"
#include "sim/control/workshop_file.hpp"

namespace stanok::gui {

class MachineScene;
class ProgramModel;

class ControlModel : public wxEvtHandler {
public:
    explicit ControlModel(Workbench& workbench);
    ~ControlModel() override;

    const control::Control& control() const { return control_; }
    const control::Snapshot& now() const { return now_; }

    /// Does it, or shows why not with buttons for the ways there. False if it was refused.
    bool perform(const control::Command& command);
    /// The same for a dialog, which shows the reason itself: throws UserError.
    void demand(const control::Command& command);
    /// Hands the editor's latest text to the control. perform() does so before it starts anything.
    void load_program();

    /// Puts the student's own control aside and runs a task's, of which nothing is kept on disk. A real
    /// machine is stopped and stays connected. The control follows the editor, so open the task's program
    /// there first.
    void begin_exercise(control::Control exercise);
    /// Brings the student's own workshop back as it was.
    void end_exercise();
    bool in_exercise() const { return own_.has_value(); }
    /// The student's own, which is the one that a real machine is attached to.
    const control::Control& own_control() const { return own_ ? *own_ : control_; }
    /// Whether a command given now would reach a real machine.
    bool is_live() const { return now_.abilities.real && !now_.abilities.recorded; }
    /// As Control::attach on the student's own control, which is then given `commands`.
    void attach(std::unique_ptr<control::Machine> machine,
                const std::vector<control::Command>& commands = {});
    /// As Control::lend. Begin an exercise with it at once.
    std::unique_ptr<control::Machine> lend_machine();

    /// Tells of a stored workshop that could not be read, once there is a window to tell it in.
    void report_storage();

    Signal<> changed;   ///< After each command, and many times a second while the machine moves.
    Signal<> replaced;  ///< By an exercise's beginning or end: the events are another control's.
    Signal<> attached;  ///< A real machine has come or gone.
    Signal<const control::Event&> happened;

private:
    std::optional<control::Refusal> execute(control::Command command);
    control::Control& own() { return own_ ? *own_ : control_; }
    void explain(const control::Command& command, const control::Refusal& refusal);
    void pass_time();
    void publish();
    void take_event(const control::Event& event);
    void follow_new_control();

    Workbench& workbench_;
    ProgramModel& program_;
    control::WorkshopFile file_;
    control::Control control_;
    std::optional<control::Control> own_;  ///< During an exercise.
    control::Snapshot now_;
    std::uint64_t last_event_ = 0;
    std::shared_ptr<const std::string> loaded_text_;
    control::Load loaded_;  ///< Without its text.
    bool linked_ = false;   ///< The student's own control has a real machine.
    bool window_up_ = false;
    bool refusal_shown_ = false;
    std::chrono::steady_clock::time_point last_time_ = std::chrono::steady_clock::now();
    wxTimer timer_;
    std::unique_ptr<MachineScene> scene_;
};

}  // namespace stanok::gui
