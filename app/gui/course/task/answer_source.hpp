// Where a task's answer is made: in the editor, on the control, by a click on the machine, or in the pane.
// A source borrows that part of the window for as long as it lives.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "lessons/task/exercise.hpp"

namespace stanok::gui {

class Shell;
class Workbench;

/// How a machine task stands with the real machine that is connected.
struct RealMachineNote {
    Message text;
    Message remark;
    bool live = false;       ///< The task is being done on it.
    bool preparing = false;  ///< `text` is what must be done before the first step.
};

class AnswerSource {
public:
    virtual ~AnswerSource() = default;

    virtual std::string answer() const = 0;
    /// Begins from this answer. False if the user would not give up what is in the way.
    virtual bool load(Shell& shell, const std::string& answer) = 0;
    /// True while the editor holds some other program.
    virtual bool displaced() const { return false; }
    virtual std::size_t steps_done() const { return 0; }
    /// The next load() begins afresh on the real machine, if one is connected and the task suits it; so does
    /// starting over from then on. False if there is no such machine. Until this is called, none is ever
    /// used.
    virtual bool use_real_machine() { return false; }
    virtual std::optional<RealMachineNote> real_machine_note() const { return std::nullopt; }
    /// Marks a verdict on the program, the part or the machine.
    virtual void show(const lessons::Grade& /*grade*/) {}

    std::function<void()> edited;   ///< The answer is another.
    std::function<void()> stirred;  ///< Only displaced() has changed.
};

/// `keep_draft` is for the editor, which may go on showing the answer after the source is gone.
std::unique_ptr<AnswerSource> make_answer_source(Workbench& workbench,
                                                 std::shared_ptr<const lessons::Exercise> exercise,
                                                 std::function<void(const std::string&)> keep_draft);

}  // namespace stanok::gui
