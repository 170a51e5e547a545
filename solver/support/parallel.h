#pragma once

#include "solver/support/stop_flag.h"

#include <functional>

namespace matdl {

/// Calls `work(i)` for each i below `count` on `jobs` threads, or one for each core if `jobs` is 0. If a call throws,
/// `stop` is raised and the exception is rethrown here.
void forEachInParallel(std::size_t count, unsigned jobs, const StopFlag& stop,
                       const std::function<void(std::size_t)>& work);

} // namespace matdl
