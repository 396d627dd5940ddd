#include "app/gui/widgets/keyboard.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <wx/anybutton.h>
#include <wx/app.h>
#include <wx/eventfilter.h>
#include <wx/scrolwin.h>
#include <wx/toplevel.h>
#include <wx/weakref.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

/// Outlives a window that is built anew.
struct Lead {
    bool by_keys = false;
    bool ring_wanted = false;  ///< Not for one who clicks a text box and types.
    wxWeakRef<wxWindow> destination;
};

Lead& lead() {
    static Lead state;
    return state;
}

/// Four bars over the edges of any widget, so that none has to draw its own.
class Ring {
public:
    void follow(wxWindow* stop) {
        wxWindow* top = wxGetTopLevelParent(stop);
        // Without a sizer, a frame stretches its child only while that is the only one.
        const wxRect place =
            top != nullptr && top->GetSizer() != nullptr ? visible_place(stop, top) : wxRect();
        const bool uppermost = !place.IsEmpty() && is_uppermost_in(*top);
        if (place == place_ && (uppermost || place.IsEmpty())) {
            return;
        }
        place_ = place;
        if (!uppermost) {
            for (const wxWeakRef<wxWindow>& bar : bars_) {
                delete bar.get();
            }
        }
        if (!place.IsEmpty()) {
            draw(top);
        }
    }

private:
    struct Bar : wxWindow {
        explicit Bar(wxWindow* top) : wxWindow(top, wxID_ANY, {0, 0}, {1, 1}, 0, "focus.ring") {
            SetCanFocus(false);
            SetBackgroundColour(colour(Ink::strong));
        }
        bool AcceptsFocus() const override { return false; }
    };

    /// Children are painted in the order in which they were made.
    bool is_uppermost_in(const wxWindow& top) const {
        return !top.GetChildren().empty() && top.GetChildren().GetLast()->GetData() == bars_.back().get();
    }

    void draw(wxWindow* top) {
        const int width = top->FromDIP(2);
        const auto [x, y, across, down] = place_;
        const std::array edges{wxRect(x, y, across, width), wxRect(x, y + down - width, across, width),
                               wxRect(x, y, width, down), wxRect(x + across - width, y, width, down)};
        for (std::size_t index = 0; index < bars_.size(); ++index) {
            wxWeakRef<wxWindow>& bar = bars_.at(index);
            if (bar == nullptr) {
                bar = new Bar(top);
            }
            bar->SetSize(edges.at(index));
        }
    }

    std::array<wxWeakRef<wxWindow>, 4> bars_;
    wxRect place_;
};

bool in_sight(const wxWindow* window) {
    return window != nullptr && window->IsShownOnScreen();
}

bool step_tabs_below(wxWindow* window, bool forward) {
    auto* tabs = dynamic_cast<Tabs*>(window);
    return window->IsShown() && ((tabs != nullptr && tabs->step(forward)) ||
                                 std::ranges::any_of(window->GetChildren(), [&](wxWindow* child) {
                                     return step_tabs_below(child, forward);
                                 }));
}

/// The row of tabs that the focus is under, else the first in sight.
void step_tabs(wxWindow* top, wxWindow* focus, bool forward) {
    for (; focus != nullptr && focus != top; focus = focus->GetParent()) {
        if (auto* tabs = dynamic_cast<Tabs*>(focus); tabs != nullptr && tabs->step(forward)) {
            return;
        }
    }
    step_tabs_below(top, forward);
}

bool scroll_by_key(wxWindow* focus, int key) {
    constexpr int all_pages = 1000;
    const bool reading =
        dynamic_cast<FocusParts*>(focus) != nullptr || dynamic_cast<wxScrolledWindow*>(focus) != nullptr;
    const bool has_own_pages =
        dynamic_cast<wxControl*>(focus) != nullptr && dynamic_cast<wxAnyButton*>(focus) == nullptr;
    switch (key) {
        case WXK_UP:
        case WXK_DOWN:
            return reading && scroll_round(focus, key == WXK_UP ? -1 : 1, false);
        case WXK_HOME:
        case WXK_END:
            return reading && scroll_round(focus, key == WXK_HOME ? -all_pages : all_pages, true);
        case WXK_PAGEUP:
        case WXK_PAGEDOWN:
            return !has_own_pages && scroll_round(focus, key == WXK_PAGEUP ? -1 : 1, true);
        default:
            return false;
    }
}

class Keyboard : public wxEvtHandler, private wxEventFilter {
public:
    explicit Keyboard(wxWindow* main_window) : main_window_(dynamic_cast<wxTopLevelWindow*>(main_window)) {
        AddFilter(this);
        // The application is asked last, so a widget can keep a key by its own wxEVT_CHAR_HOOK.
        wxTheApp->Bind(wxEVT_CHAR_HOOK, &Keyboard::on_key, this);
        wxTheApp->Bind(wxEVT_IDLE, &Keyboard::on_idle, this);
    }
    ~Keyboard() override {
        RemoveFilter(this);
        wxTheApp->Unbind(wxEVT_CHAR_HOOK, &Keyboard::on_key, this);
        wxTheApp->Unbind(wxEVT_IDLE, &Keyboard::on_idle, this);
    }

private:
    int FilterEvent(wxEvent& event) override {
        const wxEventType type = event.GetEventType();
        if (type == wxEVT_CHAR_HOOK) {
            lead().by_keys = true;
        } else if (type == wxEVT_LEFT_DOWN || type == wxEVT_RIGHT_DOWN) {
            lead() = {};
        }
        return Event_Skip;
    }

