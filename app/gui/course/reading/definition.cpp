#include "app/gui/course/reading/definition.hpp"

#include <algorithm>

#include <wx/eventfilter.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/weakref.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "lessons/course/document.hpp"

namespace stanok::gui {
namespace {

constexpr int card_width_dip = 400;
constexpr int tallest_card_dip = 420;

/// It lies over the window's panes. The toolkit's popups cannot hold the keyboard's focus.
class Card : public wxPanel, private wxEventFilter {
public:
    Card(Shell& shell, Prose& source, const lessons::Link& link, const lessons::Document& entry)
        : wxPanel(shell.window()), source_(&source), column_(new Column(this, 12)) {
        SetBackgroundColour(colour(Ink::accent));
        const auto go = [this, &shell](const lessons::Link& target) {
            close();
            follow(shell, target);
        };
        auto* text = column_->add(new Prose(column_, entry.html, entry.pictures, 1), 12);
        text->SetName("definition");
        text->on_link = [go](const std::string& href) {
            if (const auto target = lessons::parse_link(href)) {
                go(*target);
            }
        };
        const std::string words = link.kind == lessons::LinkKind::term
                                      ? tr("Open the glossary")
                                      : tr("Open the reference, with an example");
        wxWindow* more = column_->add(
            new Tile(column_, "definition.more", {"glossary", Ink::accent, words}, [go, link] { go(link); }));
        stand_by(visible_place(&source, GetParent()));
        give_focus(more);
        column_->Scroll(0, 0);

        Bind(wxEVT_CHAR_HOOK, &Card::on_key, this);
        Bind(wxEVT_IDLE, [this](wxIdleEvent&) {
            if (source_ == nullptr || !source_->IsShownOnScreen()) {
                close();
            }
        });
        AddFilter(this);
    }
    ~Card() override { RemoveFilter(this); }

private:
    void stand_by(const wxRect& link) {
        column_->SetSize(FromDIP(wxSize(card_width_dip, 2000)));
        const wxSize inner(FromDIP(card_width_dip),
                           std::min(column_->GetSizer()->GetMinSize().y, FromDIP(tallest_card_dip)));
        column_->SetSize(wxRect(wxPoint(1, 1), inner));
        column_->arrange();
        const wxSize size = inner + wxSize(2, 2);
        const wxSize room = GetParent()->GetClientSize() - size;
        const int top = link.GetBottom() < room.y ? link.GetBottom() + 1 : link.y - size.y;
        SetSize(std::max(0, std::min(link.x, room.x)), std::max(0, top), size.x, size.y);
        Raise();
    }

    void on_key(wxKeyEvent& event) {
        if (event.GetKeyCode() == WXK_ESCAPE) {
            close();
        } else if (event.GetKeyCode() == WXK_TAB) {
            move_focus(this, FindFocus(), !event.ShiftDown());
        } else {
            event.Skip();
        }
    }

    int FilterEvent(wxEvent& event) override {
        const wxEventType type = event.GetEventType();
        if ((type == wxEVT_LEFT_DOWN || type == wxEVT_RIGHT_DOWN || type == wxEVT_MOUSEWHEEL ||
             type == wxEVT_KEY_DOWN) &&
            !IsDescendant(dynamic_cast<wxWindow*>(event.GetEventObject()))) {
            close();
        }
        return Event_Skip;
    }

    void close() {
        if (IsShown()) {
            if (source_ != nullptr && IsDescendant(FindFocus())) {
                source_->SetFocus();
            }
            Hide();
            CallAfter([this] { Destroy(); });
        }
    }

    wxWeakRef<wxWindow> source_;
    Column* column_;
};

}  // namespace

void show_definition(Shell& shell, Prose& text, const lessons::Link& link, const lessons::Document& entry) {
    new Card(shell, text, link, entry);
}

}  // namespace stanok::gui
