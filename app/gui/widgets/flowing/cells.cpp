#include "app/gui/widgets/flowing/cells.hpp"

#include <algorithm>
#include <cmath>

#include <wx/dc.h>
#include <wx/graphics.h>
#include <wx/html/htmlcell.h>

#include "app/gui/editor/code_view.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "base/strings.hpp"
#include "interpreter/editing/tokens.hpp"
#include "lessons/course/document.hpp"

namespace stanok::gui {
namespace {

/// Paints itself, and leaves the font and colour as the words round it have them.
class PaintedCell : public wxHtmlCell {
public:
    void Draw(wxDC& dc, int x, int y, int /*top*/, int /*bottom*/, wxHtmlRenderingInfo& /*info*/) final {
        const wxFont font = dc.GetFont();
        const wxColour ink = dc.GetTextForeground();
        dc.SetPen(*wxTRANSPARENT_PEN);
        paint(dc, wxRect(x + m_PosX, y + m_PosY, m_Width, m_Height));
        dc.SetFont(font);
        dc.SetTextForeground(ink);
    }

private:
    virtual void paint(wxDC& dc, const wxRect& place) = 0;
};

class PictureCell : public PaintedCell {
public:
    PictureCell(wxWindow* window, const lessons::Picture& picture, double zoom)
        : window_(window), picture_(picture), zoom_(zoom * window->FromDIP(100) / 100) {}

    void Layout(int width) override {
        constexpr double tallest_px = 2000;
        scale_ = std::min({zoom_, width / picture_.size.x, tallest_px / picture_.size.y});
        m_Width = width;
        m_Height = static_cast<int>(picture_.size.y * scale_);
        wxHtmlCell::Layout(width);
    }

private:
    void paint(wxDC& dc, const wxRect& place) override {
        const wxSize size(std::max(1, static_cast<int>(picture_.size.x * scale_)), std::max(1, m_Height));
        if (size != drawn_size_) {
            drawn_size_ = size;
            bitmap_ = wxBitmapBundle::FromSVG(on_paper().c_str(), size).GetBitmap(window_->ToPhys(size));
        }
        const Vec2 corner(place.x + (place.width - size.x) / 2, place.y);
        if (bitmap_.IsOk()) {
            dc.GetGraphicsContext()->DrawBitmap(bitmap_, corner.x, corner.y, size.x, size.y);
        }
        for (const lessons::Picture::Label& label : picture_.labels) {
            paint_label(dc, label, corner + label.at * scale_);
        }
    }

    /// The painter leaves a dark fringe round whatever borders on nothing.
    std::string on_paper() const {
        std::string svg = picture_.svg;
        return svg.insert(svg.find('>', svg.find("<svg")) + 1,
                          R"(<rect x="-9" y="-9" width="9999" height="9999" fill=")" +
                              colour_code(colour(Ink::paper)) + "\"/>");
    }

    void paint_label(wxDC& dc, const lessons::Picture::Label& label, Vec2 at) const {
        wxFont font = text_font(1, label.bold);
        font.SetFractionalPointSize(std::clamp(label.font_size * scale_ * 72 / dc.GetPPI().y, 1.0, 200.0));
        dc.SetFont(font);
        dc.SetTextForeground(colour_of(label));
        const wxString text = to_wx(label.text);
        wxSize extent;
        int descent = 0;
        dc.GetTextExtent(text, &extent.x, &extent.y, &descent);
        at -= Vec2(extent.x * static_cast<int>(label.anchor) / 2.0, extent.y - descent);
        dc.DrawText(text, static_cast<int>(std::lround(at.x)), static_cast<int>(std::lround(at.y)));
    }

    static wxColour colour_of(const lessons::Picture::Label& label) {
        std::string code = label.colour;
        if (code.size() == 4 && code[0] == '#') {
            code = {'#', code[1], code[1], code[2], code[2], code[3], code[3]};
        }
        wxColour given;
        return !code.empty() && given.Set(to_wx(code)) ? given : colour(Ink::strong);
    }

