// The parts of the CAM page. Each follows the CamModel by itself.
#pragma once

#include "app/gui/cam/cam_model.hpp"

class wxWindow;

namespace stanok::gui {

class Shell;

/// The drawing with its toolpaths, where contours are picked, and the findings under it.
wxWindow* make_drawing_pane(wxWindow* parent, CamModel& model);
wxWindow* make_findings_pane(wxWindow* parent, CamModel& model);
/// The list of operations and the settings of the current one.
wxWindow* make_operations_pane(wxWindow* parent, CamModel& model);
/// Scrolling forms.
wxWindow* make_operation_form(wxWindow* parent, CamModel& model);
wxWindow* make_job_form(wxWindow* parent, CamModel& model);

/// Each asks for sizes in a dialog, and changes the job.
void ask_rectangle(wxWindow* parent, CamModel& model);
void ask_circle(wxWindow* parent, CamModel& model);
void ask_arc(wxWindow* parent, CamModel& model);
void ask_lettering(wxWindow* parent, CamModel& model);
void ask_move(wxWindow* parent, CamModel& model);
void ask_join(wxWindow* parent, CamModel& model);

/// While a task that is done on the CAM page is open, the page shows that task's own job.
void follow_tasks(Shell& shell);
/// Puts the program into the editor, as the answer if such a task is open. False if the user declined.
bool hand_over_program(Shell& shell, const std::string& title, const std::string& program);

}  // namespace stanok::gui
