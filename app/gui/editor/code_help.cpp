#include "app/gui/editor/code_help.hpp"

#include <algorithm>
#include <optional>

#include "app/gui/editor/code_view.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "interpreter/editing/completion.hpp"
#include "interpreter/editing/reference.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::gui {
namespace {

std::string before_caret(CodeView& view) {
    const int column = view.GetCurrentPos() - view.PositionFromLine(view.GetCurrentLine());
    return view.line_text(view.caret_line()).substr(0, static_cast<std::size_t>(column));
}

std::string word_help(std::string_view line, std::size_t offset, gcode::Dialect dialect) {
    for (const gcode::Token& token : gcode::tokenize(line)) {
        if (offset >= token.begin && offset < token.end && token.kind != gcode::TokenKind::comment) {
            if (const auto* entry =
                    gcode::find_reference(line.substr(token.begin, token.end - token.begin), dialect)) {
                return tr("{0}: {1}", entry->name, msg(entry->title)) + "\n" + tr(entry->description);
            }
        }
    }
    return {};
}

void show_tip(CodeView& view, ProgramModel& program, int position) {
    const int line = view.LineFromPosition(position) + 1;
    const auto offset = static_cast<std::size_t>(position - view.PositionFromLine(line - 1));
    std::string tip = word_help(view.line_text(line), offset,
                                program.preview() ? program.preview()->summary.dialect : gcode::Dialect::iso);
    for (const Finding& finding : program.findings()) {
        if (finding.line == line) {
            tip += (tip.empty() ? "" : "\n\n") + finding.text();
        }
    }
    if (!tip.empty()) {
        wxString wrapped;
        for (const wxString& piece :
             wrap_text(&view, to_wx(tip), view.GetClientSize().x - view.FromDIP(70))) {
            wrapped += (wrapped.empty() ? "" : "\n") + piece;
        }
        view.CallTipShow(view.PositionFromLine(line - 1), wrapped);
    }
}

void insert_code(CodeView& view, const wxString& item) {
    const auto typed = static_cast<int>(gcode::code_being_typed(before_caret(view)).size());
    view.AutoCompCancel();
    view.SetSelection(view.GetCurrentPos() - typed, view.GetCurrentPos());
    view.ReplaceSelection(item.BeforeFirst(' ') + " ");
}

void follow_typing(CodeView& view) {
    if (gcode::code_being_typed(before_caret(view)).empty()) {
        view.AutoCompCancel();
    } else {
        offer_codes(view);
    }
}

}  // namespace

void offer_codes(CodeView& view) {
    const std::string line = before_caret(view);
    wxString list;
    for (const gcode::ReferenceEntry* entry : gcode::completions(gcode::code_being_typed(line))) {
        list += (list.empty() ? "" : "\n") + to_wx(entry->name) + "  " + ui(entry->title);
    }
    view.AutoCompCancel();
    if (!list.empty()) {
        view.AutoCompShow(0, list);
    }
}

void add_code_help(CodeView& view, ProgramModel& program) {
    view.AutoCompSetSeparator('\n');
    view.AutoCompSetTypeSeparator('\x1f');
    view.AutoCompSetOrder(wxSTC_ORDER_CUSTOM);
    view.AutoCompSetAutoHide(false);
    view.AutoCompSetMaxHeight(8);
    view.AutoCompSetMaxWidth(30);  // the editor stands at the edge of the screen
    view.SetMouseDwellTime(450);
    view.CallTipUseStyle(0);
    view.StyleSetFont(wxSTC_STYLE_CALLTIP, text_font());
    view.StyleSetBackground(wxSTC_STYLE_CALLTIP, tint(Ink::warning, 0.1));
    view.StyleSetForeground(wxSTC_STYLE_CALLTIP, colour(Ink::strong));

    view.Bind(wxEVT_STC_CHARADDED, [&view](wxStyledTextEvent&) { follow_typing(view); });
    view.Bind(wxEVT_STC_AUTOCOMP_CHAR_DELETED,
              [&view](wxStyledTextEvent&) { view.CallAfter([&view] { follow_typing(view); }); });
    view.Bind(wxEVT_STC_AUTOCOMP_SELECTION,
              [&view](wxStyledTextEvent& event) { insert_code(view, event.GetText()); });
    view.Bind(wxEVT_CHAR_HOOK, [&view](wxKeyEvent& event) {  // with no list open, Tab leaves the editor
        if (event.GetKeyCode() == WXK_TAB && !event.HasAnyModifiers() && view.AutoCompActive()) {
            view.AutoCompComplete();
        } else {
            event.Skip();
        }
    });
    view.Bind(wxEVT_KEY_DOWN, [&view](wxKeyEvent& event) {
        // Enter after a whole code, as in "M30", means a new line and not the list's first item.
        const bool enter = event.GetKeyCode() == WXK_RETURN || event.GetKeyCode() == WXK_NUMPAD_ENTER;
        if (enter && view.AutoCompActive() && view.AutoCompGetCurrent() <= 0 &&
            gcode::code_being_typed(before_caret(view)).size() > 1) {
            view.AutoCompCancel();
        }
        event.Skip();
    });
    view.Bind(wxEVT_STC_DWELLSTART, [&view, &program](wxStyledTextEvent& event) {
        if (event.GetPosition() >= 0 && !view.AutoCompActive()) {
            show_tip(view, program, event.GetPosition());
        }
    });
    view.Bind(wxEVT_STC_DWELLEND, [&view](wxStyledTextEvent&) { view.CallTipCancel(); });
}

}  // namespace stanok::gui
