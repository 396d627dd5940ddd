// The class at a glance: a row for each student, a column for each task.
#include <algorithm>

#include <wx/dc.h>
#include <wx/grid.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "lessons/classroom/calendar.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;

constexpr int column_dip = 150;

/// The page's legend explains the signs.
std::string text_of(const ClassRecord& record, Id pupil, Id task) {
    const Entry& entry = record.entry(pupil, task);
    const std::optional<int> score = entry.score();
    std::string text = entry.assigned ? "—" : "";
    if (score) {
        text = (*score == 100 ? "✓ " : "") + record.scale.mark_for(*score);
    }
    text += entry.submissions.size() > 1 ? "  ×" + std::to_string(entry.submissions.size()) : "";
    text += entry.days_late() > 0 ? "  " + tr("+{0} d", entry.days_late()) : "";
    text += record.same_path(pupil, task).empty() ? "" : "  ≈";
    return text + (entry.remark.score || !entry.remark.comment.empty() ? "  ✎" : "");
}

wxColour ground_of(const Entry& entry) {
    const std::optional<int> score = entry.score();
    if (!score) {
        return days_past(entry.due, unix_now_s()) > 0 ? tint(Ink::soft) : colour(Ink::paper);
    }
    if (*score == 100) {
        return tint(Ink::good);
    }
    return tint(*score >= 50 ? Ink::warning : Ink::bad);
}

void offer_commands(Shell& shell) {
    shell.pop_up({"class.replay", "class.mark", "", "class.change-student", "class.remove-student",
                  "class.remove-task"});
}

class MarksGrid : public wxGrid {
public:
    MarksGrid(wxWindow* parent, Shell& shell)
        : wxGrid(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxWANTS_CHARS, "class.grid"),
          model_(class_of(shell)) {
        CreateGrid(0, 0, wxGridSelectNone);
        EnableEditing(false);
        DisableDragRowSize();
        SetDefaultCellOverflow(false);
        SetDefaultCellAlignment(wxALIGN_CENTRE, wxALIGN_CENTRE);
        SetDefaultCellBackgroundColour(colour(Ink::paper));
        SetDefaultCellTextColour(colour(Ink::strong));
        SetDefaultColSize(FromDIP(column_dip));
        SetRowLabelAlignment(wxALIGN_LEFT, wxALIGN_CENTRE);
        SetLabelFont(text_font());
        SetGridLineColour(colour(Ink::faint));
        SetColLabelSize(3 * GetCharHeight() + FromDIP(8));

        Bind(wxEVT_GRID_SELECT_CELL, [this](wxGridEvent& event) { pick(event.GetRow(), event.GetCol()); });
        Bind(wxEVT_GRID_LABEL_LEFT_CLICK,
             [this](wxGridEvent& event) { pick(event.GetRow(), event.GetCol()); });
        Bind(wxEVT_GRID_CELL_LEFT_DCLICK, [&shell](wxGridEvent&) { shell.run("class.replay"); });
        const auto offer = [this, &shell](wxGridEvent& event) {
            pick(event.GetRow(), event.GetCol());
            offer_commands(shell);
        };
        Bind(wxEVT_GRID_CELL_RIGHT_CLICK, offer);
        Bind(wxEVT_GRID_LABEL_RIGHT_CLICK, offer);
        Bind(wxEVT_KEY_DOWN, [&shell](wxKeyEvent& event) {
            if (event.GetKeyCode() == WXK_RETURN) {
                shell.run("class.replay");
            } else if (event.GetKeyCode() == WXK_MENU || event.GetKeyCode() == WXK_WINDOWS_MENU) {
                offer_commands(shell);
            } else {
                event.Skip();
            }
        });
        model_.changed.connect(this, [this] { fill(); });
        model_.selected.connect(this, [this] { CallAfter([this] { follow(); }); });
        fill();
    }

