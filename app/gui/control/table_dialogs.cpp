// The dialogs for the control's numbers: a work coordinate, the offsets G54 to G59, and the tool table.
#include <wx/button.h>
#include <wx/choice.h>
#include <wx/listctrl.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/round_fields.hpp"
#include "base/error.hpp"
#include "base/numbers.hpp"
#include "sim/control/core/interlocks.hpp"
#include "sim/control/wording.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::gui {
namespace {

using control::Axis;

struct OffsetCell {
    int system = 0;
    Axis axis = Axis::x;
    wxTextCtrl* input = nullptr;
};

std::vector<OffsetCell> add_offset_grid(Form& form, const control::Control& control) {
    const std::vector<Axis> axes = control::axes_of(control.profile());
    const auto add_row = [&](const wxString& title, const std::function<wxWindow*(wxWindow*, Axis)>& make) {
        auto* row = new wxPanel(&form);
        row->SetSizer(new wxGridSizer(1, 0, 0, form.FromDIP(4)));
        for (const Axis axis : axes) {
            row->GetSizer()->Add(make(row, axis), wxSizerFlags().Expand());
        }
        form.add_row(title, row);
    };
    add_row({}, [](wxWindow* row, Axis axis) {
        return new Key(row, "offset.title", axis_label(axis), nullptr, KeyLook::figure);
    });
    const control::Snapshot now = control.snapshot();
    std::vector<OffsetCell> cells;
    for (int system = 0; system < control::work_system_count; ++system) {
        const gcode::Position origin =
            control.state().work_systems.at(static_cast<std::size_t>(system)).origin;
        add_row(to_wx(control::work_system_name(system)), [&](wxWindow* row, Axis axis) {
            auto* input = new wxTextCtrl(row, wxID_ANY, to_wx(format_fixed(now.shown(origin, axis), 3)),
                                         wxDefaultPosition, wxDefaultSize, wxTE_RIGHT);
            input->SetName(to_wx("offset.g" + std::to_string(54 + system) + "." + axis_id(axis)));
            input->SetFont(fixed_font());
            input->SetMinSize(form.FromDIP(wxSize(104, -1)));
            cells.push_back({system, axis, input});
            return input;
        });
    }
    return cells;
}

/// Checks every cell before it changes anything.
void take_offsets(ControlModel& model, const std::vector<OffsetCell>& cells) {
    std::map<int, gcode::Position> edited;
    for (const OffsetCell& cell : cells) {
        const std::optional<double> value = parse_number(to_utf8(cell.input->GetValue()));
        if (!value || std::abs(*value) > control::max_offset_mm) {
            cell.input->SetFocus();
            throw UserError(
                "bad-value",
                msg("{0} of {1} must be a number from {2} to {3}.", control::letter_of(cell.axis),
                    control::work_system_name(cell.system), -control::max_offset_mm, control::max_offset_mm));
        }
        if (cell.input->IsModified()) {
            const gcode::Position& origin =
                model.control().state().work_systems.at(static_cast<std::size_t>(cell.system)).origin;
            coordinate(edited.try_emplace(cell.system, origin).first->second, cell.axis) =
                *value / model.now().scale_of(cell.axis);
        }
    }
    for (const auto& [system, origin] : edited) {
        model.demand(control::SetOffset{system, origin});
    }
}

/// The table itself knows nothing of a blade or a holder.
sim::Cutter cutter_under(const control::Control& control, int number) {
    const std::map<int, sim::Cutter>& rack = control.workshop().rigging().rack;
    if (!control.profile().is_lathe()) {
        return sim::cutter_from(control.state().tools[number]);
    }
    if (rack.contains(number)) {
        return rack.at(number);
    }
    return control.state().tools.tools.contains(number) ? sim::cutter_from(control.state().tools[number])
                                                        : sim::turning_tool();
}

void ask_lathe_tool(wxWindow* parent, ControlModel& model, int number) {
    FormDialog dialog(parent, ui("Tool"));
    const NumberField& slot = dialog.form().add_number("tool.number", ui("Number (T, D, H)"), {}, number,
                                                       {1, control::max_tool_number, true});
    const LatheToolFields fields(dialog.form(), "tool", cutter_under(model.control(), number));
    dialog.ask(ui("Put it in the table"), [&] {
        model.demand(control::SetTool{static_cast<int>(*slot.value()), sim::tool_from(fields.value()),
                                      fields.value()});
    });
}

void ask_tool(wxWindow* parent, ControlModel& model, int number) {
    const gcode::Tool old = model.control().state().tools[number];
    FormDialog dialog(parent, ui("Tool"));
    Form& form = dialog.form();
    const NumberField& slot = form.add_number("tool.number", ui("Number (T, D, H)"), {}, number,
                                              {1, control::max_tool_number, true});
    const CutterFields fields(form, "tool", sim::cutter_from(old));
    const NumberField& wear =
        form.add_number("tool.diameter-wear", ui("Diameter wear"), ui("mm"), old.diameter_wear_mm, {-10, 10});
    const NumberField& length =
        form.add_number("tool.length", ui("Length offset"), ui("mm"), old.length_mm, {-1000, 1000});
    const NumberField& length_wear =
        form.add_number("tool.length-wear", ui("Length wear"), ui("mm"), old.length_wear_mm, {-10, 10});
    dialog.ask(ui("Put it in the table"), [&] {
        gcode::Tool tool = sim::tool_from(fields.value());
        tool.diameter_wear_mm = *wear.value();
        tool.length_mm = *length.value();
        tool.length_wear_mm = *length_wear.value();
        model.demand(control::SetTool{static_cast<int>(*slot.value()), tool});
    });
}

class ToolTableDialog : public wxDialog {
public:
    ToolTableDialog(wxWindow* parent, ControlModel& model)
        : wxDialog(parent, wxID_ANY, ui("Tool table")),
          model_(model),
          list_(new wxListView(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(700, 220)),
                               wxLC_REPORT | wxLC_SINGLE_SEL)) {
        list_->SetName("tools.list");
        list_->AppendColumn("T", wxLIST_FORMAT_LEFT, FromDIP(50));
        list_->AppendColumn(model.now().lathe ? ui("Tool") : ui("Cutter"), wxLIST_FORMAT_LEFT,
                            FromDIP(model.now().lathe ? 220 : 180));
        for (const wxString& title : {ui("Diameter wear"), ui("Length offset"), ui("Length wear")}) {
            list_->AppendColumn(title, wxLIST_FORMAT_RIGHT, FromDIP(140));
        }
        list_->Bind(wxEVT_LIST_ITEM_ACTIVATED, [this](wxListEvent&) { edit(selected()); });
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        const wxSizerFlags spaced = wxSizerFlags().Border(wxRIGHT, FromDIP(6));
        row->Add(button(this, "tools.add", ui("Add…"), [this] { edit(first_free()); }), spaced);
        for (wxButton* each : {button(this, "tools.edit", ui("Change…"), [this] { edit(selected()); }),
                               button(this, "tools.remove", ui("Remove"), [this] { remove(); })}) {
            each->Bind(wxEVT_UPDATE_UI, [this](wxUpdateUIEvent& event) { event.Enable(selected() > 0); });
            row->Add(each, spaced);
        }
        row->AddStretchSpacer();
        wxButton* close = button(this, "tools.close", ui("Close"), [this] { EndModal(wxID_OK); });
        SetEscapeId(close->GetId());
        row->Add(close);
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(
            label(this,
                  ui("G41 and G42 take the diameter plus its wear; G43 takes the length plus its wear."),
                  Ink::soft),
            wxSizerFlags().Border(wxALL, FromDIP(12)));
        column->Add(list_, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT, FromDIP(12)));
        column->Add(row, wxSizerFlags().Expand().Border(wxALL, FromDIP(12)));
        SetSizerAndFit(column);
        CentreOnParent();
        refill();
    }

