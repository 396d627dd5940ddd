// Making a task of the program in the editor.
#include <algorithm>

#include <wx/checkbox.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/classroom/fields.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/classroom/tasks/part_task.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;
namespace fs = std::filesystem;

/// What the dialog holds, so that it can come back as it was after a refusal.
struct Draft {
    Wording wording;
    sim::Setup setup;
    bool described_cutters = false;
};

std::string joined(const std::vector<std::string>& codes) {
    std::string text;
    for (const std::string& code : codes) {
        text += (text.empty() ? "" : " ") + code;
    }
    return text;
}

std::function<sim::Blank()> add_blank_fields(Form& form, sim::Blank blank) {
    form.add_heading(ui("Blank and cutter"));
    const Vec3 size = blank.box.size();
    const auto field = [&](const char* name, const wxString& text, double value, double least) {
        return &form.add_number(std::string("class.task.") + name, text, ui("mm"), value, {least, 10'000});
    };
    const std::array fields{field("length", ui("Length along X"), size.x, 1),
                            field("width", ui("Width along Y"), size.y, 1),
                            field("thickness", ui("Thickness"), size.z, 0.5),
                            field("x", ui("Left edge at X"), blank.box.min.x, -10'000),
                            field("y", ui("Near edge at Y"), blank.box.min.y, -10'000)};
    return [fields, blank]() mutable {
        const Vec3 corner(*fields[3]->value(), *fields[4]->value(), blank.top() - *fields[2]->value());
        blank.box = {corner, {corner.x + *fields[0]->value(), corner.y + *fields[1]->value(), blank.top()}};
        return blank;
    };
}

std::function<Rules()> add_rule_fields(Form& form, const Rules& rules) {
    wxCheckBox* crashes =
        form.add_check("class.task.crashes", ui("A crash fails the task"), rules.no_crashes);
    form.add_heading(ui("Limits; 0 means none"));
    const auto field = [&](const char* name, const wxString& text, const wxString& unit, double value,
                           bool whole = false) {
        return &form.add_number(std::string("class.task.") + name, text, unit, value, {0, 100'000, whole});
    };
    NumberField* minutes =
        field("minutes", ui("Longest run"), ui_in("minutes", "min"), rules.max_minutes.value_or(0));
    NumberField* blocks = field("blocks", ui("Most blocks"), {}, rules.max_blocks.value_or(0), true);
    NumberField* feed =
        field("feed", ui("Greatest feed"), ui("mm/min"), rules.feed_mm_min.value_or(Vec2(0)).y);
    NumberField* speed =
        field("speed", ui("Greatest spindle speed"), ui("rpm"), rules.speed_rpm.value_or(Vec2(0)).y);
    wxTextCtrl* uses = form.add_text("class.task.uses", ui("Must use"), to_wx(joined(rules.uses)));
    wxTextCtrl* avoids = form.add_text("class.task.avoids", ui("Must not use"), to_wx(joined(rules.avoids)));
    uses->SetHint("G02 G41");
    return [=] {
        const auto up_to = [](const NumberField* most) {
            return *most->value() > 0 ? std::optional(Vec2(0, *most->value())) : std::nullopt;
        };
        return Rules{crashes->GetValue(),
                     *minutes->value() > 0 ? minutes->value() : std::nullopt,
                     *blocks->value() > 0 ? std::optional(static_cast<int>(*blocks->value())) : std::nullopt,
                     up_to(feed),
                     up_to(speed),
                     parse_codes(text_in(uses)),
                     parse_codes(text_in(avoids))};
    };
}

/// Gives the file to write, unless the teacher cancels.
std::optional<fs::path> ask_about(Shell& shell, Draft& draft) {
    FormDialog dialog(shell.window(),
                      ui("New Task from {0}", shell.workbench().shared<ProgramModel>().title()));
    auto* left = new Form(&dialog.form());
    auto* right = new Form(&dialog.form());
    dialog.form().SetSizer(new wxBoxSizer(wxHORIZONTAL));
    dialog.form().GetSizer()->Add(left, wxSizerFlags(1).Border(wxRIGHT, dialog.FromDIP(24)));
    dialog.form().GetSizer()->Add(right);

    wxTextCtrl* title =
        left->add_text("class.task.title", ui_in("of a work", "Title"), to_wx(draft.wording.title));
    wxTextCtrl* text = add_long_text(*left, "class.task.text", ui("What to do"), draft.wording.text, 90);
    const PathField folder =
        add_folder_field(*left, "class.task.folder", msg("Keep it in"), class_of(shell).folder_for("task"));
    add_remark(*left, ui("The task keeps the part that your program cuts, and not the program."));
    const auto blank = add_blank_fields(*left, draft.setup.blank);
    std::optional<CutterFields> cutter;
    if (draft.described_cutters) {
        add_remark(*left, ui("The cutters are those that the program describes."));
    } else {
        cutter.emplace(*left, "class.task.cutter", draft.setup.cutter(draft.setup.first_tool));
    }
    const NumberField& within = right->add_number("class.task.within", ui("Tolerance"), ui("mm"),
                                                  draft.wording.within_mm, {0.005, 10});
    const auto rules = add_rule_fields(*right, draft.wording.rules);

    fs::path file;
    const auto accept = [&] {
        if (!left->valid() || !right->valid() || text_in(title).empty()) {
            throw UserError("usage", msg("Give the task a title, and mend the numbers that are marked."));
        }
        draft.wording = {text_in(title), text_in(text), *within.value(), rules()};
        validate(draft.wording);
        draft.setup.blank = blank();
        if (cutter) {
            draft.setup.cutters.clear();
            draft.setup.default_cutter = cutter->value();
        }
        require_folder(folder());
        file = folder() / path_from_utf8(safe_file_name(text_in(title)) + task_format.ending());
        if (fs::exists(file) &&
            !confirm(&dialog, msg("{0} already exists. Replace it?", path_to_utf8(file.filename())),
                     msg("Replace"))) {
            throw UserError("usage", msg("Give the task another title."));
        }
    };
    return dialog.ask(ui("Make the Task"), accept) ? std::optional(file) : std::nullopt;
}

void announce(Shell& shell, const fs::path& file, std::size_t variants) {
    ClassModel& model = class_of(shell);
    model.remember_folder("task", file.parent_path());
    std::erase(model.task_files, file);
    model.task_files.push_back(file);
    const auto try_out = [&shell, file] { try_task(shell, file); };
    shell.workbench().notify(Notice{
        Severity::note,
        msg_n("The task is in {1}, with {0} variant.", "The task is in {1}, with {0} variants.", variants,
              path_to_utf8(file.filename())),
        {{msg("Try It as a Student"), try_out}, {msg("Assign…"), [&shell] {
                                                     shell.run(class_of(shell).is_open() ? "class.assign"
                                                                                         : "class.new-book");
                                                 }}}});
}

/// Add a Variant is easily chosen while the editor still has the program of the last one.
void refuse_repeat(const PartTask& task, const PartVariant& variant) {
    const auto stored = [](const PartVariant& each) { return format_part_task({{}, {each}}); };
    if (std::ranges::count(task.variants, stored(variant), stored) > 0) {
        throw UserError("usage",
                        msg("The task already has this part. Change the sizes in the program, or open "
                            "another one, and then add the variant."));
    }
}

/// Adds the editor's program to `task` as one more variant, and writes it.
void make_and_write(Shell& shell, const PartTask& task, const sim::JobChoices& choices, const fs::path& file,
                    const std::vector<Choice>& ways_on) {
    const ProgramModel& program = shell.workbench().shared<ProgramModel>();
    Workbench& workbench = shell.workbench();
    class_of(shell).idle_job().start(
        msg("Making the task"),
        [task = task, choices, file, text = program.text(),
         options = program.options()](Progress& progress) mutable {
            MadeVariant made = make_variant(text, options, choices, task.wording, &progress);
            if (made.variant) {
                refuse_repeat(task, *made.variant);
                task.variants.push_back(*made.variant);
                write_file(file, format_part_task(task));
            }
            return made;
        },
        [&workbench, file, ways_on, count = task.variants.size() + 1](const MadeVariant& made) {
            Shell& present = present_shell(workbench);
            if (made.variant) {
                announce(present, file, count);
                return;
            }
            workbench.shared<ProgramModel>().set_findings(FindingSource::grade, made.findings);
            present.reveal("findings");
            const auto first = std::ranges::find(made.findings, Severity::error, &Finding::severity);
            workbench.notify(Notice{Severity::error, msg("No task was made. {0}", first->text()), ways_on});
        });
}

void edit_and_make(Shell& shell, Draft draft) {
    if (const std::optional<fs::path> file = ask_about(shell, draft)) {
        sim::JobChoices choices{.blank = draft.setup.blank};
        if (!draft.described_cutters) {
            choices.cutter = draft.setup.default_cutter;
        }
        make_and_write(shell, {draft.wording}, choices, *file,
                       {{msg("Change the Task…"), [&workbench = shell.workbench(), draft] {
                             edit_and_make(present_shell(workbench), draft);
                         }}});
    }
}

bool has_program(Shell& shell) {
    if (!trim(shell.workbench().shared<ProgramModel>().text()).empty()) {
        return true;
    }
    const auto file =
        ask_file_to_open(shell.window(), msg("The Program That Makes the Part"), program_kind());
    return file && open_program(shell, *file);
}

}  // namespace

void make_task(Shell& shell) {
    if (!has_program(shell)) {
        return;
    }
    const ProgramModel& program = shell.workbench().shared<ProgramModel>();
    gcode::Options options = program.options();
    options.limits = lessons::Workplace().options().limits;
    const bool described =
        sim::read_header(program.text()).cutters.size() > 1 || options.start.tools.tools.size() > 1;
    edit_and_make(shell,
                  {.wording = {.title = path_to_utf8(path_from_utf8(program.title()).stem())},
                   .setup = program.setup() ? *program.setup() : sim::read_job(program.text(), options).setup,
                   .described_cutters = described});
}

void add_variant(Shell& shell) {
    const auto file =
        has_program(shell)
            ? ask_file_to_open(shell.window(), msg("The Task That Gets the Variant"), task_kind())
            : std::nullopt;
    if (!file) {
        return;
    }
    const PartTask task = parse_part_task(read_text_file(*file, task_format.max_bytes).text);
    if (task.variants.size() == most_variants) {
        throw UserError("usage", msg("A task has at most {0} variants.", most_variants));
    }
    const sim::ProgramHeader header = sim::read_header(shell.workbench().shared<ProgramModel>().text());
    const sim::Setup& first = task.variants.front().setup;
    make_and_write(
        shell, task,
        {.blank = header.blank.value_or(first.blank),
         .cutter = header.cutters.empty() ? std::optional(first.cutter(first.first_tool)) : std::nullopt},
        *file, {});
}

}  // namespace stanok::gui
