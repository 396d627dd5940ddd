// The job on the CAM page: what is picked, the steps to undo, and its toolpaths, planned again in the
// background after every change. It is kept on disk as it changes. Get it with workbench.shared<CamModel>().
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <wx/timer.h>

#include "app/gui/shell/workbench.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/milling/plan.hpp"

namespace stanok::gui {

class CamModel : public wxEvtHandler {
public:
    using Picks = std::vector<std::size_t>;  ///< Places in the job's contours, in rising order.

    explicit CamModel(Workbench& workbench);
    ~CamModel() override;

    const cam::MillingJob& job() const { return job_; }
    /// One step to undo. Changes in a row from the same `form` are one step, and do not rebuild that form.
    void change(const std::function<void(cam::MillingJob&)>& edit, const std::string& form = {});
    /// Another job in place of this one, which can be undone too. `notes` are about its source.
    void replace(cam::MillingJob job, Findings notes = {});
    /// Reads a drawing or a saved job in the background. A drawing may be added to the present job.
    void open(const std::filesystem::path& path, bool add = false);
    bool can_undo() const { return !undo_.empty(); }
    bool can_redo() const { return !redo_.empty(); }
    void undo() { step(undo_, redo_); }
    void redo() { step(redo_, undo_); }

    /// Puts the job away, and takes out the one kept under `name`, or `fresh` if there is none. The user's
    /// own job has the empty name; each task has another.
    void switch_desk(const std::string& name, cam::MillingJob fresh = {});
    /// Back to an empty job, or to the task's bare drawing.
    void start_afresh() { replace(fresh_); }

    const Picks& picked() const { return picked_; }
    Picks picked_or_all() const;
    void pick(Picks picks);
    /// Adds them to the job, and picks them.
    void add_contours(const std::vector<cam::Contour>& contours);
    /// For the picked contours, or all if none are.
    void add_operation(cam::Strategy strategy);
    std::optional<std::size_t> current() const { return current_; }
    void set_current(std::optional<std::size_t> operation);

    /// The latest that is finished; null before the first.
    const cam::MillingPlan* plan() const { return plan_.get(); }
    /// Calls `use` once the plan matches the job, unless `owner` is gone by then.
    void when_planned(wxEvtHandler* owner, std::function<void(const cam::MillingPlan&)> use);
    const std::vector<cam::Defect>& defects() const { return defects_; }
    Findings findings() const;

    Signal<> replaced;                   ///< Another drawing, to be shown whole.
    Signal<const std::string&> changed;  ///< The job or the current operation, with the form that did it.
    Signal<> view_changed;               ///< Anything that the picture shows.

private:
    void step(std::vector<cam::MillingJob>& from, std::vector<cam::MillingJob>& to);
    void settle(const std::string& form);
    void start_planning();
    std::filesystem::path kept_file() const;
    void keep();
    void take_out();

    Workbench& workbench_;
    cam::MillingJob job_;
    std::vector<cam::MillingJob> undo_;
    std::vector<cam::MillingJob> redo_;
    std::string last_form_;
    std::string desk_;
    cam::MillingJob fresh_;
    Picks picked_;
    std::optional<std::size_t> current_;
    Findings notes_;
    Findings failure_;
    std::shared_ptr<const cam::MillingPlan> plan_;
    std::vector<cam::Defect> defects_;
    Signal<const cam::MillingPlan&> waiting_;
    bool unkept_ = false;
    wxTimer keep_timer_;
    Job open_job_;
    Job plan_job_;
};

}  // namespace stanok::gui
