#include "app/gui/shell/signal.hpp"

#include <wx/event.h>

namespace stanok::gui {

std::weak_ptr<void> lifetime_of(wxEvtHandler* owner) {
    static const wxEventTypeTag<wxEvent> never_sent(wxNewEventType());
    auto token = std::make_shared<char>();
    owner->Bind(never_sent, [token](wxEvent&) {});  // the owner keeps the only strong reference
    return token;
}

}  // namespace stanok::gui
