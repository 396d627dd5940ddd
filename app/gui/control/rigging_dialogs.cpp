// The dialogs for homing, the blank and the cutter.
#include <algorithm>

#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/round_fields.hpp"
#include "base/strings.hpp"
#include "sim/control/round_work.hpp"
#include "sim/cutting/library.hpp"
#include "sim/run/simulation.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::gui {
namespace {

using control::Axis;
using control::Snapshot;

constexpr const char* homing_name = "control.homing";

/// What the program in the editor is written for.
sim::Setup programs_setup(Shell& shell) {
    const ProgramModel& program = shell.workbench().shared<ProgramModel>();
    return program.preview() && !program.preview()->simulation->moves.empty()
               ? program.preview()->simulation->setup
               : sim::Setup{};
}

wxSizer* homing_keys(wxWindow* dialog, ControlModel& model) {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    for (const Axis axis : control::axes_of(model.control().profile())) {
        Key* key = command_key(dialog, model, "control.home." + axis_id(axis), axis_label(axis),
                               control::Home{axis});
        key->SetFont(text_font(1.5, true));
        key->SetMinSize(dialog->FromDIP(wxSize(64, 48)));
        follow(key, model, [key, axis](const Snapshot& now) { key->set_lamp(now.homed[axis]); });
        row->Add(key, wxSizerFlags().Border(wxRIGHT, dialog->FromDIP(6)));
    }
    Key* all = command_key(dialog, model, "control.home.all", ui("Home all axes"), control::Home{});
    all->set_look(KeyLook::solid);
    row->Add(all, wxSizerFlags(1).Expand());
    return row;
}

/// Gives a function that tells the id of the chosen one.
std::function<std::string()> add_material(Form& form, const sim::Blank& blank) {
    std::vector<wxString> names;
    std::vector<cutting::Material> materials = cutting::load_library().materials;
    std::ranges::sort(materials, {},
                      [](const cutting::Material& each) { return lower_case(each.name.text()); });
    for (const cutting::Material& material : materials) {
        names.push_back(to_wx(material.name.text()));
    }
    const auto known = std::ranges::find(materials, blank.material.empty() ? "pine" : blank.material,
                                         &cutting::Material::id);
    const wxChoice* choice =
        form.add_choice("blank.material", ui("Material"), names,
                        known == materials.end() ? 0 : static_cast<int>(known - materials.begin()));
    return [choice, materials] { return materials.at(static_cast<std::size_t>(choice->GetSelection())).id; };
}

/// The blank that is there, or else the program's, or else `usual`: the first that has its shape.
sim::Blank blank_to_offer(Shell& shell, const sim::Blank& usual) {
    const std::optional<sim::Blank>& there = control_of(shell).control().workshop().rigging().blank;
    if (there && there->shape == usual.shape) {
        return *there;
    }
    const sim::Blank wanted = programs_setup(shell).blank;
    return wanted.shape == usual.shape ? wanted : usual;
}

void ask_lathe_tool(Shell& shell, const sim::Cutter& offered) {
    const bool suits = offered.shape == sim::CutterShape::turning || offered.shape == sim::CutterShape::drill;
    FormDialog dialog(shell.window(), ui("Tool"));
    const LatheToolFields fields(dialog.form(), "cutter", suits ? offered : sim::turning_tool());
    dialog.ask(ui("Fit it"), [&] { control_of(shell).demand(control::FitCutter{fields.value()}); });
}

}  // namespace