    wxWindow* window_;
    lessons::Picture picture_;
    double zoom_;
    double scale_ = 1;
    wxSize drawn_size_;
    wxBitmap bitmap_;
};

class ListingCell : public PaintedCell {
public:
    ListingCell(wxWindow* window, std::string program, double text_scale, bool numbered)
        : program_(std::move(program)),
          font_(fixed_font(text_scale)),
          padding_(window->FromDIP(9)),
          margin_(numbered ? 3 : 0) {
        window->GetTextExtent(wxString('0', ruler_length), &ruler_.x, &ruler_.y, nullptr, nullptr, &font_);
        ruler_.y += window->FromDIP(2);
    }

    void Layout(int width) override {
        words_.clear();
        const int columns = std::max(12, (width - 2 * padding_) * ruler_length / ruler_.x);
        int row = 0;
        int number = 0;
        for (const std::string_view line : split(program_, '\n')) {
            if (margin_ > 0) {
                words_.push_back({to_wx(std::to_string(++number)), Ink::soft, {0, row}});
            }
            row = flow(line, columns, row) + 1;
        }
        m_Width = width;
        m_Height = row * ruler_.y + 2 * padding_;
        wxHtmlCell::Layout(width);
    }

private:
    static constexpr int ruler_length = 40;

    struct Word {
        wxString text;
        Ink ink;
        wxPoint place;  ///< Column and row.
    };

    /// Gives the line's last row.
    int flow(std::string_view line, int columns, int row) {
        int column = margin_;
        std::size_t done = 0;
        for (const gcode::Token& token : gcode::tokenize(line)) {
            column += static_cast<int>(token.begin - done);
            done = token.end;
            // Formulas and tables are set as listings too, and are no faulty G-code.
            const Ink ink = token.kind == gcode::TokenKind::invalid ? Ink::strong : ink_of(token.kind);
            for (const std::string_view word :
                 split(line.substr(token.begin, token.end - token.begin), ' ')) {
                const auto length = static_cast<int>(count_characters(word));
                if (column + length > columns && column > margin_ + 2) {
                    column = margin_ + 2;
                    ++row;
                }
                words_.push_back({to_wx(word), ink, {column, row}});
                column += length + 1;
            }
            --column;
        }
        return row;
    }

    void paint(wxDC& dc, const wxRect& place) override {
        dc.SetBrush(tint(Ink::soft, 0.09));
        dc.DrawRoundedRectangle(place, padding_ * 0.7);
        dc.SetFont(font_);
        for (const Word& word : words_) {
            dc.SetTextForeground(colour(word.ink));
            dc.DrawText(word.text, place.x + padding_ + word.place.x * ruler_.x / ruler_length,
                        place.y + padding_ + word.place.y * ruler_.y);
        }
    }

    std::string program_;
    wxFont font_;
    int padding_;
    int margin_;
    wxSize ruler_;
    std::vector<Word> words_;
};

class RunCell : public PaintedCell {
public:
    RunCell(wxWindow* window, const wxString& label) : window_(window), label_(label) {
        const wxFont font = text_font(1, true);
        window->GetTextExtent(label, &m_Width, &m_Height, nullptr, nullptr, &font);
        m_Width += window->FromDIP(48);
        m_Height += window->FromDIP(12);
    }

private:
    void paint(wxDC& dc, const wxRect& place) override {
        dc.SetBrush(tint(Ink::accent, 0.16));
        dc.DrawRoundedRectangle(place, place.height / 2.0);
        dc.DrawBitmap(icon_.GetBitmapFor(window_), place.x + window_->FromDIP(10),
                      place.y + (place.height - window_->FromDIP(18)) / 2, true);
        dc.SetFont(text_font(1, true));
        dc.SetTextForeground(colour(Ink::accent));
        dc.DrawText(label_, place.GetTopLeft() + window_->FromDIP(wxSize(33, 6)));
    }

    wxWindow* window_;
    wxString label_;
    wxBitmapBundle icon_ = icon("play", Ink::accent);
};

}  // namespace

wxHtmlCell* picture_cell(wxWindow* window, const lessons::Picture& picture, double zoom) {
    return new PictureCell(window, picture, zoom);
}

wxHtmlCell* listing_cell(wxWindow* window, const std::string& program, double text_scale, bool numbered) {
    return new ListingCell(window, program.substr(0, program.find_last_not_of('\n') + 1), text_scale,
                           numbered);
}

wxHtmlCell* run_cell(wxWindow* window, const wxString& label) {
    return new RunCell(window, label);
}

}  // namespace stanok::gui
