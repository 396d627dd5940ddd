// The Auto tab: the program's text, tied to its model, with the current block explained under it.
#pragma once

#include <wx/panel.h>

#include "app/gui/shell/shell.hpp"

namespace stanok::gui {

class CodeView;
class FindBar;
class Paragraph;
class ProgramModel;

class EditorPane : public wxPanel {
public:
    EditorPane(wxWindow* parent, Shell& shell);

    /// Brings the pane forward.
    static EditorPane& of(Shell& shell);

    CodeView& view() { return *view_; }
    FindBar& find_bar() { return *find_bar_; }
    /// As one step that can be undone.
    void replace_text(const std::string& text);
    void mend_caret_line();

private:
    wxSizer* make_tools();
    wxWindow* make_explanation();
    void follow_model();
    void follow_user();
    void take_edit();
    void mend(const TextEdit& edit);
    void explain(int line);

    Shell& shell_;
    ProgramModel& program_;
    CodeView* view_;
    FindBar* find_bar_;
    Paragraph* explanation_ = nullptr;
    Paragraph* modes_ = nullptr;
    bool edit_pending_ = false;
    int line_to_explain_ = 1;
    Job explain_job_;
};

}  // namespace stanok::gui
