#pragma once

#include "solver/linesearch/line_search.h"

namespace matdl {

/// Improves `task.firstStep` with values of f alone: the minimiser of a parabola through one. Where that lies far
/// from the probe and `lastWasParabola` gives no reason to trust it, a few more follow, since a value costs a third
/// of a full trial. False if the line function has ended the search.
bool probeFirstStep(LineFunction& line, SearchTask& task, bool lastWasParabola);

} // namespace matdl
