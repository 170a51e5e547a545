#pragma once

#include "solver/core/options.h"
#include "solver/core/summary.h"
#include "solver/method/settings.h"
#include "solver/problems/problem.h"

namespace matdl {

struct SweepAxis {
    NumberSetting setting;
    Vector values;
    Spacing spacing = Spacing::Linear;

    /// Up to `count` values over `range`, spaced as the setting's slider is. Throws if the range is not valid.
    static SweepAxis over(const NumberSetting& setting, Interval range, std::size_t count);
};

/// One method over a grid of one or two of its settings. The first axis runs fastest.
struct Sweep {
    Method base;
    std::vector<SweepAxis> axes;

    /// Nothing until a cell has run. One whose settings contradict each other is cancelled, with the reason.
    std::vector<std::optional<Summary>> cells;

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] Method methodAt(std::size_t cell) const;
};

/// Fills the cells on every core. `report` is called from worker threads, one at a time.
void runSweep(Sweep& sweep, const Problem& problem, const Vector& start, const Stopping& stopping, const StopFlag& stop,
              const std::function<void()>& report = {});

} // namespace matdl
