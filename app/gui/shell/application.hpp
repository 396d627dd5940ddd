// The program from start to exit: its arguments, its workbench, and the window of the moment.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <wx/app.h>
#include <wx/weakref.h>

#include "app/gui/shell/main_window.hpp"

namespace stanok::gui {

/// Call before wxWidgets starts.
void prepare_toolkit();

class Application : public wxApp {
public:
    /// `arguments` follow the program's name: [--lang CODE] [FILE].
    explicit Application(std::vector<std::string> arguments) : arguments_(std::move(arguments)) {}

    /// Tests open and close many times in one process; the program itself does it once.
    void open(const std::vector<std::string>& arguments);
    void close();
    MainWindow* window() const { return window_; }

    bool Initialize(int& count, wxChar** values) override;
    bool OnInit() override;
    int OnExit() override;
    void ProcessPendingEvents() override;
    bool OnExceptionInMainLoop() override;

private:
    void make_window();
    void rebuild_window();

    std::vector<std::string> arguments_;
    std::unique_ptr<Workbench> workbench_;
    wxWeakRef<MainWindow> window_;
};

}  // namespace stanok::gui
