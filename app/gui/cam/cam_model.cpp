#include "app/gui/cam/cam_model.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/milling/job_file.hpp"

namespace stanok::gui {
namespace {

constexpr std::size_t most_undo_steps = 50;
constexpr int keep_delay_ms = 1000;

}  // namespace

CamModel::CamModel(Workbench& workbench)
    : workbench_(workbench), keep_timer_(this), open_job_(workbench.activity), plan_job_(workbench.activity) {
    Bind(wxEVT_TIMER, [this](wxTimerEvent&) { keep(); });
    take_out();
}

CamModel::~CamModel() {
    try {
        keep();
    } catch (const UserError& error) {
        workbench_.notify(error.finding());
    }
}

std::filesystem::path CamModel::kept_file() const {
    std::string name = desk_.empty() ? "own" : "task-";
    for (const char letter : desk_) {  // a task's name may hold anything
        const bool plain =
            (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '-';
        name +=
            plain ? std::string(1, letter) : '_' + std::to_string(static_cast<unsigned char>(letter) % 16);
    }
    return user_data_folder() / "cam" / (name.substr(0, 200) + std::string(cam::job_extension));
}

void CamModel::keep() {
    if (std::exchange(unkept_, false)) {
        std::error_code reported_by_the_write;
        std::filesystem::create_directories(kept_file().parent_path(), reported_by_the_write);
        write_file(kept_file(), cam::format_job(job_));
    }
}

void CamModel::take_out() {
    job_ = fresh_;
    notes_.clear();
    try {
        if (std::error_code absent; std::filesystem::exists(kept_file(), absent)) {
            job_ = cam::read_milling_job(kept_file());
        }
    } catch (const UserError& error) {
        notes_ = {error.finding()};
        std::error_code stays;
        std::filesystem::rename(kept_file(), kept_file().replace_extension(".unread"), stays);
    }
    undo_.clear();
    redo_.clear();
    picked_.clear();
    plan_.reset();
    defects_.clear();
    current_.reset();
    settle({});
    unkept_ = false;
    replaced.emit();
}

void CamModel::switch_desk(const std::string& name, cam::MillingJob fresh) {
    if (name != desk_) {
        keep();
        open_job_.cancel();
        desk_ = name;
        fresh_ = std::move(fresh);
        take_out();
    }
}

void CamModel::change(const std::function<void(cam::MillingJob&)>& edit, const std::string& form) {
    cam::MillingJob edited = job_;
    edit(edited);
    if (edited == job_) {
        return;
    }
    if (form.empty() || form != last_form_) {
        undo_.push_back(std::move(job_));
    }
    if (undo_.size() > most_undo_steps) {
        undo_.erase(undo_.begin());
    }
    redo_.clear();
    job_ = std::move(edited);
    settle(form);
}

void CamModel::replace(cam::MillingJob job, Findings notes) {
    const bool had_work = !job_.operations.empty() && job != job_;
    notes_ = std::move(notes);
    if (job != job_) {
        plan_.reset();
        defects_.clear();
        picked_.clear();
    }
    change([&](cam::MillingJob& present) { present = std::move(job); });
    replaced.emit();
    if (had_work) {
        workbench_.notify(Notice{Severity::note,
                                 msg("This replaced the job that was on the page."),
                                 {{msg("Undo"), [this] { undo(); }}}});
    }
}

void CamModel::open(const std::filesystem::path& path, bool add) {
    open_job_.start(
        msg("Reading {0}…", path_to_utf8(path.filename())),
        [path, dialect = job_.dialect](Progress& progress) {
            if (path.extension() == cam::job_extension) {
                return std::pair(cam::read_milling_job(path), Findings());
            }
            const cam::Drawing drawing = cam::read_drawing(path, {}, &progress);
            return std::pair(cam::MillingJob{.title = path_to_utf8(path.stem()),
                                             .contours = cam::join_contours(drawing.shown_curves()),
                                             .dialect = dialect},
                             drawing.findings);
        },
        [this, add](std::pair<cam::MillingJob, Findings> read) {
            if (add) {
                notes_ = std::move(read.second);
                add_contours(read.first.contours);
            } else {
                replace(std::move(read.first), std::move(read.second));
            }
        });
}

void CamModel::step(std::vector<cam::MillingJob>& from, std::vector<cam::MillingJob>& to) {
    if (!from.empty()) {
        to.push_back(std::exchange(job_, std::move(from.back())));
        from.pop_back();
        picked_.clear();
        settle({});
    }
}

void CamModel::settle(const std::string& form) {
    last_form_ = form;
    std::erase_if(picked_, [&](std::size_t index) { return index >= job_.contours.size(); });
    if (!current_ || *current_ >= job_.operations.size()) {
        current_ = job_.operations.empty() ? std::nullopt : std::optional(job_.operations.size() - 1);
    }
    unkept_ = true;
    keep_timer_.StartOnce(keep_delay_ms);
    start_planning();
    changed.emit(form);
    view_changed.emit();
}

void CamModel::start_planning() {
    struct Planned {
        std::shared_ptr<const cam::MillingPlan> plan;
        std::vector<cam::Defect> defects;
    };
    plan_job_.start(
        msg("Planning the toolpaths…"),
        [job = job_, earlier = plan_](Progress& progress) {
            return Planned{
                std::make_shared<const cam::MillingPlan>(cam::plan_job(job, earlier.get(), &progress)),
                cam::find_defects(job.contours)};
        },
        [this](Planned planned) {
            plan_ = std::move(planned.plan);
            defects_ = std::move(planned.defects);
            failure_.clear();
            view_changed.emit();
            std::exchange(waiting_, {}).emit(*plan_);
        },
        [this](const Finding& finding) {
            failure_ = {finding};
            waiting_ = {};
            view_changed.emit();
        });
}

void CamModel::when_planned(wxEvtHandler* owner, std::function<void(const cam::MillingPlan&)> use) {
    waiting_ = {};
    waiting_.connect(owner, std::move(use));
    if (!plan_job_.running()) {
        start_planning();  // at once, unless the last planning was cancelled
    }
}

Findings CamModel::findings() const {
    Findings all = failure_;
    if (plan_ && failure_.empty()) {
        all = plan_->findings;
    }
    if (job_.operations.empty()) {
        const Findings flaws = cam::abridged(cam::findings_of(defects_));
        all.insert(all.end(), flaws.begin(), flaws.end());
    }
    all.insert(all.end(), notes_.begin(), notes_.end());
    std::ranges::stable_sort(all, std::greater(), &Finding::severity);
    return all;
}

CamModel::Picks CamModel::picked_or_all() const {
    return picked_.empty() ? cam::places_from(0, job_.contours.size()) : picked_;
}

void CamModel::pick(Picks picks) {
    picked_ = std::move(picks);
    view_changed.emit();
}

void CamModel::add_contours(const std::vector<cam::Contour>& contours) {
    picked_ = cam::places_from(job_.contours.size(), contours.size());
    change([&](cam::MillingJob& job) {
        job.contours.insert(job.contours.end(), contours.begin(), contours.end());
    });
}

void CamModel::add_operation(cam::Strategy strategy) {
    const cam::Operation operation = cam::new_operation(job_, strategy, picked_or_all());
    picked_.clear();
    current_ = job_.operations.size();
    change([&](cam::MillingJob& job) { job.operations.push_back(operation); });
}

void CamModel::set_current(std::optional<std::size_t> operation) {
    current_ = operation;
    last_form_.clear();
    changed.emit({});
    view_changed.emit();
}

}  // namespace stanok::gui
