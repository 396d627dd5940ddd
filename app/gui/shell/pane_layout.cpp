#include "app/gui/shell/pane_layout.hpp"

#include <algorithm>
#include <utility>

#include <wx/sizer.h>
#include <wx/statline.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/split.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

constexpr int right_end_order = 1000;

void collect_named(wxWindow* window, const wxString& name, std::vector<wxWindow*>& found) {
    if (window->GetName() == name) {
        found.push_back(window);
    }
    for (wxWindow* child : window->GetChildren()) {
        collect_named(child, name, found);
    }
}

/// The window itself if it shows; else the outermost tab that hides it.
wxWindow* way_to(wxWindow* window) {
    for (; window != nullptr && !window->IsShownOnScreen(); window = window->GetParent()) {
        if (auto* tabs = dynamic_cast<Tabs*>(window->GetParent());
            tabs != nullptr && tabs->IsShownOnScreen()) {
            return tabs->tab_of(window);
        }
        if (window->GetParent() == nullptr || window->GetParent()->IsShownOnScreen()) {
            return nullptr;
        }
    }
    return window;
}

}  // namespace

PaneLayout::PaneLayout(wxWindow* parent, Settings& settings, std::vector<Pane> panes)
    : wxPanel(parent), settings_(settings) {
    for (Pane& pane : panes) {
        places_.push_back({std::move(pane)});
    }

    wxWindow* toolbar = make_toolbar();
    auto* rail = new wxPanel(this);
    set_role(toolbar, FocusRole::area);
    set_role(rail, FocusRole::area);
    beside_sidebar_ = new Split(this, settings, "layout.sidebar", wxLEFT, 340);
    sidebar_ = make_tabs(beside_sidebar_, Area::sidebar, TabLook::hidden);
    pages_ = make_tabs(beside_sidebar_, Area::page, TabLook::rail);
    pages_->SetName("pages");
    pages_->move_tabs_to(rail);
    beside_sidebar_->hold(sidebar_, pages_);
    beside_sidebar_->show_edge(false);

    const auto put_in_page = [this](const std::string& id, auto make) {
        if (const Place* page = find(id)) {
            page->holder->GetSizer()->Add(make(page->holder), wxSizerFlags(1).Expand());
        }
    };
    put_in_page("workshop", [this](wxWindow* page) { return make_workshop(page); });
    put_in_page("laboratories",
                [this](wxWindow* page) { return make_tabs(page, Area::laboratory, TabLook::row); });

    auto* body = new wxBoxSizer(wxHORIZONTAL);
    body->Add(rail, wxSizerFlags().Expand());
    body->Add(new wxStaticLine(this, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxLI_VERTICAL),
              wxSizerFlags().Expand());
    body->Add(beside_sidebar_, wxSizerFlags(1).Expand());
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(toolbar, wxSizerFlags().Expand());
    column->Add(new wxStaticLine(this), wxSizerFlags().Expand());
    column->Add(body, wxSizerFlags(1).Expand());
    SetSizer(column);
    blink_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { blink(); });
}

wxWindow* PaneLayout::make_toolbar() {
    auto* toolbar = new wxPanel(this);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->AddSpacer(FromDIP(4));
    int last_order = -1;
    for (Place& place : places_) {
        if (place.pane.area != Area::toolbar) {
            continue;
        }
        if (place.pane.order >= right_end_order && last_order < right_end_order) {
            row->AddStretchSpacer();
        } else if (last_order >= 0 && place.pane.order / 100 != last_order / 100) {
            row->Add(new wxStaticLine(toolbar, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxLI_VERTICAL),
                     wxSizerFlags().Expand().Border(wxALL, FromDIP(6)));
        }
        last_order = place.pane.order;
        place.holder = new wxPanel(toolbar);
        place.holder->SetSizer(new wxBoxSizer(wxVERTICAL));
        row->Add(place.holder, wxSizerFlags().CentreVertical().Border(wxTOP | wxBOTTOM, FromDIP(3)));
    }
    row->AddSpacer(FromDIP(4));
    toolbar->SetSizer(row);
    return toolbar;
}

