#pragma once

#include "solver/problems/problem.h"

namespace matdl::fuzz {

/// Whatever loads must also evaluate, both with and without its gradient.
inline void exercise(const Problem& problem) {
    const auto objective = problem.makeObjective();
    Vector gradient(problem.dimension());
    objective->valueAndGradient(problem.start, gradient);
    objective->value(problem.start);
}

} // namespace matdl::fuzz
