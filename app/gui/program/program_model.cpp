#include "app/gui/program/program_model.hpp"

#include <algorithm>

#include "app/gui/program/preview_findings.hpp"
#include "base/folders.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

Preview make_preview(const Document::Text& text, const std::optional<sim::Setup>& setup, bool path_only,
                     const gcode::Options& options) {
    sim::Job job = setup ? sim::Job{*setup, gcode::interpret(*text, options)} : sim::read_job(*text, options);
    if (path_only && !job.setup.blank.is_round()) {
        job.setup.blank = sim::fit_blank(job.program.moves, job.setup);  // only to frame the view
    }
    sim::Simulation simulation = sim::simulate(std::move(job.program.moves), std::move(job.setup),
                                               {.grid = !path_only}, options.progress);
    if (path_only) {
        simulation.findings.clear();
    }
    if (job.blank_fitted && has_errors(simulation.findings)) {
        job.program.findings.push_back(
            {.code = "blank-guessed",
             .severity = Severity::note,
             .what = msg("The program does not describe its blank, so the crashes are with one that "
                         "merely fits the cuts."),
             .mend = msg("Give the real blank and cutter with the button above the text (Ctrl+B).")});
    }
    return {text, std::move(job.program), std::make_shared<const sim::Simulation>(std::move(simulation))};
}

}  // namespace

ProgramModel::ProgramModel(Workbench& workbench)
    : document_(user_data_folder() / "recovery"), job_(workbench.activity) {
    keep_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { document_.keep_safe(); });
    start_preview();
}

std::string ProgramModel::title() const {
    return document_.title().empty() ? tr("New program") : document_.title();
}

void ProgramModel::document_opened(bool loaded) {
    loaded_ = loaded;
    setup_.reset();
    workplace_.reset();
    options_.dialect.reset();
    findings_ = {};
    start_preview();
    opened.emit();
    findings_changed.emit();
    state_changed.emit();
}

void ProgramModel::edit(std::string text) {
    constexpr std::size_t bytes_per_ms_of_waiting = 4000;  // a huge text is written less often
    if (!keep_timer_.IsRunning()) {
        keep_timer_.StartOnce(static_cast<int>(500 + text.size() / bytes_per_ms_of_waiting));
    }
    document_.edit(std::move(text));
    start_preview();
    drop_findings();
    edited.emit();
    state_changed.emit();
}

void ProgramModel::set_loaded(bool loaded) {
    loaded_ = loaded;
    state_changed.emit();
}

void ProgramModel::set_locked(bool locked) {
    if (locked != locked_) {
        locked_ = locked;
        state_changed.emit();
    }
}

void ProgramModel::set_setup(std::optional<sim::Setup> setup) {
    setup_ = std::move(setup);
    workplace_.reset();
    start_preview();
}

void ProgramModel::set_workplace(lessons::Workplace workplace) {
    setup_ = workplace.setup;
    workplace_ = std::move(workplace);
    start_preview();
}

gcode::Options ProgramModel::options() const {
    if (workplace_) {
        return workplace_->options();
    }
    gcode::Options options = options_;
    options.subprogram_folder =
        document_.is_draft() ? std::filesystem::path() : document_.path().parent_path();
    return options;
}

void ProgramModel::set_options(gcode::Options options) {
    // Of a task's options only the operator's switch may outlast the task.
    options_.block_delete = options.block_delete;
    if (!workplace_) {
        options_ = std::move(options);
    }
    start_preview();
}

Findings ProgramModel::findings() const {
    Findings all;
    for (const Findings& of_source : findings_) {
        const auto earlier = static_cast<std::ptrdiff_t>(all.size());
        for (const Finding& finding : of_source) {  // a grade repeats the crashes that the preview found
            const auto same = [&](const Finding& other) {
                return other.code == finding.code && other.line == finding.line;
            };
            if (std::none_of(all.begin(), all.begin() + earlier, same)) {
                all.push_back(finding);
            }
        }
    }
    return all;
}

void ProgramModel::set_findings(FindingSource source, Findings findings) {
    findings_.at(static_cast<std::size_t>(source)) = std::move(findings);
    findings_changed.emit();
}

void ProgramModel::drop_findings() {
    for (const FindingSource source : {FindingSource::machine, FindingSource::grade}) {
        if (!findings_.at(static_cast<std::size_t>(source)).empty()) {
            set_findings(source, {});
        }
    }
}

void ProgramModel::start_preview() {
    preview_is_current_ = false;
    job_.start(
        msg("Simulating the program"),
        [text = document_.text(), setup = setup_, path_only = workplace_ && !workplace_->has_blank,
         options = setup_ && !workplace_ ? sim::options_for(*setup_, options())
                                         : options()](Progress& progress) mutable {
            options.progress = &progress;
            return make_preview(text, setup, path_only, options);
        },
        [this](Preview preview) {
            Findings findings = findings_of(preview);
            preview_ = std::make_shared<const Preview>(std::move(preview));
            preview_is_current_ = true;
            previewed.emit();
            set_findings(FindingSource::preview, std::move(findings));
        },
        [this](const Finding& finding) { set_findings(FindingSource::preview, {finding}); });
}

}  // namespace stanok::gui