wxWindow* PaneLayout::make_workshop(wxWindow* parent) {
    auto* page = new wxPanel(parent);
    wxWindow* readout = make_stack(page, Area::readout);
    auto* beside_program = new Split(page, settings_, "layout.program", wxRIGHT, 380);
    auto* above_findings = new Split(beside_program, settings_, "layout.findings", wxBOTTOM, 84);
    auto* view = new wxPanel(above_findings);
    view->SetSizer(new wxBoxSizer(wxVERTICAL));
    view->GetSizer()->Add(make_tabs(view, Area::view_tabs, TabLook::row), wxSizerFlags(1).Expand());
    view->GetSizer()->Add(make_stack(view, Area::under_view), wxSizerFlags().Expand());
    above_findings->hold(make_tabs(above_findings, Area::findings, TabLook::hidden), view);
    beside_program->hold(make_tabs(beside_program, Area::program_tabs, TabLook::row), above_findings);

    page->SetSizer(new wxBoxSizer(wxVERTICAL));
    page->GetSizer()->Add(readout, wxSizerFlags().Expand());
    page->GetSizer()->Add(beside_program, wxSizerFlags(1).Expand());
    return page;
}

wxWindow* PaneLayout::make_stack(wxWindow* parent, Area area) {
    auto* stack = new wxPanel(parent);
    stack->SetSizer(new wxBoxSizer(wxVERTICAL));
    for (Place& place : places_) {
        if (place.pane.area == area) {
            place.holder = stack;
        }
    }
    return stack;
}

Tabs* PaneLayout::make_tabs(wxWindow* parent, Area area, TabLook look) {
    auto* tabs = new Tabs(parent, look);
    for (Place& place : places_) {
        if (place.pane.area == area) {
            place.tabs = tabs;
            place.holder = new wxPanel(tabs);
            place.holder->SetName(to_wx("pane." + place.pane.id));
            place.holder->SetSizer(new wxBoxSizer(wxVERTICAL));
            tabs->add(place.holder, to_wx(place.pane.title), "tab." + place.pane.id, place.pane.icon);
        }
    }
    tabs->changed.connect(this, [this] {
        if (filling_allowed_) {
            fill();
        }
    });
    return tabs;
}

void PaneLayout::fill() {
    filling_allowed_ = true;
    for (Place& place : places_) {
        if (is_shown(place.pane.id)) {
            create(place);
        }
    }
}

void PaneLayout::create(Place& place) {
    if (const auto make = std::exchange(place.pane.create, nullptr)) {
        place.holder->GetSizer()->Add(make(place.holder),
                                      wxSizerFlags(place.tabs != nullptr ? 1 : 0).Expand());
        for (wxWindow* window = place.holder; window != GetParent(); window = window->GetParent()) {
            window->InvalidateBestSize();
            window->Layout();
        }
    }
}

const PaneLayout::Place* PaneLayout::find(const std::string& id) const {
    const auto found = std::ranges::find(places_, id, [](const Place& place) { return place.pane.id; });
    return found == places_.end() ? nullptr : &*found;
}

bool PaneLayout::is_shown(const std::string& id) const {
    const Place* place = find(id);
    const wxWindow* window = place != nullptr ? place->holder : nullptr;
    while (window != nullptr && window != this && window->IsShown()) {
        window = window->GetParent();
    }
    return window == this;
}

bool PaneLayout::reveal(const std::string& id) {
    const Place* place = find(id);
    if (place == nullptr) {
        return false;
    }
    for (wxWindow* window = place->holder; window != this; window = window->GetParent()) {
        if (auto* tabs = dynamic_cast<Tabs*>(window->GetParent())) {
            tabs->select(window);
        }
    }
    if (place->pane.area == Area::sidebar) {
        beside_sidebar_->show_edge(true);
    }
    fill();
    return true;
}

void PaneLayout::hide_sidebar() {
    beside_sidebar_->show_edge(false);
}

void PaneLayout::point_at(const std::string& name) {
    pointed_name_.clear();
    blink();
    pointed_name_ = to_wx(name);
    if (name.empty()) {
        blink_timer_.Stop();
        return;
    }
    for (Place& place : places_) {  // the widget may be on a tab that was never opened
        if (place.pane.area == Area::view_tabs || place.pane.area == Area::program_tabs) {
            create(place);
        }
    }
    blink_timer_.Start(600);
    blink();
}

void PaneLayout::blink() {
    const bool was_lit = !lit_.empty();
    for (const auto& [window, colour] : std::exchange(lit_, {})) {
        if (window != nullptr) {
            window->SetBackgroundColour(colour);
            window->Refresh();
        }
    }
    std::vector<wxWindow*> named;
    if (!was_lit && !pointed_name_.empty()) {
        collect_named(GetParent(), pointed_name_, named);
    }
    for (wxWindow* widget : named) {
        wxWindow* window = way_to(widget);
        if (window != nullptr && window->GetBackgroundColour() != pointer_colour()) {
            lit_.emplace_back(window, window->UseBgCol() ? window->GetBackgroundColour() : wxNullColour);
            window->SetBackgroundColour(pointer_colour());
            window->Refresh();
        }
    }
}

}  // namespace stanok::gui
