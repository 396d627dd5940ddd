#include "sim/stock/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace stanok::sim {

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
    tbb::parallel_for(std::size_t{0}, count, work);
}

void run_both(bool worth_a_thread, const std::function<void()>& first, const std::function<void()>& second) {
    if (worth_a_thread) {
        for_each_in_parallel(2, [&](std::size_t index) { (index == 0 ? first : second)(); });
    } else {
        first();
        second();
    }
}

void with_threads(int threads, const std::function<void()>& work) {
    tbb::task_arena(threads).execute(work);
}

}  // namespace stanok::sim
