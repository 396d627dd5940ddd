// A stretch of a lesson's text, with its pictures, listings and links, as tall as it needs to be.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "app/gui/widgets/flowing/column.hpp"
#include "app/gui/widgets/focus.hpp"

class wxHtmlCell;
class wxHtmlContainerCell;

namespace stanok::lessons {
struct Picture;
}

namespace stanok::gui {

/// Each link is a stop of the keyboard.
class Prose : public Flowing, public FocusParts {
public:
    /// `html` is as lessons/course/document.hpp describes it; <pre numbered> gets line numbers.
    Prose(wxWindow* parent, const std::string& html, std::span<const lessons::Picture> pictures,
          double text_scale);
    ~Prose() override;

    int height_for(int width) override;
    /// Its words.
    wxString GetLabel() const override;
    bool AcceptsFocus() const override { return !links_.empty(); }
    std::vector<wxRect> focus_parts() const override;
    /// Where a link begins; empty if there is no such link.
    wxRect place_of(const std::string& href) const;

    /// `focused_part` is then that link.
    std::function<void(const std::string& href)> on_link;

private:
    struct Link {
        std::string href;
        std::vector<const wxHtmlCell*> cells;
    };

    void find_links();
    /// Null if there is none.
    const Link* link_at(wxPoint point) const;
    void follow(const Link& link);
    void paint();

    std::unique_ptr<wxHtmlContainerCell> cells_;
    std::vector<Link> links_;
    int laid_out_for_ = 0;
};

}  // namespace stanok::gui
