#include <wx/init.h>

#include "app/gui/shell/application.hpp"

int main(int argc, char** argv) {
    stanok::gui::prepare_toolkit();
    wxApp::SetInstance(new stanok::gui::Application({argv + 1, argv + argc}));
    return wxEntry(argc, argv);
}
