#include "solver/linesearch/bracket.h"

namespace matdl {
namespace {

bool stationary(const SearchTask& task, const Trial& trial) {
    return trial.finite() && std::abs(trial.slope) <= -1e-12 * task.origin.slope && Bracket::belowCeiling(task, trial);
}

SearchOutcome searchExactly(LineFunction& line, const SearchTask& task) {
    Bracket bracket(task);
    std::optional<double> alpha = task.firstStep;
    std::optional<Trial> trial;
    for (int count = 0; alpha && count < mostTrials; ++count) {
        trial = line.valueAndSlope(*alpha);
        if (!trial)
            return SearchOutcome::Interrupted;
        if (stationary(task, *trial))
            return SearchOutcome::Accepted;
        alpha = bracket.next(*trial);
    }
    if (bracket.unbounded())
        return SearchOutcome::Unbounded;
    // Rounding in the slope can hide a zero that the bracket has pinned down.
    const bool pinned = bracket.holdsZero() && trial->finite() && std::abs(trial->slope) <= -0.1 * task.origin.slope &&
                        Bracket::belowCeiling(task, *trial);
    return pinned ? SearchOutcome::Accepted : SearchOutcome::Failed;
}

} // namespace

LineSearch exactSearch() {
    return {"exact", "Near-exact", "φ′(α) = 0, to twelve digits or to rounding", searchExactly, stationary,
            false,   false};
}

} // namespace matdl