    void on_key(wxKeyEvent& event) {
        wxWindow* top = wxGetTopLevelParent(dynamic_cast<wxWindow*>(event.GetEventObject()));
        wxWindow* focus = wxWindow::FindFocus();
        if (focus == nullptr && top == main_window_) {
            focus = nearest_left();
        }
        const int key = event.GetKeyCode();
        if (top == nullptr || event.AltDown()) {
            event.Skip();
        } else if (key == WXK_TAB) {
            (event.ControlDown() ? move_to_next_area : move_focus)(top, focus, !event.ShiftDown());
            lead().ring_wanted = true;
        } else if (event.GetModifiers() == wxMOD_CONTROL && (key == WXK_PAGEUP || key == WXK_PAGEDOWN)) {
            step_tabs(top, focus, key == WXK_PAGEDOWN);
        } else {
            event.Skip(event.HasAnyModifiers() || !scroll_by_key(focus, key));
        }
    }

    void on_idle(wxIdleEvent& event) {
        event.Skip();
        if (wxWindow* place = lead().destination; place != nullptr && !wxTheApp->HasPendingEvents()) {
            lead().destination = nullptr;
            lead().ring_wanted = place->IsShownOnScreen() && enter(place);
        }
        wxWindow* focus = whole_control(wxWindow::FindFocus());
        if (focus != nullptr && !focus->IsShownOnScreen()) {
            focus = nullptr;
        }
        if (focus == nullptr) {
            rescue();
            const bool disabled =
                !trail_.empty() && in_sight(trail_.front()) && !trail_.front()->IsThisEnabled();
            focus = disabled ? trail_.front().get() : nullptr;
        } else if (wxGetTopLevelParent(focus) == main_window_ &&
                   (trail_.empty() || trail_.front() != focus)) {
            remember(focus);
        }
        ring_.follow(lead().ring_wanted ? focus : nullptr);
    }

    void remember(wxWindow* focus) {
        if (lead().by_keys) {  // commands move it too, and so does the toolkit for the arrows
            lead().ring_wanted = true;
            bring_into_sight(focus);
        }
        trail_.clear();
        for (; focus != nullptr; focus = focus->GetParent()) {
            trail_.emplace_back(focus);
        }
    }

    /// The widget that had the focus last, or the nearest of its parents that still exists.
    wxWindow* nearest_left() const {
        const auto found = std::ranges::find_if(trail_, [](const auto& window) { return window != nullptr; });
        return found == trail_.end() ? nullptr : found->get();
    }

    /// A widget that is only disabled keeps its place: a held key must not go on to press the next one.
    void rescue() {
        if (!lead().by_keys || trail_.empty() || in_sight(trail_.front()) || !main_window_->IsActive() ||
            wxTheApp->HasPendingEvents()) {
            return;
        }
        const std::vector<wxWeakRef<wxWindow>> trail = std::exchange(trail_, {});
        lead().ring_wanted = true;
        if (trail.front() != nullptr && in_sight(trail.front()->GetParent())) {
            move_focus(trail.front()->GetParent(), trail.front(), true);
        }
        for (const wxWeakRef<wxWindow>& holder : trail) {
            if (in_sight(holder) && enter(holder)) {
                return;
            }
        }
    }

    wxTopLevelWindow* main_window_;
    std::vector<wxWeakRef<wxWindow>> trail_;  ///< The focus in the main window, and its parents.
    Ring ring_;
};

}  // namespace

void serve_keyboard(wxWindow* main_window) {
    main_window->Bind(wxEVT_DESTROY, [main_window, keyboard = std::make_shared<Keyboard>(main_window)](
                                         wxWindowDestroyEvent& event) mutable {
        if (event.GetWindow() == main_window) {
            keyboard.reset();
        }
        event.Skip();
    });
}

bool keyboard_leads() {
    return lead().by_keys;
}

void lead_focus_to(wxWindow* place) {
    if (keyboard_leads()) {
        lead().destination = place;
        wxWakeUpIdle();
    }
}

wxPoint menu_place(wxWindow* owner) {
    wxWindow* focus = whole_control(wxWindow::FindFocus());
    if (!keyboard_leads() || focus == nullptr) {
        return wxDefaultPosition;
    }
    const wxRect place = focus->GetScreenRect();
    return owner->ScreenToClient(place.GetTopLeft() + wxPoint(0, std::min(place.height, owner->FromDIP(40))));
}

}  // namespace stanok::gui