void show_homing(Shell& shell) {
    if (wxWindow* open = wxWindow::FindWindowByName(homing_name, shell.window());
        open != nullptr && open->IsShown()) {
        open->Raise();
        return;
    }
    ControlModel& model = control_of(shell);
    Settings& settings = shell.workbench().settings;
    auto* dialog = new wxDialog(shell.window(), wxID_ANY, ui("Homing"), wxDefaultPosition, wxDefaultSize,
                                wxDEFAULT_DIALOG_STYLE, homing_name);
    const int width = dialog->FromDIP(430);
    const wxSizerFlags line = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, dialog->FromDIP(12));
    auto* column = new wxBoxSizer(wxVERTICAL);
    const auto add_text = [&](const wxString& text, Ink ink) {
        auto* paragraph = new Paragraph(dialog, text);
        paragraph->SetForegroundColour(colour(ink));
        paragraph->SetSize(width, 1);
        paragraph->SetMinSize({width, static_cast<int>(wrap_text(paragraph, text, width).size()) *
                                          (paragraph->GetCharHeight() + dialog->FromDIP(2))});
        column->Add(paragraph, line);
    };
    add_text(ui("After switching on, the machine does not know where it is. Send each axis to its switch; "
                "its lamp then lights."),
             Ink::strong);
    column->Add(homing_keys(dialog, model), line);
    add_text(model.now().lathe
                 ? ui("Home X first if the tool is beside the work, and Z first if it is in a hole.")
                 : ui("With a cutter fitted, home Z first, or the cutter may run into the blank or a clamp."),
             Ink::warning);
    auto* at_start = new wxCheckBox(dialog, wxID_ANY, ui("Show this at every start"));
    at_start->SetValue(settings.flag(homing_at_start_setting, false));
    at_start->Bind(wxEVT_CHECKBOX, [&settings](wxCommandEvent& event) {
        settings.set_flag(homing_at_start_setting, event.IsChecked());
    });
    auto* foot = new wxBoxSizer(wxHORIZONTAL);
    foot->Add(at_start, wxSizerFlags(1).CentreVertical());
    foot->Add(new Key(dialog, "control.homing.close", ui("Close"), [dialog] { dialog->Close(); }));
    column->Add(foot, wxSizerFlags().Expand().Border(wxALL, dialog->FromDIP(12)));
    dialog->SetSizerAndFit(column);
    dialog->CentreOnParent();
    dialog->Bind(wxEVT_CLOSE_WINDOW, [dialog](wxCloseEvent&) {
        dialog->Hide();
        dialog->Destroy();
    });
    dialog->Bind(wxEVT_CHAR_HOOK, [dialog](wxKeyEvent& event) {
        event.Skip(event.GetKeyCode() != WXK_ESCAPE || !dialog->Close());
    });
    model.happened.connect(dialog, [dialog, &model](const control::Event& event) {
        if ((event.kind == control::EventKind::homed && model.now().all_homed) ||
            event.kind == control::EventKind::crash) {
            dialog->Close();
        }
    });
    dialog->Show();
}

void ask_blank(Shell& shell) {
    const control::Control& control = control_of(shell).control();
    const std::optional<sim::Blank>& there = control.workshop().rigging().blank;
    if (there ? there->is_round() : control::chuck_shape(control.profile()).has_value()) {
        ask_round_blank(shell);
    } else {
        ask_block(shell);
    }
}

void ask_round_blank(Shell& shell) {
    ControlModel& model = control_of(shell);
    const sim::MachineProfile& machine = model.control().profile();
    const Vec2 largest(machine.swing_mm, control::longest_blank_mm(machine));
    const Vec2 usual = glm::ceil(largest / Vec2(60, 50)) * 10.0;
    const sim::Blank offered =
        blank_to_offer(shell, sim::round_blank(control::chuck_shape(machine).value_or(sim::BlankShape::bar),
                                               usual.x, usual.y, Vec3(0)));
    FormDialog dialog(shell.window(), ui("Blank"));
    const RoundBlankFields fields(dialog.form(), offered, largest);
    const auto material = add_material(dialog.form(), offered);
    dialog.ask(ui("Put it in the chuck"), [&] {
        sim::Blank blank = fields.value();
        blank.material = material();
        model.demand(control::PlaceBlank{blank});
    });
}

