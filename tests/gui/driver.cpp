#include "tests/gui/driver.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <ranges>
#include <stdexcept>

#include <spawn.h>
#include <sys/wait.h>
#include <wx/dialog.h>
#include <wx/evtloop.h>
#include <wx/image.h>
#include <wx/init.h>
#include <wx/modalhook.h>
#include <wx/textentry.h>

#include "app/gui/shell/application.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/language.hpp"

// After wxWidgets, whose names it would otherwise redefine.
#include <X11/Xutil.h>

namespace stanok::test {
namespace {

/// The toolkit can start only once in a process.
gui::Application& application() {
    static gui::Application* const instance = [] {
        gui::prepare_toolkit();
        auto* made = new gui::Application({});
        wxApp::SetInstance(made);
        int count = 0;
        if (!wxEntryStart(count, static_cast<char**>(nullptr))) {
            throw std::runtime_error("There is no display. Run this through scripts/with-display.");
        }
        made->SetExitOnFrameDelete(false);
        wxEventLoopBase::SetActive(new wxGUIEventLoop);
        wxSetAssertHandler([](const wxString& file, int line, const wxString&, const wxString& condition,
                              const wxString& text) {
            std::fprintf(stderr, "%s:%d: %s %s\n", file.utf8_str().data(), line, condition.utf8_str().data(),
                         text.utf8_str().data());
            std::abort();
        });
        return made;
    }();
    return *instance;
}

Display* x_display() {
    static Display* const display = XOpenDisplay(nullptr);
    return display;
}

/// Turns the loop that is active, and starts none of its own: a dialog can end only while its loop is
/// innermost.
void run_events(int milliseconds) {
    bool elapsed = false;
    wxTimer timer;
    timer.Bind(wxEVT_TIMER, [&elapsed](wxTimerEvent&) { elapsed = true; });
    timer.StartOnce(milliseconds);
    while (!elapsed) {
        wxEventLoopBase::GetActive()->Dispatch();
    }
}

wxWindow* shown_below(wxWindow* window, const wxString& name) {
    if (!window->IsShown() || window->GetName() == name) {
        return window->IsShown() ? window : nullptr;
    }
    const std::vector<wxWindow*> children(window->GetChildren().begin(), window->GetChildren().end());
    for (wxWindow* child : std::views::reverse(children)) {  // dialogs first
        if (wxWindow* found = shown_below(child, name)) {
            return found;
        }
    }
    return nullptr;
}

struct DialogWatch : wxModalDialogHook {
    int Enter(wxDialog* /*dialog*/) override {
        ++open;
        return wxID_NONE;
    }
    void Exit(wxDialog* /*dialog*/) override { --open; }
    int open = 0;
};

}  // namespace

Driver::Driver(const std::vector<std::string>& arguments, bool first_start) {
    setenv("STANOK_DATA", data_.path().c_str(), 1);
    if (!first_start) {
        Settings settings(data_.path() / "settings.json");
        settings.set_flag("welcomed", true);
        settings.save();
    }
    open(arguments);
}

Driver::~Driver() {
    application().close();
    set_language("en");
}

void Driver::open(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "--lang=en");
    application().open(arguments);
    wait_until([] { return application().window()->IsActive(); }, 20);
    settle();
}

void Driver::restart(const std::vector<std::string>& arguments) {
    if (application().window() != nullptr) {
        shell().workbench().settings.save();
    }
    application().close();
    open(arguments);
}

gui::Shell& Driver::shell() {
    return *application().window();
}

bool Driver::shows(const std::string& name) {
    return shown_below(shell().window(), gui::to_wx(name)) != nullptr;
}

wxWindow& Driver::widget(const std::string& name) {
    if (!wait_until([&] { return shows(name); }, 20)) {
        shoot("missing");
        throw std::runtime_error("The window shows no widget named " + name);
    }
    return *shown_below(shell().window(), gui::to_wx(name));
}

std::string Driver::text_of(const std::string& name) {
    const wxWindow& window = widget(name);
    const auto* entry = dynamic_cast<const wxTextEntryBase*>(&window);
    return gui::to_utf8(entry != nullptr ? entry->GetValue() : window.GetLabel());
}

bool Driver::comes_to_say(const std::string& name, const std::string& part) {
    const bool said =
        wait_until([&] { return shows(name) && text_of(name).find(part) != std::string::npos; }, 30);
    if (!said) {
        std::fprintf(stderr, "%s says: %s\n", name.c_str(),
                     shows(name) ? text_of(name).c_str() : "(not shown)");
    }
    return said;
}

