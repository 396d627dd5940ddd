#include "app/gui/shell/application.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <wx/image.h>
#include <wx/modalhook.h>

#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"

namespace stanok::gui {
namespace {

struct Request {
    std::string language;
    std::string file;
    bool help = false;
    bool misunderstood = false;
};

Request read_arguments(const std::vector<std::string>& arguments) {
    Request request;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--lang" && word + 1 != arguments.end()) {
            request.language = *++word;
        } else if (word->starts_with("--lang=")) {
            request.language = word->substr(word->find('=') + 1);
        } else if (*word == "--help" || *word == "-h") {
            request.help = true;
        } else if (word->starts_with("-")) {
            request.misunderstood = true;
        } else {
            request.file = *word;
        }
    }
    return request;
}

void choose_language(const std::string& wish) {
    const std::vector<std::string> installed = available_languages();
    set_language(std::ranges::find(installed, wish) != installed.end() ? wish : system_language());
}

/// Counts the desktop's own message and file dialogs too, which never call themselves modal.
class OpenDialogs : public wxModalDialogHook {
public:
    OpenDialogs() { Register(); }

    bool any() const { return count_ > 0; }

private:
    int Enter(wxDialog* /*dialog*/) override {
        ++count_;
        return wxID_NONE;
    }
    void Exit(wxDialog* /*dialog*/) override { --count_; }

    int count_ = 0;
};

/// The toolkit would destroy a closed window at leisure, and go on calling timers and jobs that need it.
class OwnedWindow : public MainWindow {
public:
    OwnedWindow(Workbench& workbench, std::function<void()> rebuild, std::function<void()> close)
        : MainWindow(workbench, std::move(rebuild)), close_(std::move(close)) {}

    bool Destroy() override {
        Hide();
        close_();
        return true;
    }

    OpenDialogs dialogs;

private:
    std::function<void()> close_;
};

bool dialog_is_open(const MainWindow* window) {
    return static_cast<const OwnedWindow*>(window)->dialogs.any();
}

}  // namespace

bool Application::Initialize(int& count, wxChar** values) {
    // Before the toolkit, so that help needs no display.
    const Request request = read_arguments(arguments_);
    choose_language(request.language);
    if (request.help || request.misunderstood) {
        const std::string usage =
            tr("Usage: stanok [--lang en|ru] [FILE]\nWithout a display, use stanok-cli.\n");
        std::fputs(usage.c_str(), request.misunderstood ? stderr : stdout);
        std::exit(request.misunderstood ? 2 : 0);
    }
    const bool ready = wxApp::Initialize(count, values);
    wxInitAllImageHandlers();
    return ready;
}

bool Application::OnInit() {
    try {
        open(arguments_);
        return true;
    } catch (const std::exception& error) {
        show_error(nullptr, finding_of(error));
        close();
        return false;
    }
}

int Application::OnExit() {
    close();
    return 0;
}

void Application::open(const std::vector<std::string>& arguments) {
    SetAppName("stanok");
    SetAppDisplayName("Stanok");
    wxUpdateUIEvent::SetUpdateInterval(80);
    const Request request = read_arguments(arguments);
    workbench_ = std::make_unique<Workbench>();
    choose_language(request.language.empty() ? workbench_->settings.text("language") : request.language);
    make_window();
    if (!request.file.empty()) {
        window_->CallAfter([this, file = request.file] { window_->open_file(path_from_utf8(file)); });
    }
    window_->CallAfter([this, has_file = !request.file.empty()] {
        enter(window_->FindWindow("pages"));  // or a key would press the toolbar's first button
        window_->started.emit(has_file);
    });
}

void Application::close() {
    delete window_.get();
    DeletePendingObjects();
    workbench_.reset();
}

void Application::make_window() {
    window_ = new OwnedWindow(
        *workbench_, [this] { CallAfter([this] { rebuild_window(); }); },
        [this] { CallAfter([this] { close(); }); });
    SetTopWindow(window_);
    window_->Show();
}

void Application::rebuild_window() {
    if (window_ == nullptr || !window_->IsShown()) {
        return;
    }
    if (dialog_is_open(window_)) {  // its owner's frames are still on the stack
        window_->Bind(wxEVT_IDLE, [this, due = true](wxIdleEvent& event) mutable {
            if (!dialog_is_open(window_) && std::exchange(due, false)) {
                CallAfter([this] { rebuild_window(); });
            }
            event.Skip();
        });
        return;
    }
    window_->remember_place();
    const std::vector<std::string> shown = window_->shown_panes();
    SetExitOnFrameDelete(false);
    delete window_.get();
    make_window();
    SetExitOnFrameDelete(true);
    for (const std::string& pane : shown) {
        window_->reveal(pane);
    }
    lead_focus_to(window_->FindWindow("pages"));
}

// wxWidgets guards ordinary handlers against exceptions, but not those of CallAfter.
void Application::ProcessPendingEvents() {
    try {
        wxApp::ProcessPendingEvents();
    } catch (const std::exception&) {
        OnExceptionInMainLoop();
    }
}

bool Application::OnExceptionInMainLoop() {
    try {
        throw;
    } catch (const std::exception& error) {
        if (window_ == nullptr || dialog_is_open(window_)) {
            show_error(nullptr, finding_of(error));
        } else {
            workbench_->notify(finding_of(error));
        }
    }
    return true;
}

}  // namespace stanok::gui
