// G-code in a highlighted text box, with marks for findings and for the line under way.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <wx/stc/stc.h>

#include "base/figure.hpp"
#include "base/finding.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::gui {

figure::Ink ink_of(gcode::TokenKind kind);

/// Lines count from 1, as in findings.
class CodeView : public wxStyledTextCtrl {
public:
    explicit CodeView(wxWindow* parent);

    /// Forgets the undo history; works on a read-only view too.
    void set_text(const std::string& text);
    std::string_view text() const;
    std::string line_text(int line) const;
    int caret_line() const { return LineFromPosition(GetCurrentPos()) + 1; }
    /// The position of a column that counts characters, held within the line.
    int position_of(int line, int column);

    void go_to(int line, int column = 1, int length = 0);
    void mark_findings(std::span<const Finding> findings);
    /// 0 for none.
    void mark_running(int line);

private:
    void set_styles();
    void fit_number_margin();
    void highlight(int first_line, int last_line);
    void highlight_visible();
    void scroll_to(int line);

    int running_line_ = 0;
    int digits_ = 0;
};

}  // namespace stanok::gui
