// The real window, in this process, driven by real X11 key presses and clicks and read back from the
// screen. Widgets are found by name (wxWindow::SetName). Run under scripts/with-display.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <wx/image.h>

#include "app/gui/shell/shell.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {

class Driver {
public:
    /// Opens the window on an empty data folder, in English unless `arguments` say --lang. Unless it is to be
    /// a `first_start`, the setting "welcomed" is set, so that nothing greets the user.
    explicit Driver(const std::vector<std::string>& arguments = {}, bool first_start = false);
    ~Driver();
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;

    /// Closes the window without asking, and opens it again on the same data folder.
    void restart(const std::vector<std::string>& arguments = {});
    const ScratchFolder& data() const { return data_; }
    gui::Shell& shell();
    template <class T>
    T& shared() {
        return shell().workbench().shared<T>();
    }

    /// Waits for a widget of this name to be on the screen, and fails the test if none comes.
    wxWindow& widget(const std::string& name);
    bool shows(const std::string& name);
    /// A text box's value, or any other widget's label.
    std::string text_of(const std::string& name);
    /// Waits for a widget's text to contain `part`.
    bool comes_to_say(const std::string& name, const std::string& part);

    /// At a share of the widget's width and height.
    void click(const std::string& name, double across = 0.5, double down = 0.5);
    void point(const std::string& name, double across = 0.5, double down = 0.5);
    /// As xdotool names them: "ctrl+s", "F9", "KP_6".
    void press(const std::string& keys);
    void type(const std::string& text);
    /// Clicks a text box and replaces its text.
    void fill(const std::string& name, const std::string& text);
    /// Any other xdotool command, such as {"keydown", "Right"} or {"mousedown", "1"}.
    void xdotool(const std::vector<std::string>& words);

    /// `open` must lead to a modal dialog; `answer` runs while it is up, and must close it.
    void in_dialog(const std::function<void()>& open, const std::function<void()>& answer);

    /// Handles events until the condition holds; false if it never does.
    bool wait_until(const std::function<bool()>& condition, double seconds = 60);
    void wait(double seconds);
    /// Until no background job runs and the window is drawn.
    void settle();

    /// What the screen shows of a widget, or all of it.
    wxImage picture(const std::string& name = {});
    /// Saves the screen as <name>.png in $STANOK_SHOTS, if that is set.
    void shoot(const std::string& name);

private:
    void open(std::vector<std::string> arguments);

    ScratchFolder data_;
};

/// The share of pixels for which `test(red, green, blue)` holds.
double share_of(const wxImage& image, const std::function<bool(int, int, int)>& test);

}  // namespace stanok::test
