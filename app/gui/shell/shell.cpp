#include "app/gui/shell/shell.hpp"

namespace stanok::gui {
namespace {

std::vector<void (*)(Shell&)>& installers() {
    static std::vector<void (*)(Shell&)> all;
    return all;
}

}  // namespace

void Shell::add_toolbar_button(const std::string& command, int order, ButtonLook look) {
    add_pane(
        {.id = command,
         .area = Area::toolbar,
         .order = order,
         .create = [this, command, look](wxWindow* parent) { return make_button(parent, command, look); }});
}

Feature::Feature(void (*install)(Shell&)) noexcept {
    installers().push_back(install);
}

void install_features(Shell& shell) {
    for (const auto install : installers()) {
        install(shell);
    }
}

}  // namespace stanok::gui
