// What a newcomer sees first. It is a page and no dialog, so the rest of the window stays in reach.
#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/statbmp.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/pages/pages.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/focus.hpp"
#include "base/error.hpp"
#include "base/folders.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"

namespace stanok::gui {
namespace {

class Welcome : public Column {
public:
    Welcome(wxWindow* parent, Shell& shell)
        : Column(parent, 20, 520), shell_(shell), course_(shell.workbench().shared<CourseModel>()) {
        auto* picture = new wxStaticBitmap(this, wxID_ANY, icon("welcome", Ink::strong, 170));
        auto* words = new wxBoxSizer(wxVERTICAL);
        words->Add(heading(this, "Stanok", 3));
        words->Add(label(this, ui("A trainer for CNC machining"), Ink::soft));
        auto* banner = new wxBoxSizer(wxHORIZONTAL);
        banner->Add(picture);
        banner->Add(words, wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(28)));
        add_row(banner, 24);
        const std::string promise =
            tr("Here you learn to run a CNC router and to write its programs. The machine is virtual, so "
               "nothing can break. Your first cut takes two minutes.");
        add(new Prose(this, escape_markup(promise), {}, 1.1), 16);

        add(heading(this, ui("Language / Язык"), 1), 18);
        add_row(make_languages(), 6);
        add(heading(this, ui("Your name"), 1), 18);
        add_name();
        wxButton* start =
            emphasised(button(this, "welcome.start", ui("Make My First Cut"), [this] { begin(); }));
        start->SetFont(text_font(1.15, true));
        start->SetMinSize(FromDIP(wxSize(-1, 46)));
        add(start, 14);
        add(new Tile(this, "welcome.skip",
                     {"open", Ink::soft, tr("Skip the course: I only want to work with programs")},
                     [this] { skip(); }),
            10);
    }

private:
    wxSizer* make_languages() {
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        for (const std::string& code : available_languages()) {
            const bool on = code == current_language();
            auto* tile = new Tile(
                this, "welcome.language." + code,
                {on ? "choice-on" : "undone", on ? Ink::accent : Ink::soft, language_name(code), {}, true},
                [this, code] { shell_.switch_language(code); });
            tile->SetMinSize({1, tile->height_for(FromDIP(200))});
            row->Add(tile, wxSizerFlags(1).Border(wxLEFT, row->IsEmpty() ? 0 : FromDIP(8)));
        }
        return row;
    }

    void add_name() {
        name_ = add(new wxTextCtrl(this, wxID_ANY, to_wx(course_.typed_name), wxDefaultPosition,
                                   wxDefaultSize, wxTE_PROCESS_ENTER, wxDefaultValidator, "welcome.name"),
                    6);
        set_role(name_, FocusRole::entrance);
        name_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { course_.typed_name = to_utf8(name_->GetValue()); });
        name_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { begin(); });
        remark_ = add(new Tile(this, "welcome.remark",
                               {.remark = tr("Your progress is kept under it, on this computer only.")}),
                      2);
        CallAfter([this] {
            name_->SetFocus();
            name_->SetInsertionPointEnd();
        });
    }

    void begin() {
        try {
            shell_.workbench().shared<Students>().add(course_.typed_name);
        } catch (const UserError& error) {
            remark_->set_look({"error", Ink::bad, error.finding().text()});
            arrange();
            name_->SetFocus();
            return;
        }
        course_.typed_name.clear();
        shell_.workbench().settings.set_flag("welcomed", true);
        begin_course(shell_);
    }

    void skip() {
        shell_.workbench().settings.set_flag("welcomed", true);
        if (shell_.workbench().shared<ProgramModel>().text().empty()) {
            const std::string example = "nameplate.nc";
            open_program_text(shell_, example,
                              gcode::load_program(content_folder() / "examples" / example).text);
        }
        shell_.reveal("workshop");
        shell_.workbench().notify(
            Notice{Severity::note,
                   msg("The lessons wait on the Course page, at the left."),
                   {{msg("Open and Load…"), [&shell = shell_] { shell.run("file.open"); }}}});
    }

    Shell& shell_;
    CourseModel& course_;
    wxTextCtrl* name_ = nullptr;
    Tile* remark_ = nullptr;
};

}  // namespace

wxWindow* make_welcome(wxWindow* parent, Shell& shell) {
    return new Welcome(parent, shell);
}

}  // namespace stanok::gui
