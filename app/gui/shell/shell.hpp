// The window as a feature sees it. A feature is a folder of app/gui that registers one function, in
// which it declares its commands and panes; the shell builds menus, toolbar and layout from those.
//
//   menus
//   toolbar
//   rail | sidebar | readout                       This is the "workshop" page.
//        |         | view_tabs  | program_tabs     Every other page takes the
//        |         | under_view |                  same space.
//        |         | findings   |
//   notices and progress
//
// Pages, the readout and tabs must fit 1366 x 768 in Russian beside the 340-pixel sidebar.
// An exception that leaves an event handler is shown as a notice.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "app/gui/shell/workbench.hpp"

class wxWindow;

namespace stanok::gui {

enum class Menu : std::uint8_t { none, file, edit, view, operation, machine, course, tools, teaching, help };

struct Command {
    std::string id;  ///< Such as "operation.start". It is also the name of the command's buttons.
    Message label;
    Message tip;
    std::string icon;  ///< A file of content/icons, without ".svg".
    std::string key;   ///< As wxWidgets spells it: "F9", "Ctrl+Shift+S".
    Menu menu = Menu::none;
    int order = 0;  ///< Its place in the menu; a separator stands between different hundreds.
    std::function<void()> run;
    std::function<bool()> checked;  ///< Makes it a switch.
    std::function<bool()> enabled;  ///< Prefer leaving it enabled, and saying why it cannot be done now.
    std::function<std::vector<Choice>()> choices;  ///< Makes it a submenu, filled as it opens.
};

enum class Area : std::uint8_t {
    toolbar,  ///< A separator stands between different hundreds; from order 1000 on, at the right end.
    readout,
    view_tabs,
    under_view,
    findings,
    program_tabs,
    sidebar,     ///< One pane at a time, beside every page; hidden until revealed.
    page,        ///< An entry on the rail, under "workshop", whose order is 0.
    laboratory,  ///< A tab of the "laboratories" page.
};

struct Pane {
    std::string id;
    Area area = Area::page;
    int order = 0;
    Message title;     ///< For a page, one short word.
    std::string icon;  ///< Pages only.
    /// Called when the pane is first shown, so that the window starts fast.
    std::function<wxWindow*(wxWindow* parent)> create;
};

enum class ButtonLook : std::uint8_t { icon, flat, framed };

class Shell {
public:
    virtual Workbench& workbench() = 0;
    /// The parent for dialogs, and the owner for listeners that have no window of their own.
    virtual wxWindow* window() = 0;

    /// These are for a feature's install function.
    virtual void add_command(Command command) = 0;
    virtual void add_pane(Pane pane) = 0;
    void add_toolbar_button(const std::string& command, int order, ButtonLook look = ButtonLook::flat);

    /// A button that runs a command and follows its state. Any feature's commands serve once panes are made.
    virtual wxWindow* make_button(wxWindow* parent, const std::string& command, ButtonLook look) = 0;
    virtual void run(const std::string& command) = 0;
    /// Opens a menu of commands at the pointer; an empty id is a separator.
    virtual void pop_up(const std::vector<std::string>& commands) = 0;

    /// Brings a pane or a page to the front. False if there is none with this id.
    virtual bool reveal(const std::string& pane) = 0;
    virtual bool is_shown(const std::string& pane) = 0;
    virtual void hide_sidebar() = 0;
    /// Makes the widgets with this name (wxWindow::SetName) blink until the next call; "" stops it. One that
    /// is not on the screen is shown by its tab or page blinking instead.
    virtual void point_at(const std::string& name) = 0;

    /// Builds the window again, a moment later, in this language.
    virtual void switch_language(const std::string& language) = 0;
    /// `may_close` can ask the user; false keeps the window open.
    virtual void before_closing(std::function<bool()> may_close) = 0;
    /// Files with this ending (".dxf"), when dropped on the window or named at the start, go to `open`.
    /// The empty ending takes all others.
    virtual void add_file_kind(const std::string& ending,
                               std::function<void(const std::filesystem::path&)> open) = 0;

    /// Once, when the first window is up; the value tells whether a file was named at the start.
    Signal<bool> started;

protected:
    ~Shell() = default;
};

/// `const Feature feature(install);` in a feature's source file.
struct Feature {
    explicit Feature(void (*install)(Shell&)) noexcept;
};

void install_features(Shell& shell);

}  // namespace stanok::gui
