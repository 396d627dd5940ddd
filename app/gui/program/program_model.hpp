// The program in the editor, and its preview: the moves, findings and cut part, made again in the
// background after every change. The preview is in work coordinates and needs no machine set up.
// Get it with workbench.shared<ProgramModel>().
#pragma once

#include <array>
#include <optional>

#include <wx/timer.h>

#include "app/gui/shell/workbench.hpp"
#include "base/document.hpp"
#include "interpreter/program.hpp"
#include "lessons/task/workplace.hpp"

namespace stanok::sim {
struct Simulation;
}

namespace stanok::gui {

struct Preview {
    Document::Text text;  ///< What it was made from.
    gcode::Summary summary;
    std::shared_ptr<const sim::Simulation> simulation;  ///< Never null; holds the moves and the setup.
};

/// Who found it. The list under the view shows them all, in this order.
enum class FindingSource : std::uint8_t { machine, grade, preview };

class ProgramModel {
public:
    explicit ProgramModel(Workbench& workbench);

    /// To replace the text, go through app/gui/program/program_files.hpp, which asks first.
    Document& document() { return document_; }
    const std::string& text() const { return *document_.text(); }
    /// For a title bar or a question.
    std::string title() const;
    /// Call after the document was given another text. Forgets the last one's setup and findings.
    void document_opened(bool loaded);
    /// From the editor.
    void edit(std::string text);

    /// Loaded into the control, so that Start runs it. Edits reach a loaded program at once.
    bool loaded() const { return loaded_; }
    void set_loaded(bool loaded);
    /// While a machine runs the program, it can be neither edited nor replaced.
    bool locked() const { return locked_; }
    void set_locked(bool locked);

    /// A task's or the user's blank and cutters, until another program is opened. Without one, the preview
    /// takes the program's own comments, or fits a block round the cuts.
    const std::optional<sim::Setup>& setup() const { return setup_; }
    void set_setup(std::optional<sim::Setup> setup);
    /// As set_setup, but with a task's own start, offsets and tool table. Without a blank only the path
    /// shows.
    void set_workplace(lessons::Workplace workplace);
    /// Dialect, block delete and tool table; the folder for subprograms is filled in here.
    gcode::Options options() const;
    void set_options(gcode::Options options);

    /// The latest one that is finished; null before the first.
    const std::shared_ptr<const Preview>& preview() const { return preview_; }
    bool preview_is_current() const { return preview_is_current_; }

    Findings findings() const;
    /// Those of the machine and of a grade are dropped at the next edit.
    void set_findings(FindingSource source, Findings findings);

    Signal<> opened;  ///< Another text; the editor starts afresh.
    Signal<> edited;
    Signal<> state_changed;  ///< Title, saved, loaded or locked.
    Signal<> previewed;
    Signal<> findings_changed;
    /// Emit these to make the editor, the timeline and the view follow.
    Signal<const Finding&> finding_picked;
    Signal<int> line_picked;
    Signal<const TextEdit&> mend_wanted;

private:
    void drop_findings();
    void start_preview();

    Document document_;
    bool loaded_ = false;
    bool locked_ = false;
    std::optional<sim::Setup> setup_;
    std::optional<lessons::Workplace> workplace_;
    gcode::Options options_;
    std::shared_ptr<const Preview> preview_;
    bool preview_is_current_ = false;
    std::array<Findings, 3> findings_;
    wxTimer keep_timer_;
    Job job_;
};

}  // namespace stanok::gui
