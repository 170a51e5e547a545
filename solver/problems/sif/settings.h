#pragma once

#include "solver/problems/problem.h"

namespace matdl::sif {

/// Files beyond these are refused.
struct Limits {
    std::size_t loopNesting = 16;
    double loopTrips = 2e7;       ///< of one loop
    double nestedLoopTrips = 2e8; ///< of a loop, times those of the loops around it
    double cardsExecuted = 5e8;
    std::size_t names = 20'000'000;     ///< each of variables, groups, elements and real parameters
    std::size_t entries = 100'000'000;  ///< coefficients, element uses and arguments together
    double loopDataCards = 2e7;         ///< in a loop, times its trips and those of the loops around it
    std::size_t typeArguments = 10'000; ///< each of the variables and parameters of one type
};

struct Settings {
    ParameterValues parameters;
    bool ignoreBounds = false;
    Limits limits;
    StopFlag stop;
};

} // namespace matdl::sif