void Driver::point(const std::string& name, double across, double down) {
    wxRect area;
    while (std::exchange(area, widget(name).GetScreenRect()) != area) {  // until the layout is at rest
        run_events(30);
    }
    const double scale = shell().window()->GetContentScaleFactor();
    xdotool({"mousemove", std::to_string(std::lround(scale * (area.x + across * area.width))),
             std::to_string(std::lround(scale * (area.y + down * area.height)))});
}

void Driver::click(const std::string& name, double across, double down) {
    wait_until([&] { return widget(name).IsEnabled(); }, 5);
    point(name, across, down);
    xdotool({"click", "--delay", "1", "1"});
}

void Driver::press(const std::string& keys) {
    xdotool({"key", keys});
}

void Driver::type(const std::string& text) {
    xdotool({"type", "--delay", "4", "--", text});
}

void Driver::fill(const std::string& name, const std::string& text) {
    click(name);
    press("ctrl+a");
    type(text);
}

void Driver::xdotool(const std::vector<std::string>& words) {
    std::vector<char*> arguments{const_cast<char*>("xdotool")};
    for (const std::string& word : words) {
        arguments.push_back(const_cast<char*>(word.c_str()));
    }
    arguments.push_back(nullptr);
    pid_t child = 0;
    if (posix_spawnp(&child, "xdotool", nullptr, nullptr, arguments.data(), environ) != 0) {
        throw std::runtime_error("xdotool cannot be started");
    }
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        run_events(5);
    }
    if (status != 0) {
        throw std::runtime_error("xdotool failed: " + words.front());
    }
    run_events(30);
}

void Driver::in_dialog(const std::function<void()>& open, const std::function<void()>& answer) {
    DialogWatch watch;
    watch.Register();
    bool answered = false;
    std::exception_ptr failure;
    wxTimer timer;
    timer.Bind(wxEVT_TIMER, [&](wxTimerEvent&) {
        if (watch.open == 0 || application().window()->IsActive()) {
            return;
        }
        timer.Stop();
        try {
            wait(0.3);
            answer();
        } catch (...) {
            failure = std::current_exception();
            press("Escape");
        }
        answered = true;
    });
    timer.Start(50);
    open();
    if (!wait_until([&] { return answered && watch.open == 0; }, 20)) {
        throw std::runtime_error("No dialog opened");
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    wait_until([] { return application().window() == nullptr || application().window()->IsActive(); }, 5);
}

bool Driver::wait_until(const std::function<bool()>& condition, double seconds) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        run_events(15);
    }
    return true;
}

void Driver::wait(double seconds) {
    run_events(static_cast<int>(1000 * seconds));
}

void Driver::settle() {
    for (int calm_rounds = 0; calm_rounds < 3; run_events(30)) {
        // The progress bar leaves a moment after the work, and the buttons above it move when it does.
        const bool busy = std::ranges::any_of(shell().workbench().activity.jobs, &gui::Job::running) ||
                          shows("progress.cancel");
        calm_rounds = busy ? 0 : calm_rounds + 1;
    }
}

wxImage Driver::picture(const std::string& name) {
    Display* display = x_display();
    wxRect area(0, 0, DisplayWidth(display, 0), DisplayHeight(display, 0));
    if (!name.empty()) {
        const wxRect own = widget(name).GetScreenRect();
        const auto scale = static_cast<int>(shell().window()->GetContentScaleFactor());
        area.Intersect(wxRect(own.GetPosition() * scale, own.GetSize() * scale));
    }
    XImage* pixels =
        XGetImage(display, DefaultRootWindow(display), area.x, area.y, static_cast<unsigned>(area.width),
                  static_cast<unsigned>(area.height), AllPlanes, ZPixmap);
    wxImage image(area.GetSize());
    unsigned char* next = image.GetData();
    for (int y = 0; y < area.height; ++y) {
        for (int x = 0; x < area.width; ++x) {
            const unsigned long pixel = XGetPixel(pixels, x, y);
            for (const unsigned shift : {16U, 8U, 0U}) {
                *next++ = static_cast<unsigned char>(pixel >> shift);
            }
        }
    }
    XDestroyImage(pixels);
    return image;
}

void Driver::shoot(const std::string& name) {
    if (const char* folder = std::getenv("STANOK_SHOTS")) {
        wait(0.5);
        picture().SaveFile(gui::to_wx(std::string(folder) + "/" + name + ".png"), wxBITMAP_TYPE_PNG);
    }
}

double share_of(const wxImage& image, const std::function<bool(int, int, int)>& test) {
    const int count = image.GetWidth() * image.GetHeight();
    const unsigned char* pixel = image.GetData();
    int matching = 0;
    for (int index = 0; index < count; ++index, pixel += 3) {
        matching += test(pixel[0], pixel[1], pixel[2]) ? 1 : 0;
    }
    return static_cast<double>(matching) / count;
}

}  // namespace stanok::test
