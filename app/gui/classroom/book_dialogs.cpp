// Dialogs that change the gradebook itself: its students, its scale, and the teacher's own marks.
#include <algorithm>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/classroom/fields.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/stored.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;

/// An imported roster is added to the box, so that the teacher sees how it was read and can mend it.
class RosterFields {
public:
    explicit RosterFields(Form& form)
        : group_(form.add_text("class.group", ui("Group"), {})),
          names_(add_long_text(form, "class.names", ui("Students"), "", 220)) {
        add_remark(
            form, ui("One name on each line. A line such as “Group 9A” begins a group. Columns pasted from a "
                     "spreadsheet are read too."));
        form.add_row({}, button(
                             &form, "class.import", ui("Import from CSV…"),
                             [names = names_] { import(names); }, "open"));
    }

    std::vector<RosterEntry> value() const {
        std::vector<RosterEntry> roster = parse_roster(text_in(names_));
        for (RosterEntry& entry : roster) {
            entry.group = entry.group.empty() ? text_in(group_) : entry.group;
        }
        return roster;
    }

private:
    static void import(wxTextCtrl* names) {
        const auto file =
            ask_file_to_open(names, msg("Import a Roster"), {msg("Tables"), "*.csv;*.txt;*.tsv"});
        try {
            if (file) {
                names->SetValue(to_wx(format_roster(extend_roster(text_in(names), read_roster(*file)))));
            }
        } catch (const UserError& error) {
            show_error(names, error.finding());
        }
    }

    wxTextCtrl* group_;
    wxTextCtrl* names_;
};

/// The presets fill in the bands, which may then be edited.
wxTextCtrl* add_scale_fields(Form& form, const std::string& bands) {
    const std::vector<ScalePreset> presets = scale_presets();
    std::vector<wxString> titles;
    for (const ScalePreset& preset : presets) {
        titles.push_back(to_wx(preset.title));
    }
    titles.push_back(ui("My own scale"));
    const auto index_of = [presets](const std::string& text) {
        return static_cast<int>(std::ranges::find(presets, text, &ScalePreset::bands) - presets.begin());
    };
    wxChoice* choice = form.add_choice("class.scale", ui_in("marks", "Scale"), titles, index_of(bands));
    wxTextCtrl* input = form.add_text("class.bands", ui("Marks and their least scores"), to_wx(bands));
    input->SetMinSize(form.FromDIP(wxSize(300, -1)));
    input->SetHint(to_wx(presets.at(1).bands));
    choice->Bind(wxEVT_CHOICE, [input, presets](wxCommandEvent& event) {
        if (const auto index = static_cast<std::size_t>(event.GetSelection()); index < presets.size()) {
            input->ChangeValue(to_wx(presets[index].bands));
        }
    });
    input->Bind(wxEVT_TEXT, [=](wxCommandEvent&) { choice->SetSelection(index_of(text_in(input))); });
    return input;
}

}  // namespace

void start_gradebook(Shell& shell) {
    ClassModel& model = class_of(shell);
    model.idle_job();
    FormDialog dialog(shell.window(), ui("New Gradebook"));
    Form& form = dialog.form();
    wxTextCtrl* title = form.add_text("class.title", ui_in("of a work", "Title"), ui("My class"));
    const PathField folder =
        add_folder_field(form, "class.folder", msg("Keep it in"), model.folder_for("book"));
    const RosterFields roster(form);
    wxTextCtrl* bands =
        add_scale_fields(form, format_scale(parse_scale(current_language() == "ru" ? "2-5" : "")));
    const auto create = [&] {
        const auto file =
            folder() / path_from_utf8(safe_file_name(text_in(title)) + std::string(gradebook_ending));
        Gradebook::create(file, text_in(title), parse_scale(text_in(bands)), roster.value());
        model.remember_folder("book", folder());
        model.open(file);
    };
    if (dialog.ask(ui_in("gradebook", "Create"), create)) {
        show_class(shell, ClassSide::teacher);
    }
}

