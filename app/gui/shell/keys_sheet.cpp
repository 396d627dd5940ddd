// Help → Keys: the keys for getting about, and those of every command in the menus.
#include <wx/frame.h>
#include <wx/menu.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/reading_dialog.hpp"

namespace stanok::gui {
namespace {

struct Section {
    wxString title;
    std::vector<std::pair<wxString, wxString>> keys;
};

std::vector<Section> unlisted_keys() {
    return {{ui("Getting about"),
             {{"Tab, Shift+Tab", ui("The next or the previous button, field, link or figure")},
              {"Ctrl+Tab, Ctrl+Shift+Tab", ui("The next or the previous area of the window")},
              {"Ctrl+PgDn, Ctrl+PgUp", ui("The next or the previous tab")},
              {ui("Enter, Space"), ui("Press the button, follow the link, or make the choice")},
              {to_wx("↑ ↓ PgUp PgDn Home End"), ui("Scroll a text")},
              {ui("Alt and a letter"), ui("Open a menu")},
              {ui("The Menu key"), ui("What a right click offers")},
              {"Esc", ui("Close a definition or a dialog")}}},
            {ui("In a drawing, a plot or the 3D view"),
             {{to_wx("← → ↑ ↓"), ui("Turn the view, or move the cross where there is one")},
              {to_wx("Shift+← → ↑ ↓"), ui("Pan the picture")},
              {to_wx("+ − Home"), ui("Come closer, go back, or show all")},
              {"Enter", ui("Click at the cross")},
              {ui_in("key", "Space"), ui("Take hold of a drawing's point, or let go of it")}}},
            {ui("While the Manual tab shows"),
             {{to_wx("← →, ↑ ↓, PgUp PgDn"), ui("Jog X, Y and Z")},
              {to_wx("+ −"), ui("A larger or a smaller step")}}}};
}

Section keys_of(const wxMenu& menu, const wxString& title) {
    Section section{title, {}};
    for (const wxMenuItem* item : menu.GetMenuItems()) {
        if (const wxString key = item->GetItemLabel().AfterFirst('\t'); !key.empty()) {
            section.keys.emplace_back(key, item->GetItemLabelText());
        }
    }
    return section;
}

wxWindow* make_sheet(wxWindow* parent, const std::vector<Section>& sections) {
    auto* sheet = new wxScrolledWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxVSCROLL, "keys");
    sheet->SetBackgroundColour(colour(Ink::paper));
    sheet->SetScrollRate(0, sheet->FromDIP(16));
    auto* column = new wxBoxSizer(wxVERTICAL);
    for (const Section& section : sections) {
        if (!section.keys.empty()) {
            column->Add(heading(sheet, section.title), wxSizerFlags().Border(wxTOP, sheet->FromDIP(12)));
        }
        for (const auto& [key, meaning] : section.keys) {
            wxStaticText* name = label(sheet, key, Ink::accent);
            name->SetMinSize({sheet->FromDIP(230), -1});
            auto* row = new wxBoxSizer(wxHORIZONTAL);
            row->Add(name);
            row->Add(label(sheet, meaning));
            column->Add(row, wxSizerFlags().Border(wxTOP, sheet->FromDIP(3)));
        }
    }
    sheet->SetSizer(new wxBoxSizer(wxVERTICAL));
    sheet->GetSizer()->Add(column, wxSizerFlags().Border(wxLEFT | wxRIGHT | wxBOTTOM, sheet->FromDIP(16)));
    return sheet;
}

void show_keys(Shell& shell) {
    std::vector<Section> sections = unlisted_keys();
    const wxMenuBar& bar = *dynamic_cast<wxFrame&>(*shell.window()).GetMenuBar();
    for (std::size_t index = 0; index < bar.GetMenuCount(); ++index) {
        sections.push_back(keys_of(*bar.GetMenu(index), bar.GetMenuLabelText(index)));
    }
    show_reading(shell.window(), ui_in("keyboard", "Keys"),
                 [&](wxWindow* dialog) { return make_sheet(dialog, sections); });
}

void install(Shell& shell) {
    shell.add_command({.id = "help.keys",
                       .label = msg_in("keyboard", "Keys"),
                       .key = "Ctrl+Shift+K",
                       .menu = Menu::help,
                       .order = 130,
                       .run = [&shell] { show_keys(shell); }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
