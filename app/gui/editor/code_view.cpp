#include "app/gui/editor/code_view.hpp"

#include <algorithm>

#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

using gcode::TokenKind;

constexpr int edit_events = wxSTC_MOD_INSERTTEXT | wxSTC_MOD_DELETETEXT;
constexpr int number_margin = 0;
constexpr int mark_margin = 1;
constexpr int running_arrow = 3;  // markers 0 to 2 are the severities
constexpr int running_ground = 4;
constexpr int longest_highlighted_line = 5000;
constexpr int most_lines_highlighted_at_once = 1000;
constexpr std::size_t longest_wrapped_text = 100'000;  // wrapping lays out every line

int style_of(TokenKind kind) {
    return static_cast<int>(kind) + 1;
}

int indicator_of(Severity severity) {
    return wxSTC_INDIC_CONTAINER + static_cast<int>(severity);
}

}  // namespace

Ink ink_of(TokenKind kind) {
    switch (kind) {
        case TokenKind::comment:
        case TokenKind::label:
            return Ink::soft;
        case TokenKind::g_code:
        case TokenKind::keyword:
            return Ink::accent;
        case TokenKind::m_code:
        case TokenKind::tool:
            return Ink::violet;
        case TokenKind::arc:
        case TokenKind::parameter:
            return Ink::good;
        case TokenKind::feed_speed:
            return Ink::warning;
        case TokenKind::invalid:
            return Ink::bad;
        default:
            return Ink::strong;
    }
}

CodeView::CodeView(wxWindow* parent)
    : wxStyledTextCtrl(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxBORDER_NONE) {
    SetLexer(wxSTC_LEX_CONTAINER);
    SetEOLMode(wxSTC_EOL_LF);
    SetPasteConvertEndings(true);
    SetTabWidth(4);
    SetWrapStartIndent(2);
    SetScrollWidthTracking(true);
    SetModEventMask(edit_events);
    SetMinSize(FromDIP(wxSize(120, 60)));
    // Scintilla would take these from the menus, to cut, swap, double or change the case of a line.
    for (const char key : {'D', 'L', 'T', 'U'}) {
        CmdKeyClear(key, wxSTC_KEYMOD_CTRL);
        CmdKeyClear(key, wxSTC_KEYMOD_CTRL | wxSTC_KEYMOD_SHIFT);
    }
    set_styles();
    fit_number_margin();
    // Lines do not depend on each other, so only those in sight are highlighted, however long the program is.
    Bind(wxEVT_STC_STYLENEEDED, [this](wxStyledTextEvent& event) {
        const int last = LineFromPosition(event.GetPosition());
        highlight(std::max(LineFromPosition(GetEndStyled()), last - most_lines_highlighted_at_once), last);
    });
    Bind(wxEVT_STC_UPDATEUI, [this](wxStyledTextEvent& event) {
        if ((event.GetUpdated() & wxSTC_UPDATE_V_SCROLL) != 0) {
            highlight_visible();
        }
        fit_number_margin();
        event.Skip();
    });
}

void CodeView::set_styles() {
    StyleSetFont(wxSTC_STYLE_DEFAULT, fixed_font(1.05));
    StyleSetBackground(wxSTC_STYLE_DEFAULT, colour(Ink::paper));
    StyleSetForeground(wxSTC_STYLE_DEFAULT, colour(Ink::strong));
    StyleClearAll();
    for (int index = 0; index <= static_cast<int>(TokenKind::invalid); ++index) {
        const auto kind = static_cast<TokenKind>(index);
        StyleSetForeground(style_of(kind), colour(ink_of(kind)));
        StyleSetBold(style_of(kind), kind == TokenKind::g_code || kind == TokenKind::m_code);
    }
    StyleSetItalic(style_of(TokenKind::comment), true);
    StyleSetBackground(wxSTC_STYLE_LINENUMBER, tint(Ink::soft, 0.07));
    StyleSetForeground(wxSTC_STYLE_LINENUMBER, colour(Ink::soft));
    SetCaretForeground(colour(Ink::strong));
    SetCaretLineBackground(tint(Ink::accent, 0.07));
    SetCaretLineVisible(true);
    SetCaretLineVisibleAlways(true);
    SetSelBackground(true, tint(Ink::accent, 0.3));
    SetMarginLeft(FromDIP(4));
    SetMarginWidth(mark_margin, FromDIP(16));
    for (const auto& [severity, shape] :
         {std::pair(Severity::note, wxSTC_MARK_SMALLRECT), std::pair(Severity::warning, wxSTC_MARK_ARROWDOWN),
          std::pair(Severity::error, wxSTC_MARK_CIRCLE)}) {
        const wxColour ink = colour(ink_of(severity));
        MarkerDefine(static_cast<int>(severity), shape, ink, ink);
        IndicatorSetStyle(indicator_of(severity),
                          severity == Severity::note ? wxSTC_INDIC_DOTS : wxSTC_INDIC_SQUIGGLE);
        IndicatorSetForeground(indicator_of(severity), ink);
    }
    MarkerDefine(running_arrow, wxSTC_MARK_SHORTARROW, colour(Ink::good), colour(Ink::good));
    MarkerDefine(running_ground, wxSTC_MARK_BACKGROUND, colour(Ink::good), colour(Ink::good));
    MarkerSetAlpha(running_ground, 40);
}

