#include "app/gui/widgets/flowing/prose.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <wx/dcclient.h>
#include <wx/dcgraph.h>
#include <wx/html/winpars.h>

#include "app/gui/widgets/flowing/cells.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "base/strings.hpp"
#include "lessons/course/document.hpp"

namespace stanok::gui {
namespace {

/// The toolkit's HTML has no style sheets, so the palette goes in as attributes.
std::string styled(std::string html) {
    const auto ground = [](const wxColour& fill) { return " bgcolor=\"" + colour_code(fill) + "\""; };
    const auto ink = [](Ink which) { return "<font color=\"" + colour_code(colour(which)) + "\">"; };
    for (const auto& [plain, dressed] : std::initializer_list<std::pair<const char*, std::string>>{
             {R"(<table border="1" cellspacing="0" cellpadding="4">)", "<table>"},
             {"<table", "<p></p><table cellspacing=1 cellpadding=6" + ground(colour(Ink::faint))},
             {"<th", "<th" + ground(tint(Ink::soft, 0.09))},
             {"<td", "<td valign=top" + ground(colour(Ink::paper))},
             {"<blockquote><p>", "<blockquote>"},
             {"<blockquote>", "<p></p><table width=\"100%\" cellspacing=0 cellpadding=10" +
                                  ground(tint(Ink::accent, 0.1)) + "><tr><td>"},
             {"</blockquote>", "</td></tr></table>"},
             {"<code>", "<code>" + ink(Ink::violet)},
             {"</code>", "</font></code>"}}) {
        html = replace_all(html, plain, dressed);
    }
    return ink(Ink::strong) + html + "</font>";
}

class OwnTags : public wxHtmlWinTagHandler {
public:
    OwnTags(wxWindow* window, std::span<const lessons::Picture> pictures, double text_scale)
        : window_(window), pictures_(pictures), text_scale_(text_scale) {}

    wxString GetSupportedTags() override { return "IMG,PRE,A"; }

    bool HandleTag(const wxHtmlTag& tag) override {
        if (tag.GetName() == "IMG") {
            add_picture(tag);
        } else if (tag.GetName() == "PRE") {
            add_block(
                listing_cell(window_, to_utf8(words_in(tag)), text_scale_ * 0.92, tag.HasParam("NUMBERED")));
        } else if (tag.GetParam("HREF").StartsWith("example:")) {
            wxHtmlCell* button = run_cell(window_, ui("Run this example"));
            button->SetLink(wxHtmlLinkInfo(tag.GetParam("HREF")));
            m_WParser->GetContainer()->SetIndent(window_->FromDIP(6), wxHTML_INDENT_TOP);
            m_WParser->GetContainer()->InsertCell(button);
        } else {
            add_link(tag);
        }
        return tag.HasEnding();
    }

private:
    wxString words_in(const wxHtmlTag& tag) {
        wxString words;
        bool in_tag = false;
        for (const wxUniChar letter : m_WParser->GetInnerSource(tag)) {
            if (letter == '<' || letter == '>') {
                in_tag = letter == '<';
            } else if (!in_tag) {
                words += letter;
            }
        }
        return m_WParser->GetEntitiesParser()->Parse(words);
    }

    void add_block(wxHtmlCell* cell) {
        if (m_WParser->GetContainer()->GetFirstChild() != nullptr) {
            m_WParser->CloseContainer();
            m_WParser->OpenContainer();
        }
        m_WParser->GetContainer()->SetIndent(window_->FromDIP(10), wxHTML_INDENT_TOP);
        m_WParser->GetContainer()->InsertCell(cell);
        m_WParser->CloseContainer();
        m_WParser->OpenContainer();
    }

    void add_picture(const wxHtmlTag& tag) {
        unsigned long index = 0;
        if (tag.GetParam("SRC").AfterFirst(':').ToULong(&index) && index < pictures_.size()) {
            add_block(picture_cell(window_, pictures_[index], text_scale_ > 1 ? 1.4 : 1));
        }
    }

    void add_link(const wxHtmlTag& tag) {
        const auto write_in = [this](const wxColour& ink, const wxString& href) {
            m_WParser->SetActualColor(ink);
            m_WParser->SetLink(wxHtmlLinkInfo(href));
            m_WParser->SetFontUnderlined(href.empty() ? 0 : 1);
            m_WParser->GetContainer()->InsertCell(new wxHtmlColourCell(ink));
            m_WParser->GetContainer()->InsertCell(new wxHtmlFontCell(m_WParser->CreateCurrentFont()));
        };
        const wxColour plain = m_WParser->GetActualColor();
        write_in(colour(Ink::accent), tag.GetParam("HREF"));
        ParseInner(tag);
        write_in(plain, {});
    }

