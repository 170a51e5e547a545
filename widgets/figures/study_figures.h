#pragma once

#include "solver/study/costs.h"
#include "solver/study/profile.h"
#include "solver/study/sweep.h"
#include "widgets/plot/figure.h"

namespace matdl {

/// A performance profile has two enlarged panels: near τ = 1, and at large τ.
Figure profileFigure(const Profile& profile, Scale scale);

/// A curve for one setting and a heat map for two. A pick's iteration is the number of a cell.
Figure sweepFigure(const Sweep& sweep, const CostMeasure& cost);

/// Where a cell is drawn, and its cost, which is NaN unless it converged.
Point sweepPlace(const Sweep& sweep, const CostMeasure& cost, std::size_t cell);
double sweepCost(const Sweep& sweep, const CostMeasure& cost, std::size_t cell);

} // namespace matdl
