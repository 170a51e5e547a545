#pragma once

#include "solver/study/results.h"

namespace matdl {

struct CostMeasure {
    std::string name;
    std::string title;
    double (*of)(const ResultRow&);
    double least; ///< a lower cost, such as 0, counts as this
};

/// The first is nf2g.
const std::vector<CostMeasure>& costMeasures();

enum class Unsolved { LeftOut, Kept };

struct CostChoice {
    const CostMeasure* measure = &costMeasures().front();
    Unsolved unsolved = Unsolved::LeftOut;
    std::vector<std::string> solvers; ///< all if empty
};

/// The instances that every chosen solver has a row for, with infinity as the cost of a failure.
struct CostTable {
    CostTable(const Results& results, const CostChoice& choice);

    /// Says what is counted and what is left out, for a figure or a table.
    [[nodiscard]] std::string caption() const;

    const CostMeasure* measure;
    Unsolved unsolved;
    std::vector<std::string> solvers;
    std::vector<Instance> instances;
    std::vector<Vector> costs; ///< for each instance, for each solver
    std::size_t unsolvedByAll = 0;
    std::size_t incomplete = 0;
    std::string firstMissing; ///< names a missing row, if there is one, as that may be a misspelt name
};

} // namespace matdl
