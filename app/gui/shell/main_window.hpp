// The top window: installs the features and serves them as their Shell.
#pragma once

#include <map>

#include <wx/frame.h>
#include <wx/timer.h>

#include "app/gui/shell/command_set.hpp"

namespace stanok::gui {

class PaneLayout;

class MainWindow : public wxFrame, public Shell {
public:
    /// `rebuild` asks the owner to replace this window with a new one.
    MainWindow(Workbench& workbench, std::function<void()> rebuild);
    ~MainWindow() override;

    void open_file(const std::filesystem::path& path);
    void remember_place();
    /// The ids of the panes in front, so that a rebuilt window can show the same.
    std::vector<std::string> shown_panes();

    Workbench& workbench() override { return workbench_; }
    wxWindow* window() override { return this; }
    void add_command(Command command) override { commands_.add(std::move(command)); }
    void add_pane(Pane pane) override { panes_.push_back(std::move(pane)); }
    wxWindow* make_button(wxWindow* parent, const std::string& command, ButtonLook look) override;
    void run(const std::string& command) override { commands_.run(command); }
    void pop_up(const std::vector<std::string>& commands) override { commands_.pop_up(commands); }
    bool reveal(const std::string& pane) override;
    bool is_shown(const std::string& pane) override;
    void hide_sidebar() override;
    void point_at(const std::string& name) override;
    void switch_language(const std::string& language) override;
    void before_closing(std::function<bool()> may_close) override;
    void add_file_kind(const std::string& ending,
                       std::function<void(const std::filesystem::path&)> open) override;

private:
    void restore_place();
    void on_close(wxCloseEvent& event);

    Workbench& workbench_;
    std::function<void()> rebuild_;
    CommandSet commands_{this};
    std::vector<Pane> panes_;
    PaneLayout* layout_ = nullptr;
    std::vector<std::function<bool()>> closing_checks_;
    std::map<std::string, std::function<void(const std::filesystem::path&)>> file_kinds_;
    wxTimer save_timer_;
};

}  // namespace stanok::gui
