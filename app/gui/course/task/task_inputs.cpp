#include "app/gui/course/task/task_inputs.hpp"

#include <algorithm>

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_brief.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "base/strings.hpp"
#include "sim/scenery/machines/machine_parts.hpp"

namespace stanok::gui {
namespace {

using Update = std::function<wxWindow*()>;
using lessons::Input;

bool is_judged(const TaskSession& session) {
    return session.grade() && !session.grade_is_stale();
}

/// A tick or a cross, once the last verdict has a mark in that place.
TileLook marked(const TaskSession& session, std::size_t mark, TileLook look) {
    if (is_judged(session) && mark < session.grade()->marks.size()) {
        const bool passed = session.grade()->marks[mark].passed;
        look.icon = passed ? "done" : "error";
        look.ink = passed ? Ink::good : Ink::bad;
    }
    return look;
}

std::vector<Tile*> add_tiles(Column& column, const std::string& name, std::size_t count) {
    std::vector<Tile*> tiles;
    while (tiles.size() < count) {
        tiles.push_back(column.add(new Tile(&column, name + std::to_string(tiles.size()), {}), 2));
    }
    return tiles;
}

Update add_rules(Column& column, TaskSession& session) {
    const lessons::Exercise& exercise = *session.exercise();
    if (!exercise.rules.empty()) {
        add_caption(column, tr("What is checked"));
    }
    return [&session, &exercise, tiles = add_tiles(column, "task.rule.", exercise.rules.size())] {
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            const TileLook look{"task-rule", Ink::soft, exercise.rules[index].shown()};
            const bool has_marks = exercise.input == Input::program || exercise.input == Input::laboratory;
            tiles[index]->set_look(has_marks ? marked(session, index, look) : look);
        }
        return nullptr;
    };
}

Update add_steps(Column& column, TaskSession& session) {
    const std::vector<lessons::Step>& steps = session.exercise()->steps;
    add_caption(column, tr("Steps"));
    Tile* real = session.source().real_machine_note()
                     ? column.add(new Tile(&column, "task.real-machine", {}), 2)
                     : nullptr;
    const std::vector<Tile*> tiles = add_tiles(column, "task.step.", steps.size());
    return [&session, &steps, tiles, real, update_rules = add_rules(column, session)]() -> wxWindow* {
        update_rules();
        const RealMachineNote note = session.source().real_machine_note().value_or(RealMachineNote{});
        if (real != nullptr) {
            real->set_look({note.preparing ? "right" : "warning", note.live ? Ink::bad : Ink::warning,
                            note.text.text(), note.remark.text(), true, true});
        }
        const std::size_t done = session.source().steps_done();
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            const std::string& text = steps[index].text.shown();
            if (index == done && !note.preparing) {
                tiles[index]->set_look({"right", Ink::accent, text, {}, true});
            } else {
                tiles[index]->set_look(index < done ? TileLook{"done", Ink::good, text}
                                                    : TileLook{"undone", Ink::soft, text});
            }
        }
        if (note.preparing) {
            return real;
        }
        return done < tiles.size() ? tiles[done] : nullptr;
    };
}

Update add_choices(Column& column, TaskSession& session) {
    const lessons::Exercise& exercise = *session.exercise();
    const bool several = exercise.several_choices;
    add_caption(column, several ? tr("Tick all that are right") : tr("Choose one"));
    std::vector<Tile*> tiles;
    while (tiles.size() < exercise.choices.size()) {
        const std::string index = std::to_string(tiles.size());
        const auto choose = [&session, index, several] {
            auto chosen =
                lessons::split_answer(several && session.is_open() ? session.source().answer() : "");
            std::erase(chosen, "");
            if (std::erase(chosen, index) == 0) {
                chosen.push_back(index);
            }
            session.set_answer(lessons::join_answer(chosen));
        };
        tiles.push_back(column.add(new Tile(&column, "task.choice." + index, {}, choose), 5));
    }
    return [&session, &exercise, tiles, several] {
        const std::vector<std::string> chosen = lessons::split_answer(session.source().answer());
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            const bool on = std::ranges::count(chosen, std::to_string(index)) > 0;
            const auto [on_icon, off_icon] =
                several ? std::pair("box-on", "box-off") : std::pair("choice-on", "undone");
            tiles[index]->set_look({on ? on_icon : off_icon,
                                    on ? Ink::accent : Ink::soft,
                                    exercise.choices[index].shown(),
                                    {},
                                    true});
        }
        return nullptr;
    };
}

