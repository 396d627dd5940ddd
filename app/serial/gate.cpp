#include "app/serial/gate.hpp"

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <fstream>

#include <fmt/chrono.h>

#include "base/files.hpp"
#include "sim/control/feeding/feeder_moves.hpp"
#include "sim/control/wording.hpp"

namespace stanok::serial {

using control::JobKind;
using control::Refusal;
using control::refuse;

bool regardless_forbidden() {
    const char* value = std::getenv("STANOK_NO_REGARDLESS");
    return value != nullptr && *value != '\0';
}

Refusal probe_unproven() {
    return refuse("probe-unproven", msg("The probe has not been tried since the machine was connected."),
                  msg("Clip it on, and lift the plate until it touches the cutter. A broken wire would drive "
                      "the cutter into the plate."));
}

Gate::Gate(bool allow_regardless, std::filesystem::path log, std::string device)
    : allow_regardless_(allow_regardless), log_(std::move(log)), device_(std::move(device)) {}

std::vector<control::Command> Gate::approve(Check check, bool regardless) {
    std::vector<control::Command> commands;
    if (check.job.kind == JobKind::program && !check.job.wood) {
        commands.emplace_back(control::QuickSetup{check.setup});
    }
    commands.push_back(check.job.command);
    approved_ = std::move(check);
    regardless_ = regardless;
    return commands;
}

std::optional<Refusal> Gate::pass(const control::Job& job, bool probe_proven) {
    const std::optional<Check> check = std::exchange(approved_, std::nullopt);
    if (!check || !same_job(check->job, job)) {
        return ask_for_check(job, probe_proven);
    }
    const std::optional<Finding> error = control::first_error(check->findings);
    if (!error) {
        return std::nullopt;
    }
    if (!check->runnable || !allow_regardless_ || !(regardless_ || job.start.regardless)) {
        return Refusal{*error, {}};
    }
    return log_regardless(check->findings);
}

std::optional<Refusal> Gate::ask_for_check(const control::Job& job, bool probe_proven) {
    if (job.kind == JobKind::program && !probe_proven && control::survey(job).probes) {
        return probe_unproven();
    }
    if (job.kind == JobKind::block) {
        const Check check = check_job(job);
        if (!check.runnable) {
            return Refusal{control::first_error(check.findings).value(), {}};
        }
        if (check.probes && !probe_proven) {
            return probe_unproven();
        }
        if (std::ranges::all_of(check.findings,
                                [](const Finding& each) { return each.severity == Severity::note; })) {
            return std::nullopt;
        }
    }
    wanted_ = job;
    return refuse("check-first", msg("A real machine moves only after the simulation has been seen."));
}

std::optional<Refusal> Gate::log_regardless(const Findings& findings) {
    Findings notes;
    std::string lines;
    for (const Finding& finding : findings) {
        if (finding.severity == Severity::error) {
            notes.push_back({.code = "started-regardless",
                             .severity = Severity::warning,
                             .line = finding.line,
                             .what = msg("Started in spite of an error. {0}", finding.what)});
            lines += fmt::format("{:%Y-%m-%d %H:%M:%S}\t{}\t{}\t{}\t{}\n", fmt::localtime(std::time(nullptr)),
                                 device_, finding.line, finding.code, notes.back().what.text());
        }
    }
    if (!log_.empty()) {
        std::error_code ignored;  // the write tells
        create_directories(log_.parent_path(), ignored);
        if (!(std::ofstream(log_, std::ios::app) << lines << std::flush)) {
            return refuse("cannot-log",
                          msg("A start in spite of an error must be logged, but {0} cannot be written.",
                              path_to_utf8(log_)));
        }
    }
    std::ranges::move(notes, std::back_inserter(notes_));
    return std::nullopt;
}

}  // namespace stanok::serial
