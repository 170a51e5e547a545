#pragma once

#include "solver/linesearch/line_search.h"

namespace matdl {

enum class FirstStep {
    SameSlope,  ///< α·(previous gᵀd)/(new gᵀd)
    SameLength, ///< as long as the previous step
    Unit,
    Probe, ///< fitted to values of f alone
};

/// What the previous search ended with.
struct PreviousSearch {
    double alpha = 0;
    double slope = 0;
    double directionNorm = 0;
    bool wasParabola = false; ///< φ looked like one up to the step
};

/// The first trial step, or for `Probe` the place of the probe. `wellScaled` says that α = 1 is natural.
double guessStep(FirstStep choice, const PreviousSearch& previous, double slope, double directionNorm, bool wellScaled);

} // namespace matdl