    wxWindow* window_;
    std::span<const lessons::Picture> pictures_;
    double text_scale_;
};

void for_each_leaf(wxHtmlCell* cell, const std::function<void(wxHtmlCell&)>& visit) {
    for (; cell != nullptr; cell = cell->GetNext()) {
        if (cell->IsTerminalCell()) {
            visit(*cell);
        } else {
            for_each_leaf(cell->GetFirstChild(), visit);
        }
    }
}

wxRect rect_of(const wxHtmlCell& cell) {
    return {cell.GetAbsPos(), wxSize(cell.GetWidth(), cell.GetHeight())};
}

/// The toolkit sets lines solid and has no setting for it, so each word is made deeper.
struct Leading : wxHtmlCell {
    static void add(wxHtmlCell& cell, int pixels) {
        if (dynamic_cast<wxHtmlWordCell*>(&cell) != nullptr) {
            cell.*& Leading::m_Height += pixels;
            cell.*& Leading::m_Descent += pixels;
        }
    }
};

}  // namespace

Prose::Prose(wxWindow* parent, const std::string& html, std::span<const lessons::Picture> pictures,
             double text_scale)
    : Flowing(parent) {
    const double points = text_font(text_scale).GetFractionalPointSize();
    const auto size = [&](double share) { return static_cast<int>(std::lround(points * share)); };
    const std::array sizes{size(0.8), size(0.9), size(1), size(1.05), size(1.1), size(1.3), size(1.7)};
    wxClientDC dc(this);
    wxHtmlWinParser parser;
    parser.SetDC(&dc, FromDIP(100) / 100.0, 1);
    parser.SetFonts(text_font().GetFaceName(), {}, sizes.data());
    parser.AddTagHandler(new OwnTags(this, pictures, text_scale));
    cells_.reset(static_cast<wxHtmlContainerCell*>(parser.Parse(to_wx(styled(html)))));
    for_each_leaf(cells_.get(),
                  [&](wxHtmlCell& cell) { Leading::add(cell, FromDIP(text_scale > 1 ? 5 : 2)); });
    find_links();
    SetCanFocus(!links_.empty());

    Bind(wxEVT_PAINT, [this](wxPaintEvent&) { paint(); });
    Bind(wxEVT_MOTION, [this](wxMouseEvent& event) {
        SetCursor(link_at(event.GetPosition()) == nullptr ? wxNullCursor : wxCursor(wxCURSOR_HAND));
    });
    Bind(wxEVT_LEFT_UP, [this](wxMouseEvent& event) {
        if (const Link* link = link_at(event.GetPosition())) {
            follow(*link);
        }
    });
    Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
        const int key = event.GetKeyCode();
        if ((key == WXK_RETURN || key == WXK_SPACE) && !event.HasAnyModifiers() && !links_.empty()) {
            follow(links_.at(focused_part));
        } else {
            event.Skip();
        }
    });
}

Prose::~Prose() = default;

int Prose::height_for(int width) {
    if (width != laid_out_for_) {
        laid_out_for_ = width;
        cells_->Layout(width);
    }
    return cells_->GetHeight();
}

wxString Prose::GetLabel() const {
    wxString words;
    for_each_leaf(cells_.get(), [&](wxHtmlCell& cell) { words += cell.ConvertToText(nullptr); });
    return words;
}

void Prose::find_links() {
    bool within = false;
    for_each_leaf(cells_.get(), [&](const wxHtmlCell& cell) {
        if (cell.IsFormattingCell()) {
            return;
        }
        const std::string href = cell.GetLink() != nullptr ? to_utf8(cell.GetLink()->GetHref()) : "";
        if (!href.empty()) {
            if (!within || links_.back().href != href) {
                links_.push_back({href, {}});
            }
            links_.back().cells.push_back(&cell);
        }
        within = !href.empty();
    });
}

std::vector<wxRect> Prose::focus_parts() const {
    std::vector<wxRect> parts;
    for (const Link& link : links_) {
        wxRect first_line = rect_of(*link.cells.front());
        for (const wxHtmlCell* cell : link.cells) {
            if (rect_of(*cell).x >= first_line.GetRight()) {
                first_line.Union(rect_of(*cell));
            }
        }
        parts.push_back(first_line.Inflate(FromDIP(3), FromDIP(2)));
    }
    return parts;
}

wxRect Prose::place_of(const std::string& href) const {
    const auto link = std::ranges::find(links_, href, &Link::href);
    return link == links_.end() ? wxRect() : rect_of(*link->cells.front());
}

const Prose::Link* Prose::link_at(wxPoint point) const {
    const wxHtmlCell* cell = cells_->FindCellByPos(point.x, point.y);
    const auto link = std::ranges::find_if(
        links_, [&](const Link& each) { return std::ranges::count(each.cells, cell) > 0; });
    return link == links_.end() ? nullptr : &*link;
}

void Prose::follow(const Link& link) {
    focused_part = static_cast<std::size_t>(&link - links_.data());
    if (on_link) {  // later, because the link may lead to another text in place of this one
        CallAfter([go = on_link, href = link.href] { go(href); });
    }
}

void Prose::paint() {
    height_for(GetClientSize().x);
    const wxPaintDC window(this);
    wxGCDC dc(window);
    dc.SetBackgroundMode(wxBRUSHSTYLE_TRANSPARENT);
    wxDefaultHtmlRenderingStyle style(this);
    wxHtmlRenderingInfo info;
    info.SetStyle(&style);
    const wxRect stale = GetUpdateClientRect();
    cells_->Draw(dc, 0, 0, stale.GetTop(), stale.GetBottom(), info);
}

}  // namespace stanok::gui
