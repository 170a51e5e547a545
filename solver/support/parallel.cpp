#include "solver/support/parallel.h"

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace matdl {

void forEachInParallel(std::size_t count, unsigned jobs, const StopFlag& stop,
                       const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto worker = [&] {
        try {
            for (std::size_t i = next++; i < count && !stop.raised(); i = next++)
                work(i);
        } catch (...) {
            stop.raise();
            throw;
        }
    };
    std::vector<std::future<void>> workers(
        std::min<std::size_t>(count, jobs > 0 ? jobs : std::max(1U, std::thread::hardware_concurrency())));
    for (auto& future : workers)
        future = std::async(std::launch::async, worker);
    for (auto& future : workers)
        future.get();
}

} // namespace matdl
