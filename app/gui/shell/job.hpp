// Long work off the GUI thread. The window shows a labelled job's progress and lets the user cancel it.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "app/gui/shell/signal.hpp"
#include "base/finding.hpp"
#include "base/progress.hpp"

namespace stanok::gui {

class Job;

/// All the jobs of one window.
struct Activity {
    std::vector<Job*> jobs;
    Signal<> started;
    Signal<const Finding&> failed;  ///< For jobs that have no failure handler of their own.
};

/// Runs one piece of work at a time. Make it the last member of its owner: its destructor cancels the
/// work and waits for it, and after that no handler is called.
class Job {
public:
    using Failed = std::function<void(const Finding&)>;

    explicit Job(Activity& activity);
    ~Job();
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    /// Cancels what was started before. `work(Progress&)` runs on another thread, so it must own what it
    /// reads; `done(result)` or `failed(finding)` then runs on the GUI thread. An empty label hides the job.
    template <class Work, class Done>
    void start(Message label, Work work, Done done, Failed failed = nullptr) {
        start_erased(
            std::move(label),
            [work = std::move(work),
             done = std::move(done)](Progress& progress) mutable -> std::function<void()> {
                auto result = std::make_shared<decltype(work(progress))>(work(progress));
                return [done = std::move(done), result]() mutable { done(std::move(*result)); };
            },
            std::move(failed));
    }

    void cancel();
    bool running() const { return progress_ != nullptr; }
    double fraction() const { return running() ? progress_->fraction() : 0; }
    const Message& label() const { return label_; }

private:
    using ErasedWork = std::function<std::function<void()>(Progress&)>;
    struct Worker;

    void start_erased(Message label, ErasedWork work, Failed failed);

    Activity& activity_;
    Message label_;
    std::shared_ptr<Progress> progress_;
    std::unique_ptr<Worker> worker_;
};

}  // namespace stanok::gui