void ask_grip(Shell& shell) {
    ControlModel& model = control_of(shell);
    const control::Rigging& rigging = model.control().workshop().rigging();
    FormDialog dialog(shell.window(), ui("Chuck"));
    const NumberField& grip = dialog.form().add_number(
        "blank.grip", ui("In the jaws (0 holds it by its face)"), ui("mm"), rigging.grip_mm, {0, 1000});
    dialog.ask(ui("Grip it"), [&] {
        model.demand(control::HoldBlank{.grip_mm = grip.value(), .tailstock = rigging.tailstock});
    });
}

void ask_block(Shell& shell) {
    ControlModel& model = control_of(shell);
    const control::Rigging& rigging = model.control().workshop().rigging();
    const sim::MachineProfile& machine = model.control().profile();
    sim::Blank blank = blank_to_offer(shell, {});
    const Vec3 size = blank.box.size();
    const Vec2 spare = glm::max(Vec2(machine.travel.size()) - Vec2(size), 0.0);
    const Vec2 corner =
        rigging.blank == blank ? Vec2(blank.box.min) : glm::min(glm::floor(spare / 20.0) * 10.0, 100.0);

    FormDialog dialog(shell.window(), ui("Blank"));
    Form& form = dialog.form();
    const NumberField& length =
        form.add_number("blank.length", ui("Length, along X"), ui("mm"), size.x, {1, machine.table.size().x});
    const NumberField& width =
        form.add_number("blank.width", ui("Width, along Y"), ui("mm"), size.y, {1, machine.table.size().y});
    const NumberField& thickness =
        form.add_number("blank.thickness", ui("Thickness"), ui("mm"), size.z, {0.1, 1000});
    const auto material = add_material(form, blank);
    form.add_heading(ui("Its near left corner, from machine zero"));
    const NumberField& x = form.add_number("blank.x", "X", ui("mm"), corner.x);
    const NumberField& y = form.add_number("blank.y", "Y", ui("mm"), corner.y);
    form.add_heading(ui("The spoilboard under it"));
    const NumberField& board =
        form.add_number("blank.spoilboard", ui("Thickness"), ui("mm"), rigging.spoilboard_mm, {0, 100});
    dialog.ask(ui("Lay it on the table"), [&] {
        const Vec3 low{*x.value(), *y.value(), 0};
        blank.box = {low, low + Vec3(*length.value(), *width.value(), *thickness.value())};
        blank.material = material();
        model.demand(control::PlaceBlank{blank, *board.value()});
    });
}

void ask_cutter(Shell& shell) {
    ControlModel& model = control_of(shell);
    const control::Rigging& rigging = model.control().workshop().rigging();
    const sim::Setup wanted = programs_setup(shell);
    const std::optional<int> asked = model.now().wanted_tool;
    sim::Cutter cutter = rigging.cutter.value_or(wanted.cutter(wanted.first_tool));
    if (asked && rigging.rack.contains(*asked)) {
        cutter = rigging.rack.at(*asked);
    }
    if (model.now().lathe) {
        ask_lathe_tool(shell, cutter);
        return;
    }
    if (cutter.shape == sim::CutterShape::turning) {  // the program's, which is for another machine
        cutter = {};
    }
    FormDialog dialog(shell.window(), ui("Cutter"));
    const CutterFields fields(dialog.form(), "cutter", cutter);
    const NumberField& flutes = dialog.form().add_number("cutter.flutes", ui("Length of the flutes"),
                                                         ui("mm"), cutter.flute_length_mm, {1, 200});
    const NumberField& stickout = dialog.form().add_number("cutter.stickout", ui("Stick-out from the collet"),
                                                           ui("mm"), cutter.stickout_mm, {5, 200});
    dialog.ask(ui("Fit it"), [&] {
        cutter = fields.value();
        cutter.stickout_mm = *stickout.value();
        cutter.flute_length_mm = std::min(*flutes.value(), cutter.stickout_mm);
        model.demand(control::FitCutter{cutter});
    });
}

}  // namespace stanok::gui
