// The teacher's side of the Class page: the steps of a week's work, the marks, and the details beside them.
#include <wx/button.h>
#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/split.hpp"
#include "app/gui/widgets/tabs.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;

constexpr std::size_t most_listed = 100;

Tile* command_tile(Column& column, Shell& shell, const char* command, TileLook look) {
    look.ink = Ink::accent;
    look.filled = look.bold = true;
    return column.add(new Tile(&column, std::string(command) + ".tile", std::move(look),
                               [&shell, command] { shell.run(command); }));
}

Column* make_welcome(wxWindow* parent, Shell& shell) {
    auto* column = new Column(parent, 24, 640);
    column->add(heading(column, ui("Teach a class"), 1.5), 20);
    column->add(
        new Tile(column, "class.how",
                 {"note", Ink::soft,
                  tr("You hand each student a file, and they hand one back, on a flash drive or in a shared "
                     "folder. Everything is graded on this computer. No server is needed.")}));
    command_tile(*column, shell, "class.new-book",
                 {.icon = "class",
                  .text = tr("Start a gradebook"),
                  .remark = tr("Type the names, or import them from a spreadsheet.")});
    command_tile(*column, shell, "class.open-book",
                 {.icon = "open",
                  .text = tr("Open a gradebook"),
                  .remark = tr("One file holds a class and all its work.")});
    command_tile(*column, shell, "class.new-task",
                 {.icon = "target-part",
                  .text = tr("Make a task"),
                  .remark = tr("Give a program that cuts the part; the drawing is made for you.")});
    command_tile(*column, shell, "class.example",
                 {.icon = "examples",
                  .text = tr("Look at an example"),
                  .remark = tr("A made-up class with marks, mistakes and runs to replay.")});
    column->arrange();
    return column;
}

