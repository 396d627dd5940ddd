// How long work says how far it has come, and learns that it should stop.
#pragma once

#include <atomic>
#include <exception>

namespace stanok {

struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// Shared between the working thread and the one that watches it.
class Progress {
public:
    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_; }
    double fraction() const { return fraction_; }

    /// Called by the work now and then. Throws Cancelled once cancel() was called.
    void report(double fraction_done) {
        fraction_ = fraction_done;
        if (cancelled_) {
            throw Cancelled();
        }
    }

private:
    std::atomic<double> fraction_ = 0;
    std::atomic<bool> cancelled_ = false;
};

/// Work takes a `Progress*`, which is null when nobody watches.
inline void report(Progress* progress, double fraction_done) {
    if (progress != nullptr) {
        progress->report(fraction_done);
    }
}

}  // namespace stanok
