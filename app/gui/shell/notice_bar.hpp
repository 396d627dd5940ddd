// The foot of the window: the latest notice, and the progress of long work. Hidden when there is neither.
#pragma once

class wxWindow;

namespace stanok::gui {

class Workbench;

wxWindow* make_notice_bar(wxWindow* parent, Workbench& workbench);
wxWindow* make_progress_bar(wxWindow* parent, Workbench& workbench);

}  // namespace stanok::gui
