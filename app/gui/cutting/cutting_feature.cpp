// The Calculate page, the Forces tab and the switch for the forces.
#include <wx/sizer.h>

#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {
namespace {

/// Each calculator works and draws as it is made, so that waits until its tab is chosen.
void add_when_chosen(Tabs& tabs, const wxString& title, const std::string& name,
                     const std::function<wxWindow*(wxWindow*)>& make) {
    auto* holder = new wxPanel(&tabs);
    holder->SetSizer(new wxBoxSizer(wxVERTICAL));
    tabs.add(holder, title, name);
    const auto fill = [&tabs, holder, make] {
        if (tabs.selected() == holder && holder->GetSizer()->IsEmpty()) {
            holder->GetSizer()->Add(make(holder), wxSizerFlags(1).Expand());
            holder->Layout();
        }
    };
    fill();
    tabs.changed.connect(holder, fill);
}

wxWindow* make_page(wxWindow* parent, Shell& shell) {
    auto* tabs = new Tabs(parent);
    for (const cutting::Calculator& calculator : cutting::calculators()) {
        add_when_chosen(*tabs, to_wx(calculator.title), "calc." + calculator.id,
                        [&shell, &calculator](wxWindow* holder) {
                            return make_calculator_pane(holder, shell, calculator);
                        });
    }
    add_when_chosen(*tabs, ui("Library"), "calc.library",
                    [&shell](wxWindow* holder) { return make_library_pane(holder, shell); });
    return tabs;
}

void install(Shell& shell) {
    CuttingModel& model = shell.workbench().shared<CuttingModel>();
    shell.add_command({.id = "view.forces",
                       .label = msg("Cutting Forces"),
                       .tip = msg("Judge the load on the cutter and on the spindle"),
                       .menu = Menu::view,
                       .order = 700,
                       .run = [&model] { model.switch_forces(!model.forces_on()); },
                       .checked = [&model] { return model.forces_on(); },
                       .enabled = [&model] { return !model.forces_set_by_task(); }});
    shell.add_pane({.id = "calculators",
                    .area = Area::page,
                    .order = 200,
                    .title = msg_in("page", "Calculate"),
                    .icon = "calculator",
                    .create = [&shell](wxWindow* parent) { return make_page(parent, shell); }});
    shell.add_pane({.id = "loads",
                    .area = Area::view_tabs,
                    .order = 100,
                    .title = msg_in("tab", "Forces"),
                    .create = [&shell](wxWindow* parent) { return make_load_pane(parent, shell); }});
    shell.add_pane(
        {.id = "load-strip", .area = Area::under_view, .order = 110, .create = [&shell](wxWindow* parent) {
             return make_load_strip(parent, shell);
         }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
