// stanok-cli send: simulates a program from a GRBL machine's own position, asks, and runs it there.
#include <chrono>
#include <iostream>
#include <thread>

#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "app/cli/options/setup_input.hpp"
#include "app/serial/link.hpp"
#include "app/serial/lowering.hpp"
#include "app/serial/port/system.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "sim/control/control.hpp"

namespace stanok::cli {
namespace {

constexpr std::chrono::milliseconds turn{10};
constexpr double progress_every_s = 10;

/// Questions go to standard error, so that they are seen under --json too.
bool agrees(const Message& question) {
    std::cerr << tr("{0} Type yes to go on: ", question) << std::flush;
    std::string answer;
    std::getline(std::cin, answer);
    answer = lower_case(trim(answer));
    return !serial::CatchInterrupts::caught() && (answer == "yes" || answer == "y" || answer == "да");
}

class Run {
public:
    Run(const Arguments& arguments, Report& report) : arguments_(arguments), report_(report) {
        auto link = std::make_unique<serial::Link>(
            serial::LinkOptions{.device = arguments.text("--port"),
                                .baud = arguments.integer("--baud").value_or(serial::default_baud),
                                .trust_position = !arguments.has("--home"),
                                .allow_regardless = !serial::regardless_forbidden(),
                                .log = user_data_folder() / serial::log_name});
        link_ = link.get();
        control_.attach(std::move(link));
        demand(link_->adoption());
        report.json()["firmware"] = link_->profile().name;
        report.print_line(tr("Connected to {0} on {1}.", link_->profile().name, link_->options().device));
        report.print_line(serial::emergency_stop_warning().text());
    }

    void load(const ProgramInput& input, const sim::JobChoices& choices) {
        demand({control::SetSwitch{control::Switch::block_delete, input.options.block_delete},
                control::Load{arguments_.text("PROGRAM"), input.text,
                              path_to_utf8(input.options.subprogram_folder), input.options.dialect}});
        for (const auto& [number, tool] : input.options.start.tools.tools) {
            demand({control::SetTool{number, tool}});
        }
        if (choices.cutter) {
            demand({control::FitCutter{choices.cutter}});
            for (const auto& [number, tool] : std::map(control_.state().tools.tools)) {
                demand({control::SetTool{number, sim::tool_from(*choices.cutter)}});
            }
        }
        setup_ = sim::read_job(input.text, input.options, choices).setup;
    }

    void home() {
        confirm(msg("The machine will move to its homing switches."));
        demand({control::Home{}});
        follow();
    }

    /// False if the simulation's errors keep it from starting.
    bool start() {
        serial::Check check = serial::check_job(ask(control::Start{}).value(), setup_);
        if (arguments_.has("--air") && check.runnable) {
            check = serial::check_job(serial::air_cut(check), setup_);
            report_.print_line(tr("Air cut: the whole path is raised by {0} mm.", check.job.start.lift_mm));
        }
        if (!report_check(check)) {
            return false;
        }
        const Vec3 at = control_.snapshot().work.xyz;
        confirm(msg("The cutter is at X{0} Y{1} Z{2} from the work zero. The job takes about {3}.", at.x,
                    at.y, at.z, format_duration(check.time_s)));
        approve(std::move(check));
        return true;
    }

    void finish() {
        const serial::StayAwake awake;
        for (follow(); control_.snapshot().line > 0; follow()) {
            if (!agrees(prompt())) {
                stop();
            }
            resume();
        }
        const Vec3 at = control_.snapshot().machine.xyz;
        report_.json()["finished"] = true;
        report_.json()["position"] = {at.x, at.y, at.z};
        report_.print_line(
            tr("The program has ended after {0}.", format_duration(control_.snapshot().run_time_s)));
    }

private:
    /// Gives the job that must be simulated first; empty if the command was taken as it is.
    std::optional<control::Job> ask(const control::Command& command) {
        const std::optional<control::Refusal> refusal = control_.execute(command);
        std::optional<control::Job> wanted = link_->checks().take_wanted();
        if (refusal && !wanted) {
            throw UserError(for_command_line(refusal->finding));
        }
        return wanted;
    }

    void approve(serial::Check check) {
        demand(link_->checks().approve(std::move(check), arguments_.has("--regardless")));
    }

    void resume() {
        pass_time();
        if (std::optional<control::Job> rest = ask(control::Resume{})) {
            rest->remarks.clear();  // the prompt has asked for a tip at the same height
            serial::Check check = serial::check_job(std::move(*rest));
            std::erase_if(check.findings,
                          [](const Finding& each) { return each.severity != Severity::error; });
            if (!report_check(check)) {
                stop();
            }
            approve(std::move(check));
        }
    }

