#include "solver/study/sweep.h"

#include "solver/core/minimise.h"
#include "solver/support/error.h"
#include "solver/support/parallel.h"

#include <mutex>

namespace matdl {

SweepAxis SweepAxis::over(const NumberSetting& setting, Interval range, std::size_t count) {
    Parameter scale = setting.parameter;
    scale.usual = {scale.checked(range.low), scale.checked(range.high)};
    if (!(range.low < range.high))
        throw InputError("the sweep of " + scale.name + " must start below its end");
    if (scale.spacing == Spacing::Logarithmic && range.low <= 0)
        scale.spacing = Spacing::Linear;
    SweepAxis axis{setting, {}, scale.spacing};
    for (std::size_t i = 0; i < count; ++i)
        if (const double value = scale.valueAt(i == 0 ? 0 : real(i) / real(count - 1));
            axis.values.empty() || value != axis.values.back())
            axis.values.push_back(value);
    return axis;
}

std::size_t Sweep::size() const {
    std::size_t count = 1;
    for (const SweepAxis& axis : axes)
        count *= axis.values.size();
    return count;
}

Method Sweep::methodAt(std::size_t cell) const {
    Method method = base;
    for (const SweepAxis& axis : axes) {
        axis.setting.set(method, axis.values[cell % axis.values.size()]);
        cell /= axis.values.size();
    }
    return method;
}

void runSweep(Sweep& sweep, const Problem& problem, const Vector& start, const Stopping& stopping, const StopFlag& stop,
              const std::function<void()>& report) {
    sweep.cells.assign(sweep.size(), std::nullopt);
    std::mutex mutex;
    forEachInParallel(sweep.size(), 0, stop, [&](std::size_t cell) {
        Summary summary;
        try {
            Vector x = start;
            summary = minimise(*problem.makeObjective(), x, {sweep.methodAt(cell), stopping, Detail::Basic, stop});
        } catch (const InputError& error) {
            summary.message = error.what();
        }
        if (stop.raised())
            return;
        const std::lock_guard lock(mutex);
        sweep.cells[cell] = summary;
        if (report)
            report();
    });
}

} // namespace matdl
