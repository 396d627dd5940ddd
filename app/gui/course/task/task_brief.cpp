#include "app/gui/course/task/task_brief.hpp"

#include <algorithm>
#include <utility>

#include <wx/button.h>
#include <wx/dialog.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/course/reading/article.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/view_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"
#include "lessons/course/document.hpp"
#include "lessons/part/design.hpp"
#include "sim/shop/listed_cutter.hpp"

namespace stanok::gui {
namespace {

/// A window of its own, so that the student can write the program beside it. It goes with `owner`.
void enlarge(FigureView* owner, const wxString& title) {
    if (auto* open = wxWindow::FindWindowByName("task.drawing.window", owner)) {
        open->Raise();
        return;
    }
    // Over the view, and clear of the editor.
    const wxWindow* top = wxGetTopLevelParent(owner);
    const wxRect window(top->ClientToScreen(wxPoint()), top->GetClientSize());
    const int left = owner->GetParent()->GetScreenRect().GetRight();
    const wxSize size(std::max(owner->FromDIP(660), window.GetRight() - left - owner->FromDIP(390)),
                      window.height * 4 / 5);
    const wxPoint corner(std::max(window.x, std::min(left, window.GetRight() - owner->FromDIP(385) - size.x)),
                         window.y + window.height / 10);
    auto* large =
        new wxDialog(owner, wxID_ANY, title, wxDefaultPosition, size,
                     wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER | wxMAXIMIZE_BOX, "task.drawing.window");
    (new FigureView(large, owner->figure()))->SetName("task.drawing.large");
    large->Bind(wxEVT_CHAR_HOOK, [large](wxKeyEvent& event) {
        if (event.GetKeyCode() == WXK_ESCAPE) {
            large->Close();
        } else {
            event.Skip();
        }
    });
    large->Bind(wxEVT_CLOSE_WINDOW, [large](wxCloseEvent&) { large->Destroy(); });
    // GTK loses a place that is given before the window is on the screen.
    large->Bind(wxEVT_ACTIVATE, [large, corner, placed = false](wxActivateEvent& event) mutable {
        if (event.GetActive() && !std::exchange(placed, true)) {
            large->Move(corner);
        }
        event.Skip();
    });
    large->Show();
}

void add_drawing(Column& column, Shell& shell, const lessons::Exercise& exercise) {
    auto* drawing = column.add(new FigureView(&column, drawing_of(*exercise.design)), 6);
    drawing->SetName("task.drawing");
    drawing->SetMinSize(column.FromDIP(wxSize(120, 270)));
    drawing->SetCursor(wxCURSOR_MAGNIFIER);
    drawing->leave_wheel_to_parent();
    drawing->DisableFocusFromKeyboard();  // Enlarge stands for it
    const auto show_large = [drawing, title = to_wx(exercise.title.shown())] { enlarge(drawing, title); };
    drawing->on_click = [show_large](Vec2) { show_large(); };

    const auto flat = [&](const char* name, const wxString& text, const char* icon_name,
                          std::function<void()> run) {
        auto* made = new wxButton(&column, wxID_ANY, text, wxDefaultPosition, wxDefaultSize,
                                  wxBU_EXACTFIT | wxBORDER_NONE, wxDefaultValidator, name);
        made->SetBitmap(icon(icon_name, Ink::accent));
        made->SetForegroundColour(colour(Ink::accent));
        made->Bind(wxEVT_BUTTON, [run = std::move(run)](wxCommandEvent&) { run(); });
        return made;
    };
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(flat("task.enlarge", ui("Enlarge"), "enlarge", show_large));
    row->AddStretchSpacer();
    if (exercise.input == lessons::Input::program || exercise.input == lessons::Input::actions) {
        row->Add(flat("task.target", ui("The Part in 3D"), "target-part", [&shell] {
            auto& view = shell.workbench().shared<ViewModel>();
            const bool showing = view.target_look() == TargetLook::alone && shell.is_shown("workshop-view");
            view.set_target_look(showing ? TargetLook::ghost : TargetLook::alone);
            shell.reveal("workshop-view");
        }));
    }
    column.add_row(row, 0);
}

void add_workplace(Column& column, const lessons::Workplace& workplace) {
    add_caption(column, tr("Blank and cutter"));
    const sim::Setup& setup = workplace.setup;
    const Vec3 size = setup.blank.box.size();
    const Vec3 corner = setup.blank.box.min - setup.work_origin;
    const bool bar = setup.blank.shape == sim::BlankShape::bar;
    column.add(new Tile(&column, "task.blank",
                        {"blank", Ink::soft,
                         bar ? tr("Bar Ø{0} × {1} mm", size.y, size.x)
                             : tr("Blank {0} × {1} × {2} mm", size.x, size.y, size.z),
                         bar ? tr("On the A axis, from X0, with Z0 on the axis")
                             : tr("Near left corner at X{0} Y{1}, top at Z{2}", corner.x, corner.y,
                                  corner.z + size.z)}),
               2);
    for (const auto& [number, cutter] : setup.cutters) {
        const bool one_of_several = number == setup.first_tool && setup.cutters.size() > 1;
        column.add(new Tile(&column, "task.cutter",
                            {"task-cutter", Ink::soft,
                             "T" + std::to_string(number) + ": " +
                                 sim::describe_as_listed(cutter, number, workplace.start.tools).text(),
                             one_of_several ? tr("In the spindle at the start") : ""}),
                   2);
    }
}

}  // namespace

void add_brief(Column& column, Shell& shell, const TaskSession& session) {
    const lessons::Exercise& exercise = *session.exercise();
    column.add(new Prose(&column, "<h2>" + escape_markup(exercise.title.shown()) + "</h2>", {}, 1), 2)
        ->SetName("task.title");
    add_task_text(column, shell, session.request().task, exercise.statement, "task.statement");
    if (!exercise.listing.empty() && exercise.input != lessons::Input::actions) {
        const std::string html = "<pre numbered>" + escape_markup(exercise.listing.shown()) + "</pre>";
        column.add(new Prose(&column, html, {}, 1))->SetName("task.listing");
    }
    if (exercise.design) {
        add_drawing(column, shell, exercise);
    }
    if (exercise.input == lessons::Input::program && exercise.workplace.has_blank) {
        add_workplace(column, exercise.workplace);
    }
}

wxWindow* add_task_text(Column& column, Shell& shell, const lessons::Task& task, const lessons::Text& text,
                        const std::string& name) {
    const lessons::Surroundings surroundings{task.folder, task.translations.get(), current_language()};
    return add_article(column, shell, parse_markdown(text.shown(), surroundings), name, 1, 4);
}

wxWindow* add_caption(Column& column, const std::string& text) {
    wxStaticText* caption = label(&column, to_wx(text), Ink::soft);
    caption->SetFont(text_font(0.9, true));
    return column.add(caption, 12);
}

}  // namespace stanok::gui
