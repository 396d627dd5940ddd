// Find and replace, in a strip above the editor.
#pragma once

#include <wx/panel.h>

class wxStaticText;
class wxTextCtrl;

namespace stanok::gui {

class CodeView;

class FindBar : public wxPanel {
public:
    FindBar(wxWindow* parent, CodeView& view);

    void open(bool with_replace);
    /// Goes round the end of the text.
    void find(bool forward);

private:
    bool search(int from, int to);
    void find_from(int position, bool forward);
    void replace_one();
    void replace_every();
    void close();

    CodeView& view_;
    wxTextCtrl* wanted_;
    wxTextCtrl* replacement_;
    wxStaticText* outcome_;
    wxSizer* replace_row_;
};

}  // namespace stanok::gui
