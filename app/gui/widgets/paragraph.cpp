#include "app/gui/widgets/paragraph.hpp"

#include <algorithm>

#include <wx/dcclient.h>
#include <wx/dialog.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/textwrapper.h>

namespace stanok::gui {
namespace {

struct LineCollector : wxTextWrapper {
    void OnOutputLine(const wxString& line) override { lines.push_back(line); }
    std::vector<wxString> lines;
};

}  // namespace

Paragraph::Paragraph(wxWindow* parent, const wxString& text) : text_(text) {
    Create(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE);
    SetCanFocus(false);
    Bind(wxEVT_SIZE, [this](wxSizeEvent&) { wrap(); });
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) {
        wxPaintDC dc(this);
        dc.SetFont(GetFont());
        dc.SetTextForeground(GetForegroundColour());
        int y = 0;
        for (const wxString& line : lines_) {
            dc.DrawText(line, 0, y);
            y += GetCharHeight() + FromDIP(1);
        }
    });
}

void Paragraph::SetLabel(const wxString& text) {
    if (text != text_) {
        text_ = text;
        wrap();
        Refresh();
    }
}

wxSize Paragraph::DoGetBestClientSize() const {
    return {FromDIP(80), std::max(1, static_cast<int>(lines_.size())) * (GetCharHeight() + FromDIP(1))};
}

void Paragraph::wrap() {
    std::vector<wxString> lines = wrap_text(this, text_, std::max(GetClientSize().x, FromDIP(80)));
    const bool height_changed =
        std::max<std::size_t>(lines.size(), 1) != std::max<std::size_t>(lines_.size(), 1);
    lines_ = std::move(lines);
    if (height_changed) {
        InvalidateBestSize();
        CallAfter([this] { lay_out_upward(this); });  // not from inside the layout that is under way
    }
}

std::vector<wxString> wrap_text(wxWindow* window, const wxString& text, int width) {
    LineCollector collector;
    collector.Wrap(window, text, width);
    return std::move(collector.lines);
}

void lay_out_upward(wxWindow* window) {
    for (; window != nullptr; window = window->IsTopLevel() ? nullptr : window->GetParent()) {
        window->InvalidateBestSize();
        if (window->GetSizer() != nullptr) {
            if (dynamic_cast<wxScrollHelper*>(window) != nullptr) {
                window->FitInside();
            }
            if (auto* dialog = dynamic_cast<wxDialog*>(window)) {  // it grows, so that nothing is cut off
                wxSize size = dialog->GetClientSize();
                size.IncTo(dialog->GetSizer()->ComputeFittingClientSize(dialog));
                dialog->SetClientSize(size);
            }
            window->Layout();
        }
    }
}

}  // namespace stanok::gui
