#include "app/gui/shell/main_window.hpp"

#include <algorithm>

#include <wx/display.h>
#include <wx/menu.h>
#include <wx/sizer.h>

#include "app/gui/shell/notice_bar.hpp"
#include "app/gui/shell/pane_layout.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"

namespace stanok::gui {
namespace {

/// The pages that hold other panes, and then all in their order.
void complete_pages(std::vector<Pane>& panes) {
    if (std::ranges::find(panes, Area::laboratory, &Pane::area) != panes.end()) {
        panes.push_back({"laboratories", Area::page, 400, msg("Labs"), "flask"});
    }
    panes.push_back({"workshop", Area::page, 0, msg_in("page", "Machine"), "router"});
    std::ranges::stable_sort(panes, {}, &Pane::order);
}

void add_page_commands(Shell& shell, const std::vector<Pane>& panes) {
    int number = 0;
    for (const Pane& pane : panes) {
        if (pane.area == Area::page) {
            ++number;
            shell.add_command({.id = "page." + pane.id,
                               .label = msg("{0} Page", pane.title),
                               .key = "Alt+" + std::to_string(number),
                               .menu = Menu::view,
                               .order = number - 200,  // above all else
                               .run = [&shell, id = pane.id] {
                                   shell.reveal(id);
                                   lead_focus_to(shell.window()->FindWindow(to_wx("pane." + id)));
                               }});
        }
    }
}

}  // namespace

MainWindow::MainWindow(Workbench& workbench, std::function<void()> rebuild)
    : wxFrame(nullptr, wxID_ANY, "Stanok"), workbench_(workbench), rebuild_(std::move(rebuild)) {
    SetIcon(icon("stanok", Ink::strong, 64).GetIcon(wxSize(64, 64)));
    restore_place();
    wxWindow* notices = make_notice_bar(this, workbench);
    install_features(*this);
    complete_pages(panes_);
    add_page_commands(*this, panes_);
    commands_.build_menu_bar();
    layout_ = new PaneLayout(this, workbench.settings, panes_);

    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(layout_, wxSizerFlags(1).Expand());
    column->Add(notices, wxSizerFlags().Expand());
    column->Add(make_progress_bar(this, workbench), wxSizerFlags().Expand());
    SetSizer(column);
    Layout();
    layout_->fill();
    serve_keyboard(this);

    accept_dropped_files(this, [this](const std::filesystem::path& path) { open_file(path); });
    Bind(wxEVT_CLOSE_WINDOW, &MainWindow::on_close, this);
    Bind(wxEVT_SYS_COLOUR_CHANGED, [this, was_dark = is_dark()](wxSysColourChangedEvent& event) {
        if (is_dark() != was_dark) {
            rebuild_();
        }
        event.Skip();
    });
    save_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { workbench_.settings.save(); });
    save_timer_.Start(3000);
}

MainWindow::~MainWindow() {
    SendDestroyEvent();
    DestroyChildren();  // while the commands and the shell that they refer to still exist
}

void MainWindow::restore_place() {
    const Settings& settings = workbench_.settings;
    const wxSize screen = wxDisplay().GetClientArea().GetSize();
    wxSize least = FromDIP(wxSize(1000, 600));
    least.DecTo(screen);
    SetMinSize(least);
    const auto side = [&](const std::string& key, int usual, int low, int high) {
        return static_cast<int>(std::clamp<double>(settings.number(key, FromDIP(usual)), low, high));
    };
    // After SetSize, wxGTK would wait for the frame's borders and lay the window out two pixels wide
    // meanwhile.
    SetClientSize(side("window.width", 1500, least.x, screen.x),
                  side("window.height", 900, least.y, screen.y));
    Maximize(settings.flag("window.maximized", screen.x <= FromDIP(1600)));
}

void MainWindow::remember_place() {
    Settings& settings = workbench_.settings;
    settings.set_flag("window.maximized", IsMaximized());
    if (!IsMaximized() && !IsIconized()) {
        settings.set_number("window.width", GetClientSize().x);
        settings.set_number("window.height", GetClientSize().y + GetMenuBar()->GetSize().y);
    }
}

void MainWindow::on_close(wxCloseEvent& event) {
    if (event.CanVeto() &&
        !std::ranges::all_of(closing_checks_, [](const auto& may_close) { return may_close(); })) {
        event.Veto();
        return;
    }
    remember_place();
    try {
        workbench_.settings.save();
    } catch (const UserError& error) {
        show_error(this, error.finding());
    }
    Destroy();
}

void MainWindow::open_file(const std::filesystem::path& path) {
    const auto kind = file_kinds_.find(lower_case(path_to_utf8(path.extension())));
    (kind != file_kinds_.end() ? kind->second : file_kinds_.at(""))(path);
}

std::vector<std::string> MainWindow::shown_panes() {
    std::vector<std::string> ids;
    for (const Pane& pane : panes_) {
        if (is_shown(pane.id)) {
            ids.push_back(pane.id);
        }
    }
    return ids;
}

wxWindow* MainWindow::make_button(wxWindow* parent, const std::string& command, ButtonLook look) {
    return commands_.make_button(parent, command, look);
}

bool MainWindow::reveal(const std::string& pane) {
    return layout_ != nullptr && layout_->reveal(pane);
}

bool MainWindow::is_shown(const std::string& pane) {
    return layout_ != nullptr && layout_->is_shown(pane);
}

void MainWindow::hide_sidebar() {
    if (layout_ != nullptr) {
        layout_->hide_sidebar();
    }
}

void MainWindow::point_at(const std::string& name) {
    if (layout_ != nullptr) {
        layout_->point_at(name);
    }
}

void MainWindow::switch_language(const std::string& language) {
    workbench_.settings.set_text("language", language);
    if (language != current_language()) {
        set_language(language);
        rebuild_();
    }
}

void MainWindow::before_closing(std::function<bool()> may_close) {
    closing_checks_.push_back(std::move(may_close));
}

void MainWindow::add_file_kind(const std::string& ending,
                               std::function<void(const std::filesystem::path&)> open) {
    file_kinds_[ending] = std::move(open);
}

}  // namespace stanok::gui
