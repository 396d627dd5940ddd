// What the two forms of the CAM page share. Each valid keystroke in them goes into the model.
#pragma once

#include "app/gui/cam/cam_model.hpp"

class wxChoice;
class wxWindow;

namespace stanok::gui {

/// The forms' names, for the window and for CamModel::change().
inline constexpr const char* operation_form = "cam.operation-form";
inline constexpr const char* job_form = "cam.job-form";

/// Filled from the model as it is now. There must be a current operation for the first.
wxWindow* make_operation_fields(wxWindow* parent, CamModel& model);
wxWindow* make_job_fields(wxWindow* parent, CamModel& model);

/// A long entry must not widen the whole pane.
wxChoice* narrowed(wxChoice* choice);

}  // namespace stanok::gui
