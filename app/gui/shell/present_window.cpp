#include "app/gui/shell/present_window.hpp"

#include "app/gui/shell/shell.hpp"

namespace stanok::gui {
namespace {

struct PresentWindow {
    explicit PresentWindow(Workbench& /*workbench*/) {}

    Shell* shell = nullptr;
};

const Feature feature([](Shell& shell) { shell.workbench().shared<PresentWindow>().shell = &shell; });

}  // namespace

Shell& present_shell(Workbench& workbench) {
    return *workbench.shared<PresentWindow>().shell;
}

}  // namespace stanok::gui
