#pragma once

#include "solver/core/iteration.h"

#include <string>

// Iterations as lines of a CSV file, at full precision.
namespace matdl {

std::string traceHeader();
std::string traceLine(const Iteration& iteration);

} // namespace matdl
