#pragma once

#include "solver/core/minimiser.h"

#include <functional>

namespace matdl {

enum class Flow { Continue, Stop };

/// Sees every iteration, the start and the last included.
using Observer = std::function<Flow(const Minimiser&)>;

/// Minimises from `x` and leaves the last accepted point there. Throws an InputError for invalid options; every
/// other outcome is in the summary.
Summary minimise(Objective& objective, Span x, const Options& options = {}, const Observer& observer = {});

/// The same for a function that returns f(x) and writes the gradient.
Summary minimise(const std::function<double(ConstSpan x, Span gradient)>& function, Span x, const Options& options = {},
                 const Observer& observer = {});

} // namespace matdl
