#include "app/gui/widgets/focus.hpp"

#include <algorithm>

#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/splitter.h>
#include <wx/vscroll.h>
#include <wx/weakref.h>

namespace stanok::gui {
namespace {

struct Mark {
    wxWeakRef<wxWindow> window;
    FocusRole role;
};

std::vector<Mark>& marks() {
    static std::vector<Mark> all;
    return all;
}

bool has_role(const wxWindow* window, FocusRole role) {
    return std::ranges::any_of(
        marks(), [&](const Mark& mark) { return mark.window.get() == window && mark.role == role; });
}

bool is_container(const wxWindow* window) {
    const bool list = dynamic_cast<const wxVScrolledWindow*>(window) != nullptr;
    return window->IsTopLevel() || window->GetSizer() != nullptr ||
           dynamic_cast<const wxSplitterWindow*>(window) != nullptr ||
           (!list && dynamic_cast<const wxPanel*>(window) != nullptr);
}

wxWindow* parent_within_top(const wxWindow* window) {
    return window->IsTopLevel() ? nullptr : window->GetParent();
}

/// Null unless it has more than it shows.
wxScrolledWindow* as_scroller(wxWindow* window) {
    auto* scroller = dynamic_cast<wxScrolledWindow*>(window);
    return scroller != nullptr && scroller->GetVirtualSize().y > scroller->GetClientSize().y ? scroller
                                                                                             : nullptr;
}

wxScrolledWindow* scroller_round(wxWindow* window) {
    while (window != nullptr && as_scroller(window) == nullptr) {
        window = parent_within_top(window);
    }
    return as_scroller(window);
}

int scroll_unit(const wxScrolledWindow& scroller) {
    int unit = 0;
    scroller.GetScrollPixelsPerUnit(nullptr, &unit);
    return std::max(1, unit);
}

void add_sized(const wxSizer& sizer, std::vector<wxWindow*>& windows) {
    for (const wxSizerItem* item : sizer.GetChildren()) {
        if (item->IsWindow()) {
            windows.push_back(item->GetWindow());
        } else if (item->IsSizer()) {
            add_sized(*item->GetSizer(), windows);
        }
    }
}

std::vector<wxWindow*> children_in_order(const wxWindow* window) {
    std::vector<wxWindow*> children;
    if (window->GetSizer() != nullptr) {
        add_sized(*window->GetSizer(), children);
    } else if (const auto* split = dynamic_cast<const wxSplitterWindow*>(window)) {
        children = {split->GetWindow1(), split->GetWindow2()};
        std::erase(children, nullptr);
    }
    for (wxWindow* child : window->GetChildren()) {
        if (!child->IsTopLevel() && std::ranges::count(children, child) == 0) {
            children.push_back(child);
        }
    }
    return children;
}

/// A window, or one part of it. Those that are no stop still tell where the focus is coming from.
struct Place {
    wxWindow* window = nullptr;
    std::size_t part = 0;
    bool stop = false;
};

void add_places(wxWindow* window, std::vector<Place>& places) {
    const std::size_t own = places.size();
    places.push_back({window});
    if (!window->IsShown() || !window->IsThisEnabled()) {
        return;
    }
    if (const auto* parts = dynamic_cast<FocusParts*>(window)) {
        const std::size_t count = parts->focus_parts().size();
        places[own].stop = count > 0;
        for (std::size_t part = 1; part < count; ++part) {
            places.push_back({window, part, true});
        }
    } else if (is_container(window)) {
        for (wxWindow* child : children_in_order(window)) {
            add_places(child, places);
        }
        places[own].stop = as_scroller(window) != nullptr &&
                           std::none_of(places.begin() + static_cast<std::ptrdiff_t>(own), places.end(),
                                        [](const Place& place) { return place.stop; });
    } else {
        places[own].stop = window->AcceptsFocusFromKeyboard() && window->GetSize().x > 1;
    }
}

std::vector<Place> places_in(wxWindow* root) {
    std::vector<Place> places;
    add_places(root, places);
    return places;
}

Place present_place(wxWindow* window) {
    const auto* parts = dynamic_cast<FocusParts*>(window);
    return {window, parts != nullptr ? parts->focused_part : 0};
}

/// The stops in the order in which they would be met, `from` itself last.
std::vector<Place> stops_after(wxWindow* root, wxWindow* from, bool forward) {
    std::vector<Place> places = places_in(root);
    if (!forward) {
        std::ranges::reverse(places);
    }
    for (; from != nullptr; from = parent_within_top(from)) {
        const auto found = std::ranges::find_if(places, [start = present_place(from)](const Place& place) {
            return place.window == start.window && place.part == start.part;
        });
        if (found != places.end()) {
            std::ranges::rotate(places, found + 1);
            break;
        }
    }
    std::erase_if(places, [](const Place& place) { return !place.stop; });
    return places;
}

wxRect own_rect(const Place& place) {
    const auto* parts = dynamic_cast<FocusParts*>(place.window);
    const std::vector<wxRect> rects = parts != nullptr ? parts->focus_parts() : std::vector<wxRect>();
    return place.part < rects.size() ? rects[place.part] : wxRect(place.window->GetSize());
}

wxRect rect_in(const Place& place, const wxWindow* ancestor) {
    wxRect rect = own_rect(place);
    for (const wxWindow* window = place.window; window != ancestor; window = window->GetParent()) {
        rect.Offset(window->GetPosition());
    }
    return rect;
}

void go_to(const Place& place) {
    if (auto* parts = dynamic_cast<FocusParts*>(place.window)) {
        parts->focused_part = place.part;
    }
    give_focus(place.window);
}

wxWindow* area_of(wxWindow* window) {
    while (window != nullptr && !window->IsTopLevel() && !has_role(window, FocusRole::area)) {
        window = window->GetParent();
    }
    return window;
}

bool enter_among(const std::vector<Place>& places) {
    auto best = std::ranges::find_if(places, [](const Place& place) {
        return has_role(place.window, FocusRole::entrance) && place.window->IsShownOnScreen() &&
               place.window->IsEnabled();
    });
    if (best == places.end()) {
        best = std::ranges::find_if(places, [](const Place& place) {
            return place.stop && !has_role(place.window, FocusRole::aside);
        });
    }
    if (best == places.end()) {
        best = std::ranges::find_if(places, &Place::stop);
    }
    if (best != places.end()) {
        go_to(*best);
    }
    return best != places.end();
}

}  // namespace

void set_role(wxWindow* window, FocusRole role) {
    std::erase_if(marks(), [](const Mark& mark) { return mark.window == nullptr; });
    marks().push_back({window, role});
}

void move_focus(wxWindow* root, wxWindow* from, bool forward) {
    from = whole_control(from);
    std::vector<Place> stops = stops_after(root, from, forward);
    // One who has scrolled on goes on from what is in sight.
    if (wxScrolledWindow* scroller = scroller_round(from); scroller != nullptr && forward) {
        if (from == scroller || rect_in(present_place(from), scroller).GetBottom() < 0) {
            stops.erase(stops.begin(), std::ranges::find_if(stops, [&](const Place& stop) {
                            return !scroller->IsDescendant(stop.window) ||
                                   rect_in(stop, scroller).GetBottom() >= 0;
                        }));
        }
    }
    if (!stops.empty()) {
        go_to(stops.front());
    }
}

void move_to_next_area(wxWindow* root, wxWindow* from, bool forward) {
    std::vector<wxWindow*> areas;
    std::vector<Place> places = places_in(root);
    for (const Place& place : places) {
        if (place.stop && std::ranges::count(areas, area_of(place.window)) == 0) {
            areas.push_back(area_of(place.window));
        }
    }
    if (areas.size() < 2) {
        move_focus(root, from, forward);
        return;
    }
    if (!forward) {
        std::ranges::reverse(areas);
    }
    const auto present = std::ranges::find(areas, area_of(from));
    const wxWindow* next = present == areas.end() || present + 1 == areas.end() ? areas.front() : present[1];
    std::erase_if(places, [&](const Place& place) { return area_of(place.window) != next; });
    enter_among(places);
}

bool enter(wxWindow* place) {
    wxWindow* focus = wxWindow::FindFocus();
    return (focus != nullptr && focus->IsShownOnScreen() && place->IsDescendant(focus)) ||
           enter_among(places_in(place));
}

void give_focus(wxWindow* window) {
    if (auto* panel = dynamic_cast<wxPanel*>(window)) {
        panel->SetCanFocus(true);  // a panel gives that up whenever it gets a child
        panel->SetFocusIgnoringChildren();
    } else {
        window->SetFocus();
    }
    bring_into_sight(window);
}

wxWindow* whole_control(wxWindow* window) {
    while (window != nullptr && parent_within_top(window) != nullptr && !is_container(window->GetParent())) {
        window = window->GetParent();
    }
    return window;
}

wxRect visible_place(wxWindow* stop, const wxWindow* ancestor) {
    if (is_container(stop) ? dynamic_cast<wxScrolledWindow*>(stop) == nullptr : stop->GetSize().x <= 1) {
        return {};
    }
    wxRect rect = own_rect(present_place(stop));
    for (const wxWindow* window = stop; window != ancestor; window = window->GetParent()) {
        rect.Offset(window->GetPosition());
        rect.Intersect(wxRect(window->GetParent()->GetClientSize()));
    }
    return rect;
}

void bring_into_sight(wxWindow* stop) {
    wxScrolledWindow* scroller = scroller_round(parent_within_top(stop));
    if (scroller == nullptr) {
        return;
    }
    const int unit = scroll_unit(*scroller);
    const wxRect rect = rect_in(present_place(stop), scroller).Inflate(0, unit / 2);
    const int shift =
        std::min(rect.GetTop(), std::max(0, rect.GetBottom() - scroller->GetClientSize().y + unit));
    scroller->Scroll(-1, std::max(0, scroller->GetViewStart().y * unit + shift) / unit);
}

bool scroll_round(wxWindow* inside, int steps, bool whole_pages) {
    wxScrolledWindow* scroller = scroller_round(inside);
    if (scroller != nullptr) {
        const int lines_px = 3 * scroller->GetCharHeight();
        const int step_px =
            whole_pages ? std::max(lines_px, scroller->GetClientSize().y - lines_px) : lines_px;
        scroller->Scroll(-1,
                         std::max(0, scroller->GetViewStart().y + steps * step_px / scroll_unit(*scroller)));
    }
    return scroller != nullptr;
}

}  // namespace stanok::gui
