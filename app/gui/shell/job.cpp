#include "app/gui/shell/job.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include <wx/event.h>

#include "base/error.hpp"

namespace stanok::gui {

/// A thread that runs the latest request; one that it has not begun is simply replaced.
struct Job::Worker {
    wxEvtHandler gui_thread;
    std::mutex mutex;
    std::condition_variable_any wake;
    std::function<void()> next;
    std::jthread thread{[this](const std::stop_token& stop) {
        std::unique_lock lock(mutex);
        while (wake.wait(lock, stop, [this] { return next != nullptr; }) && !stop.stop_requested()) {
            const auto request = std::exchange(next, nullptr);
            lock.unlock();
            request();
            lock.lock();
        }
    }};
};

Job::Job(Activity& activity) : activity_(activity) {
    activity_.jobs.push_back(this);
}

Job::~Job() {
    cancel();
    worker_.reset();
    std::erase(activity_.jobs, this);
}

void Job::cancel() {
    if (running()) {
        std::exchange(progress_, nullptr)->cancel();
    }
}

void Job::start_erased(Message label, ErasedWork work, Failed failed) {
    cancel();
    label_ = std::move(label);
    progress_ = std::make_shared<Progress>();
    if (!worker_) {
        worker_ = std::make_unique<Worker>();
    }
    if (!failed) {
        failed = [this](const Finding& finding) { activity_.failed.emit(finding); };
    }
    {
        const std::scoped_lock lock(worker_->mutex);
        worker_->next = [this, &gui_thread = worker_->gui_thread, progress = progress_,
                         work = std::move(work), failed = std::move(failed)] {
            std::function<void()> finish = [] {};
            try {
                finish = work(*progress);
            } catch (const std::exception& error) {
                finish = [failed, finding = finding_of(error)] { failed(finding); };
            }
            gui_thread.CallAfter([this, progress, finish = std::move(finish)] {
                if (progress == progress_) {
                    progress_ = nullptr;
                    finish();
                }
            });
        };
    }
    worker_->wake.notify_one();
    activity_.started.emit();
}

}  // namespace stanok::gui
