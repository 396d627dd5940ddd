// The simulator's threads, behind plain functions.
#pragma once

#include <cstddef>
#include <functional>

namespace stanok::sim {

/// Calls `work` for each index below `count`, in any order. An exception stops the rest and is thrown on.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// Side by side if that is `worth_a_thread`, and else in turn.
void run_both(bool worth_a_thread, const std::function<void()>& first, const std::function<void()>& second);

/// Runs `work` with at most this many threads at its disposal.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace stanok::sim