    static Finding for_command_line(Finding finding) {
        if (finding.code == "not-homed") {
            finding.mend = msg("Add --home.");
        } else if (finding.code == "locked" || finding.code == "probe-unproven") {
            finding.mend = msg("Connect to the machine from the window, which shows the way out.");
        }
        return finding;
    }

    bool report_check(const serial::Check& check) {
        const bool goes_on =
            check.runnable && arguments_.has("--regardless") && link_->options().allow_regardless;
        for (const Finding& finding : check.findings) {
            if (!goes_on || finding.severity != Severity::error) {  // the link tells of those as it starts
                report_.add(finding);
            } else if (!arguments_.has("--yes")) {
                std::cerr << tr("Line {0}: {1}", finding.line, finding.text()) << '\n';
            }
        }
        return goes_on || !has_errors(check.findings);
    }

    Message prompt() const {
        const control::Snapshot now = control_.snapshot();
        return now.wanted_tool
                   ? msg("Fit T{0} with its tip at the height of the last one's.", *now.wanted_tool)
                   : msg("Paused at line {0}.", now.line);
    }

    void confirm(const Message& question) const {
        if (serial::CatchInterrupts::caught() || (!arguments_.has("--yes") && !agrees(question))) {
            throw UserError("not-confirmed", msg("Nothing was moved, because the answer was not yes."));
        }
    }

    void demand(const std::vector<control::Command>& commands) {
        for (const control::Command& command : commands) {
            if (const std::optional<control::Refusal> refusal = control_.execute(command)) {
                pass_time();
                throw UserError(refusal->finding);
            }
        }
    }

    /// Throws the alarm, if there is one.
    void pass_time() {
        const double now_s = serial::clock_s();
        control_.advance(std::min(now_s - std::exchange(time_s_, now_s), 1.0));
        for (const control::Event& event : control_.events_after(last_event_)) {
            last_event_ = event.serial;
            if (event.kind == control::EventKind::note) {
                report_.add(event.finding);
            }
        }
        if (const control::Snapshot now = control_.snapshot(); now.alarm) {
            report_.json()["line_reached"] = now.resume_line;
            if (now.resume_line > 0) {
                report_.print_line(tr("The job was stopped at line {0}.", now.resume_line));
            }
            throw UserError(*now.alarm);
        }
    }

    /// Until the machine has come to rest.
    void follow() {
        double told_s = time_s_;
        do {
            std::this_thread::sleep_for(turn);
            pass_time();
            if (const int line = control_.snapshot().line; line > 0 && time_s_ - told_s > progress_every_s) {
                told_s = time_s_;
                report_.print_line(tr("Running line {0}.", line));
            }
            if (serial::CatchInterrupts::caught()) {
                stop();
            }
        } while (control_.busy());
    }

    // The link brakes and stops the spindle as it closes.
    [[noreturn]] void stop() {
        control_.execute(control::Stop{});
        const int line = control_.snapshot().resume_line;
        report_.json()["line_reached"] = line;
        throw UserError("stopped", msg("The job was stopped at line {0}.", line), line);
    }

    const Arguments& arguments_;
    Report& report_;
    serial::CatchInterrupts catching_;  ///< Outlives the link, which brakes as it closes.
    control::Control control_;
    serial::Link* link_ = nullptr;
    sim::Setup setup_;
    double time_s_ = serial::clock_s();
    std::uint64_t last_event_ = 0;
};

/// Opening the port restarts most boards, so a program that cannot run is refused before that.
bool can_run(const Arguments& arguments, const ProgramInput& input, Report& report) {
    serial::Post post;
    const Findings findings =
        post.finish(check_program(arguments, input, [&](const gcode::Move& move) { post.add(move); }));
    if (has_errors(findings)) {
        report.add(findings);
    }
    return !has_errors(findings);
}

void send(const Arguments& arguments, Report& report) {
    report.json()["finished"] = false;
    const sim::JobChoices choices = read_job_choices(arguments);
    const ProgramInput input = read_program_input(arguments, report);
    if (!can_run(arguments, input, report)) {
        return;
    }
    Run run(arguments, report);
    run.load(input, choices);
    if (arguments.has("--home")) {
        run.home();
    }
    if (run.start()) {
        run.finish();
    }
}

Command describe() {
    return {.name = "send",
            .summary = msg("Simulates a program from a GRBL machine's own position, then runs it there."),
            .example = "send shelf.nc --port /dev/ttyUSB0 --air",
            .options = program_options(setup_options(
                {{"--port", "DEVICE", msg("The machine's serial port."), Need::required},
                 {"--baud", "SPEED", msg("The port's speed; 115200 if not given.")},
                 {"--yes", "", msg("Do not ask before the machine moves.")},
                 {"--home", "", msg("Home the machine first.")},
                 {"--air", "", msg("Cut air: raise the whole path clear of the blank.")},
                 {"--regardless", "", msg("Run although the simulation finds errors. This is logged.")}})),
            .run = send};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
