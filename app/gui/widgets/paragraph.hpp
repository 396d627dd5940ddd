// Plain text that wraps to whatever width its sizer gives it. Add it with Expand() or a proportion.
#pragma once

#include <vector>

#include <wx/window.h>

namespace stanok::gui {

class Paragraph : public wxWindow {
public:
    explicit Paragraph(wxWindow* parent, const wxString& text = {});

    void SetLabel(const wxString& text) override;
    wxString GetLabel() const override { return text_; }
    bool AcceptsFocus() const override { return false; }

protected:
    wxSize DoGetBestClientSize() const override;

private:
    void wrap();

    wxString text_;
    std::vector<wxString> lines_;
};

/// Breaks at spaces into lines that fit `width` in the window's font.
std::vector<wxString> wrap_text(wxWindow* window, const wxString& text, int width);

/// Lays out again every sizer above a window whose best size has changed.
void lay_out_upward(wxWindow* window);

}  // namespace stanok::gui
