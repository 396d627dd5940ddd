// What the parts of the window share. It outlives the window itself, which is built again when the
// language or the theme changes, so whatever must survive that belongs in a shared<T>().
#pragma once

#include <functional>
#include <memory>
#include <typeindex>
#include <vector>

#include "app/gui/shell/job.hpp"
#include "app/gui/shell/signal.hpp"
#include "base/settings.hpp"

namespace stanok::gui {

struct Choice {
    Message label;
    std::function<void()> run;
    bool checked = false;  ///< In a menu.
};

/// A line across the window that says what happened, with buttons for the ways on. It blocks nothing.
struct Notice {
    Severity severity = Severity::note;
    Message text;  ///< Empty takes the last notice away.
    std::vector<Choice> choices;
};

class Workbench {
public:
    Workbench();
    ~Workbench();
    Workbench(const Workbench&) = delete;
    Workbench& operator=(const Workbench&) = delete;

    /// The one T of this workbench, made as T(workbench) on first use: ProgramModel, SceneModel, and
    /// each feature's own state. They are destroyed in the reverse order.
    template <class T>
    T& shared() {
        void* found = find_shared(typeid(T));
        return *static_cast<T*>(found != nullptr ? found : add_shared(typeid(T), std::make_shared<T>(*this)));
    }

    void notify(const Notice& notice) const { noticed.emit(notice); }
    /// Shows a finding, such as that of a caught UserError, as a notice.
    void notify(const Finding& finding) const;

    Settings settings;  ///< Saved every few seconds and on closing.
    Activity activity;
    Signal<const Notice&> noticed;

private:
    void* find_shared(std::type_index type) const;
    void* add_shared(std::type_index type, std::shared_ptr<void> object);

    std::vector<std::pair<std::type_index, std::shared_ptr<void>>> shared_;
};

}  // namespace stanok::gui
