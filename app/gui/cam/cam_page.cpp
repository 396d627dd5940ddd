// The CAM page: from a drawing to a program. Its bar runs from left to right as the work does.
#include <wx/button.h>
#include <wx/menu.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/statline.h>
#include <wx/textctrl.h>
#include <wx/toplevel.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/split.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "base/files.hpp"
#include "cam/milling/examples.hpp"
#include "cam/milling/job_file.hpp"
#include "cam/milling/program.hpp"

namespace stanok::gui {
namespace {

constexpr const char* begun_setting = "cam.begun";

CamModel& model_of(Shell& shell) {
    return shell.workbench().shared<CamModel>();
}

void open_file(Shell& shell, const std::filesystem::path& path, bool add = false) {
    shell.workbench().settings.set_flag(begun_setting, true);
    shell.reveal("cam");
    model_of(shell).open(path, add);
}

void ask_to_open(Shell& shell, bool add) {
    const FileKind kind{msg("Drawings and CAM jobs"),
                        "*.dxf;*.igs;*.iges;*.dwg;*" + std::string(cam::job_extension)};
    if (const auto path = ask_file_to_open(shell.window(), msg("Open a Drawing or a Job"), kind)) {
        open_file(shell, *path, add);
    }
}

void ask_to_save(Shell& shell) {
    const cam::MillingJob& job = model_of(shell).job();
    const std::string ending(cam::job_extension);
    const std::filesystem::path name =
        path_from_utf8((job.title.empty() ? tr("job") : job.title) + ending).filename();
    if (const auto path =
            ask_file_to_save(shell.window(), msg("Save the Job"), {msg("CAM jobs"), "*" + ending}, name)) {
        write_file(*path, cam::format_job(job));
        shell.workbench().notify(
            Notice{Severity::note, msg("The job is saved as {0}.", path_to_utf8(*path))});
    }
}

void send_program(Shell& shell, bool play) {
    model_of(shell).when_planned(shell.window(), [&shell, play](const cam::MillingPlan& plan) {
        const std::string title = plan.job.title.empty() ? tr("job") : plan.job.title;
        if (hand_over_program(shell, title, cam::write_milling_program(plan)) && play) {
            shell.reveal("workshop-view");
            shell.workbench().shared<Player>().play();
        }
    });
}

/// So that the page is not first seen empty. A task has a job of its own.
void begin_with_example(Shell& shell) {
    Settings& settings = shell.workbench().settings;
    if (!settings.flag(begun_setting, false) && !shell.workbench().shared<TaskSession>().is_open()) {
        settings.set_flag(begun_setting, true);
        if (model_of(shell).job().contours.empty()) {
            model_of(shell).replace(cam::example_jobs().at(1).make());
        }
    }
}

void offer_examples(Shell& shell, wxWindow* button) {
    wxMenu menu;
    for (const auto& [title, make] : cam::example_jobs()) {
        menu.Bind(
            wxEVT_MENU, [&shell, make = make](wxCommandEvent&) { model_of(shell).replace(make()); },
            menu.Append(wxID_ANY, to_wx(title))->GetId());
    }
    button->PopupMenu(&menu, 0, button->GetSize().y);
}

class CamPage : public wxPanel {
public:
    CamPage(wxWindow* parent, Shell& shell)
        : wxPanel(parent), shell_(shell), model_(model_of(shell)), bar_(new wxBoxSizer(wxHORIZONTAL)) {
        add_file_buttons();
        add_drawing_buttons();
        bar_->AddStretchSpacer();
        add(button(this, "cam.to-editor", ui("To the Editor"), [this] { send_program(shell_, false); }));
        add(emphasised(
            button(this, "cam.simulate", ui("Simulate the Job"), [this] { send_program(shell_, true); })));

        auto* split = new Split(this, shell.workbench().settings, "cam.sash", wxRIGHT, 345);
        wxWindow* drawing = make_drawing_pane(split, model_);
        auto* tabs = new Tabs(split);
        tabs->add(make_operations_pane(tabs, model_), ui("Operations"), "cam.tab.operations");
        tabs->add(make_job_form(tabs, model_), ui("Blank and program"), "cam.tab.job");
        split->hold(tabs, drawing);
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(bar_, wxSizerFlags().Expand().Border(wxALL, FromDIP(4)));
        column->Add(split, wxSizerFlags(1).Expand());
        SetSizer(column);

        shell.window()->Bind(wxEVT_CHAR_HOOK, &CamPage::on_key, this);
        model_.view_changed.connect(this, [this] { enable_buttons(); });
        enable_buttons();
    }

private:
    wxButton* add(wxButton* made) {
        made->SetMinSize({std::max(made->GetBestSize().x, FromDIP(28)), -1});
        bar_->Add(made, wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(2)));
        return made;
    }
    void add_separator() {
        bar_->Add(new wxStaticLine(this, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxLI_VERTICAL),
                  wxSizerFlags().Expand().Border(wxALL, FromDIP(4)));
    }