    /// Every row as plain text.
    wxString GetLabel() const override {
        wxString text;
        for (int row = 0; row < GetNumberRows(); ++row) {
            text += GetRowLabelValue(row).Strip(wxString::both);
            for (int column = 0; column < GetNumberCols(); ++column) {
                text += "|" + GetCellValue(row, column);
            }
            text += "\n";
        }
        return text;
    }

    /// The toolkit shows the selected cell only while the grid has the focus, yet the details are about it.
    void DrawCellHighlight(wxDC& canvas, const wxGridCellAttr* /*attributes*/) override {
        canvas.SetPen(wxPen(colour(Ink::accent), FromDIP(2)));
        canvas.SetBrush(*wxTRANSPARENT_BRUSH);
        canvas.DrawRectangle(CellToRect(GetGridCursorCoords()).Deflate(1));
    }

private:
    /// A negative index keeps the student or the task.
    void pick(int row, int column) {
        const ClassRecord& record = model_.shown();
        if (!filling_ && row < std::ssize(record.pupils) && column < std::ssize(record.tasks)) {
            model_.select({row < 0 ? model_.cell().pupil : (record.pupils.begin() + row)->id,
                           column < 0 ? model_.cell().task : (record.tasks.begin() + column)->id});
        }
    }

    void follow() {
        const ClassRecord& record = model_.shown();
        const auto row = std::ranges::find(record.pupils, model_.cell().pupil, &Pupil::id);
        const auto column = std::ranges::find(record.tasks, model_.cell().task, &BookTask::id);
        if (row != record.pupils.end() && column != record.tasks.end()) {
            GoToCell(static_cast<int>(row - record.pupils.begin()),
                     static_cast<int>(column - record.tasks.begin()));
        }
    }

    wxString heading_of(const BookTask& task) {
        const ClassRecord& record = model_.shown();
        const auto handed_in = std::ranges::count_if(record.pupils, [&](const Pupil& pupil) {
            return record.entry(pupil.id, task.id).best() != nullptr;
        });
        const std::vector<wxString> lines =
            wrap_text(this, to_wx(task.title.shown()), FromDIP(column_dip - 16));
        wxString text;
        for (std::size_t index = 0; index < std::min<std::size_t>(lines.size(), 2); ++index) {
            text += lines[index] + (index == 1 && lines.size() > 2 ? to_wx("…\n") : to_wx("\n"));
        }
        return text + ui("{0} of {1} in", handed_in, record.pupils.size());
    }

    void fill() {
        const ClassRecord& record = model_.shown();
        const wxGridUpdateLocker one_repaint(this);
        filling_ = true;
        if (GetNumberRows() > 0) {
            DeleteRows(0, GetNumberRows());
        }
        if (GetNumberCols() > 0) {
            DeleteCols(0, GetNumberCols());
        }
        AppendCols(static_cast<int>(record.tasks.size()));
        AppendRows(static_cast<int>(record.pupils.size()));
        int widest = FromDIP(140);
        for (int row = 0; const Pupil& pupil : record.pupils) {
            const wxString name = to_wx("  " + model_.everyone().label(pupil));
            widest = std::max(widest, GetTextExtent(name).x + FromDIP(16));
            SetRowLabelValue(row, name);
            for (int column = 0; const BookTask& task : record.tasks) {
                SetCellValue(row, column, to_wx(text_of(model_.everyone(), pupil.id, task.id)));
                SetCellBackgroundColour(row, column++, ground_of(record.entry(pupil.id, task.id)));
            }
            ++row;
        }
        SetRowLabelSize(std::min(widest, FromDIP(320)));
        for (int column = 0; const BookTask& task : record.tasks) {
            SetColLabelValue(column++, heading_of(task));
        }
        follow();
        filling_ = false;
    }

    ClassModel& model_;
    bool filling_ = false;
};

}  // namespace

wxWindow* make_marks_grid(wxWindow* parent, Shell& shell) {
    return new MarksGrid(parent, shell);
}

}  // namespace stanok::gui