class BookPage : public wxPanel {
public:
    BookPage(wxWindow* parent, Shell& shell) : wxPanel(parent), shell_(shell), model_(class_of(shell)) {
        welcome_ = make_welcome(this, shell);
        book_ = new wxPanel(this);
        book_->SetSizer(new wxBoxSizer(wxVERTICAL));
        book_->GetSizer()->Add(make_bar(), wxSizerFlags().Expand().Border(wxALL, FromDIP(6)));
        auto* split = new Split(book_, shell.workbench().settings, "class.details", wxRIGHT, 380);
        split->hold(make_details(split), make_marks(split));
        book_->GetSizer()->Add(split, wxSizerFlags(1).Expand());
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(welcome_, wxSizerFlags(1).Expand());
        GetSizer()->Add(book_, wxSizerFlags(1).Expand());

        for (Signal<>* signal : {&model_.changed, &model_.selected}) {
            signal->connect(this, [this] { CallAfter([this] { fill(); }); });
        }
        model_.collected.connect(
            this, [this] { details_->select(model_.collection->findings.empty() ? work_ : files_); });
        Bind(wxEVT_IDLE, [this](wxIdleEvent&) {  // work that was cancelled has stored some of its results
            if (std::exchange(was_working_, model_.working()) && !model_.working()) {
                model_.reread();
            }
        });
        fill();
    }

private:
    wxSizer* make_bar() {
        auto* bar = new wxBoxSizer(wxHORIZONTAL);
        const wxSizerFlags item = wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(4));
        title_ = new wxStaticText(book_, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(60, -1)),
                                  wxST_ELLIPSIZE_END | wxST_NO_AUTORESIZE, "class.book-title");
        title_->SetFont(text_font(1.2, true));
        bar->Add(title_, wxSizerFlags(item).Proportion(1));
        groups_ = new wxChoice(book_, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(140, -1)));
        groups_->SetName("class.groups");
        groups_->Bind(wxEVT_CHOICE, [this](wxCommandEvent& event) {
            model_.show_group(event.GetSelection() == 0 ? "" : to_utf8(event.GetString()));
        });
        bar->Add(groups_, item);
        for (const char* command : {"class.new-task", "class.assign", "class.collect"}) {
            bar->Add(shell_.make_button(book_, command, ButtonLook::framed), item);
        }
        const auto menu = [&](const char* name, const wxString& text,
                              const std::vector<std::string>& commands) {
            bar->Add(button(book_, name, text, [this, commands] { shell_.pop_up(commands); }, "down"), item);
        };
        menu("class.export", ui_in("gradebook", "Export"),
             {"class.export-scores", "class.export-report", "", "class.backup"});
        menu("class.more", ui("Gradebook"),
             {"class.add-students", "class.change-student", "class.remove-student", "", "class.choose-scale",
              "class.remove-task", "", "class.new-book", "class.open-book", "class.close-book"});
        return bar;
    }

    wxWindow* make_marks(wxWindow* parent) {
        auto* panel = new wxPanel(parent);
        auto* legend =
            new Paragraph(panel, ui("✓ passed · ×2 attempts · +3 d late · ≈ the same path as another's · "
                                    "✎ your mark or comment. A double click replays the run."));
        legend->SetForegroundColour(colour(Ink::soft));
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        wxWindow* grid = make_marks_grid(panel, shell_);
        set_role(grid, FocusRole::entrance);
        grid->SetMinSize(FromDIP(wxSize(100, 100)));
        panel->GetSizer()->Add(grid, wxSizerFlags(1).Expand());
        panel->GetSizer()->Add(legend, wxSizerFlags().Expand().Border(wxALL, FromDIP(6)));
        return panel;
    }

    wxWindow* make_details(wxWindow* parent) {
        details_ = new Tabs(parent);
        details_->add(work_ = new Column(details_, 10), ui_in("of a student", "Work"), "class.tab.work");
        details_->add(mistakes_ = new Column(details_, 10), ui("Mistakes"), "class.tab.mistakes");
        details_->add(files_ = new Column(details_, 10), ui("Collected files"), "class.tab.files");
        return details_;
    }

    void fill() {
        welcome_->Show(!model_.is_open());
        book_->Show(model_.is_open());
        title_->SetLabelText(to_wx(model_.shown().title));
        groups_->Clear();
        groups_->Append(ui("All groups"));
        groups_->SetSelection(0);
        for (const std::string& group : model_.everyone().groups()) {
            const int index = groups_->Append(to_wx(group));
            groups_->SetSelection(group == model_.group() ? index : groups_->GetSelection());
        }
        groups_->Show(groups_->GetCount() > 2);
        Layout();
        book_->Layout();
        for (Column* column : {work_, mistakes_, files_}) {
            column->cut_back();
        }
        fill_work();
        fill_mistakes();
        fill_files();
        for (Column* column : {work_, mistakes_, files_}) {
            column->arrange();
        }
    }

    void fill_work() {
        const ClassRecord& record = model_.everyone();
        const Pupil* pupil = record.find_pupil(model_.cell().pupil);
        const BookTask* task = record.find_task(model_.cell().task);
        if (pupil == nullptr || task == nullptr) {
            command_tile(*work_, shell_, pupil == nullptr ? "class.add-students" : "class.assign",
                         {.icon = pupil == nullptr ? "student" : "class-assign",
                          .text = pupil == nullptr ? tr("Add Students") : tr("Assign the first task"),
                          .remark = tr("Any task of the course will do, or one of your own.")});
            return;
        }
        work_->add(new Tile(work_, "class.student",
                            {"student", Ink::accent, record.label(*pupil), task->title.shown(), false, true}),
                   8);
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        if (record.entry(pupil->id, task->id).best() != nullptr) {
            row->Add(emphasised(
                         button(work_, "class.replay", ui("Replay"), [this] { shell_.run("class.replay"); })),
                     wxSizerFlags(1).Border(wxRIGHT, FromDIP(4)));
        }

        row->Add(
            button(work_, "class.give-mark", ui("Mark and Comment…"), [this] { shell_.run("class.mark"); }));
        work_->add_row(row, 4);
        add_entry_details(*work_, shell_);
    }

    void fill_mistakes() {
        const ClassRecord& record = model_.shown();
        const BookTask* task = record.find_task(model_.cell().task);
        const std::vector<CommonMistake> mistakes = record.mistakes(model_.cell().task);
        mistakes_->add(new Tile(mistakes_, "class.mistakes",
                                {"note", Ink::soft,
                                 mistakes.empty() ? tr("No mistakes so far") : tr("Commonest mistakes"),
                                 task != nullptr ? task->title.shown() : "", false, true}),
                       8);
        for (const CommonMistake& mistake : mistakes) {
            const auto show = [this, first = mistake.pupils.front()] {
                model_.select({first, model_.cell().task});
                details_->select(work_);
            };
            mistakes_->add(new Tile(mistakes_, "class.mistake",
                                    {"error", Ink::bad, mistake.title.text(),
                                     tr_n("{0} student: {1}", "{0} students: {1}", mistake.pupils.size(),
                                          record.labels(mistake.pupils))},
                                    show),
                           2);
        }
    }

    void fill_files() {
        const std::optional<Collection>& last = model_.collection;
        files_->add(new Tile(files_, "class.collected",
                             {"class-collect", Ink::soft,
                              last ? summary_of(*last).text()
                                   : tr("After collecting, files that need a look are listed here.")}),
                    8);
        for (std::size_t index = 0; last && index < std::min(last->findings.size(), most_listed); ++index) {
            files_->add(
                new Tile(files_, "class.file", {"warning", Ink::warning, last->findings[index].text()}), 2);
        }
    }

    Shell& shell_;
    ClassModel& model_;
    Column* welcome_;
    wxPanel* book_;
    wxStaticText* title_ = nullptr;
    wxChoice* groups_ = nullptr;
    Tabs* details_ = nullptr;
    Column* work_ = nullptr;
    Column* mistakes_ = nullptr;
    Column* files_ = nullptr;
    bool was_working_ = false;
};

}  // namespace

wxWindow* make_book_page(wxWindow* parent, Shell& shell) {
    return new BookPage(parent, shell);
}

}  // namespace stanok::gui
