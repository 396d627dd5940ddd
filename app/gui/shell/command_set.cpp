#include "app/gui/shell/command_set.hpp"

#include <algorithm>
#include <stdexcept>

#include <wx/button.h>
#include <wx/frame.h>
#include <wx/menu.h>
#include <wx/tglbtn.h>

#include "app/gui/widgets/keyboard.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

/// In a label, an ampersand marks the letter that Alt reaches.
std::vector<std::pair<Menu, wxString>> menu_titles() {
    return {
        {Menu::file, ui("&File")},           {Menu::edit, ui("&Edit")},       {Menu::view, ui("&View")},
        {Menu::operation, ui("&Operation")}, {Menu::machine, ui("&Machine")}, {Menu::course, ui("&Course")},
        {Menu::tools, ui("&Tools")},         {Menu::teaching, ui("C&lass")},  {Menu::help, ui("&Help")}};
}

void follow_state(const Command& command, wxUpdateUIEvent& event) {
    event.Enable(!command.enabled || command.enabled());
    if (command.checked) {
        event.Check(command.checked());
    }
}

/// Keeps a submenu's items equal to its command's choices.
class ChoiceMenu : public wxMenu {
public:
    explicit ChoiceMenu(const Command& command) : command_(command) {
        refill();
        Bind(wxEVT_MENU, [this](wxCommandEvent& event) {
            for (std::size_t index = 0; index < choices_.size(); ++index) {
                if (FindItemByPosition(index)->GetId() == event.GetId()) {
                    std::function(choices_[index].run)();
                    return;
                }
            }
        });
    }

    void refill() {
        while (GetMenuItemCount() > 0) {
            Destroy(FindItemByPosition(0));
        }
        choices_ = command_.choices();
        for (const Choice& choice : choices_) {
            const wxString label = wxControl::EscapeMnemonics(to_wx(choice.label));
            if (choice.checked) {
                AppendCheckItem(wxID_ANY, label)->Check();
            } else {
                Append(wxID_ANY, label);
            }
        }
        if (choices_.empty()) {
            Append(wxID_ANY, ui("(none)"))->Enable(false);
        }
    }

private:
    const Command& command_;
    std::vector<Choice> choices_;
};

}  // namespace

void CommandSet::add(Command command) {
    commands_.push_back(std::move(command));
}

const Command& CommandSet::find(const std::string& id) const {
    const auto found = std::ranges::find(commands_, id, &Command::id);
    if (found == commands_.end()) {
        throw std::logic_error("no command " + id);
    }
    return *found;
}

void CommandSet::run(const std::string& id) {
    const Command& command = find(id);
    if (command.choices) {
        ChoiceMenu menu(command);
        frame_->PopupMenu(&menu, menu_place(frame_));
    } else if (!command.enabled || command.enabled()) {
        command.run();
    }
}

void CommandSet::append(wxMenu& menu, const Command& command) {
    const wxString label = wxControl::EscapeMnemonics(to_wx(command.label));
    if (command.choices) {
        auto* submenu = new ChoiceMenu(command);
        menu.AppendSubMenu(submenu, label);
        menu.Bind(wxEVT_MENU_OPEN, [&menu, submenu](wxMenuEvent& event) {
            if (event.GetMenu() == &menu) {
                submenu->refill();
            }
            event.Skip();
        });
        return;
    }
    wxMenuItem* item = menu.Append(wxID_ANY, command.key.empty() ? label : label + "\t" + to_wx(command.key),
                                   wxString(), command.checked ? wxITEM_CHECK : wxITEM_NORMAL);
    menu.Bind(wxEVT_MENU, [this, &command](wxCommandEvent&) { run(command.id); }, item->GetId());
    menu.Bind(wxEVT_MENU_OPEN, [item, &command](wxMenuEvent& event) {
        item->Enable(!command.enabled || command.enabled());
        if (command.checked) {
            item->Check(command.checked());
        }
        event.Skip();
    });
    menu.Bind(wxEVT_MENU_CLOSE, [item](wxMenuEvent& event) {
        item->Enable();  // or its key would stay dead until the menu is next opened
        event.Skip();
    });
}

void CommandSet::build_menu_bar() {
    std::multimap<int, const Command*> ordered;
    for (const Command& command : commands_) {
        ordered.emplace(command.order, &command);
    }
    auto* bar = new wxMenuBar;
    for (const auto& [which, title] : menu_titles()) {
        wxMenu* menu = nullptr;
        int group = 0;
        for (const auto& [order, command] : ordered) {
            if (command->menu != which) {
                continue;
            }
            if (menu == nullptr) {
                menu = new wxMenu;
            } else if (order / 100 != group) {
                menu->AppendSeparator();
            }
            group = order / 100;
            append(*menu, *command);
        }
        if (menu != nullptr) {
            bar->Append(menu, title);
        }
    }
    frame_->SetMenuBar(bar);
}

void CommandSet::pop_up(const std::vector<std::string>& ids) {
    wxMenu menu;
    for (const std::string& id : ids) {
        if (id.empty()) {
            menu.AppendSeparator();
        } else {
            append(menu, find(id));
        }
    }
    frame_->PopupMenu(&menu, menu_place(frame_));
}

wxWindow* CommandSet::make_button(wxWindow* parent, const std::string& id, ButtonLook look) {
    const Command& command = find(id);
    const wxString label = look == ButtonLook::icon ? wxString() : to_wx(command.label);
    const long style =
        wxBU_EXACTFIT | (look == ButtonLook::framed ? 0 : wxBORDER_NONE) | (label.empty() ? wxBU_NOTEXT : 0);
    wxAnyButton* button = nullptr;
    if (command.checked) {
        button = new wxToggleButton(parent, wxID_ANY, label, wxDefaultPosition, wxDefaultSize, style);
    } else {
        button = new wxButton(parent, wxID_ANY, label, wxDefaultPosition, wxDefaultSize, style);
    }
    button->SetName(to_wx(id));
    if (!command.icon.empty()) {
        button->SetBitmap(icon(command.icon));
    }
    const wxString tip = to_wx(command.tip.empty() ? command.label : command.tip);
    button->SetToolTip(command.key.empty() ? tip : tip + " (" + to_wx(command.key) + ")");
    button->SetMinSize(button->GetBestSize() + button->FromDIP(wxSize(look == ButtonLook::icon ? 2 : 8, 0)));
    button->Bind(command.checked ? wxEVT_TOGGLEBUTTON : wxEVT_BUTTON,
                 [this, id](wxCommandEvent&) { run(id); });
    button->Bind(wxEVT_UPDATE_UI, [&command](wxUpdateUIEvent& event) { follow_state(command, event); });
    return button;
}

}  // namespace stanok::gui
