#include "app/gui/editor/preview_setup.hpp"

#include <wx/button.h>
#include <wx/checkbox.h>
#include <wx/choice.h>

#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/round_fields.hpp"
#include "base/numbers.hpp"
#include "sim/control/round_work.hpp"
#include "sim/run/simulation.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::gui {
namespace {

/// The one that cuts first, which for most programs is the only one.
int main_tool(const sim::Simulation& simulation) {
    const auto first_feed = std::ranges::find_if(simulation.moves, [](const gcode::Move& move) {
        return move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid;
    });
    const auto move = static_cast<std::size_t>(first_feed - simulation.moves.begin());
    return simulation.tool_state(move).tool;
}

/// Each of these adds its rows to the form, and gives the function that puts them into a setup.
using Reader = std::function<void(sim::Setup&)>;

constexpr NumberRule place_rule{-100000, 100000};

Reader add_block(Form& form, const Box3& box) {
    const NumberRule size_rule{0.1, 10000};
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
    return [&](sim::Setup& setup) {
        const Vec3 corner(*left.value(), *front.value(), *top.value() - *thickness.value());
        setup.blank.box = {corner, corner + Vec3(*length.value(), *width.value(), *thickness.value())};
    };
}

Reader add_round_blank(Form& form, const sim::Setup& old) {
    const bool turned = old.blank.shape == sim::BlankShape::turned;
    const sim::RoundAxis axis = sim::axis_of(old.blank);
    const RoundBlankFields fields(form, old.blank, Vec2(10000));
    const NumberField& end = form.add_number("blank.end", turned ? ui("Its face at Z") : ui("Left edge at X"),
                                             ui("mm"), turned ? axis.to_mm : axis.from_mm, place_rule);
    const NumberField& grip = form.add_number("blank.grip", ui("In the jaws (0 holds it by its face)"),
                                              ui("mm"), old.grip_mm, {0, 1000});
    const wxCheckBox* tailstock = form.add_check("blank.tailstock", ui("Tailstock"), old.tailstock);
    return [=, &end, &grip](sim::Setup& setup) {
        setup.blank = fields.value();
        const double length_mm = control::length_of(setup.blank);
        const Vec3 low_end = axis.point(*end.value() - (turned ? length_mm : 0), Vec2(0));
        setup.blank.box = {setup.blank.box.min + low_end, setup.blank.box.max + low_end};
        setup.grip_mm = std::min(*grip.value(), length_mm);
        setup.tailstock = tailstock->GetValue();
    };
}

/// A mill's cutter serves for every T number, and a lathe's tool only for its own.
Reader add_cutter(Form& form, const sim::Simulation& simulation) {
    const int tool = main_tool(simulation);
    const sim::Cutter old = simulation.setup.cutter(tool);
    if (simulation.setup.blank.shape == sim::BlankShape::turned) {
        form.add_heading(ui("The first tool"));
        return [tool, fields = LatheToolFields(form, "cutter", old)](sim::Setup& setup) {
            setup.cutters[tool] = fields.value();
        };
    }
    form.add_heading(ui("Cutter"));
    return [old, fields = CutterFields(form, "cutter", old)](sim::Setup& setup) {
        if (fields.value() != old) {
            setup.cutters.clear();
            setup.default_cutter = fields.value();
        }
    };
}

void ask_setup(Shell& shell) {
    ProgramModel& program = shell.workbench().shared<ProgramModel>();
    if (program.document().is_draft()) {
        shell.workbench().notify(Notice{Severity::note, msg("The task sets the blank and the cutters.")});
        return;
    }
    const std::shared_ptr<const Preview> preview = program.preview();
    sim::Setup setup = preview->simulation->setup;

    FormDialog dialog(shell.window(), setup.blank.shape == sim::BlankShape::turned ? ui("Blank and Tool")
                                                                                   : ui("Blank and Cutter"));
    Form& form = dialog.form();
    form.add_heading(ui("Blank"));
    const Reader read_blank =
        setup.blank.is_round() ? add_round_blank(form, setup) : add_block(form, setup.blank.box);
    const Reader read_cutter = add_cutter(form, *preview->simulation);
    const wxCheckBox* from_program =
        form.add_check("from-program", ui("Forget these, and go by the program itself"), false);

    dialog.ask(ui("Apply"), [&] {
        read_blank(setup);
        read_cutter(setup);
        program.set_setup(from_program->GetValue() ? std::nullopt : std::optional(setup));
    });
}

wxString summary_of(const sim::Simulation& simulation) {
    const sim::Blank& blank = simulation.setup.blank;
    const Vec3 size = blank.box.size();
    const Message cutter = sim::describe(simulation.setup.cutter(main_tool(simulation)));
    if (blank.is_round()) {
        return ui("Ø{0}×{1}, {2}", format_number(size.y, 2), format_number(control::length_of(blank), 1),
                  cutter);
    }
    return ui("{0}×{1}×{2}, {3}", format_number(size.x, 1), format_number(size.y, 1),
              format_number(size.z, 1), cutter);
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
            made->SetLabel(summary_of(*preview->simulation));
            made->SetToolTip(ui("The blank and cutter of the preview. Click to change them.") + "\n" +
                             to_wx(preview->summary.dialect_reason));
        }
    };
    follow();
    program.previewed.connect(made, follow);
    return made;
}

}  // namespace stanok::gui
