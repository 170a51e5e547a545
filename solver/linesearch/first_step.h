#pragma once

#include "solver/linesearch/line_search.h"

namespace matdl {

enum class FirstStep {
    SameSlope,  ///< α·(previous gᵀd)/(new gᵀd)
    SameLength, ///< as long as the previous step
    Unit,
    Probe, ///< the minimiser of a parabola through one value of f
};

/// What the previous search ended with.
struct PreviousSearch {
    double alpha = 0;
    double slope = 0;
    double directionNorm = 0;
};

/// The first trial step, or for `Probe` the place of the probe. `wellScaled` says that α = 1 is natural.
double guessStep(FirstStep choice, const PreviousSearch& previous, double slope, double directionNorm, bool wellScaled);

/// Improves on `task.firstStep` with values of f alone. Nothing if the line function has ended the search.
std::optional<double> probeStep(LineFunction& line, const SearchTask& task);

} // namespace matdl