    void add_file_buttons() {
        add(button(
                this, "cam.open", ui("Open…"), [this] { ask_to_open(shell_, false); }, "open"))
            ->SetToolTip(ui("Open a DXF or IGES drawing, or a saved job"));
        add(button(this, "cam.examples", ui("Examples"),
                   [this] { offer_examples(shell_, FindWindow("cam.examples")); }));
        add(icon_button(this, "cam.new", "new", ui("Start afresh"), [this] { model_.start_afresh(); }));
        add(icon_button(this, "cam.save", "save", ui("Save the job"), [this] { ask_to_save(shell_); }));
        undo_ = add(icon_button(this, "cam.undo", "undo", ui("Undo"), [this] { model_.undo(); }));
        redo_ = add(icon_button(this, "cam.redo", "redo", ui("Redo"), [this] { model_.redo(); }));
    }

    void add_drawing_buttons() {
        const auto add_dialog = [this](const std::string& name, const wxString& tip,
                                       void (*ask)(wxWindow*, CamModel&)) {
            add(icon_button(this, "cam." + name, "cam-" + name, tip,
                            [this, ask] { ask(shell_.window(), model_); }));
        };
        add_separator();
        add_dialog("rectangle", ui("Draw a rectangle"), ask_rectangle);
        add_dialog("circle", ui("Draw a circle"), ask_circle);
        add_dialog("arc", ui("Draw an arc"), ask_arc);
        add_dialog("lettering", ui("Add lettering, straight or along an arc"), ask_lettering);
        add_separator();
        add_dialog("move", ui("Move or scale the picked contours, or the whole drawing"), ask_move);
        add_dialog("join", ui("Join the ends of open contours"), ask_join);
        delete_ = add(icon_button(this, "cam.delete", "cam-delete", ui("Delete the picked contours"),
                                  [this] { delete_picked(); }));
    }

    void delete_picked() {
        const CamModel::Picks picks = model_.picked();
        model_.pick({});
        model_.change([&](cam::MillingJob& job) { cam::remove_contours(job, picks); });
    }

    void enable_buttons() {
        undo_->Enable(model_.can_undo());
        redo_->Enable(model_.can_redo());
        delete_->Enable(!model_.picked().empty());
        CallAfter([this] {  // a button that disables itself leaves the keys with nobody
            if (FindFocus() == nullptr && IsShownOnScreen() &&
                dynamic_cast<wxTopLevelWindow*>(wxGetTopLevelParent(this))->IsActive()) {
                SetFocusIgnoringChildren();
            }
        });
    }

    /// On this page, the keys that would act on the program out of sight act on the job.
    void on_key(wxKeyEvent& event) {
        if (!IsShownOnScreen()) {
            event.Skip();
            return;
        }
        const bool typing = dynamic_cast<wxTextCtrl*>(FindFocus()) != nullptr;
        const int key = event.GetKeyCode();
        if (event.GetModifiers() == wxMOD_CONTROL && key == 'Z') {
            CallAfter([this] { model_.undo(); });  // later, since the form that has the key is made anew
        } else if (event.GetModifiers() == wxMOD_CONTROL && key == 'Y') {
            CallAfter([this] { model_.redo(); });
        } else if (event.GetModifiers() == wxMOD_CONTROL && key == 'S') {
            ask_to_save(shell_);
        } else if (event.GetModifiers() == wxMOD_CONTROL && key == 'O') {
            ask_to_open(shell_, false);
        } else if (key == WXK_DELETE && !typing) {
            CallAfter([this] { delete_picked(); });
        } else {
            event.Skip();
        }
    }

    Shell& shell_;
    CamModel& model_;
    wxBoxSizer* bar_;
    wxButton* undo_ = nullptr;
    wxButton* redo_ = nullptr;
    wxButton* delete_ = nullptr;
};

void install(Shell& shell) {
    shell.add_pane({.id = "cam",
                    .area = Area::page,
                    .order = 300,
                    .title = msg("CAM"),
                    .icon = "cam-pocket",
                    .create = [&shell](wxWindow* parent) {
                        begin_with_example(shell);
                        return new CamPage(parent, shell);
                    }});
    const auto add_command = [&](const char* id, Message label, int order, std::function<void()> run) {
        shell.add_command({.id = id,
                           .label = std::move(label),
                           .menu = Menu::tools,
                           .order = order,
                           .run = std::move(run)});
    };
    add_command("tools.cam-open", msg("Open a Drawing or a CAM Job…"), 300,
                [&shell] { ask_to_open(shell, false); });
    add_command("tools.cam-add", msg("Add a Drawing to the CAM Job…"), 310,
                [&shell] { ask_to_open(shell, true); });
    add_command("tools.cam-save", msg("Save the CAM Job…"), 320, [&shell] { ask_to_save(shell); });
    for (const std::string_view ending :
         {std::string_view(".dxf"), {".igs"}, {".iges"}, {".dwg"}, cam::job_extension}) {
        shell.add_file_kind(std::string(ending),
                            [&shell](const std::filesystem::path& path) { open_file(shell, path); });
    }
    follow_tasks(shell);
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
