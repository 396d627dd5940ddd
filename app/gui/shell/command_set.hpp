// The declared commands, and the menus and buttons made from them.
#pragma once

#include <deque>
#include <map>

#include "app/gui/shell/shell.hpp"

class wxFrame;
class wxMenu;

namespace stanok::gui {

class CommandSet {
public:
    explicit CommandSet(wxFrame* frame) : frame_(frame) {}

    void add(Command command);
    void build_menu_bar();
    wxWindow* make_button(wxWindow* parent, const std::string& id, ButtonLook look);
    void run(const std::string& id);
    void pop_up(const std::vector<std::string>& ids);

private:
    const Command& find(const std::string& id) const;
    void append(wxMenu& menu, const Command& command);

    wxFrame* frame_;
    std::deque<Command> commands_;  ///< A deque, because handlers keep references.
};

}  // namespace stanok::gui
