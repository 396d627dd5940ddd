#include "app/gui/link/link_model.hpp"

#include <utility>

#include "app/gui/control/control_model.hpp"
#include "app/gui/program/program_model.hpp"

namespace stanok::gui {
namespace {

constexpr std::size_t most_traffic = 1000;

}  // namespace

LinkModel::LinkModel(Workbench& workbench)
    : workbench_(workbench),
      control_(workbench.shared<ControlModel>()),
      connecting_(workbench.activity),
      checking_(workbench.activity) {
    control_.changed.connect(this, [this] { follow(); });
    control_.replaced.connect(this, [this] { checking_.cancel(); });
    control_.happened.connect(this, [this](const control::Event& event) {
        const auto live = link();
        if (auto wanted =
                live && event.finding.code == "check-first" ? live->checks().take_wanted() : std::nullopt) {
            check(std::move(*wanted), false);
        } else if (event.kind == control::EventKind::command && control_.control().busy()) {
            checking_.cancel();  // the operator has gone on to something else, or has pressed Stop
        }
        if (event.finding.code == "stop" || event.finding.code == "emergency-stop") {
            checking_.cancel();
        }
    });
}

bool LinkModel::connected() const {
    const auto live = link();
    return live && live->alive();
}

void LinkModel::connect(const serial::LinkOptions& options) {
    connecting_.start(
        msg("Connecting to {0}", options.device),
        [options](Progress& progress) { return std::make_unique<serial::Link>(options, &progress); },
        [this](std::unique_ptr<serial::Link> made) { attach(std::move(made)); },
        [this](const Finding& why) {
            workbench_.notify(
                Notice{Severity::error,
                       msg("{0} {1}", why.what, why.mend),
                       {{msg("Try again…"), [this] { CallAfter([this] { retry_wanted.emit(); }); }}}});
        });
}

void LinkModel::attach(std::unique_ptr<serial::Link> link) {
    const std::weak_ptr<serial::Link> handle = link->handle();
    const std::vector<control::Command> adoption = link->adoption();
    const Message greeting = msg("Connected to {0} on {1}.", link->profile().name, link->options().device);
    const Findings remarks = serial::remarks_on(link->controller());
    link_ = handle;
    real_ = true;
    control_.attach(std::move(link), adoption);
    Notice notice{remarks.empty() ? Severity::note : Severity::warning, greeting};
    for (const Finding& remark : remarks) {
        notice.text = msg("{0} {1}", notice.text, msg("{0} {1}", remark.what, remark.mend));
    }
    workbench_.notify(notice);
}

void LinkModel::disconnect() {
    control_.attach(nullptr);
}

void LinkModel::follow() {
    const auto live = link();
    if (!live || !live->alive() || !control_.is_live() || control_.now().line == 0) {
        awake_.reset();
    } else if (!awake_) {
        awake_.emplace();
    }
    if (!live) {
        if (std::exchange(real_, false)) {
            checking_.cancel();
            workbench_.notify(
                Notice{Severity::note, control_.now().abilities.recorded
                                           ? msg("The machine is disconnected.")
                                           : msg("The machine is disconnected. The simulator is live.")});
        }
        return;
    }
    if (!control_.in_exercise()) {  // a task's zeros are its own
        live->keep_offsets(control_.control().state());
    }
    if (const std::deque<serial::Traffic> fresh = live->take_traffic(); !fresh.empty()) {
        traffic_.insert(traffic_.end(), fresh.begin(), fresh.end());
        while (traffic_.size() > most_traffic) {
            traffic_.pop_front();
        }
        talked.emit(fresh);
    }
}

void LinkModel::check(control::Job job, bool agreed) {
    auto& program = workbench_.shared<ProgramModel>();
    checking_.start(
        msg("Checking the program against the set-up"),
        [job = std::move(job), setup = program.setup()](Progress& progress) {
            return serial::check_job(job, setup, &progress);
        },
        [this, &program, agreed](const serial::Check& result) {
            workbench_.notify(Notice{});
            if (agreed && !has_errors(result.findings)) {
                start(result, false);
                return;
            }
            Findings errors = result.findings;
            std::erase_if(errors, [](const Finding& each) { return each.severity != Severity::error; });
            if (result.job.kind != control::JobKind::block) {
                program.set_findings(FindingSource::machine, std::move(errors));
            }
            CallAfter([this, result] { checked.emit(result); });
        });
}

void LinkModel::start(serial::Check check, bool regardless) {
    const auto live = link();
    if (!live || !control_.is_live()) {
        return;
    }
    for (const control::Command& command : live->checks().approve(std::move(check), regardless)) {
        if (!control_.perform(command)) {
            live->checks().withdraw();
            break;
        }
    }
}

void LinkModel::cut_air(const serial::Check& check) {
    this->check(serial::air_cut(check), true);
}

}  // namespace stanok::gui