void add_students(Shell& shell) {
    ClassModel& model = class_of(shell);
    FormDialog dialog(shell.window(), ui("Add Students"));
    const RosterFields roster(dialog.form());
    std::vector<RosterEntry> listed;
    int added = 0;
    if (!dialog.ask(ui_in("student", "Add"),
                    [&] { added = model.book().add_pupils(listed = roster.value()); })) {
        return;
    }
    Notice notice{Severity::note, msg("Students added: {0}. Already in the gradebook: {1}.", added,
                                      std::ssize(listed) - added)};
    if (listed.size() == 1 && added == 0) {
        notice.choices.push_back({msg("Add a Namesake"), [&model, entry = listed.front()] {
                                      if (model.is_open()) {
                                          model.book().add_pupil(entry);
                                          model.reread();
                                      }
                                  }});
    }
    shell.workbench().notify(notice);
    model.reread();
}

void change_student(Shell& shell) {
    ClassModel& model = class_of(shell);
    const Pupil pupil = *model.shown().find_pupil(model.cell().pupil);
    FormDialog dialog(shell.window(), ui("Student"));
    wxTextCtrl* name = dialog.form().add_text("class.name", ui("Full name"), to_wx(pupil.name));
    name->SetMinSize(dialog.FromDIP(wxSize(280, -1)));
    wxTextCtrl* group = dialog.form().add_text("class.group", ui("Group"), to_wx(pupil.group));
    if (dialog.ask(ui("Save"),
                   [&] { model.book().change_pupil(pupil.id, {text_in(name), text_in(group)}); })) {
        model.reread();
    }
}

void choose_scale(Shell& shell) {
    ClassModel& model = class_of(shell);
    FormDialog dialog(shell.window(), ui_in("marks", "Scale"));
    wxTextCtrl* bands = add_scale_fields(dialog.form(), format_scale(model.shown().scale));
    if (dialog.ask(ui("Save"), [&] { model.book().set_scale(parse_scale(text_in(bands))); })) {
        model.reread();
    }
}

void give_mark(Shell& shell) {
    ClassModel& model = class_of(shell);
    const ClassRecord record = model.shown();
    const Cell cell = model.cell();
    const Entry& entry = record.entry(cell.pupil, cell.task);
    const std::vector<Scale::Band>& bands = record.scale.bands;
    FormDialog dialog(shell.window(), to_wx(record.label(*record.find_pupil(cell.pupil))));
    Form& form = dialog.form();

    std::vector<wxString> items{ui("As graded")};
    for (const Scale::Band& band : bands) {
        items.push_back(to_wx(band.mark));
    }
    items.push_back(ui("A score of my own"));
    const int own = static_cast<int>(items.size()) - 1;
    const auto band = std::ranges::find(bands, entry.remark.score.value_or(-1), &Scale::Band::from_score);
    wxChoice* choice = form.add_choice("class.mark.choice", ui_in("of a student", "Mark"), items,
                                       entry.remark.score ? 1 + static_cast<int>(band - bands.begin()) : 0);
    NumberField& score = form.add_number("class.mark.score", ui("Score"), ui("of 100"),
                                         entry.score().value_or(0), {0, 100, true});
    wxTextCtrl* comment = add_long_text(form, "class.mark.comment", ui_in("of a teacher", "Comment"),
                                        entry.remark.comment, 110);
    add_remark(form, ui("Collecting again keeps your mark and your comment."));
    choice->Bind(wxEVT_CHOICE, [&](wxCommandEvent& event) {
        if (event.GetSelection() == 0) {
            score.set_value(entry.best() != nullptr ? entry.best()->score : 0);
        } else if (event.GetSelection() < own) {
            score.set_value(bands[static_cast<std::size_t>(event.GetSelection() - 1)].from_score);
        }
    });
    score.input()->Bind(wxEVT_TEXT, [&](wxCommandEvent& event) {
        choice->SetSelection(own);
        event.Skip();
    });
    const auto save = [&] {
        const int given = static_cast<int>(*score.value());
        model.book().set_remark(
            cell.pupil, cell.task,
            {text_in(comment), choice->GetSelection() == 0 ? std::nullopt : std::optional(given)});
    };
    if (dialog.ask(ui("Save"), save)) {
        model.reread();
    }
}

}  // namespace stanok::gui
