#include "app/gui/widgets/flowing/column.hpp"

#include <algorithm>

#include <wx/sizer.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

constexpr int scroll_step_px = 16;

class ColumnSizer : public wxSizer {
public:
    ColumnSizer(int margin, int greatest_width) : margin_(margin), greatest_width_(greatest_width) {}

    wxSize CalcMin() override { return {1, stack(false)}; }
    void RepositionChildren(const wxSize& /*least*/) override { stack(true); }

private:
    int stack(bool move) {
        const int room = GetContainingWindow()->GetClientSize().x;
        const int width =
            std::clamp(room - 2 * margin_, GetContainingWindow()->FromDIP(160), greatest_width_);
        int y = 0;
        for (wxSizerItem* item : m_children) {
            if (!item->IsShown()) {
                continue;
            }
            wxSize size = item->CalcMin();
            if (auto* flowing = dynamic_cast<Flowing*>(item->GetWindow())) {
                size.y = flowing->height_for(width) + item->GetBorder();
            }
            size.x = (item->GetFlag() & wxEXPAND) != 0 ? width : std::min(size.x, width);
            if (move) {
                item->SetDimension(m_position + wxPoint(std::max(0, room - width) / 2, y), size);
            }
            y += size.y;
        }
        return y + margin_;
    }

    int margin_;
    int greatest_width_;
};

}  // namespace

Flowing::Flowing(wxWindow* parent)
    : wxWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE) {
    SetBackgroundColour(parent->GetBackgroundColour());
}

Column::Column(wxWindow* parent, int margin, int greatest_width)
    : wxScrolledWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxVSCROLL | wxTAB_TRAVERSAL) {
    SetBackgroundColour(colour(Ink::paper));
    SetSizer(new ColumnSizer(FromDIP(margin), FromDIP(greatest_width)));
    SetScrollRate(0, FromDIP(scroll_step_px));
    Bind(wxEVT_SIZE, [this](wxSizeEvent& event) {
        FitInside();
        event.Skip();
    });
}

void Column::add_window(wxWindow* window, int gap_above, bool whole_width) {
    GetSizer()->Add(window, 0, wxTOP | (whole_width ? wxEXPAND : 0), FromDIP(gap_above));
}

void Column::add_row(wxSizer* row, int gap_above) {
    GetSizer()->Add(row, wxSizerFlags().Expand().Border(wxTOP, FromDIP(gap_above)));
}

std::size_t Column::count() const {
    return GetSizer()->GetItemCount();
}

void Column::cut_back(std::size_t kept) {
    while (count() > kept) {
        wxSizerItem* last = GetSizer()->GetItem(count() - 1);
        last->DeleteWindows();
        GetSizer()->Remove(static_cast<int>(count() - 1));
    }
    if (kept == 0) {
        Scroll(0, 0);
    }
}

void Column::arrange() {
    FitInside();
    Layout();
    Refresh();
}

void Column::scroll_to(wxWindow* window) {
    bring_into_sight(window);
}

// Under a click, the page must not move away from the pointer. The keyboard scrolls for itself.
bool Column::ShouldScrollToChildOnFocus(wxWindow* /*child*/) {
    return false;
}

}  // namespace stanok::gui
