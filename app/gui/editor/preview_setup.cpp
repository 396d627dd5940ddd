#include "app/gui/editor/preview_setup.hpp"

#include <wx/button.h>
#include <wx/checkbox.h>
#include <wx/choice.h>

#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "base/numbers.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

/// The one that cuts first, which for most programs is the only one.
const sim::Cutter& main_cutter(const sim::Simulation& simulation) {
    const auto first_feed = std::ranges::find_if(simulation.moves, [](const gcode::Move& move) {
        return move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid;
    });
    const auto move = static_cast<std::size_t>(first_feed - simulation.moves.begin());
    return simulation.setup.cutter(simulation.tool_state(move).tool);
}

void ask_setup(Shell& shell) {
    ProgramModel& program = shell.workbench().shared<ProgramModel>();
    if (program.document().is_draft()) {
        shell.workbench().notify(Notice{Severity::note, msg("The task sets the blank and the cutters.")});
        return;
    }
    const std::shared_ptr<const Preview> preview = program.preview();
    sim::Setup setup = preview->simulation->setup;
    const sim::Cutter old_cutter = main_cutter(*preview->simulation);
    const Box3 box = setup.blank.box;

    FormDialog dialog(shell.window(), ui("Blank and Cutter"));
    Form& form = dialog.form();
    const NumberRule size_rule{0.1, 10000};
    const NumberRule place_rule{-100000, 100000};
    form.add_heading(ui("Blank"));
    const NumberField& length =
        form.add_number("blank.length", ui("Length along X"), ui("mm"), box.size().x, size_rule);
    const NumberField& width =
        form.add_number("blank.width", ui("Width along Y"), ui("mm"), box.size().y, size_rule);
    const NumberField& thickness =
        form.add_number("blank.thickness", ui("Thickness"), ui("mm"), box.size().z, size_rule);
    const NumberField& left =
        form.add_number("blank.left", ui("Left edge at X"), ui("mm"), box.min.x, place_rule);
    const NumberField& front =
        form.add_number("blank.front", ui("Near edge at Y"), ui("mm"), box.min.y, place_rule);
    const NumberField& top = form.add_number("blank.top", ui("Top at Z"), ui("mm"), box.max.z, place_rule);
    form.add_heading(ui("Cutter"));
    const CutterFields cutter(form, "cutter", old_cutter);
    const wxCheckBox* from_program =
        form.add_check("from-program", ui("Forget these, and go by the program itself"), false);

    dialog.ask(ui("Apply"), [&] {
        const Vec3 corner(*left.value(), *front.value(), *top.value() - *thickness.value());
        setup.blank.box = {corner, corner + Vec3(*length.value(), *width.value(), *thickness.value())};
        if (cutter.value() != old_cutter) {
            setup.cutters.clear();
            setup.default_cutter = cutter.value();
        }
        program.set_setup(from_program->GetValue() ? std::nullopt : std::optional(setup));
    });
}

std::vector<Choice> dialects(ProgramModel& program) {
    const auto choice = [&program](Message label, std::optional<gcode::Dialect> dialect) {
        return Choice{std::move(label),
                      [&program, dialect] {
                          gcode::Options options = program.options();
                          options.dialect = dialect;
                          program.set_options(std::move(options));
                      },
                      program.options().dialect == dialect};
    };
    const bool chosen_for_us = program.preview() && !program.options().dialect;
    std::vector choices{choice(
        chosen_for_us ? msg("Automatic (now {0})", gcode::dialect_name(program.preview()->summary.dialect))
                      : msg("Automatic"),
        {})};
    for (const gcode::Dialect dialect : gcode::all_dialects) {
        choices.push_back(choice(verbatim(std::string(gcode::dialect_name(dialect))), dialect));
    }
    return choices;
}

void install(Shell& shell) {
    ProgramModel& program = shell.workbench().shared<ProgramModel>();
    shell.add_command({.id = "preview.setup",
                       .label = msg("Blank and Cutter of the Preview…"),
                       .key = "Ctrl+B",
                       .menu = Menu::edit,
                       .order = 610,
                       .run = [&shell] { ask_setup(shell); },
                       .enabled = [&program] { return program.preview() != nullptr; }});
    shell.add_command({.id = "preview.dialect",
                       .label = msg("Dialect"),
                       .menu = Menu::edit,
                       .order = 620,
                       .choices = [&program] { return dialects(program); }});
}

const Feature feature(install);

}  // namespace

wxWindow* make_setup_button(wxWindow* parent, Shell& shell) {
    ProgramModel& program = shell.workbench().shared<ProgramModel>();
    auto* made = new wxButton(parent, wxID_ANY, " ", wxDefaultPosition, wxDefaultSize,
                              wxBORDER_NONE | wxBU_EXACTFIT, wxDefaultValidator, "preview.setup");
    made->SetBitmap(icon("blank"));
    made->SetMinSize({parent->FromDIP(60), -1});
    made->Bind(wxEVT_BUTTON, [&shell](wxCommandEvent&) { shell.run("preview.setup"); });
    const auto follow = [made, &program] {
        if (const auto& preview = program.preview()) {
            const Vec3 size = preview->simulation->setup.blank.box.size();
            made->SetLabel(ui("{0}×{1}×{2}, {3}", format_number(size.x, 1), format_number(size.y, 1),
                              format_number(size.z, 1), sim::describe(main_cutter(*preview->simulation))));
            made->SetToolTip(ui("The blank and cutter of the preview. Click to change them.") + "\n" +
                             to_wx(preview->summary.dialect_reason));
        }
    };
    follow();
    program.previewed.connect(made, follow);
    return made;
}

}  // namespace stanok::gui