void CodeView::fit_number_margin() {
    const auto digits = static_cast<int>(std::to_string(std::max(GetLineCount(), 10)).size());
    if (digits != digits_) {
        digits_ = digits;
        SetMarginWidth(number_margin, FromDIP(10) + digits * TextWidth(wxSTC_STYLE_LINENUMBER, "9"));
    }
}

void CodeView::highlight(int first_line, int last_line) {
    for (int index = first_line; index <= std::min(last_line, GetLineCount() - 1); ++index) {
        std::string styles(static_cast<std::size_t>(LineLength(index)), '\0');
        if (LineLength(index) < longest_highlighted_line) {
            for (const gcode::Token& token : gcode::tokenize(line_text(index + 1))) {
                std::fill_n(&styles[token.begin], token.end - token.begin,
                            static_cast<char>(style_of(token.kind)));
            }
        }
        StartStyling(PositionFromLine(index));
        SetStyleBytes(static_cast<int>(styles.size()), styles.data());
    }
}

void CodeView::highlight_visible() {
    const int first = DocLineFromVisible(GetFirstVisibleLine());
    highlight(first, first + LinesOnScreen() + 1);
}

void CodeView::set_text(const std::string& text) {
    const bool read_only = GetReadOnly();
    SetModEventMask(0);  // this is no edit, and the event would carry a converted copy of the whole text
    SetReadOnly(false);
    SetUndoCollection(false);
    ClearAll();
    AppendTextRaw(text.data(), static_cast<int>(text.size()));
    SetUndoCollection(true);
    SetModEventMask(edit_events);
    EmptyUndoBuffer();
    SetReadOnly(read_only);
    SetWrapMode(text.size() < longest_wrapped_text ? wxSTC_WRAP_WORD : wxSTC_WRAP_NONE);
    GotoPos(0);
    running_line_ = 0;
}

std::string_view CodeView::text() const {
    return {GetCharacterPointer(), static_cast<std::size_t>(GetLength())};
}

std::string CodeView::line_text(int line) const {
    const int start = PositionFromLine(line - 1);
    const int length = start < 0 ? 0 : GetLineEndPosition(line - 1) - start;
    return length <= 0 ? std::string()
                       : std::string(GetRangePointer(start, length), static_cast<std::size_t>(length));
}

int CodeView::position_of(int line, int column) {
    if (line > GetLineCount()) {
        return GetLength();
    }
    const int start = PositionFromLine(std::max(line, 1) - 1);
    const int end = GetLineEndPosition(std::max(line, 1) - 1);
    const int position = column > 1 ? PositionRelative(start, column - 1) : start;
    return column > 1 && position <= start ? end : std::min(position, end);
}

void CodeView::scroll_to(int line) {
    const int row = VisibleFromDocLine(line - 1);
    if (row - 1 < GetFirstVisibleLine() || row + 2 > GetFirstVisibleLine() + LinesOnScreen()) {
        SetFirstVisibleLine(std::max(0, row - LinesOnScreen() / 2));
    }
}

void CodeView::go_to(int line, int column, int length) {
    scroll_to(line);
    SetSelection(position_of(line, column), position_of(line, column + length));
    EnsureCaretVisible();
}

void CodeView::mark_findings(std::span<const Finding> findings) {
    for (const Severity severity : {Severity::note, Severity::warning, Severity::error}) {
        MarkerDeleteAll(static_cast<int>(severity));
        SetIndicatorCurrent(indicator_of(severity));
        IndicatorClearRange(0, GetLength());
    }
    for (const Finding& finding : findings) {
        if (finding.line > 0 && finding.line <= GetLineCount() && finding.file.empty()) {
            const int start = position_of(finding.line, finding.column);
            const int end = finding.column > 0 && finding.length > 0
                                ? position_of(finding.line, finding.column + finding.length)
                                : GetLineEndPosition(finding.line - 1);
            MarkerAdd(finding.line - 1, static_cast<int>(finding.severity));
            SetIndicatorCurrent(indicator_of(finding.severity));
            IndicatorFillRange(start, end - start);
        }
    }
}

void CodeView::mark_running(int line) {
    if (line == running_line_) {
        return;
    }
    running_line_ = line;
    for (const int marker : {running_arrow, running_ground}) {
        MarkerDeleteAll(marker);
        if (line > 0) {
            MarkerAdd(line - 1, marker);
        }
    }
    if (line > 0) {
        scroll_to(line);
    }
}

}  // namespace stanok::gui