private:
    const std::map<int, gcode::Tool>& tools() const { return model_.control().state().tools.tools; }

    int selected() const {
        const long row = list_->GetFirstSelected();
        return row < 0 ? 0 : static_cast<int>(list_->GetItemData(row));
    }

    int first_free() const {
        int number = 1;
        while (tools().contains(number)) {
            ++number;
        }
        return number;
    }

    void refill() {
        list_->DeleteAllItems();
        for (const auto& [number, tool] : tools()) {
            const long row = list_->InsertItem(list_->GetItemCount(), to_wx(std::to_string(number)));
            list_->SetItemData(row, number);
            list_->SetItem(row, 1, to_wx(sim::describe(cutter_under(model_.control(), number))));
            int column = 2;
            for (const double value : {tool.diameter_wear_mm, tool.length_mm, tool.length_wear_mm}) {
                list_->SetItem(row, column++, to_wx(format_fixed(value, 3)));
            }
        }
    }

    void edit(int number) {
        (model_.now().lathe ? ask_lathe_tool : ask_tool)(this, model_, number);
        refill();
    }

    void remove() {
        try {
            model_.demand(control::SetTool{selected(), std::nullopt});
        } catch (const UserError& error) {
            show_error(this, error.finding());
        }
        refill();
    }

    ControlModel& model_;
    wxListView* list_;
};

}  // namespace

void ask_coordinate(Shell& shell, Axis axis) {
    ControlModel& model = control_of(shell);
    FormDialog dialog(shell.window(), ui("Work coordinate"));
    const NumberField& value = dialog.form().add_number(
        "coordinate",
        model.now().scale_of(axis) != 1 ? ui("The measured diameter")
                                        : ui("Here {0} is", control::letter_of(axis)),
        axis == Axis::a ? to_wx("°") : ui("mm"), 0, {-control::max_offset_mm, control::max_offset_mm});
    dialog.ask(ui("Set it"), [&] { model.demand(control::Zero{axis, *value.value()}); });
}

void ask_offsets(Shell& shell) {
    ControlModel& model = control_of(shell);
    FormDialog dialog(shell.window(), ui("Work offsets"));
    dialog.form().add_heading(ui("Each work zero, from machine zero"));
    const std::vector<OffsetCell> cells = add_offset_grid(dialog.form(), model.control());
    std::vector<wxString> names;
    for (int system = 0; system < control::work_system_count; ++system) {
        names.push_back(to_wx(control::work_system_name(system)));
    }
    const int active = std::min(model.now().modes.work_system, control::work_system_count - 1);
    const wxChoice* chosen = dialog.form().add_choice("offset.active", ui("In force"), names, active);
    dialog.ask(ui("Set them"), [&] {
        take_offsets(model, cells);
        if (chosen->GetSelection() != active) {
            model.demand(control::SelectWorkSystem{chosen->GetSelection()});
        }
    });
}

void ask_tool_table(Shell& shell) {
    ToolTableDialog(shell.window(), control_of(shell)).ShowModal();
}

}  // namespace stanok::gui