Update add_fields(Column& column, TaskSession& session) {
    const std::vector<lessons::Field>& fields = session.exercise()->fields;
    std::vector<std::string> values = lessons::split_answer(session.source().answer());
    values.resize(fields.size());
    add_caption(column, tr("Your answer"));
    std::vector<Tile*> labels;
    std::vector<wxTextCtrl*> boxes;
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const std::string name = "task.field." + std::to_string(index);
        labels.push_back(new Tile(&column, name + ".label", {}));
        boxes.push_back(new wxTextCtrl(&column, wxID_ANY, to_wx(values[index]), wxDefaultPosition,
                                       column.FromDIP(wxSize(130, -1)), wxTE_PROCESS_ENTER,
                                       wxDefaultValidator, to_wx(name)));
        boxes.back()->SetMaxLength(40);
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        if (count_characters(fields[index].label.shown()) <= 2) {  // an axis or a word stands beside its box
            labels.back()->SetMinSize({column.FromDIP(64), labels.back()->height_for(column.FromDIP(64))});
            row->Add(labels.back(), wxSizerFlags().CentreVertical());
        } else {
            column.add(labels.back(), 4);
            row->AddSpacer(column.FromDIP(33));
        }
        row->Add(boxes.back());
        row->Add(label(&column, to_wx(fields[index].unit.shown()), Ink::soft),
                 wxSizerFlags().CentreVertical().Border(wxLEFT));
        column.add_row(row, 4);
    }
    for (wxTextCtrl* box : boxes) {
        box->Bind(wxEVT_TEXT, [&session, boxes](wxCommandEvent&) {
            std::vector<std::string> typed;
            for (const wxTextCtrl* each : boxes) {
                typed.push_back(to_utf8(each->GetValue()));
            }
            session.set_answer(lessons::join_answer(typed));
        });
        box->Bind(wxEVT_TEXT_ENTER, [&session, boxes](wxCommandEvent&) {
            const auto blank =
                std::ranges::find_if(boxes, [](const wxTextCtrl* each) { return each->IsEmpty(); });
            if (blank != boxes.end()) {
                (*blank)->SetFocus();
            } else {
                session.check();
            }
        });
    }
    return [&session, &fields, labels] {
        for (std::size_t index = 0; index < labels.size(); ++index) {
            labels[index]->set_look(
                marked(session, index, {"task-rule", Ink::soft, fields[index].label.shown()}));
        }
        return nullptr;
    };
}

/// Of those that the view shows for the question, which end with the blank.
void light_next_part(TaskSession& session, int way) {
    constexpr int count = static_cast<int>(scenery::MachinePart::blank);
    const auto lit = scenery::find_machine_part(trim(session.source().answer()));
    const int now = static_cast<int>(lit.value_or(scenery::MachinePart::none));
    const int next = now == 0 && way < 0 ? count : (now - 1 + way + count) % count + 1;
    session.set_answer(std::string(id_of(static_cast<scenery::MachinePart>(next))));
}

Update add_part_picker(Column& column, TaskSession& session) {
    Tile* tile = column.add(new Tile(&column, "task.part", {}), 12);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(label(&column, ui("Or light them in turn:"), Ink::soft), wxSizerFlags(1).CentreVertical());
    row->Add(icon_button(&column, "task.part.previous", "left", ui("The previous part"),
                         [&session] { light_next_part(session, -1); }));
    row->Add(icon_button(&column, "task.part.next", "right", ui("The next part"),
                         [&session] { light_next_part(session, 1); }));
    column.add_row(row, 4);
    return [&session, tile] {
        const auto part = scenery::find_machine_part(trim(session.source().answer()));
        if (!part || part == scenery::MachinePart::none) {
            tile->set_look({"task-pointer", Ink::accent, tr("Click the part on the machine."),
                            tr("Drag to look from another side, and turn the wheel to come closer."), true});
        } else {  // the name would give the answer away
            tile->set_look({"task-pointer",
                            Ink::accent,
                            is_judged(session) ? tr("You chose: {0}", title_of(*part))
                                               : tr("The part that you chose is lit. Press Check."),
                            {},
                            true});
        }
        return nullptr;
    };
}

}  // namespace

Update add_inputs(Column& column, TaskSession& session) {
    switch (session.exercise()->input) {
        case Input::fields:
            return add_fields(column, session);
        case Input::choice:
            return add_choices(column, session);
        case Input::machine_part:
            return add_part_picker(column, session);
        case Input::actions:
            return add_steps(column, session);
        default:
            return add_rules(column, session);
    }
}

}  // namespace stanok::gui
