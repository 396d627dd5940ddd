// The state of one laboratory: its inputs, and their outcome, made again in the background after each change.
// While a task of that laboratory is open, the bench holds the task's inputs, and then the user's own again.
#pragma once

#include <memory>
#include <string>

#include <wx/event.h>

#include "app/gui/shell/workbench.hpp"
#include "lessons/laboratories/laboratory.hpp"

namespace stanok::gui {

class Bench : public wxEvtHandler {
public:
    static Bench& of(Workbench& workbench, const std::string& laboratory_id);
    Bench(Workbench& workbench, const lab::Laboratory& laboratory);

    const lab::Laboratory& laboratory() const { return laboratory_; }
    /// Every input, as the user or the task has it.
    const lab::Typed& typed() const { return typed_; }
    /// Those that the open task has set and locked.
    const lab::Typed& given() const { return given_; }
    /// As the user's doing; locked inputs stay as they are.
    void set(const lab::Typed& changes);
    /// Back to the ready example, or to the task's starter.
    void reset();

    /// The latest one that is finished; never null, but empty before the first.
    const std::shared_ptr<const lab::Outcome>& outcome() const { return outcome_; }
    bool is_working() const { return job_.running(); }
    /// Null unless the outcome's detail is a shared_ptr<const T>.
    template <class T>
    std::shared_ptr<const T> detail() const {
        const auto* found = std::any_cast<std::shared_ptr<const T>>(&outcome_->detail);
        return found == nullptr ? nullptr : *found;
    }

    Signal<> inputs_changed;
    Signal<> worked;

private:
    void follow_task();
    void take(lab::Typed typed);
    lab::Typed changed_inputs() const;

    Workbench& workbench_;
    const lab::Laboratory& laboratory_;
    lab::Typed own_;
    lab::Typed given_;
    lab::Typed typed_;
    bool in_task_ = false;
    std::shared_ptr<const lab::Outcome> outcome_ = std::make_shared<lab::Outcome>();
    Job job_;
};

}  // namespace stanok::gui
