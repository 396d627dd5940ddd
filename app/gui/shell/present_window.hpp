// For work that may end after the window which began it has been built anew.
#pragma once

namespace stanok::gui {

class Shell;
class Workbench;

/// A workbench has a window whenever an event is handled, so a job's handlers can rely on this.
Shell& present_shell(Workbench& workbench);

}  // namespace stanok::gui
