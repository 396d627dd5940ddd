// The strip under the view: preview or machine, play and step, and a timeline that marks the findings.
#include <algorithm>
#include <memory>

#include <wx/button.h>
#include <wx/choice.h>
#include <wx/dcclient.h>
#include <wx/graphics.h>
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {
namespace {

class Scrubber : public wxWindow {
public:
    Scrubber(wxWindow* parent, Workbench& workbench)
        : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize,
                   wxFULL_REPAINT_ON_RESIZE | wxWANTS_CHARS, "timeline"),
          player_(workbench.shared<Player>()),
          program_(workbench.shared<ProgramModel>()) {
        SetMinSize(FromDIP(wxSize(140, 28)));
        SetFont(fixed_font(0.9));
        SetToolTip(ui("Drag to any moment of the program. The arrow keys step by blocks."));
        player_.changed.connect(this, [this] { Refresh(); });
        program_.findings_changed.connect(this, [this] { take_findings(); });
        take_findings();
        Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
        Bind(wxEVT_LEFT_DOWN, &Scrubber::on_press, this);
        Bind(wxEVT_MOTION, [this](wxMouseEvent& event) {
            if (event.LeftIsDown()) {
                player_.seek(time_at(event.GetX()));
            }
        });
        Bind(wxEVT_KEY_DOWN, &Scrubber::on_key, this);
    }

    wxString GetLabel() const override {
        return to_wx(format_duration(player_.time_s()) + "/" + format_duration(player_.duration_s()));
    }

private:
    void take_findings() {
        timed_ = program_.findings();
        std::erase_if(timed_, [](const Finding& finding) { return !finding.time_s; });
        Refresh();
    }

    double left() const { return FromDIP(9); }
    double length() const {
        return std::max(1.0, GetClientSize().x - GetTextExtent(GetLabel()).x - 3 * left());
    }
    double x_at(double time_s) const {
        return left() + length() * std::min(1.0, time_s / std::max(player_.duration_s(), 1e-9));
    }
    double time_at(double x) const { return (x - left()) / length() * player_.duration_s(); }

    void on_press(wxMouseEvent& event) {
        SetFocus();
        player_.pause();
        player_.seek(time_at(event.GetX()));
        const auto near = std::ranges::find_if(timed_, [&](const Finding& finding) {
            return std::abs(x_at(*finding.time_s) - event.GetX()) < FromDIP(5);
        });
        if (near != timed_.end()) {
            program_.finding_picked.emit(Finding(*near));
        }
    }

    void on_key(wxKeyEvent& event) {
        switch (event.GetKeyCode()) {
            case WXK_LEFT:
                player_.step_block(false);
                break;
            case WXK_RIGHT:
                player_.step_block(true);
                break;
            case WXK_HOME:
                player_.seek(0);
                break;
            case WXK_END:
                player_.seek(infinity);
                break;
            default:
                event.Skip(!HandleAsNavigationKey(event));
        }
    }

    void paint() {
        wxPaintDC dc(this);
        const double middle = GetClientSize().y / 2.0;
        dc.SetTextForeground(colour(Ink::strong));
        dc.DrawLabel(GetLabel(), wxRect(GetClientSize()).Deflate(FromDIP(6), 0),
                     wxALIGN_RIGHT | wxALIGN_CENTRE_VERTICAL);
        const std::unique_ptr<wxGraphicsContext> context(wxGraphicsContext::Create(dc));
        const double knob = x_at(player_.time_s());
        const double unit = FromDIP(4);
        context->SetPen(wxPen(tint(Ink::soft, 0.35), FromDIP(4)));
        context->StrokeLine(left(), middle, left() + length(), middle);
        context->SetPen(wxPen(colour(Ink::accent), FromDIP(4)));
        context->StrokeLine(left(), middle, knob, middle);
        context->SetBrush(colour(Ink::paper));
        context->SetPen(wxPen(colour(Ink::accent), FromDIP(2)));
        context->DrawEllipse(knob - 1.6 * unit, middle - 1.6 * unit, 3.2 * unit, 3.2 * unit);
        for (const Finding& finding : timed_) {  // a cross for an error, a stroke for the rest
            const double x = x_at(*finding.time_s);
            const double slant = finding.severity == Severity::error ? unit : 0;
            context->SetPen(wxPen(colour(ink_of(finding.severity)), FromDIP(3)));
            context->StrokeLine(x - slant, middle - 1.5 * unit, x + slant, middle + 1.5 * unit);
            context->StrokeLine(x + slant, middle - 1.5 * unit, x - slant, middle + 1.5 * unit);
        }
    }

    Player& player_;
    ProgramModel& program_;
    Findings timed_;
};

wxWindow* make_timeline_bar(wxWindow* parent, Shell& shell) {
    Player& player = shell.workbench().shared<Player>();
    auto* bar = new wxPanel(parent);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    const wxSizerFlags centred = wxSizerFlags().CentreVertical();
    row->AddSpacer(bar->FromDIP(3));
    for (const char* command : {"view.preview", "view.machine", "preview.back"}) {
        row->Add(shell.make_button(
                     bar, command,
                     std::string_view(command).starts_with("view") ? ButtonLook::flat : ButtonLook::icon),
                 centred);
    }
    wxButton* play = icon_button(bar, "preview.play", "play", ui("Play or pause the preview") + " (F5)",
                                 [&shell] { shell.run("preview.play"); });
    player.changed.connect(play, [&player, play, shown = std::make_shared<bool>(false)] {
        if (std::exchange(*shown, player.playing()) != player.playing()) {
            play->SetBitmap(icon(player.playing() ? "pause" : "play"));
        }
    });
    row->Add(play, centred);
    row->Add(shell.make_button(bar, "preview.forward", ButtonLook::icon), centred);
    row->Add(new Scrubber(bar, shell.workbench()), wxSizerFlags(centred).Proportion(1));
    bar->SetSizer(row);
    return bar;
}

wxWindow* make_speed_choice(wxWindow* parent, Player& player) {
    auto* choice = new wxChoice(parent, wxID_ANY);
    choice->SetName("speed");
    choice->SetToolTip(ui("How many times faster than life the simulator runs"));
    for (const double speed : Player::speeds) {
        choice->Append(to_wx("×" + format_number(speed)));
    }
    const auto follow = [choice, &player] {
        const auto index = static_cast<int>(std::ranges::lower_bound(Player::speeds, player.speed()) -
                                            Player::speeds.begin());
        if (choice->GetSelection() != index) {
            choice->SetSelection(index);
        }
    };
    follow();
    player.changed.connect(choice, follow);
    choice->Bind(wxEVT_CHOICE, [&player](wxCommandEvent& event) {
        player.set_speed(Player::speeds.at(static_cast<std::size_t>(event.GetSelection())));
    });
    return choice;
}

void install(Shell& shell) {
    Player& player = shell.workbench().shared<Player>();
    SceneModel& scenes = shell.workbench().shared<SceneModel>();
    shell.add_command({.id = "view.preview",
                       .label = msg("Preview"),
                       .tip = msg("Show what the program would cut, with no set-up"),
                       .menu = Menu::view,
                       .order = 0,
                       .run = [&scenes] { scenes.show(Showing::preview); },
                       .checked = [&scenes] { return scenes.showing() == Showing::preview; }});
    shell.add_command({.id = "view.machine",
                       .label = msg_in("page", "Machine"),
                       .tip = msg("Show the machine as you have set it up"),
                       .menu = Menu::view,
                       .order = 10,
                       .run = [&scenes] { scenes.show(Showing::machine); },
                       .checked = [&scenes] { return scenes.showing() == Showing::machine; }});
    shell.add_command({.id = "preview.play",
                       .label = msg("Play or Pause the Preview"),
                       .key = "F5",
                       .menu = Menu::view,
                       .order = 100,
                       .run = [&player] { player.playing() ? player.pause() : player.play(); }});
    shell.add_command({.id = "preview.back",
                       .label = msg("One Block Back"),
                       .icon = "block-back",
                       .key = "Shift+F6",
                       .menu = Menu::view,
                       .order = 110,
                       .run = [&player] { player.step_block(false); }});
    shell.add_command({.id = "preview.forward",
                       .label = msg("One Block Forward"),
                       .icon = "block-forward",
                       .key = "F6",
                       .menu = Menu::view,
                       .order = 120,
                       .run = [&player] { player.step_block(true); }});
    shell.add_pane(
        {.id = "timeline", .area = Area::under_view, .order = 100, .create = [&shell](wxWindow* parent) {
             return make_timeline_bar(parent, shell);
         }});
    shell.add_pane(
        {.id = "speed", .area = Area::toolbar, .order = 800, .create = [&player](wxWindow* parent) {
             return make_speed_choice(parent, player);
         }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
