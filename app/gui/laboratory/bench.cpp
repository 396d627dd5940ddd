#include "app/gui/laboratory/bench.hpp"

#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_session.hpp"

namespace stanok::gui {
namespace {

/// Settings are written whole every few seconds, so inputs that hold a big file last only until closing.
constexpr std::size_t most_kept_bytes = 256 << 10;

struct Benches {
    explicit Benches(Workbench& workbench) { workbench.shared<TaskSession>(); }

    std::map<std::string, Bench> by_id;
};

std::string page_of(const lab::Laboratory& laboratory) {
    return std::string(lab::page_prefix) + laboratory.id;
}

}  // namespace

Bench& Bench::of(Workbench& workbench, const std::string& laboratory_id) {
    return workbench.shared<Benches>()
        .by_id.try_emplace(laboratory_id, workbench, lab::laboratory(laboratory_id))
        .first->second;
}

Bench::Bench(Workbench& workbench, const lab::Laboratory& laboratory)
    : workbench_(workbench),
      laboratory_(laboratory),
      own_(lab::parse_inputs(workbench.settings.text(page_of(laboratory)))),
      job_(workbench.activity) {
    workbench.shared<TaskSession>().opened.connect(this, [this] { follow_task(); });
    follow_task();
}

void Bench::follow_task() {
    const auto& session = workbench_.shared<TaskSession>();
    const bool ours = session.is_open() && session.exercise()->page == page_of(laboratory_);
    if (!ours && !in_task_ && !typed_.empty()) {
        return;
    }
    in_task_ = ours;
    given_ = lab::parse_inputs(ours ? session.exercise()->given : "");
    const bool answered_here = ours && session.exercise()->input == lessons::Input::laboratory;
    take(answered_here ? lab::parse_inputs(session.source().answer()) : ours ? lab::Typed() : own_);
}

void Bench::take(lab::Typed typed) {
    for (const worksheet::Input& input : laboratory_.inputs) {
        const auto fixed = given_.find(input.key);
        typed_[input.key] = fixed != given_.end()
                                ? fixed->second
                                : std::move(typed.emplace(input.key, input.usual).first->second);
    }
    job_.start(
        msg("Running the experiment"),
        [&laboratory = laboratory_, inputs = typed_, given = given_](Progress& progress) {
            auto outcome = std::make_shared<lab::Outcome>(lab::run(laboratory, inputs, &progress));
            lab::conceal(*outcome, given);
            return outcome;
        },
        [this](std::shared_ptr<lab::Outcome> outcome) {
            outcome_ = std::move(outcome);
            worked.emit();
        });
    inputs_changed.emit();
}

lab::Typed Bench::changed_inputs() const {
    lab::Typed changed;
    for (const worksheet::Input& input : laboratory_.inputs) {
        if (!given_.contains(input.key) && typed_.at(input.key) != input.usual) {
            changed[input.key] = typed_.at(input.key);
        }
    }
    return changed;
}

void Bench::set(const lab::Typed& changes) {
    lab::Typed typed = changes;
    typed.insert(typed_.begin(), typed_.end());
    take(std::move(typed));
    auto& session = workbench_.shared<TaskSession>();
    if (!in_task_) {
        own_ = changed_inputs();
        if (std::string kept = lab::format_inputs(own_); kept.size() <= most_kept_bytes) {
            workbench_.settings.set_text(page_of(laboratory_), std::move(kept));
        }
    } else if (session.exercise()->input == lessons::Input::laboratory) {
        session.set_answer(lab::format_inputs(changed_inputs()));
    }
}

void Bench::reset() {
    const auto& session = workbench_.shared<TaskSession>();
    const bool answered_here = in_task_ && session.exercise()->input == lessons::Input::laboratory;
    lab::Typed typed = lab::parse_inputs(answered_here ? session.exercise()->starter.original : "");
    for (const worksheet::Input& input : laboratory_.inputs) {
        typed.emplace(input.key, input.usual);
    }
    set(typed);
}

}  // namespace stanok::gui
