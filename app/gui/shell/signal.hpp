// Tells the parts of the window that something changed. A listener lasts as long as its owner.
#pragma once

#include <functional>
#include <memory>
#include <vector>

class wxEvtHandler;

namespace stanok::gui {

/// Expires when `owner`, usually a window, is destroyed.
std::weak_ptr<void> lifetime_of(wxEvtHandler* owner);

template <class... Values>
class Signal {
public:
    using Listener = std::function<void(Values...)>;

    void connect(wxEvtHandler* owner, Listener listener) {
        std::erase_if(slots_, [](const Slot& slot) { return slot.lifetime.expired(); });
        slots_.push_back({lifetime_of(owner), std::make_shared<Listener>(std::move(listener))});
    }

    void emit(Values... values) const {
        for (const Slot& slot : std::vector(slots_)) {  // a listener may connect another
            if (!slot.lifetime.expired()) {
                (*slot.listener)(values...);
            }
        }
    }

private:
    struct Slot {
        std::weak_ptr<void> lifetime;
        std::shared_ptr<Listener> listener;  ///< So that emit() copies no state that it keeps.
    };
    std::vector<Slot> slots_;
};

}  // namespace stanok::gui
