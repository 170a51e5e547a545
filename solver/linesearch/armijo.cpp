#include "solver/linesearch/line_search.h"

namespace matdl {
namespace {

/// Strictly lower as well, or rounding would pass steps that go nowhere.
bool armijoHolds(const SearchTask& task, const Trial& trial) {
    return std::isfinite(trial.value) && task.decreasesEnough(trial) && trial.value < task.origin.value;
}

SearchOutcome searchArmijo(LineFunction& line, const SearchTask& task) {
    for (int count = 0; count < mostTrials; ++count) {
        const double alpha = std::ldexp(task.firstStep, -count);
        auto trial = line.valueOnly(alpha);
        if (trial && armijoHolds(task, *trial))
            trial = line.valueAndSlope(alpha);
        if (!trial)
            return SearchOutcome::Interrupted;
        if (trial->finite())
            return alpha >= task.largestStep ? SearchOutcome::Unbounded : SearchOutcome::Accepted;
        if (task.origin.value + alpha * task.origin.slope == task.origin.value)
            break;
    }
    return SearchOutcome::Failed;
}

} // namespace

LineSearch armijoSearch() {
    return {"armijo", "Armijo backtracking", "halve α until φ(α) ≤ φ(0) + c₁αφ′(0)", searchArmijo, armijoHolds, true,
            false};
}

} // namespace matdl
